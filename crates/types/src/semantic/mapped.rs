//! `{ [Key in Keys as Name]?: Value }`

use std::rc::Rc;

use oxc_ast::ast::{TSMappedType, TSMappedTypeModifierOperator, TSType, TSTypeOperatorOperator};
use oxc_span::GetSpan;
use vivace_syntax::catalogue::types as catalogue;

use super::ty::{
    Arity, Lazy, List, ObjectOrigin, ObjectShape, Primitive, PropertyName, PropertyType,
    TupleElement, Ty,
};
use super::{Env, TypeEvaluator};
use crate::OrderedMap;
use crate::spelling::{bare_reference, unparenthesized};

/// The `T` of `keyof T`.
fn key_operand<'q>(ty: &'q TSType<'q>) -> Option<&'q TSType<'q>> {
    match unparenthesized(ty) {
        TSType::TSTypeOperatorType(it) if it.operator == TSTypeOperatorOperator::Keyof => {
            Some(&it.type_annotation)
        }
        _ => None,
    }
}

fn is_optional(mapped: &TSMappedType<'_>, was_optional: bool) -> bool {
    mapped.optional.map_or(was_optional, |modifier| modifier != TSMappedTypeModifierOperator::Minus)
}

impl<'q> TypeEvaluator<'q> {
    pub(super) fn mapped(&mut self, mapped: &'q TSMappedType<'q>, env: Env<'q>) -> Ty<'q> {
        let parameter = key_operand(&mapped.constraint).and_then(bare_reference);
        let Some((name, (subject, _))) =
            parameter.and_then(|name| Some((name, env.type_parameter(name)?)))
        else {
            return self.mapped_object(mapped, env);
        };
        // Over the keys of a type parameter, it maps each member of a union, keeps primitives, and
        // maps lists to lists.
        self.distribute(subject, |evaluator, member| {
            let env = evaluator.bind_type(env, name, member);
            match member {
                _ if member.primitive().is_some() || member.is_nullish() => member,
                Ty::List(list) if mapped.name_type.is_none() => {
                    evaluator.mapped_list(mapped, list, env)
                }
                Ty::Opaque(cause) => {
                    let bound = evaluator.opaques[cause.0].bound.map(|bound| {
                        evaluator.later(env.site(mapped.span), move |evaluator| {
                            let bound = evaluator.force(bound);
                            evaluator.mapped(mapped, evaluator.bind_type(env, name, bound))
                        })
                    });
                    evaluator.derived(cause, bound)
                }
                _ => evaluator.mapped_object(mapped, env),
            }
        })
    }

    fn mapped_list(
        &mut self,
        mapped: &'q TSMappedType<'q>,
        list: List<'q>,
        env: Env<'q>,
    ) -> Ty<'q> {
        let mut elements = Vec::new();
        for (index, element) in list.elements.iter().enumerate() {
            let position = Ty::text(self.query.arena.alloc_str(&index.to_string()));
            let (key, arity) = match element.arity {
                Arity::Repeated | Arity::Spread => (Ty::NUMBER, Arity::Repeated),
                old if is_optional(mapped, old == Arity::Optional) => (position, Arity::Optional),
                _ => (position, Arity::Required),
            };
            elements.push(TupleElement { value: self.mapped_value(mapped, key, env), arity });
        }
        let is_readonly = mapped
            .readonly
            .map_or(list.is_readonly, |it| it != TSMappedTypeModifierOperator::Minus);
        Ty::List(List { elements: self.slice(&elements), is_readonly })
    }

    fn mapped_value(&mut self, mapped: &'q TSMappedType<'q>, key: Ty<'q>, env: Env<'q>) -> Lazy {
        let env = self.bind_type(env, mapped.key.name.as_str(), key);
        self.later(env.site(mapped.span), move |evaluator| {
            let value =
                mapped.type_annotation.as_ref().map_or(Ty::Any, |ty| evaluator.evaluate(ty, env));
            let is_required = mapped.optional == Some(TSMappedTypeModifierOperator::Minus);
            evaluator.union(
                value
                    .alternatives()
                    .iter()
                    .copied()
                    .filter(|&ty| !is_required || ty != Ty::Undefined),
            )
        })
    }

