//! Whether an expression gives a primitive. Only then is a ref the same as `useState`: Vue tracks
//! changes inside an object, and React calls a function.

use oxc_ast::ast::{BinaryOperator, CallExpression, Expression, LogicalOperator, UnaryOperator};

use super::builtins;
use super::plan::Meaning;
use super::proof::Prover;
use super::resolve::{Local, Name};
use crate::jsx::ValueType;

#[derive(Clone, Copy, PartialEq)]
pub struct Value<'a> {
    pub ty: ValueType<'a>,
    pub is_primitive: bool,
}

impl<'a> From<ValueType<'a>> for Value<'a> {
    fn from(ty: ValueType<'a>) -> Self {
        Self { ty, is_primitive: ty.is_text() || ty.present() == ValueType::Boolean }
    }
}

impl Value<'_> {
    pub const UNKNOWN: Self = Self { ty: ValueType::Unknown, is_primitive: false };
    pub const PRIMITIVE: Self = Self { ty: ValueType::Unknown, is_primitive: true };

    pub fn or(self, other: Self) -> Self {
        let ty = if self.ty == other.ty { self.ty } else { ValueType::Unknown };
        Self { ty, is_primitive: self.is_primitive && other.is_primitive }
    }

    /// Whether it is neither `null` nor `undefined`.
    pub fn is_present(self) -> bool {
        !matches!(self.ty, ValueType::Unknown | ValueType::Optional(_))
    }

    /// What it is an array of.
    pub fn item(self) -> Self {
        match self.ty.present() {
            ValueType::Array(item) => (*item).into(),
            ValueType::Number | ValueType::String => self.ty.present().into(),
            _ => Self::UNKNOWN,
        }
    }
}

impl<'a> Prover<'_, 'a> {
    pub(super) fn value_of_name(&mut self, name: Name<'a>) -> Value<'a> {
        match name {
            Name::Local(Local::Constant(value)) => value,
            Name::Global("undefined") => Value::PRIMITIVE,
            Name::Global("NaN" | "Infinity") => ValueType::Number.into(),
            Name::Global(_) => ValueType::Object(&[]).into(),
            Name::Component(Meaning::Constant(ty)) => ty.into(),
            Name::Component(Meaning::Prop(index)) => self.props[index].ty.into(),
            Name::Component(Meaning::State(index)) => {
                Value { ty: self.plan.states[index].ty, is_primitive: true }
            }
            Name::Component(Meaning::Computed(index)) => self.summary(index).result,
            _ => Value::UNKNOWN,
        }
    }

    pub(super) fn value(&mut self, expression: &Expression<'a>) -> Value<'a> {
        if let Some(name) = self.name_of(expression) {
            return self.value_of_name(name);
        }
        match expression.get_inner_expression() {
            Expression::StringLiteral(_) | Expression::TemplateLiteral(_) => {
                ValueType::String.into()
            }
            Expression::NumericLiteral(_) => ValueType::Number.into(),
            Expression::BooleanLiteral(_) => ValueType::Boolean.into(),
            Expression::NullLiteral(_) | Expression::BigIntLiteral(_) => Value::PRIMITIVE,
            Expression::ArrayExpression(array) => {
                let items = array
                    .elements
                    .iter()
                    .map(|it| it.as_expression().map_or(Value::UNKNOWN, |it| self.value(it)));
                let item = items.reduce(Value::or).unwrap_or(Value::UNKNOWN);
                ValueType::Array(self.module.allocator.alloc(item.ty)).into()
            }
            Expression::ObjectExpression(_)
            | Expression::NewExpression(_)
            | Expression::RegExpLiteral(_) => ValueType::Object(&[]).into(),
            Expression::UnaryExpression(it) => match it.operator {
                UnaryOperator::LogicalNot | UnaryOperator::Delete => ValueType::Boolean.into(),
                UnaryOperator::Typeof => ValueType::String.into(),
                UnaryOperator::Void => Value::PRIMITIVE,
                _ => ValueType::Number.into(),
            },
            Expression::BinaryExpression(it) if it.operator == BinaryOperator::Addition => {
                sum(self.value(&it.left), self.value(&it.right))
            }
            Expression::BinaryExpression(it)
                if it.operator.is_numeric_or_string_binary_operator() =>
            {
                ValueType::Number.into()
            }
            Expression::BinaryExpression(_) => ValueType::Boolean.into(),
            Expression::LogicalExpression(it) => {
                let mut left = self.value(&it.left);
                if it.operator != LogicalOperator::And {
                    left.ty = left.ty.present();
                }
                left.or(self.value(&it.right))
            }
            Expression::ConditionalExpression(it) => {
                self.value(&it.consequent).or(self.value(&it.alternate))
            }
            Expression::StaticMemberExpression(member) => {
                match (member.property.name.as_str(), self.value(&member.object).ty) {
                    ("value", _) if is_event_target(&member.object) => ValueType::String.into(),
                    ("checked", _) if is_event_target(&member.object) => ValueType::Boolean.into(),
                    ("length", ValueType::Array(_) | ValueType::String) => ValueType::Number.into(),
                    (key, ValueType::Object(fields)) => fields
                        .iter()
                        .find(|(name, _)| *name == key)
                        .map_or(Value::UNKNOWN, |it| it.1.into()),
                    _ => Value::UNKNOWN,
                }
            }
            // Beyond the end it is `undefined`.
            Expression::ComputedMemberExpression(member) => {
                Value { ty: ValueType::Unknown, ..self.value(&member.object).item() }
            }
            Expression::CallExpression(call) => self.result(call),
            _ => Value::UNKNOWN,
        }
    }

    fn result(&mut self, call: &CallExpression<'a>) -> Value<'a> {
        let ty = match (self.name_of(&call.callee), &call.callee) {
            (Some(Name::Component(Meaning::Function(index))), _) => {
                return self.summary(index).result;
            }
            (Some(Name::Global(name)), _) => builtins::function_result(name),
            (None, Expression::StaticMemberExpression(method)) => {
                match self.name_of(&method.object) {
                    Some(Name::Global(object)) => {
                        builtins::static_result(object, &method.property.name)
                    }
                    _ => builtins::method_result(
                        self.value(&method.object).ty,
                        &method.property.name,
                    ),
                }
            }
            _ => None,
        };
        ty.map_or(Value::UNKNOWN, Value::from)
    }
}

pub fn sum<'a>(left: Value<'a>, right: Value<'a>) -> Value<'a> {
    match (left.ty, right.ty) {
        (ValueType::String, _) | (_, ValueType::String) => ValueType::String.into(),
        (ValueType::Number, ValueType::Number) => ValueType::Number.into(),
        _ => Value::PRIMITIVE,
    }
}

fn is_event_target(object: &Expression<'_>) -> bool {
    matches!(object.get_inner_expression(), Expression::StaticMemberExpression(it)
        if it.property.name == "target" && it.object.is_identifier_reference())
}
