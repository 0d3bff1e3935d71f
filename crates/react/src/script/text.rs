//! Copies parts of a script block, with a few replacements and at a new depth.

use std::collections::{BTreeMap, BTreeSet};

use oxc_span::Span;
use vivace_script::model::ScriptBlock;
use vivace_syntax::Code;

pub struct BlockText<'a> {
    pub block: &'a ScriptBlock<'a>,
    /// By start and end. One that lies inside another is passed over.
    replacements: BTreeMap<(u32, u32), String>,
    /// The replacements that apply only to more than their own span.
    hidden: BTreeSet<(u32, u32)>,
    /// The literals that span lines, whose white space is part of their value. In source order.
    multiline_literals: Vec<Span>,
}

impl<'a> BlockText<'a> {
    pub fn new(block: &'a ScriptBlock<'a>) -> Self {
        Self {
            block,
            replacements: BTreeMap::new(),
            hidden: BTreeSet::new(),
            multiline_literals: Vec::new(),
        }
    }

    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.replacements.insert((span.start, span.end), text.into());
    }

    /// The same, but the comments within `span` stay, after the new text.
    pub fn replace_around_comments(&mut self, span: Span, text: impl Into<String>) {
        let comments = &self.block.program.comments;
        let later = &comments[comments.partition_point(|it| it.span.start < span.start)..];
        let mut text = text.into();
        for comment in later.iter().take_while(|it| it.span.end <= span.end) {
            let content = crate::jsx::string::comment(self.slice(comment.content_span()).trim());
            text = format!("{} /* {content} */ ", text.trim_end());
        }
        self.replace(span, text);
    }

    /// Leaves `span` out of the text around it. It can still be written by itself.
    pub fn hide(&mut self, span: Span) {
        self.replace(span, "");
        self.hidden.insert((span.start, span.end));
    }

    /// It follows what has been inserted there before.
    pub fn insert(&mut self, offset: u32, text: &str) {
        self.replacements.entry((offset, offset)).or_default().push_str(text);
    }

    /// Keeps the lines of a literal as they are.
    pub fn protect(&mut self, span: Span) {
        if self.slice(span).contains('\n') {
            let index = self.multiline_literals.partition_point(|it| it.start < span.start);
            self.multiline_literals.insert(index, span);
        }
    }

    pub fn slice(&self, span: Span) -> &'a str {
        self.block.source.slice(span)
    }

    /// Writes `span` into a line that is `level` levels deep. Its later lines move with the first.
    pub fn write(&self, span: Span, level: u32, code: &mut Code) {
        let mut indentation = Indentation { start: span.start, old: None, new: level as usize * 2 };
        let mut copied = span.start;
        let within = self.replacements.range((span.start, span.start)..=(span.end, span.end));
        for (&(start, end), text) in within {
            let is_hidden_itself =
                Span::new(start, end) == span && self.hidden.contains(&(start, end));
            if start >= copied && end <= span.end && !is_hidden_itself {
                self.copy(Span::new(copied, start), &mut indentation, code);
                code.mapped(self.block.source.base + start, |code| _ = code.push(text));
                copied = end;
            }
        }
        self.copy(Span::new(copied, span.end), &mut indentation, code);
    }

    /// The same as a string, for types, which need no source map.
    pub fn to_string(&self, span: Span, level: u32) -> String {
        let mut code = Code::default();
        self.write(span, level, &mut code);
        code.into_string()
    }

    /// The comments on the lines just above `offset`, each line `level` levels deep and ended.
    pub fn comments_above(&self, offset: u32, level: u32) -> String {
        let comments = &self.block.program.comments;
        let earlier = &comments[..comments.partition_point(|it| it.span.end <= offset)];
        let mut span = Span::empty(offset);
        for comment in earlier.iter().rev() {
            let is_adjacent = self.slice(Span::new(comment.span.end, span.start)).trim().is_empty();
            if !is_adjacent || !comment.preceded_by_newline() {
                break;
            }
            span.end = if span.is_empty() { comment.span.end } else { span.end };
            span.start = comment.span.start;
        }
        if span.is_empty() {
            return String::new();
        }
        format!("{}{}\n", "  ".repeat(level as usize), self.to_string(span, level))
    }

    fn copy(&self, span: Span, indentation: &mut Indentation, code: &mut Code) {
        let (source, text) = (self.block.source, self.slice(span));
        let mut copied = span.start;
        for (index, _) in text.match_indices('\n') {
            let line_break = span.start + index as u32;
            if self.is_protected(line_break) {
                continue;
            }
            let line = source.slice(Span::new(copied, line_break)).trim_end_matches('\r');
            code.push_source(line, source.base + copied).push("\n");
            let (length, width) = leading_space(&text[index + 1..]);
            copied = line_break + 1 + length;
            if !matches!(source.byte(copied), b'\n' | b'\r') {
                let old = *indentation.old.get_or_insert_with(|| {
                    let before = &source.text[..indentation.start as usize];
                    leading_space(before.rsplit('\n').next().unwrap_or(before)).1
                });
                for _ in 0..indentation.new + width.saturating_sub(old) {
                    code.push(" ");
                }
            }
        }
        source.copy(Span::new(copied, span.end), code);
    }

    fn is_protected(&self, offset: u32) -> bool {
        let index = self.multiline_literals.partition_point(|it| it.end <= offset);
        self.multiline_literals.get(index).is_some_and(|it| it.start <= offset)
    }
}

/// In columns.
struct Indentation {
    /// Where the text starts. `old` is that line's, once it is needed.
    start: u32,
    old: Option<usize>,
    new: usize,
}

/// Its length in bytes, and its width if a tab is one level.
fn leading_space(line: &str) -> (u32, usize) {
    let space = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
    (space.len() as u32, space.len() + space.matches('\t').count())
}
