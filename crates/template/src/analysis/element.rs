//! An element, its tag and its content.

use vivace_syntax::{
    catalogue::template as problem,
    tree::{self, ElementKind},
};

use super::{Analyzer, Structure, directives};
use crate::{
    ir::{Element, Node, Slot, Slots, Tag},
    leniency::{Fault, Site},
};

impl<'a> Analyzer<'a, '_> {
    /// `None` for an element that is never rendered.
    pub(super) fn element(
        &mut self,
        syntax: &'a tree::Element<'a>,
        structure: Structure<'a>,
    ) -> Option<&'a Element<'a>> {
        let site = self.site(syntax);
        if syntax.kind == ElementKind::Native
            && matches!(syntax.tag, "script" | "style")
            && !self.allows(Fault::SideEffectTag, site)
        {
            let diagnostic = problem::side_effect_tag(syntax.opening_tag, syntax.tag);
            self.report(Fault::SideEffectTag, site, diagnostic);
            return None;
        }
        let id = self.next_id();
        let props = self.props(site);
        let tag = match syntax.kind {
            ElementKind::Native | ElementKind::Template => Tag::Native(syntax.tag),
            ElementKind::Component => Tag::Component(self.component(site, props)),
            ElementKind::Outlet => Tag::Outlet,
        };
        let slot = structure.slot.map(|directive| self.own_slot(syntax, directive));
        let children = self.content(site, slot);
        self.check_built_in(site, children);
        let has_slots = self.takes_slots(site) && !children.is_empty();
        let slots = if has_slots { self.slots(site, slot, children) } else { Slots::default() };
        Some(self.alloc(Element {
            id,
            syntax,
            tag,
            props,
            children,
            slots,
            slot,
            memo: directives::memo(props).filter(|_| structure.repeat.is_none()),
            once: structure.once && structure.condition.is_none() && structure.repeat.is_none(),
            in_loop: self.loop_depth > 0,
        }))
    }

    /// The children, which see the parameters of `slot`.
    #[inline]
    pub(super) fn content(&mut self, site: Site<'a>, slot: Option<&Slot<'a>>) -> &'a [Node<'a>] {
        if site.element.children.is_empty() {
            return &[];
        }
        let (outer, outer_props) = (self.parser.scope.level(), self.slot_props.level());
        if let Some(params) = slot.and_then(|slot| slot.params) {
            self.parser.scope.enter(params.declares);
            self.slot_props.enter(params.declares);
        }
        self.in_component |= site.element.kind == ElementKind::Component && site.built_in.is_none();
        let children = self.children(site.element.children, Some(site));
        self.in_component = site.in_component;
        self.parser.scope.leave_to(outer);
        self.slot_props.leave_to(outer_props);
        children
    }
}
