use oxc_allocator::Allocator;
use oxc_ast::ast::{Program, Statement, WithClause, WithClauseKeyword};
use rustc_hash::FxHashSet;
use vivace_js::{Edits, ScopeAnalysis, Source, parse_program, parse_statements, source_type};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Block, Diagnostic, Diagnostics, ScriptLang};

/// A script block, parsed and walked.
pub(crate) struct Parsed<'a> {
    pub source: Source<'a>,
    pub program: &'a Program<'a>,
    pub analysis: ScopeAnalysis<'a>,
    /// The names that its JSX, if it has any, may come to call.
    pub jsx_factories: FxHashSet<&'a str>,
    pub keeps_types: bool,
}

impl<'a> Parsed<'a> {
    pub fn new(
        allocator: &'a Allocator,
        block: &Block<'a>,
        lang: ScriptLang,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let source = Source::from(block);
        let reported = diagnostics.len();
        let program = parse_program(allocator, source, source_type(lang), diagnostics);
        suggest_language(source, lang, &mut diagnostics[reported..]);
        let program = program?;
        let mut analysis = ScopeAnalysis::module(source, program);
        analysis.report(diagnostics);
        remove_hashbang(program, &mut analysis.edits);
        let assertions = program
            .body
            .iter()
            .filter_map(attributes)
            .filter(|it| it.keyword == WithClauseKeyword::Assert);
        diagnostics.extend(assertions.map(|it| errors::import_assertion(source.locate(it.span))));
        let jsx_factories =
            if analysis.has_jsx { jsx_factories(source) } else { FxHashSet::default() };
        (diagnostics.len() == reported).then_some(Self {
            source,
            program,
            analysis,
            jsx_factories,
            keeps_types: false,
        })
    }

    /// Takes back the cutting of types. It must come before any other edit.
    pub fn keep_types(&mut self) {
        self.keeps_types = true;
        self.analysis.edits = Edits::new(self.source);
        remove_hashbang(self.program, &mut self.analysis.edits);
    }
}

/// It is legal only at the very start of a module.
fn remove_hashbang(program: &Program<'_>, edits: &mut Edits<'_>) {
    if let Some(hashbang) = &program.hashbang {
        edits.remove(hashbang.span);
    }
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

/// `React`, and what a `@jsx` or `@jsxFrag` comment at the top names.
fn jsx_factories(source: Source<'_>) -> FxHashSet<&str> {
    let comments = &source.text[..source.skip_trivia(0) as usize];
    let mut words =
        comments.split(|char: char| char.is_whitespace() || matches!(char, '*' | '/' | '.'));
    let named = std::iter::from_fn(|| {
        words.find(|word| matches!(*word, "@jsx" | "@jsxFrag")).and_then(|_| words.next())
    });
    named.chain(["React"]).collect()
}
