//! Follows code in the order in which it runs, and gathers its effects.

use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::Span;
use oxc_syntax::scope::ScopeFlags;

use super::builtins;
use super::effects::{ALL_STATES, Effects, OBJECTS};
use super::plan::Meaning;
use super::proof::Prover;
use super::resolve::{Local, Name};
use super::rules::Rule;
use super::values::Value;

impl<'a> Prover<'_, 'a> {
    /// Adds what some code does at the place that the walk has reached.
    pub(super) fn apply(&mut self, effects: &Effects, span: Span) {
        let frame = self.frame();
        let (written, repeats) = (frame.written, frame.repetitions > 0);
        frame.effects.add(effects);
        frame.written |= effects.writes;
        self.proof.queued |= effects.updates & written;
        if effects.reads & written != 0 || repeats && effects.writes & ALL_STATES != 0 {
            self.raise(Rule::StaleRead, span);
        }
    }

    pub(super) fn impure(&mut self, rule: Rule, span: Span) {
        let span = self.locate(span);
        self.frame().effects.impurity.get_or_insert((rule, span));
    }

    pub(super) fn read(&mut self, name: Name<'a>, span: Span) {
        let mut effects = Effects { uses_instance: true, ..Effects::default() };
        match name {
            Name::Local(_) | Name::Component(Meaning::Constant(_)) => return,
            Name::Global(name) if builtins::is_constant_global(name) => return,
            Name::Global(_) => return self.impure(Rule::ImpureRender, span),
            Name::Component(Meaning::Foreign) => return self.impure(Rule::ImportedValue, span),
            Name::Component(Meaning::Instance) => return self.raise(Rule::Instance, span),
            Name::Component(Meaning::Props) => return self.raise(Rule::Props, span),
            Name::Component(Meaning::Emit) => return self.raise(Rule::Events, span),
            Name::Component(Meaning::Function(_)) => return self.raise(Rule::Closure, span),
            Name::Component(Meaning::Prop(index)) => {
                effects.looks_into_objects = !Value::from(self.props[index].ty).is_primitive;
                if self.is_in_script() {
                    self.proof.used_props.insert(index);
                }
            }
            Name::Component(Meaning::State(index)) => {
                effects.reads = 1 << index;
                effects.ready_at = self.plan.states[index].call.span.end;
            }
            Name::Component(Meaning::Computed(index)) => {
                let getter = self.summary(index).effects;
                effects.reads = getter.reads | if getter.looks_into_objects { OBJECTS } else { 0 };
                effects.looks_into_objects = getter.looks_into_objects;
                effects.ready_at = self.plan.routines[index].ready_at;
            }
        }
        self.apply(&effects, span);
    }

    /// An expression whose value nothing uses. Only there can a setter stand for an assignment.
    pub(super) fn discarded(&mut self, expression: &Expression<'a>) {
        match expression.without_parentheses() {
            Expression::AssignmentExpression(it) => self.assignment(it, true),
            Expression::UpdateExpression(it) => self.update(it, true),
            Expression::CallExpression(it) => self.call(it, true),
            Expression::SequenceExpression(it) => {
                it.expressions.iter().for_each(|it| self.discarded(it))
            }
            Expression::LogicalExpression(it) => {
                self.visit_expression(&it.left);
                self.discarded(&it.right);
            }
            Expression::ConditionalExpression(it) => {
                self.visit_expression(&it.test);
                let before = self.frame().written;
                self.discarded(&it.consequent);
                let after = std::mem::replace(&mut self.frame().written, before);
                self.discarded(&it.alternate);
                self.frame().written |= after;
            }
            other => self.visit_expression(other),
        }
    }

    /// A write may stand here too, since the result of a function that writes must not be used.
    pub(super) fn returned(&mut self, value: &Expression<'a>) {
        self.discarded(value);
        let value = self.value(value);
        self.add_result(value);
    }

    pub(super) fn add_result(&mut self, value: Value<'a>) {
        let frame = self.frame();
        if frame.callbacks == 0 {
            frame.result = Some(frame.result.map_or(value, |known| known.or(value)));
        }
    }

    /// Walks a function that runs here and now, any number of times.
    pub(super) fn callback(&mut self, function: &Expression<'a>) {
        self.frame().callbacks += 1;
        self.repeated(|prover| prover.function_body(function));
        self.frame().callbacks -= 1;
    }

    pub(super) fn function_body(&mut self, function: &Expression<'a>) {
        match function.get_inner_expression() {
            Expression::ArrowFunctionExpression(it) if !it.r#async => {
                self.visit_formal_parameters(&it.params);
                match it.get_expression() {
                    Some(value) => self.discarded(value),
                    None => self.visit_arrow_function_body(&it.body),
                }
            }
            Expression::FunctionExpression(it) if !it.r#async && !it.generator => {
                walk_js::walk_function(self, it, ScopeFlags::Function);
            }
            other => self.visit_expression(other),
        }
    }

    fn repeated(&mut self, walk: impl FnOnce(&mut Self)) {
        self.frame().repetitions += 1;
        walk(self);
        self.frame().repetitions -= 1;
    }

    /// A function that may run at any time, which is harmless if it needs nothing of this render.
    fn closure(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        let location = self.frame().location;
        if self.run(location, walk).effects.uses_instance {
            self.raise(Rule::Closure, span);
        }
    }

    fn member_of(&mut self, object: &Expression<'a>, is_optional: bool) {
        self.visit_expression(object);
        if !is_optional && !self.value(object).is_present() {
            self.frame().effects.may_throw = true;
        }
    }

    /// Whether it is an array or an object that nothing outside the function has.
    pub(super) fn is_fresh(&mut self, value: &Expression<'a>) -> bool {
        match value.get_inner_expression() {
            Expression::ArrayExpression(_)
            | Expression::ObjectExpression(_)
            | Expression::NewExpression(_) => true,
            Expression::Identifier(id) => self.resolve(id) == Name::Local(Local::Fresh),
            Expression::CallExpression(call) => match &call.callee {
                Expression::StaticMemberExpression(method) => match method.property.name.as_str() {
                    "sort" | "reverse" => self.is_fresh(&method.object),
                    name => builtins::returns_new_array(name),
                },
                _ => false,
            },
            _ => false,
        }
    }
}

