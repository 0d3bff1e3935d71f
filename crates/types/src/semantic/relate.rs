//! Whether one type is assignable to another, under `strict`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::Class;
use super::ternary::Ternary;
use super::ty::{Arity, Lazy, List, ObjectOrigin, ObjectShape, Primitive, PropertyName, Ty};
use super::{ErrorSite, TypeEvaluator};

/// Generic types can grow as they are compared, without ever repeating.
pub const MAX_COMPARISON_DEPTH: u32 = 24;

/// TypeScript tries no more combinations of an object's discriminants.
const MAX_CASES: usize = 25;

#[derive(Default)]
pub struct Relations<'q> {
    /// A pair that is being compared is taken to match, which lets recursive types match. So these
    /// answers only hold within one outermost comparison.
    known: FxHashMap<(Ty<'q>, Ty<'q>), Ternary>,
    depth: u32,
    /// For each union, by address: its plain strings, and its other members.
    strings: FxHashMap<usize, (FxHashSet<&'q str>, &'q [Ty<'q>])>,
}

impl<'q> TypeEvaluator<'q> {
    pub(super) fn relate(
        &mut self,
        source: Ty<'q>,
        target: Ty<'q>,
        site: ErrorSite<'q>,
    ) -> Ternary {
        match (source, target) {
            (Ty::Never, _) | (_, Ty::Any | Ty::Unknown) | (Ty::Undefined, Ty::Void) => {
                return Ternary::Yes;
            }
            (Ty::Any, _) => return (target != Ty::Never).into(),
            // Only numbers pass for members of an enum that they were not taken from.
            (Ty::Literal(kind, value, owner), Ty::Literal(wanted_kind, wanted, wanted_owner)) => {
                let is_member = wanted_owner.is_none()
                    || owner == wanted_owner
                    || (owner, kind) == (None, Primitive::Number);
                return ((kind, value) == (wanted_kind, wanted) && is_member).into();
            }
            (Ty::NUMBER, Ty::Literal(Primitive::Number, _, Some(_))) => return Ternary::Yes,
            (Ty::Literal(Primitive::String, text, None), Ty::Union(members)) => {
                return self.is_among(text, members, site);
            }
            _ if source == target => return Ternary::Yes,
            _ => {}
        }
        if let Some(&known) = self.relations.known.get(&(source, target)) {
            return known;
        }
        if let Err(refusal) = self.spend(1, site) {
            return Ternary::Unknown(refusal);
        }
        if self.relations.depth > MAX_COMPARISON_DEPTH {
            return Ternary::Unknown(self.needs_checker(site));
        }
        self.relations.known.insert((source, target), Ternary::Yes);
        self.relations.depth += 1;
        let answer = self.compare(source, target, site);
        self.relations.depth -= 1;
        self.relations.known.insert((source, target), answer);
        if self.relations.depth == 0 {
            self.relations.known.clear();
        }
        answer
    }

    /// `Omit` asks this once for each key, so it must not go through all the keys each time.
    fn is_among(&mut self, text: &'q str, members: &'q [Ty<'q>], site: ErrorSite<'q>) -> Ternary {
        let arena = self.query.arena;
        let (strings, others) =
            self.relations.strings.entry(members.as_ptr().addr()).or_insert_with(|| {
                let (mut strings, mut others) = (FxHashSet::default(), Vec::new());
                for &member in members {
                    match member {
                        Ty::Literal(Primitive::String, text, None) => drop(strings.insert(text)),
                        Ty::Literal(..) => {}
                        _ => others.push(member),
                    }
                }
                (strings, arena.alloc_slice_copy(&others))
            });
        let (is_listed, others) = (strings.contains(text), *others);
        Ternary::from(is_listed)
            .or(|| Ternary::any(others, |&other| self.relate(Ty::text(text), other, site)))
    }

    fn compare(&mut self, source: Ty<'q>, target: Ty<'q>, site: ErrorSite<'q>) -> Ternary {
        match (source, target) {
            (Ty::Union(members), _) => {
                Ternary::all(members, |&member| self.relate(member, target, site))
            }
            (_, Ty::Intersection(parts)) => Ternary::all(parts, |&part| match part {
                // A part whose properties are all optional need not be matched by itself.
                Ty::Object(id) if let Ty::Object(_) | Ty::Intersection(_) = source => {
                    let wanted = self.object_shape(id);
                    self.has_members(source, &wanted, site)
                }
                _ => self.relate(source, part, site),
            }),
            (_, Ty::Union(members)) if members.contains(&source) => Ternary::Yes,
            (Ty::Opaque(opaque), _) => match self.bound_of(opaque) {
                Some(bound) if self.relate(bound, target, site) == Ternary::Yes => Ternary::Yes,
                Some(bound) if self.rules_out(bound, target) => Ternary::No,
                _ => Ternary::Unknown(opaque),
            },
            // All that `unknown` can be is `{} | null | undefined`.
            (Ty::Unknown, Ty::Union(members)) => {
                let is_empty = |&member: &Ty<'q>| self.is_empty_object(member);
                ([Ty::Null, Ty::Undefined].iter().all(|ty| members.contains(ty))
                    && members.iter().any(is_empty))
                .into()
            }
            (_, Ty::Union(members)) => {
                Ternary::any(members, |&member| self.relate(source, member, site))
                    .or(|| self.relate_by_cases(source, members, site))
            }
            (_, Ty::Opaque(opaque)) => Ternary::Unknown(opaque),
            (Ty::Variable(_), _) | (_, Ty::Variable(_)) => {
                Ternary::Unknown(self.needs_checker(site))
            }
            _ if source.is_nullish() || source == Ty::Unknown => Ternary::No,
            (_, Ty::Object(id)) => {
                let wanted = self.object_shape(id);
                self.shares_a_member(source, &wanted, site)
                    .and(|| self.has_members(source, &wanted, site))
            }
            (Ty::Intersection(parts), _) => {
                Ternary::any(parts, |&part| self.relate(part, target, site))
            }
            (_, Ty::NonPrimitive) => source.primitive().is_none().into(),
            (_, Ty::Primitive(wanted)) => (source.primitive() == Some(wanted)).into(),
            (Ty::Literal(Primitive::String, text, _), Ty::Pattern(texts, holes)) => {
                self.matches(text, texts, holes, site)
            }
            (Ty::Pattern(..), Ty::Pattern(..)) => Ternary::Unknown(self.needs_checker(site)),
            (Ty::List(source), Ty::List(target)) => self.relate_lists(source, target, site),
            (Ty::Instance(class, sources), Ty::Instance(wanted, targets))
                if class.extends(wanted) && !class.is_family() =>
            {
                Ternary::all(sources.iter().zip(targets), |(&source, &target)| {
                    self.relate(source, target, site)
                })
            }
            (_, Ty::Instance(wanted, _)) => self.is_instance(source, wanted, site),
            (_, Ty::List(_)) => self.is_instance(source, Class::Array, site),
            _ => Ternary::No,
        }
    }

    /// `{ kind: 'a' | 'b' }` matches `{ kind: 'a' } | { kind: 'b' }`, since each of its cases
    /// matches one member.
    fn relate_by_cases(
        &mut self,
        source: Ty<'q>,
        members: &'q [Ty<'q>],
        site: ErrorSite<'q>,
    ) -> Ternary {
        let is_object = |ty: &Ty<'q>| matches!(ty, Ty::Object(_) | Ty::Intersection(_));
        if !is_object(&source) || members.iter().filter(|ty| is_object(ty)).count() < 2 {
            return Ternary::No;
        }
        let found = self.shape(source, site);
        let wanted: Vec<_> =
            members.iter().filter(|ty| is_object(ty)).map(|&ty| self.shape(ty, site)).collect();
        let mut cases = vec![ObjectShape::clone(&found)];
        for (key, &property) in &found.properties {
            let tags: FxHashSet<_> = wanted
                .iter()
                .filter_map(|it| Some(self.force(it.properties.get(key)?.value)))
                .collect();
            let is_unit = |ty: &Ty<'q>| matches!(ty, Ty::Literal(..)) || ty.is_nullish();
            if tags.len() < 2 || !tags.iter().any(|tag| tag.alternatives().iter().all(is_unit)) {
                continue;
            }
            let values = self.force(property.value);
            if cases.len() * values.alternatives().len() > MAX_CASES {
                return Ternary::No;
            }
            let values: Vec<_> =
                values.alternatives().iter().map(|&value| self.ready(value)).collect();
            let narrow = |case: &ObjectShape<'q>, value: Lazy| {
                let mut case = case.clone();
                case.properties[key].value = value;
                case
            };
            cases = cases
                .iter()
                .flat_map(|case| values.iter().map(|&value| narrow(case, value)))
                .collect();
        }
        Ternary::from(cases.len() > 1).and(|| {
            Ternary::all(cases, |case| {
                let case = self.object(ObjectOrigin::Anonymous, site, |_| case);
                Ternary::any(members, |&member| self.relate(case, member, site))
            })
        })
    }

    /// `{}`
    pub(super) fn is_empty_object(&mut self, ty: Ty<'q>) -> bool {
        matches!(ty, Ty::Object(id) if self.object_shape(id).is_empty())
    }

    /// Whether `bound` allows only primitives, and `target` plainly none of those.
    fn rules_out(&mut self, bound: Ty<'q>, target: Ty<'q>) -> bool {
        let kinds: Option<FxHashSet<_>> =
            bound.alternatives().iter().map(|ty| ty.primitive()).collect();
        kinds.is_some_and(|kinds| {
            target.alternatives().iter().all(|&wanted| match wanted {
                Ty::Object(id) => self.object_shape(id).is_callable(),
                Ty::List(_) | Ty::NonPrimitive | Ty::Instance(Class::Function, _) => true,
                _ => {
                    wanted.is_nullish()
                        || wanted.primitive().is_some_and(|kind| !kinds.contains(&kind))
                }
            })
        })
    }

    pub(super) fn is_instance(
        &mut self,
        source: Ty<'q>,
        class: Class,
        site: ErrorSite<'q>,
    ) -> Ternary {
        let shape = self.shape(source, site);
        let is_certain = match class {
            Class::Object => true,
            Class::Function => shape.is_callable(),
            _ => source.primitive().map(Class::Wrapper) == Some(class),
        };
        let is_possible = shape.class.is_some_and(|own| own.extends(class))
            || shape.properties.contains_key(&PropertyName::Name(class.hallmark()));
        match (is_certain, shape.gap) {
            (true, _) => Ternary::Yes,
            (false, Some(gap)) => Ternary::Unknown(gap),
            (false, None) if is_possible => Ternary::Unknown(self.needs_checker(site)),
            (false, None) => Ternary::No,
        }
    }

    fn relate_lists(&mut self, source: List<'q>, target: List<'q>, site: ErrorSite<'q>) -> Ternary {
        if let Some(spread) =
            source.elements.iter().chain(target.elements).find(|it| it.arity == Arity::Spread)
        {
            let spread = self.force(spread.value);
            return Ternary::Unknown(self.reason_for(spread, site));
        }
        let len = source.elements.len();
        let fits =
            target.rest().is_some() || (source.rest().is_none() && len <= target.elements.len());
        if !fits
            || source.required() < target.required()
            || (source.is_readonly && !target.is_readonly)
        {
            return Ternary::No;
        }
        Ternary::all(source.elements.iter().enumerate(), |(index, element)| {
            let Some(wanted) = target.element_for(index, len) else { return Ternary::No };
            let found = self.read(element.value, element.arity == Arity::Optional);
            let wanted = self.read(wanted.value, wanted.arity == Arity::Optional);
            self.relate(found, wanted, site)
        })
    }
}
