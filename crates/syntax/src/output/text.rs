//! Vue's spelling rules for names.

use std::borrow::Cow;

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// `foo-bar` to `fooBar`.
pub fn camelize(name: &str) -> Cow<'_, str> {
    if !name.as_bytes().contains(&b'-') {
        return Cow::Borrowed(name);
    }
    let mut camel = String::with_capacity(name.len());
    let mut chars = name.chars().peekable();
    while let Some(char) = chars.next() {
        let first = chars.next_if(|next| char == '-' && next.is_ascii() && is_word(*next as u8));
        camel.push(first.map_or(char, |first| first.to_ascii_uppercase()));
    }
    Cow::Owned(camel)
}

/// `fooBar` to `FooBar`.
pub fn capitalize(name: &str) -> Cow<'_, str> {
    let mut chars = name.chars();
    match chars.next() {
        Some(first) if first.is_lowercase() && first.len_utf16() == 1 => {
            let mut capital = String::with_capacity(name.len());
            capital.extend(first.to_uppercase());
            capital.push_str(chars.as_str());
            Cow::Owned(capital)
        }
        _ => Cow::Borrowed(name),
    }
}

/// `fooBar` to `foo-bar`.
pub fn hyphenate(name: &str) -> String {
    let mut kebab = String::with_capacity(name.len() + 2);
    let mut in_word = false;
    for char in name.chars() {
        if in_word && char.is_ascii_uppercase() {
            kebab.push('-');
        }
        in_word = char.is_ascii() && is_word(char as u8);
        kebab.extend(char.to_lowercase());
    }
    kebab
}

/// Whether `name` is spelled like a JavaScript identifier, so that it can follow a dot or stand as
/// a bare key.
pub fn is_identifier(name: &str) -> bool {
    oxc_syntax::identifier::is_identifier_name(name)
}
