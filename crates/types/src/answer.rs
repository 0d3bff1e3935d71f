//! What both readings of a type come up with.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use vivace_syntax::catalogue::types as catalogue;
use vivace_syntax::{Diagnostic, Span};

use crate::runtime::{RuntimeType, RuntimeTypes};

pub struct FoundProp<'q> {
    pub name: &'q str,
    pub optional: bool,
    /// May hold `Unknown`.
    pub types: RuntimeTypes,
    /// Of its key, if that is in the component.
    pub span: Option<Span>,
    pub loss: Option<TypeLoss>,
}

impl FoundProp<'_> {
    /// Of an evaluated prop: what it loses because the official compiler goes without one of its
    /// files.
    pub fn missed_by_vue(self) -> Option<TypeLoss> {
        if self.types.contains(RuntimeType::Boolean) {
            return Some(TypeLoss::Cast);
        }
        self.loss.filter(|loss| matches!(loss, TypeLoss::Import(_)))
    }
}

/// Why a prop has no runtime type, though its author gave it one.
pub enum TypeLoss {
    /// With the text that only a checker could work out.
    NeedsChecker(String),
    /// With what is wrong, as a sentence.
    Import(String),
    Mistake(String),
    /// It may be a boolean, but the official compiler does not get to see that.
    Cast,
}

impl TypeLoss {
    pub fn warning(&self, span: Span, prop: &str) -> Diagnostic {
        match self {
            Self::NeedsChecker(text) => catalogue::prop_needs_checker(span, prop, text),
            Self::Import(cause) | Self::Mistake(cause) => {
                catalogue::untyped_prop(span, prop, cause)
            }
            Self::Cast => catalogue::uncast_prop(span, prop),
        }
    }
}

#[derive(Default)]
pub struct Events<'q> {
    pub names: IndexSet<&'q str, FxBuildHasher>,
    /// Whether there are both properties and call signatures.
    pub is_mixed: bool,
    /// Whether some signature names its events in a way that the official compiler passes over.
    pub is_incomplete: bool,
}
