//! From a name to its declarations, through namespaces, imports and exports.

use oxc_ast::ast::{StringLiteral, TSModuleReference};
use oxc_span::GetSpan;
use vivace_syntax::catalogue::types as catalogue;
use vivace_syntax::limits::MAX_DEPTH;

use super::library::prelude;
use super::reason::Reason;
use super::{ErrorSite, TypeEvaluator};
use crate::files::{Exports, FileFault, ResolvedImport};
use crate::scope::{
    Declaration, ExportTarget, ImportedName, Meaning, Module, ScopeId, ScopeRef, Symbol,
};
use crate::spelling::{QualifiedName, type_path};

/// Everything that one scope declares under one name.
#[derive(Clone, Copy)]
pub struct MergedDeclarations<'q> {
    pub module: &'q Module<'q>,
    pub scope: ScopeId,
    pub name: &'q str,
}

impl<'q> MergedDeclarations<'q> {
    pub fn each(self) -> impl Iterator<Item = (Declaration<'q>, ScopeRef<'q>)> + Clone {
        let symbols = self.module.scope(self.scope).names.get(self.name);
        symbols.map(move |symbol| {
            (symbol.declaration, ScopeRef::new(self.module, self.scope, symbol.script))
        })
    }

    pub fn is_enum(self) -> bool {
        self.each().any(|(declaration, _)| matches!(declaration, Declaration::Enum(_)))
    }

    fn namespace(self) -> Option<ScopeId> {
        self.each().find_map(|(declaration, _)| match declaration {
            Declaration::Namespace(scope) => Some(scope),
            _ => None,
        })
    }
}

#[derive(Clone, Copy)]
pub enum Entity<'q> {
    Declared(MergedDeclarations<'q>),
    /// A whole file, by the specifier that names it in the given place.
    File(&'q StringLiteral<'q>, ScopeRef<'q>),
}

/// `Ok(None)` if nothing has that name.
pub type Found<'q> = Result<Option<Entity<'q>>, Box<Reason<'q>>>;

enum AliasStep<'q> {
    Arrived(MergedDeclarations<'q>),
    Leaves(ImportedName<'q>, ScopeRef<'q>),
    /// `import A = B.C`
    Renames(QualifiedName<'q>, ScopeRef<'q>, ErrorSite<'q>),
}

fn means(declaration: Declaration<'_>, meaning: Meaning) -> bool {
    match declaration {
        Declaration::Import(_)
        | Declaration::ImportEquals(_)
        | Declaration::DefaultName
        | Declaration::Enum(_) => true,
        Declaration::Alias(_) | Declaration::Interface(_) => meaning == Meaning::Type,
        Declaration::Class(_) => meaning != Meaning::Namespace,
        Declaration::Namespace(_) => meaning != Meaning::Type,
        Declaration::Function(_) | Declaration::Variable(..) | Declaration::Expression(_) => {
            meaning == Meaning::Value
        }
    }
}

fn declared_in<'q>(
    module: &'q Module<'q>,
    scope: ScopeId,
    name: &'q str,
    meaning: Meaning,
) -> Option<AliasStep<'q>> {
    let symbols =
        module.scope(scope).names.get(name).filter(|symbol| means(symbol.declaration, meaning));
    // A value may be declared under the name of an imported type, and the other way round.
    let symbol =
        symbols.min_by_key(|symbol| matches!(symbol.declaration, Declaration::Import(_)))?;
    match symbol.declaration {
        Declaration::Import(foreign) => {
            Some(AliasStep::Leaves(foreign, ScopeRef::new(module, scope, symbol.script)))
        }
        Declaration::ImportEquals(target) => {
            Some(equated(target, ScopeRef::new(module, scope, symbol.script)))
        }
        Declaration::DefaultName => declared_in(module, scope, "default", meaning),
        _ => Some(AliasStep::Arrived(MergedDeclarations { module, scope, name })),
    }
}

