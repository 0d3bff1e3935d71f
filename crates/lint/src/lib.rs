//! Checks the order of the top-level statements of `<script setup>`, and restores as much of it as
//! is safe.
//!
//! `section` says where each statement belongs, `effects` and `order` how far it can move, and
//! `layout` moves its text. Nothing moves across the comments that `markers` finds.

mod effects;
mod layout;
mod markers;
mod names;
mod order;
mod section;

use oxc_allocator::Allocator;
use oxc_ast::ast::Statement;
use oxc_span::{GetSpan, Span};
use serde::Deserialize;
use vivace_js::{Source, parse_program, source_type};
use vivace_script::model::{BlockKind, ScriptBlock};
use vivace_syntax::catalogue::lint as findings;
use vivace_syntax::{Code, Diagnostics, Sfc};

pub use section::Section;

use layout::Layout;
use names::Names;
use order::Order;
use section::Category;

/// What either list leaves out follows it, in the default order.
#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Options {
    pub section_order: Vec<Section>,
    /// It may name hooks that are not Vue's.
    pub lifecycle_order: Vec<String>,
    /// Whether to report an order that no fix can change, too.
    pub strict: bool,
}

/// Reports what is out of order, and returns the fixed file. `None` if there is no script that can
/// be checked.
pub fn lint(
    allocator: &Allocator,
    sfc: &Sfc<'_>,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Code> {
    let block = sfc.script_setup.as_ref()?;
    let source = Source::from(block);
    let program = parse_program(allocator, source, source_type(sfc.script_lang()?), diagnostics)?;
    // The rest of the script's model would read the files of its types, and refuse a macro that
    // uses a local variable. Neither bears on the order.
    let script = ScriptBlock::new(BlockKind::Setup, source, program, diagnostics);
    if diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return None;
    }

    let statements: Vec<_> =
        program.body.iter().filter(|it| !matches!(it, Statement::EmptyStatement(_))).collect();
    let names = Names::new(&script, &statements);
    let categories: Vec<_> =
        statements.iter().map(|statement| Category::of(statement, &names, options)).collect();
    let layout = Layout::new(source, program, &statements);
    let order = order::nearest_safe(&statements, &categories, &names, script.references(), &layout);

    let misplaced = misplaced(&categories, &order, options.strict);
    for (index, pair) in categories.windows(2).enumerate() {
        let [previous, category] = pair else { continue };
        let span = source.locate(first_line(source, statements[index + 1].span()));
        if let Some(Misplaced { belongs_before, is_fixable }) = misplaced[index + 1] {
            let (group, other) = category.names_beside(&categories[belongs_before]);
            diagnostics.push(match is_fixable {
                true => findings::out_of_order(span, group, other),
                false => findings::out_of_order_by_hand(span, group, other),
            });
        }
        if category.section != previous.section && !layout.has_one_blank_line_after(index) {
            diagnostics.push(findings::blank_line(
                span,
                category.section.name(),
                previous.section.name(),
            ));
        }
    }

    let mut fixed = Code::new(sfc.source.len() + 64, false);
    fixed.push(&sfc.source[..block.content_span.start as usize]);
    layout.write(&order.indices, &categories, &mut fixed);
    fixed.push(&sfc.source[block.content_span.end as usize..]);
    Some(fixed)
}

#[derive(Clone, Copy)]
struct Misplaced {
    belongs_before: usize,
    is_fixable: bool,
}

/// What to report of each statement. Unless `strict`, there is something exactly if the fix moves a
/// statement.
fn misplaced(categories: &[Category<'_>], order: &Order, strict: bool) -> Vec<Option<Misplaced>> {
    let mut position = vec![0; categories.len()];
    for (new, &old) in order.indices.iter().enumerate() {
        position[old] = new;
    }
    let mut misplaced = vec![None; categories.len()];
    for index in 1..categories.len() {
        let previous = index - 1;
        let is_late = categories[index].rank < categories[previous].rank;
        if position[index] < position[previous] {
            // A statement may move up only because one further down needs it. That one is then the
            // late one.
            let late = if is_late { index } else { order.leaders[index] };
            misplaced[late] = Some(Misplaced { belongs_before: previous, is_fixable: true });
        } else if is_late && strict {
            misplaced[index]
                .get_or_insert(Misplaced { belongs_before: previous, is_fixable: false });
        }
    }
    misplaced
}

fn first_line(source: Source<'_>, span: Span) -> Span {
    Span::sized(span.start, source.slice(span).lines().next().map_or(0, str::len) as u32)
}
