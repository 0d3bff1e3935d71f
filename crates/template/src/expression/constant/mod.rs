//! Evaluating literal expressions at compile time. Whatever cannot be done exactly as JavaScript
//! would is declined.

mod operators;
mod value;

use oxc_ast::ast::{
    self, ArrayExpressionElement, LogicalOperator, ObjectPropertyKind, PropertyKey, PropertyKind,
};

use super::{Expression, Reference};
pub use value::Constant;

/// Deeper literals are left to run time, which bounds the cost of joining their parts.
const MAX_DEPTH: u32 = 256;

impl Expression<'_> {
    pub fn evaluate(&self) -> Option<Constant> {
        self.evaluate_with(true)
    }

    /// What `{{ }}` shows for it, if it is made of primitive literals and operators alone.
    pub fn fold(&self) -> Option<String> {
        self.evaluate_with(false)?.display()
    }

    fn evaluate_with(&self, objects: bool) -> Option<Constant> {
        match self.ast() {
            _ if self.references.iter().any(Reference::is_bound) => None,
            Some(ast) => ConstantEvaluator { objects }.evaluate(ast, 0),
            None => match self.snippet.text {
                "true" => Some(Constant::Boolean(true)),
                "false" => Some(Constant::Boolean(false)),
                "null" => Some(Constant::Null),
                name => ConstantEvaluator { objects }.global(name),
            },
        }
    }
}

#[derive(Clone, Copy)]
struct ConstantEvaluator {
    /// Whether arrays, objects and named numbers are allowed.
    objects: bool,
}

impl ConstantEvaluator {
    fn global(self, name: &str) -> Option<Constant> {
        match name {
            "undefined" => Some(Constant::Undefined),
            "NaN" if self.objects => Some(Constant::Number(f64::NAN)),
            "Infinity" if self.objects => Some(Constant::Number(f64::INFINITY)),
            _ => None,
        }
    }

    /// Both sides of a condition are evaluated, so that a result proves the whole expression
    /// constant.
    fn evaluate(self, expression: &ast::Expression<'_>, depth: u32) -> Option<Constant> {
        use ast::Expression as Js;
        let part = |part| (depth < MAX_DEPTH).then(|| self.evaluate(part, depth + 1))?;
        Some(match expression.get_inner_expression() {
            Js::NullLiteral(_) => Constant::Null,
            Js::BooleanLiteral(it) => Constant::Boolean(it.value),
            Js::NumericLiteral(it) => Constant::Number(it.value),
            Js::StringLiteral(it) if !it.lone_surrogates => Constant::String(it.value.to_string()),
            Js::Identifier(it) => self.global(&it.name)?,
            Js::TemplateLiteral(it) => {
                let mut text = String::new();
                for (index, quasi) in it.quasis.iter().enumerate() {
                    text.push_str(quasi.value.cooked.as_ref().filter(|_| !quasi.lone_surrogates)?);
                    if let Some(hole) = it.expressions.get(index) {
                        text.push_str(&part(hole)?.to_text());
                    }
                }
                Constant::String(text)
            }
            Js::UnaryExpression(it) => operators::unary(it.operator, &part(&it.argument)?)?,
            Js::BinaryExpression(it) => {
                operators::binary(it.operator, part(&it.left)?, &part(&it.right)?)?
            }
            Js::LogicalExpression(it) => {
                let (left, right) = (part(&it.left)?, part(&it.right)?);
                let keeps_left = match it.operator {
                    LogicalOperator::Or => left.is_truthy(),
                    LogicalOperator::And => !left.is_truthy(),
                    LogicalOperator::Coalesce => !left.is_nullish(),
                };
                if keeps_left { left } else { right }
            }
            Js::ConditionalExpression(it) => {
                let (test, consequent, alternate) =
                    (part(&it.test)?, part(&it.consequent)?, part(&it.alternate)?);
                if test.is_truthy() { consequent } else { alternate }
            }
            Js::ArrayExpression(it) if self.objects => {
                let items = it.elements.iter().map(|item| match item {
                    ArrayExpressionElement::Elision(_) => Some(Constant::Undefined),
                    item => part(item.as_expression()?),
                });
                Constant::Array(items.collect::<Option<_>>()?)
            }
            Js::ObjectExpression(it) if self.objects => {
                let entries = it.properties.iter().map(|property| {
                    let ObjectPropertyKind::ObjectProperty(property) = property else {
                        return None;
                    };
                    let key = match &property.key {
                        PropertyKey::StaticIdentifier(key) => key.name.to_string(),
                        key => part(key.as_expression()?)?.to_text(),
                    };
                    (property.kind == PropertyKind::Init && key != "__proto__")
                        .then_some((key, part(&property.value)?))
                });
                Constant::object(entries.collect::<Option<_>>()?)
            }
            _ => return None,
        })
    }
}
