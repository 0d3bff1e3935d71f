//! What Vapor can tell of an expression's value from its spelling. Each use accepts its own set of
//! forms.

use oxc_ast::ast::{
    ArrayExpressionElement, Expression as Js, ObjectExpression, ObjectPropertyKind, PropertyKey,
    PropertyKind, UnaryOperator,
};
use oxc_span::GetSpan;
use oxc_syntax::number::ToJsString;
use vivace_syntax::{BindingKind, tree::Snippet};
use vivace_template::{
    expression::{Expression, Origin, constant::Constant},
    ir::Operand,
};

use crate::shared::Context;

pub fn tree<'a>(expression: &Expression<'a>) -> Option<&'a Js<'a>> {
    expression.ast().map(Js::without_parentheses)
}

/// The text of a string, a number, or a template literal made of those.
pub fn text<'a>(context: Context<'a>, operand: Operand<'a>) -> Option<&'a str> {
    match operand {
        Operand::Static(snippet) => Some(snippet.text),
        Operand::Dynamic(expression) => text_of(context, expression.ast()?),
    }
}

/// The same, but not of a number.
pub fn string<'a>(context: Context<'a>, operand: Operand<'a>) -> Option<&'a str> {
    let is_number =
        matches!(operand, Operand::Dynamic(it) if tree(it).is_some_and(Js::is_number_literal));
    text(context, operand).filter(|_| !is_number)
}

pub fn text_of<'a>(context: Context<'a>, node: &Js<'a>) -> Option<&'a str> {
    match node.without_parentheses() {
        Js::StringLiteral(it) if !it.lone_surrogates => Some(it.value.as_str()),
        Js::NumericLiteral(it) => Some(context.allocator.alloc_str(&it.value.to_js_string())),
        Js::BigIntLiteral(it) => Some(it.value.as_str()),
        Js::TemplateLiteral(it) => {
            let mut holes = it
                .expressions
                .iter()
                .map(|hole| text_of(context, hole))
                .collect::<Option<Vec<_>>>()?;
            holes.push("");
            let mut text = String::new();
            for (quasi, hole) in it.quasis.iter().zip(holes) {
                text.extend([
                    quasi.value.cooked.as_ref().filter(|_| !quasi.lone_surrogates)?.as_str(),
                    hole,
                ]);
            }
            Some(context.allocator.alloc_str(&text))
        }
        _ => None,
    }
}

/// Treats a bound literal as if its text had been written out.
pub fn resolve<'a>(context: Context<'a>, operand: Operand<'a>, keeps_numbers: bool) -> Operand<'a> {
    let text = if keeps_numbers { string(context, operand) } else { text(context, operand) };
    text.map_or(operand, |text| Operand::Static(Snippet { text, span: operand.span() }))
}

/// Whether it is a literal with a text, a keyword such as `true`, or the name of a global.
pub fn is_constant<'a>(context: Context<'a>, expression: &'a Expression<'a>) -> bool {
    match expression.ast() {
        Some(node) => text_of(context, node).is_some(),
        None => expression.bound_references().next().is_none(),
    }
}

/// Whether it is computed from literals and constants of the script, so that it needs no effect.
pub fn is_fixed(expression: &Expression<'_>) -> bool {
    match expression.ast() {
        Some(node) => is_fixed_node(expression, node),
        None => {
            matches!(expression.snippet.text, "true" | "false" | "null")
                || is_literal_constant(expression, 0)
        }
    }
}

fn is_literal_constant(expression: &Expression<'_>, at: u32) -> bool {
    expression
        .reference_at(at)
        .is_some_and(|it| it.origin == Origin::Script(BindingKind::LiteralConst))
}

fn is_fixed_node(expression: &Expression<'_>, node: &Js<'_>) -> bool {
    let is_fixed = |node| is_fixed_node(expression, node);
    match node.get_inner_expression() {
        Js::Identifier(it) => is_literal_constant(expression, it.span.start),
        Js::RegExpLiteral(_) => true,
        Js::ObjectExpression(it) => it.properties.iter().all(|property| match property {
            ObjectPropertyKind::SpreadProperty(it) => is_fixed(&it.argument),
            ObjectPropertyKind::ObjectProperty(it) => {
                it.key.as_expression().is_none_or(is_fixed) && is_fixed(&it.value)
            }
        }),
        Js::ArrayExpression(it) => it.elements.iter().all(|item| match item {
            ArrayExpressionElement::SpreadElement(it) => is_fixed(&it.argument),
            item => item.as_expression().is_none_or(is_fixed),
        }),
        other => is_arithmetic(other),
    }
}

