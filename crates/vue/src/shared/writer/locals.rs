//! The names that the written code spells in a way of its own, such as `_for_item0.value` for a
//! loop's item in Vapor.

use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Locals<'a> {
    spellings: FxHashMap<&'a str, &'a str>,
    /// Each declaration, with the spelling that it hides.
    declared: Vec<(&'a str, Option<&'a str>)>,
}

impl<'a> Locals<'a> {
    #[inline]
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.spellings.get(name).copied()
    }

    pub fn declare(&mut self, name: &'a str, spelling: &'a str) {
        self.declared.push((name, self.spellings.insert(name, spelling)));
    }

    pub fn level(&self) -> usize {
        self.declared.len()
    }

    pub fn leave_to(&mut self, level: usize) {
        for (name, hidden) in self.declared.drain(level..).rev() {
            match hidden {
                Some(spelling) => self.spellings.insert(name, spelling),
                None => self.spellings.remove(name),
            };
        }
    }
}
