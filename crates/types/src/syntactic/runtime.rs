//! The constructors of a type's values, as far as its spelling tells.

use oxc_ast::ast::{
    Expression, PropertyKey, TSLiteral, TSMappedType, TSSignature, TSType, TSTypeOperatorOperator,
    TSTypeQueryExprName, TSTypeReference,
};
use vivace_syntax::Change;

use super::names::NameResolution;
use super::{SyntacticResolver, TypeContext, TypeNode, TypeNodeKind};
use crate::runtime::RuntimeType::{
    self, Array, Boolean, Function, Null, Number, Object, String, Symbol, Unknown,
};
use crate::runtime::RuntimeTypes;
use crate::scope::Declaration;
use crate::spelling::{annotated, arguments, bare_reference, case_change, plain_name};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Projection {
    Values,
    /// Under `keyof`.
    Keys,
}

impl<'q> SyntacticResolver<'_, 'q> {
    pub fn runtime_types(&mut self, node: TypeNode<'q>) -> RuntimeTypes {
        self.skips_unreadable_bases = self.vue.has(Change::UnreadableBasesSkipped);
        let types = self.infer(node, Projection::Values);
        self.skips_unreadable_bases = false;
        types
    }

    fn infer(&mut self, node: TypeNode<'q>, of: Projection) -> RuntimeTypes {
        let is_ignored = self.vue.has(Change::IgnoredPropTypes) && node.is_ignored();
        self.descend(node, |resolver| if is_ignored { None } else { resolver.infer_node(node, of) })
            .unwrap_or(Unknown.into())
    }

    fn infer_named(&mut self, node: TypeNode<'q>, of: Projection) -> RuntimeTypes {
        let Some(address) = node.address() else { return self.infer(node, of) };
        if let Some(&known) = self.known_runtime_types.get(&(address, of)) {
            return known;
        }
        self.known_runtime_types.insert((address, of), Unknown.into());
        let types = self.infer(node, of);
        self.known_runtime_types.insert((address, of), types);
        types
    }

    fn infer_all(
        &mut self,
        nodes: impl IntoIterator<Item = TypeNode<'q>>,
        of: Projection,
    ) -> RuntimeTypes {
        nodes.into_iter().fold(RuntimeTypes::EMPTY, |types, node| types.union(self.infer(node, of)))
    }

    fn infer_node(&mut self, node: TypeNode<'q>, of: Projection) -> Option<RuntimeTypes> {
        let context = node.context;
        Some(match node.kind {
            TypeNodeKind::Type(ty) => self.infer_type(ty, context, of)?,
            TypeNodeKind::Signature(TSSignature::TSPropertySignature(property)) => {
                self.infer(context.ty(annotated(&property.type_annotation)?), Projection::Values)
            }
            TypeNodeKind::Signature(_) => Function.into(),
            TypeNodeKind::Key(_) => String.into(),
            TypeNodeKind::Runtime(ty) => ty.into(),
            TypeNodeKind::Either(_) | TypeNodeKind::Both(_) => self.infer_merged(node)?,
            TypeNodeKind::Declared(name, Declaration::Interface(_)) => {
                let bodies = Self::interface_bodies(name, context);
                self.infer_object(
                    bodies.flat_map(|(body, context)| body.iter().map(move |it| (it, context))),
                    of,
                )?
            }
            TypeNodeKind::Declared(name, Declaration::Enum(_)) => infer_enum(name, context),
            TypeNodeKind::Declared(_, Declaration::Class(_)) => Object.into(),
            TypeNodeKind::Declared(..) => return None,
        })
    }

    /// A member that thousands of alternatives share is a long chain, not a deep type.
    fn infer_merged(&mut self, mut first: TypeNode<'q>) -> Option<RuntimeTypes> {
        let (context, mut later) = (first.context, Vec::new());
        while let TypeNodeKind::Either(pair) | TypeNodeKind::Both(pair) = first.kind {
            self.spend(1, pair[1])?;
            later.push((
                self.member_from(context, pair[1]),
                matches!(first.kind, TypeNodeKind::Both(_)),
            ));
            first = pair[0];
        }
        let first = self.infer(self.member_from(context, first), Projection::Values);
        Some(later.into_iter().rev().fold(first, |types, (node, is_intersection)| {
            let types = types.union(self.infer_named(node, Projection::Values));
            if is_intersection { types.without(Unknown) } else { types }
        }))
    }

    /// Before 3.5.27 the names in a member that is selected or merged are looked up where that
    /// happens: if an imported `P` has `a: Local`, `P["a"]` gives `null`, as the component has no
    /// `Local`.
    fn member_from(&self, context: TypeContext<'q>, member: TypeNode<'q>) -> TypeNode<'q> {
        if self.vue.has(Change::IndexedMemberScope) { member } else { context.kept().adopt(member) }
    }

    fn infer_type(
        &mut self,
        ty: &'q TSType<'q>,
        context: TypeContext<'q>,
        of: Projection,
    ) -> Option<RuntimeTypes> {
        let nodes = |types: &'q [TSType<'q>]| types.iter().map(move |ty| context.ty(ty));
        Some(match ty {
            TSType::TSStringKeyword(_) => String.into(),
            TSType::TSNumberKeyword(_) => Number.into(),
            TSType::TSBooleanKeyword(_) => Boolean.into(),
            TSType::TSSymbolKeyword(_) => Symbol.into(),
            TSType::TSObjectKeyword(_) => Object.into(),
            TSType::TSNullKeyword(_) => Null.into(),
            TSType::TSAnyKeyword(_) if of == Projection::Keys => {
                [String, Number, Symbol].into_iter().collect()
            }
            TSType::TSFunctionType(_) => Function.into(),
            TSType::TSArrayType(_) | TSType::TSTupleType(_) => Array.into(),
            TSType::TSLiteralType(literal) => match literal.literal {
                TSLiteral::StringLiteral(_) => String.into(),
                TSLiteral::BooleanLiteral(_) => Boolean.into(),
                TSLiteral::NumericLiteral(_) | TSLiteral::BigIntLiteral(_) => Number.into(),
                _ => return None,
            },
            TSType::TSTypeLiteral(literal) => {
                self.infer_object(literal.members.iter().map(|it| (it, context.kept())), of)?
            }
            TSType::TSParenthesizedType(inner) => self.infer(
                context.kept().ty(&inner.type_annotation),
                if self.hands_down() { Projection::Values } else { of },
            ),
            TSType::TSUnionType(union) => self.infer_all(nodes(&union.types), of),
            TSType::TSIntersectionType(both) => {
                self.infer_all(nodes(&both.types), of).without(Unknown)
            }
            TSType::TSTypeOperatorType(it) => {
                let of = if it.operator == TSTypeOperatorOperator::Keyof {
                    Projection::Keys
                } else {
                    Projection::Values
                };
                self.infer(context.kept().ty(&it.type_annotation), of)
            }
            TSType::TSIndexedAccessType(access) => {
                let selected = self.indexed(access, context.kept())?;
                selected.into_iter().fold(RuntimeTypes::EMPTY, |types, node| {
                    types.union(self.infer_named(self.member_from(context, node), of))
                })
            }
            TSType::TSMappedType(_) if !self.vue.has(Change::CopyingMappedTypes) => return None,
            TSType::TSMappedType(mapped) if self.hands_down() => {
                let copied = self.handed_down(bare_reference(copied_type(mapped)?)?, context)?;
                self.infer(copied.context.kept().node(copied.kind), Projection::Values)
            }
            TSType::TSMappedType(mapped) => {
                let copied = copied_type(mapped).filter(|_| context.arguments.is_some())?;
                let copied = self.referent(copied, context).found()?;
                self.infer_named(copied, Projection::Values)
            }
            TSType::TSTypeReference(reference) => {
                match self.type_named(&reference.type_name, context) {
                    NameResolution::Found(found) => {
                        self.infer_found(found, arguments(&reference.type_arguments), context, of)?
                    }
                    NameResolution::Failed if !self.vue.has(Change::UnresolvedTypesByName) => {
                        return None;
                    }
                    _ if let Some(argument) =
                        self.handed_down(plain_name(&reference.type_name)?, context) =>
                    {
                        self.infer(argument, of)
                    }
                    _ => self.infer_builtin(reference, context, of)?,
                }
            }
            TSType::TSImportType(import) => {
                let found = self.imported_type(import, context)?;
                if self.hands_down() {
                    return Some(self.infer_named(found, Projection::Values));
                }
                let of = if matches!(found.kind, TypeNodeKind::Declared(_, Declaration::Alias(_))) {
                    of
                } else {
                    Projection::Values
                };
                self.infer_found(found, arguments(&import.type_arguments), context, of)?
            }
            TSType::TSTypeQuery(query) => {
                let TSTypeQueryExprName::IdentifierReference(name) = &query.expr_name else {
                    return None;
                };
                self.infer_named(self.local_value(name.name.as_str(), context)?, of)
            }
            _ => return None,
        })
    }

    fn infer_found(
        &mut self,
        found: TypeNode<'q>,
        arguments: &'q [TSType<'q>],
        caller: TypeContext<'q>,
        of: Projection,
    ) -> Option<RuntimeTypes> {
        let TypeNodeKind::Declared(_, Declaration::Alias(alias)) = found.kind else {
            return Some(self.infer_named(found, of));
        };
        let is_function = matches!(alias.type_annotation, TSType::TSFunctionType(_));
        let (is_read, arguments) = match self.vue {
            vue if vue.has(Change::ScopedTypeArguments) => (true, arguments),
            vue if vue.has(Change::GenericAliasArguments) => (
                is_function || !(arguments.is_empty() || found.context.takes_no_arguments),
                arguments,
            ),
            vue if vue.has(Change::GenericAliasFunctionsOnly) => (is_function, &[][..]),
            vue => (vue.has(Change::GenericAliasBodies), &[][..]),
        };
        if !is_read {
            return None;
        }
        let instance = self.instantiate(found, arguments, caller.kept())?;
        Some(self.infer(instance.context.ty(&alias.type_annotation), of))
    }

    fn infer_object(
        &mut self,
        signatures: impl Iterator<Item = (&'q TSSignature<'q>, TypeContext<'q>)>,
        of: Projection,
    ) -> Option<RuntimeTypes> {
        let mut types = RuntimeTypes::EMPTY;
        for (signature, context) in signatures {
            types.extend([match (of, signature) {
                (Projection::Values, TSSignature::TSCallSignatureDeclaration(_)) => Function,
                (Projection::Values, TSSignature::TSConstructSignatureDeclaration(_)) => Function,
                (Projection::Values, _) => Object,
                (Projection::Keys, TSSignature::TSPropertySignature(it))
                    if matches!(it.key, PropertyKey::NumericLiteral(_)) =>
                {
                    Number
                }
                (Projection::Keys, TSSignature::TSIndexSignature(index)) => {
                    let key = self.infer(
                        context.ty(&index.parameter.type_annotation.type_annotation),
                        Projection::Values,
                    );
                    key.iter().next().filter(|&ty| ty != Unknown)?
                }
                (Projection::Keys, _) => String,
            }]);
        }
        if types.is_empty() {
            (of == Projection::Values).then_some(Object.into())
        } else {
            Some(types)
        }
    }

    /// Goes by the name alone, also for a type whose import cannot be followed: after
    /// `import type { Map } from "./missing"`, `Map` gives `Map`.
    fn infer_builtin(
        &mut self,
        reference: &'q TSTypeReference<'q>,
        context: TypeContext<'q>,
        of: Projection,
    ) -> Option<RuntimeTypes> {
        let name = plain_name(&reference.type_name)?;
        let context = if name.starts_with("MaybeRef") { context } else { context.kept() };
        let knows_refs = self.vue.has(Change::UnresolvedTypesByName);
        let mut argument = |index: usize, of: Projection| {
            Some(self.infer(context.ty(arguments(&reference.type_arguments).get(index)?), of))
        };
        let class = match name {
            "ReadonlyMap" => Some(RuntimeType::Map),
            "ReadonlySet" => Some(RuntimeType::Set),
            "ReadonlyArray" | "Parameters" | "ConstructorParameters" => Some(Array),
            _ => case_change(name).map(|_| String).or(RuntimeType::of_class(name)),
        };
        Some(match (of, name, class) {
            (Projection::Keys, "String" | "ArrayLike", _) | (Projection::Keys, _, Some(Array)) => {
                [String, Number].into_iter().collect()
            }
            (Projection::Keys, _, Some(_)) => String.into(),
            (Projection::Keys, "Record" | "Partial" | "Required" | "Readonly", _) => {
                argument(0, Projection::Keys)?
            }
            (Projection::Keys, "Pick", _) | (_, "Extract", _) => argument(1, Projection::Values)?,
            (Projection::Keys, ..) => return None,
            (_, _, Some(class)) => class.into(),
            (
                _,
                "Partial" | "Required" | "Readonly" | "Record" | "Pick" | "Omit" | "InstanceType",
                _,
            ) => Object.into(),
            (_, "Ref" | "ShallowRef" | "ComputedRef" | "WritableComputedRef", _) if knows_refs => {
                Object.into()
            }
            (_, "MaybeRef" | "MaybeRefOrGetter", _) if knows_refs => {
                let wrappers = [Some(Object), (name == "MaybeRefOrGetter").then_some(Function)];
                let value = argument(0, Projection::Values).unwrap_or(RuntimeTypes::EMPTY);
                wrappers.into_iter().flatten().chain(value.iter()).collect()
            }
            (_, "NonNullable", _) => argument(0, Projection::Values)?.without(Null),
            (_, "Exclude" | "OmitThisParameter", _) => argument(0, Projection::Values)?,
            _ => {
                if context.scope_ref.script.file.is_none() {
                    self.unresolved
                        .push((name, context.scope_ref.script.span_in_file(reference.span)));
                }
                return None;
            }
        })
    }
}

