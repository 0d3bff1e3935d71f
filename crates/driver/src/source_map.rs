//! From the runs that [`Code`] recorded to the `mappings` of a source map.
//!
//! A module has a segment for every few bytes, so they are encoded as they are found: collecting them for a library to
//! encode made a compilation with maps a tenth slower.

use vivace_syntax::Code;

use crate::report::LineIndex;

pub fn encode(code: &Code, source: &LineIndex<'_>) -> String {
    let text = code.as_str().as_bytes();
    let mut encoder = Encoder { encoded: Vec::with_capacity(text.len() * 3 / 2), ..Encoder::default() };
    let (mut written, mut line) = (0, 0);
    for mapping in code.mappings().unwrap_or_default() {
        let (start, end) = (mapping.generated.start as usize, mapping.generated.end as usize);
        encoder.glue(&text[written..start]);
        let position = source.position_near(mapping.original, line);
        line = position.line as usize - 1;
        let original = Place { line: position.line - 1, column: position.column - 1 };
        if mapping.verbatim {
            encoder.copy(&text[start..end], original);
        } else {
            encoder.mark(original);
            encoder.advance(&text[start..end]);
        }
        written = end;
    }
    encoder.glue(&text[written..]);
    let length = encoder.encoded.iter().rposition(|byte| *byte != b';').map_or(0, |last| last + 1);
    encoder.encoded.truncate(length);
    String::from_utf8(encoder.encoded).unwrap_or_default()
}

/// A line and a UTF-16 column, both from 0.
#[derive(Clone, Copy, Default)]
struct Place {
    line: u32,
    column: u32,
}

const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// What a byte of UTF-8 adds to the length in UTF-16: a character counts at its first byte.
fn utf16_units(byte: u8) -> u32 {
    u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0)
}

fn is_word(byte: u8) -> bool {
    static WORD: [bool; 256] = {
        let mut table = [true; 256];
        let mut byte = 0u8;
        while byte < 0x80 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
            byte += 1;
        }
        table
    };
    WORD[byte as usize]
}

#[derive(Default)]
struct Encoder {
    encoded: Vec<u8>,
    /// In the generated line.
    column: u32,
    /// A segment is stored as its distance from the one before. `None` at the start of a line.
    last_column: Option<u32>,
    last_original: Place,
}

impl Encoder {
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

    fn mark(&mut self, original: Place) {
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

    fn advance(&mut self, text: &[u8]) {
        for &byte in text {
            if byte == b'\n' {
                self.newline();
            } else {
                self.column += utf16_units(byte);
            }
        }
    }

    /// A segment lasts until the next one or the end of its line, so glue must end it.
    fn glue(&mut self, text: &[u8]) {
        if self.last_column.is_some() && text.first().is_some_and(|&byte| byte != b'\n') {
            self.start_segment();
        }
        self.advance(text);
    }

    /// Maps each word and each punctuation mark of copied text to its own place.
    fn copy(&mut self, mut text: &[u8], mut original: Place) {
        while let [first, rest @ ..] = text {
            let (length, units) = match *first {
                b'\n' => {
                    self.newline();
                    original = Place { line: original.line + 1, column: 0 };
                    (1, 0)
                }
                ..=b' ' => {
                    let length = 1 + rest.iter().take_while(|byte| **byte == b' ').count();
                    (length, length as u32)
                }
                first if is_word(first) => {
                    self.mark(original);
                    let word = text.iter().take_while(|byte| is_word(**byte));
                    word.fold((0, 0), |(length, units), byte| (length + 1, units + utf16_units(*byte)))
                }
                _ => {
                    self.mark(original);
                    (1, 1)
                }
            };
            self.column += units;
            original.column += units;
            text = &text[length..];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copied_tokens_map_to_their_places_and_glue_to_nothing() {
        let source = "😀 a.bc\nd";
        let mut code = Code::new(0, true);
        code.push("(").push_source(&source[5..], 5).push(")").mapped(0, |code| _ = code.push("_ctx.x"));
        // 0:1 → 0:3, 0:2 → 0:4, 0:3 → 0:5; 1:0 → 1:0, 1:1 → nothing, 1:2 → 0:0
        assert_eq!(encode(&code, &LineIndex::new(source)), "CAAG,CAAC,CAAC;AACL,C,CADA");
    }
}
