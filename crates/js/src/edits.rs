//! Changes to a source text, recorded by span and applied while it is copied.

use std::cmp::Reverse;

use oxc_span::Span;
use vivace_syntax::{Code, Helper};

use crate::Source;

/// Text that an edit adds.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    /// Maps to nothing.
    Glue(&'a str),
    /// Maps to the start of the edited span.
    Mapped(&'a str),
    Helper(Helper),
}

impl<'a> From<&'a str> for Piece<'a> {
    fn from(text: &'a str) -> Self {
        Self::Glue(text)
    }
}

impl From<Helper> for Piece<'_> {
    fn from(helper: Helper) -> Self {
        Self::Helper(helper)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Placement {
    Before,
    Instead,
    After,
}

#[derive(Clone, Copy, Debug)]
struct Edit<'a> {
    span: Span,
    placement: Placement,
    piece: Piece<'a>,
}

impl Edit<'_> {
    fn position(&self) -> u32 {
        if self.placement == Placement::After { self.span.end } else { self.span.start }
    }

    /// At one position, what ends there closes from the inside out, then what starts there opens
    /// from the outside in.
    fn order(&self) -> (u32, bool, Reverse<u32>, Placement) {
        (
            self.position(),
            self.placement != Placement::After,
            Reverse(self.span.size()),
            self.placement,
        )
    }
}

/// Each edit belongs to a span, and applies only when all of that span is written. So a node can be
/// cut from one place and its children written in another, with their own edits. Spans may nest but
/// not overlap; edits of the same span and kind apply in the order that they were made.
#[derive(Clone, Debug)]
pub struct Edits<'a> {
    source: Source<'a>,
    edits: Vec<Edit<'a>>,
    sorted: bool,
}

impl<'a> Edits<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self { source, edits: Vec::new(), sorted: true }
    }

    pub fn source(&self) -> Source<'a> {
        self.source
    }

    pub fn is_empty(&self) -> bool {
        self.edits.is_empty()
    }

    pub fn remove(&mut self, span: Span) {
        self.replace(span, "");
    }

    /// Removes a statement with the rest of its line, if that is blank, and keeps its neighbours
    /// apart.
    pub fn remove_statement(&mut self, span: Span) {
        let (span, needs_semicolon) = self.source.statement_gap(span);
        self.replace(span, if needs_semicolon { ";" } else { "" });
    }

    /// Hides the edits inside `span`.
    pub fn replace(&mut self, span: Span, piece: impl Into<Piece<'a>>) {
        self.add(Edit { span, placement: Placement::Instead, piece: piece.into() });
    }

    pub fn before(&mut self, span: Span, piece: impl Into<Piece<'a>>) {
        self.add(Edit { span, placement: Placement::Before, piece: piece.into() });
    }

    pub fn after(&mut self, span: Span, piece: impl Into<Piece<'a>>) {
        self.add(Edit { span, placement: Placement::After, piece: piece.into() });
    }

    pub fn wrap(&mut self, span: Span, before: &'a str, after: &'a str) {
        self.before(span, before);
        self.after(span, after);
    }

    fn add(&mut self, edit: Edit<'a>) {
        self.sorted =
            self.sorted && self.edits.last().is_none_or(|last| last.order() <= edit.order());
        self.edits.reserve(if self.edits.is_empty() { 32 } else { 0 });
        self.edits.push(edit);
    }

    /// Must follow the last change and precede [`write`](Self::write).
    pub fn sort(&mut self) {
        if !std::mem::replace(&mut self.sorted, true) {
            self.edits.sort_by_key(Edit::order);
        }
    }

    /// Writes `range` of the source with the edits that lie within it.
    pub fn write(&self, range: Span, code: &mut Code) {
        debug_assert!(self.sorted);
        let first = self.edits.partition_point(|edit| edit.position() < range.start);
        let mut copied = range.start;
        let mut replaced = Span::empty(range.start);
        for edit in self.edits[first..].iter().take_while(|edit| edit.position() <= range.end) {
            let hidden = edit.span != replaced && replaced.contains_inclusive(edit.span);
            if hidden || !range.contains_inclusive(edit.span) {
                continue;
            }
            if copied < edit.position() {
                self.source.copy(Span::new(copied, edit.position()), code);
                copied = edit.position();
            }
            match edit.piece {
                Piece::Glue(text) => code.push(text),
                Piece::Mapped(text) => {
                    code.mapped(self.source.base + edit.span.start, |code| _ = code.push(text))
                }
                Piece::Helper(helper) => code.push_helper(helper),
            };
            if edit.placement == Placement::Instead {
                replaced = edit.span;
                copied = copied.max(edit.span.end);
            }
        }
        self.source.copy(Span::new(copied, range.end), code);
    }
}
