//! Scoping CSS and rewriting `v-bind()`.
//!
//! A sheet is read as an outline of spans and written back with a few edits, so the output keeps
//! the author's text.

mod animation;
mod edit;
mod outline;
mod scan;
mod selector;
mod variables;
mod write;

use memchr::memmem;
use vivace_syntax::{Code, Diagnostics, VueVersion};

pub use variables::{BoundExpression, bound_expressions, variable_name};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// The component's id, without `data-v-`.
    pub id: &'a str,
    pub scoped: bool,
    pub production: bool,
    pub vue: VueVersion,
}

/// Compiles plain CSS that starts at the byte `base` of its file.
pub fn compile(
    css: &str,
    base: u32,
    options: &Options,
    code: &mut Code,
    diagnostics: &mut Diagnostics,
) {
    let known = diagnostics.len();
    let outline = outline::parse(css, options.vue, diagnostics);
    write::sheet(css, base, &outline, options, code, diagnostics);

    let found = &mut diagnostics[known..];
    found.sort_by_key(|diagnostic| diagnostic.span.start);
    for diagnostic in found {
        diagnostic.span = diagnostic.span.move_right(base);
    }
}

/// Whether a scoped block, in any style language, styles slot content, which then needs an id of
/// its own.
pub fn uses_slotted(css: &str) -> bool {
    memmem::find_iter(css.as_bytes(), "slotted(")
        .any(|at| css[..at].ends_with(':') || css[..at].ends_with("::v-"))
}
