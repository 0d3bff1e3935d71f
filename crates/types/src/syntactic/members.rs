//! The properties and call signatures of a type.

use std::rc::Rc;

use indexmap::map::Entry;
use oxc_ast::ast::{
    FormalParameters, PropertyKey, TSImportTypeQualifier, TSInterfaceDeclaration, TSMappedType,
    TSSignature, TSType, TSTypeName,
};
use oxc_span::{GetSpan, Span};
use vivace_syntax::Change;

use super::names::NameResolution;
use super::{SyntacticResolver, TypeContext, TypeNode, TypeNodeKind};
use crate::OrderedMap;
use crate::query::cost_of_copying;
use crate::runtime::RuntimeType;
use crate::scope::{Declaration, ScopeRef};
use crate::spelling::{annotated, arguments, key_text, object_order, plain_name};

#[derive(Clone, Default)]
pub struct TypeMembers<'q> {
    /// `None` for a key that `Pick` asked for in vain.
    pub(super) properties: OrderedMap<&'q str, Option<TypeMember<'q>>>,
    pub(super) calls: Vec<CallSignature<'q>>,
}

#[derive(Clone, Copy)]
pub struct TypeMember<'q> {
    pub optional: bool,
    pub value: TypeNode<'q>,
    /// Of its key, if that is in the component.
    pub span: Option<Span>,
}

#[derive(Clone, Copy)]
pub(super) struct CallSignature<'q> {
    pub parameters: &'q FormalParameters<'q>,
    pub this_type: Option<&'q TSType<'q>>,
    pub context: TypeContext<'q>,
}

impl<'q> TypeMembers<'q> {
    pub fn in_order(&self) -> Vec<(&'q str, Option<TypeMember<'q>>)> {
        let mut list: Vec<_> =
            self.properties.iter().map(|(&name, &member)| (name, member)).collect();
        list.sort_by_key(|(name, _)| object_order(name));
        list
    }
}

impl<'q> TypeMember<'q> {
    pub(super) fn derived(value: TypeNode<'q>, optional: bool) -> Self {
        Self { optional, value, span: None }
    }

    /// What `T['key']` yields. For a method that is its return type: `{ f(): string }["f"]` gives
    /// `String`, not `Function`.
    pub(super) fn annotation(self) -> Option<TypeNode<'q>> {
        let annotation = match self.value.kind {
            TypeNodeKind::Signature(TSSignature::TSPropertySignature(property)) => {
                &property.type_annotation
            }
            TypeNodeKind::Signature(TSSignature::TSMethodSignature(method)) => &method.return_type,
            _ => return Some(self.value),
        };
        Some(self.value.context.ty(annotated(annotation)?))
    }
}

