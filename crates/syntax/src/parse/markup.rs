//! What can follow a `<`, other than an opening tag.

use super::{Parser, cursor::span, is_space};
use crate::{
    catalogue::markup as problem,
    tags,
    tree::{Namespace, Node},
};

/// Any other `<` is text, as in `a < b`.
pub fn starts_markup(rest: &[u8]) -> bool {
    rest.get(1).is_none_or(|next| next.is_ascii_alphabetic() || matches!(next, b'/' | b'!' | b'?'))
}

impl Parser<'_, '_> {
    pub(super) fn markup(&mut self) {
        let start = self.cursor.position;
        self.cursor.position += 1;
        match self.cursor.peek() {
            None => self.diagnostics.push(problem::end_before_tag_name(self.cursor.here())),
            Some(b'/') => self.closing_tag(start),
            Some(b'!') if self.cursor.eat("!--") => self.comment(),
            Some(b'!') if self.cursor.eat("![CDATA[") => self.cdata(start),
            // A doctype means nothing in a template.
            Some(b'!') => _ = self.cursor.skip_past(">"),
            Some(b'?') => {
                if self.cursor.skip_past(">").is_some() && self.namespace() == Namespace::Html {
                    self.diagnostics
                        .push(problem::processing_instruction(self.cursor.span_from(start)));
                }
            }
            Some(_) => self.opening_tag(start),
        }
    }

    fn namespace(&self) -> Namespace {
        self.open.last().map_or(Namespace::Html, |parent| parent.namespace)
    }

    fn comment(&mut self) {
        let start = self.cursor.position;
        // The dashes that open a comment can also close it: `<!-->`.
        self.cursor.position -= 2;
        match self.cursor.skip_past("-->") {
            Some(end) => self.push_comment(start, end.max(start)),
            None => self.diagnostics.push(problem::end_in_comment(self.cursor.here())),
        }
    }

    fn push_comment(&mut self, start: usize, end: usize) {
        if self.options.comments {
            self.nodes.push(Node::Comment(self.snippet(start, end)));
        }
    }

    fn cdata(&mut self, start: usize) {
        let content = self.cursor.position;
        let end = self.cursor.skip_past("]]>");
        if self.namespace() == Namespace::Html {
            self.diagnostics.push(problem::cdata_in_html(span(start, content)));
        }
        match end {
            Some(end) => self.nodes.push(Node::Text(self.snippet(content, end))),
            None => self.diagnostics.push(problem::end_in_cdata(self.cursor.here())),
        }
    }

    fn closing_tag(&mut self, start: usize) {
        self.cursor.position += 1;
        self.cursor.skip_space();
        match self.cursor.peek() {
            None => self.diagnostics.push(problem::end_before_tag_name(self.cursor.here())),
            Some(b'>') => {
                self.diagnostics.push(problem::closing_tag_without_name(self.cursor.here()));
                self.cursor.position += 1;
            }
            Some(first) if first.is_ascii_alphabetic() => {
                let tag = self.cursor.take_until(|byte| byte == b'>' || is_space(byte));
                if self.cursor.at_end() {
                    return self.diagnostics.push(problem::end_in_tag(self.cursor.here()));
                }
                if !self.cursor.eat(">") {
                    self.cursor.skip_past(">");
                }
                self.close_named(tag, start);
            }
            // HTML reads `</1>` as a comment.
            Some(_) => {
                let content = self.cursor.position;
                if let Some(end) = self.cursor.skip_past(">") {
                    self.push_comment(content, end);
                }
            }
        }
    }

    fn close_named(&mut self, tag: &str, start: usize) {
        if self.open.last().is_some_and(|element| element.tag == tag) {
            return self.close(start);
        }
        if tags::is_void(tag) {
            return;
        }
        let Some(depth) =
            self.open.iter().rposition(|element| element.tag.eq_ignore_ascii_case(tag))
        else {
            return self
                .diagnostics
                .push(problem::stray_closing_tag(self.cursor.span_from(start), tag));
        };
        self.abandon_from(depth + 1, start);
        self.close(start);
    }

    pub(super) fn close_all(&mut self) {
        self.abandon_from(0, self.cursor.position);
    }

    fn abandon_from(&mut self, depth: usize, content_end: usize) {
        while let Some(element) = self.open[depth..].last() {
            self.diagnostics.push(problem::unclosed_element(element.opening_tag, element.tag));
            self.close(content_end);
        }
    }
}
