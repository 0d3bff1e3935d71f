//! oxc's parser, behind the limits and with our diagnostics.

use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, FormalParameters, Program};
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{GetSpan, LabeledSpan, SourceType, Span};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Diagnostic, Diagnostics, ScriptLang};

use crate::{Source, guard};

pub fn source_type(lang: ScriptLang) -> SourceType {
    let language = match lang {
        ScriptLang::Js => SourceType::mjs(),
        ScriptLang::Jsx => SourceType::jsx(),
        ScriptLang::Ts => SourceType::ts(),
        ScriptLang::Tsx => SourceType::tsx(),
    };
    language.with_module(true)
}

/// Reports every syntax error. A tree comes back if the parser could recover from them all.
pub fn parse_program<'a>(
    allocator: &'a Allocator,
    source: Source<'a>,
    source_type: SourceType,
    diagnostics: &mut Diagnostics,
) -> Option<&'a Program<'a>> {
    parse_except(
        allocator,
        source,
        source_type,
        |number| number == STATEMENT_IN_DECLARATION,
        diagnostics,
    )
}

/// TypeScript's number for a statement inside `declare`, such as the `;` after an interface. All of
/// it is erased.
const STATEMENT_IN_DECLARATION: &str = "1036";

/// Parses a file that is only read for its types. What TypeScript's checker would object to does
/// not hide them, and published declarations hold plenty of that, since their users skip the check.
pub fn parse_declarations<'a>(
    allocator: &'a Allocator,
    source: Source<'a>,
    source_type: SourceType,
) -> Result<&'a Program<'a>, Diagnostic> {
    first_error(source, |diagnostics| {
        parse_except(allocator, source, source_type, |_| true, diagnostics)
    })
}

/// `is_harmless` is asked about each error that has one of TypeScript's numbers, if the parser got
/// to the end.
fn parse_except<'a>(
    allocator: &'a Allocator,
    source: Source<'a>,
    source_type: SourceType,
    is_harmless: fn(&str) -> bool,
    diagnostics: &mut Diagnostics,
) -> Option<&'a Program<'a>> {
    if let Err(error) = guard::check(source, source_type) {
        diagnostics.push(error);
        return None;
    }
    let parsed = Parser::new(allocator, source.text, source_type).parse();
    for error in parsed.diagnostics.errors() {
        let number =
            error.code.number.as_deref().filter(|_| error.code.scope.as_deref() == Some("TS"));
        if parsed.panicked || !number.is_some_and(is_harmless) {
            diagnostics.push(syntax_error(source, &error.message, &error.help, &error.labels));
        }
    }
    (!parsed.panicked).then(|| &*allocator.alloc(parsed.program))
}

/// Parses statements that a back end has put together from texts that were within the limits.
/// `None` if the whole is long and beyond them, as thousands of `v-else-if` in one chain are.
pub fn parse_generated<'a>(
    allocator: &'a Allocator,
    source: Source<'a>,
    lang: ScriptLang,
) -> Result<Option<&'a Program<'a>>, Diagnostic> {
    let is_long = source.text.len() > guard::MAX_CHAIN as usize;
    if is_long && guard::check(source, source_type(lang)).is_err() {
        return Ok(None);
    }
    let options = ParseOptions { allow_return_outside_function: true, ..ParseOptions::default() };
    let parsed =
        Parser::new(allocator, source.text, source_type(lang)).with_options(options).parse();
    if let Some(error) = parsed.diagnostics.errors().next() {
        return Err(syntax_error(source, &error.message, &error.help, &error.labels));
    }
    Ok(Some(allocator.alloc(parsed.program)))
}

/// Parses statements, such as the body of an inline handler, and gives only the first error.
pub fn parse_statements<'a>(
    allocator: &'a Allocator,
    source: Source<'a>,
    lang: ScriptLang,
) -> Result<&'a Program<'a>, Diagnostic> {
    first_error(source, |diagnostics| {
        parse_program(allocator, source, source_type(lang), diagnostics)
    })
}

fn first_error<T>(
    source: Source<'_>,
    parse: impl FnOnce(&mut Diagnostics) -> Option<T>,
) -> Result<T, Diagnostic> {
    let mut diagnostics = Diagnostics::new();
    let program = parse(&mut diagnostics);
    match (program, diagnostics.into_iter().next()) {
        (Some(program), None) => Ok(program),
        (_, error) => Err(error.unwrap_or_else(|| unexpected(source))),
    }
}

/// Parses a text that must be one expression. Parentheses stay in the tree as nodes.
pub fn parse_expression<'a>(
    allocator: &'a Allocator,
    source: Source<'a>,
    lang: ScriptLang,
) -> Result<&'a Expression<'a>, Diagnostic> {
    guard::check(source, source_type(lang))?;
    match Parser::new(allocator, source.text, source_type(lang)).parse_expression() {
        Ok(expression) => Ok(allocator.alloc(expression)),
        Err(found) => Err(match found.errors().next() {
            Some(error) => syntax_error(source, &error.message, &error.help, &error.labels),
            None => unexpected(source),
        }),
    }
}

/// A parameter list that was written without its parentheses, as in `v-for` and `v-slot`.
#[derive(Clone, Copy)]
pub struct Parameters<'a> {
    pub list: &'a FormalParameters<'a>,
    /// What the spans of `list` refer to: the text with parentheses put around it.
    pub source: Source<'a>,
    /// The author's text within `source`.
    pub span: Span,
}

pub fn parse_parameters<'a>(
    allocator: &'a Allocator,
    source: Source<'a>,
    lang: ScriptLang,
) -> Result<Parameters<'a>, Diagnostic> {
    let text = allocator.alloc_concat_strs_array(["(", source.text, "\n)=>{}"]);
    let wrapped = Source::new(text, source.base.saturating_sub(1));
    let span = Span::sized(1, source.text.len() as u32);
    let arrow = parse_expression(allocator, wrapped, lang).map_err(|mut error| {
        let within = source.locate(source.span());
        let clamp = |offset: u32| offset.clamp(within.start, within.end);
        error.span = Span::new(clamp(error.span.start), clamp(error.span.end));
        error
    })?;
    match arrow {
        // The spans differ when the text closes the list itself, as `a) => (b` does.
        Expression::ArrowFunctionExpression(arrow)
            if arrow.params.span() == Span::new(0, span.end + 2) =>
        {
            Ok(Parameters { list: &arrow.params, source: wrapped, span })
        }
        _ => Err(unexpected(source)),
    }
}

#[cold]
fn unexpected(source: Source<'_>) -> Diagnostic {
    errors::syntax(source.locate(source.span()), "Unexpected token")
}

#[cold]
pub(crate) fn syntax_error(
    source: Source<'_>,
    message: &str,
    help: &Option<impl AsRef<str>>,
    labels: &[LabeledSpan],
) -> Diagnostic {
    let label = labels.iter().find(|label| label.primary()).or(labels.first());
    let clamp = |offset: u32| source.text.floor_char_boundary(offset as usize) as u32;
    let span = label.map_or(Span::empty(0), |label| {
        Span::new(clamp(label.offset()), clamp(label.offset() + label.len()))
    });
    let mut error = errors::syntax(source.locate(span), message);
    if let Some(help) = help {
        error.help = help.as_ref().to_owned();
    }
    error
}
