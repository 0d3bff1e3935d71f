//! A variable in an expression: what it resolves to, and what is done with it.

use oxc_syntax::operator::AssignmentOperator;
use vivace_syntax::{BindingKind, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reference<'a> {
    pub name: &'a str,
    pub span: Span,
    pub origin: Origin<'a>,
    pub usage: Usage,
    /// Whether it stands for both the key and the value in an object.
    pub is_shorthand: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin<'a> {
    /// A variable of `v-for` or `v-slot`.
    Scope,
    Script(BindingKind),
    /// A destructured prop, with the name that the parent passes it by.
    RenamedProp(&'a str),
    /// A property of the component's instance, such as `$route`. It is unknown until run time.
    Instance,
    /// A global that templates may use, such as `Math`. Such a name keeps its spelling [whatever
    /// else
    /// declares it](is_always_global), in every back end, as that is what the component does in Vue.
    Global,
    /// `$event` in a handler that is not a function of its own.
    Event,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Read,
    /// At the start of what `new` calls.
    Construct,
    /// `name = value` or `name += value`. The assignment runs from the name to the end of `value`.
    Assign {
        operator: AssignmentOperator,
        value: Span,
    },
    /// `name++` or `--name`, which `whole` covers. It is an operand unless it is all of a
    /// statement.
    Update {
        whole: Span,
        is_prefix: bool,
        is_increment: bool,
        is_operand: bool,
    },
    /// Any other place that is written to, as in `[name] = list`.
    Target,
}

impl Reference<'_> {
    pub fn is_written(&self) -> bool {
        !matches!(self.usage, Usage::Read | Usage::Construct)
    }

    /// Whether it comes from the component or the template, so that a back end has to reach it. A
    /// global and `$event` are right as they stand.
    #[inline]
    pub fn is_bound(&self) -> bool {
        !matches!(self.origin, Origin::Global | Origin::Event)
    }
}

impl Usage {
    pub(super) fn move_left(self, by: u32) -> Self {
        match self {
            Self::Assign { operator, value } => {
                Self::Assign { operator, value: value.move_left(by) }
            }
            Self::Update { whole, is_prefix, is_increment, is_operand } => {
                Self::Update { whole: whole.move_left(by), is_prefix, is_increment, is_operand }
            }
            other => other,
        }
    }
}

/// The globals that a template may use without the component exposing them: `GLOBALS_ALLOWED` of
/// `@vue/shared`.
#[rustfmt::skip]
pub(super) fn is_allowed_global(name: &str) -> bool {
    matches!(
        name,
        "Array" | "BigInt" | "Boolean" | "Date" | "Error" | "Infinity" | "Intl" | "JSON" | "Map"
        | "Math" | "NaN" | "Number" | "Object" | "RegExp" | "Set" | "String" | "Symbol" | "console"
        | "decodeURI" | "decodeURIComponent" | "encodeURI" | "encodeURIComponent" | "isFinite"
        | "isNaN" | "parseFloat" | "parseInt" | "undefined"
    )
}

/// Whether the name is a global inside a larger expression even if the script declares it. With
/// `const Map = ref()`, Vue compiles `{{ Map }}` to `$setup.Map`, but `{{ Map.size }}` to
/// `Map.size`.
pub fn is_always_global(name: &str) -> bool {
    is_allowed_global(name) || name == "require" || name == "arguments"
}
