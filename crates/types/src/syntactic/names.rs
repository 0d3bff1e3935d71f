//! From a name to the declaration that the official compiler would find for it.

use oxc_ast::ast::{TSImportType, TSType, TSTypeName, TSTypeQueryExprName};
use vivace_syntax::{Change, VueVersion};

use super::{SyntacticResolver, TypeContext, TypeNode, TypeNodeKind};
use crate::files::{Exports, ResolvedImport};
use crate::scope::{
    Declaration, ExportEntry, ExportTarget, ImportedName, Meaning, Module, ScopeId, ScopeRef,
    Symbol,
};
use crate::spelling::{QualifiedName, import_path, type_path};

pub enum NameResolution<'q> {
    Found(TypeNode<'q>),
    /// It may still be one of TypeScript's own types.
    Undeclared,
    /// It comes from a file that cannot be loaded.
    Failed,
}

impl<'q> NameResolution<'q> {
    pub fn found(self) -> Option<TypeNode<'q>> {
        match self {
            Self::Found(node) => Some(node),
            _ => None,
        }
    }
}

/// A scope, as seen from outside or from within.
#[derive(Clone, Copy)]
struct ScopeSearch<'q> {
    module: &'q Module<'q>,
    scope: ScopeId,
    is_global: bool,
    only_exported: bool,
    exports: Option<&'q Exports>,
}

impl<'q> ScopeSearch<'q> {
    fn within(context: TypeContext<'q>) -> Self {
        let ScopeRef { module, scope, .. } = context.scope_ref;
        Self { module, scope, is_global: context.is_global, only_exported: false, exports: None }
    }

    fn exported_by(module: &'q Module<'q>) -> Self {
        Self { module, scope: Module::TOP, is_global: false, only_exported: true, exports: None }
    }

    fn import(self, name: &str) -> Option<ImportedName<'q>> {
        let top = self.module.scope(Module::TOP);
        // A name that is passed on from another file counts as imported, even for code in this one:
        // beside `export { T } from "./b"`, a local `type T` is never seen.
        let passed_on = top.exports.get(name).find_map(|export| match export.target {
            ExportTarget::Foreign(foreign) if foreign.name.is_some() && !self.is_global => {
                Some(foreign)
            }
            _ => None,
        });
        passed_on.or_else(|| {
            top.names.get(name).find_map(|symbol| match symbol.declaration {
                Declaration::Import(foreign) if self.is_global || !symbol.in_declare_global => {
                    Some(foreign)
                }
                _ => None,
            })
        })
    }

    fn declared(
        self,
        scope: ScopeId,
        name: &'q str,
        meaning: Meaning,
        vue: VueVersion,
    ) -> Option<TypeNode<'q>> {
        let is_visible = |symbol: &Symbol<'_>| match (
            self.is_global && scope == Module::TOP,
            self.module.is_ambient,
        ) {
            (false, _) => !symbol.in_declare_global || vue.has(Change::LocalDeclareGlobal),
            (true, true) => symbol.has_declare_keyword,
            (true, false) => {
                symbol.in_declare_global
                    && (!symbol.has_export_keyword || vue.has(Change::ExportedGlobalTypes))
            }
        };
        let symbols = self.module.scope(scope).names.get(name).filter(is_visible);
        let (_, symbol) = symbols
            .filter_map(|symbol| Some((rank(symbol, meaning)?, symbol)))
            .min_by_key(|pair| pair.0)?;
        let scope_ref = ScopeRef::new(self.module, scope, symbol.script);
        let context = TypeContext { is_global: self.is_global, ..TypeContext::at(scope_ref) };
        Some(match symbol.declaration {
            Declaration::Alias(alias) if alias.type_parameters.is_none() => {
                context.ty(&alias.type_annotation)
            }
            Declaration::Variable(_, variable) => {
                context.ty(&variable.type_annotation.as_ref()?.type_annotation)
            }
            declaration => context.node(TypeNodeKind::Declared(name, declaration)),
        })
    }

    fn export(
        self,
        name: &str,
        meaning: Meaning,
        vue: VueVersion,
    ) -> Option<(ExportEntry<'q>, SearchResult<'q>)> {
        self.module.scope(self.scope).exports.get(name).find_map(|export| {
            let target = match export.target {
                ExportTarget::Listed(_) | ExportTarget::Foreign(_) if meaning == Meaning::Value => {
                    return None;
                }
                ExportTarget::Declared(local) | ExportTarget::Listed(local) => {
                    SearchResult::Here(self.declared(self.scope, local, meaning, vue)?)
                }
                ExportTarget::Foreign(foreign) => SearchResult::Elsewhere(self.module, foreign),
            };
            Some((export, target))
        })
    }
}

