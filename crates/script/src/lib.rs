//! `<script>` and `<script setup>`.
//!
//! [`analyze`] parses and walks each block once, raises the errors that hold for every target, and
//! gives the [`model`]: what the author declared, and where. A back end reads the model. [`vue`] is
//! the one that writes Vue's component.

mod analyze;
pub mod ast;
pub mod model;
pub mod vue;

pub use analyze::{Options, PropsDestructure, analyze};
pub use model::Script;

/// A map that keeps its keys in the order in which they came.
pub type OrderedMap<'a, V> = indexmap::IndexMap<&'a str, V, rustc_hash::FxBuildHasher>;
