//! The sizes beyond which input is refused, so that none can exhaust the stack or memory.

/// The largest component or imported file, in bytes.
pub const MAX_FILE_SIZE: usize = 64 << 20;

/// The deepest nesting of elements, expressions, CSS blocks or types.
///
/// As WASM it is lower, because the host's stack bounds recursion, and wasmtime's is 512 KB.
pub const MAX_DEPTH: u32 = if cfg!(target_family = "wasm") { 96 } else { 1024 };

/// The most code that one template's slots may repeat on the server, in bytes. Each slot holds all
/// that is inside it a second time, so this grows with the product of depth and size.
pub const MAX_REPEATED_CODE: usize = 256 << 20;
