//! `v-slot`, and sorting a component's children into its slots.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    catalogue::template as problem,
    tree::{self, BuiltIn, ElementKind},
};

use crate::{
    NameIndex,
    analysis::{Analyzer, Structure},
    expression::Role,
    ir::{Element, Node, Slot, SlotContent, SlotSource, Slots, Tag},
    leniency::{Fault, Site},
};

impl<'a> Analyzer<'a, '_> {
    pub(in crate::analysis) fn takes_slots(&self, site: Site<'a>) -> bool {
        match site.built_in {
            Some(BuiltIn::Teleport | BuiltIn::KeepAlive) => self.input.is_vapor(),
            _ => site.element.kind == ElementKind::Component,
        }
    }

    /// A `v-slot` on anything but a `<template>`.
    pub(in crate::analysis) fn own_slot(
        &mut self,
        element: &tree::Element<'a>,
        directive: &tree::Attribute<'a>,
    ) -> &'a Slot<'a> {
        if element.kind != ElementKind::Component {
            self.diagnostics.push(problem::misplaced_slot(directive.span));
        }
        let slot = self.slot(directive);
        self.alloc(slot)
    }

    /// `<template v-slot>`.
    pub(in crate::analysis) fn slot_template(
        &mut self,
        syntax: &'a tree::Element<'a>,
        structure: Structure<'a>,
        parent: Option<Site<'a>>,
    ) -> Node<'a> {
        let (id, site, outer) = (self.next_id(), self.site(syntax), self.parser.scope.level());
        let repeat = structure.repeat.and_then(|directive| self.enter_loop(directive));
        let props = self.props(site);
        let condition = structure.condition.map(|directive| self.condition(directive));
        let slot =
            structure.slot.map(|directive| Slot { condition, repeat, ..self.slot(directive) });
        let slot = slot.map(|slot| self.alloc(slot));
        let children = self.content(site, slot);
        self.parser.scope.leave_to(outer);
        if let Some(slot) = slot.filter(|_| !parent.is_some_and(|it| self.takes_slots(it))) {
            let span = if self.input.is_vapor() { slot.span } else { syntax.opening_tag };
            self.report(Fault::StraySlotTemplate, site, problem::stray_slot_template(span));
        }
        Node::Element(self.alloc(Element {
            id,
            syntax,
            tag: Tag::SlotTemplate,
            props,
            children,
            slots: Slots::default(),
            slot,
            memo: None,
            once: structure.once,
            in_loop: self.loop_depth > 0,
        }))
    }

    fn slot(&mut self, directive: &tree::Attribute<'a>) -> Slot<'a> {
        let name = directive.directive.and_then(|it| it.argument).map(|name| self.argument(name));
        let params = directive.value.map(|params| self.expression(params, Role::Params));
        Slot { name, params, condition: None, repeat: None, span: directive.span }
    }

    /// `own` is the `v-slot` on the component itself.
    pub(in crate::analysis) fn slots(
        &mut self,
        component: Site<'a>,
        own: Option<&'a Slot<'a>>,
        children: &'a [Node<'a>],
    ) -> Slots<'a> {
        match (own, children.iter().find_map(Node::slot_template)) {
            (slot, None) => {
                let content = SlotContent { slot, source: SlotSource::Component, children };
                Slots { fixed: std::slice::from_ref(self.alloc(content)), varying: &[] }
            }
            (None, Some(_)) => self.slots_of_templates(component, children),
            (Some(_), Some((slot, _))) => {
                self.report(Fault::ConflictingSlots, component, problem::mixed_slots(slot.span));
                Slots::default()
            }
        }
    }

    fn slots_of_templates(&mut self, component: Site<'a>, children: &'a [Node<'a>]) -> Slots<'a> {
        let input = self.input;
        let mut report =
            |diagnostic| _ = self.report(Fault::ConflictingSlots, component, diagnostic);
        let (mut fixed, mut varying) =
            (ArenaVec::new_in(&input.allocator), ArenaVec::new_in(&input.allocator));
        let mut names = NameIndex::default();
        let (mut awaits_else, mut first_leftover) = (false, None);
        for node in children.iter().filter(|node| !input.is_separator(node)) {
            let Some((slot, children)) = node.slot_template() else {
                first_leftover.get_or_insert(node);
                awaits_else = false;
                continue;
            };
            let content = SlotContent { slot: Some(slot), source: SlotSource::Template, children };
            match (slot.condition, content.static_name()) {
                (Some(condition), _) if !condition.is_first && !awaits_else => {
                    report(problem::else_without_if(condition.span));
                }
                _ if slot.condition.is_some() || slot.repeat.is_some() => varying.push(content),
                (_, Some(name)) if !names.insert(name) => {
                    report(problem::duplicate_slot(slot.span, name));
                }
                _ => fixed.push(content),
            }
            awaits_else = slot.condition.is_some_and(|condition| condition.test.is_some());
        }
        match first_leftover {
            Some(_) if names.insert("default") => {
                fixed.push(SlotContent { slot: None, source: SlotSource::Leftover, children });
            }
            Some(leftover) => report(problem::content_beside_default_slot(leftover.span())),
            None => {}
        }
        Slots { fixed: fixed.into_arena_slice(), varying: varying.into_arena_slice() }
    }
}
