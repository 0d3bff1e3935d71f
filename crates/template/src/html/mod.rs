//! Facts about HTML that the back ends share.

pub mod attributes;
pub mod elements;
pub mod nesting;
pub mod style;

/// Whether a parser would decode anything in this value of an attribute.
pub fn has_entities(value: &str) -> bool {
    value.contains('&') && htmlize::unescape_attribute(value) != value
}

/// Passes `text` to `write` piece by piece, escaped as Vue's runtime escapes it.
pub fn escape(text: &str, mut write: impl FnMut(&str)) {
    let mut copied = 0;
    for (index, byte) in text.bytes().enumerate() {
        let entity = match byte {
            b'"' => "&quot;",
            b'&' => "&amp;",
            b'\'' => "&#39;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            _ => continue,
        };
        write(&text[copied..index]);
        write(entity);
        copied = index + 1;
    }
    write(&text[copied..]);
}
