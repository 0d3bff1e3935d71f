//! What a template means, for every back end.
//!
//! [`analyze`] walks the parsed tree once and gives the [`ir`]: each directive is checked, each
//! expression parsed, and each name resolved. Nothing here knows what code will be written.

mod analysis;
pub mod expression;
pub mod html;
mod input;
pub mod ir;
pub mod leniency;
mod name_index;

pub use analysis::analyze;
pub use input::{AssetUrls, Dialect, Input};
pub use name_index::NameIndex;