type Combine<'q> = fn(&'q [TypeNode<'q>; 2]) -> TypeNodeKind<'q>;

impl<'q> SyntacticResolver<'_, 'q> {
    pub fn members(&mut self, node: TypeNode<'q>) -> Option<Rc<TypeMembers<'q>>> {
        let members = self.descend(node, |resolver| resolver.read_members(node))?;
        let is_new = Rc::strong_count(&members) == 1;
        self.spend(if is_new { cost_of_copying(members.properties.len()) } else { 0 }, node)?;
        Some(members)
    }

    /// The same, for something with a name: it may be asked for many times, or by itself.
    fn named_members(&mut self, node: TypeNode<'q>) -> Option<Rc<TypeMembers<'q>>> {
        let Some(address) = node.address() else { return self.members(node) };
        if let Some(known) = self.known_members.get(&address) {
            return known.clone();
        }
        self.known_members.insert(address, None);
        let members = self.members(node);
        self.known_members.insert(address, members.clone());
        members
    }

    fn read_members(&mut self, node: TypeNode<'q>) -> Option<Rc<TypeMembers<'q>>> {
        let context = node.context;
        // A comment in front of `A & B` is meant for `A`.
        let skipped = usize::from(node.is_ignored());
        let parts = |types: &'q [TSType<'q>]| types[skipped..].iter().map(move |ty| context.ty(ty));
        let ty = match node.kind {
            _ if skipped > 0 && !self.vue.has(Change::IgnoredFirstMember) => {
                return Some(Rc::default());
            }
            TypeNodeKind::Type(TSType::TSUnionType(union)) => {
                return self.merge(parts(&union.types), TypeNodeKind::Either);
            }
            TypeNodeKind::Type(TSType::TSIntersectionType(both)) => {
                return self.merge(parts(&both.types), TypeNodeKind::Both);
            }
            _ if skipped > 0 => return Some(Rc::default()),
            TypeNodeKind::Type(ty) => ty,
            TypeNodeKind::Declared(_, Declaration::Alias(alias)) => {
                return self.members(context.ty(&alias.type_annotation));
            }
            TypeNodeKind::Declared(name, Declaration::Interface(interface)) => {
                return self.interface(name, interface, context);
            }
            _ => return None,
        };
        match ty {
            TSType::TSTypeLiteral(literal) => {
                let mut members = TypeMembers::default();
                self.add_signatures(&mut members, &literal.members, context)?;
                Some(Rc::new(members))
            }
            TSType::TSParenthesizedType(inner) => self.members(context.ty(&inner.type_annotation)),
            TSType::TSFunctionType(function) => {
                let this_type =
                    function.this_param.as_ref().and_then(|this| annotated(&this.type_annotation));
                let calls =
                    vec![CallSignature { parameters: &function.params, this_type, context }];
                Some(Rc::new(TypeMembers { calls, ..TypeMembers::default() }))
            }
            TSType::TSMappedType(mapped) => self.mapped(mapped, context),
            TSType::TSIndexedAccessType(access) => {
                let types = self.indexed(access, context.kept())?;
                self.merge(types, TypeNodeKind::Either)
            }
            TSType::TSTypeReference(it) => {
                self.reference(&it.type_name, arguments(&it.type_arguments), context)
            }
            TSType::TSImportType(import) => {
                let arguments = arguments(&import.type_arguments);
                if let (Some(TSImportTypeQualifier::Identifier(name)), [options, ..]) =
                    (&import.qualifier, arguments)
                    && (import.source.value.as_str(), name.name.as_str())
                        == ("vue", "ExtractPropTypes")
                {
                    return self.props_from_options(context.kept().ty(options));
                }
                let found = self.imported_type(import, context)?;
                let found = self.instantiate(
                    found,
                    if self.hands_down() { &[] } else { arguments },
                    context,
                )?;
                self.named_members(found)
            }
            TSType::TSTypeQuery(_) => {
                let found = self.referent(ty, context).found()?;
                self.named_members(found)
            }
            _ => None,
        }
    }

    fn add_signatures(
        &mut self,
        members: &mut TypeMembers<'q>,
        signatures: &'q [TSSignature<'q>],
        context: TypeContext<'q>,
    ) -> Option<()> {
        let (script, context) = (context.scope_ref.script, self.received(context));
        members.properties.reserve(signatures.len());
        for signature in signatures {
            let (key, computed, optional) = match signature {
                TSSignature::TSPropertySignature(it) => (&it.key, it.computed, it.optional),
                TSSignature::TSMethodSignature(it) => (&it.key, it.computed, it.optional),
                TSSignature::TSCallSignatureDeclaration(call) => {
                    let this_type =
                        call.this_param.as_ref().and_then(|this| annotated(&this.type_annotation));
                    members.calls.push(CallSignature {
                        parameters: &call.params,
                        this_type,
                        context,
                    });
                    continue;
                }
                _ => continue,
            };
            if matches!(key, PropertyKey::NumericLiteral(_))
                && !self.vue.has(Change::LiteralMemberKeys)
            {
                return None;
            }
            let span = script.file.is_none().then(|| script.span_in_file(key.span()));
            let member = TypeMember {
                optional,
                value: context.node(TypeNodeKind::Signature(signature)),
                span,
            };
            members.properties.insert(key_text(self.query.arena, key, computed)?, Some(member));
        }
        Some(())
    }

    /// The bodies of all the interfaces that share a name, each with its context.
    pub(super) fn interface_bodies(
        name: &'q str,
        context: TypeContext<'q>,
    ) -> impl Iterator<Item = (&'q [TSSignature<'q>], TypeContext<'q>)> {
        let ScopeRef { module, scope, .. } = context.scope_ref;
        module.scope(scope).names.get(name).filter_map(move |symbol| match symbol.declaration {
            Declaration::Interface(interface) => Some((
                &interface.body.body[..],
                TypeContext { scope_ref: ScopeRef::new(module, scope, symbol.script), ..context },
            )),
            _ => None,
        })
    }

    /// Its own members come before those of its bases, and only the first declaration's bases
    /// count: `interface P { a: 1 }` and then `interface P extends B {}` declares `a` and nothing
    /// of `B`.
    fn interface(
        &mut self,
        name: &'q str,
        first: &'q TSInterfaceDeclaration<'q>,
        context: TypeContext<'q>,
    ) -> Option<Rc<TypeMembers<'q>>> {
        let mut members = TypeMembers::default();
        for (body, context) in Self::interface_bodies(name, context) {
            self.add_signatures(&mut members, body, context)?;
        }
        for base in
            first.extends.iter().filter(|base| !context.scope_ref.script.is_ignored(base.span))
        {
            match self.reference(&base.type_name, arguments(&base.type_arguments), context.kept()) {
                Some(base) => {
                    members.properties.reserve(base.properties.len());
                    for (name, member) in &base.properties {
                        members.properties.entry(name).or_insert(*member);
                    }
                    self.add_calls(&mut members, &base)?;
                }
                None if self.skips_unreadable_bases => {}
                None => return None,
            }
        }
        Some(Rc::new(members))
    }

    /// Unlike properties, signatures pile up when a type is reached along several paths.
    fn add_calls(&mut self, members: &mut TypeMembers<'q>, other: &TypeMembers<'q>) -> Option<()> {
        if let Some(call) = other.calls.first() {
            let fits = self.query.instantiate(
                other.calls.len(),
                call.context.scope_ref.script,
                call.parameters.span,
            );
            members.calls.extend(fits.then_some(&other.calls)?);
        }
        Some(())
    }

    fn merge(
        &mut self,
        parts: impl IntoIterator<Item = TypeNode<'q>>,
        combine: Combine<'q>,
    ) -> Option<Rc<TypeMembers<'q>>> {
        let mut parts = parts.into_iter();
        let mut merged =
            parts.next().map_or_else(|| Some(Rc::default()), |first| self.members(first))?;
        for part in parts {
            let part = self.members(part)?;
            let members = Rc::make_mut(&mut merged);
            for (&name, &member) in &part.properties {
                match members.properties.entry(name) {
                    Entry::Vacant(entry) => drop(entry.insert(member)),
                    Entry::Occupied(mut entry) => {
                        let (old, new) = (entry.get_mut().as_mut()?, member?);
                        old.value.kind = combine(self.query.arena.alloc([old.value, new.value]));
                        old.optional |= new.optional;
                    }
                }
            }
            self.add_calls(members, &part)?;
        }
        Some(merged)
    }

    fn mapped(
        &mut self,
        mapped: &'q TSMappedType<'q>,
        context: TypeContext<'q>,
    ) -> Option<Rc<TypeMembers<'q>>> {
        let parameter = mapped.key.name.as_str();
        let context =
            if mapped.name_type.is_some() { self.received(context) } else { context.kept() };
        let constraint = context.ty(&mapped.constraint);
        // With `as`, the parameter stands for all the keys at once:
        // `{ [K in "a" | "b" as K]: { a: 1, b: "" }[K] }` gives each prop `[Number, String]`.
        let renaming = mapped
            .name_type
            .as_ref()
            .map(|name| self.with_argument(context, parameter, constraint).ty(name));
        let mut members = TypeMembers::default();
        for &key in self.keys(renaming.unwrap_or(constraint))?.iter() {
            let context = match renaming {
                Some(renaming) => renaming.context,
                None if self.hands_down() => context,
                None => {
                    self.with_argument(context, parameter, context.node(TypeNodeKind::Key(key)))
                }
            };
            let value = mapped
                .type_annotation
                .as_ref()
                .map_or(TypeNodeKind::Runtime(RuntimeType::Unknown), TypeNodeKind::Type);
            // Even `-?` makes it optional: `{ [K in "a"]-?: 1 }` gives `required: false`.
            members.properties.insert(
                key,
                Some(TypeMember::derived(context.node(value), mapped.optional.is_some())),
            );
        }
        Some(Rc::new(members))
    }

    fn reference(
        &mut self,
        name: &'q TSTypeName<'q>,
        arguments: &'q [TSType<'q>],
        context: TypeContext<'q>,
    ) -> Option<Rc<TypeMembers<'q>>> {
        if let (Some(name @ ("ExtractPropTypes" | "ExtractPublicPropTypes")), [options, ..]) =
            (plain_name(name), arguments)
            && Self::is_imported_from_vue(name, context)
        {
            return self.props_from_options(context.ty(options));
        }
        match self.type_named(name, context) {
            NameResolution::Found(found) => {
                let found = self.instantiate(found, arguments, context)?;
                self.named_members(found)
            }
            NameResolution::Undeclared => match self.handed_down(plain_name(name)?, context) {
                Some(argument) => self.members(argument),
                None => self.utility(plain_name(name)?, arguments, context),
            },
            NameResolution::Failed => None,
        }
    }
}
