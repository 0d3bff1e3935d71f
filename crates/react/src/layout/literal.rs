//! Strings, template literals, arrays and objects.

use oxc_ast::ast::{
    ArrayExpression, ArrayExpressionElement, Expression, ObjectExpression, ObjectProperty,
    ObjectPropertyKind, PropertyKey, PropertyKind, StringLiteral, TemplateLiteral,
};
use oxc_span::{GetSpan, Span};
use vivace_syntax::output::is_identifier;

use super::Layout;
use super::doc::{self, Brackets, Doc, LINE, NIL, TRAILING_COMMA, token};
use super::expression::Parent;
use super::operator::Operation;

/// Puts the content of a string literal between other quotes.
fn requote(content: &str, quote: char) -> String {
    let mut text = String::with_capacity(content.len() + 2);
    text.push(quote);
    let mut chars = content.chars();
    while let Some(char) = chars.next() {
        match (char, if char == '\\' { chars.next() } else { None }) {
            (_, Some(other @ ('"' | '\''))) if other != quote => text.push(other),
            (_, Some(escaped)) => text.extend(['\\', escaped]),
            _ if char == quote => text.extend(['\\', quote]),
            _ => text.push(char),
        }
    }
    text.push(quote);
    text
}

pub fn holds_only_numbers(array: &ArrayExpression<'_>) -> bool {
    array.elements.len() > 1
        && array
            .elements
            .iter()
            .all(|item| matches!(item, ArrayExpressionElement::NumericLiteral(_)))
}

/// Several objects, or several arrays, that each hold several things: a table, with a row a line.
fn is_table(array: &ArrayExpression<'_>) -> bool {
    use ArrayExpressionElement::{ArrayExpression as Array, ObjectExpression as Object};
    let rows = &array.elements;
    rows.len() > 1
        && (rows.iter().all(|row| matches!(row, Object(row) if row.properties.len() > 1))
            || rows.iter().all(|row| matches!(row, Array(row) if row.elements.len() > 1)))
}

impl<'a> Layout<'a> {
    /// In the preferred quotes, unless the others need fewer escapes.
    pub(super) fn string(&mut self, string: &StringLiteral<'a>) -> Doc<'a> {
        let raw = self.slice(string);
        let content = &raw[1..raw.len() - 1];
        let (preferred, other) = if self.style.single_quotes { ('\'', '"') } else { ('"', '\'') };
        let count = |quote: char| content.bytes().filter(|&byte| byte == quote as u8).count();
        let quote = if count(preferred) > count(other) { other } else { preferred };
        doc::text(if raw.starts_with(quote) {
            raw
        } else {
            self.docs.0.alloc_str(&requote(content, quote))
        })
    }

    /// What the author kept on one line stays on one.
    pub(super) fn template(&mut self, template: &'a TemplateLiteral<'a>) -> Doc<'a> {
        let docs = self.docs;
        if template.quasis.iter().any(|quasi| quasi.value.raw.contains(['\n', '\r'])) {
            return self.verbatim(template);
        }
        let has_lines = self.slice(template).contains('\n');
        let mut parts = docs.list(template.quasis.len() * 2 + 2);
        parts.push(token("`"));
        for (index, quasi) in template.quasis.iter().enumerate() {
            parts.push(doc::text(quasi.value.raw.as_str()));
            let Some(expression) = template.expressions.get(index) else { break };
            let doc = self.expression(expression, Parent::Template);
            let indents = Operation::of(expression).is_some()
                || matches!(expression, Expression::ConditionalExpression(_));
            parts.push(match (has_lines, indents) {
                (false, _) => docs.flat(&[token("${"), doc, token("}")]),
                (true, true) => docs.enclose(token("${"), doc, token("}")),
                (true, false) => docs.group(&[token("${"), doc, token("}")]),
            });
        }
        parts.push(token("`"));
        docs.concat(&parts)
    }

    pub(super) fn array(&mut self, array: &'a ArrayExpression<'a>) -> Doc<'a> {
        let docs = self.docs;
        if array.elements.iter().any(ArrayExpressionElement::is_elision) {
            return self.verbatim(array);
        }
        let items = self.each_with_comments(&array.elements, |layout, item| match item {
            ArrayExpressionElement::SpreadElement(spread) => layout.spread(&spread.argument),
            _ => docs.group(&[layout.expression(item.to_expression(), Parent::Item)]),
        });
        if let (true, [others @ .., last]) =
            (holds_only_numbers(array) && !items.iter().any(|it| it.breaks), &items[..])
        {
            let mut parts = docs.list(items.len() * 2);
            parts.extend(others.iter().flat_map(|item| [docs.concat(&[*item, token(",")]), LINE]));
            parts.push(*last);
            let numbers = docs.concat(&[docs.fill(&parts), TRAILING_COMMA]);
            return docs.enclose(token("["), numbers, token("]"));
        }
        docs.group(&[docs.delimited(Brackets::Square, &items, true)]).broken_if(is_table(array))
    }

    pub(super) fn object(&mut self, object: &'a ObjectExpression<'a>) -> Doc<'a> {
        let items =
            self.each_with_comments(&object.properties, |layout, property| match property {
                ObjectPropertyKind::SpreadProperty(spread) => layout.spread(&spread.argument),
                ObjectPropertyKind::ObjectProperty(property) => layout.entry(property),
            });
        // An object that the author opened with a line break stays open.
        let is_open = object.properties.first().is_some_and(|first| {
            self.slice(&Span::new(object.span.start, first.span().start)).contains('\n')
        });
        self.docs.group(&[self.docs.delimited(Brackets::Curly, &items, true)]).broken_if(is_open)
    }

    fn entry(&mut self, property: &'a ObjectProperty<'a>) -> Doc<'a> {
        if property.shorthand || property.method || property.kind != PropertyKind::Init {
            return self.verbatim(property);
        }
        let key = match &property.key {
            key if property.computed => {
                let key =
                    key.as_expression().map_or(NIL, |key| self.expression(key, Parent::Other));
                self.docs.concat(&[token("["), key, token("]")])
            }
            PropertyKey::StringLiteral(key) if is_identifier(&key.value) => {
                doc::text(key.value.as_str())
            }
            PropertyKey::StringLiteral(key) => self.string(key),
            key => self.verbatim(key),
        };
        self.property(key, &property.value)
    }
}
