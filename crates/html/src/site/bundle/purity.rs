//! Whether a declaration can be left out when nothing uses its name.

use oxc_ast::ast::{
    Argument, ArrayExpressionElement, Class, ClassElement, Expression, ObjectPropertyKind,
};

/// Whether evaluating it certainly does nothing but make a value.
pub fn is_pure(expression: &Expression<'_>) -> bool {
    let are_pure =
        |list: &[Argument<'_>]| list.iter().all(|it| it.as_expression().is_some_and(is_pure));
    match expression.without_parentheses() {
        Expression::Identifier(_)
        | Expression::FunctionExpression(_)
        | Expression::ArrowFunctionExpression(_) => true,
        Expression::ClassExpression(class) => is_pure_class(class),
        Expression::TemplateLiteral(it) => it.expressions.iter().all(is_pure),
        Expression::UnaryExpression(it) => !it.operator.is_delete() && is_pure(&it.argument),
        Expression::BinaryExpression(it) => is_pure(&it.left) && is_pure(&it.right),
        Expression::LogicalExpression(it) => is_pure(&it.left) && is_pure(&it.right),
        Expression::ConditionalExpression(it) => {
            is_pure(&it.test) && is_pure(&it.consequent) && is_pure(&it.alternate)
        }
        // As in other bundlers, a getter is taken to have no effects.
        Expression::StaticMemberExpression(it) => is_pure(&it.object),
        Expression::CallExpression(it) => it.pure && are_pure(&it.arguments),
        Expression::NewExpression(it) => it.pure && are_pure(&it.arguments),
        Expression::ArrayExpression(it) => it.elements.iter().all(|element| match element {
            ArrayExpressionElement::SpreadElement(_) => false,
            _ => element.as_expression().is_none_or(is_pure),
        }),
        Expression::ObjectExpression(it) => it.properties.iter().all(|member| match member {
            ObjectPropertyKind::ObjectProperty(it) => {
                it.key.as_expression().is_none_or(is_pure) && is_pure(&it.value)
            }
            ObjectPropertyKind::SpreadProperty(it) => is_pure(&it.argument),
        }),
        other => other.is_literal(),
    }
}

pub fn is_pure_class(class: &Class<'_>) -> bool {
    class.decorators.is_empty()
        && class.heritage.as_ref().is_none_or(|it| is_pure(&it.expression))
        && class.body.body.iter().all(|element| match element {
            ClassElement::MethodDefinition(it) => !it.computed,
            ClassElement::PropertyDefinition(it) => {
                !it.computed && (!it.r#static || it.value.as_ref().is_none_or(is_pure))
            }
            _ => false,
        })
}
