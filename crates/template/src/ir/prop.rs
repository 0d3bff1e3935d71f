//! The attributes and directives of an element, each in its checked form.

use vivace_syntax::{
    Span,
    tree::{DirectiveKind, Snippet},
};

use super::{Definition, EventModifiers, Operand};
use crate::expression::Expression;

#[derive(Clone, Copy)]
pub enum Prop<'a> {
    /// `title="Hello"`.
    Attribute(Attribute<'a>),
    /// `:title="text"`, or an attribute whose URL names an asset.
    Binding(&'a Binding<'a>),
    /// `v-bind="object"`.
    Spread(Valued<'a>),
    /// `@click.stop="save"`.
    Listener(&'a Listener<'a>),
    /// `v-on="object"`.
    Listeners(Valued<'a>),
    /// `v-model="text"`.
    Model(&'a Model<'a>),
    /// `v-show="visible"`.
    Show(&'a Show<'a>),
    /// `v-html="markup"`.
    Html(Valued<'a>),
    /// `v-text="message"`.
    Text(Valued<'a>),
    /// `v-focus:argument.modifier="value"`.
    Custom(&'a CustomDirective<'a>),
    /// A directive that gives the element nothing: `v-cloak`, `v-is`, one that lacks its value, and
    /// `v-once` and `v-memo`, which are fields of the nodes that they apply to.
    Inert(Inert<'a>),
}

#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    pub name: &'a str,
    pub value: Option<Snippet<'a>>,
    pub span: Span,
}

/// A directive that has a value and nothing else.
#[derive(Clone, Copy)]
pub struct Valued<'a> {
    pub value: &'a Expression<'a>,
    pub span: Span,
}

pub struct Binding<'a> {
    /// As written, whatever [`Self::camel`] says.
    pub name: Operand<'a>,
    /// For `:first-name` alone, the variable `firstName`.
    pub value: &'a Expression<'a>,
    /// `.camel`.
    pub camel: bool,
    /// `.prop`.
    pub as_property: bool,
    /// `.attr`.
    pub as_attribute: bool,
    pub span: Span,
}

pub struct Listener<'a> {
    /// As written: `click`, `update:model-value`, or `vue:mounted` for a hook of the node.
    pub event: Operand<'a>,
    /// `None` where the modifiers do all the work, as in `@submit.prevent`. It is called with the
    /// event if it [is a path](Expression::is_path) or a function, and otherwise run with `$event`.
    pub handler: Option<&'a Expression<'a>>,
    pub modifiers: &'a EventModifiers<'a>,
    pub span: Span,
}

pub struct Model<'a> {
    /// What is read and assigned to.
    pub target: &'a Expression<'a>,
    /// `None` on a component, and on an element that is no control, which is a fault.
    pub control: Option<Control>,
    /// The prop of a component, if it is not `modelValue`.
    pub name: Option<Operand<'a>>,
    /// A control knows `lazy`, `number` and `trim`. A component gets them all.
    pub modifiers: &'a [&'a str],
    pub span: Span,
}

/// The kind of form control that `v-model` is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    /// A `<textarea>`, a custom element, or any other `<input>`.
    Text,
    Radio,
    Checkbox,
    Select,
    /// An `<input>` whose type is computed.
    Dynamic,
}

pub struct Show<'a> {
    pub condition: &'a Expression<'a>,
    /// These two have no effect, but are not an error.
    pub argument: Option<Operand<'a>>,
    pub modifiers: &'a [&'a str],
    pub span: Span,
}

pub struct CustomDirective<'a> {
    /// Without `v-`.
    pub name: &'a str,
    pub definition: Definition<'a>,
    pub argument: Option<Operand<'a>>,
    pub modifiers: &'a [&'a str],
    pub value: Option<&'a Expression<'a>>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Inert<'a> {
    pub kind: DirectiveKind,
    pub value: Option<&'a Expression<'a>>,
    pub span: Span,
}

impl<'a> Prop<'a> {
    /// Whether it is `name`, `name="..."` or `:name="..."`.
    #[inline]
    pub fn sets(&self, name: &str) -> bool {
        match self {
            Self::Attribute(attribute) => attribute.name == name,
            Self::Binding(binding) => binding.name.text() == Some(name),
            _ => false,
        }
    }

    /// What stands in the quotes.
    #[inline]
    pub fn value(&self) -> Option<Operand<'a>> {
        let expression = match *self {
            Self::Attribute(attribute) => return attribute.value.map(Operand::Static),
            Self::Binding(binding) => Some(binding.value),
            Self::Spread(it) | Self::Listeners(it) | Self::Html(it) | Self::Text(it) => {
                Some(it.value)
            }
            Self::Listener(listener) => listener.handler,
            Self::Model(model) => Some(model.target),
            Self::Show(show) => Some(show.condition),
            Self::Custom(custom) => custom.value,
            Self::Inert(inert) => inert.value,
        };
        expression.map(Operand::Dynamic)
    }

    /// What follows the colon of a directive.
    pub fn argument(&self) -> Option<Operand<'a>> {
        match *self {
            Self::Binding(binding) => Some(binding.name),
            Self::Listener(listener) => Some(listener.event),
            Self::Model(model) => model.name,
            Self::Show(show) => show.argument,
            Self::Custom(custom) => custom.argument,
            _ => None,
        }
    }

    pub fn span(&self) -> Span {
        match *self {
            Self::Attribute(attribute) => attribute.span,
            Self::Binding(binding) => binding.span,
            Self::Spread(it) | Self::Listeners(it) | Self::Html(it) | Self::Text(it) => it.span,
            Self::Listener(listener) => listener.span,
            Self::Model(model) => model.span,
            Self::Show(show) => show.span,
            Self::Custom(custom) => custom.span,
            Self::Inert(inert) => inert.span,
        }
    }
}
