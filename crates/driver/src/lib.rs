//! Compiling one component, or many in parallel.

mod job;
mod output;
mod pool;
mod report;
mod source_map;
mod task;
mod workspace;

pub use job::{Job, Mode, Options, Task};
pub use output::{Details, Output};
pub use pool::{default_threads, thread_pool};
pub use report::frame_between;
pub use task::{refresh_types, run};
pub use vivace_syntax::VueVersion;
