//! What the script says for certain about a value. Declared types are taken at their word.

use oxc_allocator::{Allocator, ArenaVec};
use oxc_ast::ast::*;
use oxc_span::GetSpan;
use rustc_hash::FxHashMap;
use vivace_js::declaration_of;
use vivace_script::Script;
use vivace_script::ast::{key_name, named_call};
use vivace_script::model::{BlockKind, Prop, PropDefault, ScriptBlock};
use vivace_syntax::output::camelize;
use vivace_types::RuntimeType;

use crate::jsx::{EventUse, ValueType};

/// Far enough for `items[0].author.name`, and an end to types that contain themselves.
const MAX_DEPTH: u32 = 4;

#[derive(Clone, Copy)]
pub struct ValueTypes<'a> {
    pub script: &'a Script<'a>,
    pub allocator: &'a Allocator,
}

impl<'a> ValueTypes<'a> {
    /// By camelized name.
    pub fn of_props(self, props: &[Prop<'a>]) -> Vec<(&'a str, ValueType<'a>)> {
        let declared = self.script.macros().and_then(|macros| macros.props.type_argument);
        let fields = match declared.map(|ty| self.annotation(ty, 0)) {
            Some(ValueType::Object(fields)) => fields.iter().copied().collect(),
            _ => FxHashMap::default(),
        };
        let of_prop = |prop: &Prop<'a>| {
            let mut types = prop.types.iter();
            let ty = match (fields.get(prop.name), types.next(), types.next()) {
                (_, Some(RuntimeType::Boolean), None) => return ValueType::Boolean,
                (Some(ValueType::Optional(ty)), ..) if !prop.types.contains(RuntimeType::Null) => {
                    **ty
                }
                (Some(ty), ..) => *ty,
                (_, Some(RuntimeType::String), None) => ValueType::String,
                (_, Some(RuntimeType::Number), None) => ValueType::Number,
                (_, Some(RuntimeType::Array), None) => ValueType::Array(&ValueType::Unknown),
                _ => ValueType::Unknown,
            };
            // A prop that is only declared at run time also takes `null`, default or not.
            let is_defaulted = prop.definition.is_none() && has_default(prop);
            if prop.is_required || is_defaulted { ty } else { self.optional(ty) }
        };
        props
            .iter()
            .map(|prop| (self.allocator.alloc_str(&camelize(prop.name)), of_prop(prop)))
            .collect()
    }

    /// Each top-level function and constant, as the template sees it: with refs unwrapped.
    pub fn of_variables(
        self,
        is_wanted: impl Fn(&str) -> bool,
    ) -> FxHashMap<&'a str, ValueType<'a>> {
        let mut types = FxHashMap::default();
        for block in self.script.blocks() {
            for declaration in block.statements().iter().filter_map(declaration_of) {
                match declaration {
                    Declaration::FunctionDeclaration(function) => {
                        let name = function.id.as_ref().map(|id| id.name.as_str());
                        let ty = |name| (name, of_function(block, &function.params, function.span));
                        types.extend(name.filter(|name| is_wanted(name)).map(ty));
                    }
                    Declaration::VariableDeclaration(variables) => {
                        for declarator in &variables.declarations {
                            let name = declarator.id.get_identifier_name().map(|it| it.as_str());
                            let Some(name) = name.filter(|name| is_wanted(name)) else { continue };
                            let value =
                                declarator.init.as_ref().filter(|_| variables.kind.is_const());
                            types.insert(
                                name,
                                value.map_or(ValueType::Unknown, |it| self.constant(block, it)),
                            );
                        }
                    }
                    _ => {}
                }
            }
        }
        types
    }

