//! The variables that `v-for` and `v-slot` declare.

use rustc_hash::FxHashMap;

/// A height in the stack of variables. Outer scopes have lower levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeLevel(u32);

impl ScopeLevel {
    /// Lower than that of any variable.
    pub const OUTERMOST: Self = Self(0);
    /// Higher than that of any variable.
    pub const NONE: Self = Self(u32::MAX);
}

#[derive(Default)]
pub struct Scope<'a> {
    declared: Vec<&'a str>,
    /// The outermost declaration of each name.
    levels: FxHashMap<&'a str, ScopeLevel>,
}

impl<'a> Scope<'a> {
    pub fn level(&self) -> ScopeLevel {
        ScopeLevel(1 + self.declared.len() as u32)
    }

    pub fn is_empty(&self) -> bool {
        self.declared.is_empty()
    }

    pub fn enter(&mut self, names: impl IntoIterator<Item = &'a &'a str>) {
        for name in names {
            let level = self.level();
            self.levels.entry(name).or_insert(level);
            self.declared.push(name);
        }
    }

    #[inline]
    pub fn leave_to(&mut self, level: ScopeLevel) {
        while self.level() > level
            && let Some(name) = self.declared.pop()
        {
            if self.find(name) == self.level() {
                self.levels.remove(name);
            }
        }
    }

    #[inline]
    pub fn contains(&self, name: &str) -> bool {
        self.levels.contains_key(name)
    }

    /// [`ScopeLevel::NONE`] if `name` is not in scope.
    #[inline]
    pub fn find(&self, name: &str) -> ScopeLevel {
        self.levels.get(name).copied().unwrap_or(ScopeLevel::NONE)
    }
}
