//! Calls and their arguments.

use std::mem::discriminant;

use oxc_ast::ast::{Argument, ArrowFunctionBody, CallExpression, Expression, NewExpression};

use oxc_span::GetSpan;

use super::Layout;
use super::doc::{Brackets, Doc, NIL, token};
use super::expression::{Parent, is_call};
use super::literal::holds_only_numbers;

/// Whether it can break inside while it starts on the line of the call: `f(a, {`.
fn can_hug(argument: &Expression<'_>) -> bool {
    match argument.without_parentheses() {
        Expression::ObjectExpression(object) => !object.properties.is_empty(),
        Expression::ArrayExpression(array) => !array.elements.is_empty(),
        Expression::TSAsExpression(cast) => can_hug(&cast.expression),
        Expression::FunctionExpression(_) => true,
        Expression::ArrowFunctionExpression(arrow) => {
            arrow.body.as_expression().map(Expression::without_parentheses).is_none_or(|body| {
                is_call(body)
                    || body.is_jsx()
                    || matches!(
                        body,
                        Expression::ObjectExpression(_)
                            | Expression::ArrayExpression(_)
                            | Expression::ConditionalExpression(_)
                            | Expression::ArrowFunctionExpression(_)
                    )
            })
        }
        _ => false,
    }
}

fn hugs_last(arguments: &[Argument<'_>]) -> bool {
    let [others @ .., last] = arguments else { return false };
    last.as_expression().is_some_and(can_hug)
        && match (others, last) {
            ([.., before], _) if discriminant(before) == discriminant(last) => false,
            ([Argument::ArrowFunctionExpression(_)], Argument::ArrayExpression(_)) => false,
            ([_, ..], Argument::ArrayExpression(array)) => !holds_only_numbers(array),
            _ => true,
        }
}

/// Several functions, or a call that takes one beside other arguments, as in `all(on(() => a), b)`.
fn composes_functions(arguments: &[Argument<'_>]) -> bool {
    let is_function = |it: &&Argument<'_>| it.as_expression().is_some_and(Expression::is_function);
    let takes_function = |argument: &Argument<'_>| matches!(argument, Argument::CallExpression(call) if call.arguments.iter().any(|it| is_function(&it)));
    arguments.len() > 1
        && (arguments.iter().filter(is_function).count() > 1
            || arguments.iter().any(takes_function))
}

/// `setTimeout(() => {`, and `}, 100)`; the same for a hook and its dependencies.
fn hugs_first(arguments: &[Argument<'_>]) -> bool {
    let [Argument::ArrowFunctionExpression(first), second] = arguments else { return false };
    matches!(first.body, ArrowFunctionBody::FunctionBody(_))
        && second.as_expression().is_some_and(|second| match second {
            Expression::ArrayExpression(_) => first.params.is_empty(),
            _ => second.is_literal() || second.is_identifier_reference(),
        })
}

impl<'a> Layout<'a> {
    pub(super) fn call(&mut self, call: &'a CallExpression<'a>, parent: Parent) -> Doc<'a> {
        if call.callee.is_member_expression() {
            return self.chain(call, parent);
        }
        let callee = self.expression(&call.callee, Parent::Callee);
        self.docs.concat(&[callee, self.call_suffix(call, parent)])
    }

    /// All that follows the callee.
    pub(super) fn call_suffix(&mut self, call: &'a CallExpression<'a>, parent: Parent) -> Doc<'a> {
        self.docs.concat(&[
            if call.optional { token("?.") } else { NIL },
            self.verbatim_if_any(call.type_arguments.as_deref()),
            self.arguments(&call.arguments, parent),
        ])
    }

    pub(super) fn construction(&mut self, new: &'a NewExpression<'a>) -> Doc<'a> {
        // The callee keeps the parentheses that it has: `new (a())()` is not `new a()()`.
        self.docs.concat(&[
            token("new "),
            self.verbatim(&new.callee),
            self.verbatim_if_any(new.type_arguments.as_deref()),
            self.arguments(&new.arguments, Parent::Other),
        ])
    }

    fn arguments(&mut self, arguments: &'a [Argument<'a>], call_parent: Parent) -> Doc<'a> {
        let docs = self.docs;
        let parent = if call_parent.is_jsx() { Parent::ArgumentInJsx } else { Parent::Argument };
        let mut hugged = NIL;
        let has_comment = arguments.iter().any(|it| self.comments.is_any_above(it.span().start));
        let items = self.each_with_comments(arguments, |layout, argument| {
            let (plain, as_last) = match argument {
                Argument::ArrowFunctionExpression(arrow) => {
                    let arrow = layout.arrow(arrow, parent);
                    (arrow.plain, Some(arrow.hugged))
                }
                Argument::SpreadElement(spread) => (layout.spread(&spread.argument), None),
                _ => (layout.expression(argument.to_expression(), parent), None),
            };
            hugged = as_last.unwrap_or(plain);
            plain
        });
        if hugs_first(arguments) && !has_comment {
            return docs.parenthesize(docs.join(&items, &[token(", ")]));
        }
        let listed = docs.group(&[docs.delimited(Brackets::Round, &items, true)]);
        if composes_functions(arguments) {
            return listed.broken_if(true);
        }
        let others = &items[..items.len().saturating_sub(1)];
        if has_comment || !hugs_last(arguments) || others.iter().any(|other| other.breaks) {
            return listed;
        }
        let before = match others {
            [] => token("("),
            _ => docs.concat(&[token("("), docs.join(others, &[token(", ")]), token(", ")]),
        };
        docs.choice(&[
            docs.concat(&[before, hugged, token(")")]),
            docs.concat(&[before, docs.group(&[hugged]).broken_if(true), token(")")]),
            listed.broken_if(true),
        ])
    }
}
