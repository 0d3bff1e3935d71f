//! From a name to the declaration that the official compiler would find for it.

use oxc_ast::ast::{TSImportType, TSType, TSTypeName, TSTypeQueryExprName};
use vivace_syntax::{Change, VueVersion};

use super::{Context, Kind, Node, Reader};
use crate::files::{Exports, Import};
use crate::scope::{Declaration, Export, ExportTarget, Foreign, Module, Place, ScopeId, Symbol};
use crate::spelling::{Path, import_path, type_path};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Type,
    Namespace,
    /// After `typeof`.
    Value,
}

pub enum Lookup<'q> {
    Found(Node<'q>),
    /// It may still be one of TypeScript's own types.
    Undeclared,
    /// It comes from a file that cannot be loaded.
    Failed,
}

impl<'q> Lookup<'q> {
    pub fn found(self) -> Option<Node<'q>> {
        match self {
            Self::Found(node) => Some(node),
            _ => None,
        }
    }
}

/// A scope, as seen from outside or from within.
#[derive(Clone, Copy)]
struct Search<'q> {
    module: &'q Module<'q>,
    scope: ScopeId,
    is_global: bool,
    only_exported: bool,
    exports: Option<&'q Exports>,
}

impl<'q> Search<'q> {
    fn within(context: Context<'q>) -> Self {
        let Place { module, scope, .. } = context.place;
        Self { module, scope, is_global: context.is_global, only_exported: false, exports: None }
    }

    fn exported_by(module: &'q Module<'q>) -> Self {
        Self { module, scope: Module::TOP, is_global: false, only_exported: true, exports: None }
    }

    fn import(self, name: &str) -> Option<Foreign<'q>> {
        let top = self.module.scope(Module::TOP);
        // A name that is passed on from another file counts as imported, even for code in this one.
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
    ) -> Option<Node<'q>> {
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
        let place = Place::new(self.module, scope, symbol.script);
        let context = Context { is_global: self.is_global, ..Context::at(place) };
        Some(match symbol.declaration {
            Declaration::Alias(alias) if alias.type_parameters.is_none() => {
                context.ty(&alias.type_annotation)
            }
            Declaration::Variable(_, variable) => {
                context.ty(&variable.type_annotation.as_ref()?.type_annotation)
            }
            declaration => context.node(Kind::Declared(name, declaration)),
        })
    }

    fn export(
        self,
        name: &str,
        meaning: Meaning,
        vue: VueVersion,
    ) -> Option<(Export<'q>, Target<'q>)> {
        self.module.scope(self.scope).exports.get(name).find_map(|export| {
            let target = match export.target {
                ExportTarget::Listed(_) | ExportTarget::Foreign(_) if meaning == Meaning::Value => {
                    return None;
                }
                ExportTarget::Declared(local) | ExportTarget::Listed(local) => {
                    Target::Here(self.declared(self.scope, local, meaning, vue)?)
                }
                ExportTarget::Foreign(foreign) => Target::Elsewhere(self.module, foreign),
            };
            Some((export, target))
        })
    }
}