    fn mapped_object(&mut self, mapped: &'q TSMappedType<'q>, env: Env<'q>) -> Ty<'q> {
        self.object(ObjectOrigin::Anonymous, env.site(mapped.span), move |evaluator| {
            evaluator.mapped_shape(mapped, env)
        })
    }

    fn mapped_shape(&mut self, mapped: &'q TSMappedType<'q>, env: Env<'q>) -> ObjectShape<'q> {
        let site = env.site(mapped.span);
        let mut shape = ObjectShape { is_mapped: true, ..ObjectShape::default() };
        let mut groups = OrderedMap::<_, Vec<_>>::default();
        for (key, original) in self.mapped_keys(mapped, env, &mut shape) {
            if let Err(refusal) = self.spend(1, site) {
                return ObjectShape::unknown(refusal);
            }
            let inner = self.bind_type(env, mapped.key.name.as_str(), key);
            let names = mapped.name_type.as_ref().map_or(key, |name| self.evaluate(name, inner));
            let value = self.mapped_value(mapped, key, env);
            for &name in names.alternatives() {
                match name {
                    _ if let Some(key) = PropertyName::of(name) => {
                        groups.entry(key).or_default().push(PropertyType {
                            value,
                            optional: is_optional(mapped, original.is_some_and(|it| it.optional)),
                            is_numeric: name.primitive() == Some(Primitive::Number),
                            span: original.and_then(|it| it.span),
                        })
                    }
                    Ty::Primitive(_) | Ty::Pattern(..) => shape.indexes.push((name, value)),
                    Ty::Any => shape.indexes.push((Ty::STRING, value)),
                    // Keys that are filtered by indexing pick it up from optional properties.
                    Ty::Undefined => {}
                    _ => shape.leave_open(self.reason_for(name, site)),
                }
            }
        }
        for (key, group) in groups {
            shape
                .properties
                .insert(key, if let [only] = group[..] { only } else { self.either(group, site) });
        }
        shape
    }

    /// Each key, with the property whose modifiers it inherits.
    fn mapped_keys(
        &mut self,
        mapped: &'q TSMappedType<'q>,
        env: Env<'q>,
        shape: &mut ObjectShape<'q>,
    ) -> Vec<(Ty<'q>, Option<PropertyType>)> {
        let site = env.site(mapped.span);
        if let Some(operand) = key_operand(&mapped.constraint) {
            let subject = self.evaluate(operand, env);
            let original = self.shape(subject, site);
            shape.gap = self.unlisted(&original, site);
            let named = original.keys().map(|(key, property)| (key, Some(property)));
            return named.chain(original.indexes.iter().map(|&(key, _)| (key, None))).collect();
        }

        // As in `Pick`: the keys are a parameter that is declared to be among the keys of another
        // type.
        let declared =
            bare_reference(&mapped.constraint).and_then(|name| env.type_parameter(name)?.1);
        let original = declared.and_then(key_operand).map(|operand| self.picked_from(operand, env));
        let keys = self.evaluate(&mapped.constraint, env);
        let with_original = |&key: &Ty<'q>| {
            let (Some(original), Some(name)) = (&original, PropertyName::of(key)) else {
                return (key, None);
            };
            let property = original.properties.get(&name).copied();
            if property.is_none() && original.indexes.is_empty() {
                let gap = self.unlisted(original, site).unwrap_or_else(|| {
                    self.opaque_id(
                        site.script.locate(catalogue::missing_property(
                            site.span,
                            site.quote(),
                            name.text(),
                        )),
                        None,
                    )
                });
                shape.leave_open(gap);
            }
            (key, property)
        };
        keys.alternatives().iter().map(with_original).collect()
    }

    /// Of a component's type parameter, the properties of its constraint can be picked. `any` tells
    /// nothing of them.
    fn picked_from(&mut self, operand: &'q TSType<'q>, env: Env<'q>) -> Rc<ObjectShape<'q>> {
        let subject = match self.evaluate(operand, env) {
            Ty::Opaque(opaque) => self
                .bound_of(opaque)
                .filter(|&bound| bound != Ty::Any)
                .unwrap_or(Ty::Opaque(opaque)),
            known => known,
        };
        self.shape(subject, env.site(operand.span()))
    }
}
