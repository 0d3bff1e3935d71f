//! Elements, and what their tags stand for.

use vivace_syntax::{
    BindingKind,
    tree::{self, BuiltIn},
};

use super::{Attribute, Binding, Model, Node, NodeId, Operand, Prop, Slot, Slots};
use crate::expression::Expression;

pub struct Element<'a> {
    pub id: NodeId,
    pub syntax: &'a tree::Element<'a>,
    pub tag: Tag<'a>,
    /// In the order written. `v-if`, `v-for`, `v-slot` and `v-pre` are not among them.
    pub props: &'a [Prop<'a>],
    pub children: &'a [Node<'a>],
    /// The children of a component, sorted into its slots. `<Teleport>` and `<KeepAlive>` take
    /// their children as they are, except in Vapor.
    pub slots: Slots<'a>,
    /// The `v-slot` on the element itself.
    pub slot: Option<&'a Slot<'a>>,
    /// `v-memo`, unless a `v-for` on the same element has taken it.
    pub memo: Option<&'a Expression<'a>>,
    /// `v-once`, unless a `v-if` or `v-for` on the same element has taken it.
    pub once: bool,
    /// Whether a [`For`](super::For) is around it, so that its `ref` collects an array.
    pub in_loop: bool,
}

#[derive(Clone, Copy)]
pub enum Tag<'a> {
    Native(&'a str),
    Component(Component<'a>),
    /// `<slot>`.
    Outlet,
    /// `<template v-slot>`. Its content is among the [`Slots`] of its parent.
    SlotTemplate,
}

#[derive(Clone, Copy)]
pub enum Component<'a> {
    BuiltIn(BuiltIn),
    /// `<component :is>`.
    Dynamic(Operand<'a>),
    Named(Definition<'a>),
}

/// Where a component or a custom directive comes from.
#[derive(Clone, Copy)]
pub enum Definition<'a> {
    /// A variable of `<script setup>`. For `<Form.Field>`, `members` is `.Field`.
    Setup {
        name: &'a str,
        kind: BindingKind,
        members: &'a str,
    },
    /// From Vue 3.6 on, a variable of `v-slot`.
    SlotProp {
        name: &'a str,
        members: &'a str,
    },
    Lookup(&'a Lookup<'a>),
}

/// A name that is registered with the component or the app.
pub struct Lookup<'a> {
    pub id: usize,
    /// As written, without the `v-` of a directive.
    pub name: &'a str,
    pub kind: LookupKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LookupKind {
    Component,
    /// A component named like the file, which may be the component itself.
    OwnComponent,
    Directive,
}

impl<'a> Element<'a> {
    pub fn built_in(&self) -> Option<BuiltIn> {
        match self.tag {
            Tag::Component(Component::BuiltIn(built_in)) => Some(built_in),
            _ => None,
        }
    }

    pub fn is_component(&self) -> bool {
        matches!(self.tag, Tag::Component(_))
    }

    /// Whether the prop says which component or slot is meant, and so is not passed to it: the `is`
    /// of `<component>`, `is="vue:name"`, or the `name` of `<slot>`.
    #[inline]
    pub fn is_named_by(&self, prop: &Prop<'a>) -> bool {
        match (self.tag, prop) {
            (Tag::Outlet, _) => prop.sets("name"),
            _ if !prop.sets("is") => false,
            _ if self.syntax.is_dynamic_component() => true,
            (_, Prop::Attribute(Attribute { value: Some(name), .. })) => {
                name.text.starts_with("vue:")
            }
            _ => false,
        }
    }

    /// The first `name`, `name="..."` or `:name="..."`.
    pub fn prop(&self, name: &str) -> Option<&'a Prop<'a>> {
        self.props.iter().find(|prop| prop.sets(name))
    }

    /// The value of the first `name="..."` or `:name="..."`.
    pub fn value_of(&self, name: &str) -> Option<Operand<'a>> {
        self.props.iter().filter(|prop| prop.sets(name)).find_map(Prop::value)
    }

    /// The first `:name="..."`.
    pub fn binding(&self, name: &str) -> Option<&'a Binding<'a>> {
        self.props.iter().find_map(|prop| match *prop {
            Prop::Binding(binding) if binding.name.text() == Some(name) => Some(binding),
            _ => None,
        })
    }

    /// The first `v-model`.
    pub fn model(&self) -> Option<&'a Model<'a>> {
        self.props.iter().find_map(|prop| match *prop {
            Prop::Model(model) => Some(model),
            _ => None,
        })
    }

    pub fn has_show(&self) -> bool {
        self.props.iter().any(|prop| matches!(prop, Prop::Show(_)))
    }

    /// The name of a `<slot>`. The last one counts.
    pub fn slot_name(&self) -> Option<Operand<'a>> {
        self.props.iter().rev().filter(|prop| prop.sets("name")).find_map(Prop::value)
    }

    /// Whether `v-bind="object"` or `:[name]` could set any attribute at all.
    pub fn binds_unknown_names(&self) -> bool {
        self.props.iter().any(|prop| {
            matches!(
                prop,
                Prop::Spread(_) | Prop::Binding(Binding { name: Operand::Dynamic(_), .. })
            )
        })
    }
}
