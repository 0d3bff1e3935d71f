//! The exports of a plain `<script>`: the default one becomes a variable, and those of types go.

use oxc_ast::ast::{
    ExportDefaultDeclaration, ExportDefaultDeclarationKind, ExportSpecifier, Statement,
};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashSet;
use vivace_js::{Edits, declaration_of, declared_names, is_erased};

use crate::model::{Script, ScriptBlock};

/// Where the default export's value is to be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::vue) enum ExportSource {
    Missing,
    /// The edits declare the variable in its place.
    InPlace,
    /// It has a name of its own.
    Local(Span),
    /// `export { name as default } from module`; a `name` of `None` is the namespace.
    Imported {
        name: Option<Span>,
        module: Span,
    },
}

/// The top-level names that have no value at run time.
fn type_names<'a>(script: &Script<'a>) -> FxHashSet<&'a str> {
    let (mut types, mut values) = (FxHashSet::default(), FxHashSet::default());
    for statement in script.blocks().flat_map(ScriptBlock::statements) {
        let names = if is_erased(statement) { &mut types } else { &mut values };
        names.extend(declaration_of(statement).into_iter().flat_map(declared_names));
    }
    types.extend(script.imports.types().map(|import| import.local));
    types.retain(|name| !values.contains(name));
    types
}

pub(super) fn rewrite<'a>(
    script: &Script<'a>,
    block: &ScriptBlock<'a>,
    keeps_types: bool,
    edits: &mut Edits<'a>,
) -> ExportSource {
    let beside_setup = script.setup.is_some();
    let types = std::cell::LazyCell::new(|| type_names(script));
    let is_marked =
        |specifier: &ExportSpecifier<'a>| !keeps_types && specifier.export_kind.is_type();
    let mut origin = ExportSource::Missing;
    for statement in block.statements().iter().filter(|statement| !is_erased(statement)) {
        let found = match statement {
            Statement::ExportDefaultDeclaration(declaration) => {
                Some(declare_in_place(declaration, block, beside_setup, edits))
            }
            Statement::ExportNamedDeclaration(list) => {
                let is_type = |specifier: &ExportSpecifier<'a>| {
                    is_marked(specifier) || types.contains(specifier.local.name().as_str())
                };
                prune(list.span, &list.specifiers, is_type, beside_setup, edits)
                    .map(ExportSource::Local)
            }
            Statement::ExportFromDeclaration(list) => {
                prune(list.span, &list.specifiers, is_marked, beside_setup, edits).map(|name| {
                    ExportSource::Imported { name: Some(name), module: list.source.span }
                })
            }
            Statement::ExportAllDeclaration(all)
                if all.exported.as_ref().is_some_and(|name| name.name() == "default") =>
            {
                edits.remove_statement(all.span);
                Some(ExportSource::Imported { name: None, module: all.source.span })
            }
            _ => None,
        };
        origin = found.unwrap_or(origin);
    }
    origin
}

/// Removes the types and the default from `export { ... }`, and returns the default's local name.
fn prune<'a>(
    statement: Span,
    specifiers: &[ExportSpecifier<'a>],
    is_type: impl Fn(&ExportSpecifier<'a>) -> bool,
    beside_setup: bool,
    edits: &mut Edits<'a>,
) -> Option<Span> {
    let (mut default, mut kept, mut types) = (None, 0, 0);
    for specifier in specifiers {
        if is_type(specifier) {
            types += 1;
        } else if specifier.exported.name() == "default" {
            default = Some(specifier.local.span());
        } else {
            kept += 1;
            continue;
        }
        edits.remove(edits.source().with_comma(specifier.span));
    }
    if kept == 0 && (types > 0 || default.is_some() && beside_setup) {
        edits.remove_statement(statement);
    }
    default
}

fn declare_in_place<'a>(
    export: &ExportDefaultDeclaration<'a>,
    block: &ScriptBlock<'a>,
    beside_setup: bool,
    edits: &mut Edits<'a>,
) -> ExportSource {
    let source = block.source;
    let default = source.skip_trivia(export.span.start + "export".len() as u32);
    let keywords =
        Span::new(export.span.start, source.skip_trivia(default + "default".len() as u32));
    let (id, start) = match &export.declaration {
        ExportDefaultDeclarationKind::ClassDeclaration(class) => {
            (class.id.as_ref(), class.decorators.first().map(|decorator| decorator.span.start))
        }
        ExportDefaultDeclarationKind::FunctionDeclaration(function) => (function.id.as_ref(), None),
        _ => (None, None),
    };
    edits.remove(keywords);
    // As an expression it would no longer declare its name, and could not have a legacy decorator.
    let is_class = matches!(export.declaration, ExportDefaultDeclarationKind::ClassDeclaration(_));
    let is_needed = |name| block.references().free_named(name).next().is_some();
    if let Some(id) =
        id.filter(|id| is_class && !beside_setup || start.is_some() || is_needed(id.name))
    {
        return ExportSource::Local(id.span);
    }
    let whole = Span::new(start.unwrap_or(u32::MAX).min(export.span.start), export.span.end);
    edits.before(whole, if beside_setup { "const __default__ = " } else { "const _sfc_main = " });
    if !export.declaration.is_expression() {
        edits.after(whole, ";");
    }
    ExportSource::InPlace
}
