//! The back end for Vapor, which clones HTML templates and updates their nodes directly.
//!
//! A function's first lines depend on all that follows them, so [`plan`] first turns the analysed
//! template into a [`program`] of statements in their final order, and [`write`] then spells those
//! out.

mod literal;
mod plan;
mod program;
mod write;

use vivace_syntax::Diagnostics;
use vivace_template::ir::Template;

use crate::shared::{Context, writer::Writer};

pub fn render<'a>(
    context: Context<'a>,
    template: &Template<'a>,
    out: Writer<'a>,
    diagnostics: &mut Diagnostics,
) -> Writer<'a> {
    let program = plan::program(context, template, diagnostics);
    write::program(context, &program, template.lookups, out)
}
