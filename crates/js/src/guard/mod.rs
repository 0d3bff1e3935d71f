//! Refuses, before it is parsed, text that would exhaust the parser's stack or patience.
//!
//! oxc recurses without a limit, and rewinds when a guess fails: `(a = (a = ...` and `a < a < ...`
//! take quadratic time, and `f<{[f<{[...` exponential. A rough tokenizer estimates both costs. Most
//! real texts are too short or too plain to need even that.

mod estimate;

use memchr::memchr_iter;
use oxc_span::{SourceType, Span};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::limits::MAX_DEPTH;
use vivace_syntax::{Diagnostic, byte_table};

use crate::Source;
use estimate::Estimate;

/// The most tokens in the statements that are open at one place. Each may cost a level of
/// recursion.
pub(crate) const MAX_CHAIN: u32 = if cfg!(target_family = "wasm") { 1000 } else { 100_000 };

/// How many tokens the parser may read again, beside an allowance for each byte of the text.
const REREADS: u64 = 4_000_000;
const REREADS_PER_BYTE: u64 = 8;

/// A guess within a guess takes three bytes or more, so this many cannot hold enough of them.
const HARMLESS_LENGTH: usize = 32;

pub(crate) fn check(source: Source<'_>, language: SourceType) -> Result<(), Diagnostic> {
    let bytes = source.text.as_bytes();
    if bytes.len() <= HARMLESS_LENGTH
        || is_shallow(bytes) && !(language.is_typescript() && may_nest_guesses(bytes))
    {
        return Ok(());
    }
    estimate(source, language)
}

#[inline(never)]
fn estimate(source: Source<'_>, language: SourceType) -> Result<(), Diagnostic> {
    let bytes = source.text.as_bytes();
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
        budget = budget
            .checked_sub(estimate.readings())
            .ok_or_else(|| errors::too_ambiguous(place()))?;
    }
    Ok(())
}

/// Whether the text has too few bytes and brackets to reach a limit, however they are arranged.
fn is_shallow(bytes: &[u8]) -> bool {
    // `[` differs from `{` in one bit.
    let openers =
        || count(bytes, |byte, _, _| (byte == b'(') | (byte | 32 == b'{') | (byte == b'<'));
    bytes.len() <= MAX_DEPTH as usize
        || bytes.len() <= MAX_CHAIN as usize && openers() + 2 <= MAX_DEPTH
}

/// Whether there are enough guesses about types that, one within another, they would cost too much.
fn may_nest_guesses(bytes: &[u8]) -> bool {
    let is_settled_at_once = |angle: usize| {
        let is_simple =
            |byte: u8| is_word(byte) || matches!(byte, b' ' | b',' | b'|' | b'.' | b'[' | b']');
        matches!(
            bytes[angle + 1..].iter().find(|&&byte| !is_simple(byte)),
            Some(b'>' | b')' | b';')
        )
    };
    let angles = memchr_iter(b'<', bytes).filter(|&angle| !is_settled_at_once(angle)).count();
    let others = count(bytes, |first, second, third| {
        // A parenthesis that is not a call's, and may hold a pattern.
        let is_pattern =
            (first < b'A') & (second == b'(') & ((third | 32 == b'{') | (third <= b' '));
        let is_infer = (first == b'n') & (second == b'f') & (third == b'e');
        is_pattern | is_infer
    });
    bytes.len() as u64 / 4 * repetitions(others.saturating_add(angles as u32)) > REREADS
}

/// How many runs of three bytes match. Without branches, and with sums that fit in a byte, it
/// compiles to vector instructions.
#[inline]
fn count(bytes: &[u8], matches: impl Fn(u8, u8, u8) -> bool) -> u32 {
    const STEP: usize = 224;
    let sum = |start: usize| {
        let chunk = &bytes[start..bytes.len().min(start + STEP + 2)];
        let runs = chunk.iter().zip(&chunk[1..]).zip(&chunk[2..]);
        u32::from(runs.fold(0u8, |sum, ((&first, &second), &third)| {
            sum.wrapping_add(matches(first, second, third).into())
        }))
    };
    (0..bytes.len().saturating_sub(2)).step_by(STEP).map(sum).sum()
}

/// How often the parser may read what lies within this many failed guesses. Each is tried up to
/// three times, as after `new`.
fn repetitions(guesses: u32) -> u64 {
    3u64.pow(guesses.min(20))
}

#[inline]
pub(crate) fn is_word(byte: u8) -> bool {
    static WORD: [bool; 256] =
        byte_table!(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..));
    WORD[byte as usize]
}
