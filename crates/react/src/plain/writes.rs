//! The effects of assignments.

use oxc_ast::ast::*;
use oxc_ast_visit::VisitJs;
use oxc_span::{GetSpan, Span};

use super::effects::Effects;
use super::plan::Meaning;
use super::proof::Prover;
use super::resolve::{Local, Name};
use super::rules::Rule;
use super::values::{Value, sum};
use crate::jsx::ValueType;

/// An assignment to a state in the script.
#[derive(Clone, Copy)]
pub struct Write {
    pub state: usize,
    pub span: Span,
    /// What joins the old value and the operand. Empty for `=`.
    pub operator: &'static str,
    /// `None` for `++` and `--`.
    pub operand: Option<Operand>,
    pub reads_state: bool,
}

#[derive(Clone, Copy)]
pub struct Operand {
    pub span: Span,
    /// Whether it can follow any operator without parentheses.
    pub is_tight: bool,
}

impl<'a> Prover<'_, 'a> {
    pub(super) fn assignment(&mut self, it: &AssignmentExpression<'a>, is_discarded: bool) {
        let Some(state) = it.left.as_simple_assignment_target().and_then(|it| self.state_of(it))
        else {
            self.visit_assignment_target(&it.left);
            return self.visit_expression(&it.right);
        };
        let old = self.value_of_name(Name::Component(Meaning::State(state)));
        let new = self.value(&it.right);
        match it.operator {
            AssignmentOperator::Assign => self.store(state, &it.right),
            AssignmentOperator::Addition => self.store_value(state, sum(old, new), it.span),
            operator if operator.is_logical() => self.store_value(state, old.or(new), it.span),
            _ => self.store_value(state, ValueType::Number.into(), it.span),
        }

        // The operand's reads of this very state are kept apart from its others.
        let (bit, can_queue) = (1 << state, self.can_be_queued(&it.right, state));
        let frame = self.frame();
        let (reads, written) = (frame.effects.reads, frame.written);
        frame.effects.reads = 0;
        frame.written &= if can_queue { !bit } else { !0 };
        self.visit_expression(&it.right);
        let frame = self.frame();
        let reads_state = frame.effects.reads & bit != 0 || !it.operator.is_assign();
        frame.effects.reads = reads | frame.effects.reads & !bit;
        frame.written |= written;

        let is_tight = it.right.is_literal()
            || it.right.is_identifier_reference()
            || it.right.is_member_expression()
            || matches!(
                it.right,
                Expression::CallExpression(_) | Expression::ParenthesizedExpression(_)
            );
        let operand = Some(Operand { span: it.right.span(), is_tight });
        let operator = it.operator.as_str().strip_suffix('=').unwrap_or_default();
        self.write(
            Write { state, span: it.span, operator, operand, reads_state },
            can_queue,
            is_discarded,
        );
    }

    pub(super) fn update(&mut self, it: &UpdateExpression<'a>, is_discarded: bool) {
        let Some(state) = self.state_of(&it.argument) else {
            return self.other_target(&it.argument);
        };
        self.store_value(state, ValueType::Number.into(), it.span);
        let operator = if it.operator == UpdateOperator::Increment { "+" } else { "-" };
        self.write(
            Write { state, span: it.span, operator, operand: None, reads_state: true },
            true,
            is_discarded,
        );
    }

    fn write(&mut self, write: Write, can_queue: bool, is_discarded: bool) {
        let bit = 1 << write.state;
        let mut effects = Effects { writes: bit, uses_instance: true, ..Effects::default() };
        if write.reads_state && can_queue {
            effects.updates = bit;
        } else if write.reads_state {
            effects.reads = bit;
            let span = self.locate(write.span);
            self.unqueueable.push((bit, span));
        }
        if !is_discarded {
            self.raise(Rule::StaleRead, write.span);
        }
        self.impure(Rule::ImpureRender, write.span);
        self.apply(&effects, write.span);
        self.proof.written |= bit;
        if self.is_in_script() {
            self.proof.writes.push(write);
        }
    }

    fn state_of(&mut self, target: &SimpleAssignmentTarget<'a>) -> Option<usize> {
        let name = match target {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(id) if !self.is_in_script() => {
                self.resolve(id)
            }
            SimpleAssignmentTarget::StaticMemberExpression(member) => {
                Name::Component(self.member_meaning(member)?)
            }
            _ => return None,
        };
        if let Name::Component(Meaning::State(state)) = name { Some(state) } else { None }
    }

    /// A function may assign to its own variables, and to the members of what it has just made.
    pub(super) fn other_target(&mut self, target: &SimpleAssignmentTarget<'a>) {
        let is_own = match (target, target.as_member_expression()) {
            (SimpleAssignmentTarget::AssignmentTargetIdentifier(id), _) => {
                self.resolve(id) == Name::Local(Local::Unknown)
            }
            (_, Some(member)) => {
                self.visit_member_expression(member);
                self.is_fresh(member.object())
            }
            _ => false,
        };
        if !is_own {
            self.raise(Rule::Mutation, target.span());
        }
    }

    /// Whether the value would be the same if React worked it out later, from the state as it is
    /// then.
    fn can_be_queued(&mut self, value: &Expression<'a>, state: usize) -> bool {
        match self.name_of(value) {
            Some(
                Name::Component(Meaning::State(_) | Meaning::Constant(_) | Meaning::Prop(_))
                | Name::Local(Local::Constant(_)),
            ) => {
                return self.value(value).is_primitive;
            }
            Some(Name::Component(Meaning::Computed(index))) => {
                let summary = self.summary(index);
                return summary.result.is_primitive && summary.effects.reads & 1 << state == 0;
            }
            Some(name) => {
                return matches!(
                    name,
                    Name::Local(Local::Parameter(_)) | Name::Global("undefined")
                );
            }
            None => {}
        }
        let parts: Vec<_> = match value.get_inner_expression() {
            Expression::UnaryExpression(it) => vec![&it.argument],
            Expression::BinaryExpression(it) => vec![&it.left, &it.right],
            Expression::LogicalExpression(it) => vec![&it.left, &it.right],
            Expression::ConditionalExpression(it) => vec![&it.test, &it.consequent, &it.alternate],
            Expression::TemplateLiteral(it) => it.expressions.iter().collect(),
            Expression::CallExpression(call) => {
                let Expression::StaticMemberExpression(method) = &call.callee else { return false };
                let is_math = self.name_of(&method.object) == Some(Name::Global("Math"))
                    && method.property.name != "random";
                match call.arguments.iter().map(Argument::as_expression).collect() {
                    Some(arguments) if is_math => arguments,
                    _ => return false,
                }
            }
            other => return other.is_literal(),
        };
        parts.into_iter().all(|part| self.can_be_queued(part, state))
    }

    /// Checks a value that a state is given. For a parameter, each call will.
    pub(super) fn store(&mut self, state: usize, value: &Expression<'a>) {
        if let Some(Name::Local(Local::Parameter(index))) = self.name_of(value) {
            return self.frame().stored.push((index, state));
        }
        let found = self.value(value);
        self.store_value(state, found, value.span());
    }

    pub(super) fn store_value(&mut self, index: usize, value: Value<'a>, span: Span) {
        let state = &mut self.plan.states[index];
        if state.is_typed {
            return;
        }
        if state.ty != value.ty && state.ty != ValueType::Unknown {
            state.ty = ValueType::Unknown;
            self.has_widened = true;
        }
        if !value.is_primitive {
            self.raise(Rule::ObjectState, span);
        }
    }
}
