//! The order of a component's declarations.

use vivace_syntax::{Code, Diagnostics};

use super::{Unit, blocks};

/// The fixed component, if it differs.
pub fn fix(unit: &Unit<'_>, diagnostics: &mut Diagnostics) -> Option<Code> {
    let sfc = blocks::parse(unit, unit.source, diagnostics);
    let fixed = vivace_lint::lint(unit.allocator, &sfc, &unit.job.options.lint, diagnostics)?;
    (fixed.as_str() != unit.source).then_some(fixed)
}
