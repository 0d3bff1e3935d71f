//! The members of interfaces and type literals, and the signatures of functions.

use oxc_allocator::Box;
use oxc_ast::ast::{
    ArrowFunctionBody, ArrowFunctionExpression, FormalParameter, FormalParameters, Function,
    FunctionBody, PropertyKey, Statement, TSMethodSignatureKind, TSSignature, TSTypeAnnotation,
    TSTypeParameterDeclaration,
};
use oxc_span::{GetSpan, Span};

use super::expressions::Literals;
use super::ty::{
    Arity, Lazy, ObjectOrigin, ObjectShape, Primitive, PropertyName, PropertyType, Returns,
    Signature, SignatureSyntax, TupleElement, Ty,
};
use super::{BoundParameter, Env, TypeEvaluator};
use crate::spelling::{annotated, key_text};

impl<'q> SignatureSyntax<'q> {
    pub fn declared(
        type_parameters: &'q Option<Box<'q, TSTypeParameterDeclaration<'q>>>,
        parameters: &'q FormalParameters<'q>,
        result: Option<&'q TSTypeAnnotation<'q>>,
        span: Span,
    ) -> Self {
        let result =
            result.map_or(Returns::Inferred, |result| Returns::Declared(&result.type_annotation));
        Self {
            type_parameters: type_parameters.as_deref(),
            parameters,
            result,
            is_method: false,
            span,
        }
    }

    pub fn of_function(it: &'q Function<'q>) -> Self {
        let body = it.body.as_deref().filter(|_| !it.r#async && !it.generator);
        Self::declared(&it.type_parameters, &it.params, it.return_type.as_deref(), it.span)
            .or(body.map(only_result))
    }

    pub fn of_arrow(it: &'q ArrowFunctionExpression<'q>) -> Self {
        let result = match &it.body {
            ArrowFunctionBody::FunctionBody(body) => only_result(body),
            body => Returns::Expression(body.to_expression()),
        };
        Self::declared(&it.type_parameters, &it.params, it.return_type.as_deref(), it.span)
            .or((!it.r#async).then_some(result))
    }

    fn or(self, undeclared: Option<Returns<'q>>) -> Self {
        match (self.result, undeclared) {
            (Returns::Inferred, Some(result)) => Self { result, ..self },
            _ => self,
        }
    }
}

fn only_result<'q>(body: &'q FunctionBody<'q>) -> Returns<'q> {
    match &body.statements[..] {
        [Statement::ReturnStatement(only)] => {
            only.argument.as_ref().map_or(Returns::Inferred, Returns::Expression)
        }
        _ => Returns::Inferred,
    }
}

impl<'q> TypeEvaluator<'q> {
    pub(super) fn add_signatures(
        &mut self,
        shape: &mut ObjectShape<'q>,
        signatures: &'q [TSSignature<'q>],
        env: Env<'q>,
    ) {
        for signature in signatures {
            let span = signature.span();
            let (key, value, optional) = match signature {
                TSSignature::TSPropertySignature(it) => {
                    let value = match annotated(&it.type_annotation)
                        .filter(|_| !env.scope_ref.script.is_ignored(span))
                    {
                        Some(ty) => self.evaluate_later(ty, env),
                        None => self.ready(Ty::Any),
                    };
                    (&it.key, value, it.optional)
                }
                TSSignature::TSMethodSignature(it) => {
                    let syntax = SignatureSyntax::declared(
                        &it.type_parameters,
                        &it.params,
                        it.return_type.as_deref(),
                        span,
                    );
                    let syntax = SignatureSyntax { is_method: true, ..syntax };
                    let value = match it.kind {
                        TSMethodSignatureKind::Get => self.signature(syntax, env).result,
                        TSMethodSignatureKind::Set if self.has_getter(shape, &it.key) => continue,
                        TSMethodSignatureKind::Set => self.setter_type(syntax, env),
                        TSMethodSignatureKind::Method => {
                            self.later(env.site(span), move |it| it.function(syntax, env))
                        }
                    };
                    (&it.key, value, it.optional)
                }
                TSSignature::TSIndexSignature(it) => {
                    let keys = self.evaluate(&it.parameter.type_annotation.type_annotation, env);
                    let value = self.evaluate_later(&it.type_annotation.type_annotation, env);
                    shape.indexes.extend(keys.alternatives().iter().map(|&key| (key, value)));
                    continue;
                }
                TSSignature::TSCallSignatureDeclaration(it) => {
                    let syntax = SignatureSyntax::declared(
                        &it.type_parameters,
                        &it.params,
                        it.return_type.as_deref(),
                        span,
                    );
                    shape.calls.push(self.signature(syntax, env));
                    continue;
                }
                TSSignature::TSConstructSignatureDeclaration(it) => {
                    let syntax = SignatureSyntax::declared(
                        &it.type_parameters,
                        &it.params,
                        it.return_type.as_deref(),
                        span,
                    );
                    shape.constructs.push(self.signature(syntax, env));
                    continue;
                }
            };
            self.add_property(
                shape,
                key,
                PropertyType { optional, ..PropertyType::required(value) },
                env,
            );
        }
    }

    pub(super) fn add_property(
        &mut self,
        shape: &mut ObjectShape<'q>,
        key: &'q PropertyKey<'q>,
        property: PropertyType,
        env: Env<'q>,
    ) {
        let script = env.scope_ref.script;
        let is_numeric = matches!(key, PropertyKey::NumericLiteral(_));
        let name = match (key_text(self.query.arena, key, false), key.as_expression()) {
            (Some(name), _) => PropertyName::Name(name),
            (None, Some(_)) if key.span().source_text(script.text).starts_with("Symbol.") => {
                PropertyName::Symbol(key.span().source_text(script.text))
            }
            (None, computed) => match computed.map(|key| self.expression(key, Literals::Kept, env))
            {
                Some(Ty::Literal(Primitive::String | Primitive::Number, name, _)) => {
                    PropertyName::Name(name)
                }
                Some(Ty::SYMBOL) => PropertyName::Symbol(key.span().source_text(script.text)),
                Some(Ty::Opaque(gap)) => return shape.leave_open(gap),
                _ => return shape.leave_open(self.needs_checker(env.site(key.span()))),
            },
        };
        let span = script.file.is_none().then(|| script.span_in_file(key.span()));
        shape.properties.insert(name, PropertyType { is_numeric, span, ..property });
    }

    pub(super) fn function(&mut self, syntax: SignatureSyntax<'q>, env: Env<'q>) -> Ty<'q> {
        self.object(ObjectOrigin::Anonymous, env.site(syntax.span), move |evaluator| ObjectShape {
            calls: vec![evaluator.signature(syntax, env)],
            ..ObjectShape::default()
        })
    }

    pub(super) fn signature(&mut self, syntax: SignatureSyntax<'q>, env: Env<'q>) -> Signature<'q> {
        let site = env.site(syntax.span);
        let parameters = self.later(site, move |evaluator| {
            let env = evaluator.erase_parameters(syntax, env);
            evaluator.parameter_list(syntax, env)
        });
        let result = self.later(site, move |evaluator| {
            let env = evaluator.erase_parameters(syntax, env);
            evaluator.result_type(syntax, env)
        });
        Signature { parameters, result, syntax: Some((syntax, env)) }
    }

