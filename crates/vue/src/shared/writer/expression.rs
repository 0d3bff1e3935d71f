//! Writing an expression, with each name spelled the way that reaches it from the render function.

use oxc_syntax::keyword::is_reserved_keyword;
use vivace_syntax::{BindingKind, Helper, Span};
use vivace_template::expression::{Expression, Origin, Reference, Shape, Usage};

use super::{Edit, Writer, edits::replaced_span, edits_within};
use crate::shared::{Classify, uses::is_instance_name};

/// An assignment to a `let` repeats its value, so the text of nested ones doubles at each level.
const MAX_NESTED_ASSIGNMENTS: usize = 4;

impl<'a> Writer<'a> {
    pub fn expression(&mut self, expression: &Expression<'a>) -> &mut Self {
        let text = expression.snippet.text;
        if let Some(url) = expression.url() {
            let url = self.names.url(url).code;
            self.mapped(expression.snippet.span.start, |code| _ = code.push(url));
            return self;
        }
        match expression.shape {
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
        if expression.is_empty() || (expression.is_simple() && expression.shape == Shape::Name) {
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
        for (span, edit) in edits_within(expression, range) {
            self.copy(expression, Span::new(copied, span.start.max(copied)));
            copied = span.end;
            match edit {
                Edit::Replace(text) => _ = self.push(text),
                Edit::Reference(reference) => {
                    self.reference(expression, reference, reference.is_shorthand && span != range);
                }
            }
        }
        self.copy(expression, Span::new(copied, range.end.max(copied)));
    }

    fn copy(&mut self, expression: &Expression<'a>, span: Span) {
        if !span.is_empty() {
            expression.for_each_run(span, |text, original| _ = self.push_source(text, original));
        }
    }

    fn reference(
        &mut self,
        expression: &Expression<'a>,
        reference: &Reference<'a>,
        needs_key: bool,
    ) {
        let Reference { name, span, origin, usage, .. } = *reference;
        let (before, after) = match usage {
            Usage::Update { is_prefix, is_increment, .. } => {
                let operator = if is_increment { "++" } else { "--" };
                if is_prefix { (operator, "") } else { ("", operator) }
            }
            _ => ("", ""),
        };
        let start = if before.is_empty() { replaced_span(reference).start } else { span.start };
        let original = expression.original(start);
        if needs_key && (origin != Origin::Scope || self.is_vapor) {
            self.push(name).push(": ");
        }
        if !self.inline
            || origin != Origin::Script(BindingKind::SetupLet)
            || self.locals.get(name).is_some()
        {
            self.push(before);
            self.access(name, origin, usage, original);
            self.push(after);
            return;
        }

        // A `let` may or may not hold a ref when it is written to, so `a = 1` becomes
        // `_isRef(a) ? a.value = 1 : a = 1`.
        match usage {
            Usage::Assign { value, .. } if can_repeat(expression, value) => {
                self.call(Helper::IsRef).push(name).push(") ? ");
                self.name(name, original).push(".value");
                self.range(expression, Span::new(span.end, value.end));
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
            Usage::Read | Usage::Construct => self.access(name, origin, usage, original),
        }
    }

    pub fn access(&mut self, name: &'a str, origin: Origin<'a>, usage: Usage, original: u32) {
        use BindingKind::{Data, Options, Props, SetupLet, SetupMaybeRef, SetupRef};
        if let Some(spelling) = self.locals.get(name) {
            // A call cannot stand before `=` or right after `new`, but an element of an array can.
            let needs_place = spelling.ends_with(')') && usage != Usage::Read;
            let [before, after] = if needs_place { ["[", "][0]"] } else { ["", ""] };
            self.push(before).mapped(original, |code| _ = code.push(spelling)).push(after);
            return;
        }
        let holder = match (origin, self.inline) {
            (Origin::Global | Origin::Event, _) => "",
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

fn can_repeat(expression: &Expression<'_>, range: Span) -> bool {
    let assigns_to_let = |(_, edit): &(Span, Edit<'_>)| {
        matches!(edit, Edit::Reference(it)
            if it.origin == Origin::Script(BindingKind::SetupLet)
                && matches!(it.usage, Usage::Assign { .. }))
    };
    edits_within(expression, range).filter(assigns_to_let).nth(MAX_NESTED_ASSIGNMENTS).is_none()
}
