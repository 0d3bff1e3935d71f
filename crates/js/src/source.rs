use oxc_span::Span;
use oxc_syntax::identifier::is_irregular_whitespace;
use oxc_syntax::line_terminator::is_line_terminator;
use vivace_syntax::{Block, Code};

/// A text to parse, and the byte of the file at which it starts.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub text: &'a str,
    pub base: u32,
}

impl<'a> From<&Block<'a>> for Source<'a> {
    fn from(block: &Block<'a>) -> Self {
        Self::new(block.content, block.content_span.start)
    }
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, base: u32) -> Self {
        Self { text, base }
    }

    /// All of the text.
    pub fn span(self) -> Span {
        Span::new(0, self.text.len() as u32)
    }

    pub fn slice(self, span: Span) -> &'a str {
        span.source_text(self.text)
    }

    /// Where `span` lies in the file.
    pub fn locate(self, span: Span) -> Span {
        Span::new(self.base + span.start, self.base + span.end)
    }

    /// Copies `span` as it is.
    pub fn copy(self, span: Span, code: &mut Code) {
        code.push_source(self.slice(span), self.base + span.start);
    }

    /// The byte at `offset`, or 0 outside the text.
    pub fn byte(self, offset: u32) -> u8 {
        self.text.as_bytes().get(offset as usize).copied().unwrap_or(0)
    }

    /// The start of the next token. `offset` must lie between tokens.
    pub fn skip_trivia(self, offset: u32) -> u32 {
        let mut rest = &self.text[offset as usize..];
        loop {
            rest = rest.trim_start_matches(|char: char| {
                char.is_whitespace() || is_irregular_whitespace(char)
            });
            rest = if let Some(comment) = rest.strip_prefix("//") {
                comment.trim_start_matches(|char| !is_line_terminator(char))
            } else if let Some(comment) = rest.strip_prefix("/*") {
                comment.split_once("*/").map_or("", |(_, after)| after)
            } else {
                return (self.text.len() - rest.len()) as u32;
            };
        }
    }

    /// Whether the code at `offset` would be read as more of a statement that ends without a
    /// semicolon.
    pub fn continues_statement(self, offset: u32) -> bool {
        matches!(
            self.byte(self.skip_trivia(offset)),
            b'(' | b'[' | b'`' | b'+' | b'-' | b'/' | b'<'
        )
    }

    /// What to cut to remove the statement at `span`, and whether a semicolon must take its place.
    pub fn statement_gap(self, span: Span) -> (Span, bool) {
        let line_break = match &self.text.as_bytes()[span.end as usize..] {
            [b'\n', ..] => 1,
            [b'\r', b'\n', ..] => 2,
            _ => 0,
        };
        (Span::new(span.start, span.end + line_break), self.continues_statement(span.end))
    }

    /// `item` with the comma after it, if there is one, and the space up to the next token.
    pub fn with_comma(self, item: Span) -> Span {
        let next = self.skip_trivia(item.end);
        Span::new(
            item.start,
            if self.byte(next) == b',' { self.skip_trivia(next + 1) } else { item.end },
        )
    }
}
