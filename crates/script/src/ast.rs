//! Small questions about syntax trees.

use oxc_allocator::Allocator;
use oxc_ast::ast::{
    CallExpression, Expression, ObjectExpression, ObjectProperty, ObjectPropertyKind, PropertyKey,
    PropertyKind,
};

/// The call and the callee's name, if `expression` calls a plain name. It looks through parentheses
/// but not types.
pub fn named_call<'a>(expression: &'a Expression<'a>) -> Option<(&'a str, &'a CallExpression<'a>)> {
    let Expression::CallExpression(call) = expression.without_parentheses() else { return None };
    let Expression::Identifier(callee) = call.callee.without_parentheses() else { return None };
    Some((callee.name.as_str(), call))
}

pub fn argument<'a>(call: &'a CallExpression<'a>, index: usize) -> Option<&'a Expression<'a>> {
    call.arguments.get(index)?.as_expression()
}

pub fn as_object<'a>(expression: &'a Expression<'a>) -> Option<&'a ObjectExpression<'a>> {
    match expression.without_parentheses() {
        Expression::ObjectExpression(object) => Some(object),
        _ => None,
    }
}

/// The properties and methods, without the spreads.
pub fn properties<'a>(
    object: &'a ObjectExpression<'a>,
) -> impl Iterator<Item = &'a ObjectProperty<'a>> {
    object.properties.iter().filter_map(ObjectPropertyKind::as_property)
}

/// Whether it is written with a parameter list: `name() {}`, or an accessor.
pub fn is_method(property: &ObjectProperty<'_>) -> bool {
    property.method || property.kind != PropertyKind::Init
}

/// A key that is a bare word.
pub fn word<'a>(key: &PropertyKey<'a>) -> Option<&'a str> {
    match key {
        PropertyKey::StaticIdentifier(id) => Some(id.name.as_str()),
        _ => None,
    }
}

/// A key that is a word, a string or a number.
pub fn key_name<'a>(allocator: &'a Allocator, key: &PropertyKey<'a>) -> Option<&'a str> {
    match key {
        PropertyKey::StringLiteral(string) => Some(string.value.as_str()),
        PropertyKey::NumericLiteral(_) => Some(allocator.alloc_str(&key.static_name()?)),
        _ => word(key),
    }
}

/// The names that `['a', 'b']` or `{ a, b }` declares.
pub fn listed_names<'a>(
    allocator: &'a Allocator,
    list: &'a Expression<'a>,
    mut found: impl FnMut(&'a str),
) {
    match list.without_parentheses() {
        Expression::ArrayExpression(array) => {
            for element in array.elements.iter().filter_map(|element| element.as_expression()) {
                if let Expression::StringLiteral(name) = element.without_parentheses() {
                    found(name.value.as_str());
                }
            }
        }
        Expression::ObjectExpression(object) => {
            properties(object)
                .filter_map(|property| key_name(allocator, &property.key))
                .for_each(found);
        }
        _ => {}
    }
}

/// Any literal, including a template with substitutions.
pub fn is_literal(expression: &Expression<'_>) -> bool {
    expression.is_literal() || matches!(expression, Expression::TemplateLiteral(_))
}
