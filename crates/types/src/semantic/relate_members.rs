//! Whether a type has the properties and signatures that an object type asks for.

use super::library::Class;
use super::ternary::Ternary;
use super::ty::{Arity, Lazy, ObjectOrigin, ObjectShape, PropertyName, Signature, Ty};
use super::{ErrorSite, TypeEvaluator};

impl<'q> TypeEvaluator<'q> {
    /// A type whose properties are all optional is only matched by one that has some of them, or
    /// has nothing at all.
    pub(super) fn shares_a_member(
        &mut self,
        source: Ty<'q>,
        wanted: &ObjectShape<'q>,
        site: ErrorSite<'q>,
    ) -> Ternary {
        let is_weak = !wanted.is_callable()
            && wanted.indexes.is_empty()
            && wanted.properties.values().all(|it| it.optional);
        if !is_weak || wanted.properties.is_empty() {
            return Ternary::Yes;
        }
        let found = self.shape(source, site);
        let is_bare = found.properties.is_empty() && found.class.is_none() && !found.is_callable();
        let shares = wanted
            .properties
            .keys()
            .any(|key| found.properties.contains_key(key) || inherits(&found, *key));
        Ternary::from(is_bare || shares)
            .or(|| found.gap.or(wanted.gap).map_or(Ternary::No, Ternary::Unknown))
    }

    pub(super) fn has_members(
        &mut self,
        source: Ty<'q>,
        wanted: &ObjectShape<'q>,
        site: ErrorSite<'q>,
    ) -> Ternary {
        let found = self.shape(source, site);
        if !wanted.brands.iter().all(|brand| found.brands.contains(brand)) {
            return found.gap.map_or(Ternary::No, Ternary::Unknown);
        }
        let properties =
            Ternary::all(&wanted.properties, |(key, wanted)| match found.properties.get(key) {
                Some(found) if found.optional && !wanted.optional => Ternary::No,
                Some(found) => {
                    let (found, wanted) =
                        (self.force(found.value), self.read(wanted.value, wanted.optional));
                    self.relate(found, wanted, site)
                }
                None if inherits(&found, *key) => Ternary::Unknown(self.needs_checker(site)),
                None => found.gap.map_or(wanted.optional.into(), Ternary::Unknown),
            });
        let signatures = [(&found.calls, &wanted.calls), (&found.constructs, &wanted.constructs)];
        properties
            .and(|| {
                Ternary::all(&wanted.indexes, |&(key, value)| {
                    self.has_index(source, &found, key, value, site)
                })
            })
            .and(|| {
                Ternary::all(signatures, |(offered, wanted)| {
                    Ternary::all(wanted, |&wanted| {
                        let answer = Ternary::any(offered, |&offered| {
                            self.relate_signatures(offered, wanted, site)
                        });
                        answer.or(|| found.gap.map_or(Ternary::No, Ternary::Unknown))
                    })
                })
            })
            .and(|| {
                wanted.class.map_or(Ternary::Yes, |class| self.is_instance(source, class, site))
            })
            .and(|| wanted.gap.map_or(Ternary::Yes, Ternary::Unknown))
    }

    fn has_index(
        &mut self,
        source: Ty<'q>,
        found: &ObjectShape<'q>,
        key: Ty<'q>,
        value: Lazy,
        site: ErrorSite<'q>,
    ) -> Ternary {
        let wanted = self.force(value);
        if wanted == Ty::Any && key == Ty::STRING && source.primitive().is_none() {
            return Ternary::Yes;
        }
        if let Some(own) = self.index_signature(found, key, site) {
            let own = self.force(own);
            return self.relate(own, wanted, site);
        }
        // Only a type that cannot be added to is known to have no other properties.
        let is_closed = |ty: &Ty<'q>| match ty {
            Ty::Object(id) => matches!(self.objects[id.0].0, ObjectOrigin::Anonymous),
            _ => false,
        };
        let parts = if let Ty::Intersection(parts) = source {
            parts
        } else {
            std::slice::from_ref(&source)
        };
        if !parts.iter().all(is_closed) || found.is_callable() {
            return found.gap.map_or(Ternary::No, Ternary::Unknown);
        }
        let properties = Ternary::all(found.named_keys(), |(name, property)| {
            if key != Ty::STRING && self.relate(name, key, site) == Ternary::No {
                return Ternary::Yes;
            }
            let value = self.force(property.value);
            self.relate(value, wanted, site)
        });
        properties.and(|| found.gap.map_or(Ternary::Yes, Ternary::Unknown))
    }

    fn relate_signatures(
        &mut self,
        source: Signature<'q>,
        target: Signature<'q>,
        site: ErrorSite<'q>,
    ) -> Ternary {
        let is_generic = |it: Signature<'q>| {
            it.syntax.is_some_and(|(syntax, _)| syntax.type_parameters.is_some())
        };
        // Libraries test two types for identity by comparing generic functions that mention them.
        if is_generic(target) {
            return Ternary::Unknown(self.needs_checker(site));
        }
        let (Ty::List(taken), Ty::List(given)) =
            (self.force(source.parameters), self.force(target.parameters))
        else {
            return Ternary::Unknown(self.needs_checker(site));
        };
        if given.rest().is_none() && taken.required() > given.elements.len() {
            return Ternary::No;
        }
        let len = taken.elements.len().max(given.elements.len());
        let parameters = Ternary::all(0..len, |index| {
            let (Some(given), Some(taken)) =
                (given.element_for(index, len), taken.element_for(index, len))
            else {
                return Ternary::Yes;
            };
            if (given.arity == Arity::Spread) != (taken.arity == Arity::Spread)
                && !matches!(self.force(given.value), Ty::Any | Ty::Never)
            {
                return Ternary::Unknown(self.needs_checker(site));
            }
            let (given, taken) =
                (self.force(given.value), self.read(taken.value, taken.arity == Arity::Optional));
            let is_method = target.syntax.is_some_and(|(syntax, _)| syntax.is_method);
            Ternary::from(given == Ty::Any)
                .or(|| self.relate(given, taken, site))
                .or(|| Ternary::from(is_method).and(|| self.relate(taken, given, site)))
        });
        let answer = parameters.and(|| match self.force(target.result) {
            Ty::Void | Ty::Any | Ty::Unknown => Ternary::Yes,
            wanted => {
                let found = self.force(source.result);
                self.relate(found, wanted, site)
            }
        });
        // Other type arguments than the constraints might fit.
        if answer == Ternary::No && is_generic(source) {
            Ternary::Unknown(self.needs_checker(site))
        } else {
            answer
        }
    }
}

/// Whether a key may be among the members that a shape has from JavaScript itself.
fn inherits(shape: &ObjectShape<'_>, key: PropertyName<'_>) -> bool {
    let class =
        shape.class.unwrap_or(if shape.is_callable() { Class::Function } else { Class::Object });
    match key {
        PropertyName::Name(name) => class.has_member(name),
        PropertyName::Symbol(text) => class != Class::Object && text.starts_with("Symbol."),
    }
}
