//! Compiling templates to render functions.
//!
//! One [analysis] turns the parsed tree into the [`ir`], with every expression parsed and every
//! name resolved. Each back end then walks that once and writes its code directly.

mod analysis;
mod client;
mod css_vars;
mod directives;
mod expression;
mod html;
mod ir;
mod name_index;
mod options;
mod props;
mod slots;
mod ssr;
mod uses;
mod vapor;
mod writer;

use std::borrow::Cow;

use oxc_allocator::Allocator;
use vivace_syntax::{
    Backend, BindingKind, Bindings, Change, Code, Diagnostic, Diagnostics, Severity, Target, tree,
};

pub use css_vars::{CssVariable, css_vars};
pub use options::{AssetUrls, Options};
pub use uses::Uses;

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

/// What stays the same throughout one template.
#[derive(Clone, Copy)]
struct Context<'a> {
    allocator: &'a Allocator,
    source: &'a str,
    /// `None` for a component without a script.
    bindings: Option<&'a Bindings<'a>>,
    target: &'a Target<'a>,
    options: &'a Options<'a>,
}

/// Compiles `template`, whose spans point into `source`. The result is only meaningful if no error
/// was added.
pub fn compile<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    template: tree::Template<'a>,
    bindings: Option<&'a Bindings<'a>>,
    target: &'a Target<'a>,
    options: &'a Options<'a>,
    diagnostics: &mut Diagnostics,
) -> Render<'a> {
    let context = Context { allocator, source, bindings, target, options };
    let mut found = Diagnostics::new();
    let (template, uses) = analysis::analyze(context, template, &mut found);
    let out = writer::Writer::new(context, &template, uses);
    let out = match target.backend() {
        Backend::Client => client::render(context, &template, out, &mut found),
        Backend::Ssr => ssr::render(context, &template, out, &mut found),
        Backend::Vapor => vapor::render(context, &template, out, &mut found),
    };

    // The server writes slot content twice, and so meets its faults twice.
    found.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.code));
    found.dedup_by(|a, b| (a.span, a.code) == (b.span, b.code) && a.message == b.message);
    diagnostics.append(&mut found);
    out.finish()
}

impl<'a> Context<'a> {
    /// Moves text into the arena if it is not borrowed.
    fn keep(&self, text: Cow<'a, str>) -> &'a str {
        match text {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => self.allocator.alloc_str(&text),
        }
    }

    fn is_vapor(&self) -> bool {
        self.target.backend() == Backend::Vapor
    }

    fn has(&self, change: Change) -> bool {
        self.target.vue.has(change)
    }

    /// Whether the text only separates nodes. Older releases go by JavaScript's white space, which
    /// has `&nbsp;`.
    fn is_blank(&self, text: &str) -> bool {
        if self.has(Change::NonBreakingSpaceIsContent) {
            return vivace_syntax::is_blank(text);
        }
        text.chars().all(|char| char == '\u{feff}' || (char.is_whitespace() && char != '\u{85}'))
    }

    /// Whether the node is a comment or a blank text.
    fn is_filler(&self, node: &ir::Node<'_>) -> bool {
        node.is_comment() || matches!(node, ir::Node::Text(text) if self.is_blank(text.text))
    }

    fn binding(&self, name: &str) -> Option<BindingKind> {
        self.bindings?.get(name)
    }

    /// Vue's production build skips some checks and compiles on, except in Vapor. So do we, with a
    /// warning.
    fn development_error(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        if self.target.production && !self.is_vapor() {
            diagnostic.severity = Severity::Warning;
        }
        diagnostic
    }
}
