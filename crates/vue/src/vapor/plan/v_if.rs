//! `v-if`.

use vivace_syntax::tree::{self, ElementKind};
use vivace_template::ir::{self, If, Node, Prop, Tag};

use super::{
    Planner,
    children::{Parent, Siblings, Surroundings},
};
use crate::vapor::{
    literal,
    program::{BlockShape, Fragment, IfBranch, Statement},
};

pub fn may_be_markup(branch: &ir::Branch<'_>) -> bool {
    branch.syntax.kind != ElementKind::Component || !branch.before.is_empty()
}

fn is_plain_html(node: &Node<'_>) -> bool {
    match node {
        Node::Text(_) | Node::Comment(_) => true,
        Node::Element(element) => {
            matches!(element.tag, Tag::Native(_))
                && element.props.iter().all(|prop| matches!(prop, Prop::Attribute(_)))
                && element.children.iter().all(is_plain_html)
        }
        Node::Interpolation(_) | Node::If(_) | Node::For(_) => false,
    }
}

impl<'a> Planner<'a, '_> {
    pub(super) fn condition(
        &mut self,
        chain: &'a If<'a>,
        around: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        let last = chain.branches.iter().rposition(may_be_markup).unwrap_or(0);
        self.fragment(siblings, |this, _| {
            let mut branches = this.list();
            for (index, branch) in chain.branches.iter().enumerate() {
                branches.push(
                    this.branch(branch, around.followed_if(index < last).under(branch.syntax)),
                );
            }
            Fragment::If(branches.into_arena_slice())
        });
        // Unlike the virtual DOM, Vapor renders the spaces between the branches, after the chain.
        for node in chain.branches.iter().flat_map(|branch| branch.before) {
            if let tree::Node::Text(space) = node {
                self.text(&[Node::Text(*space)], around, siblings);
            }
        }
    }

    fn branch(&mut self, branch: &ir::Branch<'a>, around: Surroundings<'a>) -> IfBranch<'a> {
        let annotations = self.context.annotations;
        let children = match around.drops_comments() {
            true => branch.children,
            false => annotations.content(self.context.allocator, branch),
        };
        let block = self.block(children, around.in_block());
        let shape = match block.roots {
            _ if matches!(around.parent, Parent::Block { is_template_loop: true }) => {
                BlockShape::Row
            }
            [] => BlockShape::Empty,
            [_] if !children.iter().all(Node::is_text) => BlockShape::Single,
            _ => BlockShape::Several,
        };
        // In a nested block, the scope also ties the branch to the life of what surrounds it.
        let is_inert = self.depth == 1
            && !children.is_empty()
            && block.statements.iter().all(|step| matches!(step, Statement::Clone { .. }))
            && children.iter().all(is_plain_html);
        let once = around.once || branch.condition.is_some_and(literal::is_fixed);
        IfBranch {
            condition: branch.condition,
            block,
            shape,
            is_inert,
            once,
            number: annotations.of(branch.id).number,
        }
    }
}
