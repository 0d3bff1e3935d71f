//! Telling from a file's metadata that it has not changed.

use std::fs::{self, Metadata};
use std::time::{Duration, SystemTime};

use super::storage::Storage;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileStamp {
    Missing,
    /// Changed so lately that the next change could get the same time.
    Unsettled,
    Settled {
        identity: u64,
        size: u64,
        changed: SystemTime,
    },
}

impl FileStamp {
    /// The coarsest clock among common file systems, FAT's.
    const TICK: Duration = Duration::from_secs(2);

    pub fn of(path: &str) -> Self {
        let Ok(metadata) = fs::metadata(Storage::of(path).on_disk()) else { return Self::Missing };
        match identity_and_change(&metadata) {
            Some((identity, changed)) if changed.elapsed().is_ok_and(|age| age > Self::TICK) => {
                Self::Settled { identity, size: metadata.len(), changed }
            }
            _ => Self::Unsettled,
        }
    }

    /// Trusts an equal stamp. Otherwise asks `is_unchanged`, and if it is, trusts the new stamp
    /// from now on.
    pub fn confirm(&mut self, current: Self, is_unchanged: impl FnOnce() -> bool) -> bool {
        let is_current = (*self == current && current != Self::Unsettled) || is_unchanged();
        if is_current {
            *self = current;
        }
        is_current
    }
}

/// Unlike the time of modification, the time of change cannot be set back by `cp -p` or `tar`.
#[cfg(unix)]
fn identity_and_change(metadata: &Metadata) -> Option<(u64, SystemTime)> {
    use std::os::unix::fs::MetadataExt;
    let since_epoch =
        Duration::new(metadata.ctime().try_into().ok()?, metadata.ctime_nsec().try_into().ok()?);
    Some((metadata.ino(), SystemTime::UNIX_EPOCH.checked_add(since_epoch)?))
}

#[cfg(not(unix))]
fn identity_and_change(metadata: &Metadata) -> Option<(u64, SystemTime)> {
    Some((0, metadata.modified().ok()?))
}