/// Only members that are set to a plain string or number count: `enum E { A, B = "b" }` gives
/// `String` alone.
fn infer_enum(name: &str, context: TypeContext<'_>) -> RuntimeTypes {
    let symbols = context.scope_ref.module.scope(context.scope_ref.scope).names.get(name);
    let members = symbols.flat_map(|symbol| match symbol.declaration {
        Declaration::Enum(declaration) => &declaration.body.members[..],
        _ => &[],
    });
    let types: RuntimeTypes = members
        .filter_map(|member| match member.initializer.as_ref()?.without_parentheses() {
            Expression::StringLiteral(_) => Some(String),
            Expression::NumericLiteral(_) => Some(Number),
            _ => None,
        })
        .collect();
    if types.is_empty() { Number.into() } else { types }
}

/// The `T` of `{ [K in keyof T]: T[K] }`.
fn copied_type<'q>(mapped: &'q TSMappedType<'q>) -> Option<&'q TSType<'q>> {
    let (TSType::TSTypeOperatorType(keys), Some(TSType::TSIndexedAccessType(value))) =
        (&mapped.constraint, &mapped.type_annotation)
    else {
        return None;
    };
    let is_copy = keys.operator == TSTypeOperatorOperator::Keyof
        && bare_reference(&keys.type_annotation)? == bare_reference(&value.object_type)?
        && bare_reference(&value.index_type)? == mapped.key.name.as_str();
    is_copy.then_some(&keys.type_annotation)
}
