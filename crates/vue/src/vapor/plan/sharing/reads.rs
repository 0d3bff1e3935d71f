//! The variables that an expression reads, and the properties that it reads straight from them.

use oxc_ast::ast::{
    AssignmentExpression, CallExpression, ChainElement, ComputedMemberExpression, Expression as Js,
    IdentifierReference, MemberExpression, StaticMemberExpression, TSNonNullExpression,
    UpdateExpression,
};
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::{GetSpan, Span};
use vivace_template::expression::{Expression, Reference, is_always_global};

use crate::{
    shared::Context,
    vapor::{literal, program::Subexpression},
};

/// Longer accesses are never shared. Each link of a chain is spelled out from its start, which this
/// keeps linear.
const MAX_ACCESS_LENGTH: u32 = 256;

/// How many of the latest conditions are searched for a check.
const MAX_CHECKS: usize = 32;

#[derive(Clone, Copy)]
pub struct Read<'a> {
    /// Spaced in one way, however it was written.
    pub text: &'a str,
    pub span: Span,
    pub is_name: bool,
    /// Whether it must stay where it is: it is part of an assignment, or names a global or a
    /// parameter.
    pub is_pinned: bool,
    /// The variable that it is read from, if a condition around it has checked that variable.
    pub checked: Option<&'a str>,
}

pub fn collect<'a>(
    context: Context<'a>,
    expression: &'a Expression<'a>,
    reads: &mut Vec<Read<'a>>,
) {
    let Some(tree) = expression.ast() else {
        let span = Subexpression::whole(expression).span;
        return reads.push(Read {
            text: expression.snippet.text,
            span,
            is_name: true,
            is_pinned: false,
            checked: None,
        });
    };
    let (spelling, checked) = Default::default();
    ReadCollector {
        context,
        expression,
        reads,
        spelling,
        checked,
        accesses: 0,
        assignments: 0,
        unsharable: Span::default(),
    }
    .visit_expression(tree);
}

struct ReadCollector<'a, 'r> {
    context: Context<'a>,
    expression: &'a Expression<'a>,
    reads: &'r mut Vec<Read<'a>>,
    spelling: String,
    checked: Vec<&'a str>,
    /// How many of each are around the current node.
    accesses: u32,
    assignments: u32,
    /// The latest node that is an operand of a call, or that an optional chain goes on from.
    unsharable: Span,
}

#[derive(Clone, Copy)]
enum Access<'n, 'a> {
    Static(&'n StaticMemberExpression<'a>),
    Computed(&'n ComputedMemberExpression<'a>),
    /// `value!`
    NonNull(&'n TSNonNullExpression<'a>),
}

/// Whether a `?.` in the node would also cut off an access that follows it.
fn is_open_chain(node: &Js<'_>) -> bool {
    match node {
        Js::CallExpression(it) => it.optional || is_open_chain(&it.callee),
        Js::TSNonNullExpression(it) => is_open_chain(&it.expression),
        other => other
            .as_member_expression()
            .is_some_and(|it| it.optional() || is_open_chain(it.object())),
    }
}

/// Notes the variables whose presence `test` asks about, as `a`, `!a` and `a != null` do.
fn note_checks<'a>(test: &Js<'a>, budget: usize, checked: &mut Vec<&'a str>) {
    match test.without_parentheses() {
        _ if budget == 0 => {}
        Js::Identifier(id) => checked.push(id.name.as_str()),
        Js::UnaryExpression(it) => note_checks(&it.argument, budget - 1, checked),
        Js::BinaryExpression(it) if it.right.is_null_or_undefined() => {
            note_checks(&it.left, budget - 1, checked)
        }
        Js::LogicalExpression(it) => [&it.left, &it.right]
            .into_iter()
            .for_each(|side| note_checks(side, budget / 2, checked)),
        _ => {}
    }
}

