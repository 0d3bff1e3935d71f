//! What one walk over a tree finds.

use oxc_ast::ast::{Expression, Program};
use oxc_ast_visit::VisitJs;
use oxc_span::Span;
use vivace_syntax::Diagnostics;
use vivace_syntax::catalogue::script as errors;

use crate::erase::Eraser;
use crate::guard::MAX_CHAIN;
use crate::walk::Walker;
use crate::{Edits, Parameters, References, ScopeKind, Source};

/// An `await` outside every function.
#[derive(Clone, Copy, Debug)]
pub struct Await {
    pub span: Span,
    pub argument: Span,
    /// Whether its value is discarded.
    pub is_statement: bool,
    /// Whether it begins a statement that follows another.
    pub follows_statement: bool,
}

#[derive(Debug)]
pub struct Scan<'a> {
    /// The edits that erase the types. Add your own, then sort and write.
    pub edits: Edits<'a>,
    pub references: References<'a>,
    pub awaits: Vec<Await>,
    /// Whether the top level waits at all, which `for await` and `await using` do too.
    pub is_async: bool,
    pub has_jsx: bool,
    /// The first enum, namespace, parameter property or other TypeScript that erasing cannot turn into JavaScript.
    pub needs_lowering: Option<Span>,
    /// Whether these occur. They need lowering under some settings.
    pub has_decorators: bool,
    pub has_class_fields: bool,
    pub(crate) too_deep: Option<Span>,
}

impl<'a> Scan<'a> {
    /// Walks a script. References to its top-level names count as free, and its imports and export lists are not edited.
    pub fn module(source: Source<'a>, program: &Program<'a>) -> Self {
        let mut walker = Walker::new(Eraser::new(source, program.source_type.is_typescript()), source.text.len() / 24);
        walker.scopes.enter(ScopeKind::Function);
        walker.visit_statements(&program.body);
        walker.scopes.leave_unclaimed();
        walker.finish()
    }

    pub fn statements(source: Source<'a>, program: &Program<'a>) -> Self {
        let mut walker = Walker::new(Eraser::new(source, program.source_type.is_typescript()), 0);
        walker.scoped(ScopeKind::Function, |walker| walker.visit_statements(&program.body));
        walker.finish()
    }

    pub fn expression(source: Source<'a>, expression: &Expression<'a>) -> Self {
        let mut walker = Walker::new(Eraser::new(source, false), 0);
        walker.visit_expression(expression);
        walker.finish()
    }

    /// The free references are those of default values and computed keys.
    pub fn parameters(parameters: Parameters<'a>) -> Self {
        let mut walker = Walker::new(Eraser::new(parameters.source, false), 0);
        walker.scoped(ScopeKind::Function, |walker| walker.visit_formal_parameters(parameters.list));
        walker.finish()
    }

    /// Reports the errors that only a walk can find.
    pub fn report(&self, diagnostics: &mut Diagnostics) {
        let source = self.edits.source();
        diagnostics.extend(self.too_deep.map(|span| errors::chain_too_long(source.locate(span), MAX_CHAIN)));
        let redeclared = self.references.redeclared.iter();
        diagnostics.extend(redeclared.map(|&span| errors::redeclared(source.locate(span), source.slice(span))));
    }
}
