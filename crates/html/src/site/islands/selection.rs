//! The parts of some data that code reads.

use std::collections::BTreeMap;

use serde_json::Value;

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

    /// Removes what is not selected. `is_opaque` tells the objects that stand for something else.
    pub fn prune(&self, value: &mut Value, is_opaque: fn(&Value) -> bool) {
        if self.is_whole || is_opaque(value) {
            return;
        }
        if let Value::Object(object) = value {
            object.retain(|name, inner| {
                self.member(name).inspect(|selection| selection.prune(inner, is_opaque)).is_some()
            });
        }
    }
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
