//! The runs of CSS inside which punctuation means nothing.
//!
//! A tokenizer that follows the CSS specification closes whatever is left open without a word, and
//! cannot read Sass. Both matter here, and no more than these four tokens is needed.

use memchr::memmem;
use vivace_syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpaqueKind {
    Comment,
    String,
    /// The parentheses of a `url()` without quotes.
    Url,
    Escape,
}

#[derive(Clone, Copy, Debug)]
pub struct OpaqueToken {
    pub kind: OpaqueKind,
    pub end: usize,
    pub closed: bool,
}

/// The opaque run that starts at `at`, if one does. One that is never closed takes the rest of the
/// text.
#[inline]
pub fn opaque(bytes: &[u8], at: usize) -> Option<OpaqueToken> {
    let (kind, end) = match bytes[at] {
        b'/' if bytes.get(at + 1) == Some(&b'*') => (
            OpaqueKind::Comment,
            memmem::find(&bytes[at + 2..], b"*/").map(|length| at + length + 4),
        ),
        quote @ (b'"' | b'\'') => (OpaqueKind::String, after_unescaped(bytes, at + 1, quote)),
        b'(' if opens_bare_url(bytes, at) => {
            (OpaqueKind::Url, after_unescaped(bytes, at + 1, b')'))
        }
        b'\\' => (OpaqueKind::Escape, Some(escape_end(bytes, at))),
        _ => return None,
    };
    Some(OpaqueToken { kind, end: end.unwrap_or(bytes.len()), closed: end.is_some() })
}

fn after_unescaped(bytes: &[u8], mut at: usize, closer: u8) -> Option<usize> {
    loop {
        at += memchr::memchr2(closer, b'\\', bytes.get(at..)?)?;
        if bytes[at] == closer {
            return Some(at + 1);
        }
        at += 2;
    }
}

fn opens_bare_url(bytes: &[u8], at: usize) -> bool {
    let Some((before, name)) = bytes[..at].split_last_chunk::<3>() else { return false };
    name.eq_ignore_ascii_case(b"url")
        && !before.last().is_some_and(|&byte| is_name(byte) || byte == b'\\')
        && !matches!(bytes[at + 1..].trim_ascii_start().first(), Some(b'"' | b'\''))
}

/// One white space after a hexadecimal escape is part of it: `.\31 0` is the class `10`.
fn escape_end(bytes: &[u8], at: usize) -> usize {
    let rest = &bytes[at + 1..];
    let length = match rest.iter().take(6).take_while(|byte| byte.is_ascii_hexdigit()).count() {
        0 if rest.is_empty() => 0,
        0 => 1 + rest[1..].iter().take_while(|&&byte| byte & 0xC0 == 0x80).count(),
        digits => digits + usize::from(rest.get(digits).is_some_and(u8::is_ascii_whitespace)),
    };
    at + 1 + length
}

pub fn is_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | 0x80..)
}

/// The end of the name, escapes included, that starts at `at`.
pub fn name_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        match bytes.get(at) {
            Some(b'\\') => at = escape_end(bytes, at),
            Some(&byte) if is_name(byte) => at += 1,
            _ => return at,
        }
    }
}

/// The end of the white space and comments that start at `at`.
pub fn trivia_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        match bytes.get(at) {
            Some(byte) if byte.is_ascii_whitespace() => at += 1,
            Some(b'/') if let Some(comment) = opaque(bytes, at) => at = comment.end,
            _ => return at,
        }
    }
}

/// `name` without a vendor's prefix such as `-webkit-`.
pub fn unprefixed(name: &str) -> &str {
    match name.strip_prefix('-').and_then(|rest| rest.split_once('-')) {
        Some((vendor, rest)) if !vendor.is_empty() => rest,
        _ => name,
    }
}

pub fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}
