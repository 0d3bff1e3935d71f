//! The effects of calls.

use oxc_ast::ast::{Argument, CallExpression, Expression, StaticMemberExpression};
use oxc_ast_visit::VisitJs;
use oxc_span::{GetSpan, Span};

use super::builtins::{self, Method};
use super::effects::{ALL_STATES, Effects, OBJECTS};
use super::plan::Meaning;
use super::proof::Prover;
use super::resolve::Name;
use super::rules::Rule;
use super::values::Value;

impl<'a> Prover<'_, 'a> {
    pub(super) fn call(&mut self, call: &CallExpression<'a>, is_discarded: bool) {
        match (self.name_of(&call.callee), call.callee.get_inner_expression()) {
            (Some(Name::Component(Meaning::Emit)), _) => self.emit(call, is_discarded),
            (Some(Name::Component(Meaning::Function(index))), _) => {
                self.visit_arguments(&call.arguments);
                self.invoke(index, Some(&call.arguments), is_discarded, call.span);
            }
            (Some(Name::Global(name)), _) if builtins::function_result(name).is_some() => {
                self.visit_arguments(&call.arguments);
            }
            (None, Expression::StaticMemberExpression(method)) => self.method(call, method),
            _ => self.foreign_call(call),
        }
    }

    /// `arguments` is `None` where they are not known.
    pub(super) fn invoke(
        &mut self,
        index: usize,
        arguments: Option<&[Argument<'a>]>,
        is_discarded: bool,
        span: Span,
    ) {
        let summary = self.summary(index);
        let arguments = arguments.filter(|list| !list.iter().any(Argument::is_spread));
        for &(parameter, state) in &summary.stored {
            match arguments.map(|list| list.get(parameter).and_then(Argument::as_expression)) {
                Some(Some(value)) => self.store(state, value),
                Some(None) => self.store_value(state, Value::PRIMITIVE, span),
                None => self.store_value(state, Value::UNKNOWN, span),
            }
        }
        // It may return an assignment, whose value a setter does not give.
        if !is_discarded && summary.effects.writes & ALL_STATES != 0 {
            self.raise(Rule::StaleRead, span);
        }
        let ready_at = summary.effects.ready_at.max(self.plan.routines[index].ready_at);
        self.apply(&Effects { uses_instance: true, ready_at, ..summary.effects }, span);
    }

    fn method(&mut self, call: &CallExpression<'a>, method: &StaticMemberExpression<'a>) {
        let name = method.property.name.as_str();
        let kind = match self.name_of(&method.object) {
            Some(Name::Global(object)) if builtins::static_result(object, name).is_some() => {
                let takes_anything =
                    matches!(object, "Math" | "Number" | "String") || name == "isArray";
                self.frame().effects.may_throw |= !takes_anything;
                return self.arguments(call, if name == "from" { Some(1) } else { None });
            }
            Some(Name::Global("Object")) if name == "assign" => Method::Mutates,
            Some(Name::Global(_) | Name::Component(Meaning::Foreign)) => Method::Unknown,
            _ => builtins::method(name),
        };
        if kind == Method::Unknown {
            return self.foreign_call(call);
        }
        self.visit_expression(&call.callee);
        let object = self.value(&method.object).ty;
        let object = if method.optional { object.present() } else { object };
        self.frame().effects.may_throw |= builtins::method_result(object, name).is_none();
        let callback = match name {
            "replace" | "replaceAll" => call
                .arguments
                .get(1)
                .filter(|it| !it.is_expression() || it.to_expression().is_function())
                .map(|_| 1),
            _ => (kind == Method::Iterates || name == "sort").then_some(0),
        };
        self.arguments(call, callback);
        match kind {
            Method::Mutates if !self.is_fresh(&method.object) => {
                self.raise(Rule::Mutation, call.span)
            }
            Method::Dispatches => {
                self.unknown_call(call.span);
                self.apply(
                    &Effects { reads: ALL_STATES, writes: ALL_STATES, ..Effects::default() },
                    call.span,
                );
            }
            _ => {}
        }
    }

    /// `callback` is the index of the one that is called before the method returns.
    fn arguments(&mut self, call: &CallExpression<'a>, callback: Option<usize>) {
        for (index, argument) in call.arguments.iter().enumerate() {
            let Some(function) = argument.as_expression().filter(|_| callback == Some(index))
            else {
                self.visit_argument(argument);
                continue;
            };
            match self.name_of(function) {
                Some(Name::Global(name)) if builtins::function_result(name).is_some() => {}
                Some(Name::Component(Meaning::Function(index))) => {
                    self.invoke(index, None, false, function.span())
                }
                _ if function.get_inner_expression().is_function() => self.callback(function),
                _ => {
                    self.visit_expression(function);
                    self.unknown_call(function.span());
                }
            }
        }
    }

    fn foreign_call(&mut self, call: &CallExpression<'a>) {
        self.visit_expression(&call.callee);
        self.visit_arguments(&call.arguments);
        // It could change a constant, which all instances share once it has moved to the module.
        for argument in call.arguments.iter().filter_map(Argument::as_expression) {
            if let Some(Name::Component(Meaning::Constant(ty))) = self.name_of(argument)
                && !Value::from(ty).is_primitive
            {
                self.raise(Rule::Mutation, argument.span());
            }
        }
        self.unknown_call(call.span);
    }

    /// Code from outside runs here. It cannot reach the state.
    pub(super) fn unknown_call(&mut self, span: Span) {
        self.impure(Rule::ImpureRender, span);
        self.apply(&Effects { writes: OBJECTS, may_throw: true, ..Effects::default() }, span);
    }

    /// `emit('pick', id)` becomes `onPick?.(id)`, which skips its arguments without a listener.
    fn emit(&mut self, call: &CallExpression<'a>, is_discarded: bool) {
        let event = match call.arguments.first() {
            Some(Argument::StringLiteral(name))
                if is_discarded && call.callee.is_identifier_reference() =>
            {
                super::scope::callback_event(self.interface, &name.value)
            }
            _ => None,
        };
        let outer = self.frame().effects.impurity.take();
        self.visit_arguments(&call.arguments);
        let inner = std::mem::replace(&mut self.frame().effects.impurity, outer);
        let Some(event) = event.filter(|_| inner.is_none()) else {
            return self.raise(Rule::Events, call.span);
        };
        if self.is_in_script() {
            let rest = call.arguments.get(1).map_or(call.span.end - 1, |it| it.span().start);
            self.proof.emits.push((Span::new(call.span.start, rest), event));
        }
        self.frame().effects.uses_instance = true;
        self.unknown_call(call.span);
    }
}
