//! What is on disk, and the cheapest way to tell that it is still so.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use oxc_resolver::FileSystemOs;
use pnp::fs::FileType;
use vivace_syntax::{Diagnostic, SourceFile};

use super::clock::Clock;
use super::memo::{Evidence, Generation, Table, Verified, lock};
use super::storage::Storage;

#[derive(Default)]
pub struct Disk {
    pub clock: Arc<Clock>,
    folders: Table<Folder>,
    entries: Table<Entry>,
    texts: Table<Text>,
}

impl Disk {
    pub fn entry(&self, path: &str, generation: Generation) -> Arc<Entry> {
        self.entries.get(path, generation, || {
            // Only Unix file systems promise to stamp a folder when a name in it comes or goes.
            let folder = Path::new(path).parent().and_then(Path::to_str).filter(|_| cfg!(unix));
            let folder =
                folder.map(|folder| self.folders.get(folder, generation, || Folder::new(folder)));
            let folder_stamp = Mutex::new(
                folder.as_ref().map_or(Stamp::Unsettled, |folder| folder.stamp(generation)),
            );
            self.clock.watch(path, false);
            let (kind, link) = look_at(path);
            Entry {
                path: path.into(),
                kind,
                link,
                folder,
                folder_stamp,
                clock: Arc::clone(&self.clock),
                verified: Verified::new(generation),
            }
        })
    }

    pub fn text(&self, path: &str, generation: Generation) -> Arc<Text> {
        self.texts.get(path, generation, || {
            self.clock.watch(path, true);
            let stamp = Mutex::new(Stamp::of(path));
            let content = Storage::of(path)
                .read()
                .map(|text| Arc::new(SourceFile { path: path.to_owned(), text }));
            Text {
                path: path.into(),
                content,
                stamp,
                clock: Arc::clone(&self.clock),
                verified: Verified::new(generation),
            }
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stamp {
    Missing,
    /// Changed so lately that the next change could get the same time.
    Unsettled,
    Settled {
        identity: u64,
        size: u64,
        changed: SystemTime,
    },
}

impl Stamp {
    /// The coarsest clock among common file systems, FAT's.
    const TICK: Duration = Duration::from_secs(2);

    fn of(path: &str) -> Self {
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
    fn confirm(&mut self, current: Self, is_unchanged: impl FnOnce() -> bool) -> bool {
        let holds = (*self == current && current != Self::Unsettled) || is_unchanged();
        if holds {
            *self = current;
        }
        holds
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

/// One look at a folder answers for every name that was tried in it.
struct Folder {
    path: Box<str>,
    last: Mutex<Option<(Generation, Stamp)>>,
}

impl Folder {
    fn new(path: &str) -> Self {
        Self { path: path.into(), last: Mutex::new(None) }
    }

    fn stamp(&self, generation: Generation) -> Stamp {
        let mut last = lock(&self.last);
        match *last {
            Some((seen, stamp)) if seen >= generation => stamp,
            _ => last.insert((generation, Stamp::of(&self.path))).1,
        }
    }
}

impl Evidence for Folder {
    fn holds(&self, _: Generation) -> bool {
        true
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Missing,
    File,
    Folder,
}

/// What a path names.
pub struct Entry {
    path: Box<str>,
    /// After following links.
    pub kind: Kind,
    /// Where it points, if it is a symbolic link.
    pub link: Option<PathBuf>,
    folder: Option<Arc<Folder>>,
    folder_stamp: Mutex<Stamp>,
    clock: Arc<Clock>,
    verified: Verified,
}

fn look_at(path: &str) -> (Kind, Option<PathBuf>) {
    let kind = |metadata: Metadata| if metadata.is_dir() { Kind::Folder } else { Kind::File };
    let follow = |path: &Path| fs::metadata(path).map_or(Kind::Missing, kind);
    match Storage::of(path) {
        Storage::Plain(path) => match fs::symlink_metadata(path) {
            Ok(link) if link.is_symlink() => (follow(path), FileSystemOs::read_link(path).ok()),
            found => (found.map_or(Kind::Missing, kind), None),
        },
        Storage::Virtual(path) => (follow(&path), None),
        Storage::Zipped(member) => match member.file_type() {
            Ok(FileType::File) => (Kind::File, None),
            Ok(FileType::Directory) => (Kind::Folder, None),
            Err(_) => (Kind::Missing, None),
        },
    }
}

impl Evidence for Entry {
    fn holds(&self, generation: Generation) -> bool {
        let is_unchanged = || matches!(look_at(&self.path), (kind, link) if kind == self.kind && link == self.link);
        self.verified.or_check(generation, || match &self.folder {
            // The folder may have been stamped before this name was watched.
            _ if self.clock.watch(&self.path, false) => is_unchanged(),
            // The target of a link comes and goes without a trace in the link's folder.
            Some(folder) if self.link.is_none() => {
                lock(&self.folder_stamp).confirm(folder.stamp(generation), is_unchanged)
            }
            _ => is_unchanged(),
        })
    }
}

/// What a file holds.
pub struct Text {
    path: Box<str>,
    pub content: Result<Arc<SourceFile>, Diagnostic>,
    stamp: Mutex<Stamp>,
    clock: Arc<Clock>,
    verified: Verified,
}

impl Evidence for Text {
    fn holds(&self, generation: Generation) -> bool {
        let read = || Storage::of(&self.path).read();
        let is_unchanged =
            || self.content.as_ref().is_ok_and(|old| read().is_ok_and(|text| text == old.text));
        self.verified.or_check(generation, || {
            self.clock.watch(&self.path, true);
            lock(&self.stamp).confirm(Stamp::of(&self.path), is_unchanged)
        })
    }
}
