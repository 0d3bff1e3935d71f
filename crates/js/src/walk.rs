//! The one walk: it tells [`Scopes`] of names and [`Eraser`] of types, in source order, and never
//! enters a type.

use oxc_allocator::ArenaVec;
use oxc_ast::AstKind;
use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::{GetSpan, Span};
use oxc_syntax::scope::ScopeFlags;

use crate::erase::{Eraser, is_erased, is_erased_member};
use crate::guard::MAX_CHAIN;
use crate::strict::{EarlyErrorFilter, is_restricted};
use crate::{Await, Declared, ScopeAnalysis, ScopeKind, Scopes, Usage};

pub(crate) struct Walker<'a> {
    pub scopes: Scopes<'a>,
    pub eraser: Eraser<'a>,
    pub early_errors: EarlyErrorFilter,
    /// Filled in as the walk goes, but for the edits and the references.
    pub analysis: ScopeAnalysis<'a>,
    /// What the binding identifiers that come next declare.
    declaring: Declared,
    depth: u32,
    in_function: bool,
    /// The start of the latest statement that follows another, and the latest expression whose
    /// value is discarded.
    following_statement: Option<u32>,
    discarded: Span,
}

impl<'a> Walker<'a> {
    pub fn new(analysis: ScopeAnalysis<'a>, eraser: Eraser<'a>, scopes: Scopes<'a>) -> Self {
        Self {
            scopes,
            eraser,
            early_errors: EarlyErrorFilter::default(),
            analysis,
            declaring: Declared::Repeatable,
            depth: 0,
            in_function: false,
            following_statement: None,
            discarded: Span::empty(0),
        }
    }

    pub fn scoped(&mut self, kind: ScopeKind, walk: impl FnOnce(&mut Self)) {
        self.scopes.enter(kind);
        walk(self);
        self.scopes.leave();
    }

    fn function_scoped(&mut self, walk: impl FnOnce(&mut Self)) {
        let in_function = std::mem::replace(&mut self.in_function, true);
        let outer = (
            std::mem::take(&mut self.early_errors.loops),
            std::mem::take(&mut self.early_errors.switches),
        );
        self.scoped(ScopeKind::Block, walk);
        (self.early_errors.loops, self.early_errors.switches) = outer;
        self.in_function = in_function;
    }

    fn declare_pattern(&mut self, pattern: &BindingPattern<'a>, kind: Declared) {
        let outer = std::mem::replace(&mut self.declaring, kind);
        self.visit_binding_pattern(pattern);
        self.declaring = outer;
    }

    fn lower(&mut self, span: Span) {
        self.analysis.needs_lowering.get_or_insert(span);
    }
}

