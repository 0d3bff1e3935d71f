//! Evaluates types as TypeScript does, for the components that the official compiler gives up on.
//!
//! It is not a type checker. What it cannot work out becomes an opaque type that carries the
//! reason, and that is an error only if the names of the props or events depend on it. As the type
//! of one prop, it is a warning.

mod answers;
mod combine;
mod conditional;
mod declarations;
mod evaluate;
mod expressions;
mod infer;
mod library;
mod mapped;
mod names;
mod reason;
mod relate;
mod relate_members;
mod shape;
mod signatures;
mod template;
mod ternary;
mod ty;
mod values;

use std::rc::Rc;

use oxc_ast::ast::{TSType, TSTypeParameter};
use oxc_span::Span;
use rustc_hash::FxHashMap;
use vivace_syntax::Diagnostic;
use vivace_syntax::catalogue::types as catalogue;

use self::reason::Reason;
use self::ty::{Lazy, ObjectId, ObjectOrigin, ObjectShape, OpaqueId, Ty};
use crate::query::Query;
use crate::scope::{ScopeRef, ScriptSource};

/// The parameters in a component's `generic` attribute.
#[derive(Clone, Copy)]
pub struct Generics<'q> {
    pub parameters: &'q [TSTypeParameter<'q>],
    pub scope_ref: ScopeRef<'q>,
}

pub struct TypeEvaluator<'q> {
    pub query: Query<'q>,
    generics: Option<Generics<'q>>,
    lazies: Vec<Deferred<'q, Ty<'q>>>,
    objects: Vec<(ObjectOrigin<'q>, Deferred<'q, Rc<ObjectShape<'q>>>)>,
    opaques: Vec<OpaqueType<'q>>,
    /// By the address of a declaration and its type arguments. `None` while it is being evaluated.
    instances: FxHashMap<(usize, &'q [Ty<'q>]), Option<Ty<'q>>>,
    relations: relate::Relations<'q>,
    /// The number of `infer` variables so far.
    variables: u32,
}

/// Types refer to themselves through their members, so members are only evaluated when they are
/// needed.
enum Deferred<'q, T> {
    Pending(ErrorSite<'q>, Box<dyn FnOnce(&mut TypeEvaluator<'q>) -> T + 'q>),
    Running(ErrorSite<'q>),
    Done(T),
}

struct OpaqueType<'q> {
    reason: Reason<'q>,
    /// A type that is known to hold all its values.
    bound: Option<Lazy>,
}

/// What to blame for a failure.
#[derive(Clone, Copy)]
pub struct ErrorSite<'q> {
    script: &'q ScriptSource<'q>,
    span: Span,
}

impl ErrorSite<'_> {
    /// Its text, short enough for a message.
    fn quote(self) -> String {
        const MOST: usize = 60;
        let text = self.span.source_text(self.script.text);
        let start =
            text[..text.floor_char_boundary(MOST)].split_whitespace().collect::<Vec<_>>().join(" ");
        if text.len() > MOST { start + "…" } else { start }
    }

    fn blame(self, make: fn(Span, String) -> Diagnostic) -> Diagnostic {
        self.script.locate(make(self.span, self.quote()))
    }
}

/// What the names in a piece of syntax mean.
#[derive(Clone, Copy)]
struct Env<'q> {
    scope_ref: ScopeRef<'q>,
    bindings: Option<&'q ParameterBinding<'q>>,
    /// Inside the prelude, the user's text that led there.
    caller: Option<ErrorSite<'q>>,
}

/// A type parameter, or a parameter of a function whose result is being worked out.
struct ParameterBinding<'q> {
    name: &'q str,
    kind: BoundParameter<'q>,
    outer: Option<&'q ParameterBinding<'q>>,
}

#[derive(Clone, Copy)]
enum BoundParameter<'q> {
    Type { value: Ty<'q>, constraint: Option<&'q TSType<'q>> },
    Value(Lazy),
}

impl<'q> Env<'q> {
    fn at(scope_ref: ScopeRef<'q>) -> Self {
        Self { scope_ref, bindings: None, caller: None }
    }

    fn site(self, span: Span) -> ErrorSite<'q> {
        self.caller.unwrap_or(ErrorSite { script: self.scope_ref.script, span })
    }

    fn bound(self, name: &str) -> impl Iterator<Item = BoundParameter<'q>> {
        let bindings = std::iter::successors(self.bindings, |binding| binding.outer);
        bindings.filter(move |binding| binding.name == name).map(|binding| binding.kind)
    }

    /// Its value and its declared constraint.
    fn type_parameter(self, name: &str) -> Option<(Ty<'q>, Option<&'q TSType<'q>>)> {
        self.bound(name).find_map(|kind| match kind {
            BoundParameter::Type { value, constraint } => Some((value, constraint)),
            BoundParameter::Value(_) => None,
        })
    }
}

