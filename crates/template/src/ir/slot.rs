//! The content that a component is given.

use vivace_syntax::Span;

use super::{Element, LoopHead, Node, Operand, Tag};
use crate::expression::Expression;

/// `v-slot`, with the `v-if` or `v-for` that a `<template>` may carry beside it.
pub struct Slot<'a> {
    pub name: Option<Operand<'a>>,
    pub params: Option<&'a Expression<'a>>,
    pub condition: Option<Condition<'a>>,
    /// A condition takes precedence over it.
    pub repeat: Option<LoopHead<'a>>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Condition<'a> {
    /// `None` for `v-else`.
    pub test: Option<&'a Expression<'a>>,
    /// Whether it is a `v-if`.
    pub is_first: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Default)]
pub struct Slots<'a> {
    /// The slots that always exist.
    pub fixed: &'a [SlotContent<'a>],
    /// The slots under `v-if` or `v-for`. Those of one condition follow each other.
    pub varying: &'a [SlotContent<'a>],
}

#[derive(Clone, Copy)]
pub struct SlotContent<'a> {
    /// `None` for content that goes to the default slot without a `v-slot`.
    pub slot: Option<&'a Slot<'a>>,
    pub source: SlotSource,
    /// For [`SlotSource::Leftover`], all of the component's children: see [`Self::nodes`].
    pub children: &'a [Node<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlotSource {
    /// All of the component's children.
    Component,
    /// A `<template v-slot>`.
    Template,
    /// What stands beside such templates, without comments.
    Leftover,
}

impl<'a> Slots<'a> {
    /// Whether the set of slots, or a slot's name, can change between renders.
    pub fn is_dynamic(&self) -> bool {
        !self.varying.is_empty() || self.fixed.iter().any(|it| it.static_name().is_none())
    }

    /// The varying slots in groups: the branches of one condition, or one loop.
    pub fn varying_groups(&self) -> impl Iterator<Item = &'a [SlotContent<'a>]> + use<'a> {
        self.varying.chunk_by(|_, next| next.condition().is_some_and(|it| !it.is_first))
    }
}

impl<'a> SlotContent<'a> {
    pub fn name(&self) -> Option<Operand<'a>> {
        self.slot?.name
    }

    /// `None` if the name is computed.
    pub fn static_name(&self) -> Option<&'a str> {
        self.name().map_or(Some("default"), |name| name.text())
    }

    pub fn params(&self) -> Option<&'a Expression<'a>> {
        self.slot?.params
    }

    pub fn condition(&self) -> Option<Condition<'a>> {
        self.slot?.condition
    }

    /// What the slot renders.
    pub fn nodes(&self) -> impl Iterator<Item = &'a Node<'a>> + use<'a> {
        let is_whole = self.source != SlotSource::Leftover;
        self.children.iter().filter(move |node| is_whole || node.is_leftover())
    }
}

impl<'a> Node<'a> {
    /// The directive and the content of a `<template v-slot>`.
    pub fn slot_template(&self) -> Option<(&'a Slot<'a>, &'a [Node<'a>])> {
        match *self {
            Self::Element(Element {
                tag: Tag::SlotTemplate, slot: Some(slot), children, ..
            }) => Some((slot, children)),
            _ => None,
        }
    }

    /// Whether it would go to the default slot from beside a `<template v-slot>`.
    pub fn is_leftover(&self) -> bool {
        !self.is_comment() && self.slot_template().is_none()
    }
}
