//! Text, interpolations, entities and white space.

use std::borrow::Cow;

use oxc_allocator::{Allocator, StringBuilder};

use super::{Parser, cursor::span};
use crate::{
    catalogue::markup as problem,
    tree::{Node, Snippet},
};

/// White space as HTML defines it.
#[inline]
pub fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}

pub fn is_blank(text: &str) -> bool {
    text.bytes().all(is_space)
}

/// What happens to the white space among an element's children.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Normal,
    /// Inside `<pre>`: only line endings are unified.
    Preformatted,
    /// Inside `<textarea>` and its like.
    Untouched,
}

impl<'a> Parser<'a, '_> {
    /// Reads text and interpolations up to a `<` where `stops` holds for the rest of the source.
    #[inline]
    pub(super) fn text_until(&mut self, stops: impl Fn(&[u8]) -> bool) {
        let opener = self.options.delimiters.0.as_bytes();
        let mut start = self.cursor.position;
        self.cursor.skip_space();
        if self.cursor.peek() == Some(b'<') && stops(self.cursor.rest()) {
            return self.push_blank(start);
        }
        while let Some(found) = self.cursor.skip_to_either(b'<', opener[0]) {
            let rest = self.cursor.rest();
            if found == b'<' && stops(rest) {
                break;
            }
            if !self.in_v_pre && rest.starts_with(opener) {
                self.push_text(start);
                self.interpolation();
                start = self.cursor.position;
            } else {
                self.cursor.position += 1;
            }
        }
        self.push_text(start);
    }

    /// Most text is the white space between two tags.
    #[inline]
    fn push_blank(&mut self, start: usize) {
        if start < self.cursor.position && !self.at_block_level() {
            self.nodes.push(Node::Text(self.snippet(start, self.cursor.position)));
        }
    }

    fn push_text(&mut self, start: usize) {
        if start < self.cursor.position && !self.at_block_level() {
            let text = self.snippet(start, self.cursor.position);
            self.nodes.push(Node::Text(self.decoded(text, htmlize::Context::General)));
        }
    }

    fn interpolation(&mut self) {
        let (opener, closer) = self.options.delimiters;
        let opening = span(self.cursor.position, self.cursor.position + opener.len());
        self.cursor.position += opener.len();
        self.cursor.skip_space();
        let start = self.cursor.position;
        let Some(end) = self.cursor.skip_past(closer) else {
            return self.diagnostics.push(problem::unclosed_interpolation(opening, closer));
        };
        let end = start + self.cursor.slice(start, end).trim_ascii_end().len();
        let expression = self.decoded(self.snippet(start, end), htmlize::Context::General);
        self.nodes.push(Node::Interpolation(expression));
    }

    #[inline]
    pub(super) fn decoded(&self, snippet: Snippet<'a>, context: htmlize::Context) -> Snippet<'a> {
        // `a && b` is far more common than an entity.
        let bytes = snippet.text.as_bytes();
        let starts_entity = |at: usize| {
            bytes.get(at + 1).is_some_and(|next| next.is_ascii_alphabetic() || *next == b'#')
        };
        if !memchr::memchr_iter(b'&', bytes).any(starts_entity) {
            return snippet;
        }
        match htmlize::unescape_in(snippet.text, context) {
            Cow::Borrowed(_) => snippet,
            Cow::Owned(text) => Snippet { text: self.allocator.alloc_str(&text), ..snippet },
        }
    }

    /// Removes the nodes from `first` on, and returns them with their white space settled.
    pub(super) fn take_children(&mut self, first: usize, spacing: Spacing) -> &'a [Node<'a>] {
        let mut kept = first;
        let mut next = first;
        while let Some(&node) = self.nodes.get(next) {
            let at = next;
            next += 1;
            let node = match node {
                Node::Text(_) => {
                    // A dropped comment leaves texts side by side.
                    next += self.nodes[next..]
                        .iter()
                        .take_while(|node| matches!(node, Node::Text(_)))
                        .count();
                    let text = joined(self.allocator, &self.nodes[at..next]);
                    let before = self.nodes[first..kept].last();
                    let Some(spaced) =
                        self.spaced(text.text, spacing, before, self.nodes.get(next))
                    else {
                        continue;
                    };
                    Node::Text(Snippet { text: spaced, ..text })
                }
                other => other,
            };
            self.nodes[kept] = node;
            kept += 1;
        }
        let children = self.allocator.alloc_slice_copy(&self.nodes[first..kept]);
        self.nodes.truncate(first);
        children
    }

    fn spaced(
        &self,
        text: &'a str,
        spacing: Spacing,
        before: Option<&Node>,
        after: Option<&Node>,
    ) -> Option<&'a str> {
        let condenses = !self.options.preserve_whitespace;
        match spacing {
            Spacing::Preformatted if text.contains("\r\n") => {
                Some(self.allocator.alloc_str(&text.replace("\r\n", "\n")))
            }
            Spacing::Preformatted | Spacing::Untouched => Some(text),
            Spacing::Normal if is_blank(text) => {
                let only_separates = match (before?, after?) {
                    (Node::Element(_), Node::Element(_)) => {
                        text.bytes().any(|byte| byte == b'\n' || byte == b'\r')
                    }
                    (Node::Element(_) | Node::Comment(_), Node::Element(_) | Node::Comment(_)) => {
                        true
                    }
                    _ => false,
                };
                (!(condenses && only_separates)).then_some(" ")
            }
            Spacing::Normal if condenses => Some(condensed(self.allocator, text)),
            Spacing::Normal => Some(text),
        }
    }
}

fn joined<'a>(allocator: &'a Allocator, texts: &[Node<'a>]) -> Snippet<'a> {
    if let [Node::Text(only)] = texts {
        return *only;
    }
    let mut whole = StringBuilder::new_in(allocator);
    for node in texts {
        if let Node::Text(part) = node {
            whole.push_str(part.text);
        }
    }
    Snippet { text: whole.into_str(), span: texts[0].span().merge(texts[texts.len() - 1].span()) }
}

/// Replaces each run of white space by one space.
pub fn condensed<'a>(allocator: &'a Allocator, text: &'a str) -> &'a str {
    let bytes = text.as_bytes();
    let is_tidy = bytes.iter().fold(true, |tidy, &byte| tidy & (byte >= b' '))
        && bytes.windows(2).fold(true, |tidy, pair| tidy & (pair != b"  "));
    if is_tidy {
        return text;
    }
    let mut tidy = StringBuilder::with_capacity_in(text.len(), allocator);
    let mut separate = bytes.first().copied().is_some_and(is_space);
    for word in text.split_ascii_whitespace() {
        if separate {
            tidy.push(' ');
        }
        tidy.push_str(word);
        separate = true;
    }
    if bytes.last().copied().is_some_and(is_space) {
        tidy.push(' ');
    }
    tidy.into_str()
}
