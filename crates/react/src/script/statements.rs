//! Cuts a block into statements that keep their comments and blank lines wherever they go.

use oxc_ast::ast::Statement;
use oxc_span::{GetSpan, Span};
use vivace_script::model::ScriptBlock;
use vivace_syntax::Code;

use super::text::BlockText;

#[derive(Clone, Copy)]
pub struct Chunk<'a> {
    /// `None` for the comments at the end of the block.
    pub statement: Option<&'a Statement<'a>>,
    /// Of the statement.
    pub span: Span,
    /// With the comments above it, and those on its last line.
    pub whole: Span,
    follows_blank_line: bool,
}

pub fn chunks<'a>(block: &ScriptBlock<'a>) -> Vec<Chunk<'a>> {
    let (source, comments) = (block.source, &block.program.comments);
    let mut end = block.program.hashbang.as_ref().map_or(0, |hashbang| hashbang.span.end);
    let mut chunks = Vec::with_capacity(block.statements().len() + 1);
    let mut add = |statement, span: Span, gap: Span, end| {
        let text = source.slice(gap);
        let space = &text[..text.len() - text.trim_start_matches(is_filler).len()];
        let whole = Span::new(gap.start + space.len() as u32, end);
        let follows_blank_line = space.matches('\n').count() > 1;
        chunks.push(Chunk { statement, span, whole, follows_blank_line });
    };
    for (index, statement) in block.statements().iter().enumerate() {
        let next = block.statements().get(index + 1).map(|next| next.span().start);
        let mut span = statement.span();
        let gap = Span::new(end, span.start);
        end = span.end;
        // In `a\n;[b] = c` the semicolon is there for the second statement.
        if let Some(rest) = source.slice(span).strip_suffix(';')
            && next == Some(span.end)
            && source.continues_statement(span.end)
        {
            span.end = span.start + rest.trim_end().len() as u32;
        }
        let later = &comments[comments.partition_point(|it| it.span.start < end)..];
        let mut last = span.end;
        for comment in later.iter().take_while(|it| next.is_none_or(|next| it.span.end <= next)) {
            if source.slice(Span::new(end, comment.span.start)).contains('\n') {
                break;
            }
            (end, last) = (comment.span.end, comment.span.end);
        }
        if !span.is_empty() {
            add(Some(statement), span, gap, last);
        }
    }
    let rest = source.text.trim_end().len() as u32;
    if rest > end {
        add(None, Span::empty(rest), Span::new(end, rest), rest);
    }
    chunks
}

fn is_filler(char: char) -> bool {
    char.is_whitespace() || char == ';'
}

/// Statements at one depth, a line each.
pub struct StatementList {
    pub code: Code,
    level: u32,
    /// Whether the last statement has no semicolon, so that a `(` would continue it.
    is_open: bool,
    wants_blank_line: bool,
}

impl StatementList {
    pub fn new(code: Code, level: u32) -> Self {
        Self { code, level, is_open: false, wants_blank_line: false }
    }

    /// Puts a blank line before what comes next, unless that is the first.
    pub fn separate(&mut self) {
        self.wants_blank_line = true;
    }

    /// Where the caller writes whole lines of its own.
    pub fn lines(&mut self) -> &mut Code {
        if std::mem::take(&mut self.wants_blank_line) && !self.code.is_empty() {
            self.code.push("\n");
        }
        self.is_open = true;
        &mut self.code
    }

    /// The same, set off by blank lines.
    pub fn paragraph(&mut self) -> &mut Code {
        self.separate();
        self.lines();
        self.separate();
        &mut self.code
    }

    pub fn copy(&mut self, text: &BlockText<'_>, chunk: Chunk<'_>) {
        let level = self.level;
        self.rewrite(text, chunk, |code| text.write(chunk.span, level, code));
    }

    /// Keeps the comments around what `write` puts in the statement's place.
    pub fn rewrite(
        &mut self,
        text: &BlockText<'_>,
        chunk: Chunk<'_>,
        write: impl FnOnce(&mut Code),
    ) {
        let (level, was_open) = (self.level, self.is_open);
        self.pass_over(chunk);
        let code = self.lines();
        indent(level, code);
        let above = Span::new(chunk.whole.start, chunk.span.start);
        if !above.is_empty() {
            text.write(above, level, code);
        }
        if was_open && text.block.source.continues_statement(chunk.span.start) {
            code.push(";");
        }
        write(code);
        let is_open = !code.as_str().ends_with(';');
        if chunk.span.end < chunk.whole.end {
            text.write(Span::new(chunk.span.end, chunk.whole.end), level, code);
        }
        code.push("\n");
        self.is_open = is_open;
    }

    /// Keeps only the blank line above a statement that goes elsewhere.
    pub fn pass_over(&mut self, chunk: Chunk<'_>) {
        self.wants_blank_line |= chunk.follows_blank_line;
    }

    /// Keeps only the comments of a statement that is not needed.
    pub fn copy_comments(&mut self, text: &BlockText<'_>, chunk: Chunk<'_>) {
        let (above, beside) = (chunk.whole.start, chunk.whole.end);
        for span in [Span::new(above, chunk.span.start), Span::new(chunk.span.end, beside)] {
            let comments = text.to_string(span, self.level);
            if !comments.trim().is_empty() {
                let level = self.level;
                indent(level, self.lines()).push(comments.trim()).push("\n");
            }
        }
    }
}

pub fn indent(level: u32, code: &mut Code) -> &mut Code {
    for _ in 0..level {
        code.push("  ");
    }
    code
}
