//! Naming the generated variables, without taking a name that the author uses.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{shared::Context, vapor::program::NodeNumber};

pub struct NameAllocator<'a> {
    context: Context<'a>,
    /// The numbers in the author's names that look like ours.
    taken: FxHashSet<u32>,
    nodes: u32,
    templates: u32,
    cursors: u32,
    selectors: u32,
    /// The names that [`Self::fresh`] gave out, and the last number that it tried for each base.
    given: FxHashSet<&'a str>,
    suffixes: FxHashMap<&'a str, u32>,
}

fn next_free(counter: &mut u32, taken: &FxHashSet<u32>) -> u32 {
    while taken.contains(counter) {
        *counter += 1;
    }
    *counter += 1;
    *counter - 1
}

/// `a_b` for `a?.[b]`.
pub fn stem(code: &str) -> String {
    let mut stem = String::with_capacity(code.len());
    for byte in code.bytes() {
        if byte.is_ascii_alphanumeric() {
            stem.push(byte.into());
        } else if !stem.ends_with('_') {
            stem.push('_');
        }
    }
    stem.truncate(stem.trim_end_matches('_').len());
    stem
}

impl<'a> NameAllocator<'a> {
    pub fn new(context: Context<'a>) -> Self {
        let (taken, given, suffixes) = Default::default();
        let mut names = Self {
            context,
            taken,
            nodes: 0,
            templates: 0,
            cursors: 0,
            selectors: 0,
            given,
            suffixes,
        };
        context
            .bindings
            .iter()
            .flat_map(|bindings| bindings.iter())
            .for_each(|(name, _)| names.avoid(name));
        names
    }

    pub fn avoid(&mut self, name: &str) {
        let number =
            name.strip_prefix(['n', 'x', 't', 'p']).or_else(|| name.strip_prefix("_selector"));
        self.taken.extend(number.and_then(|number| number.parse::<u32>().ok()));
    }

    pub fn is_taken(&self, number: u32) -> bool {
        self.taken.contains(&number)
    }

    pub fn node(&mut self) -> NodeNumber {
        next_free(&mut self.nodes, &self.taken)
    }

    pub fn template(&mut self) -> u32 {
        next_free(&mut self.templates, &self.taken)
    }

    pub fn cursor(&mut self) -> u32 {
        next_free(&mut self.cursors, &self.taken)
    }

    pub fn selector(&mut self) -> u32 {
        next_free(&mut self.selectors, &self.taken)
    }

    /// `base`, or else `base1`, `base2` and so on.
    pub fn fresh(&mut self, base: &'a str, is_in_scope: impl Fn(&str) -> bool) -> &'a str {
        let mut name = base;
        while self.context.binding(name).is_some() || is_in_scope(name) || !self.given.insert(name)
        {
            let number = self.suffixes.entry(base).and_modify(|number| *number += 1).or_insert(1);
            name = self.context.allocator.alloc_str(&format!("{base}{number}"));
        }
        name
    }
}
