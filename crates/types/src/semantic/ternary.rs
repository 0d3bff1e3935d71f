//! Yes, no, or "only a checker can tell".

use super::ty::OpaqueId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ternary {
    Yes,
    No,
    Unknown(OpaqueId),
}

impl Ternary {
    pub fn and(self, other: impl FnOnce() -> Self) -> Self {
        self.unless(Self::No, other)
    }

    pub fn or(self, other: impl FnOnce() -> Self) -> Self {
        self.unless(Self::Yes, other)
    }

    /// `decisive` on either side settles it. Short of that, a doubt stands.
    fn unless(self, decisive: Self, other: impl FnOnce() -> Self) -> Self {
        if self == decisive {
            return self;
        }
        match (self, other()) {
            (Self::Unknown(_), other) if other != decisive => self,
            (_, other) => other,
        }
    }

    pub fn all<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Self) -> Self {
        items.into_iter().fold(Self::Yes, |answer, item| answer.and(|| test(item)))
    }

    pub fn any<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Self) -> Self {
        items.into_iter().fold(Self::No, |answer, item| answer.or(|| test(item)))
    }
}

impl From<bool> for Ternary {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}
