//! The props of a virtual node: what they are, how they may change, and how they are written.
//!
//! The client builds them for every element. The server does for components, and for elements whose
//! attribute names are only known at run time.

mod builder;
mod v_bind;
mod v_model;
mod v_on;
mod write;

use bitflags::bitflags;
use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{Helper, tree::Snippet};
use vivace_template::{
    expression::Expression,
    html::style::Declarations,
    ir::{CustomDirective, Operand},
};

use crate::shared::{Classify, Constancy};

pub use self::{
    builder::PropsBuilder,
    v_bind::static_name,
    v_model::{MODEL_KEY_AFFIXES, model_keys, write_setter},
    v_on::{Event, Handler},
    write::PropsFormat,
};

bitflags! {
    /// What the runtime must compare when it patches a node. The values are `PatchFlags` of
    /// `@vue/shared`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct PatchFlags: u16 {
        const TEXT = 1;
        const CLASS = 1 << 1;
        const STYLE = 1 << 2;
        const PROPS = 1 << 3;
        const FULL_PROPS = 1 << 4;
        const NEED_HYDRATION = 1 << 5;
        const STABLE_FRAGMENT = 1 << 6;
        const KEYED_FRAGMENT = 1 << 7;
        const UNKEYED_FRAGMENT = 1 << 8;
        const NEED_PATCH = 1 << 9;
        const DYNAMIC_SLOTS = 1 << 10;
        const DEV_ROOT_FRAGMENT = 1 << 11;
    }
}

#[derive(Clone, Copy, Default)]
pub struct Props<'a> {
    /// Merged in this order at run time, if there are several.
    pub parts: &'a [PropsPart<'a>],
    /// The directives that the runtime applies to the element.
    pub directives: &'a [RuntimeDirective<'a>],
    pub flags: PatchFlags,
    /// The names that [`PatchFlags::PROPS`] refers to.
    pub dynamic_names: &'a [&'a str],
    /// Whether a ref, hook or directive needs the node to be patched although nothing else does.
    pub needs_patch: bool,
    pub blocking: Blocking,
    pub has_dynamic_style: bool,
    /// How many of the values are kept in `_cache`.
    pub cached_values: u32,
}

/// Whether a node must start a block of its own.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Blocking {
    #[default]
    Never,
    /// Except as an item of a loop over a constant.
    Usually,
    Always,
}

pub enum PropsPart<'a> {
    Object(&'a [Property<'a>]),
    /// `v-bind="object"`.
    Spread(&'a Expression<'a>),
    /// What the server's root gets from outside: `_attrs` or `_cssVars`.
    Variable(Snippet<'a>),
    /// `v-on="object"`.
    Handlers {
        object: &'a Expression<'a>,
        keeps_case: bool,
    },
}

pub struct Property<'a> {
    pub key: Key<'a>,
    pub value: Value<'a>,
    /// Later classes, styles or handlers under the same key. With any, the values form an array.
    pub more: ArenaVec<'a, Value<'a>>,
}

#[derive(Clone, Copy)]
pub enum Key<'a> {
    Static(Snippet<'a>),
    /// `:[name]`, with `.` or `^` in `prefixes` to force a property or an attribute.
    Bound {
        name: &'a Expression<'a>,
        camelize: bool,
        prefixes: &'static str,
    },
    /// `@[name]`.
    Event(&'a Event<'a>),
    /// `v-model:[name]` gives three props, each with something around the name.
    Model {
        before: &'static str,
        name: &'a Expression<'a>,
        after: &'static str,
    },
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    String(Snippet<'a>),
    Expression(&'a Expression<'a>),
    /// Code that Vue treats as unknown.
    Code(&'static str),
    /// The same, mapped to the directive that it comes from.
    Generated(Snippet<'a>),
    /// The key of a `v-if` branch.
    BranchKey(u32),
    /// A variable of `setup()` as it is, for `ref="name"`.
    Variable(Snippet<'a>),
    Style(Declarations<'a>),
    /// The text that `{{ }}` would show.
    Displayed(&'a Expression<'a>),
    Handler(&'a Handler<'a>),
    /// The function that assigns to the target of `v-model`.
    Setter {
        target: &'a Expression<'a>,
        is_cached: bool,
    },
    /// `{ trim: true }`.
    Modifiers(&'a [&'a str]),
    /// On the server, the style that `v-show` gives.
    Shown(&'a Expression<'a>),
    /// On the server, whether a radio button with this value matches the model.
    Matches {
        model: &'a Expression<'a>,
        value: &'a Value<'a>,
    },
    /// On the server, whether the model is true or is an array with this value of a checkbox.
    Includes {
        model: &'a Expression<'a>,
        value: &'a Value<'a>,
    },
}

#[derive(Clone, Copy)]
pub struct RuntimeDirective<'a> {
    pub source: DirectiveSource<'a>,
    pub value: Option<&'a Expression<'a>>,
    pub argument: Option<Operand<'a>>,
    pub modifiers: &'a [&'a str],
}

#[derive(Clone, Copy)]
pub enum DirectiveSource<'a> {
    /// For `v-show` and `v-model`.
    BuiltIn(Helper),
    Custom(&'a CustomDirective<'a>),
}

impl<'a> From<Operand<'a>> for Value<'a> {
    fn from(operand: Operand<'a>) -> Self {
        match operand {
            Operand::Static(text) => Self::String(text),
            Operand::Dynamic(expression) => Self::Expression(expression),
        }
    }
}

impl<'a> Key<'a> {
    pub fn name(&self) -> Option<&'a str> {
        match self {
            Self::Static(name) => Some(name.text),
            _ => None,
        }
    }
}

impl Value<'_> {
    /// Whether the runtime need not compare it between renders.
    fn is_stable(&self) -> bool {
        match self {
            Self::Expression(expression) => expression.constancy() > Constancy::Dynamic,
            Self::Handler(handler) => handler.is_stable(),
            Self::Setter { is_cached, .. } => *is_cached,
            other => other.constancy() > Constancy::Dynamic,
        }
    }

    /// How far it lets its object be hoisted or cached.
    pub fn constancy(&self) -> Constancy {
        match self {
            Self::String(_) | Self::Style(_) => Constancy::Literal,
            Self::BranchKey(_) | Self::Modifiers(_) => Constancy::Cacheable,
            Self::Expression(expression) => expression.simple_constancy(),
            Self::Handler(handler) => handler.constancy(),
            _ => Constancy::Dynamic,
        }
    }
}

impl Props<'_> {
    pub fn constancy(&self) -> Constancy {
        let [PropsPart::Object(properties)] = self.parts else {
            return if self.parts.is_empty() { Constancy::Literal } else { Constancy::Dynamic };
        };
        let constancy = |property: &Property<'_>| match property.key {
            Key::Static(_) if property.more.is_empty() => property.value.constancy(),
            _ => Constancy::Dynamic,
        };
        properties.iter().map(constancy).min().unwrap_or(Constancy::Literal)
    }

    /// Whether the first part sets `key`, so that no other may be put before it.
    pub fn starts_with_key(&self) -> bool {
        matches!(self.parts, [PropsPart::Object(first), ..] if first.iter().any(|property| property.key.name() == Some("key")))
    }
}
