//! `v-for`.

use vivace_syntax::{
    catalogue::vapor as problem,
    tree::{self, BuiltIn, DirectiveKind, ElementKind},
};

use super::{
    Planner,
    children::{Parent, Place},
};
use crate::{
    ir::For,
    vapor::{
        literal,
        program::{Fragment, Instance, Loop, LoopFlags, Maker, Root},
    },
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
fn has_marked_rows(repeat: &For<'_>, place: Place<'_>) -> bool {
    let in_transition = matches!(place.parent, Parent::Component { tag, .. }
        if matches!(BuiltIn::from_vapor_tag(tag), Some(BuiltIn::Transition | BuiltIn::TransitionGroup)));
    let is_one_element = matches!(repeat.syntax.children, [tree::Node::Element(only)]
        if only.directive(DirectiveKind::If).is_none() && only.directive(DirectiveKind::For).is_none());
    repeat.is_template() && !in_transition && !is_one_element
}

impl<'a> Planner<'a, '_> {
    pub(super) fn repeat(&mut self, repeat: &'a For<'a>, place: Place<'a>) -> Fragment<'a> {
        let memo = repeat.syntax.directive(DirectiveKind::Memo).filter(|_| repeat.is_template());
        self.diagnostics.extend(memo.map(|memo| problem::memo(memo.span)));
        let outer = self.reader.scope.level();
        self.reader
            .scope
            .enter(repeat.head.aliases.iter().flatten().flat_map(|alias| alias.declares));
        let inner =
            Place { parent: Parent::Block { is_template_loop: true }, in_loop: true, ..place };
        let (row, selections) =
            self.nested(Some(repeat), |this, roots| this.children(repeat.children, inner, roots));
        self.reader.scope.leave_to(outer);

        let mut flags = LoopFlags::empty();
        flags.set(LoopFlags::ONLY_CHILD, place.is_only_child && !place.is_block_root());
        flags.set(LoopFlags::COMPONENT_ROWS, has_component_rows(repeat));
        flags.set(LoopFlags::ONCE, place.once || literal::is_fixed(repeat.head.source));
        flags.set(LoopFlags::MARKED_ROWS, has_marked_rows(repeat, place));
        if let [Root { fragment, .. }] = row.roots {
            flags |= match fragment {
                None => LoopFlags::NODE_ROWS,
                Some(Fragment::If([first, ..])) if first.once => LoopFlags::empty(),
                Some(Fragment::Instance(Instance { maker, .. }))
                    if !matches!(maker, Maker::Dynamic { .. }) =>
                {
                    LoopFlags::empty()
                }
                Some(_) => LoopFlags::FRAGMENT_ROWS,
            };
        }
        Fragment::For(Loop { head: &repeat.head, key: repeat.key, row, selections, flags })
    }
}