enum SearchResult<'q> {
    Here(TypeNode<'q>),
    Elsewhere(&'q Module<'q>, ImportedName<'q>),
    /// Elsewhere, by way of `export *`.
    Starred(&'q Module<'q>, ImportedName<'q>),
}

/// Among the declarations of one name the lowest rank wins, and then the first.
fn rank(symbol: Symbol<'_>, meaning: Meaning) -> Option<u8> {
    match (meaning, symbol.declaration) {
        (Meaning::Namespace, Declaration::Namespace(_)) => Some(0),
        (Meaning::Type, Declaration::Alias(_) | Declaration::Class(_)) => Some(0),
        (Meaning::Type, Declaration::Interface(_) | Declaration::Enum(_)) => Some(1),
        (Meaning::Type, Declaration::Namespace(_)) => Some(2),
        (Meaning::Value, Declaration::Function(function)) if function.body.is_none() => Some(0),
        (Meaning::Value, Declaration::Variable(..)) if symbol.has_declare_keyword => Some(0),
        _ => None,
    }
}

impl<'q> SyntacticResolver<'_, 'q> {
    pub(super) fn type_named(
        &mut self,
        name: &'q TSTypeName<'q>,
        context: TypeContext<'q>,
    ) -> NameResolution<'q> {
        let path = type_path(name);
        let is_hidden = self.hands_down()
            && context.arguments.is_some()
            && ScopeSearch::within(context).import(path.first).is_some();
        match self.argument(path.first, context).filter(|_| path.rest.is_empty() && !is_hidden) {
            Some(argument) => NameResolution::Found(argument),
            None => self.follow(&path, ScopeSearch::within(context)),
        }
    }

    /// `import('./file').Name`, which also finds what the file does not export: with a private
    /// `type T = 1`, `import("./t").T` gives `Number`.
    pub(super) fn imported_type(
        &mut self,
        import: &'q TSImportType<'q>,
        context: TypeContext<'q>,
    ) -> Option<TypeNode<'q>> {
        let exports = self.load(context.scope_ref.module, import.source.value.as_str())?;
        let search =
            ScopeSearch { only_exported: false, ..ScopeSearch::exported_by(exports.file.module()) };
        let path = import
            .qualifier
            .as_ref()
            .map_or(QualifiedName { first: "default", rest: Vec::new() }, import_path);
        self.follow(&path, search).found()
    }

    /// What a reference, a `typeof` or an import type stands for.
    pub(super) fn referent(
        &mut self,
        ty: &'q TSType<'q>,
        context: TypeContext<'q>,
    ) -> NameResolution<'q> {
        match ty {
            TSType::TSTypeReference(reference) => self.type_named(&reference.type_name, context),
            TSType::TSTypeQuery(query) => match &query.expr_name {
                TSTypeQueryExprName::IdentifierReference(name) => {
                    self.find(name.name.as_str(), Meaning::Value, ScopeSearch::within(context))
                }
                _ => NameResolution::Undeclared,
            },
            _ => NameResolution::Undeclared,
        }
    }

    /// A `declare const` of the same file.
    pub(super) fn local_value(
        &self,
        name: &'q str,
        context: TypeContext<'q>,
    ) -> Option<TypeNode<'q>> {
        let search = ScopeSearch::within(context);
        search
            .module
            .enclosing(search.scope)
            .find_map(|scope| search.declared(scope, name, Meaning::Value, self.vue))
    }

    pub(super) fn is_imported_from_vue(name: &str, context: TypeContext<'q>) -> bool {
        ScopeSearch::within(context)
            .import(name)
            .is_some_and(|foreign| foreign.source.value == "vue")
    }

    fn follow(
        &mut self,
        path: &QualifiedName<'q>,
        mut search: ScopeSearch<'q>,
    ) -> NameResolution<'q> {
        let mut name = path.first;
        for &member in &path.rest {
            match self.find(name, Meaning::Namespace, search) {
                NameResolution::Found(TypeNode {
                    kind: TypeNodeKind::Declared(_, Declaration::Namespace(scope)),
                    context,
                }) => {
                    let only_exported = !context.scope_ref.module.scope(scope).is_declared;
                    search = ScopeSearch { scope, only_exported, ..ScopeSearch::within(context) };
                }
                other => return other,
            }
            name = member;
        }
        self.find(name, Meaning::Type, search)
    }

    fn find(
        &mut self,
        mut name: &'q str,
        meaning: Meaning,
        mut search: ScopeSearch<'q>,
    ) -> NameResolution<'q> {
        let mut takes_no_arguments = false;
        // Files may pass a name on in a ring.
        for _ in 0..vivace_syntax::limits::MAX_DEPTH {
            let target = self.step(name, meaning, search).or_else(|| self.global(name, meaning));
            let (module, foreign) = match target {
                None => return NameResolution::Undeclared,
                Some(SearchResult::Here(node)) => {
                    return NameResolution::Found(
                        TypeContext { takes_no_arguments, ..node.context }.node(node.kind),
                    );
                }
                // An older release looks the original name up again in the file that passes it on:
                // behind `export *`, `export { A as B } from "./c"` sends it looking for `A` in
                // that same file.
                Some(SearchResult::Starred(module, foreign))
                    if !self.vue.has(Change::StarredReExports) =>
                {
                    if meaning == Meaning::Namespace {
                        return NameResolution::Undeclared;
                    }
                    (name, takes_no_arguments) = (foreign.name.unwrap_or("*"), true);
                    search =
                        ScopeSearch { only_exported: false, ..ScopeSearch::exported_by(module) };
                    continue;
                }
                Some(
                    SearchResult::Elsewhere(module, foreign)
                    | SearchResult::Starred(module, foreign),
                ) => (module, foreign),
            };
            let Some(exports) = self.load(module, foreign.source.value.as_str()) else { break };
            name = foreign.name.unwrap_or("*");
            search = ScopeSearch {
                exports: Some(exports),
                ..ScopeSearch::exported_by(exports.file.module())
            };
        }
        NameResolution::Failed
    }

    fn step(
        &self,
        name: &'q str,
        meaning: Meaning,
        search: ScopeSearch<'q>,
    ) -> Option<SearchResult<'q>> {
        // Imports come first even from outside, which is how `import { A }` and `export { A }` work
        // together.
        if let Some(foreign) = search.import(name) {
            return Some(SearchResult::Elsewhere(search.module, foreign));
        }
        if !search.only_exported {
            let mut scopes = search.module.enclosing(search.scope);
            return scopes
                .find_map(|scope| search.declared(scope, name, meaning, self.vue))
                .map(SearchResult::Here);
        }
        let own = search.export(name, meaning, self.vue);
        // A later `export *` overrides the file's own export:
        // `export type T = boolean; export * from "./u"` gives `String` if `./u` has `T = string`.
        // It passes on no values.
        let own_position = own.as_ref().map(|(export, _)| export.position);
        let stars = search
            .exports
            .filter(|_| meaning != Meaning::Value)
            .map_or(&[][..], |exports| &exports.stars);
        let mut later =
            stars.iter().take_while(|star| own_position.is_none_or(|own| star.position > own));
        let starred = later.find_map(|star| {
            let (_, target) =
                ScopeSearch::exported_by(star.file.module()).export(name, meaning, self.vue)?;
            self.query.files.depend_on(&star.file);
            Some(if let SearchResult::Elsewhere(module, foreign) = target {
                SearchResult::Starred(module, foreign)
            } else {
                target
            })
        });
        let found = starred.or(own.map(|(_, target)| target));
        if found.is_none() {
            stars.iter().for_each(|star| self.query.files.depend_on(&star.file));
        }
        found
    }

    fn global(&mut self, name: &'q str, meaning: Meaning) -> Option<SearchResult<'q>> {
        self.query.files.globals().find_map(|file| {
            file.fault.iter().for_each(|fault| self.query.note_fault(fault));
            let module = file.module();
            let search = ScopeSearch {
                is_global: true,
                only_exported: false,
                ..ScopeSearch::exported_by(module)
            };
            let declared =
                search.declared(Module::TOP, name, meaning, self.vue).map(SearchResult::Here);
            if !self.vue.has(Change::GlobalReExports) {
                return declared;
            }
            let passed_on =
                module.scope(Module::TOP).names.get(name).find_map(|symbol| {
                    match symbol.declaration {
                        Declaration::Import(foreign) if symbol.in_declare_global => {
                            Some(SearchResult::Elsewhere(module, foreign))
                        }
                        _ => None,
                    }
                });
            passed_on.or(declared).or_else(|| {
                module.global_stars.iter().rev().find_map(|star| {
                    let exports = self.load(module, star.specifier)?;
                    let search = ScopeSearch {
                        exports: Some(exports),
                        ..ScopeSearch::exported_by(exports.file.module())
                    };
                    self.step(name, meaning, search)
                })
            })
        })
    }

    fn load(&mut self, module: &'q Module<'q>, specifier: &'q str) -> Option<&'q Exports> {
        let ResolvedImport::Found { exports, vue_finds_it } =
            self.query.files.import(module, specifier)
        else {
            return None;
        };
        if let Some(fault) = &exports.fault {
            self.query.note_fault(fault);
            exports.stars.iter().for_each(|star| self.query.files.depend_on(&star.file));
        }
        let is_read = self.reads_extension(specifier, &exports.file.source().path);
        (*vue_finds_it && exports.vue_loads_it && is_read).then_some(exports)
    }

    /// Whether this release gets from `specifier` to the types in the file at `path`.
    fn reads_extension(&self, specifier: &str, path: &str) -> bool {
        if self.vue.has(Change::ModuleExtensionTypes) {
            return true;
        }
        let [written, found] =
            [specifier, path].map(|name| name.rsplit_once('.').map_or("", |(_, last)| last));
        // Any specifier that is not relative goes to TypeScript, which knows them all.
        let is_relative = specifier.starts_with('.');
        match (written, found) {
            (_, "cts") => false,
            ("mts", _) => true,
            ("mjs" | "cjs" | "jsx", _) | (_, "mts") => !is_relative,
            _ => {
                let is_arbitrary = path.ends_with(&format!(".d.{written}.ts"))
                    || !matches!(found, "ts" | "tsx" | "vue");
                !is_arbitrary || self.vue.has(Change::ArbitraryExtensionTypes)
            }
        }
    }
}
