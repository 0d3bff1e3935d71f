//! A tokenizer that is only good enough to follow brackets, and what the parser would be doing
//! inside them.

use oxc_span::SourceType;

use super::{is_word, repetitions};

/// The state inside one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    opener: Opener,
    depth: u32,
    /// Tokens since the statement or list item began, here and in all outer levels.
    tokens: u32,
    outer_tokens: u32,
    /// The tokens of the statement before, which an `else` continues.
    ended_tokens: u32,
    /// Each `<` that may still turn out to open type arguments.
    angles: u32,
    /// Outer guesses, each of which reads this level once more if it fails.
    guesses: u32,
    /// Whether an outer `<` may be reading this level as a type.
    in_type: bool,
    /// Whether this may be a pattern among the parameters of a function type, which the parser
    /// reads twice.
    in_pattern: bool,
    /// Whether the parser may be trying to read the constraint of an `infer`.
    infers: bool,
    /// Outer guesses that are made anew each time the one around them is, and so multiply the work.
    nested_guesses: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Opener {
    #[default]
    Brace,
    Bracket,
    Parenthesis,
    /// The parenthesis after `if`, `for`, `while` or `with`.
    Header,
    Substitution,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Operator,
    Operand,
    ClosingBrace,
    Arrow,
    HeaderKeyword,
    /// Even in a type, `import()` takes an expression.
    Import,
    /// A colon or an equals sign, so that a `[` is not a computed key.
    BeforeValue,
}

pub(super) struct Estimate<'a> {
    bytes: &'a [u8],
    language: SourceType,
    /// JSX tags that are not yet closed. Comparisons and type arguments count too, which the limit
    /// leaves room for.
    open_tags: u32,
    at: usize,
    level: Level,
    outer: Vec<Level>,
    last: Last,
}

impl<'a> Estimate<'a> {
    pub fn new(bytes: &'a [u8], language: SourceType) -> Self {
        Self {
            bytes,
            language,
            open_tags: 0,
            at: 0,
            level: Level::default(),
            outer: Vec::new(),
            last: Last::Operator,
        }
    }

    /// How many brackets are open.
    pub fn depth(&self) -> u32 {
        self.level.depth + self.level.angles
    }

    /// The most levels of recursion that the parser can be in.
    pub fn chain(&self) -> u32 {
        self.level.outer_tokens + self.level.tokens + self.open_tags
    }

    /// How often the parser may read the latest token.
    pub fn readings(&self) -> u64 {
        u64::from(1 + self.level.guesses + self.level.angles)
            * repetitions(self.level.nested_guesses)
    }

    /// Returns the token's start.
    pub fn read_token(&mut self) -> Option<usize> {
        let on_new_line = self.skip_trivia();
        let start = self.at;
        let byte = *self.bytes.get(start)?;
        self.at += 1;
        let after_operand = matches!(self.last, Last::Operand | Last::ClosingBrace);
        self.last = match byte {
            _ if is_word(byte) => {
                if self.last == Last::ClosingBrace || on_new_line && after_operand {
                    self.end_statement();
                }
                self.word(start)
            }
            b'(' | b'[' | b'{' => self.open(byte, after_operand && !on_new_line),
            b')' | b']' | b'}' => self.close(),
            b'"' | b'\'' => self.string(byte),
            b'`' => self.template(),
            b'/' if !after_operand
                && self.peek() != b'>'
                && self.bytes[..start].last() != Some(&b'<') =>
            {
                self.regex()
            }
            _ => self.punctuator(byte),
        };
        // A string adds no depth, and generated unions hold very many.
        self.level.tokens += u32::from(!matches!(byte, b'"' | b'\''));
        Some(start)
    }

    fn peek(&self) -> u8 {
        self.bytes.get(self.at).copied().unwrap_or(0)
    }

    /// Returns whether it passed a line break.
    fn skip_trivia(&mut self) -> bool {
        let mut line_break = false;
        loop {
            let rest = &self.bytes[self.at.min(self.bytes.len())..];
            self.at += match rest {
                [b' ', ..] => rest.iter().take_while(|&&byte| byte == b' ').count(),
                [b'/', b'/', ..] => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
                [b'/', b'*', comment @ ..] => {
                    memchr::memmem::find(comment, b"*/").map_or(rest.len(), |end| end + 4)
                }
                [byte, ..] if byte.is_ascii_whitespace() => {
                    line_break |= matches!(byte, b'\n' | b'\r');
                    1
                }
                _ => return line_break,
            };
        }
    }

    fn end_statement(&mut self) {
        self.level.ended_tokens = std::mem::take(&mut self.level.tokens);
        (self.level.angles, self.level.infers) = (0, false);
    }

    fn word(&mut self, start: usize) -> Last {
        self.at += self.bytes[self.at..].iter().take_while(|&&byte| is_word(byte)).count();
        match &self.bytes[start..self.at] {
            b"if" | b"for" | b"while" | b"with" => Last::HeaderKeyword,
            b"infer" => {
                self.level.infers = self.language.is_typescript();
                Last::Operator
            }
            b"import" => Last::Import,
            b"else" => {
                self.level.tokens += std::mem::take(&mut self.level.ended_tokens);
                Last::Operator
            }
            b"as" | b"satisfies" | b"async" | b"await" | b"case" | b"class" | b"delete" | b"do"
            | b"extends" | b"in" | b"keyof" | b"new" | b"of" | b"readonly" | b"return"
            | b"typeof" | b"unique" | b"void" | b"yield" => Last::Operator,
            _ => Last::Operand,
        }
    }

