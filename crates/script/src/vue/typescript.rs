//! Who turns a script's TypeScript into JavaScript.
//!
//! Most scripts only need their types cut out, which gives the same program under any settings.
//! Enums, namespaces, decorators, class fields and imports that no value uses do not. Under a
//! bundler such a script stays TypeScript, so that it means what the bundler's own transform takes
//! it to mean. Without one, oxc lowers it as the tsconfig says.

use oxc_ast::ast::{Declaration, Statement};
use vivace_js::{check_namespaces, declaration_of};
use vivace_syntax::{Diagnostics, ScriptLang};
use vivace_types::CompilerSettings;

use crate::Script;

/// A bundler's own transform of TypeScript.
#[derive(Clone, Copy, Debug)]
pub struct Transpiler {
    pub is_oxc: bool,
    /// Whether its options, such as a lower target, may change any script.
    pub takes_all: bool,
    /// Whether its options may keep unused imports, whatever the tsconfigs above the file say.
    pub may_keep_imports: bool,
}

/// Whether the types must stay in the output for now, because what reads it next needs them.
pub(super) fn needs_types(
    script: &Script<'_>,
    transpiler: Option<Transpiler>,
    settings: impl FnOnce() -> CompilerSettings,
) -> bool {
    let mut analyses = script.blocks().map(|block| &block.analysis);
    match transpiler {
        // JSX goes through the bundler in any case.
        Some(transpiler) => {
            transpiler.takes_all
                || script.lang == ScriptLang::Tsx
                || analyses.any(|analysis| {
                    analysis.needs_lowering.is_some()
                        || analysis.has_decorators
                        || analysis.has_class_fields
                })
                || script.blocks().flat_map(|block| &block.program.body).any(is_disputed)
        }
        None => {
            analyses.any(|analysis| analysis.has_decorators) && settings().emit_decorator_metadata
        }
    }
}

/// Whether oxc and esbuild, or their settings, disagree about what is left of the statement.
fn is_disputed<'a>(statement: &'a Statement<'a>) -> bool {
    match statement {
        // `import {} from 'a'` and `export { type A } from 'a'` may or may not run the module.
        Statement::ImportDeclaration(import) => {
            import.specifiers.as_ref().is_some_and(|names| names.is_empty())
        }
        Statement::ExportFromDeclaration(list) => {
            list.export_kind.is_value()
                && list.specifiers.iter().all(|name| name.export_kind.is_type())
        }
        // The members of a `declare const enum` may be written in where they are used.
        _ => {
            matches!(declaration_of(statement), Some(Declaration::TSEnumDeclaration(it)) if it.r#const)
        }
    }
}

/// Reports what the transform that comes next would silently get wrong.
pub(super) fn check(
    script: &Script<'_>,
    transpiler: Option<Transpiler>,
    diagnostics: &mut Diagnostics,
) {
    if script.blocks().any(|block| block.analysis.needs_lowering.is_some())
        && transpiler.is_none_or(|it| it.is_oxc)
    {
        check_namespaces(
            &script.blocks().map(|block| (block.program, &block.analysis)).collect::<Vec<_>>(),
            diagnostics,
        );
    }
}
