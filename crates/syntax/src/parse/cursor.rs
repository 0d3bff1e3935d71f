use oxc_span::Span;

use super::is_space;

pub fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}

/// A position in the source. It only ever stops beside an ASCII byte, so slices fall on character boundaries.
pub struct Cursor<'a> {
    source: &'a str,
    pub position: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, position: 0 }
    }

    pub fn at_end(&self) -> bool {
        self.position >= self.source.len()
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.position..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.source.as_bytes().get(self.position).copied()
    }

    pub fn slice(&self, start: usize, end: usize) -> &'a str {
        &self.source[start..end]
    }

    /// The character under the cursor, or the empty span at the end of the source.
    pub fn here(&self) -> Span {
        span(self.position, self.source.ceil_char_boundary(self.position + 1))
    }

    pub fn span_from(&self, start: usize) -> Span {
        span(start, self.position)
    }

    #[inline]
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected.as_bytes());
        if found {
            self.position += expected.len();
        }
        found
    }

    #[inline]
    pub fn take_until(&mut self, stop: impl Fn(u8) -> bool) -> &'a str {
        let (start, rest) = (self.position, self.rest());
        self.position += rest.iter().position(|&byte| stop(byte)).unwrap_or(rest.len());
        self.slice(start, self.position)
    }

    pub fn skip_space(&mut self) {
        let rest = self.rest();
        self.position += rest.iter().position(|&byte| !is_space(byte)).unwrap_or(rest.len());
    }

    /// Moves past the next `terminator` and returns where it starts, or moves to the end.
    pub fn skip_past(&mut self, terminator: &str) -> Option<usize> {
        let (rest, terminator) = (self.rest(), terminator.as_bytes());
        let found = memchr::memchr_iter(terminator[0], rest).find(|&index| rest[index..].starts_with(terminator));
        let start = found.map(|index| self.position + index);
        self.position = start.map_or(self.source.len(), |start| start + terminator.len());
        start
    }

    pub fn skip_to_end(&mut self) {
        self.position = self.source.len();
    }
}
