//! The imports of both blocks, which share one module scope.

use oxc_ast::ast::{ImportDeclaration, ImportDeclarationSpecifier, Statement};
use oxc_span::{GetSpan, Span};
use vivace_syntax::BindingKind;

use super::{BlockKind, ScriptBlock};
use crate::OrderedMap;

#[derive(Clone, Copy, Debug)]
pub struct Import<'a> {
    pub local: &'a str,
    /// `default` and `*` stand for themselves.
    pub imported: &'a str,
    pub module: &'a str,
    pub is_type: bool,
    /// When both blocks import the name: the first, unless that imports only the type.
    pub block: BlockKind,
    /// Of the specifier.
    pub span: Span,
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

impl<'a> ScriptBlock<'a> {
    /// Every name that the block imports, in source order.
    pub fn imports(&self) -> impl Iterator<Item = Import<'a>> {
        let declarations = self.statements().iter().filter_map(|statement| match statement {
            Statement::ImportDeclaration(declaration) => Some(declaration),
            _ => None,
        });
        declarations.flat_map(move |declaration| {
            let specifiers = declaration.specifiers.iter().flatten();
            specifiers.map(move |specifier| self.import(declaration, specifier))
        })
    }

    fn import(
        &self,
        declaration: &ImportDeclaration<'a>,
        specifier: &ImportDeclarationSpecifier<'a>,
    ) -> Import<'a> {
        let (imported, is_type) = match specifier {
            ImportDeclarationSpecifier::ImportSpecifier(named) => {
                (named.imported.name().as_str(), named.import_kind.is_type())
            }
            ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => ("default", false),
            ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => ("*", false),
        };
        Import {
            local: specifier.local().name.as_str(),
            imported,
            module: declaration.source.value.as_str(),
            is_type: is_type || declaration.import_kind.is_type(),
            block: self.kind,
            span: self.locate(specifier.span()),
        }
    }
}

/// By local name. Macros that `<script setup>` imports from Vue are not among them.
#[derive(Default)]
pub struct Imports<'a>(pub(crate) OrderedMap<'a, Import<'a>>);

impl<'a> Imports<'a> {
    pub fn get(&self, local: &str) -> Option<&Import<'a>> {
        self.0.get(local)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Import<'a>> {
        self.0.values()
    }

    /// Those that are not marked as types.
    pub fn values(&self) -> impl Iterator<Item = &Import<'a>> {
        self.iter().filter(|import| !import.is_type)
    }

    pub fn types(&self) -> impl Iterator<Item = &Import<'a>> {
        self.iter().filter(|import| import.is_type)
    }

    /// The name under which Vue exports what `local` imports.
    pub fn vue_export(&self, local: &str) -> Option<&'a str> {
        self.get(local).filter(|import| import.module == "vue").map(|import| import.imported)
    }
}
