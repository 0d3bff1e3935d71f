//! `<script setup>`: its declarations, its macros, and what of it belongs to the module.

use oxc_allocator::Allocator;
use oxc_ast::ast::{Declaration, Statement};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashMap;
use vivace_js::is_erased;
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::tree::{DirectiveKind, Node};
use vivace_syntax::{BindingKind, BlockAttribute, Diagnostics, Sfc};
use vivace_types::TypeResolver;

use super::Options;
use super::declarations::{Classifier, is_static};
use super::macros::{MacroCollector, check_references};
use crate::model::{Declarations, Imports, ScriptBlock, SetupScript, Variable};

pub(super) fn analyze<'a>(
    allocator: &'a Allocator,
    block: ScriptBlock<'a>,
    sfc: &Sfc<'a>,
    imports: &Imports<'a>,
    options: &Options<'a>,
    resolver: &TypeResolver<'a>,
    diagnostics: &mut Diagnostics,
) -> SetupScript<'a> {
    let source = block.source;
    // Beside a plain script a hoisted name could clash with one of its own.
    let hoists_literals = options.hoist_static && sfc.script.is_none();
    let mut declarations =
        Declarations::with_capacity_and_hasher(block.statements().len(), Default::default());
    let mut hoisted = Vec::new();
    let mut collector =
        MacroCollector::new(allocator, source, options.props_destructure, resolver, diagnostics);

    for statement in block.statements() {
        if exports_value(statement) {
            collector.diagnostics.push(errors::export_in_setup(source.locate(statement.span())));
        }
        if is_erased(statement) {
            continue;
        }
        collector.statement(statement);
        let Some(declaration) = statement.as_declaration() else { continue };
        let pattern = collector.macros.props.pattern.as_ref();
        if let Some(rest) = pattern.and_then(|pattern| pattern.rest) {
            let (kind, span) = (BindingKind::SetupReactiveConst, source.locate(rest.span));
            declarations.insert(rest.name.as_str(), Variable { kind, span });
        }
        let classifier = Classifier {
            source,
            imports,
            literals_are_static: hoists_literals,
            destructures_props: pattern.is_some(),
        };
        classifier.declare(declaration, &mut declarations);
        if hoists_literals && is_static(declaration) || needs_module_scope(declaration) {
            hoisted.push(statement);
        }
    }

    let (macros, static_arguments) = collector.finish();
    let generic = generic(sfc);
    let mut setup =
        SetupScript { block, generic, declarations, macros, hoisted, reassigned: Vec::new() };
    check_references(&setup, &static_arguments, imports, diagnostics);
    unlock_model_targets(&mut setup, sfc, diagnostics);
    setup
}

pub(super) fn generic<'a>(sfc: &Sfc<'a>) -> Option<&'a BlockAttribute<'a>> {
    sfc.script_setup?.attribute("generic")
}

/// `v-model="state"` assigns to `state`, so Vue turns `const state = reactive()` into
/// `let state = reactive()`.
fn unlock_model_targets<'a>(
    setup: &mut SetupScript<'a>,
    sfc: &Sfc<'a>,
    diagnostics: &mut Diagnostics,
) {
    let is_reactive = |variable: &Variable| variable.kind == BindingKind::SetupReactiveConst;
    if !setup.declarations.values().any(is_reactive) {
        return;
    }
    let mut targets = model_values(sfc);
    targets.retain(|name, _| setup.declarations.get(name).is_some_and(is_reactive));
    if targets.is_empty() {
        return;
    }
    for statement in setup.block.statements() {
        let Statement::VariableDeclaration(variables) = statement else { continue };
        let names = variables.declarations.iter().filter_map(|it| it.id.get_identifier_name());
        let mut is_assigned = false;
        for (name, &span) in names.filter_map(|name| targets.get_key_value(name.as_str())) {
            setup.declarations.entry(name).and_modify(|it| it.kind = BindingKind::SetupLet);
            diagnostics.push(errors::constant_model(span, name));
            is_assigned = true;
        }
        if is_assigned {
            setup.reassigned.push(variables);
        }
    }
}

/// The value of each `v-model`, with the first place where it occurs.
fn model_values<'a>(sfc: &Sfc<'a>) -> FxHashMap<&'a str, Span> {
    fn collect<'a>(nodes: &[Node<'a>], values: &mut FxHashMap<&'a str, Span>) {
        for node in nodes {
            let Node::Element(element) = node else { continue };
            let models = element
                .attributes
                .iter()
                .filter(|attribute| attribute.kind() == Some(DirectiveKind::Model));
            for value in models.filter_map(|model| model.value) {
                values.entry(value.text.trim()).or_insert(value.span);
            }
            collect(element.children, values);
        }
    }
    let mut values = FxHashMap::default();
    collect(sfc.tree.map_or(&[], |tree| tree.children), &mut values);
    values
}

fn exports_value(statement: &Statement<'_>) -> bool {
    match statement {
        Statement::ExportDeclaration(export) => {
            !export.declaration.is_type() && !export.declaration.declare()
        }
        Statement::ExportNamedDeclaration(_) | Statement::ExportFromDeclaration(_) => {
            !is_erased(statement)
        }
        Statement::ExportAllDeclaration(_)
        | Statement::ExportDefaultDeclaration(_)
        | Statement::TSExportAssignment(_) => true,
        _ => false,
    }
}

fn needs_module_scope(declaration: &Declaration<'_>) -> bool {
    matches!(
        declaration,
        Declaration::TSNamespaceDeclaration(_) | Declaration::TSImportEqualsDeclaration(_)
    )
}
