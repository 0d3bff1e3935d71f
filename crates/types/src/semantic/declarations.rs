//! The types that aliases, interfaces, classes and enums declare.

use oxc_ast::ast::{
    Class, ClassElement, Expression, MethodDefinitionKind, TSAccessibility,
    TSTypeParameterDeclaration,
};
use oxc_span::GetSpan;
use vivace_syntax::catalogue::types as catalogue;

use super::expressions::Literals;
use super::library::prelude;
use super::names::{Entity, MergedDeclarations};
use super::ty::{
    ObjectOrigin, ObjectShape, Primitive, PropertyName, PropertyType, SignatureSyntax, Ty,
};
use super::{BoundParameter, Env, ErrorSite, TypeEvaluator};
use crate::OrderedMap;
use crate::scope::{Declaration, Meaning};
use crate::spelling::{annotated, arguments};

impl<'q> TypeEvaluator<'q> {
    /// Evaluates a declaration once for each list of arguments.
    pub(super) fn instance(
        &mut self,
        address: usize,
        arguments: &[Ty<'q>],
        site: ErrorSite<'q>,
        make: impl FnOnce(&mut Self, &'q [Ty<'q>]) -> Ty<'q>,
    ) -> Ty<'q> {
        let key = (address, self.slice(arguments));
        match self.instances.get(&key) {
            Some(&Some(known)) => return known,
            Some(None) => return self.opaque(site.blame(catalogue::circular_type)),
            None => {}
        }
        if let Err(refusal) = self.spend(arguments.len(), site) {
            return Ty::Opaque(refusal);
        }
        self.instances.insert(key, None);
        let ty = make(self, key.1);
        self.instances.insert(key, Some(ty));
        ty
    }

    /// A parameter without an argument gets its default, or else its constraint.
    pub(super) fn bind_parameters(
        &mut self,
        mut env: Env<'q>,
        parameters: Option<&'q TSTypeParameterDeclaration<'q>>,
        arguments: &[Ty<'q>],
    ) -> Env<'q> {
        for (index, parameter) in parameters.iter().flat_map(|list| &list.params).enumerate() {
            let (name, constraint) = (parameter.name.name.as_str(), parameter.constraint.as_ref());
            let value = arguments.get(index).copied().unwrap_or_else(|| {
                // A constraint may mention its own parameter.
                let env = self.bind_type(env, name, Ty::Unknown);
                parameter
                    .default
                    .as_ref()
                    .or(constraint)
                    .map_or(Ty::Unknown, |ty| self.evaluate(ty, env))
            });
            env = self.bind(env, name, BoundParameter::Type { value, constraint });
        }
        env
    }

    pub(super) fn declared_type(
        &mut self,
        declared: MergedDeclarations<'q>,
        arguments: &[Ty<'q>],
        site: ErrorSite<'q>,
    ) -> Ty<'q> {
        for (declaration, scope_ref) in declared.each() {
            let env = Env {
                caller: std::ptr::eq(scope_ref.module, prelude()).then_some(site),
                ..Env::at(scope_ref)
            };
            let address = match declaration {
                Declaration::Alias(alias) => {
                    return self.instance(
                        std::ptr::from_ref(alias).addr(),
                        arguments,
                        site,
                        |evaluator, arguments| {
                            let env = evaluator.bind_parameters(
                                env,
                                alias.type_parameters.as_deref(),
                                arguments,
                            );
                            evaluator.evaluate(&alias.type_annotation, env)
                        },
                    );
                }
                Declaration::Enum(declaration) => {
                    return self.instance(
                        std::ptr::from_ref(declaration).addr(),
                        &[],
                        site,
                        |evaluator, _| {
                            let members = evaluator.enum_members(declared);
                            evaluator.union(members.into_values())
                        },
                    );
                }
                Declaration::Interface(interface) => std::ptr::from_ref(interface).addr(),
                Declaration::Class(class) => std::ptr::from_ref(class).addr(),
                _ => continue,
            };
            return self.instance(address, arguments, site, |evaluator, arguments| {
                let origin = ObjectOrigin::Declared(address, arguments);
                evaluator.object(origin, site, move |evaluator| {
                    evaluator.declared_shape(declared, arguments)
                })
            });
        }
        self.opaque(site.blame(catalogue::unknown_type))
    }

    /// The interfaces and the class of one name are one type.
    fn declared_shape(
        &mut self,
        declared: MergedDeclarations<'q>,
        type_arguments: &'q [Ty<'q>],
    ) -> ObjectShape<'q> {
        let mut shape = ObjectShape::default();
        let mut bases = Vec::new();
        for (declaration, scope_ref) in declared.each() {
            match declaration {
                Declaration::Interface(interface) => {
                    let env = self.bind_parameters(
                        Env::at(scope_ref),
                        interface.type_parameters.as_deref(),
                        type_arguments,
                    );
                    self.add_signatures(&mut shape, &interface.body.body, env);
                    for base in interface
                        .extends
                        .iter()
                        .filter(|base| !scope_ref.script.is_ignored(base.span))
                    {
                        let ty = self.reference(
                            &base.type_name,
                            arguments(&base.type_arguments),
                            base.span,
                            env,
                        );
                        bases.push((ty, env.site(base.span)));
                    }
                }
                Declaration::Class(class) => {
                    let env = self.bind_parameters(
                        Env::at(scope_ref),
                        class.type_parameters.as_deref(),
                        type_arguments,
                    );
                    self.add_class_members(&mut shape, class, false, env);
                    if let Some(base) = &class.heritage {
                        let site = env.site(base.expression.span());
                        let arguments = self.evaluate_all(arguments(&base.type_arguments), env);
                        let name = base.expression.get_identifier_reference();
                        bases.push(
                            match name.map(|name| {
                                self.lookup(name.name.as_str(), Meaning::Type, scope_ref)
                            }) {
                                Some(Ok(Some(Entity::Declared(base)))) => {
                                    (self.declared_type(base, &arguments, site), site)
                                }
                                _ => (Ty::Opaque(self.needs_checker(site)), site),
                            },
                        );
                    }
                }
                _ => {}
            }
        }
        for (base, site) in bases {
            let base = self.shape(base, site);
            for (&key, &property) in &base.properties {
                shape.properties.entry(key).or_insert(property);
            }
            self.add_unnamed_members(&mut shape, &base, site);
        }
        shape
    }

    /// The public members of the instances, or of the class itself.
    pub(super) fn add_class_members(
        &mut self,
        shape: &mut ObjectShape<'q>,
        class: &'q Class<'q>,
        statics: bool,
        env: Env<'q>,
    ) {
        if class
            .body
            .body
            .iter()
            .any(|element| element.r#static() == statics && hides_a_member(element))
        {
            shape.brands.push(std::ptr::from_ref(class).addr());
        }
        for element in &class.body.body {
            let Some(key) = element.property_key().filter(|key| !key.is_private_identifier())
            else {
                continue;
            };
            let site = env.site(element.span());
            let (value, optional) = match element {
                ClassElement::MethodDefinition(method)
                    if method.kind == MethodDefinitionKind::Constructor =>
                {
                    let fields = method
                        .value
                        .params
                        .items
                        .iter()
                        .filter(|it| it.has_modifier() && is_public(it.accessibility));
                    for field in fields.filter(|_| !statics) {
                        let Some(name) = field.pattern.get_identifier_name() else { continue };
                        let value = self.parameter_type(field, env);
                        let property = PropertyType {
                            optional: field.optional,
                            ..PropertyType::required(value)
                        };
                        shape.properties.insert(PropertyName::Name(name.as_str()), property);
                    }
                    continue;
                }
                _ if element.r#static() != statics || !is_public(element.accessibility()) => {
                    continue;
                }
                ClassElement::MethodDefinition(method) => {
                    let syntax = SignatureSyntax {
                        is_method: true,
                        ..SignatureSyntax::of_function(&method.value)
                    };
                    let value = match method.kind {
                        MethodDefinitionKind::Get => self.signature(syntax, env).result,
                        MethodDefinitionKind::Set if self.has_getter(shape, key) => continue,
                        MethodDefinitionKind::Set => self.setter_type(syntax, env),
                        _ => self.later(site, move |evaluator| evaluator.function(syntax, env)),
                    };
                    (value, method.optional)
                }
                ClassElement::PropertyDefinition(field) => {
                    let value = match (annotated(&field.type_annotation), &field.value) {
                        (Some(ty), _) => self.evaluate_later(ty, env),
                        (None, Some(value)) => self.expression_later(value, Literals::Widened, env),
                        (None, None) => self.ready(Ty::Any),
                    };
                    (value, field.optional)
                }
                _ => (
                    self.later(site, move |evaluator| Ty::Opaque(evaluator.needs_checker(site))),
                    false,
                ),
            };
            self.add_property(
                shape,
                key,
                PropertyType { optional, ..PropertyType::required(value) },
                env,
            );
        }
    }

    pub(super) fn enum_members(
        &mut self,
        declared: MergedDeclarations<'q>,
    ) -> OrderedMap<&'q str, Ty<'q>> {
        let mut members = OrderedMap::default();
        for (declaration, scope_ref) in declared.each() {
            let Declaration::Enum(declaration) = declaration else { continue };
            let mut previous = self.number(-1.0);
            for member in &declaration.body.members {
                previous = match (&member.initializer, previous) {
                    (None, Ty::Literal(Primitive::Number, text, _)) => {
                        self.number(text.parse().unwrap_or(f64::NAN) + 1.0)
                    }
                    (Some(Expression::Identifier(name)), _)
                        if let Some(&ty) = members.get(name.name.as_str()) =>
                    {
                        ty
                    }
                    (Some(value), _) => self.expression(value, Literals::Kept, Env::at(scope_ref)),
                    (None, _) => Ty::NUMBER,
                };
                if let Ty::Literal(_, _, owner) = &mut previous {
                    *owner = Some(std::ptr::from_ref(declaration).addr());
                }
                members.insert(member.id.static_name().as_str(), previous);
            }
        }
        members
    }
}

fn is_public(access: Option<TSAccessibility>) -> bool {
    matches!(access, None | Some(TSAccessibility::Public))
}

fn hides_a_member(element: &ClassElement<'_>) -> bool {
    match element {
        ClassElement::MethodDefinition(method)
            if method.kind == MethodDefinitionKind::Constructor =>
        {
            method.value.params.items.iter().any(|field| !is_public(field.accessibility))
        }
        _ => {
            !is_public(element.accessibility())
                || element.property_key().is_some_and(|key| key.is_private_identifier())
        }
    }
}
