//! The members of any type, and the two operators that read them: `keyof T` and `T[K]`.

use std::rc::Rc;

use vivace_syntax::catalogue::types as catalogue;

use super::library::Class;
use super::ternary::Ternary;
use super::ty::{
    Arity, Lazy, List, ObjectOrigin, ObjectShape, OpaqueId, Primitive, PropertyName, PropertyType,
    Signature, Ty,
};
use super::{ErrorSite, TypeEvaluator};
use crate::OrderedMap;
use crate::query::cost_of_copying;

impl<'q> ObjectShape<'q> {
    pub fn leave_open(&mut self, gap: OpaqueId) {
        self.gap.get_or_insert(gap);
    }

    /// The type of each key. Symbols count: one of them is what makes `Readonly<Ref>` still a
    /// `Ref`.
    pub fn keys(&self) -> impl Iterator<Item = (Ty<'q>, PropertyType)> {
        self.properties.iter().map(|(key, &property)| {
            let kind = match key {
                PropertyName::Name(_) if property.is_numeric => Primitive::Number,
                PropertyName::Name(_) => Primitive::String,
                PropertyName::Symbol(_) => Primitive::Symbol,
            };
            (Ty::Literal(kind, key.text(), None), property)
        })
    }

    pub fn named_keys(&self) -> impl Iterator<Item = (Ty<'q>, PropertyType)> {
        self.keys().filter(|(key, _)| key.primitive() != Some(Primitive::Symbol))
    }
}

/// The properties of several types, grouped by key.
pub fn by_key<'q>(
    shapes: &[Rc<ObjectShape<'q>>],
) -> OrderedMap<PropertyName<'q>, Vec<PropertyType>> {
    let mut groups = OrderedMap::<_, Vec<_>>::default();
    for (&key, &property) in shapes.iter().flat_map(|shape| &shape.properties) {
        groups.entry(key).or_default().push(property);
    }
    groups
}

