//! Cuts the block into statements with their comments, and puts them together in another order.

use oxc_ast::ast::{Comment, Program, Statement};
use oxc_span::{GetSpan, Span};
use vivace_js::Source;
use vivace_syntax::Code;

use crate::section::Place;

/// A statement, the comments above it, and those that follow it on its last line.
#[derive(Clone, Copy)]
struct Chunk {
    span: Span,
    /// The statement alone.
    code: Span,
}

pub(crate) struct Layout<'a> {
    source: Source<'a>,
    chunks: Vec<Chunk>,
    line_break: &'static str,
}

impl<'a> Layout<'a> {
    pub fn new(source: Source<'a>, program: &Program<'a>, statements: &[&Statement<'a>]) -> Self {
        let comments = Comments { source, all: &program.comments };
        let mut chunks: Vec<Chunk> = Vec::with_capacity(statements.len());
        for statement in statements {
            let code = comments.without_distant_semicolon(statement.span());
            let start = match chunks.last() {
                Some(previous) => after_space(source, previous.span.end),
                None => comments.start_of_attached(code.start),
            };
            chunks.push(Chunk { span: Span::new(start, comments.end_of_trailing(code.end)), code });
        }
        Self { source, chunks, line_break: if source.text.contains("\r\n") { "\r\n" } else { "\n" } }
    }

    fn gap_after(&self, index: usize) -> &'a str {
        self.source.slice(Span::new(self.chunks[index].span.end, self.chunks[index + 1].span.start))
    }

    pub fn has_one_blank_line_after(&self, index: usize) -> bool {
        line_breaks(self.gap_after(index)) == 2
    }

    pub fn write(&self, order: &[usize], places: &[Place<'_>], code: &mut Code) {
        let (Some(first), Some(last)) = (self.chunks.first(), self.chunks.last()) else {
            code.push(self.source.text);
            return;
        };
        code.push(&self.source.text[..first.span.start as usize]);
        let mut previous = None;
        for &index in order {
            let chunk = self.chunks[index];
            let leading = self.source.slice(Span::new(chunk.span.start, chunk.code.start));
            let mut needs_semicolon = false;
            if let Some(previous) = previous.replace(index) {
                self.write_gap(previous, index, places[previous].section == places[index].section, code);
                let is_open = self.source.byte(self.chunks[previous].code.end - 1) != b';' && previous + 1 != index;
                needs_semicolon =
                    is_open && !leading.ends_with(';') && self.source.continues_statement(chunk.code.start);
            }
            code.push(leading).push(if needs_semicolon { ";" } else { "" });
            code.push(self.source.slice(Span::new(chunk.code.start, chunk.span.end)));
        }
        code.push(&self.source.text[last.span.end as usize..]);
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
        let before = &self.source.text[..self.chunks[next].span.start as usize];
        let text_end = before.trim_end_matches([' ', '\t']);
        code.push(self.line_break).push(if text_end.ends_with('\n') { &before[text_end.len()..] } else { "" });
    }
}

struct Comments<'c> {
    source: Source<'c>,
    all: &'c [Comment],
}

impl Comments<'_> {
    /// The comment that only white space separates from `offset`, and that space.
    fn before(&self, offset: u32) -> (Option<Span>, &str) {
        let text = &self.source.text[..offset as usize];
        let end = text.trim_end().len();
        let last = self.all[..self.all.partition_point(|comment| comment.span.start < offset)].last();
        (last.map(|comment| comment.span).filter(|span| span.end as usize >= end), &text[end..])
    }

    /// In a style without semicolons, the one in `a ⏎ ;[b]` is part of the first statement but belongs to the second.
    fn without_distant_semicolon(&self, statement: Span) -> Span {
        let mut end = statement.end - 1;
        let (mut comment, space) = self.before(end);
        let rest_of_line = self.source.text[statement.end as usize..].trim_start_matches([' ', '\t']);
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

    /// Above the first statement, pragmas and the comments that a blank line sets apart are about the whole script.
    fn start_of_attached(&self, mut start: u32) -> u32 {
        if self.source.byte(start.wrapping_sub(1)) == b';' {
            start -= 1;
        }
        while let (Some(comment), space) = self.before(start)
            && line_breaks(space) < 2
            && !is_pragma(self.source.slice(comment))
        {
            start = comment.start;
        }
        start
    }

    fn end_of_trailing(&self, mut end: u32) -> u32 {
        // As in `function f() {};`
        end += u32::from(self.source.byte(end) == b';');
        for comment in &self.all[self.all.partition_point(|comment| comment.span.start < end)..] {
            if !self.source.slice(Span::new(end, comment.span.start)).bytes().all(|byte| matches!(byte, b' ' | b'\t')) {
                break;
            }
            end = comment.span.end;
        }
        end
    }
}

/// Whether a comment instructs a tool about all that follows it, and would lose some of its reach further down.
fn is_pragma(comment: &str) -> bool {
    let word = comment.trim_start_matches(['/', '*', ' ', '\t', '\r', '\n']).split([' ', '\t', '\r', '\n', '*']).next();
    word.is_some_and(|word| {
        matches!(word, "@ts-nocheck" | "@ts-check" | "<reference" | "eslint" | "eslint-disable" | "oxlint-disable")
            || word.starts_with("@jsx")
    })
}

fn after_space(source: Source<'_>, offset: u32) -> u32 {
    (source.text.len() - source.text[offset as usize..].trim_start().len()) as u32
}

fn line_breaks(text: &str) -> usize {
    text.matches('\n').count()
}
