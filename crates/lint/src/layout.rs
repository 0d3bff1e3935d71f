//! Cuts the block into statements with their comments, and puts them together in another order.

use oxc_ast::ast::{Comment, Program, Statement};
use oxc_span::{GetSpan, Span};
use vivace_js::Source;
use vivace_syntax::Code;

use crate::markers::{self, Marker, Role};
use crate::section::Category;

/// A statement, the comments above it, and those that follow it on its last line.
#[derive(Clone, Copy)]
struct Chunk {
    span: Span,
    /// The statement alone.
    code: Span,
    /// It holds one of a pair of comments without the other, so it must stay where it is.
    is_pinned: bool,
    /// The markers between the chunk above and this one, which stay when the chunks move.
    divider: Option<Divider>,
}

/// A blank line between two sections goes below the markers that close something, and above the
/// others.
#[derive(Clone, Copy)]
struct Divider {
    gap: Span,
}

pub(crate) struct Layout<'a> {
    source: Source<'a>,
    chunks: Vec<Chunk>,
    line_break: &'static str,
}

impl<'a> Layout<'a> {
    pub fn new(source: Source<'a>, program: &Program<'a>, statements: &[&Statement<'a>]) -> Self {
        let markers = markers::find(source, &program.comments);
        let comments = Comments { source, all: &program.comments, markers: &markers };
        let mut chunks: Vec<Chunk> = Vec::with_capacity(statements.len());
        for statement in statements {
            let code = comments.without_distant_semicolon(statement.span());
            let (start, divider) = match chunks.last() {
                Some(previous) => comments.divide(Span::new(previous.span.end, code.start)),
                None => (comments.start_of_attached(code.start), None),
            };
            let span = Span::new(start, comments.end_of_trailing(code.end));
            let is_pinned = !markers::are_balanced(comments.markers_in(span))
                || divider
                    .is_some_and(|divider| comments.has_remark(Span::new(divider.gap.end, start)));
            chunks.push(Chunk { span, code, is_pinned, divider });
        }
        Self {
            source,
            chunks,
            line_break: if source.text.contains("\r\n") { "\r\n" } else { "\n" },
        }
    }

    /// Whether a statement that crossed from this place to the next would enter or leave a pair of
    /// comments.
    pub fn has_marker_after(&self, index: usize) -> bool {
        let (above, below) = (self.chunks[index], self.chunks[index + 1]);
        above.is_pinned || below.is_pinned || below.divider.is_some()
    }

    /// With the markers in it.
    fn gap_after(&self, index: usize) -> &'a str {
        self.source.slice(Span::new(self.chunks[index].span.end, self.chunks[index + 1].span.start))
    }

    /// Among markers, it may stand on either side of those that close something.
    pub fn has_one_blank_line_after(&self, index: usize) -> bool {
        let end = self.chunks[index].span.end;
        let is_one = |space: Span| line_breaks(self.source.slice(space)) == 2;
        is_one(Span::new(end, after_space(self.source, end)))
            || self.chunks[index + 1].divider.is_some_and(|divider| is_one(divider.gap))
    }

    pub fn write(&self, order: &[usize], categories: &[Category<'_>], code: &mut Code) {
        let (Some(first), Some(last)) = (self.chunks.first(), self.chunks.last()) else {
            code.push(self.source.text);
            return;
        };
        code.push(&self.source.text[..first.span.start as usize]);
        let mut previous = None;
        for (slot, &index) in order.iter().enumerate() {
            let chunk = self.chunks[index];
            let leading = self.source.slice(Span::new(chunk.span.start, chunk.code.start));
            let mut needs_semicolon = false;
            if let Some(previous) = previous.replace(index) {
                let is_one_group = categories[previous].section == categories[index].section;
                match self.chunks[slot].divider {
                    Some(divider) => self.write_divider(slot, divider, is_one_group, code),
                    None => self.write_gap(previous, index, is_one_group, code),
                }
                let is_open = self.source.byte(self.chunks[previous].code.end - 1) != b';'
                    && previous + 1 != index;
                needs_semicolon = is_open
                    && !leading.ends_with(';')
                    && self.source.continues_statement(chunk.code.start);
            }
            code.push(leading).push(if needs_semicolon { ";" } else { "" });
            code.push(self.source.slice(Span::new(chunk.code.start, chunk.span.end)));
        }
        code.push(&self.source.text[last.span.end as usize..]);
    }

    fn write_divider(
        &self,
        slot: usize,
        Divider { gap }: Divider,
        is_one_group: bool,
        code: &mut Code,
    ) {
        if is_one_group || self.has_one_blank_line_after(slot - 1) {
            code.push(self.gap_after(slot - 1));
            return;
        }
        code.push(self.source.slice(Span::new(self.chunks[slot - 1].span.end, gap.start)));
        code.push(self.line_break).push(self.line_break).push(self.indent_at(gap.end));
        code.push(self.source.slice(Span::new(gap.end, self.chunks[slot].span.start)));
    }

    fn write_gap(&self, previous: usize, next: usize, is_one_group: bool, code: &mut Code) {
        if previous + 1 == next && (is_one_group || self.has_one_blank_line_after(previous)) {
            code.push(self.gap_after(previous));
            return;
        }
        let is_tall = |index: usize| self.source.slice(self.chunks[index].code).contains('\n');
        if !is_one_group || is_tall(previous) || is_tall(next) {
            code.push(self.line_break);
        }
        code.push(self.line_break).push(self.indent_at(self.chunks[next].span.start));
    }

    fn indent_at(&self, offset: u32) -> &'a str {
        let before = &self.source.text[..offset as usize];
        let text_end = before.trim_end_matches([' ', '\t']);
        if text_end.ends_with('\n') { &before[text_end.len()..] } else { "" }
    }
}

