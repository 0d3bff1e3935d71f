//! Gives `throw 'sold out'` a place. Only an `Error` has a stack, so each thrown value first passes
//! through a function of `runtime/failure.ts`, which notes where it was called.

use oxc_allocator::Allocator;
use oxc_ast::ast::ThrowStatement;
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, SourceType};
use vivace_js::{Source, parse_program};
use vivace_syntax::Diagnostics;

use super::script::{Insertion, insert};
use super::{Format, Module};

pub fn mark(module: &mut Module) {
    if !module.code.contains("throw") {
        return;
    }
    let allocator = Allocator::default();
    let source_type =
        if module.format == Format::Esm { SourceType::mjs() } else { SourceType::cjs() };
    let text = Source::new(&module.code, 0);
    let mut marks = Marks(Vec::new());
    if let Some(program) = parse_program(&allocator, text, source_type, &mut Diagnostics::new()) {
        marks.visit_program(program);
    }
    module.code = insert(&module.code, marks.0);
}

struct Marks(Vec<Insertion>);

impl<'a> Visit<'a> for Marks {
    fn visit_throw_statement(&mut self, statement: &ThrowStatement<'a>) {
        let span = statement.argument.span();
        self.0.push((span.start, " __thrown((".to_owned()));
        walk::walk_throw_statement(self, statement);
        self.0.push((span.end, "))".to_owned()));
    }
}
