//! Deciding where a rule's selectors get the component's attribute.

mod parse;
mod scope;

pub use parse::Selectors;
pub use scope::{Rule, scope};
