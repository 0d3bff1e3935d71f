//! Top-level names that generated code needs for itself.

use oxc_ast::ast::{BindingIdentifier, Declaration, Statement};
use vivace_js::declaration_of;
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Diagnostics, Helper};

use crate::Script;

/// Only a warning, since whether the name is needed depends on the mode and the template.
pub(super) fn check(script: &Script<'_>, diagnostics: &mut Diagnostics) {
    let plain = script.plain.iter().map(|plain| (&plain.block, &plain.declarations));
    let setup = script.setup.iter().map(|setup| (&setup.block, &setup.declarations));
    let is_imported = script.imports.values().any(|import| is_generated(import.local));
    for (block, declarations) in plain.chain(setup) {
        if is_imported || declarations.keys().any(|name| is_generated(name)) {
            let ids = block.statements().iter().flat_map(values_of);
            for id in ids.filter(|id| is_generated(&id.name)) {
                diagnostics.push(errors::generated_name(block.locate(id.span), id.name));
            }
        }
    }
}

fn is_generated(name: &str) -> bool {
    let Some(rest) = name.strip_prefix('_') else { return name == "Object" };
    let is_numbered =
        |stem: &str| rest.strip_prefix(stem).is_some_and(|number| number.parse::<u32>().is_ok());
    matches!(
        rest,
        "sfc_main"
            | "sfc_render"
            | "sfc_ssrRender"
            | "_default__"
            | "_returned__"
            | "_props"
            | "_emit"
            | "_expose"
    ) || is_numbered("hoisted_")
        || is_numbered("imports_")
        || Helper::all().any(|helper| helper.alias() == name)
}

/// The names of values that a statement declares or imports.
fn values_of<'a>(statement: &'a Statement<'a>) -> Vec<&'a BindingIdentifier<'a>> {
    match (statement, declaration_of(statement)) {
        (Statement::ImportDeclaration(import), _) if import.import_kind.is_value() => {
            import.specifiers.iter().flatten().map(|specifier| specifier.local()).collect()
        }
        (_, Some(Declaration::VariableDeclaration(variables))) => variables
            .declarations
            .iter()
            .flat_map(|variable| variable.id.get_binding_identifiers())
            .collect(),
        (_, Some(declaration)) if !declaration.is_type() => Vec::from_iter(declaration.id()),
        _ => Vec::new(),
    }
}
