//! Render effects, and the expressions in them that use shared values.

use rustc_hash::FxHashSet;
use vivace_syntax::{Helper, Span};
use vivace_template::{
    expression::{Expression, Shape},
    ir::Operand,
};

use super::Printer;
use crate::{
    shared::writer::{Edit, edits_within},
    vapor::program::{Action, ByKey, Operation, Subexpression, Substitution, Watch, address},
};

impl<'a> Printer<'a, '_> {
    pub(super) fn effect(&mut self, watch: &Watch<'a>) {
        let outer = self.out.locals.level();
        let mut names = FxHashSet::default();
        for value in watch.sharing.values {
            let name = self.shared_variable(value.stem, &mut names);
            self.shared.push(name);
        }
        // The updates by key come after the effect, and use its variables too.
        let outlives_effect = watch.by_key.is_some();
        if outlives_effect && !self.shared.is_empty() {
            self.out.newline().push("let ");
            self.out.separated(&self.shared, |out, name| _ = out.push(name));
        }
        match watch.operations {
            [] => {}
            [only] if self.shared.is_empty() && !has_options(only) => {
                self.out.newline();
                self.call(Helper::RenderEffect).push("() => ");
                self.operation(*only);
                self.out.push(")");
            }
            operations => {
                self.out.newline();
                self.call(Helper::RenderEffect).open("() => {");
                for (index, value) in watch.sharing.values.iter().enumerate() {
                    let name = self.shared[index];
                    self.out
                        .newline()
                        .push(if outlives_effect { "" } else { "const " })
                        .push(name)
                        .push(" = ");
                    self.substitutions = value.substitutions;
                    self.part(value.value);
                    if value.is_name {
                        self.out.locals.declare(value.stem, name);
                    }
                }
                self.substitutions = watch.sharing.substitutions;
                operations.iter().for_each(|operation| self.statement(*operation));
                self.out.close("})");
            }
        }
        self.substitutions = &[];
        self.shared.clear();
        watch.by_key.into_iter().for_each(|by_key| self.by_key(by_key));
        self.out.locals.leave_to(outer);
    }

    fn by_key(&mut self, ByKey { key, selections, constants }: ByKey<'a>) {
        for selection in selections {
            self.out.newline().push("_selector").push_number(selection.number).push("(");
            self.out.operand(key).open(", () => {");
            self.statement(selection.operation);
            self.out.close("})");
        }
        constants.iter().for_each(|operation| self.statement(*operation));
    }

    /// Those that lie within the part.
    pub(super) fn substitutions_in(
        &self,
        Subexpression { expression, span }: Subexpression<'a>,
    ) -> &'a [Substitution] {
        let position = |offset| {
            self.substitutions.partition_point(|it| {
                (it.expression, it.span.start) < (address(expression), offset)
            })
        };
        &self.substitutions[position(span.start)..position(span.end)]
    }

    /// Writes a part of an expression as one argument.
    pub(super) fn part(&mut self, part: Subexpression<'a>) {
        let Subexpression { expression, span } = part;
        let is_sequence = usize::from(expression.shape == Shape::Sequence);
        let (unopened, unclosed) = loose_parentheses(edits_within(expression, span));
        self.out.push(&"(".repeat(unopened + is_sequence));
        let mut copied = span.start;
        for &Substitution { span, value, .. } in self.substitutions_in(part) {
            let is_replaced =
                |(at, _): &(Span, Edit<'_>)| at.end > span.start && at.start < span.end;
            let (closed, opened) =
                loose_parentheses(edits_within(expression, span).filter(is_replaced));
            self.out.slice(expression, Span::new(copied, span.start)).push(&"(".repeat(opened));
            self.out
                .mapped(expression.original(span.start), |code| _ = code.push(self.shared[value]))
                .push(&")".repeat(closed));
            copied = span.end;
        }
        self.out
            .slice(expression, Span::new(copied, span.end))
            .push(&")".repeat(unclosed + is_sequence));
    }

    pub(super) fn value(&mut self, expression: &'a Expression<'a>) {
        if self.substitutions_in(Subexpression::whole(expression)).is_empty() {
            self.out.value(expression);
        } else {
            self.part(Subexpression::whole(expression));
        }
    }

    pub(super) fn operand(&mut self, operand: Operand<'a>) {
        match operand {
            Operand::Static(text) => _ = self.out.string(text),
            Operand::Dynamic(expression) => self.value(expression),
        }
    }

    /// Writes the value between `before` and `after`.
    pub(super) fn enclosed(&mut self, before: &str, operand: Operand<'a>, after: &str) {
        self.out.push(before);
        self.operand(operand);
        self.out.push(after);
    }

    /// Writes `() => (value)`.
    pub(super) fn getter(&mut self, expression: &'a Expression<'a>) {
        self.enclosed("() => (", Operand::Dynamic(expression), ")");
    }
}

fn has_options(operation: &Operation<'_>) -> bool {
    matches!(operation.action, Action::Listen(listener) if !listener.modifiers.options.is_empty())
}

/// Erasing types can put parentheses around a node that starts or ends together with a part. Counts
/// those among `edits` that close what they did not open, and those that stay open.
fn loose_parentheses<'a>(edits: impl Iterator<Item = (Span, Edit<'a>)>) -> (usize, usize) {
    let texts = edits.map(|(_, edit)| if let Edit::Replace(text) = edit { text } else { "" });
    texts.flat_map(str::bytes).fold((0, 0), |(unopened, open), byte| match byte {
        b'(' => (unopened, open + 1),
        b')' if open > 0 => (unopened, open - 1),
        b')' => (unopened + 1, open),
        _ => (unopened, open),
    })
}
