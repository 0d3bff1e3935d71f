//! The compiler macros that `<script setup>` calls, and what each was given.

use oxc_ast::ast::{
    BindingIdentifier, BindingPattern, CallExpression, Expression, ObjectPattern, ObjectProperty,
    Statement, TSType,
};
use oxc_span::Span;
use vivace_types::RuntimeTypes;

use crate::OrderedMap;
use crate::ast::argument;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Macro {
    Props,
    WithDefaults,
    Emits,
    Model,
    Expose,
    Options,
    Slots,
}

impl Macro {
    pub const ALL: [Self; 7] = [
        Self::Props,
        Self::WithDefaults,
        Self::Emits,
        Self::Model,
        Self::Expose,
        Self::Options,
        Self::Slots,
    ];

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|known| known.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Props => "defineProps",
            Self::WithDefaults => "withDefaults",
            Self::Emits => "defineEmits",
            Self::Model => "defineModel",
            Self::Expose => "defineExpose",
            Self::Options => "defineOptions",
            Self::Slots => "defineSlots",
        }
    }

    pub(crate) fn never_returns_refs(self) -> bool {
        matches!(self, Self::Props | Self::WithDefaults | Self::Emits | Self::Slots)
    }
}

/// A call that is a top-level statement, or the value of a top-level variable.
#[derive(Clone, Copy)]
pub struct MacroCall<'a> {
    pub kind: Macro,
    pub node: &'a CallExpression<'a>,
    pub statement: &'a Statement<'a>,
    /// The name or the pattern that receives the result.
    pub receiver: Option<&'a BindingPattern<'a>>,
}

impl<'a> MacroCall<'a> {
    pub fn argument(self, index: usize) -> Option<&'a Expression<'a>> {
        argument(self.node, index)
    }

    pub fn type_argument(self) -> Option<&'a TSType<'a>> {
        self.node.type_arguments.as_ref()?.params.first()
    }
}

/// What the macros of one block declare.
#[derive(Default)]
pub struct Macros<'a> {
    /// In source order. A `defineProps()` inside `withDefaults()` has no entry of its own.
    pub calls: &'a [MacroCall<'a>],
    pub props: DefineProps<'a>,
    pub emits: DefineEmits<'a>,
    pub models: Vec<Model<'a>>,
    /// The argument of `defineOptions()`.
    pub options: Option<&'a Expression<'a>>,
    /// Sorted once the analysis is complete.
    pub(crate) inert: Vec<Span>,
}

impl<'a> Macros<'a> {
    /// The first call of a macro.
    pub fn call(&self, kind: Macro) -> Option<MacroCall<'a>> {
        self.calls.iter().copied().find(|call| call.kind == kind)
    }

    /// Whether a node never runs: the name of a macro, or the default of a prop that does not
    /// exist.
    pub fn is_inert(&self, span: Span) -> bool {
        let after = self.inert.partition_point(|inert| inert.start <= span.start);
        after > 0 && self.inert[after - 1].contains_inclusive(span)
    }
}

#[derive(Default)]
pub struct DefineProps<'a> {
    /// The argument.
    pub runtime: Option<&'a Expression<'a>>,
    pub type_argument: Option<&'a TSType<'a>>,
    /// What the type argument declares.
    pub typed: Vec<vivace_types::ResolvedProp<'a>>,
    pub defaults: Option<Defaults<'a>>,
    pub pattern: Option<PropsPattern<'a>>,
}

impl DefineProps<'_> {
    /// Whether `local` is a name from the pattern.
    pub fn is_destructured(&self, local: &str) -> bool {
        self.pattern.as_ref().is_some_and(|pattern| pattern.locals.contains_key(local))
    }
}

/// The second argument of `withDefaults()`.
pub enum Defaults<'a> {
    /// An object whose keys are all known: the default of each typed prop, in their order.
    Known(Vec<Option<&'a ObjectProperty<'a>>>),
    /// Anything else, which only running it can take apart.
    Dynamic(&'a Expression<'a>),
}

/// `const { a, b: c = 1, ...rest } = defineProps()`: `a` and `c` are not variables, but other
/// spellings of the props.
pub struct PropsPattern<'a> {
    pub node: &'a ObjectPattern<'a>,
    /// The props that it names, each with its default.
    pub props: OrderedMap<'a, Option<&'a Expression<'a>>>,
    /// Each local name with its prop. One prop may have several.
    pub locals: OrderedMap<'a, &'a str>,
    pub rest: Option<&'a BindingIdentifier<'a>>,
}

#[derive(Default)]
pub struct DefineEmits<'a> {
    /// The argument.
    pub runtime: Option<&'a Expression<'a>>,
    pub type_argument: Option<&'a TSType<'a>>,
    /// The events that the type argument declares.
    pub typed: Vec<&'a str>,
}

/// `defineModel()`: a prop, and the event that asks for it to change.
pub struct Model<'a> {
    pub name: &'a str,
    /// Whether the first argument is the name. Otherwise that is `modelValue`.
    pub is_named: bool,
    pub call: MacroCall<'a>,
    /// What the type argument allows.
    pub types: Option<RuntimeTypes>,
    pub options: Option<ModelOptions<'a>>,
}

pub enum ModelOptions<'a> {
    /// The properties of an object literal.
    Listed {
        prop: &'a [&'a ObjectProperty<'a>],
        /// `get` and `set`, which belong to the instance and may use its variables.
        accessors: &'a [&'a ObjectProperty<'a>],
    },
    /// An expression that cannot be split, and serves as both.
    Shared(&'a Expression<'a>),
}

impl<'a> Model<'a> {
    pub fn options_argument(&self) -> Option<&'a Expression<'a>> {
        self.call.argument(usize::from(self.is_named))
    }
}