/// Whether it has only primitive literals and operators.
fn is_arithmetic(node: &Js<'_>) -> bool {
    match node.get_inner_expression() {
        Js::UnaryExpression(it) => is_arithmetic(&it.argument),
        Js::BinaryExpression(it) => is_arithmetic(&it.right) && is_arithmetic(&it.left),
        Js::LogicalExpression(it) => is_arithmetic(&it.right) && is_arithmetic(&it.left),
        Js::ConditionalExpression(it) => {
            [&it.test, &it.consequent, &it.alternate].into_iter().all(is_arithmetic)
        }
        Js::SequenceExpression(it) => it.expressions.iter().all(is_arithmetic),
        Js::TemplateLiteral(it) => it.expressions.iter().all(is_arithmetic),
        Js::RegExpLiteral(_) => false,
        other => other.is_literal(),
    }
}

/// Whether it is plain data, which a component can be given without a getter.
pub fn is_data(operand: Operand<'_>) -> bool {
    let Operand::Dynamic(expression) = operand else { return true };
    match expression.ast() {
        Some(node) => is_data_node(node),

        None => matches!(expression.snippet.text, "true" | "false" | "null" | "undefined"),
    }
}

fn is_data_node(node: &Js<'_>) -> bool {
    match node.without_parentheses() {
        Js::ArrayExpression(it) => it
            .elements
            .iter()
            .all(|item| item.is_elision() || item.as_expression().is_some_and(is_data_node)),
        Js::ObjectExpression(it) => it
            .properties
            .iter()
            .all(|it| plain_property(it).is_some_and(|(_, value)| is_data_node(value))),
        other => is_primitive(other),
    }
}

fn is_primitive(node: &Js<'_>) -> bool {
    match node.without_parentheses() {
        Js::TemplateLiteral(it) => it.expressions.iter().all(is_primitive),
        Js::RegExpLiteral(_) => false,
        other => other.is_literal() || other.is_undefined(),
    }
}

/// The value of a primitive or of an object of them, which can be worked into an attribute.
pub fn evaluate(operand: Operand<'_>) -> Option<Constant> {
    fn is_simple(node: &Js<'_>) -> bool {
        match node.without_parentheses() {
            Js::UnaryExpression(it) if it.operator == UnaryOperator::UnaryNegation => {
                it.argument.without_parentheses().is_number_literal()
            }
            Js::UnaryExpression(it) => it.operator == UnaryOperator::Void,
            Js::TemplateLiteral(it) => it.expressions.iter().all(is_simple),
            Js::ObjectExpression(it) => it
                .properties
                .iter()
                .all(|it| plain_property(it).is_some_and(|(_, value)| is_simple(value))),
            other => is_primitive(other),
        }
    }
    match operand {
        Operand::Static(snippet) => Some(Constant::String(snippet.text.to_owned())),
        Operand::Dynamic(it) if it.ast().map_or_else(|| is_data(operand), is_simple) => {
            it.evaluate()
        }
        Operand::Dynamic(_) => None,
    }
}

fn plain_property<'n, 'a>(
    property: &'n ObjectPropertyKind<'a>,
) -> Option<(&'n PropertyKey<'a>, &'n Js<'a>)> {
    let it = property
        .as_property()
        .filter(|it| it.kind == PropertyKind::Init && !it.method && !it.computed)?;
    Some((&it.key, &it.value))
}

/// The keys and values of an object that has no spreads, methods or computed keys. A key's span is
/// within the object.
pub fn entries<'a>(
    context: Context<'a>,
    object: &'a ObjectExpression<'a>,
) -> Option<Vec<(Snippet<'a>, &'a Js<'a>)>> {
    let entry = |property| {
        let (key, value) = plain_property(property)?;
        let text = match key {
            PropertyKey::StaticIdentifier(name) => name.name.as_str(),
            other => text_of(context, other.as_expression()?)?,
        };
        Some((Snippet { text, span: key.span() }, value.without_parentheses()))
    };
    object.properties.iter().map(entry).collect()
}
