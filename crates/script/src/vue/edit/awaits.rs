//! Top-level `await`: Vue must unset the current instance while `setup()` waits, and restore it
//! afterwards.

use oxc_span::Span;
use vivace_js::{Await, Edits};
use vivace_syntax::Helper;

pub(super) fn rewrite(awaits: &[Await], edits: &mut Edits<'_>) {
    if awaits.is_empty() {
        return;
    }
    let words = await_words(edits.source().text);
    for found in awaits {
        let keyword = Span::new(found.span.start, found.argument.start);
        let next_word = words.get(words.partition_point(|&word| word < found.argument.start));
        let waits_again = next_word.is_some_and(|&word| word < found.argument.end);

        edits.before(
            found.span,
            if found.follows_statement {
                ";(\n  ([__temp,__restore] = "
            } else {
                "(\n  ([__temp,__restore] = "
            },
        );
        edits.before(found.span, Helper::WithAsyncContext);
        edits.replace(keyword, if waits_again { "(async () => " } else { "(() => " });
        if edits.source().byte(found.argument.start) == b'{' {
            edits.wrap(found.argument, "(", ")");
        }
        edits.after(
            found.span,
            match found.is_statement {
                true => ")),\n  await __temp,\n  __restore()\n)",
                false => ")),\n  __temp = await __temp,\n  __restore(),\n  __temp\n)",
            },
        );
    }
}

/// Where the word stands, even in a string or an inner function. Vue makes the wrapper `async` for
/// any of these: `await f('await')` gives `_withAsyncContext(async () => f('await'))`.
fn await_words(text: &str) -> Vec<u32> {
    let is_word = |index: usize| {
        text.as_bytes().get(index).is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    let found = memchr::memmem::find_iter(text.as_bytes(), "await");
    found
        .filter(|&start| !is_word(start.wrapping_sub(1)) && !is_word(start + 5))
        .map(|start| start as u32)
        .collect()
}