fn always_returns(statement: &Statement<'_>) -> bool {
    match statement {
        Statement::ReturnStatement(_) => true,
        // A `break` before it would leave the block in another way.
        Statement::BlockStatement(block) => {
            block.body.split_last().is_some_and(|(last, earlier)| {
                always_returns(last)
                    && earlier.iter().all(|it| matches!(it, Statement::ExpressionStatement(_)))
            })
        }
        _ => false,
    }
}

impl<'a> VisitJs<'a> for Prover<'_, 'a> {
    fn visit_statement(&mut self, it: &Statement<'a>) {
        match it {
            Statement::ExpressionStatement(it) => self.discarded(&it.expression),
            Statement::ReturnStatement(it) => match &it.argument {
                Some(value) => self.returned(value),
                None => self.add_result(Value::PRIMITIVE),
            },
            Statement::ThrowStatement(throw) => {
                self.frame().effects.may_throw = true;
                self.visit_expression(&throw.argument);
            }
            // A `finally` runs after a `return`, so the walk cannot leave any write behind.
            Statement::TryStatement(_) => {
                self.repeated(|prover| walk_js::walk_statement(prover, it))
            }
            _ if it.is_iteration_statement() => {
                self.frame().effects.may_throw = true;
                self.repeated(|prover| walk_js::walk_statement(prover, it));
            }
            _ => walk_js::walk_statement(self, it),
        }
    }

    fn visit_if_statement(&mut self, it: &IfStatement<'a>) {
        self.visit_expression(&it.test);
        let (before, mut after) = (self.frame().written, 0);
        for branch in [Some(&it.consequent), it.alternate.as_ref()].into_iter().flatten() {
            self.frame().written = before;
            self.visit_statement(branch);
            if !always_returns(branch) {
                after |= self.frame().written;
            }
        }
        self.frame().written = before | after;
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        for declarator in &it.declarations {
            let name = declarator.id.get_identifier_name().map(|name| name.as_str());
            let is_first = name.is_some_and(|name| !self.frame().locals.contains_key(name));
            self.visit_variable_declarator(declarator);
            self.frame().effects.may_throw |= name.is_none();
            if let (Some(name), Some(value), true) =
                (name, &declarator.init, is_first && it.kind.is_const())
            {
                let local = if self.is_fresh(value) {
                    Local::Fresh
                } else {
                    Local::Constant(self.value(value))
                };
                self.frame().locals.insert(name, local);
            }
        }
    }