impl<'a> VisitJs<'a> for Walker<'a> {
    #[inline(always)]
    fn enter_node(&mut self, node: AstKind<'a>) {
        self.early_errors.enter(node);
        self.eraser.respell(node);
    }

    #[inline(always)]
    fn leave_node(&mut self, node: AstKind<'a>) {
        self.early_errors.leave(node);
    }

    // Statements and declarations

    fn visit_statements(&mut self, statements: &ArenaVec<'a, Statement<'a>>) {
        let mut previous = None;
        for statement in statements {
            let span = statement.span();
            self.early_errors.needs_check |=
                statement.is_module_declaration() && self.scopes.depth() > 1;
            if is_erased(statement) {
                self.eraser.statement(span);
                continue;
            }
            if let Some(previous) = previous.replace(span) {
                self.eraser.separate(previous, span);
                self.following_statement = Some(span.start);
            }
            walk_js::walk_statement(self, statement);
        }
    }

    /// Reached only for a statement outside a list, such as the body of an `if`.
    fn visit_statement(&mut self, statement: &Statement<'a>) {
        self.early_errors.needs_check |=
            statement.is_declaration() || statement.is_module_declaration();
        if is_erased(statement) {
            self.eraser.lone_statement(statement.span());
        } else {
            walk_js::walk_statement(self, statement);
        }
    }

    fn visit_expression_statement(&mut self, it: &ExpressionStatement<'a>) {
        self.discarded = it.expression.without_parentheses().span();
        self.visit_expression(&it.expression);
    }

    fn visit_block_statement(&mut self, it: &BlockStatement<'a>) {
        self.scoped(ScopeKind::Block, |walker| walker.visit_statements(&it.body));
    }

    fn visit_for_statement(&mut self, it: &ForStatement<'a>) {
        self.scoped(ScopeKind::Block, |walker| walk_js::walk_for_statement(walker, it));
    }

    fn visit_for_in_statement(&mut self, it: &ForInStatement<'a>) {
        self.scoped(ScopeKind::Block, |walker| walk_js::walk_for_in_statement(walker, it));
    }

    fn visit_for_of_statement(&mut self, it: &ForOfStatement<'a>) {
        self.analysis.is_async |= it.r#await && !self.in_function;
        self.scoped(ScopeKind::Block, |walker| walk_js::walk_for_of_statement(walker, it));
    }

    fn visit_switch_cases(&mut self, it: &ArenaVec<'a, SwitchCase<'a>>) {
        self.scoped(ScopeKind::Block, |walker| walk_js::walk_switch_cases(walker, it));
    }

    fn visit_catch_clause(&mut self, it: &CatchClause<'a>) {
        self.scoped(ScopeKind::Block, |walker| {
            if let Some(parameter) = &it.param {
                walker.declare_pattern(&parameter.pattern, Declared::Parameter);
                walker.eraser.node(&parameter.type_annotation);
            }
            walker.visit_block_statement(&it.body);
        });
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        self.analysis.is_async |= it.kind.is_await() && !self.in_function;
        let kind = if it.kind.is_var() { Declared::Var } else { Declared::Lexical };
        for declarator in &it.declarations {
            self.declare_pattern(&declarator.id, kind);
            self.eraser.annotation(
                declarator.id.span().end,
                declarator.definite,
                &declarator.type_annotation,
            );
            if let Some(init) = &declarator.init {
                self.visit_expression(init);
            }
        }
    }

    fn visit_binding_identifier(&mut self, it: &BindingIdentifier<'a>) {
        self.scopes.declare(it, self.declaring);
    }

    fn visit_import_declaration(&mut self, it: &ImportDeclaration<'a>) {
        self.early_errors.needs_check |=
            it.specifiers.iter().flatten().any(|name| is_restricted(&name.local().name));
    }

    fn visit_export_from_declaration(&mut self, _: &ExportFromDeclaration<'a>) {}

    fn visit_export_specifier(&mut self, it: &ExportSpecifier<'a>) {
        if it.export_kind.is_value() {
            self.visit_module_export_name(&it.local);
        }
    }

    fn visit_ts_enum_declaration(&mut self, it: &TSEnumDeclaration<'a>) {
        self.lower(it.span);
        self.scopes.declare(&it.id, Declared::Repeatable);
        self.scoped(ScopeKind::Block, |walker| {
            for member in &it.body.members {
                walker.scopes.declare_name(
                    member.id.static_name().into(),
                    member.span,
                    Declared::Merging,
                );
            }
            // The members are lowered into a function that is not async, wherever the enum stands.
            let (outside, in_function) =
                (walker.analysis.awaits.len(), std::mem::take(&mut walker.in_function));
            walker.visit_ts_enum_body(&it.body);
            walker.in_function = in_function;
            walker
                .analysis
                .enum_awaits
                .extend(walker.analysis.awaits.drain(outside..).map(|found| found.span));
        });
    }

    fn visit_ts_namespace_declaration(&mut self, it: &TSNamespaceDeclaration<'a>) {
        self.lower(it.span);
        self.scopes.declare(&it.id, Declared::Merging);
        self.scoped(ScopeKind::Function, |walker| {
            walker.visit_ts_namespace_declaration_body(&it.body)
        });
    }

    fn visit_ts_import_equals_declaration(&mut self, it: &TSImportEqualsDeclaration<'a>) {
        self.lower(it.span);
        self.scopes.declare(&it.id, Declared::Merging);
        self.visit_ts_module_reference(&it.module_reference);
    }

    fn visit_ts_export_assignment(&mut self, it: &TSExportAssignment<'a>) {
        self.lower(it.span);
        self.visit_expression(&it.expression);
    }

    // Functions and classes

    fn visit_function(&mut self, it: &Function<'a>, _: ScopeFlags) {
        if let Some(id) = it.id.as_ref().filter(|_| it.is_declaration()) {
            self.scopes.declare(id, Declared::Repeatable);
        }
        self.function_scoped(|walker| {
            if let Some(id) = it.id.as_ref().filter(|_| it.is_expression()) {
                walker.scopes.declare(id, Declared::Merging);
            }
            walker.eraser.node(&it.type_parameters);
            walker.eraser.this_parameter(&it.this_param);
            walker.visit_formal_parameters(&it.params);
            walker.eraser.annotation(it.params.span.end, false, &it.return_type);
            if let Some(body) = &it.body {
                walker.visit_function_body(body);
            }
        });
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.function_scoped(|walker| {
            walker.eraser.arrow_type_parameters(it);
            walker.visit_formal_parameters(&it.params);
            walker.eraser.annotation(it.params.span.end, false, &it.return_type);
            walker.visit_arrow_function_body(&it.body);
        });
    }

    /// A scope of its own, because the default values of parameters cannot see its declarations.
    fn visit_function_body(&mut self, it: &FunctionBody<'a>) {
        self.scoped(ScopeKind::Function, |walker| walker.visit_statements(&it.statements));
    }

    fn visit_formal_parameter(&mut self, it: &FormalParameter<'a>) {
        if it.has_modifier() {
            self.lower(it.span);
        }
        if let Some(decorator) = it.decorators.first() {
            self.analysis.parameter_decorator.get_or_insert(decorator.span);
        }
        self.visit_decorators(&it.decorators);
        self.declare_pattern(&it.pattern, Declared::Parameter);
        self.eraser.annotation(it.pattern.span().end, it.optional, &it.type_annotation);
        if let Some(initializer) = &it.initializer {
            self.visit_expression(initializer);
        }
    }

    fn visit_formal_parameter_rest(&mut self, it: &FormalParameterRest<'a>) {
        self.visit_decorators(&it.decorators);
        self.declare_pattern(&it.rest.argument, Declared::Parameter);
        self.eraser.node(&it.type_annotation);
    }

    fn visit_class(&mut self, it: &Class<'a>) {
        self.visit_decorators(&it.decorators);
        if let Some(id) = it.id.as_ref().filter(|_| it.is_declaration()) {
            self.scopes.declare(id, Declared::Lexical);
        }
        self.scoped(ScopeKind::Block, |walker| {
            if let Some(id) = it.id.as_ref().filter(|_| it.is_expression()) {
                walker.scopes.declare(id, Declared::Lexical);
            }
            if let Some(heritage) = &it.heritage {
                walker.visit_expression(&heritage.expression);
            }
            walker.eraser.class_header(it);
            walker.visit_class_body(&it.body);
        });
    }

    fn visit_class_element(&mut self, it: &ClassElement<'a>) {
        if is_erased_member(it) {
            return self.eraser.remove(it.span());
        }
        if let ClassElement::PropertyDefinition(field) = it {
            self.analysis.has_class_fields = true;
            self.analysis.field_decorator =
                self.analysis.field_decorator.or(field.decorators.first().map(|first| first.span));
            if field.declare {
                self.lower(field.span);
            }
        }
        self.eraser.member(it);
        walk_js::walk_class_element(self, it);
    }

    fn visit_static_block(&mut self, it: &StaticBlock<'a>) {
        self.scoped(ScopeKind::Function, |walker| walker.visit_statements(&it.body));
    }

    fn visit_decorator(&mut self, it: &Decorator<'a>) {
        self.analysis.has_decorators = true;
        self.visit_expression(&it.expression);
    }

    // Expressions

    fn visit_expression(&mut self, it: &Expression<'a>) {
        if self.depth == MAX_CHAIN {
            self.analysis.too_deep.get_or_insert(it.span());
            return;
        }
        self.depth += 1;
        walk_js::walk_expression(self, it);
        self.depth -= 1;
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.scopes.reference(it, Usage::Read);
    }

    fn visit_object_property(&mut self, it: &ObjectProperty<'a>) {
        match &it.value {
            Expression::Identifier(id) if it.shorthand => {
                self.scopes.reference(id, Usage::Shorthand)
            }
            _ => walk_js::walk_object_property(self, it),
        }
    }

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        match it {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(id) => {
                self.scopes.reference(id, Usage::Destructured)
            }
            _ => walk_js::walk_simple_assignment_target(self, it),
        }
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        match &it.left {
            AssignmentTarget::AssignmentTargetIdentifier(id) => {
                self.scopes.reference(id, Usage::Assigned)
            }
            target => self.visit_assignment_target(target),
        }
        self.visit_expression(&it.right);
    }

    fn visit_update_expression(&mut self, it: &UpdateExpression<'a>) {
        match &it.argument {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(id) => {
                self.scopes.reference(id, Usage::Assigned)
            }
            target => self.visit_simple_assignment_target(target),
        }
    }

    fn visit_assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.scopes.reference(&it.binding, Usage::AssignedShorthand);
        if let Some(init) = &it.init {
            self.visit_expression(init);
        }
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.visit_expression(&it.callee);
        self.eraser.node(&it.type_arguments);
        let first = it
            .arguments
            .first()
            .and_then(Argument::as_expression)
            .map(Expression::get_inner_expression);
        let passes_name = matches!(
            (&it.callee, first),
            (Expression::Identifier(_), Some(Expression::Identifier(_)))
        );
        for (index, argument) in it.arguments.iter().enumerate() {
            self.visit_argument(argument);
            if passes_name && index == 0 {
                self.scopes.amend(Usage::FirstArgument);
            }
        }
    }

    fn visit_new_expression(&mut self, it: &NewExpression<'a>) {
        self.visit_expression(&it.callee);
        self.eraser.node(&it.type_arguments);
        self.visit_arguments(&it.arguments);
    }

    fn visit_tagged_template_expression(&mut self, it: &TaggedTemplateExpression<'a>) {
        self.visit_expression(&it.tag);
        self.eraser.node(&it.type_arguments);
        self.visit_template_literal(&it.quasi);
    }

    fn visit_await_expression(&mut self, it: &AwaitExpression<'a>) {
        if !self.in_function {
            self.analysis.is_async = true;
            self.analysis.awaits.push(Await {
                span: it.span,
                argument: it.argument.span(),
                is_statement: self.discarded == it.span,
                follows_statement: self.following_statement == Some(it.span.start),
            });
        }
        self.visit_expression(&it.argument);
    }

    fn visit_ts_as_expression(&mut self, it: &TSAsExpression<'a>) {
        self.visit_expression(&it.expression);
        self.eraser.suffix(&it.expression, it.span);
    }

    fn visit_ts_satisfies_expression(&mut self, it: &TSSatisfiesExpression<'a>) {
        self.visit_expression(&it.expression);
        self.eraser.suffix(&it.expression, it.span);
    }

    fn visit_ts_non_null_expression(&mut self, it: &TSNonNullExpression<'a>) {
        self.visit_expression(&it.expression);
        self.eraser.suffix(&it.expression, it.span);
    }

    fn visit_ts_instantiation_expression(&mut self, it: &TSInstantiationExpression<'a>) {
        self.visit_expression(&it.expression);
        self.eraser.suffix(&it.expression, it.span);
    }

    fn visit_ts_type_assertion(&mut self, it: &TSTypeAssertion<'a>) {
        self.eraser.assertion(it);
        self.visit_expression(&it.expression);
    }

    fn visit_jsx_opening_element(&mut self, it: &JSXOpeningElement<'a>) {
        self.analysis.has_jsx = true;
        self.eraser.node(&it.type_arguments);
        walk_js::walk_jsx_opening_element(self, it);
    }

    fn visit_jsx_opening_fragment(&mut self, _: &JSXOpeningFragment) {
        self.analysis.has_jsx = true;
    }

    fn visit_jsx_element_name(&mut self, it: &JSXElementName<'a>) {
        if let Some(id) = it.get_identifier() {
            self.scopes.reference(id, Usage::Tag);
        }
    }
}
