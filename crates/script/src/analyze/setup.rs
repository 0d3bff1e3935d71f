//! `<script setup>`: which statements become the body of `setup()`, and which move out of it.

use oxc_allocator::Allocator;
use oxc_ast::ast::{Declaration, Statement};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashSet;
use vivace_js::{Edits, declared_names, is_erased};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{BindingKind, Diagnostics, Sfc};
use vivace_types::Resolver;

use super::declarations::{Classifier, is_static};
use super::{Declarations, Imports, awaits};
use crate::block::Parsed;
use crate::macros::{Expander, Macros};
use crate::{Options, template};

pub(crate) struct Setup<'a> {
    /// Its own edits only erase types, which is right for all that moves out of `setup()`.
    pub block: Parsed<'a>,
    /// The edits that turn the block into the body of `setup()`.
    pub body: Edits<'a>,
    /// The statements that move to the module's scope, apart from imports.
    pub hoisted: Vec<&'a Statement<'a>>,
    pub declarations: Declarations<'a>,
    pub macros: Macros<'a>,
}

impl<'a> Setup<'a> {
    pub(super) fn new(
        allocator: &'a Allocator,
        mut block: Parsed<'a>,
        sfc: &Sfc<'a>,
        imports: &Imports<'a>,
        options: &Options<'a>,
        resolver: &Resolver<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        block.analysis.edits.sort();
        let mut body = block.analysis.edits.clone();
        // Beside a plain script a hoisted name could clash with one of its own.
        let hoists_literals = options.hoist_static && sfc.script.is_none();
        let mut declarations =
            Declarations::with_capacity_and_hasher(block.program.body.len(), Default::default());
        let mut hoisted = Vec::new();
        let mut macros = Macros::default();

        for statement in &block.program.body {
            if exports_value(statement) {
                diagnostics.push(errors::export_in_setup(block.source.locate(statement.span())));
            }
            if is_erased(statement) {
                if block.keeps_types && !is_overload(statement) {
                    // `export` and `declare` are legal only at the top of a module.
                    hoisted.extend(
                        (!matches!(statement, Statement::ImportDeclaration(_)))
                            .then_some(statement),
                    );
                    body.remove_statement(statement.span());
                }
                continue;
            }
            let (source, destructure) = (block.source, options.props_destructure);
            Expander {
                allocator,
                source,
                destructure,
                resolver,
                macros: &mut macros,
                body: &mut body,
                diagnostics,
            }
            .statement(statement);

            let mut moves = false;
            if let Some(declaration) = statement.as_declaration() {
                let pattern = macros.props.pattern.as_ref();
                declarations.extend(
                    pattern
                        .and_then(|it| it.rest)
                        .map(|rest| (rest, BindingKind::SetupReactiveConst)),
                );
                Classifier {
                    imports,
                    literals_are_static: hoists_literals,
                    destructures_props: pattern.is_some(),
                }
                .declare(declaration, &mut declarations);
                moves =
                    hoists_literals && is_static(declaration) || needs_module_scope(declaration);
            }
            if moves {
                hoisted.push(statement);
            }
            if moves || statement.is_module_declaration() {
                body.remove_statement(statement.span());
            }
        }
        awaits::rewrite(&block.analysis.awaits, &mut body);

        let mut setup = Self { block, body, hoisted, declarations, macros };
        setup.resolve_macro_references(allocator, imports, diagnostics);
        setup.unlock_model_targets(sfc, diagnostics);
        setup.body.sort();
        setup
    }

    pub fn hoisted_names(&self) -> FxHashSet<&'a str> {
        let values = self.hoisted.iter().filter(|statement| !is_erased(statement));
        values.filter_map(|statement| statement.as_declaration()).flat_map(declared_names).collect()
    }

    /// `v-model="state"` assigns to `state`, which `const state = reactive()` would not allow.
    fn unlock_model_targets(&mut self, sfc: &Sfc<'a>, diagnostics: &mut Diagnostics) {
        if !self.declarations.values().any(|kind| *kind == BindingKind::SetupReactiveConst) {
            return;
        }
        let mut targets = template::model_values(sfc);
        targets.retain(|name, _| {
            self.declarations.get(name) == Some(&BindingKind::SetupReactiveConst)
        });
        if targets.is_empty() {
            return;
        }
        for statement in &self.block.program.body {
            let Statement::VariableDeclaration(variables) = statement else { continue };
            let names = variables
                .declarations
                .iter()
                .filter_map(|declarator| declarator.id.get_identifier_name());
            let mut is_assigned = false;
            for (name, &place) in names.filter_map(|name| targets.get_key_value(name.as_str())) {
                self.declarations.insert(name, BindingKind::SetupLet);
                diagnostics.push(errors::constant_model(place, name));
                is_assigned = true;
            }
            if is_assigned {
                self.body.replace(Span::sized(variables.span.start, "const".len() as u32), "let");
            }
        }
    }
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

fn is_overload(statement: &Statement<'_>) -> bool {
    matches!(statement, Statement::FunctionDeclaration(function) if !function.declare)
}

fn needs_module_scope(declaration: &Declaration<'_>) -> bool {
    matches!(
        declaration,
        Declaration::TSNamespaceDeclaration(_) | Declaration::TSImportEqualsDeclaration(_)
    )
}
