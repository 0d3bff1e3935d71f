//! Top-level names that generated code needs for itself.

use oxc_ast::ast::{BindingIdentifier, Declaration, Statement};
use vivace_js::declaration_of;
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Diagnostics, Helper};

use crate::Script;

impl Script<'_> {
    /// Whether `name` may be taken at the top level of the module, where a setup block's constants
    /// can end up too.
    pub fn declares_at_top(&self, name: &str) -> bool {
        self.imports.values().any(|(imported, _)| imported == name)
            || self.plain.as_ref().is_some_and(|plain| plain.declarations.contains_key(name))
            || self.setup.as_ref().is_some_and(|setup| setup.declarations.contains_key(name))
    }

    /// Only a warning, since whether the name is needed depends on the mode and the template.
    pub(super) fn check_generated_names(&self, diagnostics: &mut Diagnostics) {
        let plain = self.plain.iter().map(|plain| (&plain.block, &plain.declarations));
        let setup = self.setup.iter().map(|setup| (&setup.block, &setup.declarations));
        let is_imported = self.imports.values().any(|(name, _)| is_generated(name));
        for (block, declarations) in plain.chain(setup) {
            if is_imported || declarations.keys().any(|name| is_generated(name)) {
                let ids = block
                    .program
                    .body
                    .iter()
                    .flat_map(values_of)
                    .filter(|id| is_generated(&id.name));
                diagnostics.extend(
                    ids.map(|id| errors::generated_name(block.source.locate(id.span), id.name)),
                );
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
