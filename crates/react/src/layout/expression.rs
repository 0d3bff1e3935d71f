//! Any expression: which rule lays it out, and whether it needs parentheses where it stands.

use oxc_ast::ast::{ChainElement, Expression, MemberExpression};
use oxc_span::GetSpan;

use super::Layout;
use super::doc::{Doc, LINE, NIL, SOFT_LINE, token};
use super::operator::Operation;

/// Where an expression stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parent {
    Statement,
    Return,
    /// The test of an `if`.
    Condition,
    /// The right side of an assignment, a declaration or a property.
    Value,
    Argument,
    /// An argument of a call that fills the braces of JSX, as in `{list.map(...)}`.
    ArgumentInJsx,
    /// An item of an array.
    Item,
    ArrowBody,
    /// The body of an arrow function that is an [`ArgumentInJsx`](Self::ArgumentInJsx).
    ArrowBodyInJsx,
    JsxAttribute,
    JsxChild,
    Template,
    /// A part of `a ? b : c`. The flag says whether operators in it indent their later lines.
    Test(bool),
    Branch(bool),
    /// What is called, or has a member read.
    Callee,
    Object,
    Unary,
    /// A side of a binary operator, which sees to the parentheses of other such operators itself.
    Operand,
    /// What `as` or `satisfies` follows.
    Cast,
    Spread,
    Other,
}

impl Parent {
    pub fn is_jsx(self) -> bool {
        matches!(self, Self::JsxAttribute | Self::JsxChild)
    }
}

fn needs_parentheses(expression: &Expression<'_>, parent: Parent) -> bool {
    use Parent::{ArrowBody, ArrowBodyInJsx, Branch, Callee, Cast, Object, Operand, Test, Unary};
    let is_tight = matches!(parent, Callee | Object);
    let is_operand = is_tight || matches!(parent, Unary | Operand | Cast);
    match expression {
        Expression::SequenceExpression(_) => {
            !matches!(parent, Parent::Return | ArrowBody | ArrowBodyInJsx)
        }
        Expression::AssignmentExpression(_) => parent != Parent::Statement,
        Expression::ArrowFunctionExpression(_) | Expression::YieldExpression(_) => {
            is_operand || matches!(parent, Test(_))
        }
        Expression::ConditionalExpression(_) => {
            is_operand || matches!(parent, Test(_) | Parent::Spread)
        }
        Expression::TSAsExpression(_) | Expression::TSSatisfiesExpression(_) => {
            (is_operand && parent != Cast) || matches!(parent, Test(_) | Branch(_) | Parent::Spread)
        }
        Expression::LogicalExpression(logical) if logical.operator.is_coalesce() => {
            (is_operand && parent != Operand)
                || matches!(parent, Test(_) | Branch(_) | Parent::Spread)
        }
        Expression::LogicalExpression(_) | Expression::BinaryExpression(_) => {
            (is_operand && parent != Operand) || parent == Parent::Spread
        }
        Expression::AwaitExpression(_) => is_operand || parent == Parent::Spread,
        Expression::PrivateInExpression(_) | Expression::TSTypeAssertion(_) => is_operand,
        Expression::UnaryExpression(_)
        | Expression::UpdateExpression(_)
        | Expression::ChainExpression(_)
        | Expression::NumericLiteral(_)
        | Expression::FunctionExpression(_)
        | Expression::ClassExpression(_)
        | Expression::TSInstantiationExpression(_)
        | Expression::JSXElement(_)
        | Expression::JSXFragment(_) => is_tight,
        _ => false,
    }
}

/// Without parentheses, and an optional chain as its outermost call.
pub fn is_call(expression: &Expression<'_>) -> bool {
    match expression.without_parentheses() {
        Expression::ChainExpression(chain) => {
            matches!(chain.expression, ChainElement::CallExpression(_))
        }
        other => matches!(other, Expression::CallExpression(_)),
    }
}

