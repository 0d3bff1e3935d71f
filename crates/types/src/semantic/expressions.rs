//! The types of the expressions that need no flow analysis.

use oxc_ast::ast::{
    ArrayExpression, ArrayExpressionElement, BinaryOperator, Expression, ObjectExpression,
    ObjectPropertyKind, PropertyKind, TSType, UnaryOperator,
};
use oxc_span::GetSpan;

use super::library::Class;
use super::names::Entity;
use super::ty::{
    Arity, Lazy, List, ObjectOrigin, ObjectShape, Primitive, PropertyName, PropertyType,
    SignatureSyntax, TupleElement, Ty,
};
use super::{Env, ErrorSite, TypeEvaluator};
use crate::scope::{Declaration, Meaning};
use crate::spelling::{QualifiedName, key_text};

/// What becomes of the literals in an expression.
#[derive(Clone, Copy)]
pub enum Literals<'q> {
    Widened,
    /// Only at the top, as in a `const` declaration.
    Kept,
    /// Throughout, and arrays are tuples: `as const`.
    Frozen,
    /// Where this type, which the value must fit, has literals of the same kind.
    Like(Ty<'q>),
}

impl<'q> TypeEvaluator<'q> {
    pub(super) fn expression_later(
        &mut self,
        value: &'q Expression<'q>,
        literals: Literals<'q>,
        env: Env<'q>,
    ) -> Lazy {
        self.later(env.site(value.span()), move |evaluator| {
            evaluator.expression(value, literals, env)
        })
    }

