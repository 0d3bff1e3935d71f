//! The questions that the compiler asks about one component's types.

use std::cell::OnceCell;

use oxc_allocator::Allocator;
use oxc_ast::ast::{Statement, TSType, TSTypeParameter};
use oxc_span::{GetSpan, SourceType};
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_js::{Source, parse_program};
use vivace_syntax::catalogue::types as catalogue;
use vivace_syntax::{BlockAttribute, Diagnostic, Diagnostics, Span, VueVersion};

use crate::TypeCache;
use crate::answer::FoundProp;
use crate::query::{OpenFiles, Query};
use crate::runtime::{RuntimeType, RuntimeTypes};
use crate::scope::{Module, ParsedScript, ScopeRef, ScriptSource};
use crate::semantic::{Generics, TypeEvaluator};
use crate::syntactic::{self, TypeNode};

#[derive(Clone, Copy)]
pub struct ComponentScripts<'a> {
    pub filename: &'a str,
    pub script: Option<ParsedScript<'a>>,
    pub setup: ParsedScript<'a>,
    pub generic: Option<&'a BlockAttribute<'a>>,
    pub global_type_files: &'a [String],
    /// The release whose reading of types is to be matched.
    pub vue: VueVersion,
}

#[derive(Clone, Copy, Debug)]
pub struct ResolvedProp<'a> {
    pub name: &'a str,
    pub optional: bool,
    pub types: RuntimeTypes,
    /// In the whole file: its key if the component declares it, or else the type that it came from.
    pub span: Span,
}

