//! The threads that batches run on. They start with the first batch.

use std::sync::{Arc, Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// One thread converts every result for JavaScript, and cannot keep up with more compilers than
/// this.
const MOST_USEFUL_THREADS: usize = 16;

pub fn default_threads() -> usize {
    std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_USEFUL_THREADS))
}

/// A pool of exactly `threads` threads. A pool of another size finishes its work and ends.
pub fn thread_pool(threads: usize) -> Result<Arc<ThreadPool>, ThreadPoolBuildError> {
    static CURRENT: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);
    let mut current = CURRENT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(pool) = current.as_ref().filter(|pool| pool.current_num_threads() == threads) {
        return Ok(Arc::clone(pool));
    }
    let pool = ThreadPoolBuilder::new()
        .num_threads(threads)
        .thread_name(|index| format!("vivace-{index}"))
        .build()?;
    Ok(Arc::clone(current.insert(Arc::new(pool))))
}
