use oxc_span::Span;

use super::is_space;

pub fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}

/// A position in the source. It only ever stops beside an ASCII byte, so slices fall on character
/// boundaries.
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

    /// Moves to the end of an attribute's name. Returns whether the name is free of quotes and `<`.
    #[inline]
    pub fn skip_name(&mut self) -> bool {
        const ENDS: u8 = 1;
        const ODD: u8 = 2;
        static CLASSES: [u8; 256] = crate::byte_table!(|byte| match byte {
            b'=' | b'>' | b'/' => ENDS,
            b'"' | b'\'' | b'<' => ODD,
            _ if byte.is_ascii_whitespace() => ENDS,
            _ => 0,
        });
        let (mut seen, rest) = (0, self.rest());
        let ends = |byte: &u8| {
            seen |= CLASSES[*byte as usize];
            seen & ENDS != 0
        };
        self.position += rest.iter().position(ends).unwrap_or(rest.len());
        seen & ODD == 0
    }

    /// Moves to the next of two bytes and returns it, or moves to the end.
    #[inline]
    pub fn skip_to_either(&mut self, one: u8, other: u8) -> Option<u8> {
        let rest = self.rest();
        self.position += memchr::memchr2(one, other, rest).unwrap_or(rest.len());
        self.peek()
    }

    #[inline]
    pub fn skip_space(&mut self) {
        while let Some(byte) = self.peek()
            && is_space(byte)
        {
            self.position += 1;
            // Indentation goes by eight bytes at a time.
            if let Some(next) = self.rest().first_chunk() {
                self.position += (u64::from_le_bytes(*next) ^ u64::from_le_bytes([b' '; 8]))
                    .trailing_zeros() as usize
                    / 8;
            }
        }
    }

    /// Moves past the next `terminator` and returns where it starts, or moves to the end.
    pub fn skip_past(&mut self, terminator: &str) -> Option<usize> {
        let (rest, terminator) = (self.rest(), terminator.as_bytes());
        let found = memchr::memchr_iter(terminator[0], rest)
            .find(|&index| rest[index..].starts_with(terminator));
        let start = found.map(|index| self.position + index);
        self.position = start.map_or(self.source.len(), |start| start + terminator.len());
        start
    }

    pub fn skip_to_end(&mut self) {
        self.position = self.source.len();
    }
}
