//! The buffer that all generated code is written into.

mod code;
mod helper;
mod text;

pub use code::{Code, Mapping};
pub use helper::{Helper, HelperSet};
pub use text::{camelize, capitalize, hyphenate, is_identifier};
