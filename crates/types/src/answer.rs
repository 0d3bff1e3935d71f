//! What both readings of a type come up with.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use vivace_syntax::Span;

use crate::runtime::RuntimeTypes;

pub struct FoundProp<'q> {
    pub name: &'q str,
    pub optional: bool,
    /// May hold `Unknown`.
    pub types: RuntimeTypes,
    /// Of its key, if that is in the component.
    pub span: Option<Span>,
}

#[derive(Default)]
pub struct Events<'q> {
    pub names: IndexSet<&'q str, FxBuildHasher>,
    /// Whether there are both properties and call signatures.
    pub is_mixed: bool,
    /// Whether some signature names its events in a way that the official compiler passes over.
    pub is_incomplete: bool,
}
