//! Results that remember what they were made from, and are made again when any of that has changed.

use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// A stretch of time in which files are taken not to change: one call, one batch, or until a change
/// is reported.
pub type Generation = u64;

/// Something that a result was made from: an answer of the file system, or another result.
pub trait MemoInput: Send + Sync {
    fn is_current(&self, generation: Generation) -> bool;
}

/// Collects what one result is made from.
pub struct MemoInputs {
    generation: Generation,
    /// `None` if the result will not be kept.
    recorded: Option<Vec<Arc<dyn MemoInput>>>,
}

impl MemoInputs {
    pub(crate) fn recording(generation: Generation) -> Self {
        Self { generation, recorded: Some(Vec::new()) }
    }

    pub fn discarding(generation: Generation) -> Self {
        Self { generation, recorded: None }
    }

    pub fn generation(&self) -> Generation {
        self.generation
    }

    pub fn record<T: MemoInput + 'static>(&mut self, input: Arc<T>) -> Arc<T> {
        if let Some(recorded) = &mut self.recorded {
            recorded.push(Arc::clone(&input) as _);
        }
        input
    }

    /// Takes over all that `other` has recorded.
    pub(crate) fn append(&mut self, other: &mut Self) {
        if let (Some(recorded), Some(more)) = (&mut self.recorded, &mut other.recorded) {
            recorded.append(more);
        }
    }
}

/// The last generation in which something was found to be current.
pub struct VerifiedAt(AtomicU64);

impl VerifiedAt {
    pub fn new(generation: Generation) -> Self {
        Self(AtomicU64::new(generation))
    }

    pub fn or_check(&self, generation: Generation, check: impl FnOnce() -> bool) -> bool {
        if self.0.load(Ordering::Acquire) >= generation {
            return true;
        }
        let is_current = check();
        if is_current {
            self.0.fetch_max(generation, Ordering::AcqRel);
        }
        is_current
    }
}

pub struct Memo<T> {
    value: T,
    inputs: Box<[Arc<dyn MemoInput>]>,
    verified: VerifiedAt,
}

impl<T> Memo<T> {
    pub(crate) fn new(value: T, MemoInputs { generation, recorded }: MemoInputs) -> Self {
        let mut inputs = recorded.unwrap_or_default();
        let address = |input: &Arc<dyn MemoInput>| Arc::as_ptr(input).addr();
        inputs.sort_unstable_by_key(address);
        inputs.dedup_by_key(|input| address(input));
        Self { value, inputs: inputs.into(), verified: VerifiedAt::new(generation) }
    }
}

impl<T> Deref for Memo<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Send + Sync> MemoInput for Memo<T> {
    fn is_current(&self, generation: Generation) -> bool {
        self.verified
            .or_check(generation, || self.inputs.iter().all(|input| input.is_current(generation)))
    }
}

type MemoCell<T> = Arc<Mutex<Option<Arc<T>>>>;

/// Each value is made by one thread while the others wait, so making one must never ask the same
/// table again.
pub struct MemoTable<T>(RwLock<FxHashMap<Box<str>, MemoCell<T>>>);

impl<T> Default for MemoTable<T> {
    fn default() -> Self {
        Self(RwLock::default())
    }
}

impl<T: MemoInput> MemoTable<T> {
    pub fn get(&self, key: &str, generation: Generation, make: impl FnOnce() -> T) -> Arc<T> {
        let known = self.0.read().unwrap_or_else(PoisonError::into_inner).get(key).cloned();
        let cell = known.unwrap_or_else(|| {
            Arc::clone(
                self.0
                    .write()
                    .unwrap_or_else(PoisonError::into_inner)
                    .entry(key.into())
                    .or_default(),
            )
        });
        let mut cell = lock(&cell);
        match &*cell {
            Some(value) if value.is_current(generation) => Arc::clone(value),
            _ => Arc::clone(cell.insert(Arc::new(make()))),
        }
    }
}

/// A panic is one file's failure. It leaves what the lock guards as it was, so other files go on.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
