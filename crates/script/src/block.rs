use oxc_allocator::Allocator;
use oxc_ast::ast::Program;
use vivace_js::{Scan, Source, parse_program, source_type};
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
        (diagnostics.len() == reported).then_some(Self { source, program, scan })
    }
}
