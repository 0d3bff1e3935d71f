//! Elements, and the keys and refs that components can have too.

use vivace_syntax::{
    catalogue::vapor as problem,
    tree::{DirectiveKind, Snippet},
};
use vivace_template::{
    expression::Expression,
    html::{elements, nesting},
    ir::{Component, Element, Operand, Prop, Tag},
};

use super::{
    Planner,
    children::{Parent, Piece, PieceSource, Siblings, Surroundings},
    paths,
    props::Receiver,
    text::is_one_text,
};
use crate::vapor::{
    literal,
    program::{Action, Fragment, HtmlFlags, NodeNumber},
};

/// The `:key` that replaces the element whenever it changes. That of a loop belongs to the loop.
pub fn changing_key<'a>(
    element: &Element<'a>,
    around: Surroundings<'a>,
) -> Option<&'a Expression<'a>> {
    let key = element.binding("key")?.value;
    (!around.once
        && element.syntax.directive(DirectiveKind::For).is_none()
        && !literal::is_fixed(key))
    .then_some(key)
}

impl<'a> Planner<'a, '_> {
    pub(super) fn element(
        &mut self,
        element: &'a Element<'a>,
        around: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        if let Some(memo) = element.syntax.directive(DirectiveKind::Memo) {
            self.diagnostics.push(problem::memo(memo.span));
        }
        let takes_key =
            matches!(element.tag, Tag::Component(Component::Dynamic(Operand::Dynamic(_))));
        let Some(key) = changing_key(element, around).filter(|_| !takes_key) else {
            return self.unkeyed(element, around, siblings);
        };
        let inner = Surroundings { is_last: true, ..around.in_block() };
        self.fragment(siblings, |this, _| {
            Fragment::Keyed(
                key,
                this.nested(None, |this, roots| this.unkeyed(element, inner, roots)).0,
            )
        });
    }

    fn unkeyed(
        &mut self,
        element: &'a Element<'a>,
        around: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        match element.tag {
            Tag::Component(component) => {
                self.fragment(siblings, |this, node| {
                    this.component(element, component, node, around)
                });
            }
            Tag::Outlet => self.fragment(siblings, |this, node| this.outlet(element, node, around)),
            // A clone of a custom element is not upgraded, and the HTML of a `<template>` is not
            // its children.
            Tag::Native(tag) if element.syntax.is_custom || tag == "template" => {
                self.created(element, around, siblings)
            }
            Tag::Native(tag) => self.native(element, tag, around, siblings),
            Tag::SlotTemplate => {}
        }
    }

    fn native(
        &mut self,
        element: &'a Element<'a>,
        tag: &'a str,
        around: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        // The parser would move an element out of a parent that may not hold it.
        let fits = match around.parent {
            Parent::Element(parent)
            | Parent::Created(parent)
            | Parent::Component { tag: parent, .. } => nesting::can_hold(parent, tag),
            Parent::Root | Parent::Block { .. } => true,
        };
        if fits && matches!(around.parent, Parent::Element(_)) {
            self.enter_markup(siblings, false);
            let (piece, has_dynamic_content) = self.markup_of(element, tag, around);
            if has_dynamic_content || piece.node.is_some() {
                siblings.keep(piece);
            }
            return;
        }

        let (start, before) = (self.markup.len(), self.work.progress());
        let alone = Surroundings {
            first_closed_tag: self.markup.closed_tags.len(),
            in_inline: false,
            ..around
        };
        let (mut piece, has_dynamic_content) = self.markup_of(element, tag, alone);
        let is_static = !has_dynamic_content && !around.in_loop && self.work.progress() == before;
        let mut flags = HtmlFlags::empty();
        flags.set(HtmlFlags::ROOT, fits && around.is_single_root);
        flags.set(HtmlFlags::STATIC, fits && is_static);
        let number = self.finish_template(start, flags, element.syntax.namespace);
        self.variable(&mut piece.node);
        siblings.insert(Piece {
            source: PieceSource::Template { number, is_content: true, inserts_itself: true },
            ..piece
        });
    }

    /// Writes the element's HTML. Also returns whether anything inside it is dynamic.
    fn markup_of(
        &mut self,
        element: &'a Element<'a>,
        tag: &'a str,
        around: Surroundings<'a>,
    ) -> (Piece<'a>, bool) {
        let (mut node, order) = (None, self.element_count);
        self.element_count += 1;
        self.markup.raw("<").raw(tag);
        if self.context.options.scoped {
            self.markup.raw(" data-v-").raw(self.context.target.id);
        }
        let set_once = self.attributes(element, &mut node, around.once);
        self.markup.start_content(tag, element.syntax.namespace);

        let has_end_tag = self.markup.needs_end_tag(tag, around);
        let mut children = self.siblings();
        if is_one_text(element.children) {
            children.has_merged_text = true;
            self.text_content(&mut node, self.text_values(element.children), around.once);
        } else if !element.children.is_empty() {
            let in_inline = around.in_inline || (has_end_tag && elements::is_inline(tag));
            self.markup.closed_tags.extend(has_end_tag.then_some(tag));
            self.children(
                element.children,
                Surroundings { in_inline, ..around.within(Parent::Element(tag)) },
                &mut children,
            );
            self.markup.closed_tags.pop_if(|_| has_end_tag);
        }
        self.directives(element, Receiver::Element, &mut node, around.once, &mut children);
        self.markup.end_content(has_end_tag.then_some(tag));

        for action in set_once {
            self.run(&mut node, *action);
        }
        self.fixed_key(element, &mut node, around, false);
        self.template_ref(element, &mut node, around);
        if children.has_inserted {
            self.variable(&mut node);
        }
        let has_dynamic_content = children.is_dynamic();
        let mut piece = Piece::new(node, PieceSource::Parent { is_text: false });
        piece.route.order = order;
        piece.route.starts = paths::choose_routes(&mut children);
        piece.children = children.pieces.into_arena_slice();
        (piece, has_dynamic_content)
    }

    /// A key that never changes only matters on a root, where a transition or a cache may look at
    /// it.
    pub(super) fn fixed_key(
        &mut self,
        element: &Element<'a>,
        node: &mut Option<NodeNumber>,
        around: Surroundings<'a>,
        keeps_numbers: bool,
    ) {
        let key = match element.prop("key").filter(|_| around.is_block_root()) {
            Some(Prop::Attribute(key)) => {
                Operand::Static(key.value.unwrap_or(Snippet { text: "", span: key.span }))
            }
            Some(Prop::Binding(key))
                if element.syntax.directive(DirectiveKind::For).is_none()
                    && literal::is_fixed(key.value) =>
            {
                literal::resolve(self.context, Operand::Dynamic(key.value), keeps_numbers)
            }
            _ => return,
        };
        self.run(node, Action::Key(key));
    }

    pub(super) fn template_ref(
        &mut self,
        element: &Element<'a>,
        node: &mut Option<NodeNumber>,
        around: Surroundings<'a>,
    ) {
        let Some(prop) = element.prop("ref") else { return };
        let value =
            prop.value().unwrap_or(Operand::Static(Snippet { text: "", span: prop.span() }));
        self.ref_setter_calls += u32::from(around.in_loop || value.expression().is_some());
        self.update(node, Action::Ref { value, in_loop: around.in_loop }, &[value], around.once);
    }
}
