//! Binary, logical and conditional operators.

use oxc_ast::ast::{ConditionalExpression, Expression};
use oxc_syntax::precedence::{GetPrecedence, Precedence};

use super::Layout;
use super::doc::{
    CLOSE_IF_BROKEN, CLOSE_IF_FLAT, Doc, LINE, NIL, OPEN_IF_BROKEN, OPEN_IF_FLAT, SOFT_LINE, token,
};
use super::expression::Parent;

/// A binary or a logical expression.
#[derive(Clone, Copy)]
pub struct Operation<'a> {
    left: &'a Expression<'a>,
    operator: &'static str,
    precedence: Precedence,
    right: &'a Expression<'a>,
    is_logical: bool,
}

impl<'a> Operation<'a> {
    pub fn of(expression: &'a Expression<'a>) -> Option<Self> {
        let (left, operator, precedence, right, is_logical) = match expression.without_parentheses()
        {
            Expression::BinaryExpression(it) => {
                (&it.left, it.operator.as_str(), it.operator.precedence(), &it.right, false)
            }
            Expression::LogicalExpression(it) => {
                (&it.left, it.operator.as_str(), it.operator.precedence(), &it.right, true)
            }
            _ => return None,
        };
        let (left, right) = (left.without_parentheses(), right.without_parentheses());
        Some(Self { left, operator, precedence, right, is_logical })
    }

    /// Whether the right side has brackets of its own to break at, as in `a && {`.
    pub fn hugs_right(&self) -> bool {
        self.is_logical
            && match self.right {
                Expression::ObjectExpression(object) => !object.properties.is_empty(),
                Expression::ArrayExpression(array) => !array.elements.is_empty(),
                other => other.is_jsx(),
            }
    }

    /// Whether `left` reads as part of the same run, as in `a + b - c` but not `(a * b) % c`.
    fn continues(&self, left: &Self) -> bool {
        self.precedence == left.precedence
            && match self.precedence {
                Precedence::Exponentiation | Precedence::Equals | Precedence::Shift => false,
                Precedence::Multiply => self.operator == left.operator && self.operator != "%",
                _ => true,
            }
    }

    /// Those that the grammar asks for, and those that help a reader: `(a && b) || c`.
    fn parenthesizes(&self, side: &'a Expression<'a>, is_right: bool) -> bool {
        let Some(inner) = Self::of(side) else {
            return !is_right
                && matches!(side, Expression::UnaryExpression(_))
                && matches!(self.operator, "**" | "in" | "instanceof");
        };
        if inner.is_logical {
            return inner.operator != self.operator;
        }
        let is_bitwise = matches!(self.operator, "|" | "^" | "&" | "<<" | ">>" | ">>>");
        inner.precedence < self.precedence
            || (inner.precedence == self.precedence && (is_right || !self.continues(&inner)))
            || (inner.operator == "%" && self.precedence == Precedence::Add)
            || is_bitwise
    }
}

fn is_alike(operation: &Operation<'_>, side: Option<Operation<'_>>) -> bool {
    side.is_some_and(|side| side.is_logical == operation.is_logical)
}

fn has_jsx(expression: &Expression<'_>) -> bool {
    match expression.without_parentheses() {
        Expression::ConditionalExpression(conditional) => is_jsx_conditional(conditional),
        other => other.is_jsx(),
    }
}

fn is_jsx_conditional(conditional: &ConditionalExpression<'_>) -> bool {
    has_jsx(&conditional.consequent) || has_jsx(&conditional.alternate)
}

