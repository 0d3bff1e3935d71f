//! Writing an expression, with each name spelled the way that reaches it from the render function.

use oxc_syntax::keyword::is_reserved_keyword;
use vivace_syntax::{BindingKind, Helper, Span};

use super::{Edit, EditKind, Expression, Origin, Reference, Shape, Usage, entities};
use crate::{uses::is_instance_name, writer::Writer};

/// An assignment to a `let` repeats its value, so the text of nested ones doubles at each level.
const MAX_NESTED_ASSIGNMENTS: usize = 4;

impl<'a> Writer<'a> {
    pub fn expression(&mut self, expression: &Expression<'a>) -> &mut Self {
        let text = expression.snippet.text;
        match expression.shape {
            Shape::Generated => {
                _ = self.mapped(expression.snippet.span.start, |code| _ = code.push(text))
            }
            Shape::Invalid => _ = self.push("undefined"),
            shape => {
                self.range(expression, Span::sized(0, text.len() as u32));
                if matches!(
                    shape,
                    Shape::Statements | Shape::Params | Shape::ClosedParams | Shape::Empty
                ) && text.contains("//")
                {
                    self.newline();
                }
            }
        }
        self
    }

    /// Writes the expression as one argument, element or property value.
    pub fn value(&mut self, expression: &Expression<'a>) -> &mut Self {
        match expression.shape {
            Shape::Sequence => self.parenthesized(expression),
            Shape::Empty => {
                self.push("undefined");
                self
            }
            _ => self.expression(expression),
        }
    }

    /// Writes the expression as the operand of any operator.
    pub fn parenthesized(&mut self, expression: &Expression<'a>) -> &mut Self {
        if expression.is_empty() || (expression.is_simple && expression.shape == Shape::Name) {
            return self.value(expression);
        }
        self.push_char('(');
        self.expression(expression).push_char(')');
        self
    }

    /// Writes the part of the expression that `span` covers in its text.
    pub fn slice(&mut self, expression: &Expression<'a>, span: Span) -> &mut Self {
        self.range(expression, span);
        self
    }

    fn range(&mut self, expression: &Expression<'a>, range: Span) {
        let mut copied = range.start;
        for edit in expression.edits_within(range) {
            self.copy(expression, Span::new(copied, edit.span.start.max(copied)));
            copied = edit.span.end;
            match edit.kind {
                EditKind::Replace(text) => _ = self.push(text),
                EditKind::Reference(reference) => {
                    let is_shorthand = reference.is_shorthand && edit.span != range;
                    self.reference(expression, Reference { is_shorthand, ..reference }, edit.span);
                }
            }
        }
        self.copy(expression, Span::new(copied, range.end.max(copied)));
    }

    fn copy(&mut self, expression: &Expression<'a>, span: Span) {
        let Expression { snippet, shifts, .. } = *expression;
        let mut start = span.start;
        let within = shifts[shifts.partition_point(|shift| shift.text <= span.start)..].iter();
        for end in
            within.map(|shift| shift.text).take_while(|&end| end < span.end).chain([span.end])
        {
            self.push_source(
                &snippet.text[start as usize..end as usize],
                entities::original(snippet, shifts, start),
            );
            start = end;
        }
    }

    fn reference(&mut self, expression: &Expression<'a>, reference: Reference<'a>, span: Span) {
        let Reference { name, origin, usage, is_shorthand } = reference;
        let (before, after) = match usage {
            Usage::Update { is_prefix, is_increment, .. } => {
                let operator = if is_increment { "++" } else { "--" };
                if is_prefix { (operator, "") } else { ("", operator) }
            }
            _ => ("", ""),
        };
        let offset =
            if before.is_empty() { span.start } else { span.end.saturating_sub(name.len() as u32) };
        let original = entities::original(expression.snippet, expression.shifts, offset);
        if is_shorthand && (origin != Origin::Scope || self.is_vapor) {
            self.push(name).push(": ");
        }
        if !self.inline
            || origin != Origin::Script(BindingKind::SetupLet)
            || self.locals.get(name).is_some()
        {
            self.push(before);
            self.access(reference, original);
            self.push(after);
            return;
        }

        // A `let` may or may not hold a ref when it is written to.
        match usage {
            Usage::Assign { rest } if expression.can_repeat(rest) => {
                self.call(Helper::IsRef).push(name).push(") ? ");
                self.name(name, original).push(".value");
                self.range(expression, rest);
                self.push(" : ");
                self.name(name, original);
            }
            Usage::Assign { .. } => {
                self.push("(");
                self.call(Helper::IsRef)
                    .push(name)
                    .push(") ? ")
                    .push(name)
                    .push(" : { get value() { return ")
                    .push(name);
                self.push(" }, set value(_value) { ").push(name).push(" = _value } }).value");
            }
            Usage::Update { is_operand, .. } => {
                self.push(if is_operand { "(" } else { "" });
                self.call(Helper::IsRef).push(name).push(") ? ").push(before);
                self.name(name, original).push(".value").push(after).push(" : ").push(before);
                self.name(name, original).push(after).push(if is_operand { ")" } else { "" });
            }
            Usage::Target => _ = self.name(name, original),
            Usage::Read | Usage::Construct => self.access(reference, original),
        }
    }

