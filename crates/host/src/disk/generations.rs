//! Decides when what was learned from the disk must be checked again.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use vivace_driver::fs::Generation;
use vivace_driver::fs::memo::lock;

#[cfg(target_os = "linux")]
use super::inotify::Watcher;
use super::storage::Storage;

/// Setting up watches, and closing them at exit, only pays for a process that compiles file by
/// file.
const GENERATIONS_BEFORE_WATCHING: Generation = 100;

#[derive(Default)]
pub struct Generations {
    generation: AtomicU64,
    /// The refreshes that were asked for, and those that have been carried out. Most calls never
    /// need theirs.
    requested: AtomicU64,
    served: AtomicU64,
    /// While there is one, it watches everything that has been checked in this generation.
    watcher: Mutex<Option<Watcher>>,
}

impl Generations {
    pub fn refresh(&self) {
        self.requested.fetch_add(1, Ordering::AcqRel);
    }

    pub fn current(&self) -> Generation {
        let requested = self.requested.load(Ordering::Acquire);
        if self.served.load(Ordering::Acquire) < requested {
            let mut watcher = lock(&self.watcher);
            if self.served.load(Ordering::Acquire) < requested
                && !watcher.as_mut().is_some_and(Watcher::is_quiet)
            {
                let generation = self.generation.fetch_add(1, Ordering::AcqRel);
                if generation == GENERATIONS_BEFORE_WATCHING {
                    *watcher = Watcher::new();
                }
            }
            self.served.fetch_max(requested, Ordering::AcqRel);
        }
        self.generation.load(Ordering::Acquire)
    }

    /// To be called before each look at `path`. Says whether it is watched. One path that cannot be
    /// ends all watching.
    pub fn watch(&self, path: &str, with_content: bool) -> bool {
        let mut watcher = lock(&self.watcher);
        watcher.take_if(|watcher| {
            let storage = Storage::of(path);
            // The names in an archive are part of its content.
            !watcher.watch(storage.on_disk(), with_content || matches!(storage, Storage::Zipped(_)))
        });
        watcher.is_some()
    }
}

/// Other systems report changes with a delay, so their silence proves nothing.
#[cfg(not(target_os = "linux"))]
enum Watcher {}

#[cfg(not(target_os = "linux"))]
impl Watcher {
    fn new() -> Option<Self> {
        None
    }

    fn watch(&mut self, _: &std::path::Path, _: bool) -> bool {
        match *self {}
    }

    fn is_quiet(&mut self) -> bool {
        match *self {}
    }
}