    fn open(&mut self, byte: u8, after_operand: bool) -> Last {
        let is_key = byte == b'['
            && self.level.opener == Opener::Brace
            && !after_operand
            && self.last != Last::BeforeValue;
        let in_pattern = match byte {
            b'(' => !after_operand && self.last != Last::HeaderKeyword,
            // A function's body ends it.
            _ => self.level.in_pattern && !after_operand && self.last != Last::Arrow,
        };
        self.enter(match byte {
            b'{' => Opener::Brace,
            b'(' if self.last == Last::HeaderKeyword => Opener::Header,
            b'(' => Opener::Parenthesis,
            _ => Opener::Bracket,
        });
        // It may open the parameters of an arrow function.
        self.level.guesses += u32::from(byte == b'(' && !after_operand && self.peek() != b'(');
        self.level.in_pattern = in_pattern && self.language.is_typescript();
        if is_key || byte == b'(' && self.last == Last::Import {
            self.expression_begins();
        }
        Last::Operator
    }

    fn enter(&mut self, opener: Opener) {
        let outer = self.level;
        self.outer.push(outer);
        self.level = Level {
            opener,
            depth: outer.depth + outer.angles + 1,
            outer_tokens: outer.outer_tokens + outer.tokens,
            guesses: outer.guesses + outer.angles,
            in_type: outer.in_type || outer.angles > 0,
            nested_guesses: outer.nested_guesses + u32::from(outer.infers),
            ..Level::default()
        };
    }

    fn expression_begins(&mut self) {
        let level = &mut self.level;
        let is_default = level.in_pattern && level.opener != Opener::Parenthesis;
        level.nested_guesses += u32::from(level.in_type || is_default);
        (level.in_type, level.in_pattern) = (false, level.in_pattern && !is_default);
    }

    fn close(&mut self) -> Last {
        let opener = self.level.opener;
        self.level = self.outer.pop().unwrap_or(self.level);
        match opener {
            Opener::Brace => Last::ClosingBrace,
            Opener::Bracket | Opener::Parenthesis => Last::Operand,
            Opener::Header => Last::Operator,
            Opener::Substitution => self.template(),
        }
    }

    fn punctuator(&mut self, byte: u8) -> Last {
        match (byte, self.peek()) {
            (b'<', b'/') | (b'/', b'>') => self.open_tags = self.open_tags.saturating_sub(1),
            (b'<', _) => self.open_tags += u32::from(self.language.is_jsx()),
            _ => {}
        }
        match (byte, self.peek()) {
            (b'?', _) => self.level.infers = false,
            (b';', _) => self.end_statement(),
            (b',', _) => self.level.tokens = 0,
            (b'\\', _) => self.at += 1,
            (b'=', b'>') => {
                self.at += 1;
                return Last::Arrow;
            }
            (b'<', next)
                if self.language.is_typescript()
                    && self.may_take_type_arguments()
                    && !matches!(next, b'=' | b'/') =>
            {
                self.level.angles += 1
            }
            (b'>', _) => self.level.angles = self.level.angles.saturating_sub(1),
            // No type holds these.
            (b'&', b'&') | (b'|', b'|') | (b'=', b'=') | (b'*' | b'%', _) => self.level.angles = 0,
            (b'+', b'+') | (b'-', b'-') | (b'!', _) if self.last == Last::Operand => {
                self.at += usize::from(byte != b'!');
                return Last::Operand;
            }
            (b'=', _)
                if !matches!(self.bytes[..self.at - 1].last(), Some(b'=' | b'!' | b'<' | b'>')) =>
            {
                self.expression_begins();
                return Last::BeforeValue;
            }
            (b':', _) => return Last::BeforeValue,
            _ => {}
        }
        Last::Operator
    }

    /// Called after a `<`: it follows an operand, or is part of `?.<` or `<<`.
    fn may_take_type_arguments(&self) -> bool {
        self.last == Last::Operand || matches!(self.bytes[..self.at - 1].last(), Some(b'.' | b'<'))
    }

    /// A quote that its line does not close is an apostrophe in JSX text.
    fn string(&mut self, quote: u8) -> Last {
        let mut end = self.at;
        while let Some(&byte) = self.bytes.get(end).filter(|&&byte| byte != b'\n') {
            end += if byte == b'\\' { 2 } else { 1 };
            if byte == quote {
                self.at = end;
                break;
            }
        }
        Last::Operand
    }

    fn template(&mut self) -> Last {
        while let Some(&byte) = self.bytes.get(self.at) {
            self.at += if byte == b'\\' { 2 } else { 1 };
            if byte == b'`' {
                break;
            }
            if byte == b'$' && self.peek() == b'{' {
                self.at += 1;
                self.enter(Opener::Substitution);
                return Last::Operator;
            }
        }
        Last::Operand
    }

    fn regex(&mut self) -> Last {
        let mut in_class = false;
        while let Some(&byte) = self.bytes.get(self.at).filter(|&&byte| byte != b'\n') {
            self.at += if byte == b'\\' { 2 } else { 1 };
            match byte {
                b'[' | b']' => in_class = byte == b'[',
                b'/' if !in_class => break,
                _ => {}
            }
        }
        Last::Operand
    }
}
