//! Compiling one component, or many in parallel.

mod job;
mod output;
mod pool;
mod report;
mod scan;
mod source_map;
mod stock;
mod task;
mod workspace;

pub use job::{Job, Mode, Options, Task};
pub use output::{Details, Output};
pub use pool::{default_threads, thread_pool};
pub use report::frame_between;
pub use scan::find_files;
pub use stock::Stock;
pub use task::{refresh_types, run};
pub use vivace_syntax::{VueVersion, release};
