//! JavaScript and TypeScript, for scripts and template expressions alike: parse once, walk once,
//! then copy the text with a few edits.
//!
//! Spans in a syntax tree count from the start of the parsed text. [`Source`] turns them into
//! offsets in the file.

mod analysis;
mod edits;
mod erase;
mod guard;
mod lower;
mod namespaces;
mod parse;
mod scopes;
mod source;
mod strict;
mod walk;

pub use analysis::{Await, ScopeAnalysis};
pub use edits::{Edits, Piece};
pub use erase::is_erased;
pub use lower::{Lowering, lower};
pub use namespaces::check_namespaces;
pub use parse::{
    Parameters, parse_declarations, parse_expression, parse_generated, parse_parameters,
    parse_program, parse_statements, source_type,
};
pub use scopes::{
    Declared, Reference, References, ScopeKind, Scopes, Usage, declaration_of, declared_names,
};
pub use source::Source;
pub use strict::is_reserved_only_in_modules;
