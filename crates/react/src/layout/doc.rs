//! The documents of a Wadler-style pretty printer: text, with the places where it may break.

use oxc_allocator::Allocator;
use unicode_width::UnicodeWidthStr;

/// It knows its own width, so that asking whether it fits on a line seldom has to look inside.
#[derive(Clone, Copy)]
pub struct Doc<'a> {
    pub kind: Kind<'a>,
    /// The columns that it takes on one line.
    pub width: u32,
    /// Whether it takes several lines however much room there is.
    pub breaks: bool,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Text(&'a str),
    /// A line break in a broken group, and otherwise as many spaces as it is wide.
    Line,
    Concat(&'a [Doc<'a>]),
    Indent(&'a [Doc<'a>]),
    /// Flat if it fits, and otherwise broken at each of its own lines.
    Group(&'a [Doc<'a>]),
    /// Flat even if it does not fit.
    Flat(&'a [Doc<'a>]),
    /// The first in a broken group, the second in a flat one.
    IfBreak(&'a [Doc<'a>; 2]),
    /// Items and separators in turn. A separator breaks only if the next item does not fit.
    Fill(&'a [Doc<'a>]),
    /// The first whose first line fits, or else the last.
    Choice(&'a [Doc<'a>]),
    /// A group, and what follows it, which is indented if the group breaks.
    Hanging(&'a [Doc<'a>; 2]),
}

pub const NIL: Doc<'static> = token("");
pub const LINE: Doc<'static> = Doc { kind: Kind::Line, width: 1, breaks: false };
pub const SOFT_LINE: Doc<'static> = Doc { kind: Kind::Line, width: 0, breaks: false };
pub const HARD_LINE: Doc<'static> = Doc { kind: Kind::Line, width: 0, breaks: true };
pub const TRAILING_COMMA: Doc<'static> = if_break(&[token(","), NIL]);
pub const OPEN_IF_BROKEN: Doc<'static> = if_break(&[token("("), NIL]);
pub const CLOSE_IF_BROKEN: Doc<'static> = if_break(&[token(")"), NIL]);
pub const OPEN_IF_FLAT: Doc<'static> = if_break(&[NIL, token("(")]);
pub const CLOSE_IF_FLAT: Doc<'static> = if_break(&[NIL, token(")")]);

/// ASCII without a line break.
pub const fn token(text: &str) -> Doc<'_> {
    Doc { kind: Kind::Text(text), width: text.len() as u32, breaks: false }
}

/// Any text. If it has several lines, its width is that of the first.
pub fn text(text: &str) -> Doc<'_> {
    if text.bytes().all(|byte| byte.is_ascii() && byte != b'\n') {
        return token(text);
    }
    let first_line = text.split('\n').next().unwrap_or(text);
    Doc {
        kind: Kind::Text(text),
        width: first_line.width() as u32,
        breaks: first_line.len() < text.len(),
    }
}

pub const fn if_break<'a>(broken_and_flat: &'a [Doc<'a>; 2]) -> Doc<'a> {
    Doc { kind: Kind::IfBreak(broken_and_flat), width: broken_and_flat[1].width, breaks: false }
}

impl<'a> Doc<'a> {
    /// Makes a group break, and with it every group around it.
    pub fn broken_if(self, condition: bool) -> Self {
        Self { breaks: self.breaks || condition, ..self }
    }

    pub fn first_byte(&self) -> Option<u8> {
        self.first_text()?.bytes().next()
    }

    pub fn first_text(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Text(text) => Some(text).filter(|text| !text.is_empty()),
            Kind::Line => None,
            Kind::IfBreak([_, first]) | Kind::Choice([first, ..]) => first.first_text(),
            Kind::Hanging(parts) => parts.iter().find_map(Self::first_text),
            Kind::Concat(parts)
            | Kind::Indent(parts)
            | Kind::Group(parts)
            | Kind::Flat(parts)
            | Kind::Fill(parts)
            | Kind::Choice(parts) => parts.iter().find_map(Self::first_text),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Builder<'a>(pub &'a Allocator);

impl<'a> Builder<'a> {
    #[inline]
    fn compose(self, parts: &[Doc<'a>], kind: fn(&'a [Doc<'a>]) -> Kind<'a>) -> Doc<'a> {
        let (width, breaks) = parts.iter().fold((0u32, false), |(width, breaks), part| {
            (width.saturating_add(part.width), breaks | part.breaks)
        });
        Doc { kind: kind(self.0.alloc_slice_copy(parts)), width, breaks }
    }

    pub fn concat(self, parts: &[Doc<'a>]) -> Doc<'a> {
        self.compose(parts, Kind::Concat)
    }

    pub fn indent(self, parts: &[Doc<'a>]) -> Doc<'a> {
        self.compose(parts, Kind::Indent)
    }

    pub fn group(self, parts: &[Doc<'a>]) -> Doc<'a> {
        self.compose(parts, Kind::Group)
    }

    pub fn flat(self, parts: &[Doc<'a>]) -> Doc<'a> {
        self.compose(parts, Kind::Flat)
    }

    pub fn fill(self, parts: &[Doc<'a>]) -> Doc<'a> {
        self.compose(parts, Kind::Fill)
    }

    pub fn choice(self, choices: &[Doc<'a>]) -> Doc<'a> {
        Doc { kind: Kind::Choice(self.0.alloc_slice_copy(choices)), ..choices[0] }
    }

    pub fn hanging(self, head: Doc<'a>, tail: Doc<'a>) -> Doc<'a> {
        Doc {
            kind: Kind::Hanging(self.0.alloc([head, tail])),
            width: head.width.saturating_add(tail.width),
            breaks: head.breaks || tail.breaks,
        }
    }

    pub fn join(self, items: &[Doc<'a>], separator: &[Doc<'a>]) -> Doc<'a> {
        let [first, rest @ ..] = items else { return NIL };
        if rest.is_empty() {
            return *first;
        }
        let mut parts = self.list(items.len() * (separator.len() + 1));
        parts.push(*first);
        for item in rest {
            parts.extend_from_slice(separator);
            parts.push(*item);
        }
        self.concat(&parts)
    }

    pub fn list(self, capacity: usize) -> oxc_allocator::Vec<'a, Doc<'a>> {
        oxc_allocator::Vec::with_capacity_in(capacity, &self.0)
    }

    /// `content` between two tokens, or on indented lines of its own.
    pub fn enclose(self, open: Doc<'a>, content: Doc<'a>, close: Doc<'a>) -> Doc<'a> {
        self.group(&[open, self.indent(&[SOFT_LINE, content]), SOFT_LINE, close])
    }

    pub fn parenthesize(self, content: Doc<'a>) -> Doc<'a> {
        self.concat(&[token("("), content, token(")")])
    }

    /// A list with commas, on one line or with a line for each item. It is no group by itself.
    pub fn delimited(self, brackets: Brackets, items: &[Doc<'a>], may_trail: bool) -> Doc<'a> {
        let (open, padding, close) = match brackets {
            Brackets::Round => ("(", SOFT_LINE, ")"),
            Brackets::Square => ("[", SOFT_LINE, "]"),
            Brackets::Curly => ("{", LINE, "}"),
        };
        if items.is_empty() {
            return self.concat(&[token(open), token(close)]);
        }
        let comma = if may_trail { TRAILING_COMMA } else { NIL };
        let content = self.indent(&[padding, self.join(items, &[token(","), LINE]), comma]);
        self.concat(&[token(open), content, padding, token(close)])
    }
}

#[derive(Clone, Copy)]
pub enum Brackets {
    Round,
    Square,
    Curly,
}
