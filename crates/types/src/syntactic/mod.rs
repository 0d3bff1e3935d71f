//! Reads types the way the official compiler does: by their spelling, without evaluating them.
//!
//! Its limits and oddities are kept on purpose, because they show in the output. `None` means that
//! it would give up.

mod events;
mod generics;
mod keys;
mod members;
mod names;
mod prop_options;
mod runtime;
mod utilities;

use std::rc::Rc;

use oxc_ast::ast::{TSSignature, TSType, TSTypeParameterDeclaration};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashMap;
use vivace_syntax::VueVersion;

use self::generics::TypeArguments;
use self::members::TypeMembers;
use crate::query::Query;
use crate::runtime::{RuntimeType, RuntimeTypes};
use crate::scope::{Declaration, ScopeRef};

pub struct SyntacticResolver<'r, 'q> {
    query: &'r mut Query<'q>,
    /// The release whose reading is to be matched.
    vue: VueVersion,
    component: TypeContext<'q>,
    /// `None` while it is being read, and if that failed.
    known_members: FxHashMap<NodeKey, Option<Rc<TypeMembers<'q>>>>,
    known_runtime_types: FxHashMap<(NodeKey, runtime::Projection), RuntimeTypes>,
    known_keys: FxHashMap<NodeKey, Option<keys::Keys<'q>>>,
    /// Inside the type of one prop, a base that cannot be read is left out: with
    /// `interface P extends Missing { a: 1 }`, `P["a"]` gives `Number`.
    skips_unreadable_bases: bool,
    /// The names in the component's own text that turned out to be declared nowhere.
    pub unresolved: Vec<(&'q str, Span)>,
}

/// Of a node, and of the module whose names it uses.
type NodeKey = (usize, usize);

/// A type, or something that stands for one, with all that is needed to look up the names in it.
#[derive(Clone, Copy)]
pub struct TypeNode<'q> {
    kind: TypeNodeKind<'q>,
    context: TypeContext<'q>,
}

#[derive(Clone, Copy)]
enum TypeNodeKind<'q> {
    Type(&'q TSType<'q>),
    /// With the name that it is declared under, to find the declarations that merge with it.
    Declared(&'q str, Declaration<'q>),
    Signature(&'q TSSignature<'q>),
    /// The key of a mapped type.
    Key(&'q str),
    Runtime(RuntimeType),
    /// A member that both sides of a union have.
    Either(&'q [TypeNode<'q>; 2]),
    /// A member that both sides of an intersection have.
    Both(&'q [TypeNode<'q>; 2]),
}

#[derive(Clone, Copy)]
struct TypeContext<'q> {
    scope_ref: ScopeRef<'q>,
    /// The type parameters in scope.
    arguments: TypeArguments<'q>,
    /// Only in releases that hand arguments down.
    handed_down: TypeArguments<'q>,
    /// Before 3.5.47, arguments are lost on the way through `export * from` and then
    /// `export { Name } from`.
    takes_no_arguments: bool,
    /// In one of the global type files, only what they declare globally is visible.
    is_global: bool,
}

impl<'q> TypeContext<'q> {
    fn at(scope_ref: ScopeRef<'q>) -> Self {
        Self {
            scope_ref,
            arguments: None,
            handed_down: None,
            takes_no_arguments: false,
            is_global: false,
        }
    }

    fn node(self, kind: TypeNodeKind<'q>) -> TypeNode<'q> {
        TypeNode { kind, context: self }
    }

    fn ty(self, ty: &'q TSType<'q>) -> TypeNode<'q> {
        self.node(TypeNodeKind::Type(ty))
    }

    /// Looks up the names in `node` from here, wherever it is written.
    fn adopt(self, node: TypeNode<'q>) -> TypeNode<'q> {
        Self {
            scope_ref: ScopeRef { script: node.context.scope_ref.script, ..self.scope_ref },
            ..self
        }
        .node(node.kind)
    }
}

impl<'q> TypeNode<'q> {
    pub fn new(ty: &'q TSType<'q>, scope_ref: ScopeRef<'q>) -> Self {
        TypeContext::at(scope_ref).ty(ty)
    }

    fn span(self) -> Option<Span> {
        match self.kind {
            TypeNodeKind::Type(ty) => Some(ty.span()),
            TypeNodeKind::Signature(signature) => Some(signature.span()),
            TypeNodeKind::Declared(_, Declaration::Alias(alias)) => Some(alias.span),
            TypeNodeKind::Declared(_, Declaration::Interface(interface)) => Some(interface.span),
            _ => None,
        }
    }

    fn is_ignored(self) -> bool {
        self.span().is_some_and(|span| self.context.scope_ref.script.is_ignored(span))
    }

    /// What identifies a type that means the same wherever it is used.
    fn address(self) -> Option<NodeKey> {
        let node = match self.kind {
            TypeNodeKind::Either(pair) | TypeNodeKind::Both(pair) => pair.as_ptr().addr(),
            _ if self.context.arguments.or(self.context.handed_down).is_some() => return None,
            TypeNodeKind::Type(ty) => std::ptr::from_ref(ty).addr(),
            TypeNodeKind::Declared(_, Declaration::Interface(interface)) => {
                std::ptr::from_ref(interface).addr()
            }
            _ => return None,
        };
        Some((node, std::ptr::from_ref(self.context.scope_ref.module).addr()))
    }

    fn type_parameters(self) -> Option<&'q TSTypeParameterDeclaration<'q>> {
        match self.kind {
            TypeNodeKind::Declared(_, Declaration::Alias(alias)) => {
                alias.type_parameters.as_deref()
            }
            TypeNodeKind::Declared(_, Declaration::Interface(interface)) => {
                interface.type_parameters.as_deref()
            }
            _ => None,
        }
    }
}

impl<'r, 'q> SyntacticResolver<'r, 'q> {
    pub fn new(query: &'r mut Query<'q>, component: ScopeRef<'q>, vue: VueVersion) -> Self {
        Self {
            query,
            vue,
            component: TypeContext::at(component),
            known_members: FxHashMap::default(),
            known_runtime_types: FxHashMap::default(),
            known_keys: FxHashMap::default(),
            skips_unreadable_bases: false,
            unresolved: Vec::new(),
        }
    }

    /// Runs `read` one level deeper, unless that is beyond the limits.
    fn descend<T>(
        &mut self,
        node: TypeNode<'q>,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        if !self.query.enter(node.context.scope_ref.script, node.span().unwrap_or_default()) {
            return None;
        }
        let result = read(self);
        self.query.leave();
        result
    }

    fn spend(&mut self, count: usize, node: TypeNode<'q>) -> Option<()> {
        self.query
            .instantiate(count, node.context.scope_ref.script, node.span().unwrap_or_default())
            .then_some(())
    }
}
