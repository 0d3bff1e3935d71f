//! Renders Vue components to HTML without Node.
//!
//! [`serve`] reads the requests of the [`protocol`]. A [`project`] finds their files, [`module`]
//! compiles them, and the [`engine`] runs the result on Vue's own server renderer in QuickJS.
//! [`site`] makes a page of what comes out.

pub mod engine;
pub mod error;
pub mod limits;
pub mod module;
pub mod project;
pub mod protocol;
mod quickjs;
pub mod serve;
pub mod site;

pub use error::Error;

/// The licences of what the executable embeds, which have to travel with it.
pub const NOTICES: &str = concat!(
    "Vue\n\n",
    include_str!("../../../node_modules/vue/LICENSE"),
    "\nQuickJS\n\n",
    include_str!("../licenses/quickjs.txt"),
    "\nICU4X and its data\n\n",
    include_str!("../licenses/icu.txt"),
);
