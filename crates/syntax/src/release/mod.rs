//! The releases of Vue, and which changes to its compiler each of them has.

mod changes;

use std::fmt;

pub use changes::{CHANGES, Change};

/// What a change does to the output, which decides whether an older release gets it too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChangeKind {
    /// An app can tell the difference, so each release keeps its own output.
    Behaviour,
    /// The earlier output was broken. Every release gets the repair, as every runtime of 3.5 can
    /// run it.
    Repair,
    /// The code differs but does the same. Releases before 3.5.47 may get the form of that one.
    Form,
}

impl ChangeKind {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Behaviour => "behaviour",
            Self::Repair => "repair",
            Self::Form => "form",
        }
    }
}

/// A row of the table of changes.
#[derive(Debug)]
pub struct ChangeEntry {
    pub change: Change,
    /// The name of the variant.
    name: &'static str,
    /// It came with the release 3.5.`patch`.
    pub patch: u16,
    pub kind: ChangeKind,
    pub summary: &'static str,
}

impl ChangeEntry {
    /// The name that it has outside the compiler: `slot-key-argument`.
    pub fn id(&self) -> String {
        let mut id = String::new();
        for letter in self.name.chars() {
            id.extend((letter.is_ascii_uppercase() && !id.is_empty()).then_some('-'));
            id.push(letter.to_ascii_lowercase());
        }
        id
    }

    /// The first prerelease of 3.6 that has it.
    pub fn prerelease(&self) -> Option<Prerelease> {
        MERGES.iter().find(|(_, patch)| *patch >= self.patch).map(|(prerelease, _)| *prerelease)
    }
}

/// What follows `3.6.0-`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prerelease {
    Alpha(u16),
    Beta(u16),
    Rc(u16),
}

impl fmt::Display for Prerelease {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Alpha(number) => write!(formatter, "alpha.{number}"),
            Self::Beta(number) => write!(formatter, "beta.{number}"),
            Self::Rc(number) => write!(formatter, "rc.{number}"),
        }
    }
}

/// The newest release of 3.5 whose output has been compared.
pub const TRACKED_PATCH: u16 = 48;
/// The same for 3.6.
pub const TRACKED_PRERELEASE: Prerelease = Prerelease::Rc(9);

/// Vue 3.6 grows on a branch, which takes in 3.5 now and then. From each of these on, it has all up
/// to that patch.
pub const MERGES: &[(Prerelease, u16)] = &[
    (Prerelease::Alpha(1), 17),
    (Prerelease::Alpha(3), 23),
    (Prerelease::Alpha(4), 24),
    (Prerelease::Alpha(5), 25),
    (Prerelease::Beta(1), 26),
    (Prerelease::Beta(4), 27),
    (Prerelease::Beta(6), 28),
    (Prerelease::Beta(9), 31),
    (Prerelease::Beta(11), 34),
    (Prerelease::Beta(15), 36),
    (Prerelease::Rc(1), 40),
    (Prerelease::Rc(4), 41),
    (Prerelease::Rc(9), 43),
];

/// A release, reduced to what the output depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VueVersion {
    is_3_6: bool,
    /// It has the changes up to 3.5.`patch`.
    patch: u16,
}

impl VueVersion {
    /// The newest 3.5.
    pub const V3_5: Self = Self { is_3_6: false, patch: TRACKED_PATCH };
    /// The newest 3.6.
    pub const V3_6: Self = Self { is_3_6: true, patch: MERGES[MERGES.len() - 1].1 };

    /// Vue 3.`minor`.`patch`. One that is newer than those tracked counts as the newest of 3.5 or
    /// of 3.6.
    pub fn release(minor: u16, patch: u16) -> Self {
        if minor <= 5 {
            Self { is_3_6: false, patch: patch.min(TRACKED_PATCH) }
        } else {
            Self::V3_6
        }
    }

    /// Vue 3.`minor`.0-`prerelease`.
    pub fn prerelease(minor: u16, prerelease: Prerelease) -> Self {
        if minor != 6 {
            return Self::release(minor, 0);
        }
        let (_, patch) =
            MERGES.iter().rfind(|(merged, _)| *merged <= prerelease).unwrap_or(&MERGES[0]);
        Self { is_3_6: true, patch: *patch }
    }

    /// Whether it is 3.6 or later, and so has Vapor.
    pub fn is_3_6(self) -> bool {
        self.is_3_6
    }

    #[inline]
    pub fn has(self, change: Change) -> bool {
        self.patch >= change.patch()
    }
}

impl Default for VueVersion {
    fn default() -> Self {
        Self::V3_5
    }
}
