//! A component with its opening tags tidied.

use vivace_syntax::{Code, Diagnostic, Diagnostics};

use super::{Unit, blocks, component, render};

/// Errors in the markup, the template or the syntax of a script stop it. Nothing is read from disk
/// to find them.
pub fn format(unit: &Unit<'_>, diagnostics: &mut Diagnostics) -> Code {
    let Unit { allocator, source, job, .. } = *unit;
    let sfc = blocks::parse(unit, source, diagnostics);
    if let Some(source_type) = sfc.script_lang().map(vivace_js::source_type) {
        for block in sfc.script.iter().chain(&sfc.script_setup) {
            vivace_js::parse_program(allocator, block.into(), source_type, diagnostics);
        }
    }
    let tree = sfc.tree.unwrap_or_default();
    let target = component::target(unit, &sfc, diagnostics);
    let options = render::options(unit, &sfc, None, &[]);
    vivace_vue::compile(allocator, source, tree, None, &target, &options, diagnostics);

    let mut code = Code::default();
    if !diagnostics.iter().any(Diagnostic::is_error) {
        code.push(&vivace_format::format(
            source,
            tree,
            job.options.format.as_ref().unwrap_or(&Default::default()),
        ));
    }
    code
}
