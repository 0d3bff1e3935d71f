use oxc_span::Span;

use super::{Helper, HelperSet, is_identifier};

/// A run of generated text that stands for a run of the source. Text outside every mapping is glue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mapping {
    /// Byte offsets in the generated text.
    pub generated: Span,
    /// The byte offset in the whole source file.
    pub original: u32,
    /// Whether the run is a byte-for-byte copy, so that each token in it maps to its own place.
    pub verbatim: bool,
}

/// Generated text, with the runtime helpers that it names and, if asked for, where each part came
/// from.
#[derive(Clone, Debug, Default)]
pub struct Code {
    text: String,
    helpers: HelperSet,
    mappings: Option<Vec<Mapping>>,
}

impl Code {
    pub fn new(capacity: usize, source_map: bool) -> Self {
        Self {
            text: String::with_capacity(capacity),
            helpers: HelperSet::default(),
            mappings: source_map.then(|| Vec::with_capacity(capacity / 32)),
        }
    }

    /// An empty buffer that records mappings if this one does.
    #[must_use]
    pub fn sibling(&self, capacity: usize) -> Self {
        Self::new(capacity, self.mappings.is_some())
    }

    /// Writes glue, which maps to nothing.
    #[inline]
    pub fn push(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    #[inline]
    pub fn push_char(&mut self, char: char) -> &mut Self {
        self.text.push(char);
        self
    }

    pub fn push_number(&mut self, number: impl itoa::Integer) -> &mut Self {
        self.push(itoa::Buffer::new().format(number))
    }

    /// Writes `_name`, and notes that the module must import it.
    #[inline]
    pub fn push_helper(&mut self, helper: Helper) -> &mut Self {
        self.helpers.insert(helper);
        self.push(helper.alias())
    }

    /// Writes `text`, which is the source from the byte `original` on.
    #[inline]
    pub fn push_source(&mut self, text: &str, original: u32) -> &mut Self {
        self.record(original, true, |code| _ = code.push(text))
    }

    /// Maps all that `write` writes to the byte `original`. It must add no mappings of its own.
    #[inline]
    pub fn mapped(&mut self, original: u32, write: impl FnOnce(&mut Self)) -> &mut Self {
        self.record(original, false, write)
    }

    #[inline]
    fn record(
        &mut self,
        original: u32,
        verbatim: bool,
        write: impl FnOnce(&mut Self),
    ) -> &mut Self {
        let start = self.len();
        write(self);
        let end = self.len();
        if let Some(mappings) = &mut self.mappings
            && start < end
        {
            mappings.push(Mapping { generated: Span::new(start, end), original, verbatim });
        }
        self
    }

    /// Writes `text` as a string literal in double quotes.
    pub fn push_string(&mut self, text: &str) -> &mut Self {
        self.push_char('"').push_string_content(text).push_char('"')
    }

    /// Writes `text` as it must stand between double quotes.
    pub fn push_string_content(&mut self, text: &str) -> &mut Self {
        let mut copied = 0;
        for (index, &byte) in text.as_bytes().iter().enumerate() {
            if !MAY_NEED_ESCAPE[byte as usize] {
                continue;
            }
            let char = text[index..].chars().next().unwrap_or_default();
            if byte >= 0x80 && !matches!(char, '\u{2028}' | '\u{2029}') {
                continue;
            }
            self.text.push_str(&text[copied..index]);
            copied = index + char.len_utf8();
            match char {
                '"' => self.push("\\\""),
                '\\' => self.push("\\\\"),
                '\n' => self.push("\\n"),
                '\r' => self.push("\\r"),
                '\t' => self.push("\\t"),
                _ => self.push(&format!("\\u{:04x}", char as u32)),
            };
        }
        self.push(&text[copied..])
    }

    /// Writes `name` as the key of an object literal, in quotes if it needs them.
    pub fn push_key(&mut self, name: &str) -> &mut Self {
        if is_identifier(name) { self.push(name) } else { self.push_string(name) }
    }

    /// Writes `.name`, or `["name"]` if it needs quotes.
    pub fn push_member(&mut self, name: &str) -> &mut Self {
        if is_identifier(name) {
            self.push_char('.').push(name)
        } else {
            self.push_char('[').push_string(name).push_char(']')
        }
    }

    pub fn append(&mut self, other: &Self) -> &mut Self {
        let shift = self.len();
        if let (Some(mappings), Some(more)) = (&mut self.mappings, &other.mappings) {
            mappings.extend(more.iter().map(|mapping| Mapping {
                generated: Span::new(
                    mapping.generated.start + shift,
                    mapping.generated.end + shift,
                ),
                ..*mapping
            }));
        }
        self.helpers.extend(other.helpers);
        self.push(&other.text)
    }

    /// Takes back the text from the byte `len` on. It must be glue.
    pub fn truncate(&mut self, len: u32) {
        self.text.truncate(len as usize);
    }

    /// Puts glue before everything else.
    pub fn prepend(&mut self, text: &str) {
        self.text.insert_str(0, text);
        for mapping in self.mappings.iter_mut().flatten() {
            mapping.generated = mapping.generated.move_right(text.len() as u32);
        }
    }

    pub fn len(&self) -> u32 {
        self.text.len() as u32
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Notes helpers that text written by other means refers to.
    pub fn note_helpers(&mut self, helpers: HelperSet) {
        self.helpers.extend(helpers);
    }

    pub fn helpers(&self) -> HelperSet {
        self.helpers
    }

    /// In generated order. `None` when no source map was asked for.
    pub fn mappings(&self) -> Option<&[Mapping]> {
        self.mappings.as_deref()
    }

    pub fn into_string(self) -> String {
        self.text
    }
}

/// Control characters, the quote, the backslash, and the first byte of U+2028 and U+2029.
static MAY_NEED_ESCAPE: [bool; 256] =
    crate::byte_table!(|byte| matches!(byte, ..0x20 | b'"' | b'\\' | 0xE2));
