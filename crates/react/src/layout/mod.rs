//! Lays generated code out as Prettier would, at 80 columns.
//!
//! The writers put their code on one line. It is parsed here, which also proves its syntax, turned
//! into a [document](doc) and printed. Only what templates and generated statements need is laid
//! out: types, classes, loops and anything with a comment in an odd place are copied as they are.

mod assignment;
mod call;
mod chain;
mod comments;
mod doc;
mod expression;
mod function;
mod jsx;
mod literal;
mod operator;
mod printer;
mod statement;

use oxc_allocator::Allocator;
use oxc_span::{GetSpan, Span};
use vivace_js::Source;
use vivace_syntax::{Code, Diagnostic, ScriptLang};

use comments::Comments;
use doc::{Builder, Doc};
use printer::Printer;

/// The habits of the author's script, which generated code follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub semicolons: bool,
    pub single_quotes: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self { semicolons: false, single_quotes: true }
    }
}

impl Style {
    pub fn quote(self) -> char {
        if self.single_quotes { '\'' } else { '"' }
    }

    /// What ends a statement.
    pub fn semicolon(self) -> &'static str {
        if self.semicolons { ";" } else { "" }
    }
}

/// Writes the statements of `input` to `out`, `level` levels deep, each with a line break after it.
/// If they cannot be parsed they are copied, and the error's span is one in `input`.
pub fn statements(
    allocator: &Allocator,
    input: &Code,
    level: u32,
    style: Style,
    out: &mut Code,
) -> Result<(), Diagnostic> {
    let source = allocator.alloc_str(input.as_str());
    let parsed = vivace_js::parse_generated(allocator, Source::new(source, 0), ScriptLang::Tsx);
    let Ok(Some(program)) = parsed else {
        out.append(input).push("\n");
        return parsed.map(drop);
    };
    let comments = Comments::new(source, &program.comments);
    let mut layout = Layout { docs: Builder(allocator), source, style, comments };
    let doc = layout.statements(&program.body, Span::sized(0, source.len() as u32));
    Printer::new(input, source, out).print(allocator.alloc(doc), level);
    out.push("\n");
    Ok(())
}

/// The byte of the component that the byte `offset` of `code` stands for.
pub fn original(code: &Code, offset: u32) -> Option<u32> {
    let mappings = code.mappings()?;
    let mapping = mappings.get(mappings.partition_point(|next| next.generated.end <= offset))?;
    let inside = offset.checked_sub(mapping.generated.start)?;
    Some(mapping.original + if mapping.verbatim { inside } else { 0 })
}

/// Turns a syntax tree into a document.
struct Layout<'a> {
    docs: Builder<'a>,
    source: &'a str,
    style: Style,
    comments: Comments<'a>,
}

impl<'a> Layout<'a> {
    fn slice(&self, node: &impl GetSpan) -> &'a str {
        node.span().source_text(self.source)
    }

    /// The node as it was written, with its comments.
    fn verbatim(&mut self, node: &impl GetSpan) -> Doc<'a> {
        self.comments.claim(node.span());
        doc::text(self.slice(node))
    }

    fn verbatim_if_any(&mut self, node: Option<&impl GetSpan>) -> Doc<'a> {
        node.map_or(doc::NIL, |node| self.verbatim(node))
    }

    fn below_comments(&self, comments: &[Span], doc: Doc<'a>) -> Doc<'a> {
        if comments.is_empty() {
            return doc;
        }
        let mut parts = self.docs.list(comments.len() * 2 + 1);
        parts.extend(comments.iter().flat_map(|comment| [self.comment(*comment), doc::HARD_LINE]));
        parts.push(doc);
        self.docs.concat(&parts)
    }

    /// One whose lines all start with a star is indented anew. Any other keeps its lines.
    fn comment(&self, span: Span) -> Doc<'a> {
        let text = self.slice(&span);
        if !text.lines().skip(1).all(|line| line.trim_start().starts_with('*')) {
            return doc::text(text);
        }
        let lines: Vec<_> = text.lines().map(|line| doc::text(line.trim())).collect();
        self.docs.join(&lines, &[doc::HARD_LINE, doc::token(" ")])
    }

    /// `doc`, unless it would lose a comment that stands in `node`.
    fn or_verbatim(&mut self, doc: Doc<'a>, node: &impl GetSpan) -> Doc<'a> {
        if self.comments.claim(node.span()) { doc::text(self.slice(node)) } else { doc }
    }
}
