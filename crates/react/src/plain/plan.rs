//! Sorts the top-level names of a script into the few kinds that the plain form has.

use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashMap;
use vivace_js::is_erased;
use vivace_script::Script;
use vivace_script::ast::{argument, named_call};
use vivace_script::model::{Macro, MacroCall, SetupScript};
use vivace_syntax::BindingKind;

use super::builtins;
use super::rules::Rule;
use super::values::Value;
use crate::jsx::ValueType;
use crate::module::Module;
use crate::script::setup::variable;
use crate::script::value_types::ValueTypes;

/// One bit for each, and one more for the objects around them.
pub const MAX_STATES: usize = 63;

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning<'a> {
    /// Data that never changes.
    Constant(ValueType<'a>),
    /// A value from outside `<script setup>`, which may be reactive.
    Foreign,
    /// Something that only the adapter has.
    Instance,
    Props,
    Prop(usize),
    Emit,
    State(usize),
    /// These two index the routines.
    Computed(usize),
    Function(usize),
}

/// `const name = ref(value)`
pub struct State<'a> {
    pub id: &'a BindingIdentifier<'a>,
    pub call: &'a CallExpression<'a>,
    /// Holds for every value that it gets.
    pub ty: ValueType<'a>,
    /// Whether TypeScript sees to that.
    pub is_typed: bool,
}

/// A function, or the getter of a `computed`.
#[derive(Clone, Copy)]
pub struct Routine<'a> {
    pub id: &'a BindingIdentifier<'a>,
    pub parameters: &'a FormalParameters<'a>,
    pub body: Body<'a>,
    /// The call of `computed`.
    pub computed: Option<&'a CallExpression<'a>>,
    /// The offset from which its name can be used.
    pub ready_at: u32,
}

#[derive(Clone, Copy)]
pub enum Body<'a> {
    Expression(&'a Expression<'a>),
    Block(&'a FunctionBody<'a>),
}

#[derive(Default)]
pub struct Plan<'a> {
    pub names: FxHashMap<&'a str, Meaning<'a>>,
    pub states: Vec<State<'a>>,
    pub routines: Vec<Routine<'a>>,
    /// The declarations that can move to the module's scope, if their values prove constant.
    pub constants: Vec<&'a VariableDeclaration<'a>>,
}

impl<'a> Plan<'a> {
    pub fn new(script: &'a Script<'a>, module: &mut Module<'a>) -> Self {
        let mut plan = Self::default();
        super::options::check(script, module);
        for import in script.imports.values() {
            let meaning = match import.module {
                "vue" => Meaning::Instance,
                asset if is_asset(asset) => Meaning::Constant(ValueType::Unknown),
                _ => Meaning::Foreign,
            };
            plan.names.insert(import.local, meaning);
        }
        for (&name, variable) in script.plain.iter().flat_map(|plain| &plain.declarations) {
            let is_literal = variable.kind == BindingKind::LiteralConst;
            let meaning =
                if is_literal { Meaning::Constant(ValueType::Unknown) } else { Meaning::Foreign };
            plan.names.insert(name, meaning);
        }
        if let Some(setup) = &script.setup {
            let types = ValueTypes { script, allocator: module.allocator };
            Planner { plan: &mut plan, setup, types, module }.block();
        }
        plan
    }
}

fn is_asset(specifier: &str) -> bool {
    specifier.ends_with("?raw")
        || specifier.ends_with("?url")
        || specifier.rsplit_once('.').is_some_and(|(_, extension)| {
            matches!(
                extension,
                "avif" | "css" | "gif" | "jpeg" | "jpg" | "json" | "png" | "svg" | "webp"
            )
        })
}

struct Planner<'p, 'a> {
    plan: &'p mut Plan<'a>,
    setup: &'a SetupScript<'a>,
    types: ValueTypes<'a>,
    module: &'p mut Module<'a>,
}

