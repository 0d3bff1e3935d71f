//! The parts of some data that code reads.

use std::collections::BTreeMap;

use serde_json::json;
use serde_json::value::RawValue;

#[derive(Clone, Debug, Default)]
pub struct Selection {
    is_whole: bool,
    members: BTreeMap<String, Selection>,
}

/// Deeper paths are cut off, and so select more.
const MAX_PATH: usize = 16;

impl Selection {
    /// Selects all that lies at the end of `path`.
    pub fn add<'t>(&mut self, path: impl IntoIterator<Item = &'t str>) {
        let steps = path.into_iter().take(MAX_PATH);
        steps.fold(self, |at, name| at.members.entry(name.to_owned()).or_default()).is_whole = true;
    }

    pub fn merge(&mut self, other: &Self) {
        self.is_whole |= other.is_whole;
        for (name, inner) in &other.members {
            self.members.entry(name.clone()).or_default().merge(inner);
        }
    }

    pub fn is_empty(&self) -> bool {
        !self.is_whole && self.members.is_empty()
    }

    /// What is selected of a member, if anything.
    pub fn member(&self, name: &str) -> Option<&Self> {
        if self.is_whole { Some(self) } else { self.members.get(name) }
    }

    /// The JSON without what is not selected. What stays is never parsed, so no number changes.
    /// An object with the key `tag` stands for another value, and stays whole.
    pub fn prune(&self, json: &RawValue, tag: Option<&str>) -> serde_json::Result<String> {
        if self.is_whole {
            return Ok(json.get().to_owned());
        }
        map_members(json, tag, |name, value| self.member(name).map(|it| it.prune(value, tag)))
    }
}

/// Replaces or removes each member of an object. Any other value stays as it is.
pub fn map_members(
    json: &RawValue,
    tag: Option<&str>,
    map: impl Fn(&str, &RawValue) -> Option<serde_json::Result<String>>,
) -> serde_json::Result<String> {
    if !json.get().starts_with('{') {
        return Ok(json.get().to_owned());
    }
    let members: BTreeMap<String, &RawValue> = serde_json::from_str(json.get())?;
    if tag.is_some_and(|tag| members.contains_key(tag)) {
        return Ok(json.get().to_owned());
    }
    let mut kept = Vec::new();
    for (name, value) in members {
        if let Some(value) = map(&name, value) {
            kept.push(format!("{}:{}", json!(name), value?));
        }
    }
    Ok(format!("{{{}}}", kept.join(",")))
}

/// The names in a chain such as `.author?.name` at the start of `text`, without that of a method.
pub fn members_at(mut text: &str) -> Vec<&str> {
    let mut names = Vec::new();
    loop {
        text = text.trim_start();
        let after_dot = ["?.", "!.", "."].into_iter().find_map(|dot| text.strip_prefix(dot));
        let rest = after_dot.unwrap_or(text).trim_start();
        let is_word = |char: char| char.is_ascii_alphanumeric() || matches!(char, '_' | '$');
        let (name, rest) = rest.split_at(rest.find(|char| !is_word(char)).unwrap_or(rest.len()));
        if after_dot.is_none() || name.is_empty() {
            if rest.starts_with('(') {
                names.pop();
            }
            return names;
        }
        if rest.starts_with(|char: char| !char.is_ascii() || char == '\\') {
            return names;
        }
        names.push(name);
        text = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::members_at;

    #[test]
    fn a_chain_ends_before_what_may_read_any_member() {
        assert_eq!(members_at(".a?.b!.c + 1"), ["a", "b", "c"]);
        assert_eq!(members_at(".a.hasOwnProperty('b')"), ["a"]);
        assert_eq!(members_at(".a.hasOwnProperty?.('b')"), ["a"]);
        assert_eq!(members_at(".a[key].b"), ["a"]);
        assert_eq!(members_at(".a.größe"), ["a"]);
        assert!(members_at(" in list").is_empty());
    }
}
