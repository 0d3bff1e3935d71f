//! Finding the source of text whose entities were decoded, as in `a &amp;&amp; b`.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use vivace_syntax::tree::Snippet;

/// From the byte `text` of the decoded text on, the source runs `by` bytes ahead.
#[derive(Clone, Copy)]
pub struct Shift {
    pub text: u32,
    pub by: u32,
}

pub fn shifts<'a>(allocator: &'a Allocator, source: &str, snippet: Snippet<'_>) -> &'a [Shift] {
    if snippet.text.len() >= snippet.span.size() as usize {
        return &[];
    }
    let written = snippet.span.source_text(source);
    let mut shifts = ArenaVec::new_in(&allocator);
    let mut by = 0;
    for (at, _) in written.match_indices('&') {
        let name = written[at + 1..]
            .bytes()
            .take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'#')
            .count();
        let entity =
            &written[at..at + 1 + name + usize::from(written[at + 1 + name..].starts_with(';'))];
        let Some(decoded) = snippet.text.get(at - by..) else { break };
        if let Some(char) =
            decoded.chars().next().filter(|_| name > 0 && !decoded.starts_with(entity))
        {
            let text = at - by + char.len_utf8();
            by += entity.len().saturating_sub(char.len_utf8());
            shifts.push(Shift { text: text as u32, by: by as u32 });
        }
    }
    shifts.into_arena_slice()
}

/// The byte of the file that the byte `offset` of the snippet's text came from.
#[inline]
pub fn original(snippet: Snippet<'_>, shifts: &[Shift], offset: u32) -> u32 {
    let passed = &shifts[..shifts.partition_point(|shift| shift.text <= offset)];
    (snippet.span.start + offset + passed.last().map_or(0, |shift| shift.by)).min(snippet.span.end)
}
