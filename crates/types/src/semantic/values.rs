//! `typeof`: the types of declared values.

use oxc_ast::ast::{CallExpression, Class, ClassElement, MethodDefinitionKind};
use vivace_syntax::catalogue::types as catalogue;

use super::expressions::Literals;
use super::names::{Entity, MergedDeclarations};
use super::ty::{
    Arity, Lazy, ObjectOrigin, ObjectShape, PropertyName, PropertyType, Signature, SignatureSyntax,
    TupleElement, Ty,
};
use super::{BoundParameter, Env, ErrorSite, TypeEvaluator};
use crate::scope::{Declaration, Meaning};
use crate::spelling::{QualifiedName, annotated, arguments, bare_reference};

impl<'q> TypeEvaluator<'q> {
    pub(super) fn value_at(
        &mut self,
        path: &QualifiedName<'q>,
        env: Env<'q>,
        site: ErrorSite<'q>,
    ) -> Ty<'q> {
        let parameter = env
            .bound(path.first)
            .find_map(|kind| if let BoundParameter::Value(it) = kind { Some(it) } else { None });
        let root = match (parameter, self.lookup(path.first, Meaning::Value, env.scope_ref)) {
            (Some(parameter), _) => self.force(parameter),
            (None, Ok(Some(entity))) => return self.value_within(entity, &path.rest, site),
            (None, Ok(None)) if path.first == "undefined" => Ty::Undefined,
            (None, Ok(None)) => {
                let constructor =
                    self.query.arena.alloc_concat_strs_array([path.first, "Constructor"]);
                match self.lookup(constructor, Meaning::Type, env.scope_ref) {
                    Ok(Some(Entity::Declared(declared))) => self.declared_type(declared, &[], site),
                    _ => self.opaque(
                        site.script.locate(catalogue::unknown_value(site.span, path.first)),
                    ),
                }
            }
            (None, Err(error)) => self.opaque(*error),
        };
        self.index_along(root, &path.rest, site)
    }

    pub(super) fn value_within(
        &mut self,
        mut entity: Entity<'q>,
        mut path: &[&'q str],
        site: ErrorSite<'q>,
    ) -> Ty<'q> {
        while let [name, rest @ ..] = path {
            match self.member(entity, name, Meaning::Value) {
                Ok(Some(member)) => (entity, path) = (member, rest),
                Ok(None) => break,
                Err(error) => return self.opaque(*error),
            }
        }
        let Entity::Declared(declared) = entity else {
            return Ty::Opaque(self.needs_checker(site));
        };
        // The marker tells a value from a type that is declared in the same place.
        let marker = [Ty::text(declared.name)];
        let scope = std::ptr::from_ref(declared.module.scope(declared.scope)).addr();
        let root = self.instance(scope, &marker, site, |evaluator, _| {
            evaluator.declared_value(declared, site)
        });
        self.index_along(root, path, site)
    }

    fn index_along(&mut self, root: Ty<'q>, path: &[&'q str], site: ErrorSite<'q>) -> Ty<'q> {
        path.iter().fold(root, |object, name| self.index(object, Ty::text(name), site))
    }

    fn declared_value(&mut self, declared: MergedDeclarations<'q>, site: ErrorSite<'q>) -> Ty<'q> {
        let mut shape = ObjectShape::default();
        for (declaration, scope_ref) in declared.each() {
            let env = Env::at(scope_ref);
            match declaration {
                Declaration::Variable(statement, variable) => {
                    let literals =
                        if statement.kind.is_const() { Literals::Kept } else { Literals::Widened };
                    return match (annotated(&variable.type_annotation), &variable.init) {
                        (Some(ty), _) => self.evaluate(ty, env),
                        (None, Some(value)) => self.expression(value, literals, env),
                        (None, None) => Ty::Any,
                    };
                }
                Declaration::Expression(value) => {
                    return self.expression(value, Literals::Kept, env);
                }
                // The signature of the body is hidden by the overloads before it.
                Declaration::Function(function)
                    if function.body.is_none() || shape.calls.is_empty() =>
                {
                    shape.calls.push(self.signature(SignatureSyntax::of_function(function), env));
                }
                Declaration::Class(class) => {
                    let result = self
                        .later(site, move |evaluator| evaluator.declared_type(declared, &[], site));
                    let inner = self.bind_parameters(env, class.type_parameters.as_deref(), &[]);
                    let parameters = self.constructor_parameters(class, inner);
                    shape.constructs.push(Signature { parameters, result, syntax: None });
                    self.add_class_members(&mut shape, class, true, env);
                }
                Declaration::Enum(_) => {
                    for (name, value) in self.enum_members(declared) {
                        shape.properties.insert(
                            PropertyName::Name(name),
                            PropertyType::required(self.ready(value)),
                        );
                    }
                }
                Declaration::Namespace(_) => shape.leave_open(self.needs_checker(site)),
                _ => {}
            }
        }
        self.object(ObjectOrigin::Anonymous, site, |_| shape)
    }

    fn constructor_parameters(&mut self, class: &'q Class<'q>, env: Env<'q>) -> Lazy {
        let site = env.site(class.span);
        let constructor = class.body.body.iter().find_map(|element| match element {
            ClassElement::MethodDefinition(it) if it.kind == MethodDefinitionKind::Constructor => {
                Some(&it.value)
            }
            _ => None,
        });
        self.later(site, move |evaluator| match constructor {
            Some(constructor) => {
                evaluator.parameter_list(SignatureSyntax::of_function(constructor), env)
            }
            None if class.heritage.is_none() => evaluator.list(Vec::new(), site),
            None => Ty::Opaque(evaluator.needs_checker(site)),
        })
    }

    /// The result of a function without overloads, such as the helpers that libraries build their
    /// prop options with.
    pub(super) fn call(
        &mut self,
        call: &'q CallExpression<'q>,
        env: Env<'q>,
        site: ErrorSite<'q>,
    ) -> Option<Ty<'q>> {
        let callee = self.expression(&call.callee, Literals::Kept, env);
        let shape = self.shape(callee, site);
        let [signature] = shape.calls[..] else {
            return shape.gap.map(|gap| self.derived(gap, None));
        };
        let Some((syntax, home)) =
            signature.syntax.filter(|(syntax, _)| syntax.type_parameters.is_some())
        else {
            return Some(self.force(signature.result));
        };
        self.spend(1, site).ok()?;
        let mut type_arguments = self.evaluate_all(arguments(&call.type_arguments), env);
        if type_arguments.is_empty() {
            let variables: Vec<_> = syntax.type_parameters?.params.iter().collect();
            let expected = self.force(signature.parameters);
            let mut given = Vec::new();
            for (index, argument) in call.arguments.iter().enumerate() {
                let declared = syntax
                    .parameters
                    .items
                    .get(index)
                    .and_then(|it| bare_reference(annotated(&it.type_annotation)?));
                let variable =
                    variables.iter().find(|variable| Some(variable.name.name.as_str()) == declared);
                let literals = match (
                    variable,
                    self.literals_at(Literals::Like(expected), self.number(index as f64), site),
                ) {
                    (Some(variable), _) if variable.r#const => Literals::Frozen,
                    (Some(_), Literals::Like(it))
                        if it.alternatives().iter().any(|it| it.primitive().is_some()) =>
                    {
                        Literals::Kept
                    }
                    (_, literals) => literals,
                };
                given.push(TupleElement {
                    value: self.expression_later(argument.as_expression()?, literals, env),
                    arity: Arity::Required,
                });
            }
            let given = self.list(given, site);
            let inferred = self.infer_variables(&variables, given, home, site, |it, env| {
                it.parameter_list(syntax, env)
            });
            for value in inferred {
                // Binding the parameters so far gives the next one its default.
                let name = variables[type_arguments.len()].name.name.as_str();
                let default = |it: &mut Self| {
                    it.bind_parameters(home, syntax.type_parameters, &type_arguments)
                        .type_parameter(name)
                };
                type_arguments.push(value.or_else(|| Some(default(self)?.0))?);
            }
        }
        let inner = self.bind_parameters(home, syntax.type_parameters, &type_arguments);
        Some(self.result_type(syntax, inner))
    }
}