impl<'a> ReadCollector<'a, '_> {
    fn is_free(&self, id: &IdentifierReference<'a>) -> bool {
        self.expression.reference_at(id.span.start).is_some() || is_always_global(&id.name)
    }

    fn is_variable(&self, node: &Js<'a>) -> bool {
        matches!(node.without_parentheses(), Js::Identifier(id) if self.is_free(id))
    }

    fn name(&mut self, id: &IdentifierReference<'a>, is_assigned: bool) {
        let is_pinned = is_assigned
            || !self.expression.reference_at(id.span.start).is_some_and(Reference::is_bound);
        self.reads.push(Read {
            text: id.name.as_str(),
            span: id.span,
            is_name: true,
            is_pinned,
            checked: None,
        });
    }

    fn access(&mut self, access: Access<'_, 'a>) {
        let (span, object, key, goes_on) = match access {
            Access::Static(it) => (it.span, &it.object, None, !it.optional),
            Access::Computed(it) => (it.span, &it.object, Some(&it.expression), !it.optional),
            Access::NonNull(it) => (it.span, &it.expression, None, false),
        };
        let (is_sharable, is_short) = (span != self.unsharable, span.size() <= MAX_ACCESS_LENGTH);
        self.accesses += 1;
        let starts_here = self.is_variable(object);
        if !starts_here {
            if goes_on && is_short && is_open_chain(object) {
                self.unsharable = object.get_inner_expression().span();
            }
            self.visit_expression(object);
        }
        if is_short && (starts_here || key.is_some_and(|key| self.is_variable(key))) {
            self.record(access, span, is_sharable);
        }
        key.into_iter().for_each(|key| self.visit_expression(key));
        self.accesses -= 1;
    }

    fn record(&mut self, access: Access<'_, 'a>, span: Span, is_sharable: bool) {
        let first = self.reads.len();
        self.spelling.clear();
        let is_complete = self.spell_access(access);
        let names = &self.reads[first..];
        if is_complete && is_sharable && !names.iter().any(|name| is_always_global(name.text)) {
            let written = span.source_text(self.expression.snippet.text);
            let text = if written == self.spelling {
                written
            } else {
                self.context.allocator.alloc_str(&self.spelling)
            };
            let is_pinned = self.assignments > 0 || names.iter().any(|name| name.is_pinned);
            let checked = self.checked_object(access);
            self.reads.push(Read { text, span, is_name: false, is_pinned, checked });
        }
    }

    fn checked_object(&self, access: Access<'_, 'a>) -> Option<&'a str> {
        let object = match access {
            Access::Static(it) if !it.optional => &it.object,
            Access::Computed(it) if !it.optional => &it.object,
            _ => return None,
        };
        let name = object.get_identifier_reference()?.name.as_str();
        self.checked.iter().rev().take(MAX_CHECKS).any(|checked| *checked == name).then_some(name)
    }

    /// Walks `test`, and then `branches`, which only run depending on it.
    fn conditional(&mut self, test: &Js<'a>, branches: &[&Js<'a>]) {
        let outer = self.checked.len();
        self.visit_expression(test);
        note_checks(test, MAX_CHECKS, &mut self.checked);
        branches.iter().for_each(|branch| self.visit_expression(branch));
        self.checked.truncate(outer);
    }

    fn spell_access(&mut self, access: Access<'_, 'a>) -> bool {
        match access {
            Access::NonNull(it) => self.spell(&it.expression),
            Access::Static(it) => {
                let is_complete = self.spell(&it.object);
                self.spelling.extend([if it.optional { "?." } else { "." }, &it.property.name]);
                is_complete
            }
            Access::Computed(it) => {
                self.spell_applied(&it.object, it.optional, ["[", "]"], [Some(&it.expression)])
            }
        }
    }

    fn spell_call(&mut self, call: &CallExpression<'a>) -> bool {
        self.spell_applied(
            &call.callee,
            call.optional,
            ["(", ")"],
            call.arguments.iter().map(|it| it.as_expression()),
        )
    }

    fn spell_applied<'n>(
        &mut self,
        head: &Js<'a>,
        is_optional: bool,
        [open, close]: [&str; 2],
        operands: impl IntoIterator<Item = Option<&'n Js<'a>>>,
    ) -> bool
    where
        'a: 'n,
    {
        let mut is_complete = self.spell(head);
        self.spelling.extend([if is_optional { "?." } else { "" }, open]);
        for (index, operand) in operands.into_iter().enumerate() {
            self.spelling.push_str(if index > 0 { ", " } else { "" });
            is_complete &= operand.is_some_and(|operand| self.spell(operand));
        }
        self.spelling.push_str(close);
        is_complete
    }

    fn spell_member(&mut self, member: Option<&MemberExpression<'a>>) -> bool {
        match member {
            Some(MemberExpression::StaticMemberExpression(it)) => {
                self.spell_access(Access::Static(it))
            }
            Some(MemberExpression::ComputedMemberExpression(it)) => {
                self.spell_access(Access::Computed(it))
            }
            _ => false,
        }
    }

    /// Notes the names in the node too. Returns whether all of it is simple enough to be shared.
    fn spell(&mut self, node: &Js<'a>) -> bool {
        let text = match node.without_parentheses() {
            Js::Identifier(id) => {
                self.name(id, false);
                id.name.as_str()
            }
            Js::StringLiteral(it) => it.span.source_text(self.expression.snippet.text),
            number @ Js::NumericLiteral(_) => {
                literal::text_of(self.context, number).unwrap_or_default()
            }
            Js::BinaryExpression(it) => {
                let has_parentheses = matches!(node, Js::ParenthesizedExpression(_));
                self.spelling.push_str(if has_parentheses { "(" } else { "" });
                let mut is_complete = self.spell(&it.left);
                self.spelling.extend([" ", it.operator.as_str(), " "]);
                is_complete &= self.spell(&it.right);
                self.spelling.push_str(if has_parentheses { ")" } else { "" });
                return is_complete;
            }
            Js::CallExpression(it) => return self.spell_call(it),
            Js::TSNonNullExpression(it) => return self.spell(&it.expression),
            Js::ChainExpression(chain) => {
                return match &chain.expression {
                    ChainElement::CallExpression(it) => self.spell_call(it),
                    ChainElement::TSNonNullExpression(it) => self.spell(&it.expression),
                    other => self.spell_member(other.as_member_expression()),
                };
            }
            other => return self.spell_member(other.as_member_expression()),
        };
        self.spelling.push_str(text);
        true
    }
}

