//! Chooses where a document breaks, and writes it.

use std::slice;

use unicode_width::UnicodeWidthStr;
use vivace_syntax::Code;

use super::doc::{Doc, Kind};

const COLUMNS: i64 = 80;
/// Deeper levels are indented no further, or the output would grow with depth times length.
const SPACES: &str = match str::from_utf8(&[b' '; 120]) {
    Ok(spaces) => spaces,
    Err(_) => "",
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Flat,
    Broken,
    /// Broken, and the documents are what is left of a [`Kind::Fill`].
    Fill,
}

/// Documents that wait to be printed.
#[derive(Clone, Copy)]
struct Frame<'a> {
    docs: &'a [Doc<'a>],
    level: u32,
    mode: Mode,
}

pub struct Printer<'a, 'c> {
    /// The code that was parsed. Text that is a slice of it keeps its mapping.
    input: &'c Code,
    /// The copy of its text that the documents point into.
    input_text: &'a str,
    out: &'c mut Code,
    stack: Vec<Frame<'a>>,
    column: i64,
    /// The indentation is written with a line's first text, so that blank lines have none.
    pending_indent: usize,
}

impl<'a, 'c> Printer<'a, 'c> {
    pub fn new(input: &'c Code, input_text: &'a str, out: &'c mut Code) -> Self {
        let stack = Vec::with_capacity(64);
        Self { input, input_text, out, stack, column: 0, pending_indent: 0 }
    }

    /// The output must stand at the start of a line.
    pub fn print(mut self, doc: &'a Doc<'a>, level: u32) {
        self.start_line(level);
        self.push(slice::from_ref(doc), level, Mode::Broken);
        while let Some(top) = self.stack.last_mut() {
            let Frame { docs, level, mode } = *top;
            let [doc, rest @ ..] = docs else {
                self.stack.pop();
                continue;
            };
            if mode == Mode::Fill {
                top.docs = rest.get(1..).unwrap_or_default();
                self.fill(docs, level);
            } else {
                top.docs = rest;
                self.step(doc, level, mode);
            }
        }
    }

