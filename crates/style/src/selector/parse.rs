//! Reads a selector list, telling apart only what scoping treats differently.

use std::ops::Range;

use vivace_syntax::Span;
use vivace_syntax::limits::MAX_DEPTH;

use crate::scan::{self, span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartKind {
    /// A type, class, id or attribute selector, or `&`.
    Simple,
    Universal,
    Descendant,
    Combinator,
    /// `>>>` or `/deep/`.
    DeepCombinator,
    Deep,
    Slotted,
    Global,
    /// `:is()` or `:where()`.
    Is,
    Has,
    Not,
    OtherPseudo,
    /// A slash or a lone colon, which no browser takes in a selector.
    Invalid,
}

#[derive(Clone, Debug)]
pub struct SelectorPart {
    pub kind: PartKind,
    /// A combinator's span includes the white space around it.
    pub span: Span,
    /// The selectors in a pseudo-class's parentheses.
    pub arguments: Range<usize>,
}

/// One member of a selector list.
#[derive(Clone, Debug)]
pub struct Selector {
    /// From one comma or parenthesis to the next.
    pub span: Span,
    pub parts: Range<usize>,
    /// Whether `:deep` occurs in it, at any depth.
    pub has_deep: bool,
}

/// The selectors of one rule. The buffers are kept from rule to rule.
#[derive(Default)]
pub struct Selectors {
    pub parts: Vec<SelectorPart>,
    pub selectors: Vec<Selector>,
    // Unfinished lists wait here, so that each ends up in one piece above.
    open_parts: Vec<SelectorPart>,
    open_selectors: Vec<Selector>,
}

impl Selectors {
    /// Replaces the contents with the list at `source`. `None` if it is nested too deeply.
    pub fn parse(&mut self, css: &str, source: Span) -> Option<Range<usize>> {
        self.parts.clear();
        self.selectors.clear();
        self.open_parts.clear();
        self.open_selectors.clear();
        self.list(&css.as_bytes()[..source.end as usize], &mut (source.start as usize), 0)
    }

    fn list(&mut self, bytes: &[u8], at: &mut usize, depth: u32) -> Option<Range<usize>> {
        if depth > MAX_DEPTH {
            return None;
        }
        let first = self.open_selectors.len();
        loop {
            let selector = self.selector(bytes, at, depth)?;
            self.open_selectors.push(selector);
            if bytes.get(*at) != Some(&b',') {
                return Some(settle(&mut self.open_selectors, first, &mut self.selectors));
            }
            *at += 1;
        }
    }

    fn selector(&mut self, bytes: &[u8], at: &mut usize, depth: u32) -> Option<Selector> {
        let (start, first) = (*at, self.open_parts.len());
        let mut has_deep = false;
        loop {
            let gap = *at;
            *at = scan::trivia_end(bytes, gap);
            if bytes.get(*at).is_none_or(|&byte| byte == b',' || (byte == b')' && depth > 0)) {
                let parts = settle(&mut self.open_parts, first, &mut self.parts);
                return Some(Selector { span: span(start, *at), parts, has_deep });
            }
            let part = if let Some((kind, end)) = combinator(bytes, *at) {
                *at = scan::trivia_end(bytes, end);
                SelectorPart { kind, span: span(gap, *at), arguments: 0..0 }
            } else if gap > start && has_space(&bytes[gap..*at]) {
                SelectorPart { kind: PartKind::Descendant, span: span(gap, *at), arguments: 0..0 }
            } else {
                self.simple(bytes, at, depth)?
            };
            has_deep |= part.kind == PartKind::Deep
                || self.selectors[part.arguments.clone()].iter().any(|s| s.has_deep);
            self.open_parts.push(part);
        }
    }

    fn simple(&mut self, bytes: &[u8], at: &mut usize, depth: u32) -> Option<SelectorPart> {
        let start = *at;
        let mut arguments = 0..0;
        let kind = if bytes[start] == b':' {
            *at =
                scan::name_end(bytes, start + 1 + usize::from(bytes.get(start + 1) == Some(&b':')));
            let kind = pseudo(&bytes[start..*at]);
            if bytes.get(*at) == Some(&b'(') {
                *at += 1;
                arguments = self.list(bytes, at, depth + 1)?;
                *at = bytes.len().min(*at + 1);
            }
            kind
        } else if bytes[start] == b'/' {
            *at += 1;
            PartKind::Invalid
        } else {
            *at = token_end(bytes, start);
            if bytes.get(*at) == Some(&b'|')
                && bytes.get(*at + 1).is_some_and(|&next| next == b'*' || scan::is_name(next))
            {
                *at = token_end(bytes, *at + 1);
            }
            if matches!(bytes[start..*at], [b'*'] | [.., b'|', b'*']) {
                PartKind::Universal
            } else {
                PartKind::Simple
            }
        };
        Some(SelectorPart { kind, span: span(start, *at), arguments })
    }
}

/// Moves the items of `open` from `first` on to the end of `done`, and says where they are.
fn settle<T>(open: &mut Vec<T>, first: usize, done: &mut Vec<T>) -> Range<usize> {
    let start = done.len();
    done.extend(open.drain(first..));
    start..done.len()
}

/// Whether trivia has white space outside its comments.
fn has_space(trivia: &[u8]) -> bool {
    let mut at = 0;
    while let Some(comment) = trivia.get(at).and_then(|_| scan::opaque(trivia, at)) {
        at = comment.end;
    }
    at < trivia.len()
}

fn combinator(bytes: &[u8], at: usize) -> Option<(PartKind, usize)> {
    let rest = &bytes[at..];
    if rest.get(..6).is_some_and(|name| name.eq_ignore_ascii_case(b"/deep/")) {
        return Some((PartKind::DeepCombinator, at + 6));
    }
    match &rest[..rest.iter().take_while(|byte| matches!(byte, b'>' | b'+' | b'~' | b'|')).count()]
    {
        b"" | b"|" => None,
        b">>>" => Some((PartKind::DeepCombinator, at + 3)),
        symbol => Some((PartKind::Combinator, at + symbol.len())),
    }
}

fn pseudo(name: &[u8]) -> PartKind {
    match name {
        b":deep" | b"::v-deep" => PartKind::Deep,
        b":slotted" | b"::v-slotted" => PartKind::Slotted,
        b":global" | b"::v-global" => PartKind::Global,
        b":is" | b":where" => PartKind::Is,
        b":has" => PartKind::Has,
        b":not" => PartKind::Not,
        b":" | b"::" => PartKind::Invalid,
        _ => PartKind::OtherPseudo,
    }
}

/// The end of the name, string or bracketed group at `at`.
fn token_end(bytes: &[u8], mut at: usize) -> usize {
    match bytes[at] {
        b'*' | b'&' => at + 1,
        b'[' | b'(' | b'"' | b'\'' => {
            let mut depth = 0;
            loop {
                depth += i32::from(matches!(bytes[at], b'[' | b'('))
                    - i32::from(matches!(bytes[at], b']' | b')'));
                at = if bytes[at] == b'(' {
                    at + 1
                } else {
                    scan::opaque(bytes, at).map_or(at + 1, |run| run.end)
                };
                if depth == 0 || at == bytes.len() {
                    return at;
                }
            }
        }
        b'\\' => scan::name_end(bytes, at),
        _ => scan::name_end(bytes, at + 1),
    }
}