impl<'q> TypeEvaluator<'q> {
    pub fn new(query: Query<'q>, generics: Option<Generics<'q>>) -> Self {
        Self {
            query,
            generics,
            lazies: Vec::new(),
            objects: Vec::new(),
            opaques: Vec::new(),
            instances: FxHashMap::default(),
            relations: relate::Relations::default(),
            variables: 0,
        }
    }

    fn bind(&self, env: Env<'q>, name: &'q str, kind: BoundParameter<'q>) -> Env<'q> {
        Env {
            bindings: Some(self.query.arena.alloc(ParameterBinding {
                name,
                kind,
                outer: env.bindings,
            })),
            ..env
        }
    }

    fn bind_type(&self, env: Env<'q>, name: &'q str, value: Ty<'q>) -> Env<'q> {
        self.bind(env, name, BoundParameter::Type { value, constraint: None })
    }

    fn slice<T: Copy>(&self, items: &[T]) -> &'q [T] {
        self.query.arena.alloc_slice_copy(items)
    }

    fn opaque_id(&mut self, reason: impl Into<Reason<'q>>, bound: Option<Lazy>) -> OpaqueId {
        self.opaques.push(OpaqueType { reason: reason.into(), bound });
        OpaqueId(self.opaques.len() - 1)
    }

    fn opaque(&mut self, reason: impl Into<Reason<'q>>) -> Ty<'q> {
        Ty::Opaque(self.opaque_id(reason, None))
    }

    fn needs_checker(&mut self, site: ErrorSite<'q>) -> OpaqueId {
        self.opaque_id(Reason::NeedsChecker(site), None)
    }

    /// Another unknown type, unknown for the same reason.
    fn derived(&mut self, cause: OpaqueId, bound: Option<Lazy>) -> Ty<'q> {
        Ty::Opaque(self.opaque_id(self.opaques[cause.0].reason.clone(), bound))
    }

    fn bound_of(&mut self, opaque: OpaqueId) -> Option<Ty<'q>> {
        self.opaques[opaque.0].bound.map(|bound| self.force(bound))
    }

    fn ready(&mut self, ty: Ty<'q>) -> Lazy {
        self.lazies.push(Deferred::Done(ty));
        Lazy(self.lazies.len() - 1)
    }

    fn later(&mut self, site: ErrorSite<'q>, make: impl FnOnce(&mut Self) -> Ty<'q> + 'q) -> Lazy {
        self.lazies.push(Deferred::Pending(site, Box::new(make)));
        Lazy(self.lazies.len() - 1)
    }

    fn force(&mut self, lazy: Lazy) -> Ty<'q> {
        self.run(|evaluator| &mut evaluator.lazies[lazy.0]).unwrap_or_else(Ty::Opaque)
    }

    fn object(
        &mut self,
        origin: ObjectOrigin<'q>,
        site: ErrorSite<'q>,
        make: impl FnOnce(&mut Self) -> ObjectShape<'q> + 'q,
    ) -> Ty<'q> {
        self.objects.push((
            origin,
            Deferred::Pending(site, Box::new(|evaluator| Rc::new(make(evaluator)))),
        ));
        Ty::Object(ObjectId(self.objects.len() - 1))
    }

    fn object_shape(&mut self, id: ObjectId) -> Rc<ObjectShape<'q>> {
        self.run(|evaluator| &mut evaluator.objects[id.0].1)
            .unwrap_or_else(|gap| Rc::new(ObjectShape::unknown(gap)))
    }

    fn run<T: Clone>(
        &mut self,
        slot: impl Fn(&mut Self) -> &mut Deferred<'q, T>,
    ) -> Result<T, OpaqueId> {
        let site = match slot(self) {
            Deferred::Done(value) => return Ok(value.clone()),
            Deferred::Pending(site, _) | Deferred::Running(site) => *site,
        };
        let Deferred::Pending(_, make) = std::mem::replace(slot(self), Deferred::Running(site))
        else {
            return Err(self.opaque_id(site.blame(catalogue::circular_type), None));
        };
        let value = self.descend(site, make)?;
        *slot(self) = Deferred::Done(value.clone());
        Ok(value)
    }

    /// Runs `work` one level deeper, unless that is beyond the limits.
    fn descend<T>(
        &mut self,
        site: ErrorSite<'q>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> Result<T, OpaqueId> {
        if !self.query.enter(site.script, site.span) {
            return Err(self.refusal(site));
        }
        let result = work(self);
        self.query.leave();
        Ok(result)
    }

    fn spend(&mut self, count: usize, site: ErrorSite<'q>) -> Result<(), OpaqueId> {
        if self.query.instantiate(count, site.script, site.span) {
            Ok(())
        } else {
            Err(self.refusal(site))
        }
    }

    /// The query's fatal error is what gets reported, so any opaque type will do.
    fn refusal(&mut self, site: ErrorSite<'q>) -> OpaqueId {
        if self.opaques.is_empty() { self.needs_checker(site) } else { OpaqueId(0) }
    }
}