    fn constant(self, block: &ScriptBlock<'a>, value: &'a Expression<'a>) -> ValueType<'a> {
        let Some((callee, call)) = named_call(value) else {
            return match value.without_parentheses() {
                Expression::ArrowFunctionExpression(it) => of_function(block, &it.params, it.span),
                Expression::FunctionExpression(it) => of_function(block, &it.params, it.span),
                Expression::ArrayExpression(_) => ValueType::Array(&ValueType::Unknown),
                _ => of_primitive(value),
            };
        };
        let declared = call.type_arguments.as_ref().and_then(|list| list.params.first());
        let argument = call.arguments.first().and_then(Argument::as_expression);
        match (self.script.imports.vue_export(callee), declared, argument) {
            (Some("ref" | "shallowRef" | "computed" | "reactive"), Some(ty), Some(_)) => {
                self.annotation(ty, 0)
            }
            (Some("computed"), _, Some(Expression::ArrowFunctionExpression(getter))) => {
                getter.get_expression().map_or(ValueType::Unknown, of_primitive)
            }
            // TypeScript holds a ref to the type of its first value.
            (Some("ref" | "shallowRef"), _, Some(first)) if self.script.lang.is_typescript() => {
                match first {
                    Expression::ArrayExpression(_) => ValueType::Array(&ValueType::Unknown),
                    _ => of_primitive(first),
                }
            }
            (Some("reactive"), _, Some(Expression::ArrayExpression(_))) => {
                ValueType::Array(&ValueType::Unknown)
            }
            _ => ValueType::Unknown,
        }
    }

    pub fn of_annotation(self, ty: &'a TSType<'a>) -> ValueType<'a> {
        self.annotation(ty, 0)
    }

    fn annotation(self, ty: &'a TSType<'a>, depth: u32) -> ValueType<'a> {
        match ty {
            TSType::TSStringKeyword(_) | TSType::TSTemplateLiteralType(_) => ValueType::String,
            TSType::TSNumberKeyword(_) => ValueType::Number,
            TSType::TSBooleanKeyword(_) => ValueType::Boolean,
            TSType::TSLiteralType(it) => match it.literal {
                TSLiteral::StringLiteral(_) => ValueType::String,
                TSLiteral::NumericLiteral(_) => ValueType::Number,
                TSLiteral::BooleanLiteral(_) => ValueType::Boolean,
                _ => ValueType::Unknown,
            },
            TSType::TSParenthesizedType(it) => self.annotation(&it.type_annotation, depth),
            TSType::TSArrayType(it) => {
                ValueType::Array(self.allocator.alloc(self.annotation(&it.element_type, depth + 1)))
            }
            TSType::TSUnionType(union) => {
                let is_nullish = |ty: &&TSType<'a>| {
                    matches!(ty, TSType::TSNullKeyword(_) | TSType::TSUndefinedKeyword(_))
                };
                let members = union.types.iter().filter(|ty| !is_nullish(ty));
                let ty = common(members.map(|ty| self.annotation(ty, depth + 1)));
                if union.types.iter().any(|ty| is_nullish(&ty)) { self.optional(ty) } else { ty }
            }
            _ if depth >= MAX_DEPTH => ValueType::Unknown,
            _ => match self.script.signatures(BlockKind::Setup, ty) {
                Some((_, signatures)) => self.object(signatures, depth),
                None => {
                    self.alias(ty).map_or(ValueType::Unknown, |it| self.annotation(it, depth + 1))
                }
            },
        }
    }

    fn object(self, signatures: &'a [TSSignature<'a>], depth: u32) -> ValueType<'a> {
        // Wide types that contain each other would take too long to follow to the full depth.
        let depth = depth + 1 + u32::from(signatures.len() > 16);
        let fields = signatures.iter().filter_map(|signature| {
            let TSSignature::TSPropertySignature(field) = signature else { return None };
            let ty = self.annotation(&field.type_annotation.as_ref()?.type_annotation, depth);
            let ty = if field.optional { self.optional(ty) } else { ty };
            Some((key_name(self.allocator, &field.key)?, ty))
        });
        ValueType::Object(ArenaVec::from_iter_in(fields, &self.allocator).into_arena_slice())
    }

    /// What a type alias of either block stands for.
    fn alias(self, ty: &TSType<'a>) -> Option<&'a TSType<'a>> {
        let TSType::TSTypeReference(reference) = ty else { return None };
        let TSTypeName::IdentifierReference(id) = &reference.type_name else { return None };
        let statements = self.script.blocks().flat_map(ScriptBlock::statements);
        statements.filter_map(declaration_of).find_map(|declaration| match declaration {
            Declaration::TSTypeAliasDeclaration(alias) if alias.id.name == id.name => {
                Some(&alias.type_annotation)
            }
            _ => None,
        })
    }

    /// Of data that nothing changes.
    pub fn of_literal(self, value: &'a Expression<'a>) -> ValueType<'a> {
        match value.get_inner_expression() {
            Expression::ArrayExpression(array) => {
                let of_element = |it: &'a ArrayExpressionElement<'a>| {
                    it.as_expression().map_or(ValueType::Unknown, |it| self.of_literal(it))
                };
                ValueType::Array(
                    self.allocator.alloc(common(array.elements.iter().map(of_element))),
                )
            }
            Expression::ObjectExpression(object) => {
                let fields = object.properties.iter().map(|property| {
                    let property = property.as_property()?;
                    Some((
                        key_name(self.allocator, &property.key)?,
                        self.of_literal(&property.value),
                    ))
                });
                let fields = fields.collect::<Option<Vec<_>>>().unwrap_or_default();
                ValueType::Object(self.allocator.alloc_slice_copy(&fields))
            }
            other => of_primitive(other),
        }
    }

    pub fn optional(self, ty: ValueType<'a>) -> ValueType<'a> {
        match ty {
            ValueType::Unknown | ValueType::Optional(_) => ty,
            _ => ValueType::Optional(self.allocator.alloc(ty)),
        }
    }
}