impl<'q> TypeEvaluator<'q> {
    pub(super) fn shape(&mut self, ty: Ty<'q>, site: ErrorSite<'q>) -> Rc<ObjectShape<'q>> {
        let of_class = |class| ObjectShape { class: Some(class), ..ObjectShape::default() };
        Rc::new(match ty {
            Ty::Object(id) => return self.object_shape(id),
            Ty::Intersection(parts) | Ty::Union(parts) => {
                // As an object of its own, it is put together only once.
                let whole = self.instance(0, &[ty], site, |evaluator, _| {
                    evaluator.object(ObjectOrigin::Anonymous, site, move |evaluator| {
                        let shapes: Vec<_> =
                            parts.iter().map(|&part| evaluator.shape(part, site)).collect();
                        match ty {
                            Ty::Union(_) => evaluator.common_members(&shapes, site),
                            _ => evaluator.all_members(&shapes, site),
                        }
                    })
                });
                return self.shape(whole, site);
            }
            Ty::List(list) => self.list_shape(list, site),
            Ty::Instance(class, _) => of_class(class),
            Ty::Primitive(_) | Ty::Literal(..) | Ty::Pattern(..) => {
                let mut shape = ObjectShape {
                    class: ty.primitive().map(Class::Wrapper),
                    ..ObjectShape::default()
                };
                if ty.primitive() == Some(Primitive::String) {
                    shape.properties.insert(
                        PropertyName::Name("length"),
                        PropertyType::required(self.ready(Ty::NUMBER)),
                    );
                }
                shape
            }
            Ty::Any => ObjectShape {
                indexes: vec![(Ty::STRING, self.ready(Ty::Any))],
                ..ObjectShape::default()
            },
            Ty::Opaque(gap) => ObjectShape::unknown(gap),
            Ty::Variable(_) => ObjectShape::unknown(self.needs_checker(site)),
            Ty::Unknown | Ty::Never | Ty::Void | Ty::Undefined | Ty::Null | Ty::NonPrimitive => {
                ObjectShape::default()
            }
        })
    }

    fn list_shape(&mut self, list: List<'q>, site: ErrorSite<'q>) -> ObjectShape<'q> {
        let mut shape = ObjectShape { class: Some(Class::Array), ..ObjectShape::default() };
        for (index, element) in
            list.elements[..list.rest().unwrap_or(list.elements.len())].iter().enumerate()
        {
            let property = PropertyType {
                optional: element.arity == Arity::Optional,
                ..PropertyType::required(element.value)
            };
            shape.properties.insert(
                PropertyName::Name(self.query.arena.alloc_str(&index.to_string())),
                property,
            );
        }
        let lengths =
            (list.required()..=list.elements.len()).map(|length| self.number(length as f64));
        let length = if list.rest().is_some() { Ty::NUMBER } else { self.union(lengths) };
        shape
            .properties
            .insert(PropertyName::Name("length"), PropertyType::required(self.ready(length)));
        shape.indexes.push((
            Ty::NUMBER,
            self.later(site, move |evaluator| evaluator.any_element(list, site)),
        ));
        shape
    }

    fn any_element(&mut self, list: List<'q>, site: ErrorSite<'q>) -> Ty<'q> {
        let values =
            list.elements.iter().map(|element| match (element.arity, self.force(element.value)) {
                (Arity::Spread, list) => self.index(list, Ty::NUMBER, site),
                (arity, _) => self.read(element.value, arity == Arity::Optional),
            });
        let values: Vec<_> = values.collect();
        self.union(values)
    }

    pub(super) fn add_unnamed_members(
        &mut self,
        shape: &mut ObjectShape<'q>,
        other: &ObjectShape<'q>,
        site: ErrorSite<'q>,
    ) {
        // Unlike properties, these pile up when a type is reached along several paths.
        if self
            .spend(
                other.indexes.len()
                    + other.calls.len()
                    + other.constructs.len()
                    + other.brands.len(),
                site,
            )
            .is_ok()
        {
            shape.indexes.extend(&other.indexes);
            shape.calls.extend(&other.calls);
            shape.constructs.extend(&other.constructs);
            shape.brands.extend(&other.brands);
        }
        shape.class = shape.class.or(other.class);
        shape.gap = shape.gap.or(other.gap);
    }

    fn all_members(
        &mut self,
        shapes: &[Rc<ObjectShape<'q>>],
        site: ErrorSite<'q>,
    ) -> ObjectShape<'q> {
        let mut whole = ObjectShape::default();
        for (key, group) in by_key(shapes) {
            let mut property =
                PropertyType { optional: group.iter().all(|it| it.optional), ..group[0] };
            if group.len() > 1 {
                property.value = self.later(site, move |evaluator| {
                    let values: Vec<_> =
                        group.iter().map(|it| evaluator.read(it.value, it.optional)).collect();
                    evaluator.intersection(&values, site)
                });
            }
            whole.properties.insert(key, property);
        }
        shapes.iter().for_each(|shape| self.add_unnamed_members(&mut whole, shape, site));
        self.mix_constructors(&mut whole.constructs, site);
        whole
    }

    /// A constructor that takes `...args: any[]` adds what it makes to what the others make. A
    /// component with slots is declared that way.
    fn mix_constructors(&mut self, constructs: &mut Vec<Signature<'q>>, site: ErrorSite<'q>) {
        if constructs.len() < 2 {
            return;
        }
        let (mixins, others): (Vec<Signature<'q>>, Vec<_>) = constructs.iter().partition(|it| {
            let Ty::List(List { elements: &[only], .. }) = self.force(it.parameters) else {
                return false;
            };
            only.arity == Arity::Repeated && self.force(only.value) == Ty::Any
        });
        let Some(&first) = mixins.first() else { return };
        let mixed = self.later(site, move |evaluator| {
            let results: Vec<_> = mixins.iter().map(|it| evaluator.force(it.result)).collect();
            evaluator.intersection(&results, site)
        });
        *constructs = others;
        for signature in constructs.iter_mut() {
            let own = signature.result;
            signature.result = self.later(site, move |evaluator| {
                let results = [evaluator.force(mixed), evaluator.force(own)];
                evaluator.intersection(&results, site)
            });
        }
        if constructs.is_empty() {
            constructs.push(Signature { result: mixed, ..first });
        }
    }

    fn common_members(
        &mut self,
        shapes: &[Rc<ObjectShape<'q>>],
        site: ErrorSite<'q>,
    ) -> ObjectShape<'q> {
        let mut whole = ObjectShape {
            gap: shapes.iter().find_map(|shape| shape.gap),
            ..ObjectShape::default()
        };
        if shapes.iter().any(|shape| shape.class.is_some() || !shape.indexes.is_empty()) {
            whole.leave_open(self.needs_checker(site));
        }
        for (key, group) in
            by_key(shapes).into_iter().filter(|(_, group)| group.len() == shapes.len())
        {
            whole.properties.insert(key, self.either(group, site));
        }
        whole
    }

    /// A property that may be any of `group`.
    pub(super) fn either(&mut self, group: Vec<PropertyType>, site: ErrorSite<'q>) -> PropertyType {
        let first = PropertyType { optional: group.iter().any(|it| it.optional), ..group[0] };
        let value = self.later(site, move |evaluator| {
            let values: Vec<_> = group.iter().map(|it| evaluator.force(it.value)).collect();
            evaluator.union(values)
        });
        PropertyType { value, ..first }
    }

    /// Why the keys of a shape cannot all be listed.
    pub(super) fn unlisted(
        &mut self,
        shape: &ObjectShape<'q>,
        site: ErrorSite<'q>,
    ) -> Option<OpaqueId> {
        shape.gap.or_else(|| shape.class.map(|_| self.needs_checker(site)))
    }

    pub(super) fn key_of(&mut self, ty: Ty<'q>, site: ErrorSite<'q>) -> Ty<'q> {
        if let Ty::Any | Ty::Never = ty {
            return Ty::PROPERTY_KEY;
        }
        let shape = self.shape(ty, site);
        if let Some(gap) = self.unlisted(&shape, site) {
            let bound = self.ready(Ty::PROPERTY_KEY);
            return self.derived(gap, Some(bound));
        }
        let has_string_index = shape.indexes.iter().any(|&(key, _)| key == Ty::STRING);
        let indexes = shape
            .indexes
            .iter()
            .map(|&(key, _)| key)
            .chain((has_string_index && !shape.is_mapped).then_some(Ty::NUMBER));
        self.union(shape.keys().map(|(key, _)| key).chain(indexes))
    }

    pub(super) fn index(&mut self, object: Ty<'q>, keys: Ty<'q>, site: ErrorSite<'q>) -> Ty<'q> {
        if let Err(refusal) = self
            .spend(cost_of_copying(object.alternatives().len() * keys.alternatives().len()), site)
        {
            return Ty::Opaque(refusal);
        }
        self.distribute(object, |evaluator, object| {
            evaluator.distribute(keys, |evaluator, key| evaluator.index_one(object, key, site))
        })
    }

    fn index_one(&mut self, object: Ty<'q>, key: Ty<'q>, site: ErrorSite<'q>) -> Ty<'q> {
        match (object, key) {
            (Ty::Any, _) => return Ty::Any,
            (Ty::Opaque(cause), _) | (_, Ty::Opaque(cause)) => {
                let bound = self.opaques[cause.0].bound.map(|bound| {
                    self.later(site, move |evaluator| match (object, evaluator.force(bound)) {
                        (Ty::Opaque(_), object) => evaluator.index(object, key, site),
                        (_, key) => evaluator.index(object, key, site),
                    })
                });
                return self.derived(cause, bound);
            }
            _ => {}
        }
        let shape = self.shape(object, site);
        if let Some(key) = PropertyName::of(key) {
            if let Some(property) = shape.properties.get(&key) {
                return self.read(property.value, property.optional);
            }
            if let Some(gap) = shape.gap {
                return self.derived(gap, None);
            }
            // A position past the fixed elements of a tuple cannot hold one of them.
            if let Ty::List(list) = object
                && let (Some(rest), Ok(_)) = (list.rest(), key.text().parse::<usize>())
            {
                return self.any_element(List { elements: &list.elements[rest..], ..list }, site);
            }
        }
        match (self.index_signature(&shape, key, site), key) {
            (Some(value), _) => self.force(value),
            (None, Ty::Literal(_, name, _)) if shape.class.is_none() => self.opaque(
                site.script.locate(catalogue::missing_property(site.span, site.quote(), name)),
            ),
            _ => Ty::Opaque(self.needs_checker(site)),
        }
    }

    /// The value of the index signature that covers a key. The one for all strings is the last
    /// resort.
    pub(super) fn index_signature(
        &mut self,
        shape: &ObjectShape<'q>,
        key: Ty<'q>,
        site: ErrorSite<'q>,
    ) -> Option<Lazy> {
        let narrow = shape
            .indexes
            .iter()
            .find(|it| it.0 != Ty::STRING && self.relate(key, it.0, site) == Ternary::Yes);
        let wide = || {
            shape
                .indexes
                .iter()
                .find(|it| it.0 == Ty::STRING && key.primitive() != Some(Primitive::Symbol))
        };
        narrow.or_else(wide).map(|&(_, value)| value)
    }
}
