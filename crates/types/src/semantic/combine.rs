//! Unions, intersections and lists, each in one normal form.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::ternary::Ternary;
use super::ty::{Arity, Lazy, List, TupleElement, Ty};
use super::{ErrorSite, TypeEvaluator};
use crate::query::cost_of_copying;

impl<'q> TypeEvaluator<'q> {
    pub(super) fn union(&self, types: impl IntoIterator<Item = Ty<'q>>) -> Ty<'q> {
        let mut members = IndexSet::<Ty<'q>, FxBuildHasher>::default();
        for ty in types {
            members.extend(ty.alternatives());
        }
        if let Some(top) = [Ty::Any, Ty::Unknown].into_iter().find(|top| members.contains(top)) {
            return top;
        }
        let is_covered = |ty: Ty<'q>| {
            ty.primitive()
                .map(Ty::Primitive)
                .is_some_and(|wide| wide != ty && members.contains(&wide))
        };
        let members: Vec<_> = members.iter().copied().filter(|&ty| !is_covered(ty)).collect();
        match members[..] {
            [] => Ty::Never,
            [only] => only,
            _ => Ty::Union(self.slice(&members)),
        }
    }

    /// Applies `map` to each member of a union.
    pub(super) fn distribute(
        &mut self,
        ty: Ty<'q>,
        mut map: impl FnMut(&mut Self, Ty<'q>) -> Ty<'q>,
    ) -> Ty<'q> {
        let members: Vec<_> = ty.alternatives().iter().map(|&member| map(self, member)).collect();
        self.union(members)
    }

    /// What reading a member yields.
    pub(super) fn read(&mut self, value: Lazy, optional: bool) -> Ty<'q> {
        let value = self.force(value);
        if optional { self.union([value, Ty::Undefined]) } else { value }
    }

    pub(super) fn intersection(&mut self, types: &[Ty<'q>], site: ErrorSite<'q>) -> Ty<'q> {
        let mut products = vec![Vec::new()];
        for ty in types.iter().filter(|&&ty| ty != Ty::Unknown) {
            let alternatives = ty.alternatives();
            if let [only] = *alternatives {
                products.retain_mut(|parts| self.narrow(parts, only, site));
                continue;
            }
            let mut next = Vec::new();
            for parts in &products {
                if let Err(refusal) =
                    self.spend((1 + cost_of_copying(alternatives.len())) * (1 + parts.len()), site)
                {
                    return Ty::Opaque(refusal);
                }
                for &alternative in alternatives {
                    let mut parts = parts.clone();
                    if self.narrow(&mut parts, alternative, site) {
                        next.push(parts);
                    }
                }
            }
            products = next;
        }
        self.union(products.iter().map(|parts| match parts[..] {
            [] => Ty::Unknown,
            [only] => only,
            _ if parts.contains(&Ty::Any) => Ty::Any,
            _ => Ty::Intersection(self.slice(parts)),
        }))
    }

    /// Adds a part to an intersection. False if no value is left.
    fn narrow(&mut self, parts: &mut Vec<Ty<'q>>, new: Ty<'q>, site: ErrorSite<'q>) -> bool {
        if let Ty::Intersection(members) = new {
            return members.iter().all(|&member| self.narrow(parts, member, site));
        }
        // A primitive or nullish part is kept first, and there is only one.
        let is_simple = |ty: Ty<'q>| ty.primitive().is_some() || ty.is_nullish();
        let is_object = |ty: Ty<'q>| {
            matches!(ty, Ty::Object(_) | Ty::List(_) | Ty::Instance(..) | Ty::NonPrimitive)
        };
        match parts.first().copied() {
            Some(old) if is_simple(old) && is_simple(new) => {
                if self.relate(new, old, site) == Ternary::Yes {
                    parts[0] = new;
                } else if self.relate(old, new, site) != Ternary::Yes {
                    return matches!((old, new), (Ty::Pattern(..), Ty::Pattern(..)));
                }
                return true;
            }
            _ if is_simple(new) => parts.insert(0, new),
            Some(old) if old == new => return true,
            _ => parts.push(new),
        }
        match parts[0] {
            first if first.is_nullish() => !parts.iter().any(|&part| is_object(part)),
            first if is_simple(first) => {
                // `string & {}` is a string.
                parts.retain(
                    |&part| !matches!(part, Ty::Object(id) if self.object_shape(id).is_empty()),
                );
                !parts.contains(&Ty::NonPrimitive)
            }
            _ => true,
        }
    }

    pub(super) fn array(&self, value: Lazy, is_readonly: bool) -> Ty<'q> {
        Ty::List(List {
            elements: self.slice(&[TupleElement { value, arity: Arity::Repeated }]),
            is_readonly,
        })
    }

    /// Splices in the lists that are spread.
    pub(super) fn list(&mut self, elements: Vec<TupleElement>, site: ErrorSite<'q>) -> Ty<'q> {
        let mut flat = Vec::with_capacity(elements.len());
        for element in elements {
            match (element.arity == Arity::Spread).then(|| self.force(element.value)) {
                Some(Ty::List(list)) => {
                    if let Err(refusal) = self.spend(cost_of_copying(list.elements.len()), site) {
                        return Ty::Opaque(refusal);
                    }
                    flat.extend(list.elements);
                }
                Some(Ty::Any | Ty::Never) => {
                    flat.push(TupleElement { arity: Arity::Repeated, ..element })
                }
                _ => flat.push(element),
            }
        }
        Ty::List(List { elements: self.slice(&flat), is_readonly: false })
    }
}
