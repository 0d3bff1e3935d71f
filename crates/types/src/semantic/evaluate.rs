//! From the syntax of a type to the type.

use oxc_ast::ast::{
    Expression, TSImportType, TSLiteral, TSTupleElement, TSType, TSTypeName,
    TSTypeOperatorOperator, TSTypeQueryExprName, UnaryOperator,
};
use oxc_span::{GetSpan, Span};
use vivace_syntax::catalogue::types as catalogue;

use super::library::{Class, is_standard_object};
use super::names::Entity;
use super::reason::Reason;
use super::ty::{
    Arity, Lazy, List, ObjectOrigin, ObjectShape, Primitive, SignatureSyntax, TupleElement, Ty,
};
use super::{Env, ErrorSite, TypeEvaluator};
use crate::query::cost_of_copying;
use crate::scope::Meaning;
use crate::spelling::{QualifiedName, arguments, case_change, import_path, number_text, type_path};

impl<'q> TypeEvaluator<'q> {
    pub(super) fn evaluate(&mut self, ty: &'q TSType<'q>, env: Env<'q>) -> Ty<'q> {
        let site = env.site(ty.span());
        self.descend(site, |evaluator| evaluator.evaluate_here(ty, env, site))
            .unwrap_or_else(Ty::Opaque)
    }

    pub(super) fn evaluate_later(&mut self, ty: &'q TSType<'q>, env: Env<'q>) -> Lazy {
        self.later(env.site(ty.span()), move |evaluator| evaluator.evaluate(ty, env))
    }

    pub(super) fn evaluate_all(&mut self, types: &'q [TSType<'q>], env: Env<'q>) -> Vec<Ty<'q>> {
        types.iter().map(|ty| self.evaluate(ty, env)).collect()
    }

    fn evaluate_here(&mut self, ty: &'q TSType<'q>, env: Env<'q>, site: ErrorSite<'q>) -> Ty<'q> {
        match ty {
            TSType::TSIntersectionType(both) => {
                // A comment in front of `A & B` is meant for `A`.
                let skipped = usize::from(env.scope_ref.script.is_ignored(both.span));
                let parts = self.evaluate_all(&both.types[skipped..], env);
                self.intersection(&parts, site)
            }
            _ if env.scope_ref.script.is_ignored(ty.span()) => Ty::Unknown,
            TSType::TSAnyKeyword(_) => Ty::Any,
            TSType::TSUnknownKeyword(_) => Ty::Unknown,
            TSType::TSNeverKeyword(_) => Ty::Never,
            TSType::TSVoidKeyword(_) => Ty::Void,
            TSType::TSUndefinedKeyword(_) => Ty::Undefined,
            TSType::TSNullKeyword(_) => Ty::Null,
            TSType::TSStringKeyword(_) => Ty::STRING,
            TSType::TSNumberKeyword(_) => Ty::NUMBER,
            TSType::TSSymbolKeyword(_) => Ty::SYMBOL,
            TSType::TSBigIntKeyword(_) => Ty::Primitive(Primitive::BigInt),
            TSType::TSObjectKeyword(_) => Ty::NonPrimitive,
            TSType::TSTypePredicate(predicate) if predicate.asserts => Ty::Void,
            TSType::TSBooleanKeyword(_) | TSType::TSTypePredicate(_) => Ty::BOOLEAN,
            TSType::TSLiteralType(it) => {
                self.literal(&it.literal).unwrap_or_else(|| Ty::Opaque(self.needs_checker(site)))
            }
            TSType::TSParenthesizedType(inner) => self.evaluate(&inner.type_annotation, env),
            TSType::TSUnionType(union) => {
                let members = self.evaluate_all(&union.types, env);
                let count = members.iter().map(|member| member.alternatives().len()).sum();
                self.spend(cost_of_copying(count), site)
                    .map_or_else(Ty::Opaque, |()| self.union(members))
            }
            TSType::TSArrayType(array) => {
                let value = self.evaluate_later(&array.element_type, env);
                self.array(value, false)
            }
            TSType::TSTupleType(tuple) => {
                let elements =
                    tuple.element_types.iter().map(|element| self.element(element, env)).collect();
                self.list(elements, site)
            }
            TSType::TSTypeLiteral(literal) => {
                self.object(ObjectOrigin::Anonymous, site, move |evaluator| {
                    let mut shape = ObjectShape::default();
                    evaluator.add_signatures(&mut shape, &literal.members, env);
                    shape
                })
            }
            TSType::TSFunctionType(it) => self.function(
                SignatureSyntax::declared(
                    &it.type_parameters,
                    &it.params,
                    Some(&it.return_type),
                    it.span,
                ),
                env,
            ),
            TSType::TSConstructorType(it) => {
                self.object(ObjectOrigin::Anonymous, site, move |evaluator| {
                    let syntax = SignatureSyntax::declared(
                        &it.type_parameters,
                        &it.params,
                        Some(&it.return_type),
                        it.span,
                    );
                    ObjectShape {
                        constructs: vec![evaluator.signature(syntax, env)],
                        ..ObjectShape::default()
                    }
                })
            }
            TSType::TSTypeOperatorType(it) => {
                match (it.operator, self.evaluate(&it.type_annotation, env)) {
                    (TSTypeOperatorOperator::Keyof, operand) => self.key_of(operand, site),
                    (TSTypeOperatorOperator::Readonly, Ty::List(list)) => {
                        Ty::List(List { is_readonly: true, ..list })
                    }
                    (_, operand) => operand,
                }
            }
            TSType::TSIndexedAccessType(access) => {
                let object = self.evaluate(&access.object_type, env);
                let key = self.evaluate(&access.index_type, env);
                self.index(object, key, site)
            }
            TSType::TSTemplateLiteralType(template) => {
                let texts: Vec<_> = template
                    .quasis
                    .iter()
                    .map(|it| it.value.cooked.unwrap_or(it.value.raw).as_str())
                    .collect();
                let holes = self.evaluate_all(&template.types, env);
                self.template(&texts, &holes, site)
            }
            TSType::TSMappedType(mapped) => self.mapped(mapped, env),
            TSType::TSConditionalType(conditional) => self.conditional(conditional, env),
            TSType::TSInferType(infer) => env
                .type_parameter(&infer.type_parameter.name.name)
                .map_or(Ty::Unknown, |(value, _)| value),
            TSType::TSTypeReference(it) => {
                self.reference(&it.type_name, arguments(&it.type_arguments), it.span, env)
            }
            TSType::TSImportType(import) => {
                let arguments = self.evaluate_all(arguments(&import.type_arguments), env);
                self.type_within(
                    Entity::File(&import.source, env.scope_ref),
                    &imported_names(import),
                    &arguments,
                    site,
                )
            }
            TSType::TSTypeQuery(query) if query.type_arguments.is_none() => {
                match &query.expr_name {
                    TSTypeQueryExprName::TSImportType(import) => self.value_within(
                        Entity::File(&import.source, env.scope_ref),
                        &imported_names(import),
                        site,
                    ),
                    name => self.value_at(&type_path(name.to_ts_type_name()), env, site),
                }
            }
            _ => Ty::Opaque(self.needs_checker(site)),
        }
    }

