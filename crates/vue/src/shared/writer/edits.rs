//! The places where the written code differs from an expression's text.

use vivace_syntax::Span;
use vivace_template::expression::{Expression, Reference, Usage};

#[derive(Clone, Copy)]
pub enum Edit<'a> {
    Reference(&'a Reference<'a>),
    /// What erasing a type leaves behind.
    Replace(&'a str),
}

/// The text that rewriting the reference replaces. For `count++` that has the operator too.
pub fn replaced_span(reference: &Reference<'_>) -> Span {
    if let Usage::Update { whole, .. } = reference.usage { whole } else { reference.span }
}

/// In the order of the text, each with what it replaces.
#[inline]
pub fn edits_within<'a>(
    expression: &Expression<'a>,
    range: Span,
) -> impl Iterator<Item = (Span, Edit<'a>)> + use<'a> {
    let Expression { mut references, mut erasures, .. } = *expression;
    if range.start > 0 {
        references =
            &references[references.partition_point(|it| replaced_span(it).start < range.start)..];
        erasures = &erasures[erasures.partition_point(|it| it.span.start < range.start)..];
    }
    let merged = std::iter::from_fn(move || {
        while references.first().is_some_and(|reference| !reference.is_bound()) {
            references = &references[1..];
        }
        let next_reference = references.first().map(replaced_span);
        let erases = erasures.first().is_some_and(|erasure| {
            next_reference
                .is_none_or(|at| (erasure.span.start, erasure.span.end) <= (at.start, at.end))
        });
        if erases {
            return erasures.split_off_first().map(|it| (it.span, Edit::Replace(it.replacement)));
        }
        next_reference.zip(references.split_off_first().map(Edit::Reference))
    });
    merged.take_while(move |(span, _)| span.end <= range.end)
}
