//! What the macros forbid the names in the rest of the block. It runs once every declaration is
//! known.

use oxc_str::Ident;
use rustc_hash::FxHashSet;
use vivace_js::{Usage, declared_names};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{BindingKind, Diagnostics};

use super::StaticArgument;
use crate::model::{Imports, Macro, SetupScript};

pub(in crate::analyze) fn check_references<'a>(
    setup: &SetupScript<'a>,
    static_arguments: &[StaticArgument],
    imports: &Imports<'a>,
    diagnostics: &mut Diagnostics,
) {
    let first = diagnostics.len();
    check_static_arguments(setup, static_arguments, diagnostics);
    check_misplaced_macros(setup, imports, diagnostics);
    check_destructured_props(setup, imports, diagnostics);
    diagnostics[first..].sort_by_key(|diagnostic| diagnostic.span);
}

fn check_static_arguments(
    setup: &SetupScript<'_>,
    static_arguments: &[StaticArgument],
    diagnostics: &mut Diagnostics,
) {
    let hoisted = std::cell::LazyCell::new(|| {
        let declarations = setup.hoisted.iter().filter_map(|statement| statement.as_declaration());
        declarations.flat_map(declared_names).collect::<FxHashSet<_>>()
    });
    for &(called, argument) in static_arguments {
        for reference in setup.block.references().free_within(argument) {
            let (name, span) = (reference.name.as_str(), setup.block.locate(reference.span));
            diagnostics.push(match setup.declarations.get(name).map(|variable| variable.kind) {
                None if !setup.macros.props.is_destructured(name) => continue,
                None if called == Macro::Model => errors::prop_in_model_options(span, name),
                Some(BindingKind::LiteralConst) if hoisted.contains(name) => continue,
                // Vue accepts `const { a, b = a } = defineProps()` and writes `default: a` beside
                // `setup()`, so the component fails when it is loaded or the default is needed.
                None | Some(BindingKind::LiteralConst) => {
                    errors::unreachable_in_macro(span, called.name(), name)
                }
                Some(_) => errors::local_in_macro(span, called.name(), name),
            });
        }
    }
}

fn check_misplaced_macros<'a>(
    setup: &SetupScript<'a>,
    imports: &Imports<'a>,
    diagnostics: &mut Diagnostics,
) {
    for name in Macro::ALL.map(Macro::name) {
        for reference in setup.block.references().free_named(Ident::from(name)) {
            let is_own = || setup.declarations.contains_key(name) || imports.get(name).is_some();
            if !setup.macros.is_inert(reference.span) && !is_own() {
                diagnostics.push(errors::macro_misplaced(setup.block.locate(reference.span), name));
            }
        }
    }
}

fn check_destructured_props<'a>(
    setup: &SetupScript<'a>,
    imports: &Imports<'a>,
    diagnostics: &mut Diagnostics,
) {
    let references = setup.block.references();
    for &local in setup.macros.props.pattern.iter().flat_map(|pattern| pattern.locals.keys()) {
        for reference in references.free_named(Ident::from(local)) {
            let span = setup.block.locate(reference.span);
            if let Some(callee) = references.callee(reference).map(|callee| callee.name.as_str())
                && matches!(imports.vue_export(callee).unwrap_or(callee), "watch" | "toRef")
            {
                diagnostics.push(errors::prop_passed_by_value(span, local, callee));
            }
            match reference.usage {
                Usage::Assigned => diagnostics.push(errors::prop_assigned(span, local)),
                Usage::Tag => diagnostics.push(errors::prop_as_tag(span, local)),
                _ => {}
            }
        }
    }
}
