//! Functions and classes.

use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::GetSpan;

use super::Walker;
use crate::erase::is_erased_member;
use crate::{Declared, ScopeKind};

impl<'a> Walker<'a> {
    #[inline]
    pub(super) fn function(&mut self, it: &Function<'a>) {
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

    #[inline]
    pub(super) fn arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.function_scoped(|walker| {
            walker.eraser.arrow_type_parameters(it);
            walker.visit_formal_parameters(&it.params);
            walker.eraser.annotation(it.params.span.end, false, &it.return_type);
            walker.visit_arrow_function_body(&it.body);
        });
    }

    /// A scope of its own, because the default values of parameters cannot see its declarations.
    #[inline]
    pub(super) fn function_body(&mut self, it: &FunctionBody<'a>) {
        self.scoped(ScopeKind::Function, |walker| walker.visit_statements(&it.statements));
    }

    #[inline]
    pub(super) fn formal_parameter(&mut self, it: &FormalParameter<'a>) {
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

    #[inline]
    pub(super) fn formal_parameter_rest(&mut self, it: &FormalParameterRest<'a>) {
        self.visit_decorators(&it.decorators);
        self.declare_pattern(&it.rest.argument, Declared::Parameter);
        self.eraser.node(&it.type_annotation);
    }

    #[inline]
    pub(super) fn class(&mut self, it: &Class<'a>) {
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

    #[inline]
    pub(super) fn class_element(&mut self, it: &ClassElement<'a>) {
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

    #[inline]
    pub(super) fn decorator(&mut self, it: &Decorator<'a>) {
        self.analysis.has_decorators = true;
        self.visit_expression(&it.expression);
    }
}
