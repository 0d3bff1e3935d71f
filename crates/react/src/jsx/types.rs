//! What is certain about the value of an expression, from its syntax and the script's types.

use oxc_ast::ast::{
    ArrayExpression, ArrowFunctionExpression, CallExpression, Expression as Js, FormalParameters,
};
use oxc_syntax::operator::{BinaryOperator, LogicalOperator, UnaryOperator};
use vivace_template::expression::{Expression, Origin};

use super::ValueType::{
    self, Array, Boolean, Function, Number, Object, Optional, String, Text, Unknown,
};
use super::{EventUse, Writer};

impl<'a> ValueType<'a> {
    /// The type without `null` and `undefined`.
    pub fn present(self) -> Self {
        match self {
            Optional(inner) => inner.present(),
            other => other,
        }
    }

    /// Whether React shows it as Vue does.
    pub fn is_text(self) -> bool {
        matches!(self.present(), String | Number | Text)
    }

    fn member(self, key: &str) -> Self {
        match self {
            Array(_) | String if key == "length" => Number,
            Object(members) => {
                members.iter().find(|(name, _)| *name == key).map_or(Unknown, |it| it.1)
            }
            _ => Unknown,
        }
    }
}

fn takes_nothing(parameters: &FormalParameters<'_>) -> bool {
    parameters.items.is_empty() && parameters.rest.is_none()
}

fn arrow_type(arrow: &ArrowFunctionExpression<'_>) -> ValueType<'static> {
    Function(if takes_nothing(&arrow.params) { EventUse::Ignores } else { EventUse::Unknown })
}

impl<'a> Writer<'a, '_> {
    pub(super) fn type_of(&self, expression: &Expression<'a>) -> ValueType<'a> {
        match (expression.ast(), expression.variable()) {
            (Some(tree), _) => self.type_of_part(expression, tree),
            (_, Some(variable)) if variable.is_bound() => self.type_of_name(variable.name),
            _ if expression.url().is_some() => String,
            _ if matches!(expression.snippet.text, "true" | "false") => Boolean,
            _ => Unknown,
        }
    }

    pub(super) fn type_of_name(&self, name: &str) -> ValueType<'a> {
        let local = self.locals.iter().rev().find(|(known, _)| *known == name);
        local.map_or_else(|| self.scope.value_type(name), |(_, value_type)| *value_type)
    }

    pub(super) fn type_of_part(&self, whole: &Expression<'a>, part: &Js<'a>) -> ValueType<'a> {
        let of = |part| self.type_of_part(whole, part);
        match part.get_inner_expression() {
            Js::StringLiteral(_) | Js::TemplateLiteral(_) => String,
            Js::NumericLiteral(_) => Number,
            Js::BooleanLiteral(_) => Boolean,
            Js::Identifier(name) => match whole.reference_at(name.span.start) {
                Some(reference) if reference.is_bound() => self.type_of_name(reference.name),
                _ => Unknown,
            },
            Js::StaticMemberExpression(member) => match &member.object {
                Js::Identifier(name) if self.is_css_module(&name.name) => String,
                object => of(object).member(&member.property.name),
            },
            Js::ArrayExpression(array) => self.array_type(whole, array),
            Js::ArrowFunctionExpression(arrow) => arrow_type(arrow),
            Js::CallExpression(call) => self.result_type(whole, call),
            Js::UnaryExpression(unary) => match unary.operator {
                UnaryOperator::LogicalNot | UnaryOperator::Delete => Boolean,
                UnaryOperator::Typeof => String,
                UnaryOperator::Void => Unknown,
                _ => Number,
            },
            Js::BinaryExpression(binary) => match binary.operator {
                BinaryOperator::Addition => match (of(&binary.left), of(&binary.right)) {
                    (String, _) | (_, String) => String,
                    (Number, Number) => Number,
                    (Number | Text, _) | (_, Number | Text) => Text,
                    _ => Unknown,
                },
                operator if operator.is_arithmetic() || operator.is_bitwise() => Number,
                _ => Boolean,
            },
            Js::LogicalExpression(logical) => match logical.operator {
                LogicalOperator::And => self.union(of(&logical.left), of(&logical.right)),
                _ => self.union(of(&logical.left).present(), of(&logical.right)),
            },
            Js::ConditionalExpression(it) => match (&it.consequent, &it.alternate) {
                (value, nothing) | (nothing, value)
                    if nothing.is_null() || nothing.is_undefined() =>
                {
                    Optional(self.module.allocator.alloc(of(value)))
                }
                (first, second) => self.union(of(first), of(second)),
            },
            _ => Unknown,
        }
    }

    fn is_css_module(&self, name: &str) -> bool {
        self.module.css_modules.iter().any(|(known, _)| *known == name)
            && self.locals.iter().all(|(known, _)| *known != name)
            && !self.module.input.script.is_some_and(|script| script.declares(name))
    }

    fn union(&self, first: ValueType<'a>, second: ValueType<'a>) -> ValueType<'a> {
        match (first, second) {
            (String | Number | Text, String | Number | Text) if first != second => Text,
            _ if first.present() != second.present() => Unknown,
            (Optional(_), _) => first,
            _ => second,
        }
    }

    fn array_type(&self, whole: &Expression<'a>, array: &ArrayExpression<'a>) -> ValueType<'a> {
        // `map` skips holes, and `v-for` does not.
        if array.elements.iter().any(|item| item.is_elision()) {
            return Unknown;
        }
        let items = array.elements.iter().map(|item| {
            item.as_expression().map_or(Unknown, |item| self.type_of_part(whole, item))
        });
        Array(self.module.allocator.alloc(items.reduce(|a, b| self.union(a, b)).unwrap_or(Unknown)))
    }

    fn result_type(&self, whole: &Expression<'a>, call: &CallExpression<'a>) -> ValueType<'a> {
        let global = |part: &Js<'a>| match part {
            Js::Identifier(name) => whole
                .reference_at(name.span.start)
                .filter(|it| it.origin == Origin::Global)
                .map(|it| it.name),
            _ => None,
        };
        let Js::StaticMemberExpression(method) = &call.callee else {
            return match global(&call.callee) {
                Some("String" | "encodeURIComponent") => String,
                Some("Number" | "parseInt" | "parseFloat") => Number,
                Some("Boolean" | "isNaN") => Boolean,
                _ => Unknown,
            };
        };
        let name = method.property.name.as_str();
        match (global(&method.object), name) {
            (Some("Math"), _) => return Number,
            (Some("Object"), "keys") => return Array(&String),
            _ => {}
        }
        match (self.type_of_part(whole, &method.object), name) {
            (Number, "toFixed" | "toString" | "toLocaleString") | (Array(_), "join") => String,
            (String, "toUpperCase" | "toLowerCase" | "trim" | "slice" | "replace" | "padStart") => {
                String
            }
            (String, "split") => Array(&String),
            (String | Array(_), "includes") | (Array(_), "some" | "every") => Boolean,
            (list @ Array(_), "filter" | "slice") => list,
            (Array(_), "map") => Array(&Unknown),
            _ => Unknown,
        }
    }
}
