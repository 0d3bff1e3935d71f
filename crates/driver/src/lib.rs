//! The compiler as a pure function of a job and a [file system](fs::FileSystem).
//!
//! Neither this crate nor any below it touches the disk, a thread, a clock or the environment, and
//! `clippy.toml` holds them to that. `vivace_host` supplies those on a real machine.

mod job;
mod output;
mod report;
mod source_map;
mod task;

pub use job::{Job, Mode, Options, Task};
pub use output::{Details, Output};
pub use oxc_allocator::Allocator;
pub use report::{LineIndex, frame_between};
pub use source_map::encode as encode_mappings;
pub use task::{Inspector, ModuleExport, compile, compile_and_inspect, failure, short_hash};
pub use vivace_syntax::{VueVersion, release};
pub use vivace_types::{TypeCache, fs};
