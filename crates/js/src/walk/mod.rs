//! The one walk: it tells [`Scopes`] of names and [`Eraser`] of types, in source order, and never
//! enters a type.

mod expressions;
mod functions;
mod statements;
mod visit;

use oxc_ast::ast::BindingPattern;
use oxc_ast_visit::VisitJs;
use oxc_span::Span;

use crate::erase::Eraser;
use crate::strict::EarlyErrorFilter;
use crate::{Declared, ScopeAnalysis, ScopeKind, Scopes};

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