impl<'a> Planner<'_, 'a> {
    fn raise(&mut self, rule: Rule, span: Span) {
        rule.raise(self.setup.block.locate(span), self.module);
    }

    fn block(&mut self) {
        let mut calls = self.setup.macros.calls.iter().peekable();
        for statement in self.setup.block.statements() {
            let mut is_macro = false;
            while let Some(call) = calls.next_if(|call| call.statement.span() == statement.span()) {
                is_macro = true;
                self.macro_call(*call);
            }
            if !is_macro && !is_erased(statement) {
                self.statement(statement);
            }
        }
        if let Some(found) = self.setup.block.awaits().first() {
            self.raise(Rule::SetupCode, found.span);
        }
    }

    fn macro_call(&mut self, call: MacroCall<'a>) {
        let is_alone = !matches!(call.statement, Statement::VariableDeclaration(it) if it.declarations.len() > 1);
        let pattern = self.setup.macros.props.pattern.as_ref();
        match (call.kind, variable(call)) {
            (Macro::Model, _) => self.raise(Rule::Model, call.node.span),
            (Macro::Expose, _) => self.raise(Rule::Expose, call.node.span),
            _ if call.receiver.is_none() => {}
            (Macro::Props | Macro::WithDefaults, Some(name)) => {
                _ = self.plan.names.insert(name, Meaning::Props)
            }
            (Macro::Props, None) if is_alone && pattern.is_some_and(|it| it.rest.is_none()) => {}
            (Macro::Props | Macro::WithDefaults, None) => self.raise(Rule::Props, call.node.span),
            (Macro::Emits, Some(name)) => _ = self.plan.names.insert(name, Meaning::Emit),
            (Macro::Slots, Some(name)) => _ = self.plan.names.insert(name, Meaning::Instance),
            _ => self.raise(Rule::Instance, call.node.span),
        }
    }

    fn statement(&mut self, statement: &'a Statement<'a>) {
        match statement {
            Statement::ImportDeclaration(_) | Statement::EmptyStatement(_) => {}
            Statement::FunctionDeclaration(function) => {
                if let Some(id) = &function.id {
                    self.function(id, function, None, 0);
                }
            }
            Statement::TSEnumDeclaration(it)
                if self.setup.block.references().free_within(it.span).next().is_none() =>
            {
                self.declare(&it.id, Meaning::Constant(ValueType::Unknown));
            }
            Statement::VariableDeclaration(variables) if variables.kind.is_const() => {
                let constants =
                    variables.declarations.iter().filter(|it| self.declarator(it)).count();
                if constants == variables.declarations.len() {
                    self.plan.constants.push(variables);
                } else if constants > 0 {
                    self.raise(Rule::SetupCode, variables.span);
                }
            }
            Statement::ExpressionStatement(it) => match named_call(&it.expression) {
                Some((callee, call)) => {
                    self.raise(Rule::of_call(self.exported_name(callee)), call.callee.span())
                }
                None => self.raise(Rule::SetupCode, it.span),
            },
            _ => self.raise(Rule::SetupCode, statement.span()),
        }
    }

    fn exported_name(&self, local: &'a str) -> &'a str {
        self.types.script.imports.vue_export(local).unwrap_or(local)
    }

    /// The name of one of Vue's functions, whether it is imported or auto-imported.
    fn vue_function(&self, local: &'a str) -> Option<&'a str> {
        let script = self.types.script;
        let origin = self.module.input.options.auto_imports.get(local);
        let is_supplied = !script.declares(local) && origin.is_none_or(|it| it.from == "vue");
        script.imports.vue_export(local).or(Some(local).filter(|_| is_supplied))
    }

    fn declare(&mut self, id: &BindingIdentifier<'a>, meaning: Meaning<'a>) {
        // A constant moves out to where the other name lives.
        if self.plan.names.insert(id.name.as_str(), meaning).is_some() {
            self.raise(Rule::SetupCode, id.span);
        }
    }

    /// Whether it may be a constant.
    fn declarator(&mut self, declarator: &'a VariableDeclarator<'a>) -> bool {
        let Some(value) = &declarator.init else { return false };
        let id = match &declarator.id {
            BindingPattern::BindingIdentifier(id) => Some(&**id),
            _ => None,
        };
        let call = named_call(value.get_inner_expression());
        if let Some((callee, call)) =
            call.filter(|(callee, _)| builtins::function_result(callee).is_none())
        {
            let is_bare = declarator.type_annotation.is_none() && value.span() == call.span;
            match (self.vue_function(callee), id) {
                (Some("ref" | "shallowRef"), Some(id)) if is_bare => self.state(id, call),
                (Some("computed"), Some(id)) if is_bare => self.computed(id, call),
                (Some("ref" | "shallowRef" | "computed"), _) => {
                    self.raise(Rule::Instance, declarator.span)
                }
                _ => self.raise(Rule::of_call(self.exported_name(callee)), call.callee.span()),
            }
            return false;
        }
        match (id, value.without_parentheses()) {
            (None, _) => self.raise(Rule::SetupCode, declarator.span),
            (Some(id), function) if function.is_function() => {
                self.routine(id, function, None, declarator.span.end)
            }
            (Some(id), _) => {
                self.declare(id, Meaning::Constant(self.types.of_literal(value)));
                return true;
            }
        }
        false
    }

    fn state(&mut self, id: &'a BindingIdentifier<'a>, call: &'a CallExpression<'a>) {
        let first = argument(call, 0);
        let is_object = |value: &Expression<'_>| {
            matches!(
                value.get_inner_expression(),
                Expression::ArrayExpression(_) | Expression::ObjectExpression(_)
            )
        };
        if call.arguments.len() > usize::from(first.is_some()) || first.is_some_and(is_object) {
            return self.raise(Rule::ObjectState, call.span);
        }
        if self.plan.states.len() == MAX_STATES {
            return self.raise(Rule::SetupCode, call.span);
        }
        let ty = match (call.type_arguments.as_ref().and_then(|it| it.params.first()), first) {
            (Some(ty), Some(_)) => self.types.of_annotation(ty),
            (Some(ty), None) => self.types.optional(self.types.of_annotation(ty)),
            (None, Some(first)) if !matches!(first, Expression::TSAsExpression(_)) => {
                self.types.of_literal(first)
            }
            (None, _) => ValueType::Unknown,
        };
        let is_primitive = Value::from(ty).is_primitive;
        let ty = if is_primitive { ty } else { ValueType::Unknown };
        self.declare(id, Meaning::State(self.plan.states.len()));
        self.plan.states.push(State {
            id,
            call,
            ty,
            is_typed: is_primitive && self.module.typescript,
        });
    }

    fn computed(&mut self, id: &'a BindingIdentifier<'a>, call: &'a CallExpression<'a>) {
        match argument(call, 0).filter(|getter| getter.is_function() && call.arguments.len() == 1) {
            Some(getter) => self.routine(id, getter, Some(call), call.span.end),
            None => self.raise(Rule::Instance, call.span),
        }
    }

    fn routine(
        &mut self,
        id: &'a BindingIdentifier<'a>,
        value: &'a Expression<'a>,
        computed: Option<&'a CallExpression<'a>>,
        ready_at: u32,
    ) {
        match value {
            Expression::FunctionExpression(function) => {
                self.function(id, function, computed, ready_at)
            }
            Expression::ArrowFunctionExpression(arrow) if !arrow.r#async => {
                let block = arrow.get_function_body().map(Body::Block);
                if let Some(body) = block.or(arrow.get_expression().map(Body::Expression)) {
                    self.add(Routine { id, parameters: &arrow.params, body, computed, ready_at });
                }
            }
            _ => self.raise(Rule::Closure, id.span),
        }
    }

    fn function(
        &mut self,
        id: &'a BindingIdentifier<'a>,
        function: &'a Function<'a>,
        computed: Option<&'a CallExpression<'a>>,
        ready_at: u32,
    ) {
        match function.body.as_deref().filter(|_| !function.r#async && !function.generator) {
            Some(body) => self.add(Routine {
                id,
                parameters: &function.params,
                body: Body::Block(body),
                computed,
                ready_at,
            }),
            None => self.raise(Rule::Closure, id.span),
        }
    }

    fn add(&mut self, routine: Routine<'a>) {
        let index = self.plan.routines.len();
        let is_computed = routine.computed.is_some();
        // A getter's parameter is its previous value.
        if is_computed && !routine.parameters.is_empty() {
            self.raise(Rule::Instance, routine.parameters.span);
        }
        self.declare(
            routine.id,
            if is_computed { Meaning::Computed(index) } else { Meaning::Function(index) },
        );
        self.plan.routines.push(routine);
    }
}
