//! Props, events and runtime types from an evaluated type.

use std::rc::Rc;

use oxc_ast::ast::TSType;
use oxc_span::GetSpan;
use vivace_syntax::Diagnostic;
use vivace_syntax::catalogue::types as catalogue;

use super::library::Class;
use super::shape::by_key;
use super::ty::{ObjectShape, OpaqueId, Primitive, PropertyName, Ty};
use super::{Env, ErrorSite, TypeEvaluator};
use crate::answer::{Events, FoundProp};
use crate::runtime::{RuntimeType, RuntimeTypes};
use crate::scope::ScopeRef;

/// The bound of an unknown type may be unknown in turn, without end.
const MAX_BOUNDS: u32 = 6;

impl<'q> TypeEvaluator<'q> {
    /// A union declares the props of all its members. One that some member lacks is optional.
    pub fn props(
        &mut self,
        ty: &'q TSType<'q>,
        scope_ref: ScopeRef<'q>,
    ) -> Result<Vec<FoundProp<'q>>, Box<Diagnostic>> {
        self.some_props(ty, scope_ref, |_| true)
    }

    /// The types of the others are not evaluated.
    pub fn some_props(
        &mut self,
        ty: &'q TSType<'q>,
        scope_ref: ScopeRef<'q>,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Result<Vec<FoundProp<'q>>, Box<Diagnostic>> {
        let site = Env::at(scope_ref).site(ty.span());
        let shapes = self.alternatives(ty, scope_ref)?;
        let mut props = Vec::new();
        for (key, group) in by_key(&shapes) {
            let name = match key {
                PropertyName::Name(name) if is_wanted(name) => name,
                _ => continue,
            };
            let is_everywhere = group.len() == shapes.len();
            let property = self.either(group, site);
            let value = self.force(property.value);
            let optional = property.optional || !is_everywhere;
            props.push(FoundProp { optional, span: property.span, ..self.prop(name, value, site) });
        }
        Ok(props)
    }

    pub fn model(
        &mut self,
        name: &'q str,
        ty: &'q TSType<'q>,
        scope_ref: ScopeRef<'q>,
    ) -> FoundProp<'q> {
        let env = Env::at(scope_ref);
        let value = self.evaluate(ty, env);
        self.prop(name, value, env.site(ty.span()))
    }

    fn prop(&mut self, name: &'q str, value: Ty<'q>, site: ErrorSite<'q>) -> FoundProp<'q> {
        let mut gaps = Vec::new();
        let types = self.runtime_types(value, 0, &mut gaps, site);
        let mut losses = gaps.iter().filter_map(|gap| self.opaques[gap.0].reason.to_loss());
        let loss = if types.may_hide_boolean() { losses.next() } else { None };
        let types = if types.is_empty() { RuntimeType::Unknown.into() } else { types };
        FoundProp { name, optional: true, types, span: None, loss }
    }

    pub fn events(
        &mut self,
        ty: &'q TSType<'q>,
        scope_ref: ScopeRef<'q>,
    ) -> Result<Events<'q>, Box<Diagnostic>> {
        let site = Env::at(scope_ref).site(ty.span());
        let shapes = self.alternatives(ty, scope_ref)?;
        let mut events = Events::default();
        for (key, _) in shapes.iter().flat_map(|shape| shape.named_keys()) {
            if let Ty::Literal(_, name, _) = key {
                events.names.insert(name);
            }
        }
        events.is_mixed =
            !events.names.is_empty() && shapes.iter().any(|shape| !shape.calls.is_empty());
        for call in shapes.iter().flat_map(|shape| &shape.calls) {
            let parameters = self.force(call.parameters);
            let names = match parameters {
                Ty::List(list) if list.elements.is_empty() => continue,
                _ => self.index(parameters, self.number(0.0), site),
            };
            for &name in names.alternatives() {
                match name {
                    Ty::Literal(Primitive::String | Primitive::Number, name, _) => {
                        events.names.insert(name);
                    }
                    Ty::Opaque(cause) => return Err(self.explain(cause)),
                    _ => {}
                }
            }
        }
        Ok(events)
    }

    /// The members of each object that the type allows, if they can all be listed.
    fn alternatives(
        &mut self,
        ty: &'q TSType<'q>,
        scope_ref: ScopeRef<'q>,
    ) -> Result<Vec<Rc<ObjectShape<'q>>>, Box<Diagnostic>> {
        let env = Env::at(scope_ref);
        let site = env.site(ty.span());
        let whole = self.evaluate(ty, env);
        let mut shapes = Vec::new();
        for &alternative in whole.alternatives() {
            let shape = self.shape(alternative, site);
            if let Some(gap) = shape.gap {
                return Err(self.explain(gap));
            }
            if !matches!(alternative, Ty::Object(_) | Ty::Intersection(_) | Ty::NonPrimitive)
                || shape.class.is_some()
            {
                return Err(site.blame(catalogue::not_an_object).into());
            }
            if !matches!(alternative, Ty::Intersection(_))
                || whole == alternative
                || !self.is_contradictory(&shape)
            {
                shapes.push(shape);
            }
        }
        if shapes.is_empty() {
            return Err(site.blame(catalogue::not_an_object).into());
        }
        let has_names =
            shapes.iter().any(|shape| !shape.properties.is_empty() || shape.is_callable());
        // `Record<string, never>` is a way to say that there are none.
        let mut indexes = shapes.iter().flat_map(|shape| &shape.indexes);
        if !has_names && indexes.any(|&(_, value)| self.force(value) != Ty::Never) {
            return Err(site.blame(catalogue::endless_keys).into());
        }
        Ok(shapes)
    }

    /// As in `{ kind: 'a' } & { kind: 'b' }`, which drops out of a union.
    fn is_contradictory(&mut self, shape: &ObjectShape<'q>) -> bool {
        shape
            .properties
            .values()
            .any(|property| !property.optional && self.force(property.value) == Ty::Never)
    }

    fn explain(&self, cause: OpaqueId) -> Box<Diagnostic> {
        self.opaques[cause.0].reason.to_error().into()
    }

    /// Why a type cannot be used where a known one is needed.
    pub(super) fn reason_for(&mut self, ty: Ty<'q>, site: ErrorSite<'q>) -> OpaqueId {
        let parts =
            if let Ty::Intersection(parts) = ty { parts } else { std::slice::from_ref(&ty) };
        let opaque = parts
            .iter()
            .find_map(|part| if let Ty::Opaque(cause) = part { Some(*cause) } else { None });
        opaque.unwrap_or_else(|| self.needs_checker(site))
    }

    /// Adds to `gaps` the unknown types that leave the answer open.
    fn runtime_types(
        &mut self,
        ty: Ty<'q>,
        bounds: u32,
        gaps: &mut Vec<OpaqueId>,
        site: ErrorSite<'q>,
    ) -> RuntimeTypes {
        let only = match ty {
            Ty::Never | Ty::Undefined | Ty::Void => return RuntimeTypes::EMPTY,
            Ty::Union(members) => {
                return members.iter().fold(RuntimeTypes::EMPTY, |all, &it| {
                    all.union(self.runtime_types(it, bounds, gaps, site))
                });
            }
            Ty::Intersection(parts) => {
                // The most telling part decides: a branded string is a string.
                let vagueness = |types: &RuntimeTypes| {
                    (types.contains(RuntimeType::Unknown), types.contains(RuntimeType::Object))
                };
                let parts: Vec<_> =
                    parts.iter().copied().filter(|&part| !self.is_empty_object(part)).collect();
                let each: Vec<_> = parts
                    .into_iter()
                    .map(|part| self.runtime_types(part, bounds, gaps, site))
                    .collect();
                // An unknown part may be a function or a primitive, which `Object` would turn away.
                let is_open = each.iter().any(|types| types.contains(RuntimeType::Unknown));
                return match each.into_iter().min_by_key(vagueness) {
                    Some(types) if is_open && types.contains(RuntimeType::Object) => {
                        types.union(RuntimeType::Unknown.into())
                    }
                    found => found.unwrap_or(RuntimeType::Object.into()),
                };
            }
            Ty::Opaque(opaque) => {
                let bound = if bounds < MAX_BOUNDS { self.bound_of(opaque) } else { None };
                let types =
                    self.runtime_types(bound.unwrap_or(Ty::Unknown), bounds + 1, gaps, site);
                if types.contains(RuntimeType::Unknown) {
                    gaps.push(opaque);
                }
                return types;
            }
            Ty::Any | Ty::Unknown | Ty::Variable(_) => RuntimeType::Unknown,
            Ty::Null => RuntimeType::Null,
            _ => match self.shape(ty, site) {
                shape if shape.is_callable() => RuntimeType::Function,
                shape => shape.class.map_or(RuntimeType::Object, Class::runtime_type),
            },
        };
        only.into()
    }
}