fn equated<'q>(target: &'q TSModuleReference<'q>, scope_ref: ScopeRef<'q>) -> AliasStep<'q> {
    let path = match target {
        TSModuleReference::ExternalModuleReference(file) => {
            return AliasStep::Leaves(
                ImportedName { source: &file.expression, name: None },
                scope_ref,
            );
        }
        TSModuleReference::IdentifierReference(name) => {
            QualifiedName { first: name.name.as_str(), rest: Vec::new() }
        }
        TSModuleReference::QualifiedName(name) => {
            let mut path = type_path(&name.left);
            path.rest.push(name.right.name.as_str());
            path
        }
    };
    AliasStep::Renames(path, scope_ref, ErrorSite { script: scope_ref.script, span: target.span() })
}

fn visible_in<'q>(
    module: &'q Module<'q>,
    scope: ScopeId,
    name: &'q str,
    meaning: Meaning,
) -> Option<AliasStep<'q>> {
    module.enclosing(scope).find_map(|scope| declared_in(module, scope, name, meaning))
}

fn exported_by<'q>(
    module: &'q Module<'q>,
    scope: ScopeId,
    name: &'q str,
    meaning: Meaning,
) -> Option<AliasStep<'q>> {
    module.scope(scope).exports.get(name).find_map(|export| match export.target {
        ExportTarget::Declared(local) | ExportTarget::Listed(local) => {
            visible_in(module, scope, local, meaning)
        }
        ExportTarget::Foreign(foreign) => {
            Some(AliasStep::Leaves(foreign, ScopeRef::new(module, scope, export.script)))
        }
    })
}

/// Vue's helpers for prop options rest on inference that only a checker has, so the prelude has its
/// own.
fn vue_helper<'q>(foreign: ImportedName<'q>, meaning: Meaning) -> Option<AliasStep<'q>> {
    if !matches!(
        foreign.source.value.as_str(),
        "vue" | "vue-demi" | "@vue/runtime-core" | "@vue/runtime-dom"
    ) {
        return None;
    }
    let scope =
        MergedDeclarations { module: prelude(), scope: Module::TOP, name: "vue" }.namespace()?;
    declared_in(prelude(), scope, foreign.name?, meaning)
}

