//! Merges the imports of both blocks.

use vivace_syntax::Diagnostics;
use vivace_syntax::catalogue::script as errors;

use crate::OrderedMap;
use crate::model::{BlockKind, Import, Imports, Macro, Script, ScriptBlock};

pub(super) fn collect<'b, 'a: 'b>(
    blocks: impl Iterator<Item = &'b ScriptBlock<'a>>,
    diagnostics: &mut Diagnostics,
) -> Imports<'a> {
    let mut imports = Imports(OrderedMap::with_capacity_and_hasher(24, Default::default()));
    blocks.flat_map(ScriptBlock::imports).for_each(|it| add(&mut imports, it, diagnostics));
    imports
}

fn add<'a>(imports: &mut Imports<'a>, import: Import<'a>, diagnostics: &mut Diagnostics) {
    let Import { local, imported, module, block, span, .. } = import;
    if block == BlockKind::Setup && module == "vue" && Macro::from_name(imported).is_some() {
        return diagnostics.push(match local == imported {
            true => errors::macro_imported(span, local),
            false => errors::macro_renamed(span, imported),
        });
    }
    let known = imports.0.entry(local).or_insert(import);
    if known.span == span {
        return;
    }
    if known.block == block {
        diagnostics.push(errors::redeclared(span, local));
    } else if (known.module, known.imported) != (module, imported) {
        diagnostics.push(errors::import_conflict(span, local));
    } else if known.is_type {
        *known = import;
    }
}

/// TypeScript allows the clash, since the import may be a type.
pub(super) fn check_redeclared(script: &Script<'_>, diagnostics: &mut Diagnostics) {
    if script.lang.is_typescript() {
        return;
    }
    for import in script.imports.values() {
        let declarations = match import.block {
            BlockKind::Plain => script.plain.as_ref().map(|plain| &plain.declarations),
            BlockKind::Setup => script.setup.as_ref().map(|setup| &setup.declarations),
        };
        if declarations.is_some_and(|declarations| declarations.contains_key(import.local)) {
            diagnostics.push(errors::redeclared(import.span, import.local));
        }
    }
}
