//! The imports of both blocks, which share one module scope.

use oxc_ast::ast::{ImportDeclaration, ImportDeclarationSpecifier, Statement};
use oxc_span::{GetSpan, Span};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{BindingKind, Diagnostics};

use crate::block::Parsed;
use crate::macros::Macro;
use crate::{OrderedMap, Script};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    Plain,
    Setup,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Import<'a> {
    pub module: &'a str,
    /// `default` and `*` stand for themselves.
    pub imported: &'a str,
    pub is_type: bool,
    /// The block whose specifier is written, when both have one.
    pub owner: Owner,
    span: Span,
}

impl Import<'_> {
    pub fn binding_kind(&self) -> BindingKind {
        let is_component = self.imported == "default" && self.module.ends_with(".vue");
        if is_component || self.imported == "*" || self.module == "vue" {
            BindingKind::SetupConst
        } else {
            BindingKind::SetupMaybeRef
        }
    }

    /// Whether its module might assign to it later.
    pub fn is_live(&self) -> bool {
        self.module != "vue" && !self.module.ends_with(".vue")
    }
}

/// By local name.
#[derive(Default)]
pub(crate) struct Imports<'a>(OrderedMap<'a, Import<'a>>);

impl<'a> Imports<'a> {
    pub fn collect(
        plain: Option<&Parsed<'a>>,
        setup: Option<&Parsed<'a>>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut imports = Self(OrderedMap::with_capacity_and_hasher(24, Default::default()));
        for (block, owner) in [(plain, Owner::Plain), (setup, Owner::Setup)] {
            let Some(block) = block else { continue };
            for statement in &block.program.body {
                let Statement::ImportDeclaration(declaration) = statement else { continue };
                for specifier in declaration.specifiers.iter().flatten() {
                    let import = describe(
                        declaration,
                        specifier,
                        owner,
                        block.source.locate(specifier.span()),
                    );
                    imports.add(specifier.local().name.as_str(), import, diagnostics);
                }
            }
        }
        imports
    }

    fn add(&mut self, local: &'a str, import: Import<'a>, diagnostics: &mut Diagnostics) {
        if import.owner == Owner::Setup
            && import.module == "vue"
            && Macro::from_name(import.imported).is_some()
        {
            return diagnostics.push(match local == import.imported {
                true => errors::macro_imported(import.span, local),
                false => errors::macro_renamed(import.span, import.imported),
            });
        }
        let known = self.0.entry(local).or_insert(import);
        if known.span == import.span {
            return;
        }
        if known.owner == import.owner {
            diagnostics.push(errors::redeclared(import.span, local));
        } else if (known.module, known.imported) != (import.module, import.imported) {
            diagnostics.push(errors::import_conflict(import.span, local));
        } else if known.is_type {
            *known = import;
        }
    }

    pub fn get(&self, local: &str) -> Option<&Import<'a>> {
        self.0.get(local)
    }

    /// Those that are not marked as types.
    pub fn values(&self) -> impl Iterator<Item = (&'a str, &Import<'a>)> {
        self.0.iter().filter(|(_, import)| !import.is_type).map(|(local, import)| (*local, import))
    }

    pub fn types(&self) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter(|(_, import)| import.is_type).map(|(local, _)| *local)
    }

    /// The name under which Vue exports what `local` imports.
    pub fn vue_export(&self, local: &str) -> Option<&'a str> {
        self.get(local).filter(|import| import.module == "vue").map(|import| import.imported)
    }
}

/// `import A = B.C` may name a type, so it goes unless something uses it as a value.
pub(super) fn erase_unused_aliases<'a>(block: &mut Parsed<'a>, other: Option<&Parsed<'a>>) {
    if block.keeps_types {
        return;
    }
    for statement in &block.program.body {
        let Statement::TSImportEqualsDeclaration(alias) = statement else { continue };
        let is_used = |block: &Parsed<'a>| {
            block.analysis.references.free_named(alias.id.name).next().is_some()
        };
        if !is_used(block) && !other.is_some_and(is_used) {
            block.analysis.edits.replace(alias.span, ";");
        }
    }
}

fn describe<'a>(
    declaration: &ImportDeclaration<'a>,
    specifier: &ImportDeclarationSpecifier<'a>,
    owner: Owner,
    span: Span,
) -> Import<'a> {
    let (imported, is_type) = match specifier {
        ImportDeclarationSpecifier::ImportSpecifier(named) => {
            (named.imported.name().as_str(), named.import_kind.is_type())
        }
        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => ("default", false),
        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => ("*", false),
    };
    let is_type = is_type || declaration.import_kind.is_type();
    Import { module: declaration.source.value.as_str(), imported, is_type, owner, span }
}

impl Script<'_> {
    /// TypeScript allows the clash, since the import may be a type.
    pub(super) fn check_redeclared_imports(&self, diagnostics: &mut Diagnostics) {
        if self.lang.is_typescript() {
            return;
        }
        for (local, import) in self.imports.values() {
            let declarations = match import.owner {
                Owner::Plain => self.plain.as_ref().map(|plain| &plain.declarations),
                Owner::Setup => self.setup.as_ref().map(|setup| &setup.declarations),
            };
            if declarations.is_some_and(|declarations| declarations.contains_key(local)) {
                diagnostics.push(errors::redeclared(import.span, local));
            }
        }
    }
}
