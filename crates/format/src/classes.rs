//! The value of a static `class`.

use rustc_hash::FxHashSet;

use crate::options::{Options, TagLayout};
use crate::selectors::ClassSelector;

/// `written` is the text between the quotes, and `parsed` what Vue reads it as. `None` if it must
/// stay as it is.
pub fn tidy(
    written: &str,
    parsed: &str,
    options: &Options,
    selectors: &[ClassSelector],
) -> Option<String> {
    let mut classes: Vec<_> = written.split_ascii_whitespace().collect();
    let is_on = options.sort_classes || options.remove_duplicate_classes;
    // An entity may stand for a space.
    let has_entities = !classes.iter().copied().eq(parsed.split_ascii_whitespace());
    if !is_on || has_entities || !classes.iter().all(|class| stands_alone(class)) {
        return None;
    }
    if selectors.iter().any(|selector| selector.sees_order_of(&classes)) {
        return None;
    }
    if options.remove_duplicate_classes {
        let mut seen = FxHashSet::default();
        classes.retain(|&class| seen.insert(class));
    }
    if options.sort_classes {
        classes.sort_unstable();
    }

    // The line breaks stay where they are, and the classes move between them.
    let line_break = |gap| {
        (options.layout == TagLayout::Preserve && str::contains(gap, ['\n', '\r'])).then_some(gap)
    };
    let content = written.trim_ascii();
    let (before, after) = (
        &written[..written.len() - written.trim_ascii_start().len()],
        &written[written.trim_ascii_end().len()..],
    );
    let mut gaps =
        content.split(|char: char| !char.is_ascii_whitespace()).filter(|gap| !gap.is_empty());
    let (first, rest) = classes.split_first()?;
    let mut tidied = [line_break(before).unwrap_or(""), first].concat();
    for class in rest {
        tidied.extend([gaps.next().and_then(line_break).unwrap_or(" "), class]);
    }
    Some(tidied + line_break(after).unwrap_or(""))
}

/// Not so a part of a group, as in UnoCSS's `hover:(a b)`, nor a class with a space that only some
/// tools take for one.
fn stands_alone(class: &str) -> bool {
    let is_balanced = |(open, close)| class.matches(open).count() == class.matches(close).count();
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().all(is_balanced)
        && !class.contains(|char: char| char.is_whitespace() || char == '\u{feff}')
}