    fn push(&mut self, docs: &'a [Doc<'a>], level: u32, mode: Mode) {
        self.stack.push(Frame { docs, level, mode });
    }

    fn step(&mut self, doc: &'a Doc<'a>, level: u32, mode: Mode) {
        if mode == Mode::Flat && !doc.breaks {
            return self.write_flat(doc);
        }
        match doc.kind {
            Kind::Text(text) if doc.breaks => {
                self.write(text);
                self.column = text.rsplit('\n').next().map_or(0, |last| last.width() as i64);
            }
            Kind::Text(_) => self.write_flat(doc),
            Kind::Line => {
                self.out.push_char('\n');
                self.start_line(level);
            }
            Kind::Concat(parts) => self.push(parts, level, mode),
            Kind::Indent(parts) => self.push(parts, level + 1, mode),
            Kind::Flat(parts) => self.push(parts, level, Mode::Flat),
            Kind::Group(_) if !doc.breaks && self.fits(doc) => self.write_flat(doc),
            Kind::Group(parts) => self.push(parts, level, Mode::Broken),
            Kind::IfBreak([broken, _]) => self.step(broken, level, mode),
            Kind::Fill(parts) => self.push(parts, level, Mode::Fill),
            Kind::Choice(choices) => {
                let Some((last, others)) = choices.split_last() else { return };
                match others.iter().find(|choice| self.fits(choice)) {
                    Some(choice) => self.step(choice, level, Mode::Flat),
                    None => self.step(last, level, Mode::Broken),
                }
            }
            Kind::Hanging([head, tail]) => {
                self.push(slice::from_ref(tail), level, mode);
                if (head.breaks || !self.fits(head))
                    && let Some(tail) = self.stack.last_mut()
                {
                    tail.level += 1;
                }
                self.step(head, level, Mode::Broken);
            }
        }
    }

    /// Prints the first item of `parts` and the separator after it.
    fn fill(&mut self, parts: &'a [Doc<'a>], level: u32) {
        let room = COLUMNS - self.column;
        let mode_of = |docs: &[Doc<'_>]| {
            let width: i64 = docs.iter().map(|doc| i64::from(doc.width)).sum();
            let fits = width <= room && !docs.iter().any(|doc| doc.breaks);
            if fits { Mode::Flat } else { Mode::Broken }
        };
        let item_mode = mode_of(&parts[..1]);
        if let Some(separator) = parts.get(1..2) {
            self.push(separator, level, parts.get(..3).map_or(item_mode, mode_of));
        }
        self.step(&parts[0], level, item_mode);
    }

    /// Whether there is room for `doc`, flat, and for what follows it up to the next line break.
    fn fits(&self, doc: &Doc<'_>) -> bool {
        let mut room = COLUMNS - self.column;
        measure(slice::from_ref(doc), Mode::Flat, &mut room)
            .or_else(|| {
                self.stack.iter().rev().find_map(|frame| measure(frame.docs, frame.mode, &mut room))
            })
            .unwrap_or(true)
    }

    fn start_line(&mut self, level: u32) {
        self.pending_indent = (level as usize * 2).min(SPACES.len());
        self.column = self.pending_indent as i64;
    }

    fn write_flat(&mut self, doc: &Doc<'a>) {
        match doc.kind {
            Kind::Text("") => {}
            Kind::Line if doc.width == 0 => {}
            Kind::Text(text) => {
                self.write(text);
                self.column += i64::from(doc.width);
            }
            Kind::Line => {
                self.write(" ");
                self.column += 1;
            }
            Kind::IfBreak([_, flat]) | Kind::Choice([flat, ..]) => self.write_flat(flat),
            Kind::Hanging(parts) => parts.iter().for_each(|part| self.write_flat(part)),
            Kind::Concat(parts)
            | Kind::Indent(parts)
            | Kind::Group(parts)
            | Kind::Flat(parts)
            | Kind::Fill(parts)
            | Kind::Choice(parts) => parts.iter().for_each(|part| self.write_flat(part)),
        }
    }

    #[inline]
    fn write(&mut self, text: &str) {
        if self.pending_indent > 0 {
            self.out.push(&SPACES[..std::mem::take(&mut self.pending_indent)]);
        }
        match self.original(text) {
            Some(original) => self.out.mapped(original, |out| _ = out.push(text)),
            None => self.out.push(text),
        };
    }

    /// The byte of the component that `text` stands for.
    #[inline]
    fn original(&self, text: &str) -> Option<u32> {
        self.input.mappings()?;
        let offset = text.as_ptr().addr().checked_sub(self.input_text.as_ptr().addr())?;
        super::original(self.input, u32::try_from(offset).ok()?)
    }
}

/// Takes the width of `docs` from `room`. Gives the answer once the line has ended or overflowed.
fn measure(docs: &[Doc<'_>], mode: Mode, room: &mut i64) -> Option<bool> {
    docs.iter().find_map(|doc| match doc.kind {
        _ if matches!(doc.kind, Kind::Text(_)) || (mode == Mode::Flat && !doc.breaks) => {
            *room -= i64::from(doc.width);
            if *room < 0 { Some(false) } else { doc.breaks.then_some(true) }
        }
        Kind::Text(_) | Kind::Line => Some(true),
        Kind::Concat(parts) | Kind::Indent(parts) | Kind::Fill(parts) => measure(parts, mode, room),
        Kind::Hanging(parts) => measure(parts, mode, room),
        Kind::Group(parts) => measure(parts, Mode::Broken, room),
        Kind::Flat(parts) => measure(parts, Mode::Flat, room),
        Kind::IfBreak(parts) => measure(&parts[..1], mode, room),
        Kind::Choice(choices) if mode == Mode::Flat => measure(&choices[..1], mode, room),
        Kind::Choice(choices) => measure(&choices[choices.len() - 1..], mode, room),
    })
}
