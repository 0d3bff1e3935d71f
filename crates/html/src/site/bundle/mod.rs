//! A small bundler, which makes one script of the modules that islands need.
//!
//! Each module is cut into [parts](script::Part), one for each top-level declaration or statement.
//! A bundle holds only the parts that its entry reaches. That is what keeps Vue small in a page,
//! and keeps there only what an island uses of a module that it shares with the server.

mod features;
mod load;
mod purity;
mod reach;
mod script;
mod write;

pub use features::Hints;
pub use load::{ISLANDS, Loader, RESOLVED, Scripts};
pub use reach::{Depth, Reach};
pub use write::{string, write};