enum Target<'q> {
    Here(Node<'q>),
    Elsewhere(&'q Module<'q>, Foreign<'q>),
    /// Elsewhere, by way of `export *`.
    Starred(&'q Module<'q>, Foreign<'q>),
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

impl<'q> Reader<'_, 'q> {
    pub(super) fn type_named(
        &mut self,
        name: &'q TSTypeName<'q>,
        context: Context<'q>,
    ) -> Lookup<'q> {
        let path = type_path(name);
        let is_hidden = self.hands_down()
            && context.arguments.is_some()
            && Search::within(context).import(path.first).is_some();
        match self.argument(path.first, context).filter(|_| path.rest.is_empty() && !is_hidden) {
            Some(argument) => Lookup::Found(argument),
            None => self.follow(&path, Search::within(context)),
        }
    }

    /// `import('./file').Name`, which also finds what the file does not export.
    pub(super) fn imported_type(
        &mut self,
        import: &'q TSImportType<'q>,
        context: Context<'q>,
    ) -> Option<Node<'q>> {
        let exports = self.load(context.place.module, import.source.value.as_str())?;
        let search = Search { only_exported: false, ..Search::exported_by(exports.file.module()) };
        let path = import
            .qualifier
            .as_ref()
            .map_or(Path { first: "default", rest: Vec::new() }, import_path);
        self.follow(&path, search).found()
    }

    /// What a reference, a `typeof` or an import type stands for.
    pub(super) fn referent(&mut self, ty: &'q TSType<'q>, context: Context<'q>) -> Lookup<'q> {
        match ty {
            TSType::TSTypeReference(reference) => self.type_named(&reference.type_name, context),
            TSType::TSTypeQuery(query) => match &query.expr_name {
                TSTypeQueryExprName::IdentifierReference(name) => {
                    self.find(name.name.as_str(), Meaning::Value, Search::within(context))
                }
                _ => Lookup::Undeclared,
            },
            _ => Lookup::Undeclared,
        }
    }

    /// A `declare const` of the same file.
    pub(super) fn local_value(&self, name: &'q str, context: Context<'q>) -> Option<Node<'q>> {
        let search = Search::within(context);
        search
            .module
            .enclosing(search.scope)
            .find_map(|scope| search.declared(scope, name, Meaning::Value, self.vue))
    }

    pub(super) fn is_imported_from_vue(name: &str, context: Context<'q>) -> bool {
        Search::within(context).import(name).is_some_and(|foreign| foreign.source.value == "vue")
    }

    fn follow(&mut self, path: &Path<'q>, mut search: Search<'q>) -> Lookup<'q> {
        let mut name = path.first;
        for &member in &path.rest {
            match self.find(name, Meaning::Namespace, search) {
                Lookup::Found(Node {
                    kind: Kind::Declared(_, Declaration::Namespace(scope)),
                    context,
                }) => {
                    let only_exported = !context.place.module.scope(scope).is_declared;
                    search = Search { scope, only_exported, ..Search::within(context) };
                }
                other => return other,
            }
            name = member;
        }
        self.find(name, Meaning::Type, search)
    }

    fn find(&mut self, mut name: &'q str, meaning: Meaning, mut search: Search<'q>) -> Lookup<'q> {
        let mut takes_no_arguments = false;
        // Files may pass a name on in a ring.
        for _ in 0..vivace_syntax::limits::MAX_DEPTH {
            let target = self.step(name, meaning, search).or_else(|| self.global(name, meaning));
            let (module, foreign) = match target {
                None => return Lookup::Undeclared,
                Some(Target::Here(node)) => {
                    return Lookup::Found(
                        Context { takes_no_arguments, ..node.context }.node(node.kind),
                    );
                }
                // An older release looks the original name up again in the file that passes it on.
                Some(Target::Starred(module, foreign))
                    if !self.vue.has(Change::StarredReExports) =>
                {
                    if meaning == Meaning::Namespace {
                        return Lookup::Undeclared;
                    }
                    (name, takes_no_arguments) = (foreign.name.unwrap_or("*"), true);
                    search = Search { only_exported: false, ..Search::exported_by(module) };
                    continue;
                }
                Some(Target::Elsewhere(module, foreign) | Target::Starred(module, foreign)) => {
                    (module, foreign)
                }
            };
            let Some(exports) = self.load(module, foreign.source.value.as_str()) else { break };
            name = foreign.name.unwrap_or("*");
            search =
                Search { exports: Some(exports), ..Search::exported_by(exports.file.module()) };
        }
        Lookup::Failed
    }

    fn step(&self, name: &'q str, meaning: Meaning, search: Search<'q>) -> Option<Target<'q>> {
        // Imports come first even from outside, which is how `import { A }` and `export { A }` work
        // together.
        if let Some(foreign) = search.import(name) {
            return Some(Target::Elsewhere(search.module, foreign));
        }
        if !search.only_exported {
            let mut scopes = search.module.enclosing(search.scope);
            return scopes
                .find_map(|scope| search.declared(scope, name, meaning, self.vue))
                .map(Target::Here);
        }
        let own = search.export(name, meaning, self.vue);
        // A later `export *` overrides the file's own export. It passes on no values.
        let own_position = own.as_ref().map(|(export, _)| export.position);
        let stars = search
            .exports
            .filter(|_| meaning != Meaning::Value)
            .map_or(&[][..], |exports| &exports.stars);
        let mut later =
            stars.iter().take_while(|star| own_position.is_none_or(|own| star.position > own));
        let starred = later.find_map(|star| {
            let (_, target) =
                Search::exported_by(star.file.module()).export(name, meaning, self.vue)?;
            self.query.files.depend_on(&star.file);
            Some(if let Target::Elsewhere(module, foreign) = target {
                Target::Starred(module, foreign)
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

    fn global(&mut self, name: &'q str, meaning: Meaning) -> Option<Target<'q>> {
        self.query.files.globals().find_map(|file| {
            file.fault.iter().for_each(|fault| self.query.note_fault(fault));
            let module = file.module();
            let search =
                Search { is_global: true, only_exported: false, ..Search::exported_by(module) };
            let declared = search.declared(Module::TOP, name, meaning, self.vue).map(Target::Here);
            if !self.vue.has(Change::GlobalReExports) {
                return declared;
            }
            let passed_on =
                module.scope(Module::TOP).names.get(name).find_map(|symbol| {
                    match symbol.declaration {
                        Declaration::Import(foreign) if symbol.in_declare_global => {
                            Some(Target::Elsewhere(module, foreign))
                        }
                        _ => None,
                    }
                });
            passed_on.or(declared).or_else(|| {
                module.global_stars.iter().rev().find_map(|star| {
                    let exports = self.load(module, star.specifier)?;
                    let search = Search {
                        exports: Some(exports),
                        ..Search::exported_by(exports.file.module())
                    };
                    self.step(name, meaning, search)
                })
            })
        })
    }

    fn load(&mut self, module: &'q Module<'q>, specifier: &'q str) -> Option<&'q Exports> {
        let Import::Found { exports, vue_finds_it } = self.query.files.import(module, specifier)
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
