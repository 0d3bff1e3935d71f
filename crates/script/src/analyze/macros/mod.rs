//! Finds the calls of the compiler macros, checks them, and notes what they declare.

mod destructure;
mod model;
mod options;
mod props;
mod references;

use oxc_allocator::{Allocator, ArenaVec};
use oxc_ast::ast::{BindingPattern, Expression, Statement};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashSet;
use vivace_js::Source;
use vivace_syntax::Diagnostics;
use vivace_syntax::catalogue::script as errors;
use vivace_types::TypeResolver;

pub(super) use references::check_references;

use super::PropsDestructure;
use crate::ast::named_call;
use crate::model::{DefineEmits, Macro, MacroCall, Macros};

/// An argument that is evaluated for the whole module, where the instance's variables are out of
/// reach.
pub(super) type StaticArgument = (Macro, Span);

pub(super) struct MacroCollector<'c, 'a> {
    allocator: &'a Allocator,
    source: Source<'a>,
    destructure: PropsDestructure,
    resolver: &'c TypeResolver<'a>,
    pub diagnostics: &'c mut Diagnostics,
    pub macros: Macros<'a>,
    calls: ArenaVec<'a, MacroCall<'a>>,
    static_arguments: Vec<StaticArgument>,
    is_called: [bool; Macro::ALL.len()],
    model_names: FxHashSet<&'a str>,
}

impl<'c, 'a> MacroCollector<'c, 'a> {
    pub fn new(
        allocator: &'a Allocator,
        source: Source<'a>,
        destructure: PropsDestructure,
        resolver: &'c TypeResolver<'a>,
        diagnostics: &'c mut Diagnostics,
    ) -> Self {
        Self {
            allocator,
            source,
            destructure,
            resolver,
            diagnostics,
            macros: Macros::default(),
            calls: ArenaVec::new_in(&allocator),
            static_arguments: Vec::new(),
            is_called: Default::default(),
            model_names: FxHashSet::default(),
        }
    }

    /// Takes a top-level statement.
    pub fn statement(&mut self, statement: &'a Statement<'a>) {
        match statement {
            Statement::ExpressionStatement(it) => self.value(statement, &it.expression, None),
            Statement::VariableDeclaration(variables) => {
                for declarator in &variables.declarations {
                    if let Some(init) = &declarator.init {
                        self.value(statement, init, Some(&declarator.id));
                    }
                }
            }
            _ => {}
        }
    }

    pub fn finish(mut self) -> (Macros<'a>, Vec<StaticArgument>) {
        self.macros.calls = self.calls.into_arena_slice();
        self.macros.inert.sort_unstable();
        (self.macros, self.static_arguments)
    }

    fn value(
        &mut self,
        statement: &'a Statement<'a>,
        value: &'a Expression<'a>,
        receiver: Option<&'a BindingPattern<'a>>,
    ) {
        let Some(call) = macro_call(statement, value, receiver) else { return };
        // Vue leaves `const a = defineExpose()` as it is: a call of a function that does not exist.
        if call.kind == Macro::Expose && receiver.is_some() || !self.admit(call) {
            return;
        }
        self.calls.push(call);
        match call.kind {
            Macro::Props => self.define_props(call),
            Macro::WithDefaults => self.with_defaults(call),
            Macro::Emits => self.define_emits(call),
            Macro::Model => self.define_model(call),
            Macro::Options => self.define_options(call),
            Macro::Slots => self.define_slots(call),
            Macro::Expose => {}
        }
    }

    /// Counts the call, and checks what holds for every macro.
    fn admit(&mut self, call: MacroCall<'a>) -> bool {
        let (name, span) = (call.kind.name(), self.source.locate(call.node.span));
        self.macros.inert.push(call.node.callee.span());
        let is_empty = call.kind == Macro::Options && call.node.arguments.is_empty();
        let repeats = !is_empty && std::mem::replace(&mut self.is_called[call.kind as usize], true);
        let error = match call.kind {
            _ if repeats && call.kind != Macro::Model => errors::macro_repeated(span, name),
            Macro::Expose => return true,
            _ if call.node.arguments.iter().any(|argument| argument.is_spread()) => {
                errors::spread_argument(span, name)
            }
            Macro::Props | Macro::Emits
                if call.type_argument().is_some() && call.argument(0).is_some() =>
            {
                errors::type_and_argument(span, name)
            }
            _ => return true,
        };
        self.diagnostics.push(error);
        false
    }

    fn define_emits(&mut self, call: MacroCall<'a>) {
        let (runtime, type_argument) = (call.argument(0), call.type_argument());
        self.static_arguments.extend(runtime.map(|runtime| (Macro::Emits, runtime.span())));
        let typed =
            type_argument.map(|ty| self.resolver.emits(ty, self.diagnostics)).unwrap_or_default();
        self.macros.emits = DefineEmits { runtime, type_argument, typed };
    }

    fn define_slots(&mut self, call: MacroCall<'a>) {
        if let Some(argument) = call.argument(0) {
            self.diagnostics.push(errors::slots_argument(self.source.locate(argument.span())));
        }
    }
}

fn macro_call<'a>(
    statement: &'a Statement<'a>,
    value: &'a Expression<'a>,
    receiver: Option<&'a BindingPattern<'a>>,
) -> Option<MacroCall<'a>> {
    let (name, node) = named_call(value.get_inner_expression())?;
    Some(MacroCall { kind: Macro::from_name(name)?, node, statement, receiver })
}