impl<'a> Layout<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expression<'a>, parent: Parent) -> Doc<'a> {
        let expression = expression.without_parentheses();
        let doc = self.bare_expression(expression, parent);
        if !needs_parentheses(expression, parent) {
            return doc;
        }
        let is_cast = matches!(expression, Expression::TSAsExpression(_));
        if is_cast && matches!(parent, Parent::Callee | Parent::Object) {
            return self.docs.enclose(token("("), doc, token(")"));
        }
        self.docs.parenthesize(doc)
    }

    fn bare_expression(&mut self, expression: &'a Expression<'a>, parent: Parent) -> Doc<'a> {
        let docs = self.docs;
        if let Some(operation) = Operation::of(expression) {
            return self.operation(operation, parent);
        }
        match expression {
            Expression::StringLiteral(string) => self.string(string),
            Expression::TemplateLiteral(template) => self.template(template),
            Expression::ArrayExpression(array) => self.array(array),
            Expression::ObjectExpression(object) => self.object(object),
            Expression::ArrowFunctionExpression(arrow) => self.arrow(arrow, parent).plain,
            Expression::FunctionExpression(function) => self.function(function),
            Expression::ConditionalExpression(conditional) => self.conditional(conditional, parent),
            Expression::AssignmentExpression(assignment) => self.assignment(assignment),
            Expression::CallExpression(call) => self.call(call, parent),
            Expression::NewExpression(new) => self.construction(new),
            Expression::ChainExpression(chain) => match &chain.expression {
                ChainElement::CallExpression(call) => self.call(call, parent),
                other => match other.as_member_expression() {
                    Some(member) => self.member(member, parent),
                    None => self.verbatim(other),
                },
            },
            Expression::JSXElement(_) | Expression::JSXFragment(_) => self.jsx(expression, parent),
            Expression::UnaryExpression(unary) => {
                let argument = self.expression(&unary.argument, Parent::Unary);
                let operator = unary.operator.as_str();
                // `-(-a)` is not `--a`.
                let would_fuse = matches!(operator, "+" | "-")
                    && argument.first_byte() == operator.bytes().next();
                docs.concat(&[
                    token(operator),
                    if unary.operator.is_keyword() { token(" ") } else { NIL },
                    if would_fuse { docs.parenthesize(argument) } else { argument },
                ])
            }
            Expression::AwaitExpression(wait) => {
                docs.concat(&[token("await "), self.expression(&wait.argument, Parent::Unary)])
            }
            Expression::SequenceExpression(sequence) => {
                let items = self.each(&sequence.expressions, |layout, item| {
                    layout.expression(item, Parent::Other)
                });
                docs.group(&[docs.join(&items, &[token(","), LINE])])
            }
            Expression::TSAsExpression(cast) => docs.concat(&[
                self.expression(&cast.expression, Parent::Cast),
                token(" as "),
                self.verbatim(&cast.type_annotation),
            ]),
            Expression::TSNonNullExpression(assertion) => {
                docs.concat(&[self.expression(&assertion.expression, Parent::Object), token("!")])
            }
            other => match other.as_member_expression() {
                Some(member) => self.member(member, parent),
                None => self.verbatim(other),
            },
        }
    }

    pub(super) fn member(&mut self, member: &'a MemberExpression<'a>, parent: Parent) -> Doc<'a> {
        let object = self.expression(member.object(), Parent::Object);
        let lookup = self.lookup(member);
        let is_short = member.object().is_identifier_reference() && parent != Parent::Object;
        if is_short || member.is_computed() {
            return self.docs.concat(&[object, lookup]);
        }
        self.docs.concat(&[object, self.docs.group(&[self.docs.indent(&[SOFT_LINE, lookup])])])
    }

    /// `.name` or `[key]`.
    pub(super) fn lookup(&mut self, member: &'a MemberExpression<'a>) -> Doc<'a> {
        let name = match member {
            MemberExpression::StaticMemberExpression(member) => member.property.span(),
            MemberExpression::PrivateFieldExpression(member) => member.field.span(),
            MemberExpression::ComputedMemberExpression(member) => {
                let open = token(if member.optional { "?.[" } else { "[" });
                let key = self.expression(&member.expression, Parent::Other);
                return if member.expression.is_number_literal() {
                    self.docs.concat(&[open, key, token("]")])
                } else {
                    self.docs.enclose(open, key, token("]"))
                };
            }
        };
        self.docs.concat(&[token(if member.optional() { "?." } else { "." }), self.verbatim(&name)])
    }

    pub(super) fn each<T>(
        &mut self,
        nodes: &'a [T],
        mut lay_out: impl FnMut(&mut Self, &'a T) -> Doc<'a>,
    ) -> oxc_allocator::Vec<'a, Doc<'a>> {
        let mut items = self.docs.list(nodes.len() + 1);
        for node in nodes {
            items.push(lay_out(self, node));
        }
        items
    }

    /// The same for the items of a list, which keep the comments on the lines above them.
    pub(super) fn each_with_comments<T: GetSpan>(
        &mut self,
        nodes: &'a [T],
        mut lay_out: impl FnMut(&mut Self, &'a T) -> Doc<'a>,
    ) -> oxc_allocator::Vec<'a, Doc<'a>> {
        self.each(nodes, |layout, node| {
            let comments = layout.comments.take_above(node.span().start);
            let doc = lay_out(layout, node);
            layout.below_comments(&comments, doc)
        })
    }

    pub(super) fn spread(&mut self, argument: &'a Expression<'a>) -> Doc<'a> {
        self.docs.concat(&[token("..."), self.expression(argument, Parent::Spread)])
    }
}
