//! `v-bind()` in CSS: finding the expressions, and naming the custom properties that carry their
//! values.

use std::borrow::Cow;
use std::fmt::Write;

use memchr::memmem;
use vivace_syntax::Span;

use crate::Options;
use crate::edit::{CssEdit, Replacement};
use crate::scan::{self, OpaqueKind, span};

const FUNCTION: &str = "v-bind";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoundExpression<'a> {
    /// The JavaScript, without the quotes and comments around it. Borrowed when it is exactly the
    /// text of `span`.
    pub text: Cow<'a, str>,
    /// Byte offsets in the whole file.
    pub span: Span,
}

/// Which comments a sheet has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CommentSyntax {
    Css,
    /// Sass, Less and Stylus also have `//`.
    Any,
}

/// Every `v-bind()` of a block in any style language that starts at the byte `base`, in order and
/// with repeats.
pub fn bound_expressions(css: &str, base: u32) -> Vec<BoundExpression<'_>> {
    let mut found = Vec::new();
    find_calls(css, 0, CommentSyntax::Any, |_, argument| {
        let BoundExpression { text, span } = expression(css, argument, CommentSyntax::Any);
        found.push(BoundExpression { text, span: span.move_right(base) });
    });
    found
}

/// Turns each `v-bind()` in a declaration's value into a `var()`.
pub fn replace_calls(css: &str, value: Span, edits: &mut Vec<CssEdit>) {
    find_calls(
        &css[..value.end as usize],
        value.start as usize,
        CommentSyntax::Css,
        |call, argument| {
            edits.push(CssEdit { span: call, with: Replacement::Variable(argument) });
        },
    );
}

/// Reports the span of each call from `at` on, and that of its argument.
fn find_calls(
    css: &str,
    mut at: usize,
    comments: CommentSyntax,
    mut found: impl FnMut(Span, Span),
) {
    let bytes = css.as_bytes();
    if memmem::find(&bytes[at..], FUNCTION.as_bytes()).is_none() {
        return;
    }
    // Vue also finds calls in strings and URLs: `"v-bind(a)"` becomes `"var(--x-a)"`. Nothing in
    // those is a comment.
    let mut literal_end = 0;
    while at < bytes.len() {
        let in_literal = at < literal_end;
        if let Some(open) = call_opening(bytes, at) {
            let within = if in_literal { &bytes[..literal_end] } else { bytes };
            match closing_parenthesis(within, open, comments) {
                Some(close) => {
                    found(span(at, close + 1), span(open, close));
                    at = close + 1;
                }
                None => at = within.len(),
            }
        } else if in_literal {
            at += 1;
        } else if let Some(end) = comment_end(bytes, at, comments) {
            at = end;
        } else {
            literal_end = literal(bytes, at).unwrap_or(0);
            at += 1;
        }
    }
}

/// The offset after `v-bind(`, if that starts at `at`.
fn call_opening(bytes: &[u8], at: usize) -> Option<usize> {
    let rest =
        bytes[at..].strip_prefix(FUNCTION.as_bytes())?.trim_ascii_start().strip_prefix(b"(")?;
    Some(bytes.len() - rest.len())
}

/// The end of the string, URL or escape at `at`. A string stops at the end of its line, as an
/// apostrophe may be text.
fn literal(bytes: &[u8], at: usize) -> Option<usize> {
    let quote @ (b'"' | b'\'') = bytes[at] else {
        return scan::opaque(bytes, at).map(|run| run.end);
    };
    let mut end = at + 1;
    while let Some(&byte) = bytes.get(end) {
        end += if bytes[end..].starts_with(b"\\\r\n") { 3 } else { 1 + usize::from(byte == b'\\') };
        if byte == quote || matches!(byte, b'\n' | b'\r') {
            break;
        }
    }
    Some(end.min(bytes.len()))
}

fn comment_end(bytes: &[u8], at: usize, comments: CommentSyntax) -> Option<usize> {
    match bytes[at..] {
        [b'/', b'/', ..] if comments == CommentSyntax::Any => Some(
            memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |length| at + length),
        ),
        [b'/', b'*', ..] => scan::opaque(bytes, at).map(|comment| comment.end),
        _ => None,
    }
}

fn closing_parenthesis(bytes: &[u8], mut at: usize, comments: CommentSyntax) -> Option<usize> {
    let mut depth = 0_u32;
    loop {
        match *bytes.get(at)? {
            b')' if depth == 0 => return Some(at),
            b')' => depth -= 1,
            b'(' => depth += 1,
            quote @ (b'"' | b'\'') => at += 1 + memchr::memchr(quote, &bytes[at + 1..])?,
            _ if let Some(end) = comment_end(bytes, at, comments) => at = end - 1,
            _ => {}
        }
        at += 1;
    }
}

/// The expression in the argument of a `v-bind()`.
pub fn expression(css: &str, argument: Span, comments: CommentSyntax) -> BoundExpression<'_> {
    let bytes = &css.as_bytes()[..argument.end as usize];
    let mut uncommented = String::new();
    let (mut at, mut copied) = (argument.start as usize, argument.start as usize);
    while at < bytes.len() {
        if let Some(end) = comment_end(bytes, at, comments) {
            uncommented.push_str(&css[copied..at]);
            (at, copied) = (end, end);
        } else {
            at = scan::opaque(bytes, at)
                .filter(|run| run.kind == OpaqueKind::String)
                .map_or(at + 1, |run| run.end);
        }
    }
    if copied > argument.start as usize {
        uncommented.push_str(&css[copied..bytes.len()]);
        return BoundExpression {
            text: Cow::Owned(unquote(&uncommented).to_owned()),
            span: argument,
        };
    }
    let text = unquote(&css[argument]);
    let start = text.as_ptr().addr() - css.as_ptr().addr();
    BoundExpression { text: Cow::Borrowed(text), span: span(start, start + text.len()) }
}

fn unquote(argument: &str) -> &str {
    let text = argument.trim();
    ['"', '\'']
        .into_iter()
        .find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(text)
}

/// The name, without `--`, of the custom property for an expression. It still needs escaping as a
/// JavaScript string.
///
/// With `as_css` it is spelled for a sheet or a server-rendered `style` attribute, otherwise for
/// `setProperty()`.
pub fn variable_name(expression: &str, options: &Options, as_css: bool) -> String {
    let Options { id, production, .. } = *options;
    if production {
        let hash = format!("{:08x}", hash_sum(id, expression));
        // In every release, so that a sheet and its script agree even if only one of them was told
        // the version.
        return if hash.starts_with(|first: char| first.is_ascii_digit()) {
            format!("v{hash}")
        } else {
            hash
        };
    }
    let mut name = format!("{id}-");
    for char in expression.chars() {
        match char {
            _ if !as_css || !char.is_ascii() || scan::is_name(char as u8) => name.push(char),
            _ if char.is_ascii_control() => _ = write!(name, "\\{:x} ", char as u8),
            _ => name.extend(['\\', char]),
        }
    }
    name
}

/// What the `hash-sum` package gives for a string, so that names agree with CSS that Vue's own
/// tools compiled.
fn hash_sum(id: &str, expression: &str) -> u64 {
    let rounds: [&[&str]; 3] = [&["[object String]"], &["string"], &[id, expression]];
    rounds.into_iter().fold(0, |seed, texts| {
        let units = texts.iter().flat_map(|text| text.encode_utf16());
        let hash =
            units.fold(seed as i32, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()));
        u64::from(hash.unsigned_abs()) << u8::from(hash < 0)
    })
}
