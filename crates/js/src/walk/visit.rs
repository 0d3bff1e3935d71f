//! Hands each kind of node that matters to the method that knows it.

use oxc_allocator::ArenaVec;
use oxc_ast::AstKind;
use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_syntax::scope::ScopeFlags;

use super::Walker;
use crate::{ScopeKind, Usage};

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

    fn visit_statements(&mut self, it: &ArenaVec<'a, Statement<'a>>) {
        self.statements(it);
    }

    fn visit_statement(&mut self, it: &Statement<'a>) {
        self.statement(it);
    }

    fn visit_expression_statement(&mut self, it: &ExpressionStatement<'a>) {
        self.expression_statement(it);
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
        self.for_of_statement(it);
    }

    fn visit_switch_cases(&mut self, it: &ArenaVec<'a, SwitchCase<'a>>) {
        self.scoped(ScopeKind::Block, |walker| walk_js::walk_switch_cases(walker, it));
    }

    fn visit_catch_clause(&mut self, it: &CatchClause<'a>) {
        self.catch_clause(it);
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        self.variable_declaration(it);
    }

    fn visit_binding_identifier(&mut self, it: &BindingIdentifier<'a>) {
        self.scopes.declare(it, self.declaring);
    }

    fn visit_import_declaration(&mut self, it: &ImportDeclaration<'a>) {
        self.import_declaration(it);
    }

    fn visit_export_from_declaration(&mut self, _: &ExportFromDeclaration<'a>) {}

    fn visit_export_specifier(&mut self, it: &ExportSpecifier<'a>) {
        self.export_specifier(it);
    }

    fn visit_ts_enum_declaration(&mut self, it: &TSEnumDeclaration<'a>) {
        self.ts_enum_declaration(it);
    }

    fn visit_ts_namespace_declaration(&mut self, it: &TSNamespaceDeclaration<'a>) {
        self.ts_namespace_declaration(it);
    }

    fn visit_ts_import_equals_declaration(&mut self, it: &TSImportEqualsDeclaration<'a>) {
        self.ts_import_equals_declaration(it);
    }

    fn visit_ts_export_assignment(&mut self, it: &TSExportAssignment<'a>) {
        self.ts_export_assignment(it);
    }

    // Functions and classes

    fn visit_function(&mut self, it: &Function<'a>, _: ScopeFlags) {
        self.function(it);
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.arrow_function_expression(it);
    }

    fn visit_function_body(&mut self, it: &FunctionBody<'a>) {
        self.function_body(it);
    }

    fn visit_formal_parameter(&mut self, it: &FormalParameter<'a>) {
        self.formal_parameter(it);
    }

    fn visit_formal_parameter_rest(&mut self, it: &FormalParameterRest<'a>) {
        self.formal_parameter_rest(it);
    }

    fn visit_class(&mut self, it: &Class<'a>) {
        self.class(it);
    }

    fn visit_class_element(&mut self, it: &ClassElement<'a>) {
        self.class_element(it);
    }

    fn visit_static_block(&mut self, it: &StaticBlock<'a>) {
        self.scoped(ScopeKind::Function, |walker| walker.visit_statements(&it.body));
    }

    fn visit_decorator(&mut self, it: &Decorator<'a>) {
        self.decorator(it);
    }

    // Expressions

    fn visit_expression(&mut self, it: &Expression<'a>) {
        self.expression(it);
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.scopes.reference(it, Usage::Read);
    }

    fn visit_object_property(&mut self, it: &ObjectProperty<'a>) {
        self.object_property(it);
    }

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        self.simple_assignment_target(it);
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        self.assignment_expression(it);
    }

    fn visit_update_expression(&mut self, it: &UpdateExpression<'a>) {
        self.update_expression(it);
    }

    fn visit_assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.assignment_target_property_identifier(it);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.call_expression(it);
    }

    fn visit_new_expression(&mut self, it: &NewExpression<'a>) {
        self.new_expression(it);
    }

    fn visit_tagged_template_expression(&mut self, it: &TaggedTemplateExpression<'a>) {
        self.tagged_template_expression(it);
    }

    fn visit_await_expression(&mut self, it: &AwaitExpression<'a>) {
        self.await_expression(it);
    }

    fn visit_ts_as_expression(&mut self, it: &TSAsExpression<'a>) {
        self.ts_as_expression(it);
    }

    fn visit_ts_satisfies_expression(&mut self, it: &TSSatisfiesExpression<'a>) {
        self.ts_satisfies_expression(it);
    }

    fn visit_ts_non_null_expression(&mut self, it: &TSNonNullExpression<'a>) {
        self.ts_non_null_expression(it);
    }

    fn visit_ts_instantiation_expression(&mut self, it: &TSInstantiationExpression<'a>) {
        self.ts_instantiation_expression(it);
    }

    fn visit_ts_type_assertion(&mut self, it: &TSTypeAssertion<'a>) {
        self.ts_type_assertion(it);
    }

    fn visit_jsx_opening_element(&mut self, it: &JSXOpeningElement<'a>) {
        self.jsx_opening_element(it);
    }

    fn visit_jsx_opening_fragment(&mut self, _: &JSXOpeningFragment) {
        self.analysis.has_jsx = true;
    }

    fn visit_jsx_element_name(&mut self, it: &JSXElementName<'a>) {
        self.jsx_element_name(it);
    }
}