impl<'q> TypeEvaluator<'q> {
    pub(super) fn lookup(
        &mut self,
        name: &'q str,
        meaning: Meaning,
        scope_ref: ScopeRef<'q>,
    ) -> Found<'q> {
        let mut step = visible_in(scope_ref.module, scope_ref.scope, name, meaning);
        step = step.or_else(|| exported_by(prelude(), Module::TOP, name, meaning));
        if step.is_none() && !std::ptr::eq(scope_ref.module, prelude()) {
            step = self.global(name, meaning)?;
        }
        step.map(|step| self.arrive(step, meaning)).transpose()
    }

    pub(super) fn member(
        &mut self,
        parent: Entity<'q>,
        name: &'q str,
        meaning: Meaning,
    ) -> Found<'q> {
        let step = match parent {
            Entity::File(source, scope_ref) => {
                Some(AliasStep::Leaves(ImportedName { source, name: Some(name) }, scope_ref))
            }
            Entity::Declared(declared) => declared.namespace().and_then(|scope| {
                exported_by(declared.module, scope, name, meaning)
                    .or_else(|| declared_in(declared.module, scope, name, meaning))
            }),
        };
        step.map(|step| self.arrive(step, meaning)).transpose()
    }

    fn global(
        &mut self,
        name: &'q str,
        meaning: Meaning,
    ) -> Result<Option<AliasStep<'q>>, Box<Reason<'q>>> {
        let mut fault = None;
        for file in self.query.files.globals() {
            let module = file.module();
            let is_global = |symbol: Symbol<'_>| module.is_ambient || symbol.in_declare_global;
            if module.scope(Module::TOP).names.get(name).any(is_global)
                && let Some(step) = declared_in(module, Module::TOP, name, meaning)
            {
                return Ok(Some(step));
            }
            for star in &module.global_stars {
                if let ResolvedImport::Found { exports, .. } =
                    self.query.files.import(module, star.specifier)
                    && let Some(step) = self.export(exports, name, meaning)
                {
                    return Ok(Some(step));
                }
            }
            fault = fault.or(file.fault.as_ref());
        }
        fault.map_or(Ok(None), |fault| Err(self.report(fault)))
    }

    fn export(
        &self,
        exports: &'q Exports,
        name: &'q str,
        meaning: Meaning,
    ) -> Option<AliasStep<'q>> {
        let stars = exports.stars.iter().rev().map(|star| &star.file).filter(|_| name != "default");
        [&exports.file].into_iter().chain(stars).find_map(|file| {
            self.query.files.depend_on(file);
            exported_by(file.module(), Module::TOP, name, meaning)
        })
    }

    fn arrive(
        &mut self,
        mut step: AliasStep<'q>,
        meaning: Meaning,
    ) -> Result<Entity<'q>, Box<Reason<'q>>> {
        let mut hops = 0;
        loop {
            let (foreign, scope_ref) = match step {
                AliasStep::Arrived(declared) => return Ok(Entity::Declared(declared)),
                AliasStep::Leaves(foreign, scope_ref) => (foreign, scope_ref),
                AliasStep::Renames(path, scope_ref, site) => {
                    return self
                        .along(&path, meaning, scope_ref, site)?
                        .ok_or_else(|| site.blame(catalogue::unknown_type).into());
                }
            };
            if let Some(helper) = vue_helper(foreign, meaning) {
                step = helper;
                continue;
            }
            if let Some(entity) = self.assigned_export(foreign, meaning, scope_ref)? {
                return Ok(entity);
            }
            let Some(name) = foreign.name else {
                return Ok(Entity::File(foreign.source, scope_ref));
            };
            let (script, span) = (scope_ref.script, foreign.source.span);
            let specifier = foreign.source.value.as_str();
            hops += 1;
            if hops > MAX_DEPTH {
                return Err(script.locate(catalogue::circular_export(span, name)).into());
            }
            step = match self.query.files.import(scope_ref.module, specifier) {
                ResolvedImport::Missing { config_fault } => {
                    let missing = || script.locate(catalogue::missing_module(span, specifier));
                    return Err(Reason::Import(config_fault.clone().unwrap_or_else(missing)).into());
                }
                ResolvedImport::Found { exports, .. } => {
                    match (self.export(exports, name, meaning), &exports.fault) {
                        (Some(step), _) => step,
                        (None, Some(fault)) => return Err(self.report(fault)),
                        (None, None)
                            if name == "default"
                                && exports.file.source().path.ends_with(".vue") =>
                        {
                            return Err(script
                                .locate(catalogue::component_type(span, specifier))
                                .into());
                        }
                        (None, None) => {
                            return Err(script
                                .locate(catalogue::missing_export(span, specifier, name))
                                .into());
                        }
                    }
                }
            };
        }
    }

    /// What an import means if its file has `export =`: that itself, or one of its members.
    fn assigned_export(
        &mut self,
        foreign: ImportedName<'q>,
        meaning: Meaning,
        scope_ref: ScopeRef<'q>,
    ) -> Found<'q> {
        let ResolvedImport::Found { exports, .. } =
            self.query.files.import(scope_ref.module, foreign.source.value.as_str())
        else {
            return Ok(None);
        };
        let module = exports.file.module();
        let Some(first) = module.assigned_export else { return Ok(None) };
        let path = QualifiedName {
            first,
            rest: Vec::from_iter(foreign.name.filter(|&name| name != "default")),
        };
        let site = ErrorSite { script: scope_ref.script, span: foreign.source.span };
        self.along(&path, meaning, ScopeRef::new(module, Module::TOP, 0), site)
    }

    /// What `path` means at its end. It may lead back to itself, so it counts as a level.
    fn along(
        &mut self,
        path: &QualifiedName<'q>,
        meaning: Meaning,
        scope_ref: ScopeRef<'q>,
        site: ErrorSite<'q>,
    ) -> Found<'q> {
        if !self.query.enter(site.script, site.span) {
            return Ok(None);
        }
        let meaning_at =
            |index: usize| if index == path.rest.len() { meaning } else { Meaning::Namespace };
        let mut found = self.lookup(path.first, meaning_at(0), scope_ref);
        for (index, name) in path.rest.iter().enumerate() {
            let Ok(Some(parent)) = found else { break };
            found = self.member(parent, name, meaning_at(index + 1));
        }
        self.query.leave();
        found
    }

    fn report(&mut self, fault: &FileFault) -> Box<Reason<'q>> {
        self.query.note_fault(fault);
        let (FileFault::Unusable(error) | FileFault::Unreadable(error)) = fault;
        Reason::Import(error.clone()).into()
    }
}
