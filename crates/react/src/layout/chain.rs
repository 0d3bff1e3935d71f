//! Chains of method calls, which take a line for each call if they are long or complex.

use oxc_ast::ast::{Argument, CallExpression, Expression, MemberExpression, ObjectPropertyKind};

use super::Layout;
use super::doc::{Doc, HARD_LINE, token};
use super::expression::Parent;

#[derive(Clone, Copy)]
enum Link<'a> {
    Member(&'a MemberExpression<'a>),
    Call(&'a CallExpression<'a>),
    /// TypeScript's `!`.
    NonNull,
}

impl<'a> Link<'a> {
    fn of(expression: &'a Expression<'a>) -> Option<(Self, &'a Expression<'a>)> {
        Some(match expression {
            Expression::CallExpression(call)
                if call.callee.is_member_expression() || call.callee.is_call_expression() =>
            {
                (Self::Call(call), &call.callee)
            }
            Expression::TSNonNullExpression(assertion) => (Self::NonNull, &assertion.expression),
            _ => {
                let member = expression.as_member_expression()?;
                (Self::Member(member), member.object())
            }
        })
    }

    fn is_member(&self) -> bool {
        matches!(self, Self::Member(_))
    }

    /// `[0]`, which stays with what it follows.
    fn is_index(&self) -> bool {
        matches!(self, Self::Member(MemberExpression::ComputedMemberExpression(member))
            if member.expression.is_literal())
    }
}

fn are_simple(arguments: &[Argument<'_>]) -> bool {
    arguments.iter().all(|argument| argument.as_expression().is_some_and(is_simple))
}

fn is_simple(expression: &Expression<'_>) -> bool {
    match expression {
        Expression::Identifier(_) | Expression::ThisExpression(_) => true,
        Expression::TemplateLiteral(template) => template.expressions.iter().all(is_simple),
        Expression::UnaryExpression(unary) => is_simple(&unary.argument),
        Expression::CallExpression(call) => is_simple(&call.callee) && are_simple(&call.arguments),
        Expression::ArrayExpression(array) => {
            array.elements.iter().all(|item| item.as_expression().is_some_and(is_simple))
        }
        Expression::ObjectExpression(object) => object.properties.iter().all(|property| {
            matches!(property, ObjectPropertyKind::ObjectProperty(it) if is_simple(&it.value))
        }),
        other => {
            other.is_literal() || other.as_member_expression().is_some_and(|it| is_simple(it.object()))
        }
    }
}

/// How many links stay on the line of the root: `a.b` of `a.b.c().d()`.
fn head_length(root: &Expression<'_>, links: &[Link<'_>]) -> usize {
    let mut length = links.iter().take_while(|link| !link.is_member() || link.is_index()).count();
    while !root.is_call_expression()
        && matches!(
            links.get(length..length + 2),
            Some([Link::Member(_), Link::Member(_) | Link::NonNull] | [Link::NonNull, _])
        )
    {
        length += 1;
    }
    length
}

/// Whether the first call stays on the first line too, as in `Object.keys(a)` and `this.load()`.
fn keeps_first_call(root: &Expression<'_>, head: &[Link<'_>]) -> bool {
    let is_namespace = |name: &str| {
        name.starts_with(|first: char| first.is_ascii_uppercase())
            || name.bytes().all(|byte| matches!(byte, b'_' | b'$'))
    };
    match (root, head.last()) {
        (_, Some(Link::Member(member))) => member.static_property_name().is_some_and(is_namespace),
        (Expression::Identifier(root), None) => is_namespace(&root.name),
        (Expression::ThisExpression(_), None) => true,
        _ => false,
    }
}

impl<'a> Layout<'a> {
    pub(super) fn chain(&mut self, call: &'a CallExpression<'a>, parent: Parent) -> Doc<'a> {
        let docs = self.docs;
        let (mut links, mut root) = (vec![Link::Call(call)], &call.callee);
        while let Some((link, inner)) = Link::of(root) {
            links.push(link);
            root = inner;
        }
        links.reverse();

        // The root's line, and then one for each member with the calls that follow it.
        let head = head_length(root, &links);
        let mut lines = docs.list(4);
        let mut line = docs.list(4);
        line.push(self.expression(root, Parent::Object));
        let mut has_call = false;
        for (index, link) in links.iter().enumerate() {
            if index == head || (index > head && has_call && link.is_member() && !link.is_index()) {
                lines.push(docs.concat(&line));
                line.clear();
                has_call = false;
            }
            has_call |= matches!(link, Link::Call(_));
            let is_last = index + 1 == links.len();
            line.push(match *link {
                Link::Member(member) => self.lookup(member),
                Link::Call(call) => {
                    self.call_suffix(call, if is_last { parent } else { Parent::Object })
                }
                Link::NonNull => token("!"),
            });
        }
        lines.push(docs.concat(&line));

        let kept = 1 + usize::from(keeps_first_call(root, &links[..head]));
        if lines.len() <= kept + 1 {
            return docs.group(&lines);
        }
        let rest = docs.indent(&[HARD_LINE, docs.join(&lines[kept..], &[HARD_LINE])]);
        let expanded = docs.group(&[docs.concat(&lines[..kept]), rest]);
        let calls = links.iter().filter_map(|link| match link {
            Link::Call(call) => Some(&call.arguments[..]),
            _ => None,
        });
        let call_count = calls.clone().count() + usize::from(root.is_call_expression());
        let is_complex = call_count > 2 && !calls.clone().all(are_simple);
        if is_complex || lines[..lines.len() - 1].iter().any(|line| line.breaks) {
            return expanded;
        }
        docs.choice(&[docs.concat(&lines), expanded])
    }
}
