//! The disk under a request's `root`, with a record of all that was seen on it.

use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};
use std::{fs, io};

use rustc_hash::FxHashMap;
use vivace_driver::fs::memo::lock;
use vivace_driver::fs::{FileKind, FileSystem, MemoInputs, Metadata, read_source};
use vivace_syntax::{Diagnostic, SourceFile};
use vivace_types::paths::{into_string, join};

use super::is_in_package;
use crate::Error;

/// The coarsest clock of a common file system. A file that is younger may change again and keep its
/// time.
const CLOCK_STEP: Duration = Duration::from_secs(2);
/// A longer chain of links is a loop.
const MOST_LINKS: usize = 40;

#[derive(Default)]
pub struct Disk {
    root: String,
    seen: Mutex<FxHashMap<String, Seen>>,
}

struct Seen {
    metadata: Metadata,
    /// For a file that was read.
    stamp: Option<Stamp>,
    /// What it held, while its stamp is too young to tell.
    content: Option<Vec<u8>>,
}

#[derive(PartialEq)]
struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
    /// These show a file that was replaced by one of the same size and time, as `cp -p` can do.
    #[cfg(unix)]
    inode_and_change: (u64, i64, i64),
}

impl Disk {
    pub fn open(root: &str) -> Result<Self, Error> {
        let missing = || Error::new(format!("The root \"{root}\" is not a folder."));
        let absolute = into_string(std::path::absolute(root).map_err(|_| missing())?);
        let mut disk = Self::default();
        disk.root = disk.real_path(&absolute);
        if disk.look(&disk.root).kind == FileKind::Folder { Ok(disk) } else { Err(missing()) }
    }

    pub fn has_changed(&self) -> bool {
        lock(&self.seen).iter_mut().any(|(path, seen)| !seen.still_holds(path))
    }

    /// Follows links step by step, so that each is recorded. WASI has no `realpath` in any case.
    pub fn real_path(&self, path: &str) -> String {
        let mut real = PathBuf::new();
        self.follow(&mut real, Path::new(path), &mut 0);
        into_string(real)
    }

    fn follow(&self, real: &mut PathBuf, path: &Path, links: &mut usize) {
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = real.pop(),
                Component::Prefix(_) | Component::RootDir => real.push(component),
                Component::Normal(name) => {
                    real.push(name);
                    let Some(target) = self.look(&real.to_string_lossy()).link else { continue };
                    *links += 1;
                    if *links > MOST_LINKS {
                        // No file has this name, so the rest of the chain is never left to the
                        // system.
                        real.push("\0");
                        return;
                    }
                    real.pop();
                    self.follow(real, &target, links);
                }
            }
        }
    }

    fn look(&self, path: &str) -> Metadata {
        let mut seen = lock(&self.seen);
        if let Some(known) = seen.get(path) {
            return known.metadata.clone();
        }
        let (metadata, _) = inspect(path);
        let entry = Seen { metadata: metadata.clone(), stamp: None, content: None };
        seen.insert(path.to_owned(), entry);
        metadata
    }

    /// Whether an import of types may lead to `path`: it is in the root or in a package.
    fn may_hold_types(&self, path: &str) -> bool {
        let real = self.real_path(path);
        let is_inside = |folder: &str| Path::new(&real).starts_with(folder);
        if is_inside(&self.root) || is_in_package(&real) {
            return true;
        }
        let linked_packages: Vec<_> = lock(&self.seen)
            .iter()
            .filter(|(path, seen)| seen.metadata.link.is_some() && is_in_package(path))
            .map(|(path, _)| path.clone())
            .collect();
        linked_packages.iter().any(|link| is_inside(&self.real_path(link)))
    }
}

impl FileSystem for Disk {
    fn current_dir(&self) -> String {
        self.root.clone()
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        let path = join(&self.root, path);
        if self.look(&path).kind != FileKind::File {
            return Err(io::ErrorKind::NotFound.into());
        }
        // Taken first, so that a write during the reading counts as a change.
        let (_, stamp) = inspect(&path);
        let content = fs::read(&path);
        if let Some(seen) = lock(&self.seen).get_mut(&path).filter(|seen| seen.stamp.is_none()) {
            let is_young = stamp.as_ref().is_some_and(Stamp::is_young);
            seen.content = content.as_ref().ok().filter(|_| is_young).cloned();
            seen.stamp = stamp;
        }
        content
    }

    fn metadata(&self, path: &str, _: &mut MemoInputs) -> Metadata {
        self.look(path)
    }

    /// A tsconfig or package.json above the root still counts, as it does for other tools.
    fn text(&self, path: &str, _: &mut MemoInputs) -> Result<Arc<SourceFile>, Diagnostic> {
        let text = if path.ends_with(".json") || self.may_hold_types(path) {
            read_source(self, path)
        } else {
            let refusal = io::Error::other("it is outside the root");
            vivace_syntax::decode::decode_source(Path::new(path), Err(refusal))
        };
        Ok(Arc::new(SourceFile { path: path.to_owned(), text: text? }))
    }
}

impl Seen {
    fn still_holds(&mut self, path: &str) -> bool {
        let (metadata, stamp) = inspect(path);
        if metadata != self.metadata || (self.stamp.is_some() && stamp != self.stamp) {
            return false;
        }
        let Some(content) = &self.content else { return true };
        let is_young = stamp.as_ref().is_some_and(Stamp::is_young);
        let is_same = fs::read(path).is_ok_and(|now| now == *content);
        if is_same && !is_young {
            self.content = None;
        }
        is_same
    }
}

impl Stamp {
    fn of(metadata: &fs::Metadata) -> Self {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;
        Self {
            size: metadata.len(),
            modified: metadata.modified().ok(),
            #[cfg(unix)]
            inode_and_change: (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()),
        }
    }

    fn is_young(&self) -> bool {
        self.modified.and_then(|time| time.elapsed().ok()).is_none_or(|age| age < CLOCK_STEP)
    }
}

/// A pipe or a device counts as missing, because reading it might never end.
fn inspect(path: &str) -> (Metadata, Option<Stamp>) {
    let own = fs::symlink_metadata(path).ok();
    let (link, found) = match own {
        Some(own) if own.is_symlink() => (fs::read_link(path).ok(), fs::metadata(path).ok()),
        own => (None, own),
    };
    let kind = match &found {
        Some(found) if found.is_file() => FileKind::File,
        Some(found) if found.is_dir() => FileKind::Folder,
        _ => FileKind::Missing,
    };
    (Metadata { kind, link }, found.as_ref().map(Stamp::of))
}