    pub(super) fn expression(
        &mut self,
        value: &'q Expression<'q>,
        literals: Literals<'q>,
        env: Env<'q>,
    ) -> Ty<'q> {
        let site = env.site(value.span());
        let ty =
            self.descend(site, |evaluator| evaluator.expression_here(value, literals, env, site));
        ty.and_then(|ty| ty.ok_or_else(|| self.needs_checker(site))).unwrap_or_else(Ty::Opaque)
    }

    fn expression_here(
        &mut self,
        value: &'q Expression<'q>,
        literals: Literals<'q>,
        env: Env<'q>,
        site: ErrorSite<'q>,
    ) -> Option<Ty<'q>> {
        let mut asserted = |inner, ty: &'q TSType<'q>| {
            Some(if ty.is_const_type_reference() {
                self.expression(inner, Literals::Frozen, env)
            } else {
                self.evaluate(ty, env)
            })
        };
        let literal = match value {
            Expression::TSAsExpression(it) => return asserted(&it.expression, &it.type_annotation),
            Expression::TSTypeAssertion(it) => {
                return asserted(&it.expression, &it.type_annotation);
            }
            Expression::StringLiteral(text) => Ty::text(text.value.as_str()),
            Expression::TemplateLiteral(it) => {
                it.single_quasi().map_or(Ty::STRING, |text| Ty::text(text.as_str()))
            }
            Expression::NumericLiteral(number) => self.number(number.value),
            Expression::BigIntLiteral(number) => {
                Ty::Literal(Primitive::BigInt, number.value.as_str(), None)
            }
            Expression::BooleanLiteral(flag) => Ty::flag(flag.value),
            Expression::UnaryExpression(it) => match (it.operator, &it.argument) {
                (UnaryOperator::UnaryNegation, Expression::NumericLiteral(number)) => {
                    self.number(-number.value)
                }
                (UnaryOperator::LogicalNot, _) => Ty::BOOLEAN,
                (UnaryOperator::Void, _) => Ty::Undefined,
                _ => return None,
            },
            Expression::Identifier(name) => {
                let ty = self.value_at(
                    &QualifiedName { first: name.name.as_str(), rest: Vec::new() },
                    env,
                    site,
                );
                if !self.is_plain_constant(name.name.as_str(), env) {
                    return Some(ty);
                }
                ty
            }
            _ => return self.compound(value, literals, env, site),
        };
        Some(match literals {
            Literals::Kept | Literals::Frozen => literal,
            Literals::Widened => literal.widened(),
            Literals::Like(context) => {
                let alternatives = context.alternatives();
                if alternatives.iter().any(|it| {
                    !matches!(it, Ty::Primitive(_)) && it.primitive() == literal.primitive()
                }) {
                    literal
                } else if let Some(&Ty::Opaque(cause)) =
                    alternatives.iter().find(|it| matches!(it, Ty::Opaque(_)))
                {
                    let bound = self.ready(literal.widened());
                    self.derived(cause, Some(bound))
                } else {
                    literal.widened()
                }
            }
        })
    }

    /// Whether a name is declared as `const name = 'literal'`, whose type widens as the literal's
    /// does.
    fn is_plain_constant(&mut self, name: &'q str, env: Env<'q>) -> bool {
        let Ok(Some(Entity::Declared(declared))) = self.lookup(name, Meaning::Value, env.scope_ref)
        else {
            return false;
        };
        env.bound(name).next().is_none()
            && declared.each().any(|(declaration, _)| {
                let Declaration::Variable(_, it) = declaration else { return false };
                it.type_annotation.is_none() && it.init.as_ref().is_some_and(Expression::is_literal)
            })
    }

    fn compound(
        &mut self,
        value: &'q Expression<'q>,
        literals: Literals<'q>,
        env: Env<'q>,
        site: ErrorSite<'q>,
    ) -> Option<Ty<'q>> {
        Some(match value {
            Expression::NullLiteral(_) => Ty::Null,
            Expression::RegExpLiteral(_) => Ty::Instance(Class::RegExp, &[]),
            Expression::ParenthesizedExpression(it) => {
                self.expression(&it.expression, literals, env)
            }
            Expression::TSSatisfiesExpression(it) => {
                let literals = match literals {
                    Literals::Frozen => literals,
                    _ => Literals::Like(self.evaluate(&it.type_annotation, env)),
                };
                self.expression(&it.expression, literals, env)
            }
            Expression::ConditionalExpression(it) => {
                let branches = [&it.consequent, &it.alternate]
                    .map(|branch| self.expression(branch, literals, env));
                self.union(branches)
            }
            Expression::BinaryExpression(it) => {
                let operands = [&it.left, &it.right]
                    .map(|operand| self.expression(operand, Literals::Kept, env).primitive());
                match it.operator {
                    operator
                        if operator.is_equality()
                            || operator.is_compare()
                            || operator.is_relational() =>
                    {
                        Ty::BOOLEAN
                    }
                    BinaryOperator::Addition if operands.contains(&Some(Primitive::String)) => {
                        Ty::STRING
                    }
                    _ if operands == [Some(Primitive::Number); 2] => Ty::NUMBER,
                    _ => return None,
                }
            }
            Expression::StaticMemberExpression(it) if !it.optional => match &it.object {
                // The object may be a namespace, which has no type of its own.
                Expression::Identifier(name) => self.value_at(
                    &QualifiedName {
                        first: name.name.as_str(),
                        rest: vec![it.property.name.as_str()],
                    },
                    env,
                    site,
                ),
                object => {
                    let object = self.expression(object, Literals::Kept, env);
                    self.index(object, Ty::text(it.property.name.as_str()), site)
                }
            },
            Expression::ArrowFunctionExpression(it) => {
                self.function(SignatureSyntax::of_arrow(it), env)
            }
            Expression::FunctionExpression(it) => {
                self.function(SignatureSyntax::of_function(it), env)
            }
            Expression::ObjectExpression(it) => {
                self.object(ObjectOrigin::Anonymous, site, move |evaluator| {
                    evaluator.object_literal(it, literals, env)
                })
            }
            Expression::ArrayExpression(it) => self.array_literal(it, literals, env),
            Expression::CallExpression(it) if it.callee.is_specific_id("Symbol") => Ty::SYMBOL,
            Expression::CallExpression(it) => self.call(it, env, site)?,
            Expression::NewExpression(it) => {
                let class = self.expression(&it.callee, Literals::Kept, env);
                let [only] = self.shape(class, site).constructs[..] else { return None };
                self.force(only.result)
            }
            _ => return None,
        })
    }

    /// How the literals in the member at `key` are treated.
    pub(super) fn literals_at(
        &mut self,
        literals: Literals<'q>,
        key: Ty<'q>,
        site: ErrorSite<'q>,
    ) -> Literals<'q> {
        let Literals::Like(context) = literals else {
            return if matches!(literals, Literals::Frozen) { literals } else { Literals::Widened };
        };
        Literals::Like(self.distribute(context, |evaluator, alternative| {
            let shape = evaluator.shape(alternative, site);
            let named = if let Ty::Literal(_, name, _) = key {
                shape.properties.get(&PropertyName::Name(name))
            } else {
                None
            };
            let value =
                named.map(|it| it.value).or_else(|| evaluator.index_signature(&shape, key, site));
            value.map_or(shape.gap.map_or(Ty::Never, Ty::Opaque), |value| evaluator.force(value))
        }))
    }

    fn object_literal(
        &mut self,
        object: &'q ObjectExpression<'q>,
        literals: Literals<'q>,
        env: Env<'q>,
    ) -> ObjectShape<'q> {
        let mut shape = ObjectShape::default();
        for property in &object.properties {
            let site = env.site(property.span());
            match property {
                ObjectPropertyKind::ObjectProperty(it) => {
                    let key =
                        key_text(self.query.arena, &it.key, false).map_or(Ty::STRING, Ty::text);
                    let value = match (it.kind, &it.value) {
                        (PropertyKind::Get, Expression::FunctionExpression(it)) => {
                            self.signature(SignatureSyntax::of_function(it), env).result
                        }
                        (PropertyKind::Set, Expression::FunctionExpression(it)) => {
                            self.setter_type(SignatureSyntax::of_function(it), env)
                        }
                        (_, value) => self.later(site, move |evaluator| {
                            let literals = evaluator.literals_at(literals, key, site);
                            evaluator.expression(value, literals, env)
                        }),
                    };
                    self.add_property(&mut shape, &it.key, PropertyType::required(value), env);
                }
                ObjectPropertyKind::SpreadProperty(spread) => {
                    let spread = self.expression(&spread.argument, literals, env);
                    let added = self.shape(spread, site);
                    shape.gap = shape.gap.or(added.gap);
                    if !matches!(spread, Ty::Object(_) | Ty::Intersection(_)) {
                        shape.leave_open(self.reason_for(spread, site));
                    }
                    for (&key, &new) in &added.properties {
                        let property = match shape.properties.get(&key) {
                            Some(&old) if new.optional => PropertyType {
                                optional: old.optional,
                                ..self.either(vec![old, new], site)
                            },
                            _ => new,
                        };
                        shape.properties.insert(key, property);
                    }
                }
            }
        }
        shape
    }

    fn array_literal(
        &mut self,
        array: &'q ArrayExpression<'q>,
        literals: Literals<'q>,
        env: Env<'q>,
    ) -> Ty<'q> {
        let site = env.site(array.span);
        let inner = self.literals_at(literals, Ty::NUMBER, site);
        let elements = array.elements.iter().map(|element| match element {
            ArrayExpressionElement::Elision(_) => {
                TupleElement { value: self.ready(Ty::Undefined), arity: Arity::Required }
            }
            ArrayExpressionElement::SpreadElement(it) => TupleElement {
                value: self.expression_later(&it.argument, literals, env),
                arity: Arity::Spread,
            },
            _ => TupleElement {
                value: self.expression_later(element.to_expression(), inner, env),
                arity: Arity::Required,
            },
        });
        let elements = elements.collect();
        match (literals, self.list(elements, site)) {
            (Literals::Frozen, Ty::List(tuple)) => Ty::List(List { is_readonly: true, ..tuple }),
            (_, tuple) => {
                let value =
                    self.later(site, move |evaluator| evaluator.index(tuple, Ty::NUMBER, site));
                self.array(value, false)
            }
        }
    }
}
