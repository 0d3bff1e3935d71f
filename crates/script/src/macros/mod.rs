//! The compiler macros. Each call leaves something small in `setup()`, and notes what the
//! component's options need.

mod destructure;
mod emits;
mod model;
mod options;
mod props;
mod references;

use oxc_allocator::Allocator;
use oxc_ast::ast::{
    BindingPattern, CallExpression, Expression, Statement, TSType, VariableDeclaration,
};
use oxc_span::{GetSpan, Span};
use vivace_js::{Edits, Piece, Source};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Diagnostics, Helper};
use vivace_types::Resolver;

pub(crate) use destructure::Pattern;
pub(crate) use emits::Emits;
pub(crate) use model::{Model, ModelOptions};
pub(crate) use props::{Defaults, Props};

use crate::ast::{argument, named_call};
use crate::{OrderedMap, PropsDestructure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Macro {
    Props,
    WithDefaults,
    Emits,
    Model,
    Expose,
    Options,
    Slots,
}

impl Macro {
    const ALL: [Self; 7] = [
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

    pub fn never_returns_refs(self) -> bool {
        matches!(self, Self::Props | Self::WithDefaults | Self::Emits | Self::Slots)
    }
}

/// What the macros of one block declare.
#[derive(Default)]
pub(crate) struct Macros<'a> {
    pub props: Props<'a>,
    pub emits: Emits<'a>,
    pub models: OrderedMap<'a, Model<'a>>,
    pub options: Option<&'a Expression<'a>>,
    called: [bool; Macro::ALL.len()],
    /// The code that is written out of `setup()`, where its variables are out of reach.
    moved: Vec<(Macro, Span)>,
    /// The code that is written nowhere, so that the references in it keep no import alive. Sorted
    /// once complete.
    dropped: Vec<Span>,
}

impl Macros<'_> {
    pub fn has(&self, called: Macro) -> bool {
        self.called[called as usize]
    }

    pub fn is_dropped(&self, span: Span) -> bool {
        let after = self.dropped.partition_point(|dropped| dropped.start <= span.start);
        after > 0 && self.dropped[after - 1].contains_inclusive(span)
    }
}

/// One call, and the pattern that receives its result.
#[derive(Clone, Copy)]
struct Call<'a> {
    kind: Macro,
    node: &'a CallExpression<'a>,
    receiver: Option<&'a BindingPattern<'a>>,
}

impl<'a> Call<'a> {
    fn find(
        expression: &'a Expression<'a>,
        receiver: Option<&'a BindingPattern<'a>>,
    ) -> Option<Self> {
        let (name, node) = named_call(expression.get_inner_expression())?;
        Some(Self { kind: Macro::from_name(name)?, node, receiver })
    }

    fn argument(self, index: usize) -> Option<&'a Expression<'a>> {
        argument(self.node, index)
    }

    fn type_argument(self) -> Option<&'a TSType<'a>> {
        self.node.type_arguments.as_ref()?.params.first()
    }
}

/// Whether anything of a call's statement or declarator stays in `setup()`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Stays,
    Goes,
}

pub(crate) struct Expander<'e, 'a> {
    pub allocator: &'a Allocator,
    pub source: Source<'a>,
    pub destructure: PropsDestructure,
    pub resolver: &'e Resolver<'a>,
    pub macros: &'e mut Macros<'a>,
    pub body: &'e mut Edits<'a>,
    pub diagnostics: &'e mut Diagnostics,
}

impl<'a> Expander<'_, 'a> {
    /// Expands the macros of a top-level statement.
    pub fn statement(&mut self, statement: &'a Statement<'a>) {
        match statement {
            Statement::ExpressionStatement(it) => {
                let Some(call) = Call::find(&it.expression, None) else { return };
                if self.call(call) == Outcome::Goes {
                    self.body.remove_statement(it.span);
                }
            }
            Statement::VariableDeclaration(variables) => self.variables(variables),
            _ => {}
        }
    }

    fn variables(&mut self, variables: &'a VariableDeclaration<'a>) {
        let declarators = &variables.declarations;
        for (index, declarator) in declarators.iter().enumerate() {
            let call =
                declarator.init.as_ref().and_then(|init| Call::find(init, Some(&declarator.id)));
            if call.map(|call| self.call(call)) != Some(Outcome::Goes) {
                continue;
            }
            match (declarators[..index].last(), declarators.get(index + 1)) {
                (_, Some(next)) => {
                    self.body.remove(Span::new(declarator.span.start, next.span.start))
                }
                (Some(previous), None) => {
                    self.body.remove(Span::new(previous.span.end, declarator.span.end))
                }
                (None, None) => self.body.remove_statement(variables.span),
            }
        }
    }

    fn call(&mut self, call: Call<'a>) -> Outcome {
        if call.kind == Macro::Expose && call.receiver.is_some() || !self.admit(call) {
            return Outcome::Stays;
        }
        match call.kind {
            Macro::Props => return self.define_props(call),
            Macro::WithDefaults => self.with_defaults(call),
            Macro::Emits => self.define_emits(call),
            Macro::Model => self.define_model(call),
            Macro::Expose => self.body.replace(call.node.callee.span(), Piece::Mapped("__expose")),
            Macro::Options => self.define_options(call),
            Macro::Slots => self.define_slots(call),
        }
        let has_effect = matches!(call.kind, Macro::Model | Macro::Expose);
        if has_effect || call.receiver.is_some() { Outcome::Stays } else { Outcome::Goes }
    }

    /// Counts the call, and checks what holds for every macro.
    fn admit(&mut self, call: Call<'a>) -> bool {
        let (name, place) = (call.kind.name(), self.source.locate(call.node.span));
        self.macros.dropped.push(call.node.callee.span());
        let is_empty = call.kind == Macro::Options && call.node.arguments.is_empty();
        let repeats =
            !is_empty && std::mem::replace(&mut self.macros.called[call.kind as usize], true);
        let error = match call.kind {
            _ if repeats && call.kind != Macro::Model => errors::macro_repeated(place, name),
            Macro::Expose => return true,
            _ if call.node.arguments.iter().any(|argument| argument.is_spread()) => {
                errors::spread_argument(place, name)
            }
            Macro::Props | Macro::Emits
                if call.type_argument().is_some() && call.argument(0).is_some() =>
            {
                errors::type_and_argument(place, name)
            }
            _ => return true,
        };
        self.diagnostics.push(error);
        false
    }

    fn define_slots(&mut self, call: Call<'a>) {
        if let Some(argument) = call.argument(0) {
            self.diagnostics.push(errors::slots_argument(self.source.locate(argument.span())));
        }
        if call.receiver.is_some() {
            self.body.replace(call.node.span, Helper::UseSlots);
            self.body.replace(call.node.span, "()");
        }
    }

    /// Leaves `name` in the place of a call whose result is kept.
    fn substitute(&mut self, call: Call<'a>, name: &'static str) {
        if call.receiver.is_some() {
            self.body.replace(call.node.span, Piece::Mapped(name));
        }
    }

    fn hoist(&mut self, kind: Macro, span: Span) {
        self.macros.moved.push((kind, span));
    }
}