impl<'a> VisitJs<'a> for ReadCollector<'a, '_> {
    fn visit_expression(&mut self, it: &Js<'a>) {
        match it {
            Js::TSNonNullExpression(it) => self.access(Access::NonNull(it)),
            Js::LogicalExpression(it) => self.conditional(&it.left, &[&it.right]),
            Js::ConditionalExpression(it) => {
                self.conditional(&it.test, &[&it.consequent, &it.alternate])
            }
            other => walk_js::walk_expression(self, other),
        }
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        if self.accesses == 0 && self.is_free(it) {
            self.name(it, self.assignments > 0);
        }
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        self.access(Access::Static(it));
    }

    fn visit_computed_member_expression(&mut self, it: &ComputedMemberExpression<'a>) {
        self.access(Access::Computed(it));
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.unsharable = it.callee.without_parentheses().span();
        self.visit_expression(&it.callee);
        for argument in &it.arguments {
            self.unsharable = argument
                .as_expression()
                .map_or(argument.span(), |it| it.without_parentheses().span());
            self.visit_argument(argument);
        }
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        self.assignments += 1;
        walk_js::walk_assignment_expression(self, it);
        self.assignments -= 1;
    }

    fn visit_update_expression(&mut self, it: &UpdateExpression<'a>) {
        self.assignments += 1;
        walk_js::walk_update_expression(self, it);
        self.assignments -= 1;
    }
}
