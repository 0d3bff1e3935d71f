//! The threads that batches run on. They start with the first batch.

use std::sync::{Arc, Mutex, PoisonError, Weak};

pub use rayon::ThreadPool;
use rayon::{ThreadPoolBuildError, ThreadPoolBuilder};

/// One thread converts every result for JavaScript, and cannot keep up with more compilers than
/// this.
const MOST_USEFUL_THREADS: usize = 16;

pub fn default_threads() -> usize {
    std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_USEFUL_THREADS))
}

struct Pools {
    /// At most one of each size.
    alive: Vec<Weak<ThreadPool>>,
    /// Kept for the next batch, which most likely wants the same size.
    latest: Option<Arc<ThreadPool>>,
}

/// A pool of exactly `threads` threads, shared with everyone who holds one of that size. A pool
/// that nobody holds finishes its work and ends, unless it was the last to be asked for.
pub fn thread_pool(threads: usize) -> Result<Arc<ThreadPool>, ThreadPoolBuildError> {
    static POOLS: Mutex<Pools> = Mutex::new(Pools { alive: Vec::new(), latest: None });
    let mut pools = POOLS.lock().unwrap_or_else(PoisonError::into_inner);
    let mut alive = pools.alive.iter().filter_map(Weak::upgrade);
    let pool = match alive.find(|pool| pool.current_num_threads() == threads) {
        Some(pool) => pool,
        None => {
            let named = ThreadPoolBuilder::new().thread_name(|index| format!("vivace-{index}"));
            let pool = Arc::new(named.num_threads(threads).build()?);
            pools.alive.retain(|pool| pool.strong_count() > 0);
            pools.alive.push(Arc::downgrade(&pool));
            pool
        }
    };
    pools.latest = Some(Arc::clone(&pool));
    Ok(pool)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pool_lasts_while_it_is_held_or_is_the_latest() {
        let (two, three) = (thread_pool(2).unwrap(), thread_pool(3).unwrap());
        assert!(Arc::ptr_eq(&two, &thread_pool(2).unwrap()));
        assert!(Arc::ptr_eq(&three, &thread_pool(3).unwrap()));

        let counts = [two, three].map(|pool| Arc::downgrade(&pool)).map(|pool| pool.strong_count());
        assert_eq!(counts, [0, 1]);
    }
}
