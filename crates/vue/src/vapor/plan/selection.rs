//! Finding the updates in a keyed row that need no effect of their own.

use oxc_ast::ast::{
    BinaryExpression, BinaryOperator, BindingIdentifier, Expression as Js, IdentifierName,
    IdentifierReference,
};
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::{GetSpan, Span};
use vivace_template::{
    expression::{Expression, Reference},
    ir::LoopHead,
};

use crate::vapor::program::Subexpression;

pub enum KeyUse<'a> {
    /// It reads nothing but the key.
    Alone,
    /// It only asks whether the key is this value from outside the loop.
    ComparedWith(Subexpression<'a>),
}

/// `key` is the text of the loop's key.
pub fn key_use<'a>(
    expression: &'a Expression<'a>,
    key: &str,
    head: &LoopHead<'a>,
) -> Option<KeyUse<'a>> {
    let (tree, text) = (expression.ast()?, expression.snippet.text);
    if expression.bound_references().count() <= 2 && text.contains("===") {
        let mut comparisons =
            Comparisons { expression, key, head, found: Vec::new(), names: Vec::new() };
        comparisons.visit_expression(tree);
        if let [(key, other)] = comparisons.found[..]
            && comparisons.names.iter().all(|start| [key.start, other.start].contains(start))
        {
            return Some(KeyUse::ComparedWith(Subexpression { expression, span: other }));
        }
    }
    names_only_key(tree, text, key).then_some(KeyUse::Alone)
}

fn names_only_key(node: &Js<'_>, text: &str, key: &str) -> bool {
    let mut names = OtherNames { text, key, found: false };
    names.visit_expression(node);
    !names.found
}

/// Looks for any name outside the key, even that of a property.
struct OtherNames<'t> {
    text: &'t str,
    key: &'t str,
    found: bool,
}

impl<'a> VisitJs<'a> for OtherNames<'_> {
    fn visit_expression(&mut self, it: &Js<'a>) {
        if !self.found && it.span().source_text(self.text) != self.key {
            walk_js::walk_expression(self, it);
        }
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.found |= it.name != self.key;
    }

    fn visit_identifier_name(&mut self, it: &IdentifierName<'a>) {
        self.found |= it.name != self.key;
    }

    fn visit_binding_identifier(&mut self, it: &BindingIdentifier<'a>) {
        self.found |= it.name != self.key;
    }
}

struct Comparisons<'a, 't> {
    expression: &'a Expression<'a>,
    key: &'t str,
    head: &'t LoopHead<'a>,
    /// The key and the other side of each.
    found: Vec<(Span, Span)>,
    /// Where each variable starts.
    names: Vec<u32>,
}

impl Comparisons<'_, '_> {
    fn mentions_row(&self, span: Span) -> bool {
        let is_alias = |name| self.head.declares().any(|alias| *alias == name);
        self.expression
            .bound_references()
            .any(|reference| span.contains_inclusive(reference.span) && is_alias(reference.name))
    }
}

impl<'a> VisitJs<'a> for Comparisons<'_, '_> {
    fn visit_binary_expression(&mut self, it: &BinaryExpression<'a>) {
        let (text, left, right) = (
            self.expression.snippet.text,
            it.left.without_parentheses(),
            it.right.without_parentheses(),
        );
        for (key, other) in [(left, right), (right, left)] {
            if it.operator == BinaryOperator::StrictEquality
                && self.found.len() < 2
                && key.span().source_text(text) == self.key
                && self.expression.reference_at(key.span().start).is_some_and(Reference::is_bound)
                && !names_only_key(other, text, self.key)
                && !self.mentions_row(other.span())
            {
                self.found.push((key.span(), other.span()));
            }
        }
        walk_js::walk_binary_expression(self, it);
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.names.push(it.span.start);
    }
}
