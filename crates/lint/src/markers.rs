//! Comments that come in pairs, and say something about the code between them.

use oxc_ast::ast::Comment;
use oxc_span::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_js::Source;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Opens,
    /// As `#else` does.
    Continues,
    Closes,
}

pub(crate) struct Marker {
    pub span: Span,
    pub role: Role,
    /// What it has in common with its partner.
    family: String,
    /// `// drag start` and `// drag end` may be a pair, or may each describe the statement below.
    pub may_be_prose: bool,
}

/// In source order. What may be prose counts only if the script has its partner too.
pub(crate) fn find(source: Source<'_>, comments: &[Comment]) -> Vec<Marker> {
    let read = |comment: &Comment| {
        let text = source
            .slice(comment.content_span())
            .trim_start_matches(['/', '*', '!', '-', '=', ' ', '\t', '\r', '\n']);
        let text = text.to_ascii_lowercase();
        let (role, family, may_be_prose) = directive(&text).or_else(|| switch(&text))?;
        Some(Marker { span: comment.span, role, family, may_be_prose })
    };
    let mut markers: Vec<_> = comments.iter().filter_map(read).collect();
    let seen: FxHashSet<_> =
        markers.iter().map(|marker| (marker.family.clone(), marker.role)).collect();
    let has_both_ends = |family: &String| {
        [Role::Opens, Role::Closes].iter().all(|&end| seen.contains(&(family.clone(), end)))
    };
    markers.retain(|marker| !marker.may_be_prose || has_both_ends(&marker.family));
    markers
}

/// Whether each of them has its partner among them.
pub(crate) fn are_balanced(markers: &[Marker]) -> bool {
    let mut depths = FxHashMap::<&str, usize>::default();
    for marker in markers {
        let depth = depths.entry(&marker.family).or_default();
        match marker.role {
            Role::Opens => *depth += 1,
            _ if *depth == 0 => return false,
            Role::Continues => {}
            Role::Closes => *depth -= 1,
        }
    }
    depths.values().all(|&depth| depth == 0)
}

/// A marker's role, its family, and whether it may be prose.
type Reading = (Role, String, bool);

/// The markers of editors and preprocessors: `#region`, `#ifdef`, `@endif`, `<editor-fold>`, `{{{`.
fn directive(text: &str) -> Option<Reading> {
    let folds = [
        ("<editor-fold", Role::Opens),
        ("</editor-fold", Role::Closes),
        ("{{{", Role::Opens),
        ("}}}", Role::Closes),
    ];
    if let Some((_, role)) = folds.into_iter().find(|(start, _)| text.starts_with(start)) {
        return Some((role, "fold".to_owned(), false));
    }
    let signed = text.strip_prefix(['#', '@']).map(str::trim_start);
    let name = signed.unwrap_or(text).trim_start_matches("pragma ").trim_start_matches("v-");
    let (role, family) = match words(name).next()? {
        "region" => (Role::Opens, "region"),
        "endregion" => (Role::Closes, "region"),
        "removeif" | "ifdef" | "ifndef" => (Role::Opens, "if"),
        "endremoveif" | "endif" => (Role::Closes, "if"),
        "if" if signed.is_some() => (Role::Opens, "if"),
        "else" | "elif" | "elseif" if signed.is_some() => (Role::Continues, "if"),
        _ => return None,
    };
    Some((role, family.to_owned(), signed.is_none()))
}

/// A name and a verb, whatever the tool: `eslint-disable`, `c8 ignore start`, `@formatter:off`,
/// `BEGIN generated`.
fn switch(text: &str) -> Option<Reading> {
    const LONGEST_NAME: usize = 3;
    // ESLint takes what follows two hyphens for the reason.
    let words: Vec<_> = words(text.split(" --").next()?).collect();
    let (at, role) =
        words.iter().take(LONGEST_NAME + 1).enumerate().find_map(|(at, word)| match *word {
            "start" | "begin" | "disable" | "off" => Some((at, Role::Opens)),
            "end" | "stop" | "enable" | "restore" | "on" => Some((at, Role::Closes)),
            _ => None,
        })?;
    let (name, verb, rest) = (&words[..at], words[at], &words[at + 1..]);
    // `eslint-disable-line` has no partner, but `eslint-disable line-comment-position` has.
    if matches!(rest.first(), Some(&("next" | "line"))) && !text.contains(&format!("{verb} line-"))
    {
        return None;
    }
    let is_toggle = matches!(verb, "disable" | "enable" | "restore" | "off" | "on");
    // `// on click` and `// disable the button` name no tool.
    if is_toggle && name.is_empty() {
        return None;
    }
    let first_word = text.split_ascii_whitespace().next()?;
    let is_for_tool = name.last() == Some(&"ignore")
        || is_toggle && first_word.ends_with(&format!(":{verb}"))
        || is_toggle && first_word.ends_with(&format!("lint-{verb}"));
    // `eslint-enable a` does not end `eslint-disable b`.
    let family =
        if is_for_tool && is_toggle { [name, rest].concat().join(" ") } else { name.join(" ") };
    Some((role, family, !is_for_tool))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|char: char| !char.is_alphanumeric()).filter(|word| !word.is_empty())
}
