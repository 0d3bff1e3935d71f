//! Expressions: how each uses the names in it.

use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::GetSpan;

use super::Walker;
use crate::guard::MAX_CHAIN;
use crate::{Await, Usage};

impl<'a> Walker<'a> {
    #[inline]
    pub(super) fn expression(&mut self, it: &Expression<'a>) {
        if self.depth == MAX_CHAIN {
            self.analysis.too_deep.get_or_insert(it.span());
            return;
        }
        self.depth += 1;
        walk_js::walk_expression(self, it);
        self.depth -= 1;
    }

    #[inline]
    pub(super) fn object_property(&mut self, it: &ObjectProperty<'a>) {
        match &it.value {
            Expression::Identifier(id) if it.shorthand => {
                self.scopes.reference(id, Usage::Shorthand)
            }
            _ => walk_js::walk_object_property(self, it),
        }
    }

    #[inline]
    pub(super) fn simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        match it {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(id) => {
                self.scopes.reference(id, Usage::Destructured)
            }
            _ => walk_js::walk_simple_assignment_target(self, it),
        }
    }

    #[inline]
    pub(super) fn assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        match &it.left {
            AssignmentTarget::AssignmentTargetIdentifier(id) => {
                self.scopes.reference(id, Usage::Assigned)
            }
            target => self.visit_assignment_target(target),
        }
        self.visit_expression(&it.right);
    }

    #[inline]
    pub(super) fn update_expression(&mut self, it: &UpdateExpression<'a>) {
        match &it.argument {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(id) => {
                self.scopes.reference(id, Usage::Assigned)
            }
            target => self.visit_simple_assignment_target(target),
        }
    }

    #[inline]
    pub(super) fn assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.scopes.reference(&it.binding, Usage::AssignedShorthand);
        if let Some(init) = &it.init {
            self.visit_expression(init);
        }
    }

    #[inline]
    pub(super) fn call_expression(&mut self, it: &CallExpression<'a>) {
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

    #[inline]
    pub(super) fn new_expression(&mut self, it: &NewExpression<'a>) {
        self.visit_expression(&it.callee);
        self.eraser.node(&it.type_arguments);
        self.visit_arguments(&it.arguments);
    }

    #[inline]
    pub(super) fn tagged_template_expression(&mut self, it: &TaggedTemplateExpression<'a>) {
        self.visit_expression(&it.tag);
        self.eraser.node(&it.type_arguments);
        self.visit_template_literal(&it.quasi);
    }

    #[inline]
    pub(super) fn await_expression(&mut self, it: &AwaitExpression<'a>) {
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

    #[inline]
    pub(super) fn ts_as_expression(&mut self, it: &TSAsExpression<'a>) {
        self.visit_expression(&it.expression);
        self.eraser.suffix(&it.expression, it.span);
    }

    #[inline]
    pub(super) fn ts_satisfies_expression(&mut self, it: &TSSatisfiesExpression<'a>) {
        self.visit_expression(&it.expression);
        self.eraser.suffix(&it.expression, it.span);
    }

    #[inline]
    pub(super) fn ts_non_null_expression(&mut self, it: &TSNonNullExpression<'a>) {
        self.visit_expression(&it.expression);
        self.eraser.suffix(&it.expression, it.span);
    }

    #[inline]
    pub(super) fn ts_instantiation_expression(&mut self, it: &TSInstantiationExpression<'a>) {
        self.visit_expression(&it.expression);
        self.eraser.suffix(&it.expression, it.span);
    }

    #[inline]
    pub(super) fn ts_type_assertion(&mut self, it: &TSTypeAssertion<'a>) {
        self.eraser.assertion(it);
        self.visit_expression(&it.expression);
    }

    #[inline]
    pub(super) fn jsx_opening_element(&mut self, it: &JSXOpeningElement<'a>) {
        self.analysis.has_jsx = true;
        self.eraser.node(&it.type_arguments);
        walk_js::walk_jsx_opening_element(self, it);
    }

    #[inline]
    pub(super) fn jsx_element_name(&mut self, it: &JSXElementName<'a>) {
        if let Some(id) = it.get_identifier() {
            self.scopes.reference(id, Usage::Tag);
        }
    }
}
