//! Changes to a stretch of CSS.

use vivace_syntax::Span;

#[derive(Clone, Copy, Debug)]
pub enum Piece {
    Source(Span),
    Text(&'static str),
    /// `[data-v-id]`
    Scope,
    /// `[data-v-id-s]`
    SlottedScope,
    /// `-id`, after the name of an animation.
    Suffix,
    /// The `var()` for the `v-bind()` with this argument.
    Variable(Span),
}

#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub span: Span,
    pub with: Piece,
}

impl Edit {
    pub fn insert(at: u32, with: Piece) -> Self {
        Self { span: Span::empty(at), with }
    }

    pub fn remove(start: u32, end: u32) -> Self {
        Self { span: Span::new(start, end), with: Piece::Text("") }
    }
}

/// Emits `span` with `edits` made. They may come in any order, and one inside another's span is
/// void.
pub fn apply(span: Span, edits: &mut [Edit], mut emit: impl FnMut(Piece)) {
    edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
    let mut copied = span.start;
    for edit in edits {
        if copied < edit.span.start {
            emit(Piece::Source(Span::new(copied, edit.span.start)));
        }
        if copied <= edit.span.start {
            emit(edit.with);
            copied = edit.span.end;
        }
    }
    emit(Piece::Source(Span::new(copied, span.end)));
}
