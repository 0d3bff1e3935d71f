use oxc_allocator::Allocator;
use oxc_ast::ast::{Program, Statement, WithClause, WithClauseKeyword};
use vivace_js::{Scan, Source, parse_program, source_type};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Block, Diagnostics, ScriptLang};

/// A script block, parsed and walked.
pub(crate) struct Parsed<'a> {
    pub source: Source<'a>,
    pub program: &'a Program<'a>,
    pub scan: Scan<'a>,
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
        let program = parse_program(allocator, source, source_type(lang), diagnostics)?;
        let mut scan = Scan::module(source, program);
        scan.report(diagnostics);
        // It is legal only at the very start of a module.
        if let Some(hashbang) = &program.hashbang {
            scan.edits.remove(hashbang.span);
        }
        let assertions =
            program.body.iter().filter_map(attributes).filter(|it| it.keyword == WithClauseKeyword::Assert);
        diagnostics.extend(assertions.map(|it| errors::import_assertion(source.locate(it.span))));
        (diagnostics.len() == reported).then_some(Self { source, program, scan })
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
