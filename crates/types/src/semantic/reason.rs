//! Why a type is not known.

use vivace_syntax::Diagnostic;
use vivace_syntax::catalogue::types as catalogue;

use super::ErrorSite;
use crate::answer::TypeLoss;

#[derive(Clone)]
pub enum Reason<'q> {
    NeedsChecker(ErrorSite<'q>),
    /// A parameter from the `generic` attribute.
    Generic(ErrorSite<'q>),
    /// A file that is missing, or cannot be read.
    Import(Diagnostic),
    Mistake(Diagnostic),
}

impl Reason<'_> {
    /// For when the names of the props or events depend on the type.
    pub fn to_error(&self) -> Diagnostic {
        match self {
            Self::NeedsChecker(site) => site.blame(catalogue::needs_checker),
            Self::Generic(site) => site.blame(catalogue::depends_on_generic),
            Self::Import(error) | Self::Mistake(error) => error.clone(),
        }
    }

    /// For when it is the type of a prop. A type parameter is meant to be open, so nothing is lost.
    pub fn to_loss(&self) -> Option<TypeLoss> {
        match self {
            Self::NeedsChecker(site) => Some(TypeLoss::NeedsChecker(site.quote())),
            Self::Generic(_) => None,
            Self::Import(error) => Some(TypeLoss::Import(error.message.clone())),
            Self::Mistake(error) => Some(TypeLoss::Mistake(error.message.clone())),
        }
    }
}

impl From<Diagnostic> for Reason<'_> {
    fn from(error: Diagnostic) -> Self {
        Self::Mistake(error)
    }
}

impl From<Diagnostic> for Box<Reason<'_>> {
    fn from(error: Diagnostic) -> Self {
        Self::new(error.into())
    }
}