struct Comments<'c> {
    source: Source<'c>,
    all: &'c [Comment],
    markers: &'c [Marker],
}

impl Comments<'_> {
    fn markers_in(&self, span: Span) -> &[Marker] {
        let count_before =
            |offset: u32| self.markers.partition_point(|marker| marker.span.start < offset);
        &self.markers[count_before(span.start)..count_before(span.end)]
    }

    /// Whether `span` has a comment that is no marker. Above a marker, it may still describe the
    /// statement below.
    fn has_remark(&self, span: Span) -> bool {
        let count_before =
            |offset: u32| self.all.partition_point(|comment| comment.span.start < offset);
        count_before(span.end) - count_before(span.start) > self.markers_in(span).len()
    }

    /// Where the chunk starts that follows the space and comments in `between`, and the markers
    /// that it leaves behind.
    fn divide(&self, between: Span) -> (u32, Option<Divider>) {
        let markers = self.markers_in(between);
        // Prose belongs to its statement, and a stray semicolon to the one above.
        let can_stay = markers.iter().all(|marker| !marker.may_be_prose)
            && !self.source.slice(between).trim_start_matches([' ', '\t']).starts_with(';');
        let Some(last) = markers.last().filter(|_| can_stay) else {
            return (after_space(self.source, between.start), None);
        };
        let closing = markers.iter().take_while(|marker| marker.role == Role::Closes).last();
        let closed_at = closing.map_or(between.start, |marker| marker.span.end);
        let gap = Span::new(closed_at, after_space(self.source, closed_at));
        (after_space(self.source, last.span.end), Some(Divider { gap }))
    }

    /// The comment that only white space separates from `offset`, and that space.
    fn before(&self, offset: u32) -> (Option<Span>, &str) {
        let text = &self.source.text[..offset as usize];
        let end = text.trim_end().len();
        let last =
            self.all[..self.all.partition_point(|comment| comment.span.start < offset)].last();
        (last.map(|comment| comment.span).filter(|span| span.end as usize >= end), &text[end..])
    }

    /// In a style without semicolons, the one in `a ⏎ ;[b]` is part of the first statement but
    /// belongs to the second.
    fn without_distant_semicolon(&self, statement: Span) -> Span {
        let mut end = statement.end - 1;
        let (mut comment, space) = self.before(end);
        let rest_of_line =
            self.source.text[statement.end as usize..].trim_start_matches([' ', '\t']);
        if self.source.byte(end) != b';'
            || !space.contains('\n')
            || rest_of_line.starts_with(['\r', '\n'])
            || rest_of_line.is_empty()
        {
            return statement;
        }
        while let Some(span) = comment {
            end = span.start;
            comment = self.before(end).0;
        }
        Span::new(statement.start, end - self.before(end).1.len() as u32)
    }

    /// Above the first statement, pragmas and the comments that a blank line sets apart are about
    /// the whole script.
    fn start_of_attached(&self, mut start: u32) -> u32 {
        if self.source.byte(start.wrapping_sub(1)) == b';' {
            start -= 1;
        }
        while let (Some(comment), space) = self.before(start)
            && line_breaks(space) < 2
            && !is_pragma(self.source.slice(comment))
            && self.markers_in(comment).iter().all(|marker| marker.may_be_prose)
        {
            start = comment.start;
        }
        start
    }

    fn end_of_trailing(&self, mut end: u32) -> u32 {
        // As in `function f() {};`
        end += u32::from(self.source.byte(end) == b';');
        for comment in &self.all[self.all.partition_point(|comment| comment.span.start < end)..] {
            if !self
                .source
                .slice(Span::new(end, comment.span.start))
                .bytes()
                .all(|byte| matches!(byte, b' ' | b'\t'))
            {
                break;
            }
            end = comment.span.end;
        }
        end
    }
}

/// Whether a comment instructs a tool about all that follows it, and would lose some of its reach
/// further down.
fn is_pragma(comment: &str) -> bool {
    let word = comment
        .trim_start_matches(['/', '*', ' ', '\t', '\r', '\n'])
        .split([' ', '\t', '\r', '\n', '*'])
        .next();
    word.is_some_and(|word| {
        matches!(
            word,
            "@ts-nocheck"
                | "@ts-check"
                | "<reference"
                | "eslint"
                | "eslint-disable"
                | "oxlint-disable"
        ) || word.starts_with("@jsx")
    })
}

fn after_space(source: Source<'_>, offset: u32) -> u32 {
    (source.text.len() - source.text[offset as usize..].trim_start().len()) as u32
}

fn line_breaks(text: &str) -> usize {
    text.matches('\n').count()
}
