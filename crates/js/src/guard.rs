//! Refuses, before it is parsed, text that would exhaust the parser's stack or patience.
//!
//! oxc recurses without a limit, and rewinds when a guess fails: `(a = (a = ...` and `a < a < ...` take quadratic
//! time, and `f<{[f<{[...` exponential. A rough tokenizer estimates both costs. Nearly all real texts are too short
//! or too plain to need even that.

use oxc_span::Span;
use vivace_syntax::Diagnostic;
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::limits::MAX_DEPTH;

use crate::Source;

/// The most tokens in the statements that are open at one place. Each may cost a level of recursion.
pub(crate) const MAX_CHAIN: u32 = 100_000;

/// How many tokens the parser may read again, beside an allowance for each byte of the text.
const REREADS: u64 = 4_000_000;
const REREADS_PER_BYTE: u64 = 8;

pub(crate) fn check(source: Source<'_>, typescript: bool) -> Result<(), Diagnostic> {
    let bytes = source.text.as_bytes();
    if is_plain(bytes, typescript) {
        return Ok(());
    }
    let mut estimate =
        Estimate { bytes, typescript, at: 0, level: Level::default(), outer: Vec::new(), last: Last::Operator };
    let mut budget = REREADS + REREADS_PER_BYTE * bytes.len() as u64;
    while let Some(start) = estimate.read_token() {
        let place = || source.locate(Span::sized(start as u32, u32::from(bytes[start].is_ascii())));
        let level = &estimate.level;
        if level.depth + level.angles > MAX_DEPTH {
            return Err(errors::nested_too_deeply(place(), MAX_DEPTH));
        }
        if level.outer_tokens + level.tokens > MAX_CHAIN {
            return Err(errors::chain_too_long(place(), MAX_CHAIN));
        }
        let readings = u64::from(1 + level.guesses + level.angles) << level.doublings.min(40);
        budget = budget.checked_sub(readings).ok_or_else(|| errors::too_ambiguous(place()))?;
    }
    Ok(())
}

/// Whether the text has too few bytes and brackets to reach a limit, however they are arranged.
fn is_plain(bytes: &[u8], typescript: bool) -> bool {
    if bytes.len() > MAX_CHAIN as usize {
        return false;
    }
    if bytes.len() > MAX_DEPTH as usize {
        // Sums of at most 255 fit in a byte, which lets this compile to vector instructions.
        let count =
            |chunk: &[u8]| chunk.iter().map(|&b| u8::from((b == b'(') | (b | 32 == b'{') | (b == b'<'))).sum::<u8>();
        if bytes.chunks(224).map(|chunk| u32::from(count(chunk))).sum::<u32>() > MAX_DEPTH {
            return false;
        }
    }
    let holds_bracket = |angle: &usize| {
        let next = bytes[angle + 1..].iter().find(|byte| matches!(byte, b'(' | b'{' | b'<' | b'>' | b')' | b';'));
        matches!(next, Some(b'(' | b'{'))
    };
    !typescript || memchr::memchr_iter(b'<', bytes).filter(holds_bracket).nth(6).is_none()
}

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
    /// Outer expressions within would-be types, each of which doubles the work.
    doublings: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Opener {
    #[default]
    Brace,
    Bracket,
    /// The parenthesis after `if`, `for`, `while` or `with`.
    Header,
    Substitution,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Operator,
    Operand,
    ClosingBrace,
    HeaderKeyword,
    /// A colon or an equals sign, so that a `[` is not a computed key.
    BeforeValue,
}

struct Estimate<'a> {
    bytes: &'a [u8],
    typescript: bool,
    at: usize,
    level: Level,
    outer: Vec<Level>,
    last: Last,
}

impl Estimate<'_> {
    /// Returns the token's start.
    fn read_token(&mut self) -> Option<usize> {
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
            b'/' if !after_operand && self.peek() != b'>' && self.bytes[..start].last() != Some(&b'<') => self.regex(),
            _ => self.punctuator(byte),
        };
        self.level.tokens += 1;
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
                [b'/', b'/', ..] => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
                [b'/', b'*', comment @ ..] => memchr::memmem::find(comment, b"*/").map_or(rest.len(), |end| end + 4),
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
        self.level.angles = 0;
    }

    fn word(&mut self, start: usize) -> Last {
        while is_word(self.peek()) {
            self.at += 1;
        }
        match &self.bytes[start..self.at] {
            b"if" | b"for" | b"while" | b"with" => Last::HeaderKeyword,
            b"else" => {
                self.level.tokens += std::mem::take(&mut self.level.ended_tokens);
                Last::Operator
            }
            b"async" | b"await" | b"case" | b"class" | b"delete" | b"do" | b"extends" | b"in" | b"infer" | b"keyof"
            | b"new" | b"of" | b"readonly" | b"return" | b"typeof" | b"unique" | b"void" | b"yield" => Last::Operator,
            _ => Last::Operand,
        }
    }

    fn open(&mut self, byte: u8, after_operand: bool) -> Last {
        let is_key =
            byte == b'[' && self.level.opener == Opener::Brace && !after_operand && self.last != Last::BeforeValue;
        self.enter(match byte {
            b'{' => Opener::Brace,
            b'(' if self.last == Last::HeaderKeyword => Opener::Header,
            _ => Opener::Bracket,
        });
        // It may open the parameters of an arrow function.
        self.level.guesses += u32::from(byte == b'(' && !after_operand && self.peek() != b'(');
        if is_key {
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
            doublings: outer.doublings,
            ..Level::default()
        };
    }

    fn expression_begins(&mut self) {
        self.level.doublings += u32::from(std::mem::take(&mut self.level.in_type));
    }

    fn close(&mut self) -> Last {
        let opener = self.level.opener;
        self.level = self.outer.pop().unwrap_or(self.level);
        match opener {
            Opener::Brace => Last::ClosingBrace,
            Opener::Bracket => Last::Operand,
            Opener::Header => Last::Operator,
            Opener::Substitution => self.template(),
        }
    }

    fn punctuator(&mut self, byte: u8) -> Last {
        match (byte, self.peek()) {
            (b';', _) => self.end_statement(),
            (b',', _) => self.level.tokens = 0,
            (b'\\', _) | (b'=', b'>') => self.at += 1,
            (b'<', next) if self.typescript && next != b'=' => self.level.angles += 1,
            (b'>', _) => self.level.angles = self.level.angles.saturating_sub(1),
            // No type holds these.
            (b'&', b'&') | (b'|', b'|') | (b'=', b'=') | (b'*' | b'%', _) => self.level.angles = 0,
            (b'+', b'+') | (b'-', b'-') | (b'!', _) if self.last == Last::Operand => {
                self.at += usize::from(byte != b'!');
                return Last::Operand;
            }
            (b'=', _) => {
                self.expression_begins();
                return Last::BeforeValue;
            }
            (b':', _) => return Last::BeforeValue,
            _ => {}
        }
        Last::Operator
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

pub(crate) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}
