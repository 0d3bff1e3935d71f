//! Parses and walks one block.

use oxc_allocator::Allocator;
use oxc_ast::ast::{Statement, WithClause, WithClauseKeyword};
use vivace_js::{Source, parse_program, parse_statements, source_type};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Block, Diagnostic, Diagnostics, ScriptLang};

use crate::model::{BlockKind, ScriptBlock};

/// `None` if the block has a syntax error.
pub(super) fn block<'a>(
    allocator: &'a Allocator,
    block: &Block<'a>,
    kind: BlockKind,
    lang: ScriptLang,
    diagnostics: &mut Diagnostics,
) -> Option<ScriptBlock<'a>> {
    let source = Source::from(block);
    let reported = diagnostics.len();
    let program = parse_program(allocator, source, source_type(lang), diagnostics);
    suggest_language(source, lang, &mut diagnostics[reported..]);
    let block = ScriptBlock::new(kind, source, program?, diagnostics);
    let clauses = block.statements().iter().filter_map(attributes);
    let assertions = clauses.filter(|it| it.keyword == WithClauseKeyword::Assert);
    diagnostics.extend(assertions.map(|it| errors::import_assertion(source.locate(it.span))));
    (diagnostics.len() == reported).then_some(block)
}

/// Types or JSX in a block without the right `lang` give syntax errors whose own help leads away
/// from the cause.
fn suggest_language(source: Source<'_>, lang: ScriptLang, found: &mut [Diagnostic]) {
    const TS: (ScriptLang, &str, &str) = (ScriptLang::Ts, "TypeScript", "ts");
    const JSX: (ScriptLang, &str, &str) = (ScriptLang::Jsx, "JavaScript with JSX", "jsx");
    const TSX: (ScriptLang, &str, &str) = (ScriptLang::Tsx, "TypeScript with JSX", "tsx");
    let candidates: &[_] = match lang {
        _ if found.is_empty() => return,
        ScriptLang::Js => &[JSX, TS, TSX],
        ScriptLang::Jsx | ScriptLang::Ts => &[TSX],
        ScriptLang::Tsx => &[TS],
    };
    let fits = |lang: ScriptLang| parse_statements(&Allocator::default(), source, lang).is_ok();
    if let Some((_, language, attribute)) = candidates.iter().find(|(lang, ..)| fits(*lang)) {
        for error in found {
            *error = errors::other_language(error.span, &error.message, language, attribute);
        }
    }
}

fn attributes<'a>(statement: &'a Statement<'a>) -> Option<&'a WithClause<'a>> {
    match statement {
        Statement::ImportDeclaration(it) => it.with_clause.as_deref(),
        Statement::ExportFromDeclaration(it) => it.with_clause.as_deref(),
        Statement::ExportAllDeclaration(it) => it.with_clause.as_deref(),
        _ => None,
    }
}
