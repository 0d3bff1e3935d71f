//! Render functions for Vue's three runtimes, from the [IR](vivace_template::ir) of a template.
//!
//! [`client`], [`ssr`] and [`vapor`] are the back ends. [`shared`] is the layer between them and
//! the IR: all that exists only to give the same program as Vue's compiler.

mod client;
mod css_vars;
mod options;
mod shared;
mod ssr;
mod vapor;

use oxc_allocator::Allocator;
use vivace_syntax::{Backend, Bindings, Code, Diagnostics, Target, tree};
use vivace_template::ir::Template;

pub use self::{
    css_vars::{CssVariable, css_vars},
    options::Options,
    shared::Uses,
};
use crate::shared::{Context, writer::Writer};

/// A compiled template.
pub struct Render<'a> {
    /// Statements for the top level of the module: asset imports and hoisted values.
    pub preamble: Code,
    /// `function _sfc_render(...) {...}` or `_sfc_ssrRender`; when inlined, an arrow function, or
    /// for Vapor the statements that end `setup()`.
    pub function: Code,
    /// The script's names that the template needs.
    pub uses: Uses<'a>,
}

/// Compiles `template`, whose spans point into `source`, and also gives its IR. The code is only
/// meaningful if no error was added.
pub fn compile<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    template: tree::Template<'a>,
    bindings: Option<&'a Bindings<'a>>,
    target: &'a Target<'a>,
    options: &'a Options<'a>,
    diagnostics: &mut Diagnostics,
) -> (Render<'a>, Template<'a>) {
    let mut found = Diagnostics::new();
    let context = Context::new(allocator, source, bindings, target, options);
    let template = vivace_template::analyze(context.input, template, &mut found);
    let context = context.annotated(&template, &mut found);
    let out = Writer::for_template(context, &template);
    let out = match target.backend() {
        Backend::Client => client::render(context, &template, out, &mut found),
        Backend::Ssr => ssr::render(context, &template, out, &mut found),
        Backend::Vapor => vapor::render(context, &template, out, &mut found),
    };

    // The server writes nested slots several times, and so repeats its own warnings about them.
    found.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code));
    found.dedup_by(|a, b| (a.span, a.code) == (b.span, b.code) && a.message == b.message);
    diagnostics.append(&mut found);
    (out.finish(), template)
}