    fn visit_binding_identifier(&mut self, it: &BindingIdentifier<'a>) {
        self.frame().locals.insert(it.name.as_str(), Local::Unknown);
        if !self.is_in_script() {
            self.proof.template_locals.insert(it.name.as_str());
        }
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        match self.resolve(it) {
            Name::Component(Meaning::State(_) | Meaning::Computed(_)) if self.is_in_script() => {
                self.raise(Rule::Instance, it.span);
            }
            name => self.read(name, it.span),
        }
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        let Some(meaning) = self.member_meaning(it) else {
            return self.member_of(&it.object, it.optional);
        };
        match (meaning, &it.object, self.is_in_script()) {
            (_, _, false) => {}
            (Meaning::Prop(index), ..) => self.proof.prop_reads.push((it.span, index)),
            (_, Expression::Identifier(id), _) => {
                self.proof.ref_reads.push((it.span, id.name.as_str()))
            }
            _ => {}
        }
        self.read(Name::Component(meaning), it.span);
    }

    fn visit_computed_member_expression(&mut self, it: &ComputedMemberExpression<'a>) {
        self.member_of(&it.object, it.optional);
        self.visit_expression(&it.expression);
    }

    fn visit_array_expression(&mut self, it: &ArrayExpression<'a>) {
        for element in &it.elements {
            match element {
                ArrayExpressionElement::SpreadElement(spread) => {
                    self.member_of(&spread.argument, false)
                }
                _ => self.visit_array_expression_element(element),
            }
        }
    }

    fn visit_binary_expression(&mut self, it: &BinaryExpression<'a>) {
        self.frame().effects.may_throw |= it.operator.is_relational();
        walk_js::walk_binary_expression(self, it);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.call(it, false);
    }

    fn visit_new_expression(&mut self, it: &NewExpression<'a>) {
        // `new Date()` is the time of the render.
        let is_pure = match self.name_of(&it.callee) {
            Some(Name::Global("Date")) => !it.arguments.is_empty(),
            Some(Name::Global(name)) => matches!(name, "Array" | "Map" | "Set"),
            _ => false,
        };
        walk_js::walk_new_expression(self, it);
        if !is_pure {
            self.unknown_call(it.span);
        }
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        self.assignment(it, false);
    }

    fn visit_update_expression(&mut self, it: &UpdateExpression<'a>) {
        self.update(it, false);
    }

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        self.other_target(it);
    }

    fn visit_assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.raise(Rule::Mutation, it.span);
    }

    fn visit_unary_expression(&mut self, it: &UnaryExpression<'a>) {
        if it.operator.is_delete() {
            self.raise(Rule::Mutation, it.span);
        }
        self.visit_expression(&it.argument);
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.closure(it.span, |prover| {
            prover.visit_formal_parameters(&it.params);
            match it.get_expression() {
                Some(value) => prover.discarded(value),
                None => prover.visit_arrow_function_body(&it.body),
            }
        });
    }

    fn visit_function(&mut self, it: &Function<'a>, flags: ScopeFlags) {
        self.closure(it.span, |prover| walk_js::walk_function(prover, it, flags));
    }

    fn visit_class(&mut self, it: &Class<'a>) {
        self.raise(Rule::Closure, it.span);
    }

    fn visit_this_expression(&mut self, it: &ThisExpression) {
        self.raise(Rule::Instance, it.span);
    }

    fn visit_jsx_element(&mut self, it: &JSXElement<'a>) {
        self.raise(Rule::Instance, it.span);
    }

    fn visit_jsx_fragment(&mut self, it: &JSXFragment<'a>) {
        self.raise(Rule::Instance, it.span);
    }

    fn visit_tagged_template_expression(&mut self, it: &TaggedTemplateExpression<'a>) {
        walk_js::walk_tagged_template_expression(self, it);
        self.unknown_call(it.span);
    }

    fn visit_import_expression(&mut self, it: &ImportExpression<'a>) {
        walk_js::walk_import_expression(self, it);
        self.impure(Rule::ImpureRender, it.span);
    }

    /// With `g` or `y` it remembers where it stopped, so instances must not share it.
    fn visit_reg_exp_literal(&mut self, it: &RegExpLiteral<'a>) {
        if it.regex.flags.intersects(RegExpFlags::G | RegExpFlags::Y) {
            self.frame().effects.uses_instance = true;
        }
    }
}
