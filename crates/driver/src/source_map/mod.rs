//! From the runs that [`Code`] recorded to the `mappings` of a source map.
//!
//! A module has a segment for every few bytes, so they are encoded as they are found: collecting
//! them for a library to encode made a compilation with maps a tenth slower.

mod stops;

use std::ops::Range;

use vivace_syntax::Code;
use vivace_syntax::output::Mapping;

use self::stops::{for_each_break, for_each_stop};
use crate::report::LineIndex;

pub fn encode(code: &Code, source: &LineIndex<'_>) -> String {
    let text = code.as_str().as_bytes();
    let mut encoder = Encoder {
        text,
        is_ascii: text.is_ascii(),
        encoded: Vec::with_capacity(text.len() * 3 / 2),
        ..Encoder::default()
    };
    let (mut written, mut line) = (0, 0);
    // What lies behind the file is a preprocessor's output.
    let is_in_file = |mapping: &&Mapping| (mapping.original as usize) < source.text().len();
    for mapping in code.mappings().unwrap_or_default().iter().filter(is_in_file) {
        let (start, end) = (mapping.generated.start as usize, mapping.generated.end as usize);
        encoder.glue(written..start);
        let position = source.position_near(mapping.original, line);
        line = position.line as usize - 1;
        let original = LineColumn { line: position.line - 1, column: position.column - 1 };
        if mapping.verbatim {
            encoder.copy(start..end, original);
        } else {
            encoder.mark(original);
            encoder.advance(start..end);
        }
        written = end;
    }
    encoder.glue(written..text.len());
    let length = encoder.encoded.iter().rposition(|byte| *byte != b';').map_or(0, |last| last + 1);
    encoder.encoded.truncate(length);
    String::from_utf8(encoder.encoded).unwrap_or_default()
}

/// A line and a UTF-16 column, both from 0.
#[derive(Clone, Copy, Default)]
struct LineColumn {
    line: u32,
    column: u32,
}

const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

#[derive(Default)]
struct Encoder<'a> {
    /// The generated text.
    text: &'a [u8],
    is_ascii: bool,
    encoded: Vec<u8>,
    /// In the generated line.
    column: u32,
    /// A segment is stored as its distance from the one before. `None` at the start of a line.
    last_column: Option<u32>,
    last_original: LineColumn,
}

impl Encoder<'_> {
    fn number(&mut self, now: u32, before: u32) {
        let mut bits = u64::from(now.abs_diff(before)) << 1 | u64::from(now < before);
        while bits >= 32 {
            self.encoded.push(BASE64[32 | bits as usize & 31]);
            bits >>= 5;
        }
        self.encoded.push(BASE64[bits as usize]);
    }

    fn start_segment(&mut self) {
        let before = self.last_column.replace(self.column);
        if before.is_some() {
            self.encoded.push(b',');
        }
        self.number(self.column, before.unwrap_or(0));
    }

    fn mark(&mut self, original: LineColumn) {
        self.start_segment();
        self.encoded.push(BASE64[0]);
        self.number(original.line, self.last_original.line);
        self.number(original.column, self.last_original.column);
        self.last_original = original;
    }

    fn newline(&mut self) {
        self.encoded.push(b';');
        (self.column, self.last_column) = (0, None);
    }

    /// The length in UTF-16, where a character counts at its first byte.
    fn width(&self, range: Range<usize>) -> u32 {
        if self.is_ascii {
            return range.len() as u32;
        }
        self.text[range]
            .iter()
            .map(|&byte| u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0))
            .sum()
    }

    fn advance(&mut self, range: Range<usize>) {
        let mut passed = range.start;
        for_each_break(self.text, range.clone(), |stop| {
            self.newline();
            passed = stop + 1;
        });
        self.column += self.width(passed..range.end);
    }

    /// A segment lasts until the next one or the end of its line, so glue must end it.
    fn glue(&mut self, range: Range<usize>) {
        if self.last_column.is_some() && !range.is_empty() && self.text[range.start] != b'\n' {
            self.start_segment();
        }
        self.advance(range);
    }

    /// Maps each word and each punctuation mark of copied text to its own place.
    fn copy(&mut self, range: Range<usize>, mut original: LineColumn) {
        let mut passed = range.start;
        // Whether the last segment is of this line of this copy.
        let mut is_in_step = false;
        for_each_stop(self.text, range.clone(), |stop| {
            if self.text[stop] == b'\n' {
                self.newline();
                original = LineColumn { line: original.line + 1, column: 0 };
                (passed, is_in_step) = (stop + 1, false);
                return;
            }
            let distance = self.width(passed..stop);
            self.column += distance;
            original.column += distance;
            if is_in_step && distance < 16 {
                // Most segments: both columns move on by one digit.
                let digit = BASE64[distance as usize * 2];
                self.encoded.extend_from_slice(&[b',', digit, BASE64[0], BASE64[0], digit]);
                (self.last_column, self.last_original) = (Some(self.column), original);
            } else {
                self.mark(original);
            }
            (passed, is_in_step) = (stop, true);
        });
        self.column += self.width(passed..range.end);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copied_tokens_map_to_their_places_and_glue_to_nothing() {
        let source = "😀 a.bc\nd";
        let mut code = Code::new(0, true);
        code.push("(")
            .push_source(&source[5..], 5)
            .push(")")
            .mapped(0, |code| _ = code.push("_ctx.x"));
        // 0:1 → 0:3, 0:2 → 0:4, 0:3 → 0:5; 1:0 → 1:0, 1:1 → nothing, 1:2 → 0:0
        assert_eq!(encode(&code, &LineIndex::new(source)), "CAAG,CAAC,CAAC;AACL,C,CADA");
    }
}
