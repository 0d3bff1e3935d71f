//! The call that creates an element or a component.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use vivace_syntax::{Helper, tree::BuiltIn};
use vivace_template::ir::{
    Branch, Component, Element, If, Node, SlotContent, SlotSource, Slots, Tag,
};

use super::{
    Client, NodePlacement, Reuse,
    children::{Child, split},
    plan::{Children, Plan},
};
use crate::shared::{
    Constancy,
    props::{Blocking, PatchFlags, PropsFormat},
    slots::{self, Stability},
    writer::Writer,
};

impl<'a> Writer<'a> {
    pub fn component(&mut self, component: Component<'a>, element: &Element<'a>) -> &mut Self {
        match component {
            Component::Named(definition) => {
                _ = self.definition(definition, element.syntax.span.start + 1)
            }
            Component::Dynamic(target) => {
                _ = self.call(Helper::ResolveDynamicComponent).operand(target).push(")")
            }
            Component::BuiltIn(built_in) => {
                self.push_helper(match built_in {
                    BuiltIn::Teleport => Helper::Teleport,
                    BuiltIn::Suspense => Helper::Suspense,
                    BuiltIn::KeepAlive => Helper::KeepAlive,
                    BuiltIn::BaseTransition => Helper::BaseTransition,
                    BuiltIn::Transition => Helper::Transition,
                    BuiltIn::TransitionGroup => Helper::TransitionGroup,
                });
            }
        }
        self
    }
}

