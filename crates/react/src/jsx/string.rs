//! The author's text in strings, JSX and comments, where it must stay text.

use std::borrow::Cow;
use std::fmt::Write;

/// What some tool would take for white space or a line break, or a reader could not see.
fn is_invisible(char: char) -> bool {
    char != ' '
        && (char.is_whitespace()
            || char.is_control()
            || matches!(char, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}'))
}

/// A string literal.
pub fn literal(text: &str, quote: char) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push(quote);
    escape(text, quote, &mut literal);
    literal.push(quote);
    literal
}

/// Adds the content of a string literal, or of a template literal if `quote` is a backtick.
pub fn escape(text: &str, quote: char, out: &mut String) {
    for (index, char) in text.char_indices() {
        match char {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            '$' if quote == '`' && text[index + 1..].starts_with('{') => out.push_str("\\$"),
            _ if char == quote || char == '\\' => out.extend(['\\', char]),
            _ if is_invisible(char) => _ = write!(out, "\\u{:04x}", u32::from(char)),
            _ => out.push(char),
        }
    }
}

/// Whether JSX would keep the text's white space, and the layout can wrap it.
pub fn has_regular_space(text: &str) -> bool {
    !text.contains("  ") && !text.bytes().any(|byte| byte < b' ')
}

/// Replaces what `special` asks for, invisible characters, and each `&` that could start an entity.
fn with_entities<'t>(
    text: &'t str,
    special: impl Fn(char) -> Option<&'static str>,
) -> Cow<'t, str> {
    let (mut out, mut copied) = (String::new(), 0);
    for (index, char) in text.char_indices().filter(|(_, char)| !char.is_ascii_alphanumeric()) {
        let end = index + char.len_utf8();
        let entity = match char {
            '&' if text[end..].split([' ', '&']).next().is_some_and(|word| word.contains(';')) => {
                Cow::Borrowed("&amp;")
            }
            '\u{a0}' => Cow::Borrowed("&nbsp;"),
            _ if is_invisible(char) => Cow::Owned(format!("&#x{:x};", u32::from(char))),
            _ => match special(char) {
                Some(entity) => Cow::Borrowed(entity),
                None => continue,
            },
        };
        out.extend([&text[copied..index], &entity]);
        copied = end;
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(out + &text[copied..]) }
}

/// Text between tags. It must [have regular space](has_regular_space).
pub fn jsx_text(text: &str) -> Cow<'_, str> {
    with_entities(text, |char| match char {
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '{' => Some("{'{'}"),
        '}' => Some("{'}'}"),
        _ => None,
    })
}

/// The value of an attribute, with its quotes or braces.
pub fn jsx_attribute(text: &str) -> String {
    if text.bytes().any(|byte| byte < b' ') {
        return format!("{{{}}}", literal(text, '\''));
    }
    let prefers_single = text.matches('"').count() > text.matches('\'').count();
    let (quote, entity) = if prefers_single { ("'", "&apos;") } else { ("\"", "&quot;") };
    [quote, &with_entities(text, |char| quote.starts_with(char).then_some(entity)), quote].concat()
}

/// Text that neither ends a comment nor instructs a compiler, as `@jsxImportSource` would.
pub fn comment(text: &str) -> String {
    text.replace("*/", "*\\/")
        .replace("@jsx", "@\\jsx")
        .replace("@ts-", "@\\ts-")
        .replace("sourceMappingURL", "sourceMapping\\URL")
        .replace("\r\n", "\n")
        .replace(['\r', '\u{2028}', '\u{2029}'], "\n")
}
