//! What one walk over a tree finds: its references, and what else the compiler must know of it.

use oxc_ast::ast::{Expression, Program};
use oxc_ast_visit::VisitJs;
use oxc_span::{SourceType, Span};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Diagnostics, ScriptLang};

use crate::erase::Eraser;
use crate::guard::MAX_CHAIN;
use crate::walk::Walker;
use crate::{Edits, Parameters, References, ScopeKind, Scopes, Source, source_type, strict};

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
pub struct ScopeAnalysis<'a> {
    /// The edits that erase the types. Add your own, then sort and write.
    pub edits: Edits<'a>,
    pub references: References<'a>,
    pub awaits: Vec<Await>,
    /// Whether the top level waits at all, which `for await` and `await using` do too.
    pub is_async: bool,
    pub has_jsx: bool,
    /// The first enum, namespace, parameter property or other TypeScript that erasing cannot turn
    /// into JavaScript.
    pub needs_lowering: Option<Span>,
    /// Whether these occur. They need lowering under some settings.
    pub has_decorators: bool,
    pub has_class_fields: bool,
    /// The first decorator of a parameter, which only `experimentalDecorators` gives a meaning.
    pub parameter_decorator: Option<Span>,
    /// The first decorator of a field.
    pub field_decorator: Option<Span>,
    pub(crate) enum_awaits: Vec<Span>,
    pub(crate) too_deep: Option<Span>,
    /// Whether there may be an error that only a semantic pass can confirm.
    needs_check: bool,
    goal: Goal,
}

/// What the text is parsed as.
#[derive(Clone, Copy, Debug)]
enum Goal {
    Module(SourceType),
    /// These two are written into a render function.
    Statements(SourceType),
    Expression,
}

impl<'a> ScopeAnalysis<'a> {
    /// Walks a script. References to its top-level names count as free, and its imports and export
    /// lists are not edited.
    pub fn module(source: Source<'a>, program: &Program<'a>) -> Self {
        Self::run(source, Goal::Module(program.source_type), |walker| {
            walker.scopes.enter(ScopeKind::Function);
            walker.visit_statements(&program.body);
            walker.scopes.leave_unclaimed();
        })
    }

    pub fn statements(source: Source<'a>, program: &Program<'a>) -> Self {
        Self::run(source, Goal::Statements(program.source_type), |walker| {
            walker.scoped(ScopeKind::Function, |walker| walker.visit_statements(&program.body));
        })
    }

    pub fn expression(source: Source<'a>, expression: &Expression<'a>) -> Self {
        Self::run(source, Goal::Expression, |walker| walker.visit_expression(expression))
    }

    /// The free references are those of default values and computed keys.
    pub fn parameters(parameters: Parameters<'a>) -> Self {
        Self::run(parameters.source, Goal::Expression, |walker| {
            walker.scoped(ScopeKind::Function, |walker| {
                walker.visit_formal_parameters(parameters.list)
            });
        })
    }

    fn run(source: Source<'a>, goal: Goal, walk: impl FnOnce(&mut Walker<'a>)) -> Self {
        let analysis = Self {
            edits: Edits::new(source),
            references: References::default(),
            awaits: Vec::new(),
            enum_awaits: Vec::new(),
            is_async: false,
            has_jsx: false,
            needs_lowering: None,
            has_decorators: false,
            has_class_fields: false,
            parameter_decorator: None,
            field_decorator: None,
            too_deep: None,
            needs_check: false,
            goal,
        };
        let (is_typescript, scopes) = match goal {
            Goal::Module(language) => {
                (language.is_typescript(), Scopes::with_capacity(source.text.len() / 24))
            }
            Goal::Statements(language) => (language.is_typescript(), Scopes::default()),
            Goal::Expression => (false, Scopes::default()),
        };
        let mut walker = Walker::new(analysis, Eraser::new(source, is_typescript), scopes);
        walk(&mut walker);
        let references = walker.scopes.finish();
        let needs_check = walker.early_errors.needs_check
            || references.may_clash
            || references.names().any(strict::is_restricted);
        Self { edits: walker.eraser.finish(), references, needs_check, ..walker.analysis }
    }

    /// Reports the errors that the parser cannot find.
    pub fn report(&self, diagnostics: &mut Diagnostics) {
        let source = self.edits.source();
        let reported = diagnostics.len();
        diagnostics.extend(
            self.too_deep.map(|span| errors::chain_too_long(source.locate(span), MAX_CHAIN)),
        );
        let redeclared = self.references.redeclared.iter();
        diagnostics.extend(
            redeclared.map(|&span| errors::redeclared(source.locate(span), source.slice(span))),
        );
        diagnostics.extend(
            self.enum_awaits.iter().map(|&span| errors::await_in_enum(source.locate(span))),
        );
        if self.is_async && !matches!(self.goal, Goal::Module(_)) {
            let span = self.awaits.first().map_or(source.span(), |found| found.span);
            diagnostics.push(errors::await_in_template(source.locate(span)));
        }
        if self.needs_check && diagnostics.len() == reported {
            diagnostics.extend(self.strict_errors());
        }
    }

    #[cold]
    fn strict_errors(&self) -> Diagnostics {
        let source = self.edits.source();
        let (text, language, shift) = match self.goal {
            Goal::Module(language) => return strict::check(source, language),
            Goal::Statements(language) => (source.text.to_owned(), language, 0),
            Goal::Expression => (format!("({}\n)", source.text), source_type(ScriptLang::Ts), 1),
        };
        let mut found = strict::check(Source::new(&text, 0), language);
        found.retain_mut(|error| {
            let span = Span::new(
                error.span.start.saturating_sub(shift),
                error.span.end.saturating_sub(shift),
            );
            error.span = source.locate(span);
            // A template's free names become properties, which may be called `package` and may be
            // deleted.
            !self.references.free_within(span).any(|reference| reference.span == span)
        });
        found
    }
}
