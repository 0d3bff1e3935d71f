//! What every other crate stands on: the blocks and template tree of a component, diagnostics, and
//! the output buffer.

mod bindings;
mod byte_table;
pub mod catalogue;
pub mod decode;
mod diagnostic;
pub mod limits;
pub mod output;
mod parse;
pub mod release;
mod sfc;
pub mod tags;
mod target;
pub mod tree;

pub use bindings::{BindingKind, Bindings};
pub use diagnostic::{Diagnostic, Diagnostics, Severity, SourceFile};
pub use output::{Code, Helper};
pub use oxc_span::Span;
pub use parse::{
    ParseOptions, is_blank, is_space, parse, parse_blocks, parse_template, parse_template_from,
};
pub use release::{Change, VueVersion};
pub use sfc::{Block, BlockAttribute, ScriptLang, Sfc};
pub use target::{Backend, Target};
