//! Refuses, before it is parsed, text that would exhaust the parser's stack or patience.
//!
//! oxc recurses without a limit, and rewinds when a guess fails: `(a = (a = ...` and `a < a < ...` take quadratic
//! time, and `f<{[f<{[...` exponential. A rough tokenizer estimates both costs. Most real texts are too short or too
//! plain to need even that.

mod estimate;

use memchr::{memchr_iter, memmem};
use oxc_span::{SourceType, Span};
use vivace_syntax::Diagnostic;
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::limits::MAX_DEPTH;

use crate::Source;
use estimate::Estimate;

/// The most tokens in the statements that are open at one place. Each may cost a level of recursion.
pub(crate) const MAX_CHAIN: u32 = 100_000;

/// How many tokens the parser may read again, beside an allowance for each byte of the text.
const REREADS: u64 = 4_000_000;
const REREADS_PER_BYTE: u64 = 8;

pub(crate) fn check(source: Source<'_>, language: SourceType) -> Result<(), Diagnostic> {
    let bytes = source.text.as_bytes();
    if is_shallow(bytes) && !(language.is_typescript() && may_nest_guesses(bytes)) {
        return Ok(());
    }
    let mut estimate = Estimate::new(bytes, language);
    let mut budget = REREADS + REREADS_PER_BYTE * bytes.len() as u64;
    while let Some(start) = estimate.read_token() {
        let place = || source.locate(Span::sized(start as u32, u32::from(bytes[start].is_ascii())));
        if estimate.depth() > MAX_DEPTH {
            return Err(errors::nested_too_deeply(place(), MAX_DEPTH));
        }
        if estimate.chain() > MAX_CHAIN {
            return Err(errors::chain_too_long(place(), MAX_CHAIN));
        }
        budget = budget.checked_sub(estimate.readings()).ok_or_else(|| errors::too_ambiguous(place()))?;
    }
    Ok(())
}

/// Whether the text has too few bytes and brackets to reach a limit, however they are arranged.
fn is_shallow(bytes: &[u8]) -> bool {
    // A sum that fits in a byte lets this compile to vector instructions. `[` differs from `{` in one bit.
    let count =
        |chunk: &[u8]| chunk.iter().map(|&b| u8::from((b == b'(') | (b | 32 == b'{') | (b == b'<'))).sum::<u8>();
    let openers = || bytes.chunks(224).map(|chunk| u32::from(count(chunk))).sum::<u32>();
    bytes.len() <= MAX_DEPTH as usize || bytes.len() <= MAX_CHAIN as usize && openers() <= MAX_DEPTH
}

/// Whether there are enough guesses about types that, one within another, they would cost too much.
fn may_nest_guesses(bytes: &[u8]) -> bool {
    let is_settled_at_once = |angle: usize| {
        let is_simple = |byte: u8| is_word(byte) || matches!(byte, b' ' | b',' | b'|' | b'.' | b'[' | b']');
        matches!(bytes[angle + 1..].iter().find(|&&byte| !is_simple(byte)), Some(b'>' | b')' | b';'))
    };
    let guesses = memchr_iter(b'<', bytes).filter(|&angle| !is_settled_at_once(angle)).count();
    // A parenthesis that is not a call's, and may hold a pattern.
    let pattern = |(&before, (&byte, &after)): (&u8, (&u8, &u8))| {
        u32::from((byte == b'(') & (before < b'A') & ((after | 32 == b'{') | (after <= b' ')))
    };
    let from = |start: usize| bytes.get(start..).unwrap_or_default();
    let patterns: u32 = bytes.iter().zip(from(1).iter().zip(from(2))).map(pattern).sum();
    let guesses = guesses + patterns as usize + memmem::find_iter(bytes, "infer").count();
    bytes.len() as u64 / 4 * repetitions(guesses as u32) > REREADS
}

/// How often the parser may read what lies within this many failed guesses. Each is tried up to three times, as after
/// `new`.
fn repetitions(guesses: u32) -> u64 {
    3u64.pow(guesses.min(20))
}

pub(crate) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}