impl<'a> Client<'a, '_> {
    pub(super) fn element(&mut self, element: &'a Element<'a>, placement: NodePlacement<'a>) {
        self.once_if(element.id, |this| match element.tag {
            Tag::Outlet => this.outlet(element, placement.key()),
            // It is stray, which has been reported.
            Tag::SlotTemplate => _ = this.out.push("null"),
            _ => match element.memo.filter(|_| !this.context.target.ssr) {
                Some(memo) => this.memoized(element, memo, placement),
                None => this.vnode(element, placement),
            },
        });
    }

    /// Whether `v-once` or `v-memo` hides the node from Vue's other optimisations.
    fn is_wrapped(&self, element: &Element<'a>, placement: NodePlacement<'a>) -> bool {
        !self.context.target.ssr
            && (self.starts_once(element.id)
                || element.memo.is_some()
                || matches!(placement, NodePlacement::Item { is_memoized: true, .. }))
    }

    /// Whether the node starts a block, and its patch flags there.
    fn role(
        &self,
        element: &Element<'a>,
        plan: &Plan<'a>,
        placement: NodePlacement<'a>,
    ) -> (bool, PatchFlags) {
        let is_wrapped = self.is_wrapped(element, placement);
        let is_memoized_element = is_wrapped
            && !element.is_component()
            && (element.memo.is_some() || !self.starts_once(element.id));
        let own = plan.blocking != Blocking::Never;
        let is_block = match placement {
            NodePlacement::Branch(_) => true,
            NodePlacement::Item { is_stable, is_memoized, .. } if is_memoized || !is_wrapped => {
                let is_block = !is_stable || plan.blocking == Blocking::Always;
                // Outside a block of its own, nothing else would get it patched.
                let needs_flag = !is_block
                    && plan.props.needs_patch
                    && (plan.flags - PatchFlags::NEED_HYDRATION).is_empty();
                let extra = if needs_flag { PatchFlags::NEED_PATCH } else { PatchFlags::empty() };
                return (is_block || is_memoized_element, plan.flags | extra);
            }
            NodePlacement::Root if !is_wrapped => true,
            // A constant `<svg>` has nothing to track.
            NodePlacement::Child | NodePlacement::Cached
                if self.reuse != Reuse::Off && plan.constancy > Constancy::Dynamic =>
            {
                false
            }
            _ => own || is_memoized_element,
        };
        (is_block, plan.flags)
    }

    pub(super) fn vnode(&mut self, element: &'a Element<'a>, placement: NodePlacement<'a>) {
        let plan = self.plan(element);
        let (is_block, flags) = self.role(element, plan, placement);
        let is_wrapped = self.is_wrapped(element, placement);
        let is_constant_here =
            matches!(placement, NodePlacement::Child) && plan.constancy > Constancy::Dynamic;
        let hoists =
            self.reuse == Reuse::On && !element.is_component() && !is_wrapped && !is_constant_here;

        if !plan.props.directives.is_empty() {
            self.out.call(Helper::WithDirectives);
        }
        if is_block {
            self.out.push("(");
            self.out.call(Helper::OpenBlock).push("), ");
        }
        let create = self.creator(is_block, element.is_component());
        self.out.call(create);
        match element.tag {
            Tag::Component(component) => _ = self.out.component(component, element),
            _ => {
                _ = self.out.mapped(element.syntax.span.start + 1, |code| {
                    _ = code.push_string(element.syntax.tag)
                })
            }
        }

        // Trailing arguments that are not needed are left out.
        let (key, is_cached) = (placement.key(), matches!(placement, NodePlacement::Cached));
        let has_props = !plan.props.parts.is_empty() || key.is_some();
        let has_names = !plan.props.dynamic_names.is_empty();
        let has_flags = is_cached || !flags.is_empty() || has_names;
        let has_children = !matches!(plan.content, Children::Empty);
        if has_props {
            let key_constancy = key
                .filter(|_| !plan.props.starts_with_key())
                .map_or(Constancy::Literal, |key| key.constancy());
            let hoists = hoists
                && (flags.is_empty()
                    || flags == PatchFlags::NEED_PATCH
                    || flags == PatchFlags::TEXT)
                && plan.props.constancy().min(key_constancy) >= Constancy::Cacheable;
            let written = PropsFormat { key, normalizes: !self.context.target.ssr };
            self.out.push(", ");
            self.out.hoist_if(hoists, |out| plan.props.write(out, written));
        } else if has_children || has_flags {
            self.out.push(", null");
        }
        if has_children || has_flags {
            self.out.push(", ");
            self.write_content(element, plan, is_wrapped);
        }
        if has_flags {
            self.out.push(", ").push_number(if is_cached { -1 } else { i32::from(flags.bits()) });
        }
        if has_names {
            self.out.push(", ");
            self.out
                .hoist_if(hoists, |out| _ = out.strings(plan.props.dynamic_names.iter().copied()));
        }
        self.out.push(if is_block { "))" } else { ")" });

        if !plan.props.directives.is_empty() {
            self.out.push(", [");
            self.out.separated(plan.props.directives, |out, directive| {
                out.push("[");
                out.directive_arguments(directive).push("]");
            });
            self.out.push("])");
        }
    }

    fn write_content(&mut self, element: &'a Element<'a>, plan: &Plan<'a>, is_wrapped: bool) {
        let was_in_component = self.in_component;
        self.in_component |= element.is_component();
        match plan.content {
            Children::Empty => _ = self.out.push("null"),
            Children::Text(parts) => self.text(parts),
            Children::Nodes(nodes)
                if !element.is_component() && !is_wrapped && self.are_all_cacheable(nodes) =>
            {
                self.cached_list(nodes);
            }
            Children::Nodes(nodes) => self.list(nodes, false),
            Children::Slots(slots) => {
                let is_dynamic = plan.flags.contains(PatchFlags::DYNAMIC_SLOTS);
                let forwards_slots = self.context.annotations.of(element.id).forwards_slots;
                slots::write(
                    self,
                    slots,
                    Stability::new(is_dynamic, forwards_slots),
                    |this, content| {
                        this.out.call(Helper::WithCtx).push("(");
                        if let Some(params) = content.params() {
                            this.out.expression(params);
                        }
                        this.out.push(") => ");
                        this.slot_content(element, &slots, content, is_wrapped);
                        this.out.push(")");
                    },
                );
            }
        }
        self.in_component = was_in_component;
    }

    fn slot_content(
        &mut self,
        element: &Element<'a>,
        slots: &Slots<'a>,
        content: &SlotContent<'a>,
        is_wrapped: bool,
    ) {
        // Vue caches the whole list of a slot only if it finds the slot again by its key. It does
        // for `<template #default>`, but not for `<template v-slot>`.
        let is_found = match content.source {
            SlotSource::Component => content.static_name() == Some("default"),
            SlotSource::Template => content.name().is_some(),
            SlotSource::Leftover => {
                let is_leftover = |child: &Child<'a>| {
                    !matches!(
                        child,
                        Child::Comment(_) | Child::Element(Element { tag: Tag::SlotTemplate, .. })
                    )
                };
                return self.list_of(split(content.children).filter(is_leftover), false);
            }
        };
        match content.children {
            [Node::If(chain)]
                if self.is_inspected_transition(element)
                    && content.source == SlotSource::Component =>
            {
                self.out.push("[");
                self.transition_condition(chain);
                self.out.push("]");
            }
            nodes
                if is_found
                    && !is_wrapped
                    && slots.varying.is_empty()
                    && self.are_all_cacheable(nodes) =>
            {
                self.cached_list(nodes)
            }
            nodes => self.list(nodes, false),
        }
    }

    /// Writes the array that a slot returns on the server when it is called for nodes rather than
    /// for HTML.
    pub fn fallback_for_server(&mut self, content: &SlotContent<'a>) {
        self.out.restart_cache();
        if content.source != SlotSource::Leftover {
            return self.list(content.children, false);
        }
        // Here Vue picks the leftovers first and joins their texts and conditions afterwards. So
        // `a<template #x/>b` gives one text, where the client makes two.
        let allocator = self.context.allocator;
        let nodes = content.nodes().copied().map(|node| match node {
            Node::If(chain) => Node::If(without_comments(allocator, chain)),
            other => other,
        });
        self.list(ArenaVec::from_iter_in(nodes, &allocator).into_arena_slice(), false);
    }
}

/// The chain without the comments between its branches.
fn without_comments<'a>(allocator: &'a Allocator, chain: &If<'a>) -> &'a If<'a> {
    let branches = chain.branches.iter().map(|branch| Branch { before: &[], ..*branch });
    let branches = ArenaVec::from_iter_in(branches, &allocator).into_arena_slice();
    allocator.alloc(If { branches, ..*chain })
}
