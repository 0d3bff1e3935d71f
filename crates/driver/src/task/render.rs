//! A template's render function.

use vivace_syntax::{Code, Diagnostics};

use super::Unit;

pub fn standalone(unit: &Unit<'_>, diagnostics: &mut Diagnostics) -> Code {
    unit.with_parse_options(|options| {
        vivace_syntax::parse_template(unit.allocator, unit.source, &options, diagnostics)
    });
    Code::default()
}
