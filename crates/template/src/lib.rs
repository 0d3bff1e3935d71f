//! What a template means, for every back end.
//!
//! [`analyze`] walks the parsed tree once and gives the [`ir`]: each directive is checked, each
//! expression parsed, and each name resolved. Nothing here knows what code will be written: a
//! target says only which [`Dialect`] it reads, and which faults it [lets pass](leniency).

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
