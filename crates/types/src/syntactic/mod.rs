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

use std::rc::Rc;

use oxc_ast::ast::{TSSignature, TSType, TSTypeParameterDeclaration};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashMap;
use vivace_syntax::VueVersion;

use self::generics::Chain;
use self::members::Members;
use crate::query::Query;
use crate::runtime::{RuntimeType, RuntimeTypes};
use crate::scope::{Declaration, Place};

pub struct Reader<'r, 'q> {
    query: &'r mut Query<'q>,
    /// The release whose reading is to be matched.
    vue: VueVersion,
    component: Context<'q>,
    /// `None` while it is being read, and if that failed.
    known_members: FxHashMap<Address, Option<Rc<Members<'q>>>>,
    known_runtime_types: FxHashMap<(Address, runtime::Of), RuntimeTypes>,
    known_keys: FxHashMap<Address, Option<keys::Keys<'q>>>,
    /// Inside the type of one prop, a base that cannot be read is left out.
    skips_unreadable_bases: bool,
    /// The names in the component's own text that turned out to be declared nowhere.
    pub unresolved: Vec<(&'q str, Span)>,
}

/// Of a node, and of the module whose names it uses.
type Address = (usize, usize);

/// A type, or something that stands for one, with all that is needed to look up the names in it.
#[derive(Clone, Copy)]
pub struct Node<'q> {
    kind: Kind<'q>,
    context: Context<'q>,
}

#[derive(Clone, Copy)]
enum Kind<'q> {
    Type(&'q TSType<'q>),
    /// With the name that it is declared under, to find the declarations that merge with it.
    Declared(&'q str, Declaration<'q>),
    Signature(&'q TSSignature<'q>),
    /// The key of a mapped type.
    Key(&'q str),
    Runtime(RuntimeType),
    /// A member that both sides of a union have.
    Either(&'q [Node<'q>; 2]),
    /// A member that both sides of an intersection have.
    Both(&'q [Node<'q>; 2]),
}

#[derive(Clone, Copy)]
struct Context<'q> {
    place: Place<'q>,
    /// The type parameters in scope.
    arguments: Chain<'q>,
    /// Only in releases that hand arguments down.
    handed_down: Chain<'q>,
    /// Before 3.5.47, arguments are lost on the way through `export * from` and then
    /// `export { Name } from`.
    takes_no_arguments: bool,
    /// In one of the global type files, only what they declare globally is visible.
    is_global: bool,
}

impl<'q> Context<'q> {
    fn at(place: Place<'q>) -> Self {
        Self {
            place,
            arguments: None,
            handed_down: None,
            takes_no_arguments: false,
            is_global: false,
        }
    }

    fn node(self, kind: Kind<'q>) -> Node<'q> {
        Node { kind, context: self }
    }

    fn ty(self, ty: &'q TSType<'q>) -> Node<'q> {
        self.node(Kind::Type(ty))
    }

    /// Looks up the names in `node` from here, wherever it is written.
    fn adopt(self, node: Node<'q>) -> Node<'q> {
        Self { place: Place { script: node.context.place.script, ..self.place }, ..self }
            .node(node.kind)
    }
}

impl<'q> Node<'q> {
    pub fn new(ty: &'q TSType<'q>, place: Place<'q>) -> Self {
        Context::at(place).ty(ty)
    }

    fn span(self) -> Option<Span> {
        match self.kind {
            Kind::Type(ty) => Some(ty.span()),
            Kind::Signature(signature) => Some(signature.span()),
            Kind::Declared(_, Declaration::Alias(alias)) => Some(alias.span),
            Kind::Declared(_, Declaration::Interface(interface)) => Some(interface.span),
            _ => None,
        }
    }

    fn is_ignored(self) -> bool {
        self.span().is_some_and(|span| self.context.place.script.is_ignored(span))
    }

    /// What identifies a type that means the same wherever it is used.
    fn address(self) -> Option<Address> {
        let node = match self.kind {
            Kind::Either(pair) | Kind::Both(pair) => pair.as_ptr().addr(),
            _ if self.context.arguments.or(self.context.handed_down).is_some() => return None,
            Kind::Type(ty) => std::ptr::from_ref(ty).addr(),
            Kind::Declared(_, Declaration::Interface(interface)) => {
                std::ptr::from_ref(interface).addr()
            }
            _ => return None,
        };
        Some((node, std::ptr::from_ref(self.context.place.module).addr()))
    }

    fn type_parameters(self) -> Option<&'q TSTypeParameterDeclaration<'q>> {
        match self.kind {
            Kind::Declared(_, Declaration::Alias(alias)) => alias.type_parameters.as_deref(),
            Kind::Declared(_, Declaration::Interface(interface)) => {
                interface.type_parameters.as_deref()
            }
            _ => None,
        }
    }
}

impl<'r, 'q> Reader<'r, 'q> {
    pub fn new(query: &'r mut Query<'q>, component: Place<'q>, vue: VueVersion) -> Self {
        Self {
            query,
            vue,
            component: Context::at(component),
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
        node: Node<'q>,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        if !self.query.enter(node.context.place.script, node.span().unwrap_or_default()) {
            return None;
        }
        let result = read(self);
        self.query.leave();
        result
    }

    fn spend(&mut self, count: usize, node: Node<'q>) -> Option<()> {
        self.query
            .instantiate(count, node.context.place.script, node.span().unwrap_or_default())
            .then_some(())
    }
}
