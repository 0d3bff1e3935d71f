//! Changes to a stretch of CSS.

use vivace_syntax::Span;

#[derive(Clone, Copy, Debug)]
pub enum Replacement {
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
pub struct CssEdit {
    pub span: Span,
    pub with: Replacement,
}

impl CssEdit {
    pub fn insert(at: u32, with: Replacement) -> Self {
        Self { span: Span::empty(at), with }
    }

    pub fn remove(start: u32, end: u32) -> Self {
        Self { span: Span::new(start, end), with: Replacement::Text("") }
    }
}

/// Emits `span` with `edits` made. They may come in any order, and one inside another's span is
/// void.
pub fn apply(span: Span, edits: &mut [CssEdit], mut emit: impl FnMut(Replacement)) {
    edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
    let mut copied = span.start;
    for edit in edits {
        if copied < edit.span.start {
            emit(Replacement::Source(Span::new(copied, edit.span.start)));
        }
        if copied <= edit.span.start {
            emit(edit.with);
            copied = edit.span.end;
        }
    }
    emit(Replacement::Source(Span::new(copied, span.end)));
}