    fn literal(&self, literal: &'q TSLiteral<'q>) -> Option<Ty<'q>> {
        Some(match literal {
            TSLiteral::BooleanLiteral(flag) => Ty::flag(flag.value),
            TSLiteral::NumericLiteral(number) => self.number(number.value),
            TSLiteral::BigIntLiteral(number) => {
                Ty::Literal(Primitive::BigInt, number.value.as_str(), None)
            }
            TSLiteral::StringLiteral(text) => Ty::text(text.value.as_str()),
            TSLiteral::TemplateLiteral(template) => Ty::text(template.single_quasi()?.as_str()),
            TSLiteral::UnaryExpression(unary) => match (unary.operator, &unary.argument) {
                (UnaryOperator::UnaryNegation, Expression::NumericLiteral(number)) => {
                    self.number(-number.value)
                }
                _ => return None,
            },
        })
    }

    pub(super) fn number(&self, value: f64) -> Ty<'q> {
        Ty::Literal(Primitive::Number, number_text(self.query.arena, value), None)
    }

    fn element(&mut self, element: &'q TSTupleElement<'q>, env: Env<'q>) -> TupleElement {
        let (ty, arity) = match element {
            TSTupleElement::TSNamedTupleMember(named) => {
                let element = self.element(&named.element_type, env);
                return if named.optional {
                    TupleElement { arity: Arity::Optional, ..element }
                } else {
                    element
                };
            }
            TSTupleElement::TSRestType(rest) => match &rest.type_annotation {
                TSType::TSNamedTupleMember(named) => {
                    return TupleElement {
                        arity: Arity::Spread,
                        ..self.element(&named.element_type, env)
                    };
                }
                ty => (ty, Arity::Spread),
            },
            TSTupleElement::TSOptionalType(optional) => {
                (&optional.type_annotation, Arity::Optional)
            }
            _ => (element.to_ts_type(), Arity::Required),
        };
        TupleElement { value: self.evaluate_later(ty, env), arity }
    }

    pub(super) fn reference(
        &mut self,
        name: &'q TSTypeName<'q>,
        arguments: &'q [TSType<'q>],
        span: Span,
        env: Env<'q>,
    ) -> Ty<'q> {
        let QualifiedName { first, rest } = type_path(name);
        let site = env.site(span);
        if rest.is_empty()
            && let Some(value) = env
                .type_parameter(first)
                .map(|(value, _)| value)
                .or_else(|| self.component_parameter(first, env))
        {
            return value;
        }
        match self.lookup(
            first,
            if rest.is_empty() { Meaning::Type } else { Meaning::Namespace },
            env.scope_ref,
        ) {
            Ok(Some(entity)) => {
                let arguments = self.evaluate_all(arguments, env);
                self.type_within(entity, &rest, &arguments, site)
            }
            Ok(None) if is_standard_object(first, &rest) => {
                let bound = self.ready(Ty::NonPrimitive);
                Ty::Opaque(self.opaque_id(Reason::NeedsChecker(site), Some(bound)))
            }
            Ok(None) => {
                let native =
                    if rest.is_empty() { self.native(first, arguments, env, site) } else { None };
                native.unwrap_or_else(|| {
                    self.opaque(env.site(name.span()).blame(catalogue::unknown_type))
                })
            }
            Err(error) => self.opaque(*error),
        }
    }

    /// The type at the end of `path` from `entity`.
    fn type_within(
        &mut self,
        mut entity: Entity<'q>,
        path: &[&'q str],
        arguments: &[Ty<'q>],
        site: ErrorSite<'q>,
    ) -> Ty<'q> {
        for (index, &name) in path.iter().enumerate() {
            let meaning = if index + 1 == path.len() { Meaning::Type } else { Meaning::Namespace };
            entity = match (self.member(entity, name, meaning), entity) {
                (Ok(Some(member)), _) => member,
                (Err(error), _) => return self.opaque(*error),
                (Ok(None), Entity::Declared(declared)) if declared.is_enum() => {
                    return self.value_within(entity, &[name], site);
                }
                (Ok(None), _) => return self.opaque(site.blame(catalogue::unknown_type)),
            };
        }
        match entity {
            Entity::Declared(declared) => self.declared_type(declared, arguments, site),
            Entity::File(..) => self.opaque(site.blame(catalogue::unknown_type)),
        }
    }

    /// The global types that the prelude cannot spell.
    fn native(
        &mut self,
        name: &'q str,
        arguments: &'q [TSType<'q>],
        env: Env<'q>,
        site: ErrorSite<'q>,
    ) -> Option<Ty<'q>> {
        if let "Array" | "ReadonlyArray" = name {
            let value = self.evaluate_later(arguments.first()?, env);
            return Some(self.array(value, name == "ReadonlyArray"));
        }
        if let Some(change) = case_change(name) {
            let texts = self.evaluate(arguments.first()?, env);
            return Some(self.change_case(texts, change, site));
        }
        let class = Class::named(name)?;
        let arguments = if class.is_family() {
            vec![Ty::text(name)]
        } else {
            self.evaluate_all(arguments, env)
        };
        Some(Ty::Instance(class, self.slice(&arguments)))
    }

    /// A parameter from the `generic` attribute. Only the component's users choose what it is.
    fn component_parameter(&mut self, name: &str, env: Env<'q>) -> Option<Ty<'q>> {
        let generics = self
            .generics
            .filter(|generics| std::ptr::eq(generics.scope_ref.module, env.scope_ref.module))?;
        let is_plain_script = env.scope_ref.module.scripts.len() == 2
            && std::ptr::eq(env.scope_ref.script, &env.scope_ref.module.scripts[0]);
        let parameter = generics
            .parameters
            .iter()
            .find(|it| it.name.name == name)
            .filter(|_| !is_plain_script)?;
        let env = Env::at(generics.scope_ref);
        let site = env.site(parameter.name.span);
        Some(self.instance(std::ptr::from_ref(parameter).addr(), &[], site, |evaluator, _| {
            let bound = parameter
                .constraint
                .as_ref()
                .map(|constraint| evaluator.evaluate_later(constraint, env));
            Ty::Opaque(evaluator.opaque_id(Reason::Generic(site), bound))
        }))
    }
}

fn imported_names<'q>(import: &'q TSImportType<'q>) -> Vec<&'q str> {
    import
        .qualifier
        .iter()
        .map(import_path)
        .flat_map(|path| [path.first].into_iter().chain(path.rest))
        .collect()
}
