//! The names that a component's script offers to its template.

use rustc_hash::FxHashMap;

/// The kinds follow `BindingTypes` of `@vue/compiler-core`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindingKind {
    /// Returned from `data()`.
    Data,
    Props,
    /// A destructured prop under another name; see [`Bindings::prop_key`].
    PropsAliased,
    /// May be reassigned, and may hold a ref.
    SetupLet,
    /// Never a ref.
    SetupConst,
    /// Never a ref, but its contents may change.
    SetupReactiveConst,
    SetupMaybeRef,
    SetupRef,
    /// Declared by another option: `computed`, `methods`, `inject`.
    Options,
    LiteralConst,
}

impl BindingKind {
    /// The spelling of Vue's `bindingMetadata`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Data => "data",
            Self::Props => "props",
            Self::PropsAliased => "props-aliased",
            Self::SetupLet => "setup-let",
            Self::SetupConst => "setup-const",
            Self::SetupReactiveConst => "setup-reactive-const",
            Self::SetupMaybeRef => "setup-maybe-ref",
            Self::SetupRef => "setup-ref",
            Self::Options => "options",
            Self::LiteralConst => "literal-const",
        }
    }
}

#[derive(Debug, Default)]
pub struct Bindings<'a> {
    kinds: FxHashMap<&'a str, BindingKind>,
    prop_keys: FxHashMap<&'a str, &'a str>,
    /// Set when the names come from the options of a plain `<script>`, where a tag never resolves
    /// to a variable.
    pub from_options: bool,
}

impl<'a> Bindings<'a> {
    pub fn reserve(&mut self, more: usize) {
        self.kinds.reserve(more);
    }

    pub fn insert(&mut self, name: &'a str, kind: BindingKind) {
        self.kinds.insert(name, kind);
    }

    /// Declares `local` as another name for the prop `key`.
    pub fn alias_prop(&mut self, local: &'a str, key: &'a str) {
        self.kinds.insert(local, BindingKind::PropsAliased);
        self.prop_keys.insert(local, key);
    }

    pub fn get(&self, name: &str) -> Option<BindingKind> {
        self.kinds.get(name).copied()
    }

    pub fn prop_key(&self, local: &str) -> Option<&'a str> {
        self.prop_keys.get(local).copied()
    }

    /// In no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (&'a str, BindingKind)> {
        self.kinds.iter().map(|(name, kind)| (*name, *kind))
    }
}
