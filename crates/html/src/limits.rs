//! What one request may use, and the flags that change it.

use std::ops::RangeInclusive;
use std::time::Duration;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    /// The size of the scripts' heap, in bytes.
    pub memory: usize,
    /// The size of the scripts' stack, in bytes.
    pub stack: usize,
    /// The size of a request, in bytes.
    pub request: usize,
    /// `None` for one on each core.
    pub threads: Option<usize>,
}

/// A WASM engine has a small call stack of its own, and traps when that is full.
const DEFAULT_STACK_KB: usize = if cfg!(target_family = "wasm") { 128 } else { 4096 };
const LARGEST_STACK_KB: usize = if cfg!(target_family = "wasm") { 512 } else { 128 << 10 };
/// The heap is one allocation, which has to fit in the address space.
const LARGEST_MEMORY_MB: usize = if usize::BITS == 32 { 1024 } else { 16 << 10 };

impl Default for Limits {
    fn default() -> Self {
        Self {
            time: Duration::from_secs(5),
            memory: 256 << 20,
            stack: DEFAULT_STACK_KB << 10,
            request: 32 << 20,
            threads: None,
        }
    }
}

impl Limits {
    pub const HELP: &str = "\
  --timeout-ms <n>       The time for one request (5000)
  --max-memory-mb <n>    The memory of one request's scripts (256)
  --max-stack-kb <n>     Their stack, which bounds recursion (4096; as WASM, 128)
  --max-request-mb <n>   The size of one request (32)
  --threads <n>          How many requests the daemon renders at once (one for each core)";

    /// Applies a flag. Gives `false` if it does not name a limit.
    pub fn set(&mut self, flag: &str, value: &str) -> Result<bool, String> {
        let number = |range: RangeInclusive<usize>| {
            value.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
                let (least, most) = range.into_inner();
                format!("{flag} takes a whole number from {least} to {most}, not \"{value}\".")
            })
        };
        match flag {
            "--timeout-ms" => self.time = Duration::from_millis(number(1..=86_400_000)? as u64),
            "--max-memory-mb" => self.memory = number(8..=LARGEST_MEMORY_MB)? << 20,
            "--max-stack-kb" => self.stack = number(64..=LARGEST_STACK_KB)? << 10,
            "--max-request-mb" => self.request = number(1..=1024)? << 20,
            "--threads" => self.threads = Some(number(1..=1024)?),
            _ => return Ok(false),
        }
        Ok(true)
    }
}