/// Costs nothing until it is asked. The types that it is asked about are in `<script setup>`.
pub struct TypeResolver<'a> {
    arena: &'a Allocator,
    component: ComponentScripts<'a>,
    module: OnceCell<Module<'a>>,
    generics: OnceCell<Option<(ScriptSource<'a>, &'a [TSTypeParameter<'a>])>>,
    files: OpenFiles<'a>,
}

impl<'a> TypeResolver<'a> {
    pub fn new(
        arena: &'a Allocator,
        cache: &'a TypeCache,
        component: ComponentScripts<'a>,
    ) -> Self {
        let files = OpenFiles::new(cache, component.filename, component.global_type_files);
        Self { arena, component, module: OnceCell::new(), generics: OnceCell::new(), files }
    }

    pub fn props(&self, ty: &TSType<'a>, diagnostics: &mut Diagnostics) -> Vec<ResolvedProp<'a>> {
        let mut query = self.query();
        let mut resolver = self.syntactic(&mut query);
        let mut warnings = Diagnostics::new();
        let (mut lacking, mut second_query) = (FxHashSet::default(), self.query());
        let mut spelled =
            resolver.members(TypeNode::new(ty, self.scope_ref())).and_then(|members| {
                let props = members.in_order().into_iter().map(|(name, member)| {
                    let member = member?;
                    let types = self.spelled_types(&mut resolver, member.value, &mut warnings);
                    if self.lacks_a_file(member.value, types, &mut second_query) {
                        lacking.insert(name);
                    }
                    Some(FoundProp {
                        name,
                        optional: member.optional,
                        types,
                        span: member.span,
                        loss: None,
                    })
                });
                props.collect::<Option<Vec<_>>>()
            });
        diagnostics.extend(warnings.into_iter().filter(|_| spelled.is_some()));
        if spelled.is_some() && !lacking.is_empty() {
            let evaluated =
                self.evaluator_without_generics()
                    .some_props(ty, self.scope_ref(), |name| lacking.contains(name));
            let losses = evaluated
                .into_iter()
                .flatten()
                .filter_map(|prop| Some((prop.name, prop.missed_by_vue()?)));
            let mut losses: FxHashMap<_, _> = losses.collect();
            spelled.iter_mut().flatten().for_each(|prop| prop.loss = losses.remove(prop.name));
        }

        let whole = self.scope_ref().script.span_in_file(ty.span());
        let props = self.or_evaluate(spelled, query, diagnostics, |evaluator| {
            evaluator.props(ty, self.scope_ref())
        });
        let warning = |prop: &FoundProp<'_>| {
            Some(prop.loss.as_ref()?.warning(prop.span.unwrap_or(whole), prop.name))
        };
        diagnostics.extend(props.iter().filter_map(warning));
        let own = |FoundProp { name, optional, types, span, .. }| ResolvedProp {
            name: self.arena.alloc_str(name),
            optional,
            types: types.settle(),
            span: span.unwrap_or(whole),
        };
        props.into_iter().map(own).collect()
    }

    pub fn emits(&self, ty: &TSType<'a>, diagnostics: &mut Diagnostics) -> Vec<&'a str> {
        let scope_ref = self.scope_ref();
        let mut query = self.query();
        let spelled = self.syntactic(&mut query).events(TypeNode::new(ty, scope_ref));
        let events = self
            .or_evaluate(spelled, query, diagnostics, |evaluator| evaluator.events(ty, scope_ref));
        if events.is_mixed {
            diagnostics.push(scope_ref.script.locate(catalogue::mixed_emits(ty.span())));
        } else if events.is_incomplete
            && let Ok(all) = TypeEvaluator::new(self.query(), self.generics()).events(ty, scope_ref)
            && let Some(name) = all.names.difference(&events.names).next()
        {
            diagnostics.push(scope_ref.script.locate(catalogue::undeclared_event(ty.span(), name)));
        }
        events.names.iter().map(|name| self.arena.alloc_str(name)).collect()
    }

    /// For the value of the model `name`.
    pub fn runtime_types(
        &self,
        name: &'a str,
        ty: &TSType<'a>,
        diagnostics: &mut Diagnostics,
    ) -> RuntimeTypes {
        let mut query = self.query();
        let value = TypeNode::new(ty, self.scope_ref());
        let types = self.spelled_types(&mut self.syntactic(&mut query), value, diagnostics);
        diagnostics.extend(query.fatal);
        if self.lacks_a_file(value, types, &mut self.query())
            && let Some(loss) =
                self.evaluator_without_generics().model(name, ty, self.scope_ref()).missed_by_vue()
        {
            diagnostics.push(loss.warning(self.scope_ref().script.span_in_file(ty.span()), name));
        }
        types.settle()
    }

    /// The files whose types were used.
    pub fn dependencies(&self) -> Vec<String> {
        self.files.dependencies()
    }

    fn scope_ref(&self) -> ScopeRef<'_> {
        let ComponentScripts { script, setup, .. } = self.component;
        let module =
            self.module.get_or_init(|| Module::new(None, script.into_iter().chain([setup])));
        ScopeRef::new(module, Module::TOP, u8::from(script.is_some()))
    }

    fn query(&self) -> Query<'_> {
        Query::new(self.arena, &self.files)
    }

    fn syntactic<'r, 'q>(
        &'q self,
        query: &'r mut Query<'q>,
    ) -> syntactic::SyntacticResolver<'r, 'q> {
        syntactic::SyntacticResolver::new(query, self.scope_ref(), self.component.vue)
    }

    fn generics(&self) -> Option<Generics<'_>> {
        let parsed =
            self.generics.get_or_init(|| parse_generic(self.arena, self.component.generic?));
        let (script, parameters) = parsed.as_ref()?;
        Some(Generics { parameters, scope_ref: ScopeRef { script, ..self.scope_ref() } })
    }

    /// Evaluates the type if the official compiler's reading has failed.
    fn or_evaluate<'q, T: Default>(
        &'q self,
        spelled: Option<T>,
        mut query: Query<'q>,
        diagnostics: &mut Diagnostics,
        evaluate: impl FnOnce(&mut TypeEvaluator<'q>) -> Result<T, Box<Diagnostic>>,
    ) -> T {
        let answer = match spelled {
            Some(answer) => Ok(answer),
            None => {
                let mut evaluator = TypeEvaluator::new(query, self.generics());
                let answer = evaluate(&mut evaluator);
                query = evaluator.query;
                answer
            }
        };
        query.fatal.map_or(answer, |fatal| Err(fatal.into())).unwrap_or_else(|error| {
            diagnostics.push(*error);
            T::default()
        })
    }

    /// The official compiler takes a type from a file that it cannot load for an unknown one, and
    /// says nothing.
    fn lacks_a_file<'q>(
        &'q self,
        value: TypeNode<'q>,
        types: RuntimeTypes,
        query: &mut Query<'q>,
    ) -> bool {
        let misses = self.files.misses();
        if misses == 0 || !types.may_hide_boolean() {
            return false;
        }
        // With a new resolver, since an old one may remember the answer and ask for no file.
        self.syntactic(query).runtime_types(value);
        self.files.misses() > misses
    }

    /// For finding out what a missing file has cost. The type parameters have a warning of their
    /// own.
    fn evaluator_without_generics(&self) -> TypeEvaluator<'_> {
        TypeEvaluator::new(self.query(), None)
    }

    /// Warns of a type parameter that can only be a boolean, which the official compiler takes for
    /// an unknown type.
    fn spelled_types<'q>(
        &'q self,
        resolver: &mut syntactic::SyntacticResolver<'_, 'q>,
        value: TypeNode<'q>,
        warnings: &mut Diagnostics,
    ) -> RuntimeTypes {
        let types = resolver.runtime_types(value);
        for (name, span) in std::mem::take(&mut resolver.unresolved) {
            let Some(generics) = self.generics().filter(|_| !types.contains(RuntimeType::Boolean))
            else {
                break;
            };
            let parameter =
                generics.parameters.iter().find(|parameter| parameter.name.name == name);
            if let Some(constraint) = parameter.and_then(|parameter| parameter.constraint.as_ref())
            {
                let bound = self
                    .syntactic(&mut self.query())
                    .runtime_types(TypeNode::new(constraint, generics.scope_ref));
                if bound
                    .without(RuntimeType::Unknown)
                    .without(RuntimeType::Null)
                    .iter()
                    .eq([RuntimeType::Boolean])
                {
                    warnings.push(catalogue::uncast_boolean(span, name));
                }
            }
        }
        types
    }
}

/// Text that does not parse declares no parameters: the official compiler never reads it.
fn parse_generic<'a>(
    arena: &'a Allocator,
    attribute: &BlockAttribute<'a>,
) -> Option<(ScriptSource<'a>, &'a [TSTypeParameter<'a>])> {
    // The opening is as long as `generic="`, so that spans line up with the file.
    let source = Source::new(
        arena.alloc_concat_strs_array(["type _  <", attribute.value?, "\n>=0"]),
        attribute.span.start,
    );
    let program = parse_program(arena, source, SourceType::ts(), &mut Diagnostics::new())?;
    let Statement::TSTypeAliasDeclaration(alias) = program.body.first()? else { return None };
    Some((
        ScriptSource::new(None, ParsedScript { program, base: source.base }),
        &alias.type_parameters.as_ref()?.params,
    ))
}
