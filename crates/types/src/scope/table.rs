//! Several values for a name, in the order of the source, without a list for each name.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

pub struct SymbolTable<'a, T> {
    /// The first and the last of a name's values.
    ends: FxHashMap<&'a str, (u32, u32)>,
    /// Each with the next one of the same name.
    values: Vec<(T, Option<u32>)>,
}

impl<T> Default for SymbolTable<'_, T> {
    fn default() -> Self {
        Self { ends: FxHashMap::default(), values: Vec::new() }
    }
}

impl<'a, T: Copy> SymbolTable<'a, T> {
    pub fn reserve(&mut self, count: usize) {
        self.ends.reserve(count);
        self.values.reserve(count);
    }

    pub fn push(&mut self, name: &'a str, value: T) {
        let index = self.values.len() as u32;
        self.values.push((value, None));
        match self.ends.entry(name) {
            Entry::Vacant(entry) => drop(entry.insert((index, index))),
            Entry::Occupied(mut entry) => {
                let last = std::mem::replace(&mut entry.get_mut().1, index);
                self.values[last as usize].1 = Some(index);
            }
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.ends.keys().copied()
    }

    pub fn get<'t>(&'t self, name: &str) -> impl Iterator<Item = T> + Clone + use<'t, 'a, T> {
        let first = self.ends.get(name).map(|ends| ends.0);
        std::iter::successors(first, |&index| self.values[index as usize].1)
            .map(|index| self.values[index as usize].0)
    }
}
