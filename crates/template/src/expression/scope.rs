//! The variables that `v-for` and `v-slot` declare.

use rustc_hash::FxHashMap;

/// A place in the stack of variables. Outer scopes have lower levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeLevel(u32);

impl ScopeLevel {
    pub const NONE: Self = Self(u32::MAX);
    const AROUND_ALL: Self = Self(0);
}

pub struct Scope<'a> {
    /// In a slot's fallback for the server, Vue takes the members of `Object.prototype` for
    /// variables in scope.
    sees_prototype: bool,
    declared: Vec<&'a str>,
    /// The outermost declaration of each name.
    levels: FxHashMap<&'a str, ScopeLevel>,
}

impl<'a> Scope<'a> {
    pub fn new(sees_prototype: bool) -> Self {
        Self { sees_prototype, declared: Vec::new(), levels: FxHashMap::default() }
    }

    pub fn level(&self) -> ScopeLevel {
        ScopeLevel(1 + self.declared.len() as u32)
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

    /// The scope that Vue takes a name to refer to wherever it occurs, even after a dot.
    #[inline]
    pub fn mentioned_by(&self, name: &str) -> ScopeLevel {
        match name {
            "constructor"
            | "hasOwnProperty"
            | "isPrototypeOf"
            | "propertyIsEnumerable"
            | "toLocaleString"
            | "toString"
            | "valueOf"
            | "__proto__"
                if self.sees_prototype =>
            {
                ScopeLevel::AROUND_ALL
            }
            _ => self.find(name),
        }
    }

    /// [`ScopeLevel::NONE`] if `name` is not in scope.
    #[inline]
    pub fn find(&self, name: &str) -> ScopeLevel {
        self.levels.get(name).copied().unwrap_or(ScopeLevel::NONE)
    }
}
