//! Runs the compiler on a real machine. The disk, threads, large stacks and all that belongs to the
//! process are here, so that `vivace_driver` needs none of them.

mod disk;
mod glob;
mod pool;
mod precompile;
mod worker;

use std::sync::{Arc, LazyLock};

use vivace_driver::{Job, Output, TypeCache};

pub use self::disk::Disk;
pub use self::glob::find_files;
pub use self::pool::{ThreadPool, default_threads, thread_pool};
pub use self::precompile::PrecompileCache;

static DISK: LazyLock<Arc<Disk>> = LazyLock::new(Arc::default);
static TYPES: LazyLock<TypeCache> = LazyLock::new(|| TypeCache::new(Arc::clone(&DISK) as _));

/// Makes the jobs that follow look again at the type files on disk.
pub fn refresh_types() {
    DISK.refresh();
}

/// Runs a job against the disk. Never panics and never fails: whatever goes wrong is among the
/// output's errors.
pub fn run(job: &Job) -> Output {
    let output = worker::on_large_stack(|allocator| vivace_driver::compile(job, allocator, &TYPES))
        .unwrap_or_else(|panic| vivace_driver::failure(job, panic));
    if !output.details.reports.errors.is_empty() {
        worker::release_stack();
    }
    output
}
