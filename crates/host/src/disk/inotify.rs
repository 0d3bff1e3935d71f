//! Linux's word that nothing has changed, for one system call in place of one for each file.
//!
//! The kernel queues an event before the call that caused it returns, so an empty queue is proof.

use std::ffi::{OsStr, OsString};
use std::mem::MaybeUninit;
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use rustix::fs::inotify::{self, CreateFlags, ReadFlags, WatchFlags};
use rustix::io::{Errno, Result};

/// ext4, XFS, Btrfs, F2FS, ZFS, bcachefs, tmpfs and overlayfs. On a shared file system, others'
/// changes go unreported.
const LOCAL_FILE_SYSTEMS: [u32; 8] = [
    0xEF53,
    0x5846_5342,
    0x9123_683E,
    0xF2F5_2010,
    0x2FC1_2FC1,
    0xCA45_1A4E,
    0x0102_1994,
    0x794C_7630,
];

const NAME_EVENTS: WatchFlags = WatchFlags::CREATE
    .union(WatchFlags::DELETE)
    .union(WatchFlags::MOVE)
    .union(WatchFlags::ATTRIB)
    .union(WatchFlags::ONLYDIR);

/// Asked of the file itself, so that a write through another hard link is seen too.
const CONTENT_EVENTS: WatchFlags =
    WatchFlags::MODIFY.union(WatchFlags::CLOSE_WRITE).union(WatchFlags::ATTRIB);

pub struct Watcher {
    queue: OwnedFd,
    /// For each watch, the names in it that matter.
    names: FxHashMap<i32, FxHashSet<OsString>>,
    /// The paths whose every step is watched, and the watches of those that are folders.
    paths: FxHashSet<PathBuf>,
    folders: FxHashMap<PathBuf, Option<i32>>,
    most_watches: usize,
}

impl Watcher {
    pub fn new() -> Option<Self> {
        let allowed: usize = std::fs::read_to_string("/proc/sys/fs/inotify/max_user_watches")
            .ok()?
            .trim()
            .parse()
            .ok()?;
        Some(Self {
            queue: inotify::init(CreateFlags::CLOEXEC | CreateFlags::NONBLOCK).ok()?,
            names: FxHashMap::default(),
            paths: FxHashSet::default(),
            folders: FxHashMap::default(),
            // The user's dev server and editor cannot do without theirs.
            most_watches: allowed / 16,
        })
    }

    /// Watches what `path` names, and its content if asked. False if changes to it could go
    /// unnoticed.
    pub fn watch(&mut self, path: &Path, with_content: bool) -> bool {
        self.watch_steps(path).is_ok() && (!with_content || self.add(path, CONTENT_EVENTS).is_ok())
    }

    fn watch_steps(&mut self, path: &Path) -> Result<()> {
        let Some(folder) = path.parent().filter(|_| !self.paths.contains(path)) else {
            return Ok(());
        };
        self.paths.insert(path.to_owned());
        self.watch_steps(folder)?;
        let watch = match self.folders.get(folder) {
            Some(&known) => known,
            None => self.add(folder, NAME_EVENTS)?,
        };
        self.folders.insert(folder.to_owned(), watch);
        if let (Some(watch), Some(name)) = (watch, path.file_name()) {
            self.names.entry(watch).or_default().insert(name.to_owned());
        }
        std::fs::read_link(path).map_or(Ok(()), |target| self.watch_steps(&folder.join(target)))
    }

    /// `None` for what does not exist: the folder above it will tell when it does.
    fn add(&mut self, path: &Path, events: WatchFlags) -> Result<Option<i32>> {
        let watch = match inotify::add_watch(&self.queue, path, events | WatchFlags::MASK_ADD) {
            Err(Errno::NOENT | Errno::NOTDIR | Errno::LOOP | Errno::NAMETOOLONG) => {
                return Ok(None);
            }
            other => other?,
        };
        if self.names.len() >= self.most_watches
            || !LOCAL_FILE_SYSTEMS.contains(&(rustix::fs::statfs(path)?.f_type as u32))
        {
            return Err(Errno::NOTSUP);
        }
        self.names.entry(watch).or_default();
        Ok(Some(watch))
    }

    /// Whether all that is watched is as it was at the last call. If not, every path must be
    /// watched anew.
    pub fn is_quiet(&mut self) -> bool {
        let mut buffer = [MaybeUninit::uninit(); 4096];
        let mut events = inotify::Reader::new(&self.queue, &mut buffer);
        let mut is_quiet = true;
        loop {
            match events.next() {
                Ok(event) => {
                    let names = self.names.get(&event.wd());
                    let name = event.file_name().map(|name| OsStr::from_bytes(name.to_bytes()));
                    is_quiet &= names.zip(name).is_some_and(|(names, name)| !names.contains(name));
                    if event.events().contains(ReadFlags::IGNORED) {
                        self.names.remove(&event.wd());
                    }
                }
                Err(error) => {
                    is_quiet &= error == Errno::AGAIN;
                    break;
                }
            }
        }
        if !is_quiet {
            self.paths.clear();
            self.folders.clear();
        }
        is_quiet
    }
}