impl<'a> Layout<'a> {
    pub(super) fn operation(&mut self, operation: Operation<'a>, parent: Parent) -> Doc<'a> {
        let docs = self.docs;
        let mut parts = docs.list(4);
        self.operands(operation, parent == Parent::Operand, &mut parts);
        let is_run = Operation::of(operation.left).is_some_and(|left| operation.continues(&left));
        let stays_level = match parent {
            Parent::Condition => return docs.concat(&parts),
            Parent::Callee | Parent::Object | Parent::Unary => {
                return docs.enclose(NIL, docs.concat(&parts), NIL);
            }
            Parent::Return
            | Parent::JsxAttribute
            | Parent::ArrowBody
            | Parent::ArrowBodyInJsx
            | Parent::Template
            | Parent::Test(false)
            | Parent::Branch(false) => true,
            _ if operation.hugs_right() => !is_run,
            _ => parent == Parent::Value,
        };
        match &parts[..] {
            _ if stays_level => docs.group(&parts),
            [first, middle @ .., jsx] if operation.right.is_jsx() => {
                docs.group(&[docs.hanging(docs.group(&[*first, docs.indent(middle)]), *jsx)])
            }
            _ => docs.group(&[parts[0], docs.indent(&parts[1..])]),
        }
    }

    /// Adds the first operand of a run, and then each operator with the operand after it.
    fn operands(
        &mut self,
        operation: Operation<'a>,
        is_nested: bool,
        parts: &mut oxc_allocator::Vec<'a, Doc<'a>>,
    ) {
        let docs = self.docs;
        let left = Operation::of(operation.left);
        match left.filter(|left| operation.continues(left)) {
            Some(left) => self.operands(left, true, parts),
            None => parts.push(docs.group(&[self.operand(&operation, operation.left, false)])),
        }
        self.later_operand(operation, is_nested || is_alike(&operation, left), parts);
    }

    /// Adds the operator and the right side.
    fn later_operand(
        &mut self,
        operation: Operation<'a>,
        is_joined: bool,
        parts: &mut oxc_allocator::Vec<'a, Doc<'a>>,
    ) {
        let docs = self.docs;
        let inner = Operation::of(operation.right);
        // `a || (b || c)` is `a || b || c`.
        if let Some(inner) = inner.filter(|it| it.is_logical && it.operator == operation.operator) {
            self.later_operand(Operation { right: inner.left, ..operation }, true, parts);
            return self.later_operand(inner, true, parts);
        }
        let gap = if operation.hugs_right() { token(" ") } else { LINE };
        let right = self.operand(&operation, operation.right, true);
        let rest = [token(" "), token(operation.operator), gap, right];
        let breaks_alone = !is_joined && !is_alike(&operation, inner);
        parts.push(if breaks_alone { docs.group(&rest) } else { docs.concat(&rest) });
    }

    fn operand(&mut self, of: &Operation<'a>, side: &'a Expression<'a>, is_right: bool) -> Doc<'a> {
        let doc = match Operation::of(side) {
            Some(inner) if inner.is_logical != of.is_logical => {
                self.operation(inner, Parent::Other)
            }
            _ => self.expression(side, Parent::Operand),
        };
        if of.parenthesizes(side, is_right) { self.docs.parenthesize(doc) } else { doc }
    }

    pub(super) fn conditional(
        &mut self,
        conditional: &'a ConditionalExpression<'a>,
        parent: Parent,
    ) -> Doc<'a> {
        let docs = self.docs;

        let indents = matches!(
            parent,
            Parent::Return | Parent::Argument | Parent::ArgumentInJsx | Parent::Callee
        );
        if is_jsx_conditional(conditional) {
            return docs.group(&[self.jsx_branches(conditional, indents)]);
        }
        let test = self.expression(&conditional.test, Parent::Test(indents));
        let branches = docs.indent(&[self.branches(conditional, indents)]);
        match parent {
            Parent::Object => docs.group(&[test, branches, SOFT_LINE]),
            Parent::Test(_) => docs.enclose(NIL, docs.group(&[test, branches]), NIL),
            _ => docs.group(&[test, branches]),
        }
    }

    /// `? a` and `: b`. A conditional in either breaks together with this one.
    fn branches(&mut self, conditional: &'a ConditionalExpression<'a>, indents: bool) -> Doc<'a> {
        let docs = self.docs;
        let mut branch =
            |branch: &'a Expression<'a>, is_alternate: bool| match branch.without_parentheses() {
                Expression::ConditionalExpression(inner) => {
                    let (open, close) =
                        if is_alternate { (NIL, NIL) } else { (OPEN_IF_FLAT, CLOSE_IF_FLAT) };
                    let test = self.expression(&inner.test, Parent::Test(false));
                    let test = if is_alternate { docs.indent(&[test]) } else { test };
                    docs.indent(&[open, test, self.branches(inner, false), close])
                }
                other => docs.indent(&[self.expression(other, Parent::Branch(indents))]),
            };
        let consequent = branch(&conditional.consequent, false);
        let alternate = branch(&conditional.alternate, true);
        docs.concat(&[LINE, token("? "), consequent, LINE, token(": "), alternate])
    }

    /// With JSX, the operators stay on the lines of the parentheses: `) : (`.
    fn jsx_branches(
        &mut self,
        mut conditional: &'a ConditionalExpression<'a>,
        indents: bool,
    ) -> Doc<'a> {
        let mut parts = self.docs.list(8);
        loop {
            let test = match parts.is_empty() {
                true => self.expression(&conditional.test, Parent::Test(indents)),
                false => {
                    self.docs.indent(&[self.expression(&conditional.test, Parent::Test(false))])
                }
            };
            let consequent = self.jsx_branch(&conditional.consequent);
            parts.extend([test, token(" ? "), consequent, token(" : ")]);
            match conditional.alternate.without_parentheses() {
                Expression::ConditionalExpression(next) => conditional = next,
                last => {
                    parts.push(self.jsx_branch(last));
                    return self.docs.concat(&parts);
                }
            }
        }
    }

    fn jsx_branch(&mut self, branch: &'a Expression<'a>) -> Doc<'a> {
        let doc = match branch.without_parentheses() {
            nothing if nothing.is_null() || nothing.is_undefined() => {
                return self.verbatim(nothing);
            }
            Expression::ConditionalExpression(inner) => self.jsx_branches(inner, false),
            other => self.expression(other, Parent::Branch(false)),
        };
        let content = self.docs.indent(&[SOFT_LINE, doc]);
        self.docs.concat(&[OPEN_IF_BROKEN, content, SOFT_LINE, CLOSE_IF_BROKEN])
    }
}
