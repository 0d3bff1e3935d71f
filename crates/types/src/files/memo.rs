//! Results that remember what they were made from, and are made again when any of that has changed.

use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// A stretch of time in which the disk is taken not to change: one call, one batch, or until a
/// change is reported.
pub type Generation = u64;

/// Something learned from the disk.
pub trait Evidence: Send + Sync {
    fn holds(&self, generation: Generation) -> bool;
}

/// The last generation in which something was found to hold.
pub struct Verified(AtomicU64);

impl Verified {
    pub fn new(generation: Generation) -> Self {
        Self(AtomicU64::new(generation))
    }

    pub fn or_check(&self, generation: Generation, check: impl FnOnce() -> bool) -> bool {
        if self.0.load(Ordering::Acquire) >= generation {
            return true;
        }
        let holds = check();
        if holds {
            self.0.fetch_max(generation, Ordering::AcqRel);
        }
        holds
    }
}

pub struct Memo<T> {
    value: T,
    basis: Box<[Arc<dyn Evidence>]>,
    verified: Verified,
}

impl<T> Memo<T> {
    pub fn new(value: T, mut basis: Vec<Arc<dyn Evidence>>, generation: Generation) -> Self {
        let address = |evidence: &Arc<dyn Evidence>| Arc::as_ptr(evidence).addr();
        basis.sort_unstable_by_key(address);
        basis.dedup_by_key(|evidence| address(evidence));
        Self { value, basis: basis.into(), verified: Verified::new(generation) }
    }
}

impl<T> Deref for Memo<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Send + Sync> Evidence for Memo<T> {
    fn holds(&self, generation: Generation) -> bool {
        self.verified
            .or_check(generation, || self.basis.iter().all(|evidence| evidence.holds(generation)))
    }
}

type Slot<T> = Arc<Mutex<Option<Arc<T>>>>;

/// Each value is made by one thread while the others wait, so making one must never ask the same
/// table again.
pub struct Table<T>(RwLock<FxHashMap<Box<str>, Slot<T>>>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(RwLock::default())
    }
}

impl<T: Evidence> Table<T> {
    pub fn get(&self, key: &str, generation: Generation, make: impl FnOnce() -> T) -> Arc<T> {
        let known = self.0.read().unwrap_or_else(PoisonError::into_inner).get(key).cloned();
        let slot = known.unwrap_or_else(|| {
            Arc::clone(
                self.0
                    .write()
                    .unwrap_or_else(PoisonError::into_inner)
                    .entry(key.into())
                    .or_default(),
            )
        });
        let mut slot = lock(&slot);
        match &*slot {
            Some(value) if value.holds(generation) => Arc::clone(value),
            _ => Arc::clone(slot.insert(Arc::new(make()))),
        }
    }
}

/// A panic is one file's failure. It leaves what the lock guards as it was, so other files go on.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
