//! Components compiled ahead of the bundler that will ask for them. They wait here, and not in
//! JavaScript's heap.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use vivace_driver::fs::read_source;
use vivace_driver::{Job, Output, short_hash};

use crate::{DISK, run};

/// Each result is handed out once, so the cache only ever shrinks.
pub struct PrecompileCache {
    slots: Vec<Mutex<JobState>>,
    by_filename: FxHashMap<String, usize>,
    /// The first slot that no thread has come to.
    next: AtomicUsize,
    hashes_sources: bool,
}

#[derive(Default)]
enum JobState {
    Pending(Job),
    Ready(Job, Box<Output>),
    #[default]
    Empty,
}

impl PrecompileCache {
    /// The jobs have no sources. With `hashes_sources`, a job's id is the text to hash in front of
    /// its source.
    pub fn new(jobs: Vec<Job>, hashes_sources: bool) -> Self {
        Self {
            by_filename: jobs
                .iter()
                .enumerate()
                .map(|(index, job)| (job.filename.clone(), index))
                .collect(),
            slots: jobs.into_iter().map(|job| Mutex::new(JobState::Pending(job))).collect(),
            next: AtomicUsize::new(0),
            hashes_sources,
        }
    }

    /// Compiles until no job is left, and returns how many this thread did. Any number of threads
    /// can join in.
    pub fn fill(&self) -> usize {
        let slots =
            std::iter::from_fn(|| self.slots.get(self.next.fetch_add(1, Ordering::Relaxed)));
        slots.filter(|slot| self.prepare(&mut lock(slot))).count()
    }

    fn prepare(&self, slot: &mut JobState) -> bool {
        let JobState::Pending(mut job) = std::mem::take(slot) else { return false };
        // If anything imports the file, the bundler reports this.
        let Ok(source) = read_source(&**DISK, &job.filename) else { return false };
        if self.hashes_sources {
            job.id = job.id.map(|prefix| short_hash(&[&prefix, &source]));
        }
        job.source = Some(source);
        let mut output = run(&job);
        // The allocator would not shrink the buffer, which has room for twice the source.
        output.code = output.code.as_str().to_owned();
        *slot = JobState::Ready(job, Box::new(output));
        true
    }

    /// What running `job` gives, if the cache has its file with the same text and options. A file
    /// that no thread has come to is compiled here, with the same view of the type files as the
    /// others.
    pub fn take(&self, job: &Job) -> Option<Output> {
        let slot = std::mem::take(&mut *lock(&self.slots[*self.by_filename.get(&job.filename)?]));
        match slot {
            JobState::Ready(prepared, output) if prepared == *job => Some(*output),
            JobState::Pending(pending)
                if (pending.mode, &pending.options) == (job.mode, &job.options) =>
            {
                Some(run(job))
            }
            _ => None,
        }
    }

    /// Drops every result, and every job that has not begun.
    pub fn clear(&self) {
        self.slots.iter().rev().for_each(|slot| *lock(slot) = JobState::Empty);
    }
}

fn lock(slot: &Mutex<JobState>) -> MutexGuard<'_, JobState> {
    slot.lock().unwrap_or_else(PoisonError::into_inner)
}