/// Whether the prop has a default other than `undefined`.
pub fn has_default(prop: &Prop<'_>) -> bool {
    prop.default.is_some_and(|default| match default {
        PropDefault::Destructured(value) => !value.is_undefined(),
        PropDefault::Property(property) => !property.value.is_undefined(),
    })
}

fn common<'a>(mut types: impl Iterator<Item = ValueType<'a>>) -> ValueType<'a> {
    types.next().filter(|first| types.all(|other| other == *first)).unwrap_or(ValueType::Unknown)
}

/// What the operators alone show.
fn of_primitive<'a>(value: &Expression<'a>) -> ValueType<'a> {
    match value.without_parentheses() {
        Expression::StringLiteral(_) | Expression::TemplateLiteral(_) => ValueType::String,
        Expression::NumericLiteral(_) => ValueType::Number,
        Expression::BooleanLiteral(_) => ValueType::Boolean,
        Expression::UnaryExpression(it) if it.operator.is_not() => ValueType::Boolean,
        Expression::UnaryExpression(it) if it.operator.is_arithmetic() => ValueType::Number,
        Expression::BinaryExpression(it) => match it.operator {
            BinaryOperator::Addition => match (of_primitive(&it.left), of_primitive(&it.right)) {
                (ValueType::String, _) | (_, ValueType::String) => ValueType::String,
                (ValueType::Number, ValueType::Number) => ValueType::Number,
                _ => ValueType::Unknown,
            },
            operator if operator.is_numeric_or_string_binary_operator() => ValueType::Number,
            _ => ValueType::Boolean,
        },
        Expression::ConditionalExpression(it) => {
            common([&it.consequent, &it.alternate].into_iter().map(of_primitive))
        }
        _ => ValueType::Unknown,
    }
}

fn of_function<'a>(
    block: &ScriptBlock<'a>,
    parameters: &FormalParameters<'a>,
    function: Span,
) -> ValueType<'a> {
    let body = Span::new(parameters.span().end, function.end);
    let sees_arguments = !parameters.is_empty()
        || parameters.rest.is_some()
        || block.references().free_within(body).any(|it| it.name == "arguments");
    ValueType::Function(if sees_arguments { EventUse::Unknown } else { EventUse::Ignores })
}
