//! The `style` attribute, read and written as Vue's runtime does.

use std::borrow::Cow;

use oxc_allocator::{Allocator, Vec as ArenaVec};
use vivace_syntax::{Change, VueVersion, output::hyphenate};

use crate::name_index::NameIndex;

pub type Declarations<'a> = &'a [(&'a str, &'a str)];

/// A repeated property keeps its first place and its last value.
pub fn parse<'a>(allocator: &'a Allocator, text: &'a str) -> Declarations<'a> {
    let text =
        if text.contains("/*") { allocator.alloc_str(&without_comments(text)) } else { text };
    let mut declarations = ArenaVec::<(&str, &str)>::new_in(&allocator);
    let mut names = NameIndex::default();
    for (name, value) in
        split(text).filter_map(|item| item.split_once(':')).filter(|(_, value)| !value.is_empty())
    {
        match names.find_or_add(name.trim()) {
            Some(earlier) => declarations[earlier].1 = value.trim(),
            None => declarations.push((name.trim(), value.trim())),
        }
    }
    declarations.into_arena_slice()
}

/// Splits at each `;` whose next parenthesis is not a closing one, as it is inside `url(a;b)`.
fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(['(', ')'])
        .scan(0, |start, part| Some((std::mem::replace(start, *start + part.len()), part)))
        .filter(|(_, part)| !part.ends_with(')'))
        .flat_map(|(start, part)| part.match_indices(';').map(move |(at, _)| start + at))
        .chain([text.len()])
        .scan(0, |start, end| Some(&text[std::mem::replace(start, end + 1)..end]))
}

fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    let mut chars = text.chars();
    let mut quote = None;
    while let Some(char) = chars.next() {
        match char {
            '/' if quote.is_none() && chars.as_str().starts_with('*') => {
                let Some((_, rest)) = chars.as_str()[1..].split_once("*/") else {
                    return kept + "/" + chars.as_str();
                };
                chars = rest.chars();
                continue;
            }
            '"' | '\'' if quote.is_none() => quote = Some(char),
            _ if quote == Some(char) => quote = None,
            _ => {}
        }
        kept.push(char);
        if char == '\\' {
            kept.extend(chars.next());
        }
    }
    kept
}

pub fn stringify<'s, V: AsRef<str>>(
    declarations: impl IntoIterator<Item = (&'s str, V)>,
    vue: VueVersion,
) -> String {
    let mut text = String::new();
    for (name, value) in declarations {
        let name =
            if name.starts_with("--") { Cow::Borrowed(name) } else { Cow::Owned(hyphenate(name)) };
        let is_vendor = vue.has(Change::StyleVendorPrefixes)
            && ["webkit-", "moz-", "ms-"].iter().any(|vendor| name.starts_with(vendor));
        text.extend([if is_vendor { "-" } else { "" }, &name, ":", value.as_ref(), ";"]);
    }
    text
}
