//! One pass over a component gives its blocks and its template's tree.

mod attribute;
mod block;
mod cursor;
mod element;
mod markup;
mod text;

use oxc_allocator::Allocator;

use self::{cursor::Cursor, element::OpenElement};
use crate::{
    Diagnostics, Sfc, VueVersion,
    tree::{Attribute, Node, Snippet, Template},
};
pub use text::{is_blank, is_space};

#[derive(Clone, Copy)]
pub struct ParseOptions<'o> {
    /// `whitespace: 'preserve'`.
    pub preserve_whitespace: bool,
    /// Whether comments stay in the tree. Vue keeps them in development only.
    pub comments: bool,
    /// Neither may be empty.
    pub delimiters: (&'o str, &'o str),
    pub is_custom_element: Option<&'o dyn Fn(&str) -> bool>,
    /// Whether the target has Vapor, where `<script vapor>` is short for `<script setup vapor>`.
    pub has_vapor: bool,
    /// From Vue 3.6 on, a tag of SVG or MathML is in that namespace even without `<svg>` or
    /// `<math>` around it.
    pub infers_namespaces: bool,
    /// The release whose reading of markup is to be matched.
    pub vue: VueVersion,
}

impl Default for ParseOptions<'_> {
    fn default() -> Self {
        Self {
            preserve_whitespace: false,
            comments: true,
            delimiters: ("{{", "}}"),
            is_custom_element: None,
            has_vapor: true,
            infers_namespaces: false,
            vue: VueVersion::V3_5,
        }
    }
}

/// Parses a whole component, recovering from every error.
pub fn parse<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    options: &ParseOptions<'_>,
    diagnostics: &mut Diagnostics,
) -> Sfc<'a> {
    let mut parser = Parser::new(allocator, source, options, diagnostics);
    parser.sfc = Some(Sfc { source, ..Sfc::default() });
    parser.run();
    let sfc = parser.sfc.unwrap_or_default();
    block::validate(sfc, diagnostics)
}

/// Finds the blocks of a component whose errors are not ours to report, such as one that types are
/// imported from.
pub fn parse_blocks<'a>(allocator: &'a Allocator, source: &'a str) -> Sfc<'a> {
    parse(allocator, source, &ParseOptions::default(), &mut Diagnostics::new())
}

/// Parses a template that stands alone: the content of a `src=` file, or a preprocessor's output.
pub fn parse_template<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    options: &ParseOptions<'_>,
    diagnostics: &mut Diagnostics,
) -> Template<'a> {
    parse_template_from(allocator, source, 0, options, diagnostics)
}

/// The same for a template that is the end of `source`, from the byte `start` on.
pub fn parse_template_from<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    start: usize,
    options: &ParseOptions<'_>,
    diagnostics: &mut Diagnostics,
) -> Template<'a> {
    let mut parser = Parser::new(allocator, source, options, diagnostics);
    parser.cursor.position = start;
    parser.run();
    Template { children: parser.take_children(0, text::Spacing::Normal) }
}

struct Parser<'a, 'p> {
    allocator: &'a Allocator,
    cursor: Cursor<'a>,
    options: &'p ParseOptions<'p>,
    diagnostics: &'p mut Diagnostics,
    /// Where top-level elements go when the source is a whole component.
    sfc: Option<Sfc<'a>>,
    open: Vec<OpenElement<'a>>,
    /// The children so far of all open elements, end to end.
    nodes: Vec<Node<'a>>,
    /// The attributes so far of the tag being read.
    attributes: Vec<Attribute<'a>>,
    open_pre_tags: u32,
    in_v_pre: bool,
    /// In SVG and MathML, `<title>`, `<style>` and their like hold ordinary markup.
    in_foreign_content: bool,
}

impl<'a, 'p> Parser<'a, 'p> {
    fn new(
        allocator: &'a Allocator,
        source: &'a str,
        options: &'p ParseOptions<'p>,
        diagnostics: &'p mut Diagnostics,
    ) -> Self {
        Self {
            allocator,
            cursor: Cursor::new(source),
            options,
            diagnostics,
            sfc: None,
            open: Vec::with_capacity(16),
            nodes: Vec::with_capacity(32),
            attributes: Vec::with_capacity(16),
            open_pre_tags: 0,
            in_v_pre: false,
            in_foreign_content: false,
        }
    }

    fn run(&mut self) {
        self.cursor.eat("\u{feff}");
        while !self.cursor.at_end() {
            self.text_until(markup::starts_markup);
            if !self.cursor.at_end() {
                self.markup();
            }
        }
        self.close_all();
    }

    fn at_block_level(&self) -> bool {
        self.open.is_empty() && self.sfc.is_some()
    }

    fn snippet(&self, start: usize, end: usize) -> Snippet<'a> {
        Snippet { text: self.cursor.slice(start, end), span: cursor::span(start, end) }
    }
}