    /// Puts each type parameter's constraint in its place.
    pub(super) fn erase_parameters(
        &mut self,
        syntax: SignatureSyntax<'q>,
        env: Env<'q>,
    ) -> Env<'q> {
        syntax.type_parameters.iter().flat_map(|list| &list.params).fold(env, |env, parameter| {
            let name = parameter.name.name.as_str();
            let inner = self.bind_type(env, name, Ty::Unknown);
            let value =
                parameter.constraint.as_ref().map_or(Ty::Unknown, |ty| self.evaluate(ty, inner));
            self.bind_type(env, name, value)
        })
    }

    pub(super) fn parameter_list(&mut self, syntax: SignatureSyntax<'q>, env: Env<'q>) -> Ty<'q> {
        let mut elements = Vec::new();
        for parameter in &syntax.parameters.items {
            let arity = if parameter.optional || parameter.initializer.is_some() {
                Arity::Optional
            } else {
                Arity::Required
            };
            elements.push(TupleElement { value: self.parameter_type(parameter, env), arity });
        }
        if let Some(rest) = &syntax.parameters.rest {
            let list =
                annotated(&rest.type_annotation).map_or(Ty::Any, |ty| self.evaluate(ty, env));
            elements.push(TupleElement { value: self.ready(list), arity: Arity::Spread });
        }
        self.list(elements, env.site(syntax.span))
    }

    pub(super) fn parameter_type(
        &mut self,
        parameter: &'q FormalParameter<'q>,
        env: Env<'q>,
    ) -> Lazy {
        match (annotated(&parameter.type_annotation), &parameter.initializer) {
            (Some(ty), _) => self.evaluate_later(ty, env),
            (None, Some(default)) => self.expression_later(default, Literals::Widened, env),
            (None, None) => self.ready(Ty::Any),
        }
    }

    /// A property with both accessors has its getter's type. Only a getter can have declared a
    /// setter's key before it.
    pub(super) fn has_getter(&self, shape: &ObjectShape<'q>, key: &'q PropertyKey<'q>) -> bool {
        key_text(self.query.arena, key, false)
            .is_some_and(|name| shape.properties.contains_key(&PropertyName::Name(name)))
    }

    pub(super) fn setter_type(&mut self, syntax: SignatureSyntax<'q>, env: Env<'q>) -> Lazy {
        match syntax.parameters.items.first() {
            Some(parameter) => self.parameter_type(parameter, env),
            None => self.ready(Ty::Any),
        }
    }

    pub(super) fn result_type(&mut self, syntax: SignatureSyntax<'q>, mut env: Env<'q>) -> Ty<'q> {
        let site = env.site(syntax.span);
        let mut has_only_names = syntax.parameters.rest.is_none();
        for parameter in &syntax.parameters.items {
            let Some(name) = parameter.pattern.get_binding_identifier() else {
                has_only_names = false;
                continue;
            };
            let declared = self.parameter_type(parameter, env);
            let value =
                self.later(site, move |evaluator| evaluator.read(declared, parameter.optional));
            env = self.bind(env, name.name.as_str(), BoundParameter::Value(value));
        }
        match syntax.result {
            Returns::Declared(ty) => self.evaluate(ty, env),
            Returns::Expression(result) if has_only_names => {
                self.expression(result, Literals::Widened, env)
            }
            _ => Ty::Opaque(self.needs_checker(site)),
        }
    }
}
