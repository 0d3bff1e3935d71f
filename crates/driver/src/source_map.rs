//! From the runs that [`Code`] recorded to the `mappings` of a source map.

use oxc_sourcemap::{SourceMap, Token};
use vivace_syntax::Code;

use crate::report::LineIndex;

pub fn encode(code: &Code, source: &LineIndex<'_>) -> String {
    let text = code.as_str().as_bytes();
    let mut writer = Writer { tokens: Vec::with_capacity(text.len() / 4), here: Cursor::default() };
    let mut written = 0;
    for mapping in code.mappings().unwrap_or_default() {
        let (start, end) = (mapping.generated.start as usize, mapping.generated.end as usize);
        writer.glue(&text[written..start]);
        let position = source.position(mapping.original);
        let original = Cursor { line: position.line - 1, column: position.column - 1 };
        if mapping.verbatim {
            writer.copy(&text[start..end], original);
        } else {
            writer.mark(original);
            writer.here.advance(&text[start..end]);
        }
        written = end;
    }
    writer.glue(&text[written..]);
    let tokens = writer.tokens.into_boxed_slice();
    SourceMap::new(None, Vec::new(), None, Vec::new(), Vec::new(), tokens, None).to_json().mappings
}

/// A line and a UTF-16 column, both from 0.
#[derive(Clone, Copy, Default)]
struct Cursor {
    line: u32,
    column: u32,
}

impl Cursor {
    fn advance(&mut self, text: &[u8]) {
        let mut line_start = 0;
        for newline in memchr::memchr_iter(b'\n', text) {
            *self = Self { line: self.line + 1, column: 0 };
            line_start = newline + 1;
        }
        self.column += text[line_start..].iter().map(|&byte| utf16_units(byte)).sum::<u32>();
    }
}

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

struct Writer {
    tokens: Vec<Token>,
    here: Cursor,
}

impl Writer {
    fn mark(&mut self, original: Cursor) {
        self.tokens.push(Token::new(self.here.line, self.here.column, original.line, original.column, Some(0), None));
    }

    /// A mapping lasts until the next one or the end of its line, so glue must end it.
    fn glue(&mut self, text: &[u8]) {
        let follows_mapping = self.tokens.last().is_some_and(|token| token.get_dst_line() == self.here.line);
        if follows_mapping && text.first().is_some_and(|&byte| byte != b'\n') {
            self.tokens.push(Token::new(self.here.line, self.here.column, 0, 0, None, None));
        }
        self.here.advance(text);
    }

    /// Maps each word and each punctuation mark of copied text to its own place.
    fn copy(&mut self, text: &[u8], mut original: Cursor) {
        let mut in_word = false;
        for &byte in text {
            let continues_word = in_word;
            in_word = is_word(byte);
            if byte == b'\n' {
                self.here = Cursor { line: self.here.line + 1, column: 0 };
                original = Cursor { line: original.line + 1, column: 0 };
                continue;
            }
            if byte > b' ' && !(in_word && continues_word) {
                self.mark(original);
            }
            let units = utf16_units(byte);
            self.here.column += units;
            original.column += units;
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