    pub fn access(&mut self, Reference { name, origin, usage, .. }: Reference<'a>, original: u32) {
        use BindingKind::{Data, Options, Props, SetupLet, SetupMaybeRef, SetupRef};
        if let Some(spelling) = self.locals.get(name) {
            // A call cannot stand before `=` or right after `new`, but an element of an array can.
            let needs_place = spelling.ends_with(')') && usage != Usage::Read;
            let [before, after] = if needs_place { ["[", "][0]"] } else { ["", ""] };
            self.push(before).mapped(original, |code| _ = code.push(spelling)).push(after);
            return;
        }
        let holder = match (origin, self.inline) {
            // Vapor's `setup()` has no instance to ask, and its render function is given these
            // four.
            (Origin::Scope | Origin::Instance | Origin::Script(Data | Options), true)
                if self.is_vapor =>
            {
                if is_reserved_keyword(name) {
                    self.mapped(original, |code| _ = code.push("undefined"));
                    return;
                }
                ""
            }
            (Origin::Scope | Origin::Instance | Origin::Script(_), false) if self.is_vapor => {
                match origin {
                    _ if is_instance_name(name) => "",
                    Origin::Script(Props) => "$props.",
                    _ => "_ctx.",
                }
            }
            (Origin::Scope, _) => "",
            (Origin::Instance, _) | (Origin::Script(Data | Options), true) => "_ctx.",
            (Origin::Script(Data), false) => "$data.",
            (Origin::Script(Options), false) => "$options.",
            (Origin::Script(Props), false) => "$props.",
            (Origin::Script(Props), true) => "__props.",
            (Origin::Script(_), false) => "$setup.",
            (Origin::RenamedProp(key), false) => {
                self.push("$props[").mapped(original, |code| _ = code.push_string(key)).push("]");
                return;
            }
            (Origin::RenamedProp(key), true) => {
                let dot = usize::from(vivace_syntax::output::is_identifier(key));
                self.push(["__props[", "__props."][dot]);
                self.mapped(original, |code| {
                    _ = if dot == 1 { code.push(key) } else { code.push_string(key) }
                });
                self.push(["]", ""][dot]);
                return;
            }
            (Origin::Script(kind), true) => {
                match (kind, usage) {
                    (SetupLet | SetupMaybeRef, Usage::Read) => {
                        self.call(Helper::Unref).name(name, original).push(")")
                    }
                    (SetupLet | SetupMaybeRef, Usage::Construct) => {
                        self.push("(");
                        self.call(Helper::Unref).name(name, original).push("))")
                    }
                    (SetupRef | SetupMaybeRef, _) => self.name(name, original).push(".value"),
                    _ => self.name(name, original),
                };
                return;
            }
        };
        self.push(holder).mapped(original, |code| _ = code.push(name));
    }

    /// Writes a variable of `setup()` itself, from inside it.
    pub fn name(&mut self, name: &'a str, original: u32) -> &mut Self {
        self.uses.insert(name);
        self.mapped(original, |code| _ = code.push(name));
        self
    }
}

impl<'a> Expression<'a> {
    pub fn edits_within(&self, range: Span) -> impl Iterator<Item = &'a Edit<'a>> + use<'a> {
        let first = self.edits.partition_point(|edit| edit.span.start < range.start);
        self.edits[first..].iter().take_while(move |edit| edit.span.end <= range.end)
    }

    fn can_repeat(&self, range: Span) -> bool {
        let is_assignment = |edit: &&Edit<'_>| {
            matches!(
                edit.kind,
                EditKind::Reference(Reference {
                    origin: Origin::Script(BindingKind::SetupLet),
                    usage: Usage::Assign { .. },
                    ..
                })
            )
        };
        self.edits_within(range).filter(is_assignment).nth(MAX_NESTED_ASSIGNMENTS).is_none()
    }
}
