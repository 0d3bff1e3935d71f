//! What Vue's three back ends share, and no other target needs: generated names, numbering, and the
//! odd rules of Vue's compiler that the same program depends on.

mod annotations;
mod branch_keys;
mod constancy;
mod context;
mod leniency;
pub mod listeners;
mod names;
pub mod props;
pub mod slots;
mod uses;
pub mod writer;

pub use self::{
    constancy::{Classify, Constancy},
    context::Context,
    uses::Uses,
};
