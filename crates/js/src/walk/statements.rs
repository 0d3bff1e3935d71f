//! Statements and declarations: the scopes that they open and the names that they declare.

use oxc_allocator::ArenaVec;
use oxc_ast::ast::*;
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::GetSpan;

use super::Walker;
use crate::erase::is_erased;
use crate::strict::is_restricted;
use crate::{Declared, ScopeKind};

impl<'a> Walker<'a> {
    #[inline]
    pub(super) fn statements(&mut self, statements: &ArenaVec<'a, Statement<'a>>) {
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
    #[inline]
    pub(super) fn statement(&mut self, statement: &Statement<'a>) {
        self.early_errors.needs_check |=
            statement.is_declaration() || statement.is_module_declaration();
        if is_erased(statement) {
            self.eraser.lone_statement(statement.span());
        } else {
            walk_js::walk_statement(self, statement);
        }
    }

    #[inline]
    pub(super) fn expression_statement(&mut self, it: &ExpressionStatement<'a>) {
        self.discarded = it.expression.without_parentheses().span();
        self.visit_expression(&it.expression);
    }

    #[inline]
    pub(super) fn for_of_statement(&mut self, it: &ForOfStatement<'a>) {
        self.analysis.is_async |= it.r#await && !self.in_function;
        self.scoped(ScopeKind::Block, |walker| walk_js::walk_for_of_statement(walker, it));
    }

    #[inline]
    pub(super) fn catch_clause(&mut self, it: &CatchClause<'a>) {
        self.scoped(ScopeKind::Block, |walker| {
            if let Some(parameter) = &it.param {
                walker.declare_pattern(&parameter.pattern, Declared::Parameter);
                walker.eraser.node(&parameter.type_annotation);
            }
            walker.visit_block_statement(&it.body);
        });
    }

    #[inline]
    pub(super) fn variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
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

    #[inline]
    pub(super) fn import_declaration(&mut self, it: &ImportDeclaration<'a>) {
        self.early_errors.needs_check |=
            it.specifiers.iter().flatten().any(|name| is_restricted(&name.local().name));
    }

    #[inline]
    pub(super) fn export_specifier(&mut self, it: &ExportSpecifier<'a>) {
        if it.export_kind.is_value() {
            self.visit_module_export_name(&it.local);
        }
    }

    #[inline]
    pub(super) fn ts_enum_declaration(&mut self, it: &TSEnumDeclaration<'a>) {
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

    #[inline]
    pub(super) fn ts_namespace_declaration(&mut self, it: &TSNamespaceDeclaration<'a>) {
        self.lower(it.span);
        self.scopes.declare(&it.id, Declared::Merging);
        self.scoped(ScopeKind::Function, |walker| {
            walker.visit_ts_namespace_declaration_body(&it.body)
        });
    }

    #[inline]
    pub(super) fn ts_import_equals_declaration(&mut self, it: &TSImportEqualsDeclaration<'a>) {
        self.lower(it.span);
        self.scopes.declare(&it.id, Declared::Merging);
        self.visit_ts_module_reference(&it.module_reference);
    }

    #[inline]
    pub(super) fn ts_export_assignment(&mut self, it: &TSExportAssignment<'a>) {
        self.lower(it.span);
        self.visit_expression(&it.expression);
    }
}
