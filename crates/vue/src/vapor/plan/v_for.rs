//! `v-for`.

use vivace_syntax::{
    catalogue::vapor as problem,
    tree::{self, BuiltIn, DirectiveKind, ElementKind},
};
use vivace_template::ir::For;

use super::{
    Planner,
    children::{Parent, Surroundings},
};
use crate::vapor::{
    literal,
    program::{Factory, Fragment, Instance, Loop, LoopFlags, Root},
};

fn has_component_rows(repeat: &For<'_>) -> bool {
    let mut content =
        repeat.syntax.children.iter().filter(|node| !matches!(node, tree::Node::Comment(_)));
    match (repeat.syntax.kind, content.next(), content.next()) {
        (ElementKind::Template, Some(tree::Node::Element(only)), None) => {
            only.kind == ElementKind::Component
        }
        (kind, ..) => kind == ElementKind::Component,
    }
}

/// Whether the server renders each row as a fragment.
fn has_marked_rows(repeat: &For<'_>, around: Surroundings<'_>) -> bool {
    let in_transition = matches!(around.parent, Parent::Component { tag, .. }
        if matches!(BuiltIn::from_vapor_tag(tag), Some(BuiltIn::Transition | BuiltIn::TransitionGroup)));
    let is_one_element = matches!(repeat.syntax.children, [tree::Node::Element(only)]
        if only.directive(DirectiveKind::If).is_none() && only.directive(DirectiveKind::For).is_none());
    repeat.is_template() && !in_transition && !is_one_element
}

impl<'a> Planner<'a, '_> {
    pub(super) fn repeat(&mut self, repeat: &'a For<'a>, around: Surroundings<'a>) -> Fragment<'a> {
        let memo = repeat.syntax.directive(DirectiveKind::Memo).filter(|_| repeat.is_template());
        self.diagnostics.extend(memo.map(|memo| problem::memo(memo.span)));
        let outer = self.parser.scope.level();
        self.parser.scope.enter(repeat.head.declares());
        let inner = Surroundings {
            parent: Parent::Block { is_template_loop: true },
            in_loop: true,
            ..around
        };
        let (row, selections) =
            self.nested(Some(repeat), |this, roots| this.children(repeat.children, inner, roots));
        self.parser.scope.leave_to(outer);

        let mut flags = LoopFlags::empty();
        flags.set(LoopFlags::ONLY_CHILD, around.is_only_child && !around.is_block_root());
        flags.set(LoopFlags::COMPONENT_ROWS, has_component_rows(repeat));
        flags.set(LoopFlags::ONCE, around.once || literal::is_fixed(repeat.head.source));
        flags.set(LoopFlags::MARKED_ROWS, has_marked_rows(repeat, around));
        if let [Root { fragment, .. }] = row.roots {
            flags |= match fragment {
                None => LoopFlags::NODE_ROWS,
                Some(Fragment::If([first, ..])) if first.once => LoopFlags::empty(),
                Some(Fragment::Instance(Instance { factory, .. }))
                    if !matches!(factory, Factory::Dynamic { .. }) =>
                {
                    LoopFlags::empty()
                }
                Some(_) => LoopFlags::FRAGMENT_ROWS,
            };
        }
        Fragment::For(Loop { head: &repeat.head, key: repeat.key, row, selections, flags })
    }
}
