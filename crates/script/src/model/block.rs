//! One script block: its text, its statements and its references.

use oxc_ast::ast::{Program, Statement};
use oxc_span::Span;
use vivace_js::{
    Await, References, ScopeAnalysis, Source, declaration_of, declared_names, is_erased,
};
use vivace_syntax::Diagnostics;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    Plain,
    Setup,
}

pub struct ScriptBlock<'a> {
    pub kind: BlockKind,
    pub source: Source<'a>,
    pub program: &'a Program<'a>,
    pub(crate) analysis: ScopeAnalysis<'a>,
}

impl<'a> ScriptBlock<'a> {
    /// Walks a parsed block, and reports the errors of JavaScript that the parser cannot find.
    pub fn new(
        kind: BlockKind,
        source: Source<'a>,
        program: &'a Program<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let analysis = ScopeAnalysis::module(source, program);
        analysis.report(diagnostics);
        Self { kind, source, program, analysis }
    }

    /// Where a node's span lies in the file.
    pub fn locate(&self, span: Span) -> Span {
        self.source.locate(span)
    }

    pub fn statements(&self) -> &'a [Statement<'a>] {
        &self.program.body
    }

    /// The references to values. Those to top-level names count as free.
    pub fn references(&self) -> &References<'a> {
        &self.analysis.references
    }

    /// The `await` expressions outside every function.
    pub fn awaits(&self) -> &[Await] {
        &self.analysis.awaits
    }

    /// Whether the top level waits at all, which `for await` and `await using` do too.
    pub fn is_async(&self) -> bool {
        self.analysis.is_async
    }

    pub fn has_jsx(&self) -> bool {
        self.analysis.has_jsx
    }

    /// The values that the top level declares, apart from imports, each with its statement.
    pub fn declared_values(&self) -> impl Iterator<Item = (&'a str, &'a Statement<'a>)> + use<'a> {
        self.statements().iter().filter(|statement| !is_erased(statement)).flat_map(|statement| {
            let names = declaration_of(statement).into_iter().flat_map(declared_names);
            names.map(move |name| (name, statement))
        })
    }
}
