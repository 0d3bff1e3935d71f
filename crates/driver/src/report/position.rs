//! From byte offsets to the lines and UTF-16 columns that JavaScript tools count in.

use serde::Serialize;

/// Line and column from 1, offset from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Position {
    pub line: u32,
    pub column: u32,
    pub offset: u32,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Location {
    pub start: Position,
    pub end: Position,
}

/// Answers in logarithmic time, however long the line: a minified file may have an error every few
/// bytes.
pub struct LineIndex<'a> {
    text: &'a str,
    line_starts: Vec<u32>,
    /// After each character outside ASCII: the byte offset, and the UTF-16 offset.
    shifts: Vec<(u32, u32)>,
}

impl<'a> LineIndex<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut line_starts = Vec::with_capacity(text.len() / 24 + 1);
        line_starts.push(0);
        line_starts
            .extend(memchr::memchr_iter(b'\n', text.as_bytes()).map(|newline| newline as u32 + 1));
        let (mut shifts, mut surplus) = (Vec::new(), 0);
        // Even a file that has such characters has few.
        const BLOCK: usize = 64;
        for (index, block) in
            text.as_bytes().chunks(BLOCK).enumerate().filter(|(_, block)| !block.is_ascii())
        {
            let starts = (index * BLOCK..).zip(block).filter(|(_, byte)| **byte >= 0xC0);
            for (start, char) in
                starts.filter_map(|(start, _)| Some((start, text[start..].chars().next()?)))
            {
                let end = start + char.len_utf8();
                surplus += char.len_utf8() - char.len_utf16();
                shifts.push((end as u32, (end - surplus) as u32));
            }
        }
        Self { text, line_starts, shifts }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    /// An offset past the end or inside a character counts as the boundary before it.
    pub fn position(&self, byte: u32) -> Position {
        self.position_near(byte, 0)
    }

    /// Quicker when `byte` is on the line `guess`, counted from 0, or the next.
    pub fn position_near(&self, byte: u32, guess: usize) -> Position {
        let byte = self.text.floor_char_boundary(byte as usize) as u32;
        let line = match self.line_starts.get(guess..guess + 3) {
            Some(&[start, next, after]) if (start..after).contains(&byte) => {
                guess + usize::from(byte >= next)
            }
            _ => self.line_of(byte as usize),
        };
        let offset = self.utf16_offset(byte);
        Position {
            line: line as u32 + 1,
            column: offset - self.utf16_offset(self.line_starts[line]) + 1,
            offset,
        }
    }

    pub fn location(&self, span: vivace_syntax::Span) -> Location {
        Location { start: self.position(span.start), end: self.position(span.end) }
    }

    fn utf16_offset(&self, byte: u32) -> u32 {
        let passed = &self.shifts[..self.shifts.partition_point(|&(end, _)| end <= byte)];
        passed.last().map_or(byte, |&(end, offset)| offset + (byte - end))
    }

    /// Counted from 0.
    pub fn line_of(&self, byte: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= byte) - 1
    }

    /// Where a line starts, and its text without the line break.
    pub fn line(&self, line: usize) -> Option<(usize, &'a str)> {
        let start = *self.line_starts.get(line)? as usize;
        let end = self.line_starts.get(line + 1).map_or(self.text.len(), |&next| next as usize - 1);
        let text = &self.text[start..end];
        Some((start, text.strip_suffix('\r').unwrap_or(text)))
    }
}

/// The byte offset of a UTF-16 offset, or the end of the text.
pub fn byte_offset(text: &str, utf16_offset: u32) -> u32 {
    let mut units = 0;
    let found = text.char_indices().find(|(_, char)| {
        units += char.len_utf16() as u32;
        units > utf16_offset
    });
    found.map_or(text.len(), |(byte, _)| byte) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_and_offsets_count_utf16_units() {
        let text = "é😀\r\n中😀x";
        let x = text.find('x').unwrap() as u32;
        assert_eq!(LineIndex::new(text).position(x), Position { line: 2, column: 4, offset: 8 });
        assert_eq!(byte_offset(text, 8), x);
    }

    #[test]
    fn stray_offsets_are_clamped() {
        let index = LineIndex::new("a😀");
        assert_eq!(index.position(2).offset, 1);
        assert_eq!(index.position(99).offset, 3);
    }
}
