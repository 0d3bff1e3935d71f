//! The plain `<script>`: its declarations and its default export.

use oxc_ast::ast::{ExportSpecifier, Statement};
use vivace_js::{declaration_of, is_erased};

use super::declarations::Classifier;
use crate::model::{Declarations, DefaultExport, ExportedValue, Imports, PlainScript, ScriptBlock};

pub(super) fn analyze<'a>(block: ScriptBlock<'a>, imports: &Imports<'a>) -> PlainScript<'a> {
    let classifier = Classifier {
        source: block.source,
        imports,
        literals_are_static: true,
        destructures_props: false,
    };
    let mut declarations = Declarations::default();
    for declaration in block.statements().iter().filter_map(declaration_of) {
        classifier.declare(declaration, &mut declarations);
    }
    let default_export = block.statements().iter().rev().find_map(default_export);
    PlainScript { block, declarations, default_export }
}

fn default_export<'a>(statement: &'a Statement<'a>) -> Option<DefaultExport<'a>> {
    let listed = |specifiers: &'a [ExportSpecifier<'a>]| {
        specifiers.iter().find(|it| it.export_kind.is_value() && it.exported.name() == "default")
    };
    let value = match statement {
        _ if is_erased(statement) => return None,
        Statement::ExportDefaultDeclaration(export) => ExportedValue::Declared(export),
        Statement::ExportNamedDeclaration(list) => ExportedValue::Listed(listed(&list.specifiers)?),
        Statement::ExportFromDeclaration(list) => ExportedValue::Listed(listed(&list.specifiers)?),
        Statement::ExportAllDeclaration(all) if all.exported.as_ref()?.name() == "default" => {
            ExportedValue::Namespace
        }
        _ => return None,
    };
    Some(DefaultExport { statement, value })
}
