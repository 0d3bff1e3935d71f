//! Putting a block's statements in order.
//!
//! Each clone is followed by the paths into it. The work on its nodes waits as long as it can, so
//! that many updates share one effect, but no longer than the next fragment: a child component must
//! see its parent's DOM as the document order leaves it.

use oxc_allocator::Vec as ArenaVec;
use vivace_template::ir::{For, Node, Operand};

use super::{
    Effect, Planner, Progress, Work,
    children::{Piece, PieceSource, Siblings, Surroundings},
    selection::{KeyUse, key_use},
    sharing,
};
use crate::vapor::program::{
    Action, Block, ByKey, Factory, Fragment, InsertionPoint, Instance, NodeNumber, NodePath,
    Operation, Root, Selection, Statement, Watch,
};

pub struct BlockLayout<'a, 'p, 'd> {
    pub planner: &'p mut Planner<'a, 'd>,
    pub statements: ArenaVec<'a, Statement<'a>>,
    pub has_cursor: bool,
    operations: &'p [Operation<'a>],
    /// Those that the loop's key takes care of have nothing to read.
    effects: &'p [Effect<'a>],
    done: Progress,
}

impl<'a> Planner<'a, '_> {
    pub(super) fn block(&mut self, nodes: &'a [Node<'a>], around: Surroundings<'a>) -> Block<'a> {
        self.nested(None, |this, roots| this.children(nodes, around, roots)).0
    }

    /// The block whose roots `plan` adds. For a row of `repeat`, also its selections.
    pub(super) fn nested(
        &mut self,
        repeat: Option<&For<'a>>,
        plan: impl FnOnce(&mut Self, &mut Siblings<'a>),
    ) -> (Block<'a>, &'a [Selection<'a>]) {
        let outer = std::mem::replace(&mut self.work, Work::new(self.context));
        let mut roots = self.siblings();
        self.depth += 1;
        plan(self, &mut roots);
        self.depth -= 1;
        let work = std::mem::replace(&mut self.work, outer);
        self.lay_out(&roots.pieces, work, repeat)
    }

    fn lay_out(
        &mut self,
        roots: &[Piece<'a>],
        mut work: Work<'a>,
        repeat: Option<&For<'a>>,
    ) -> (Block<'a>, &'a [Selection<'a>]) {
        let by_key = repeat.and_then(|repeat| self.take_by_key(repeat, &mut work.effects));
        let (end, statements) = (work.progress(), self.list());
        let Work { operations, effects, last } = &work;
        let mut layout = BlockLayout {
            planner: self,
            statements,
            has_cursor: false,
            operations,
            effects,
            done: Progress::default(),
        };
        roots.iter().for_each(|root| layout.make(root, None));
        layout.catch_up(end, by_key);
        for is_model in [true, false] {
            let group =
                last.iter().filter(|it| matches!(it.action, Action::Model { .. }) == is_model);
            layout.statements.extend(group.copied().map(Statement::Run));
        }
        let statements = layout.statements.into_arena_slice();

        let is_never_empty = roots.iter().any(|root| match root.source {
            PieceSource::Template { is_content, .. } => is_content,
            PieceSource::Fragment(Fragment::Instance(Instance { factory, .. }), _) => {
                !matches!(factory, Factory::Dynamic { .. })
            }
            PieceSource::Fragment(Fragment::Keyed(_, block), _) => block.is_never_empty,
            _ => false,
        });
        let roots = self.slice(roots.iter().filter_map(|root| {
            let fragment = if let PieceSource::Fragment(fragment, _) = root.source {
                Some(fragment)
            } else {
                None
            };
            Some(Root { node: root.node?, fragment })
        }));
        (
            Block { statements, roots, is_never_empty },
            by_key.map_or(&[], |by_key| by_key.selections),
        )
    }

    fn take_by_key(&mut self, repeat: &For<'a>, effects: &mut [Effect<'a>]) -> Option<ByKey<'a>> {
        let key @ Operand::Dynamic(expression) = repeat.key? else { return None };
        let (mut selections, mut constants) = (self.list(), self.list());
        for Effect { operation, reads } in effects {
            let [only] = reads else { continue };
            match key_use(only, expression.snippet.text, &repeat.head) {
                None => continue,
                Some(KeyUse::Alone) => constants.push(*operation),
                Some(KeyUse::ComparedWith(selected)) => {
                    selections.push(Selection {
                        number: self.names.selector(),
                        selected,
                        operation: *operation,
                    });
                }
            }
            *reads = &[];
        }
        let (selections, constants) = (selections.into_arena_slice(), constants.into_arena_slice());
        (selections.len() + constants.len() > 0).then_some(ByKey { key, selections, constants })
    }
}

impl<'a> BlockLayout<'a, '_, '_> {
    /// Makes the piece, unless it came with its parent, and then all that is inserted under it.
    fn make(&mut self, piece: &Piece<'a>, parent: Option<NodeNumber>) {
        let Piece { anchor, index, .. } = *piece;
        match (piece.source, piece.node) {
            (PieceSource::Template { number, inserts_itself, .. }, Some(node)) => {
                self.statements.push(Statement::Clone { node, template: number });
                if let Some(parent) = parent.filter(|_| inserts_itself) {
                    self.statements.push(Statement::Run(Operation {
                        node,
                        action: Action::Insert { parent, anchor },
                    }));
                }
                self.find(piece.children, NodePath::Node(node));
            }
            (PieceSource::Fragment(fragment, before), Some(node)) => {
                self.catch_up(before, None);
                let position = parent.map(|parent| InsertionPoint { parent, anchor, index });
                self.statements.push(Statement::Create { node, fragment, position });
            }
            _ => {}
        }
        piece.children.iter().for_each(|child| self.make(child, piece.node));
    }

    fn catch_up(&mut self, goal: Progress, by_key: Option<ByKey<'a>>) {
        let done = std::mem::replace(&mut self.done, goal);
        self.statements.extend(
            self.operations[done.operations..goal.operations].iter().copied().map(Statement::Run),
        );
        let effects = self.effects[done.effects..goal.effects]
            .iter()
            .filter(|effect| !effect.reads.is_empty());
        let operations = self.planner.slice(effects.clone().map(|effect| effect.operation));
        if operations.is_empty() && by_key.is_none() {
            return;
        }
        let sharing = sharing::find(self.planner.context, effects, self.planner.diagnostics);
        self.statements.push(match *operations {
            [Operation { node, action: Action::Ref { value, in_loop: false } }]
                if sharing.values.is_empty() =>
            {
                self.planner.ref_setter_calls -= 1;
                Statement::Run(Operation { node, action: Action::BoundRef(value) })
            }
            _ => Statement::Watch(self.planner.alloc(Watch { operations, sharing, by_key })),
        });
    }
}
