use oxc_ast::ast::{
    Declaration, ExportDefaultDeclarationKind, Statement, TSNamespaceDeclaration,
    TSNamespaceDeclarationBody,
};
use oxc_span::Span;

use super::Eraser;

/// Whether nothing of the statement is left at run time.
#[inline]
pub fn is_erased(statement: &Statement<'_>) -> bool {
    match statement {
        Statement::ImportDeclaration(import) => import.import_kind.is_type(),
        Statement::ExportDeclaration(export) => is_erased_declaration(&export.declaration),
        Statement::ExportNamedDeclaration(export) => export.export_kind.is_type(),
        Statement::ExportFromDeclaration(export) => export.export_kind.is_type(),
        Statement::ExportAllDeclaration(export) => export.export_kind.is_type(),
        Statement::ExportDefaultDeclaration(export) => match &export.declaration {
            ExportDefaultDeclarationKind::FunctionDeclaration(function) => function.body.is_none(),
            other => matches!(other, ExportDefaultDeclarationKind::TSInterfaceDeclaration(_)),
        },
        Statement::TSNamespaceExportDeclaration(_) => true,
        _ => statement.as_declaration().is_some_and(is_erased_declaration),
    }
}

fn is_erased_declaration(declaration: &Declaration<'_>) -> bool {
    match declaration {
        Declaration::VariableDeclaration(variables) => variables.declare,
        Declaration::FunctionDeclaration(function) => function.body.is_none(),
        Declaration::ClassDeclaration(class) => class.declare,
        Declaration::TSEnumDeclaration(declaration) => declaration.declare,
        Declaration::TSNamespaceDeclaration(namespace) => {
            namespace.declare || holds_only_types(namespace)
        }
        Declaration::TSImportEqualsDeclaration(import) => import.import_kind.is_type(),
        Declaration::TSTypeAliasDeclaration(_)
        | Declaration::TSInterfaceDeclaration(_)
        | Declaration::TSExternalModuleDeclaration(_)
        | Declaration::TSGlobalDeclaration(_) => true,
    }
}

fn holds_only_types(namespace: &TSNamespaceDeclaration<'_>) -> bool {
    match &namespace.body {
        TSNamespaceDeclarationBody::TSNamespaceDeclaration(inner) => holds_only_types(inner),
        TSNamespaceDeclarationBody::TSModuleBlock(block) => block.body.iter().all(is_erased),
    }
}

impl Eraser<'_> {
    pub fn statement(&mut self, span: Span) {
        // In `type A = B ⏎ ;(next)` the semicolon goes too; `separate` puts one back if it is
        // needed.
        self.edits.remove(self.source.statement_gap(span).0);
        self.cut_to = span.end;
    }

    pub fn lone_statement(&mut self, span: Span) {
        self.edits.replace(span, "{}");
    }

    /// Keeps two statements apart when a type stood between them, or at the end of the first.
    #[inline]
    pub fn separate(&mut self, previous: Span, next: Span) {
        let was_cut = self.cut_to >= previous.end || self.source.byte(next.start) == b'<';
        if was_cut
            && self.source.byte(previous.end - 1) != b';'
            && self.source.continues_statement(next.start)
        {
            self.edits.before(next, ";");
        }
    }
}
