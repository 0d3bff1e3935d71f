//! Checks the order of the top-level statements of `<script setup>`, and restores as much of it as is safe.
//!
//! `section` says where each statement belongs, `effects` and `order` how far it can move, and `layout` moves its text.

mod effects;
mod layout;
mod names;
mod order;
mod section;

use oxc_allocator::Allocator;
use oxc_ast::ast::Statement;
use oxc_span::{GetSpan, Span};
use serde::Deserialize;
use vivace_js::{Scan, Source, parse_program, source_type};
use vivace_syntax::catalogue::lint as findings;
use vivace_syntax::{Code, Diagnostics, Sfc};

pub use section::Section;

use layout::Layout;
use names::Names;
use section::Place;

/// What either list leaves out follows it, in the default order.
#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Options {
    pub section_order: Vec<Section>,
    /// It may name hooks that are not Vue's.
    pub lifecycle_order: Vec<String>,
}

/// Reports what is out of order, and returns the fixed file. `None` if there is no script that can be checked.
pub fn lint(allocator: &Allocator, sfc: &Sfc<'_>, options: &Options, diagnostics: &mut Diagnostics) -> Option<Code> {
    let block = sfc.script_setup.as_ref()?;
    let source = Source::from(block);
    let program = parse_program(allocator, source, source_type(sfc.script_lang()?), diagnostics)?;
    let scan = Scan::module(source, program);
    scan.report(diagnostics);
    if diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return None;
    }

    let statements: Vec<_> = program.body.iter().filter(|it| !matches!(it, Statement::EmptyStatement(_))).collect();
    let names = Names::new(&statements);
    let places: Vec<_> = statements.iter().map(|statement| Place::of(statement, &names, options)).collect();
    let order = order::nearest_safe(&statements, &places, &names, &scan);
    let layout = Layout::new(source, program, &statements);

    let mut position = vec![0; order.len()];
    for (new, &old) in order.iter().enumerate() {
        position[old] = new;
    }
    for (index, pair) in places.windows(2).enumerate() {
        let [previous, place] = pair else { continue };
        let span = source.locate(first_line(source, statements[index + 1].span()));
        if place.rank < previous.rank {
            let (group, previous) = place.names_beside(previous);
            diagnostics.push(match position[index + 1] < position[index] {
                true => findings::out_of_order(span, group, previous),
                false => findings::out_of_order_by_hand(span, group, previous),
            });
        }
        if place.section != previous.section && !layout.has_one_blank_line_after(index) {
            diagnostics.push(findings::blank_line(span, place.section.name(), previous.section.name()));
        }
    }

    let mut fixed = Code::new(sfc.source.len() + 64, false);
    fixed.push(&sfc.source[..block.content_span.start as usize]);
    layout.write(&order, &places, &mut fixed);
    fixed.push(&sfc.source[block.content_span.end as usize..]);
    Some(fixed)
}

fn first_line(source: Source<'_>, span: Span) -> Span {
    Span::sized(span.start, source.slice(span).lines().next().map_or(0, str::len) as u32)
}
