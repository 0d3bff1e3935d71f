//! The plain form.

use crate::Component;
use crate::module::{Module, Written};

pub fn write<'a>(_: &Component<'a>, _: &mut Module<'a>) -> Option<Written> {
    None
}
