//! A left side, an operator and a value: assignments, declarations and properties.

use oxc_ast::ast::{Argument, AssignmentExpression, Expression};
use oxc_span::GetSpan;

use super::Layout;
use super::doc::{Doc, LINE, token};
use super::expression::Parent;
use super::operator::Operation;

/// Moving the value of a key this short to the next line would gain next to nothing.
const SHORT_KEY: u32 = 4;
const SHORT_ARGUMENT: u32 = 20;

/// Whether the value is `a.b.c()` or the like, which has no good place to break.
fn is_unbreakable_chain(value: &Expression<'_>, is_inside: bool) -> bool {
    let is_short = |argument: &Argument<'_>| {
        argument.span().size() <= SHORT_ARGUMENT
            && argument
                .as_expression()
                .is_some_and(|it| it.is_identifier_reference() || it.is_literal())
    };
    let member = match value {
        Expression::Identifier(_) | Expression::ThisExpression(_) => return is_inside,
        Expression::CallExpression(call) => {
            return call.arguments.len() <= 1
                && call.arguments.iter().all(is_short)
                && is_unbreakable_chain(&call.callee, true);
        }
        Expression::ChainExpression(chain) => chain.expression.as_member_expression(),
        other => other.as_member_expression(),
    };
    member.is_some_and(|member| is_unbreakable_chain(member.object(), true))
}

fn starts_next_line<'a>(mut value: &'a Expression<'a>, has_short_key: bool) -> bool {
    let breaks_at_operator = |it| Operation::of(it).is_some_and(|it| !it.hugs_right());
    match value {
        Expression::ConditionalExpression(it) => return breaks_at_operator(&it.test),
        Expression::SequenceExpression(_) => return true,
        _ if breaks_at_operator(value) => return true,
        _ => {}
    }
    while let Expression::UnaryExpression(unary) = value {
        value = &unary.argument;
    }
    !has_short_key
        && (matches!(value, Expression::StringLiteral(_)) || is_unbreakable_chain(value, false))
}

impl<'a> Layout<'a> {
    pub(super) fn assignment(&mut self, assignment: &'a AssignmentExpression<'a>) -> Doc<'a> {
        // A target such as `(a as B)` needs its parentheses.
        let target = match assignment.left.as_simple_assignment_target() {
            Some(target) if target.get_expression().is_some() => {
                self.docs.parenthesize(self.verbatim(target))
            }
            _ => match assignment.left.as_member_expression() {
                Some(member) => self.docs.flat(&[self.member(member, Parent::Other)]),
                None => self.verbatim(&assignment.left),
            },
        };
        let operator = self.docs.concat(&[token(" "), token(assignment.operator.as_str())]);
        self.assigned(target, operator, &assignment.right, false)
    }

    pub(super) fn property(&mut self, key: Doc<'a>, value: &'a Expression<'a>) -> Doc<'a> {
        self.assigned(key, token(":"), value, key.width <= SHORT_KEY)
    }

    pub(super) fn assigned(
        &mut self,
        left: Doc<'a>,
        operator: Doc<'a>,
        value: &'a Expression<'a>,
        has_short_key: bool,
    ) -> Doc<'a> {
        let (docs, value) = (self.docs, value.without_parentheses());
        let (left, right) = (docs.group(&[left]), self.expression(value, Parent::Value));
        if starts_next_line(value, has_short_key) {
            return docs.group(&[left, operator, docs.group(&[docs.indent(&[LINE, right])])]);
        }
        let stays = matches!(
            value,
            Expression::TemplateLiteral(_)
                | Expression::BooleanLiteral(_)
                | Expression::NumericLiteral(_)
        );
        if has_short_key || stays {
            return docs.group(&[left, operator, token(" "), right]);
        }
        docs.group(&[left, operator, docs.hanging(docs.group(&[docs.indent(&[LINE])]), right)])
    }
}
