//! The comments that have not been printed yet. None is lost: a node that would drop one is copied
//! instead.

use std::collections::BTreeMap;

use oxc_ast::Comment;
use oxc_span::Span;

pub struct Comments<'a> {
    source: &'a str,
    /// The end of each, by its start.
    unclaimed: BTreeMap<u32, u32>,
}

impl<'a> Comments<'a> {
    pub fn new(source: &'a str, comments: &[Comment]) -> Self {
        let spans = comments.iter().map(|comment| (comment.span.start, comment.span.end));
        Self { source, unclaimed: spans.collect() }
    }

    /// Whether there were any in `span`.
    #[inline]
    pub fn claim(&mut self, span: Span) -> bool {
        !self.unclaimed.is_empty() && !self.take(span).is_empty()
    }

    pub fn take(&mut self, span: Span) -> Vec<Span> {
        let taken = self.unclaimed.extract_if(span.start..span.end, |_, _| true);
        taken.map(|(start, end)| Span::new(start, end)).collect()
    }

    /// Those on the lines directly above the byte `offset`. One that follows an item on its line
    /// belongs to that item.
    #[inline]
    pub fn take_above(&mut self, offset: u32) -> Vec<Span> {
        let first = self.first_above(offset);
        if first == offset { Vec::new() } else { self.take(Span::new(first, offset)) }
    }

    pub fn is_any_above(&self, offset: u32) -> bool {
        self.first_above(offset) < offset
    }

    fn first_above(&self, offset: u32) -> u32 {
        let mut first = offset;
        for (&start, &end) in self.unclaimed.range(..offset).rev() {
            let before = self.source[..start as usize].trim_end_matches([' ', '\t']);
            let is_adjacent =
                Span::new(end, first).source_text(self.source).trim_start().is_empty();
            if !is_adjacent || !before.ends_with(['\n', '(', '[', '{']) {
                break;
            }
            first = start;
        }
        first
    }
}
