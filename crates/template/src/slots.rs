//! Sorting a component's children into slots, and writing the object that holds them.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{Diagnostics, Helper, catalogue::template as problem};

use crate::{
    Context,
    expression::Expression,
    ir::{Element, Node, Operand, Slot, Tag},
    name_index::NameIndex,
    writer::Writer,
};

#[derive(Clone, Copy)]
pub struct Slots<'a> {
    /// The slots that always exist.
    pub fixed: &'a [Content<'a>],
    /// The slots under `v-if` or `v-for`. Those of one condition follow each other.
    pub varying: &'a [Content<'a>],
    /// Whether the set of slots, or a slot's name, can change between renders.
    pub is_dynamic: bool,
}

#[derive(Clone, Copy)]
pub struct Content<'a> {
    /// `None` for content that goes to the default slot without a `v-slot`.
    pub slot: Option<&'a Slot<'a>>,
    pub origin: Origin,
    /// For [`Origin::Leftover`], all of the component's children.
    pub children: &'a [Node<'a>],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// All of the component's children.
    Component,
    /// A `<template v-slot>`.
    Template,
    /// What stands beside such templates, without comments.
    Leftover,
}

/// Tells the runtime when the slots need to be rendered again.
#[derive(Clone, Copy)]
enum Stability {
    Stable = 1,
    Dynamic = 2,
    Forwarded = 3,
}

impl<'a> Content<'a> {
    pub fn name(&self) -> Option<Operand<'a>> {
        self.slot?.name
    }

    pub fn params(&self) -> Option<&'a Expression<'a>> {
        self.slot?.params
    }

    /// `None` if the name is computed.
    pub fn static_name(&self) -> Option<&'a str> {
        match self.name() {
            None => Some("default"),
            Some(Operand::Static(name)) => Some(name.text),
            Some(Operand::Dynamic(_)) => None,
        }
    }
}

fn slot_template<'a>(node: &Node<'a>) -> Option<(&'a Slot<'a>, &'a [Node<'a>])> {
    match node {
        Node::Element(Element { tag: Tag::SlotTemplate, slot: Some(slot), children, .. }) => {
            Some((slot, children))
        }
        _ => None,
    }
}

pub fn is_leftover(node: &Node<'_>) -> bool {
    !node.is_comment() && slot_template(node).is_none()
}

impl<'a> Slots<'a> {
    /// `children` are those of `component`, less any that the back end leaves out.
    pub fn collect(
        context: Context<'a>,
        component: &'a Element<'a>,
        children: &'a [Node<'a>],
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let first_template = children.iter().find_map(slot_template);
        if let (Some(_), Some((slot, _))) = (component.slot, first_template) {
            diagnostics.push(problem::mixed_slots(slot.span));
            return Self { fixed: &[], varying: &[], is_dynamic: false };
        }
        if component.slot.is_some() || first_template.is_none() {
            let content = context.allocator.alloc(Content {
                slot: component.slot,
                origin: Origin::Component,
                children,
            });
            return Self {
                is_dynamic: content.static_name().is_none(),
                fixed: std::slice::from_ref(content),
                varying: &[],
            };
        }

        let (mut fixed, mut varying) =
            (ArenaVec::new_in(&context.allocator), ArenaVec::new_in(&context.allocator));
        let mut names = NameIndex::default();
        let mut awaits_else = false;
        for node in children.iter().filter(|node| !context.is_filler(node)) {
            let Some((slot, children)) = slot_template(node) else {
                awaits_else = false;
                continue;
            };
            let content = Content { slot: Some(slot), origin: Origin::Template, children };
            match (slot.condition, content.static_name()) {
                (Some(condition), _) if !condition.is_first && !awaits_else => {
                    diagnostics.push(problem::else_without_if(condition.span));
                }
                _ if slot.condition.is_some() || slot.repeat.is_some() => varying.push(content),
                (_, Some(name)) if !names.insert(name) => {
                    diagnostics.push(problem::duplicate_slot(slot.span, name))
                }
                _ => fixed.push(content),
            }
            awaits_else = slot.condition.is_some_and(|condition| condition.test.is_some());
        }

        if let Some(leftover) =
            children.iter().find(|node| is_leftover(node) && !context.is_filler(node))
        {
            if names.insert("default") {
                fixed.push(Content { slot: None, origin: Origin::Leftover, children });
            } else {
                diagnostics.push(problem::content_beside_default_slot(leftover.span()));
            }
        }
        let is_dynamic =
            !varying.is_empty() || fixed.iter().any(|content| content.static_name().is_none());
        Self { fixed: fixed.into_arena_slice(), varying: varying.into_arena_slice(), is_dynamic }
    }

    /// Writes the slots object, with `function` writing each slot's function.
    pub fn write<B: AsMut<Writer<'a>>>(
        &self,
        backend: &mut B,
        component: &Element<'a>,
        is_dynamic: bool,
        function: impl Fn(&mut B, &Content<'a>),
    ) {
        if !self.varying.is_empty() {
            backend.as_mut().call(Helper::CreateSlots);
        }
        backend.as_mut().open("{");
        for content in self.fixed {
            let out = backend.as_mut().newline();
            match content.name() {
                None => out.push("default"),
                Some(Operand::Static(name)) => {
                    out.mapped(name.span.start, |code| _ = code.push_key(name.text))
                }
                Some(Operand::Dynamic(name)) => {
                    out.push("[");
                    out.value(name).push("]")
                }
            };
            out.push(": ");
            function(backend, content);
            backend.as_mut().push(",");
        }
        let stability = match (is_dynamic, component.forwards_slots) {
            (true, _) => Stability::Dynamic,
            (false, true) => Stability::Forwarded,
            (false, false) => Stability::Stable,
        };
        backend.as_mut().newline().push("_: ").push_number(stability as u8);
        backend.as_mut().close("}");
        if !self.varying.is_empty() {
            self.write_varying(backend, function);
        }
    }

    fn write_varying<B: AsMut<Writer<'a>>>(
        &self,
        backend: &mut B,
        function: impl Fn(&mut B, &Content<'a>),
    ) {
        let entry = |backend: &mut B, content: &Content<'a>, key: Option<usize>| {
            let out = backend.as_mut();
            out.push("{ name: ");
            match content.name() {
                Some(name) => out.operand(name).push(", fn: "),
                None => out.push("\"default\", fn: "),
            };
            function(backend, content);
            if let Some(key) = key {
                backend.as_mut().push(", key: \"").push_number(key).push("\"");
            }
            backend.as_mut().push(" }");
        };
        let condition = |content: &Content<'a>| content.slot.and_then(|slot| slot.condition);
        let continues = |_: &Content<'a>, next: &Content<'a>| {
            condition(next).is_some_and(|next| !next.is_first)
        };

        backend.as_mut().open(", [");
        let mut key = 0;
        for group in self.varying.chunk_by(continues) {
            backend.as_mut().newline();
            if let Some(Slot { condition: None, repeat: Some(head), .. }) = group[0].slot {
                backend.as_mut().open_loop(Helper::RenderList, head, false).push("{ return ");
                entry(backend, &group[0], None);
                backend.as_mut().push(" }),");
                continue;
            }
            let mut test = None;
            for content in group {
                test = condition(content).and_then(|condition| condition.test);
                if let Some(test) = test {
                    backend.as_mut().parenthesized(test).push(" ? ");
                }
                entry(backend, content, Some(key));
                key += 1;
                backend.as_mut().push(if test.is_some() { " : " } else { "" });
            }
            backend.as_mut().push(if test.is_some() { "undefined," } else { "," });
        }
        backend.as_mut().close("])");
    }
}
