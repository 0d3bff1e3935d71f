//! The exports of a plain `<script>`: the default one becomes a variable, and those of types go.

use oxc_ast::ast::{
    ExportDefaultDeclaration, ExportDefaultDeclarationKind, ExportSpecifier, Expression,
    ObjectExpression, Statement,
};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashSet;
use vivace_js::{Edits, declaration_of, declared_names, is_erased};

use super::Imports;
use crate::ast::{argument, as_object, is_method, named_call, properties, word};
use crate::block::Parsed;

/// Where the default export's value is to be found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Missing,
    /// The edits declare the variable in its place.
    InPlace,
    /// It has a name of its own.
    Local(Span),
    /// `export { name as default } from module`; a `name` of `None` is the namespace.
    Imported { name: Option<Span>, module: Span },
}

#[derive(Default)]
pub(crate) struct DefaultExport<'a> {
    pub origin: Origin,
    /// `export default { ... }`
    pub options: Option<&'a ObjectExpression<'a>>,
    pub is_options_object: bool,
    pub has_name: bool,
    pub has_render: bool,
}

/// The top-level names that have no value at run time.
pub(super) fn type_names<'a>(
    statements: impl Iterator<Item = &'a Statement<'a>>,
    imports: &Imports<'a>,
) -> FxHashSet<&'a str> {
    let (mut types, mut values) = (FxHashSet::default(), FxHashSet::default());
    for statement in statements {
        let names = if is_erased(statement) { &mut types } else { &mut values };
        names.extend(declaration_of(statement).into_iter().flat_map(declared_names));
    }
    types.extend(imports.types());
    types.retain(|name| !values.contains(name));
    types
}

pub(super) fn rewrite<'a>(
    block: &mut Parsed<'a>,
    types: &FxHashSet<&str>,
    beside_setup: bool,
) -> DefaultExport<'a> {
    let mut export = DefaultExport { is_options_object: true, ..DefaultExport::default() };
    let prunes_types = !block.keeps_types;
    let is_marked =
        |specifier: &ExportSpecifier<'a>| prunes_types && specifier.export_kind.is_type();
    for statement in block.program.body.iter().filter(|statement| !is_erased(statement)) {
        let edits = &mut block.analysis.edits;
        let origin = match statement {
            Statement::ExportDefaultDeclaration(declaration) => {
                export = describe(declaration);
                export.origin = declare_in_place(declaration, block, beside_setup);
                continue;
            }
            Statement::ExportNamedDeclaration(list) => {
                let is_type = |specifier: &ExportSpecifier<'a>| {
                    is_marked(specifier) || types.contains(specifier.local.name().as_str())
                };
                prune(list.span, &list.specifiers, is_type, beside_setup, edits).map(Origin::Local)
            }
            Statement::ExportFromDeclaration(list) => {
                prune(list.span, &list.specifiers, is_marked, beside_setup, edits)
                    .map(|name| Origin::Imported { name: Some(name), module: list.source.span })
            }
            Statement::ExportAllDeclaration(all)
                if all.exported.as_ref().is_some_and(|name| name.name() == "default") =>
            {
                edits.remove_statement(all.span);
                Some(Origin::Imported { name: None, module: all.source.span })
            }
            _ => None,
        };
        if let Some(origin) = origin {
            export = DefaultExport { origin, ..DefaultExport::default() };
        }
    }
    export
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
    block: &mut Parsed<'a>,
    beside_setup: bool,
) -> Origin {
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
    let edits = &mut block.analysis.edits;
    edits.remove(keywords);
    // As an expression it would no longer declare its name, and could not have a legacy decorator.
    let is_class = matches!(export.declaration, ExportDefaultDeclarationKind::ClassDeclaration(_));
    let is_needed = |name| block.analysis.references.free_named(name).next().is_some();
    if let Some(id) =
        id.filter(|id| is_class && !beside_setup || start.is_some() || is_needed(id.name))
    {
        return Origin::Local(id.span);
    }
    let whole = Span::new(start.unwrap_or(u32::MAX).min(export.span.start), export.span.end);
    edits.before(whole, if beside_setup { "const __default__ = " } else { "const _sfc_main = " });
    if !export.declaration.is_expression() {
        edits.after(whole, ";");
    }
    Origin::InPlace
}

fn describe<'a>(export: &'a ExportDefaultDeclaration<'a>) -> DefaultExport<'a> {
    let Some(value) = export.declaration.as_expression() else { return DefaultExport::default() };
    let options = as_object(value);
    let passed = match value.without_parentheses() {
        Expression::CallExpression(call) => argument(call, 0).and_then(as_object),
        _ => None,
    };
    let find = |name| {
        options
            .or(passed)
            .and_then(|object| properties(object).find(|it| word(&it.key) == Some(name)))
    };
    let inner = value.get_inner_expression();
    DefaultExport {
        origin: Origin::InPlace,
        options,
        is_options_object: as_object(inner).is_some()
            || matches!(named_call(inner), Some(("defineComponent", _))),
        has_name: find("name").is_some_and(|name| !is_method(name)),
        has_render: find("render").is_some(),
    }
}
