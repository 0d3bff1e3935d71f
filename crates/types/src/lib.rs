//! Turns the TypeScript types of props and emits into names and runtime types.
//!
//! `fs` is the file system that the host supplies. `files` finds, parses and caches what a
//! component imports, and `scope` lists what each file declares. `syntactic` then reads a type by
//! the official compiler's rules, so that the output is the same. Where those rules give up,
//! `semantic` evaluates it by TypeScript's.

mod answer;
mod files;
pub mod fs;
mod query;
mod resolver;
mod runtime;
mod scope;
mod semantic;
mod spelling;
mod syntactic;

pub use files::{CompilerSettings, TypeCache, paths};
pub use resolver::{ComponentScripts, ResolvedProp, TypeResolver};
pub use runtime::{RuntimeType, RuntimeTypes};
pub use scope::ParsedScript;

/// A map that keeps its keys in the order in which they came.
type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
