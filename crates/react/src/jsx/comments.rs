//! The template's comments. Each is written once, by the innermost node that it stands in or
//! before.

use std::collections::BTreeMap;

use vivace_syntax::Span;
use vivace_syntax::tree::Snippet;

use super::{Writer, string};

/// Those that have not been written, by where they start.
pub struct Comments<'a>(BTreeMap<u32, &'a str>);

impl<'a> Comments<'a> {
    pub fn new(comments: &[Snippet<'a>]) -> Self {
        Self(comments.iter().map(|comment| (comment.span.start, comment.text)).collect())
    }

    pub fn any_in(&self, span: Span) -> bool {
        self.0.range(span.start..span.end.max(span.start)).next().is_some()
    }

    fn take_first(&mut self, start: u32, end: u32) -> Option<String> {
        let first = *self.0.range(start..end.max(start)).next()?.0;
        self.0.remove(&first).map(string::comment)
    }
}

impl Writer<'_, '_> {
    /// Writes those between two bytes as children.
    pub(super) fn child_comments(&mut self, start: u32, end: u32) {
        while let Some(text) = self.comments.take_first(start, end) {
            // With a star at the start of each line, the layout can indent them.
            let lines: Vec<_> = text.trim().lines().map(str::trim).collect();
            self.push("{/* ").push(&lines.join("\n * ")).push(" */}");
        }
    }

    /// Writes them as lines of their own, before an element that stands among JavaScript.
    pub(super) fn line_comments(&mut self, start: u32, end: u32) {
        while let Some(text) = self.comments.take_first(start, end) {
            for line in text.trim().lines() {
                self.push(format!("// {}", line.trim()).trim_end()).push("\n");
            }
        }
    }
}
