//! What is passed to a component or a slot, or merged onto an element.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::tree::Snippet;
use vivace_template::{
    expression::Expression,
    ir::{EventModifiers, Operand},
};

#[derive(Clone, Copy, Default)]
pub struct Props<'a> {
    /// Merged in this order at run time.
    pub sources: &'a [PropSource<'a>],
    /// The handlers that are made once, before the component, with their variables.
    pub handlers: &'a [(&'a str, Option<&'a Expression<'a>>)],
}

pub enum PropSource<'a> {
    Object(&'a [Property<'a>]),
    /// On a component, what one directive with a computed name stands for.
    Computed(&'a [Property<'a>]),
    /// `v-bind="object"`.
    Spread(&'a Expression<'a>),
    /// `v-on="object"`.
    Handlers(&'a Expression<'a>),
}

pub struct Property<'a> {
    pub key: Key<'a>,
    pub value: Value<'a>,
}

#[derive(Clone, Copy)]
pub enum Key<'a> {
    Static(Snippet<'a>),
    /// `:[name]`.
    Bound {
        name: &'a Expression<'a>,
        camel: bool,
        forced: Option<Forced>,
    },
    /// `@[name]`.
    Event(&'a Expression<'a>, &'a EventModifiers<'a>),
    /// One of the props of `v-model:[name]`.
    Model {
        before: &'static str,
        name: &'a Expression<'a>,
        after: &'static str,
    },
}

pub enum Value<'a> {
    /// Only classes and styles have more than one value.
    Bound {
        values: ArenaVec<'a, Operand<'a>>,
        forced: Option<Forced>,
    },
    /// The value of `v-text`, which may still need converting.
    Displayed(&'a Expression<'a>),
    Handlers(ArenaVec<'a, Handler<'a>>),
    /// `{ trim: true }`.
    Modifiers(&'a [&'a str]),
}

/// `.prop` or `.attr`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Forced {
    Property,
    Attribute,
}

#[derive(Clone, Copy)]
pub enum Handler<'a> {
    Written(Option<&'a Expression<'a>>, &'a EventModifiers<'a>),
    /// One of [`Props::handlers`].
    Variable(&'a str, &'a EventModifiers<'a>),
    /// Assigns to the target of `v-model`.
    Setter(&'a Expression<'a>),
}
