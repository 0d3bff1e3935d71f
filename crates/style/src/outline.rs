//! Splits a sheet into rules, at-rules, declarations and comments, without looking inside them.

use vivace_syntax::catalogue::style as report;
use vivace_syntax::limits::MAX_DEPTH;
use vivace_syntax::{Change, Diagnostics, Span, VueVersion};

use crate::scan::{self, OpaqueKind, OpaqueToken, span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatementKind {
    Rule { selector: Span },
    Keyframes { name: Span },
    AtRule,
    Declaration { property: Span, value: Span },
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub struct CssStatement {
    pub kind: StatementKind,
    /// All of it, from the end of what came before to its own `;` or `}`.
    pub span: Span,
    /// The offset after its `{`, if it has a block.
    pub body: Option<u32>,
    /// How many of the statements that follow it are inside it.
    descendants: u32,
}

/// The statements at the top level of `outline`, each with the outline of its block.
pub fn children(
    mut outline: &[CssStatement],
) -> impl Iterator<Item = (&CssStatement, &[CssStatement])> {
    std::iter::from_fn(move || {
        let (statement, rest) = outline.split_first()?;
        let inside;
        (inside, outline) = rest.split_at(statement.descendants as usize);
        Some((statement, inside))
    })
}

/// Every statement of `css` in source order, each block straight after its owner.
pub fn parse(css: &str, vue: VueVersion, diagnostics: &mut Diagnostics) -> Vec<CssStatement> {
    let mut parser = OutlineParser {
        css,
        vue,
        at: 0,
        previous_end: 0,
        outline: Vec::new(),
        open: Vec::new(),
        brackets: Vec::new(),
        diagnostics,
    };
    // What swallows the rest of the sheet also swallows the braces that would have closed the open
    // blocks.
    let complete = parser.statements().is_some();
    while let Some(index) = parser.open.pop() {
        if let Some(body) = parser.outline[index].body.filter(|_| complete) {
            parser.diagnostics.push(report::unclosed(Span::new(body - 1, body), "block", '}'));
        }
        parser.close(index, css.len());
    }
    parser.outline
}

struct OutlineParser<'a> {
    css: &'a str,
    vue: VueVersion,
    at: usize,
    previous_end: usize,
    outline: Vec<CssStatement>,
    /// The statements whose blocks are open.
    open: Vec<usize>,
    /// The offsets of the brackets that are open in the current statement.
    brackets: Vec<usize>,
    diagnostics: &'a mut Diagnostics,
}

/// The part of a statement before its `{`, `;` or `}`.
struct Prelude {
    /// The end of its last token.
    end: usize,
    colon: Option<usize>,
    /// Where a semicolon seems to be missing: before the word in front of a second colon.
    run_on: Option<usize>,
}

impl OutlineParser<'_> {
    /// `None` if an error leaves nothing more to read.
    fn statements(&mut self) -> Option<()> {
        let bytes = self.css.as_bytes();
        while let Some(&byte) = bytes.get(self.at) {
            match byte {
                b';' | b' ' | b'\t' | b'\n' | b'\r' | 0x0C => self.at += 1,
                b'}' => {
                    self.at += 1;
                    match self.open.pop() {
                        Some(index) => self.close(index, self.at),
                        None => {
                            self.diagnostics.push(report::stray_brace(span(self.at - 1, self.at)))
                        }
                    }
                }
                b'/' if let Some(comment) = scan::opaque(bytes, self.at) => {
                    self.skip(comment)?;
                    self.push(StatementKind::Comment, None);
                }
                _ => self.statement()?,
            }
        }
        Some(())
    }

    fn statement(&mut self) -> Option<()> {
        let (bytes, start) = (self.css.as_bytes(), self.at);
        let head = self.head()?;
        let has_block = bytes.get(self.at) == Some(&b'{');
        let kind = match head.colon {
            _ if bytes[start] == b'@' => self.at_rule(start, head.end),
            _ if has_block => StatementKind::Rule { selector: span(start, head.end) },
            Some(colon) => self.declaration(start, colon, &head),
            None => {
                self.diagnostics.push(report::not_a_declaration(span(start, head.end)));
                return Some(());
            }
        };
        self.at =
            if matches!(bytes.get(self.at), Some(b'{' | b';')) { self.at + 1 } else { head.end };
        if has_block {
            if self.open.len() >= MAX_DEPTH as usize {
                self.diagnostics.push(report::too_deep(span(start, self.at), MAX_DEPTH));
                return None;
            }
            self.open.push(self.outline.len());
        }
        self.push(kind, has_block.then_some(self.at as u32));
        Some(())
    }

    fn at_rule(&mut self, start: usize, end: usize) -> StatementKind {
        let bytes = &self.css.as_bytes()[..end];
        let name_end = scan::name_end(bytes, start + 1);
        if bytes.get(start + 1).is_none_or(u8::is_ascii_whitespace) {
            self.diagnostics.push(report::unnamed_at_rule(span(start, start + 1)));
        }
        let is_keyframes = match scan::unprefixed(&self.css[start + 1..name_end]) {
            name if self.vue.has(Change::KeyframesByExactName) => name == "keyframes",
            name => name.ends_with("keyframes"),
        };
        if is_keyframes {
            StatementKind::Keyframes { name: span(scan::trivia_end(bytes, name_end), end) }
        } else {
            StatementKind::AtRule
        }
    }

    fn declaration(&mut self, start: usize, colon: usize, head: &Prelude) -> StatementKind {
        let bytes = self.css.as_bytes();
        let property = &self.css[start..colon];
        let name = property.split("/*").next().unwrap_or(property).trim_ascii_end();
        // Old browser hacks put punctuation before a property, but only a mistake puts a second
        // word after it.
        if name.split_ascii_whitespace().filter(|word| word.bytes().any(scan::is_name)).count() != 1
        {
            self.diagnostics.push(report::not_a_declaration(span(start, head.end)));
        } else if let Some(end) = head.run_on.filter(|_| !name.starts_with("--")) {
            self.diagnostics.push(report::missing_semicolon(span(start, end)));
        }
        let value = span(scan::trivia_end(&bytes[..head.end], colon + 1), head.end);
        StatementKind::Declaration { property: span(start, start + name.len()), value }
    }

    /// Moves to the `{`, `;` or `}` that ends the current statement's head.
    fn head(&mut self) -> Option<Prelude> {
        let bytes = self.css.as_bytes();
        let is_custom_property = bytes[self.at..].starts_with(b"--");
        let mut head = Prelude { end: self.at, colon: None, run_on: None };
        let mut before_word = self.at;
        while let Some(&byte) = bytes.get(self.at) {
            if let Some(run) = scan::opaque(bytes, self.at) {
                self.skip(run)?;
                if run.kind != OpaqueKind::Comment {
                    head.end = self.at;
                }
                continue;
            }
            let innermost = self.brackets.last().map(|&at| bytes[at]);
            match (byte, innermost) {
                (b'(' | b'[', _) => self.brackets.push(self.at),
                (b'{', _) if is_custom_property && head.colon.is_some() => {
                    self.brackets.push(self.at)
                }
                (b')', Some(b'(')) | (b']', Some(b'[')) | (b'}', Some(b'{')) => {
                    _ = self.brackets.pop()
                }
                (b'{' | b';' | b'}', None) => break,
                (b':', None) if head.colon.is_none() => head.colon = Some(self.at),
                // Internet Explorer's `filter: progid:...` is the one value with a bare colon.
                (b':', None) if !bytes[..self.at].ends_with(b"progid") => {
                    _ = head.run_on.get_or_insert(before_word)
                }
                _ => {}
            }
            if !byte.is_ascii_whitespace() {
                if head.end < self.at && byte != b':' {
                    before_word = head.end;
                }
                head.end = self.at + 1;
            }
            self.at += 1;
        }
        let Some(&at) = self.brackets.first() else { return Some(head) };
        let closer = match bytes[at] {
            b'(' => ')',
            b'[' => ']',
            _ => '}',
        };
        self.diagnostics.push(report::unclosed(span(at, at + 1), "bracket", closer));
        None
    }

    fn skip(&mut self, run: OpaqueToken) -> Option<()> {
        if !run.closed {
            let opener = span(self.at, self.at + 1);
            self.diagnostics.push(match run.kind {
                OpaqueKind::Comment => report::unclosed(opener.expand_right(1), "comment", "*/"),
                OpaqueKind::String => report::unclosed(opener, "string", &self.css[opener]),
                OpaqueKind::Url | OpaqueKind::Escape => report::unclosed(opener, "bracket", ')'),
            });
        }
        self.at = run.end;
        run.closed.then_some(())
    }

    fn push(&mut self, kind: StatementKind, body: Option<u32>) {
        self.outline.push(CssStatement {
            kind,
            span: span(self.previous_end, self.at),
            body,
            descendants: 0,
        });
        self.previous_end = self.at;
    }

    fn close(&mut self, index: usize, end: usize) {
        self.outline[index].descendants = (self.outline.len() - index - 1) as u32;
        self.outline[index].span.end = end as u32;
        self.previous_end = end;
    }
}
