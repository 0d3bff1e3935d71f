//! Copies an expression, and spells each variable so that it is reached from the JSX.

use vivace_syntax::Span;
use vivace_syntax::catalogue::react as problem;
use vivace_syntax::output::is_identifier;
use vivace_template::expression::{Expression, Origin, Reference, Shape, Usage};
use vivace_template::ir::{Operand, Url, UrlPart};

use super::uses::{Use, Uses};
use super::{Access, EventUse, ValueType, Writer, is_plain_event_member, string};

/// A part of an expression, on its way to the output.
struct Cursor<'a, 'e> {
    expression: &'e Expression<'a>,
    uses: Uses<'a>,
    /// How far its text has been written.
    copied: u32,
    /// What is to be added further on, and where. The nearest is last.
    pending: Vec<(u32, &'static str)>,
}

impl<'a> Writer<'a, '_> {
    /// Writes it where an argument could stand.
    pub(super) fn expression(&mut self, expression: &Expression<'a>) -> &mut Self {
        match (expression.url(), expression.shape) {
            (Some(url), _) => self.url(url),
            (_, Shape::Empty) => self.push("undefined"),
            (_, Shape::Sequence) => self.operand(expression),
            _ => self.whole(expression),
        }
    }

    /// Writes it beside an operator.
    pub(super) fn operand(&mut self, expression: &Expression<'a>) -> &mut Self {
        match expression.shape {
            Shape::Name | Shape::Url | Shape::Empty => self.expression(expression),
            _ => self.push("(").whole(expression).push(")"),
        }
    }

    /// A string, or an expression.
    pub(super) fn either(&mut self, operand: Operand<'a>) -> &mut Self {
        match operand {
            Operand::Static(snippet) => self.string(snippet.text),
            Operand::Dynamic(expression) => self.expression(expression),
        }
    }

    /// All of the text, which may be statements or parameters.
    pub(super) fn whole(&mut self, expression: &Expression<'a>) -> &mut Self {
        let text = expression.snippet.text;
        self.part(expression, Span::sized(0, text.len() as u32));
        // A comment would swallow what follows on its line.
        if text.rsplit('\n').next().is_some_and(|last| last.contains("//")) {
            self.push("\n");
        }
        self
    }

    pub(super) fn part(&mut self, expression: &Expression<'a>, span: Span) -> &mut Self {
        let text = expression.snippet.text;
        let needs_uses = self.is_plain
            || text.contains("this")
            || (self.module.typescript && text.contains('<'));
        let uses = if needs_uses { Uses::of(expression) } else { Uses::default() };
        if let Some(start) = uses.angle_bracket {
            self.module
                .error(problem::angle_brackets(expression.excerpt(Span::sized(start, 1)).span));
        }
        let mut cursor = Cursor { expression, uses, copied: span.start, pending: Vec::new() };
        let first = expression.references.partition_point(|it| it.span.start < span.start);
        for reference in
            expression.references[first..].iter().take_while(|it| it.span.end <= span.end)
        {
            // The value of `{ active }`, taken by itself, has no key.
            let keeps_key = reference.is_shorthand && reference.span != span;
            let assertions = self.narrowing.assertions(text, reference);
            if !assertions.is_empty() {
                self.copy_until(&mut cursor, reference.span.start);
            }
            self.reference(&mut cursor, reference, keeps_key, !assertions.is_empty());
            cursor.pending.extend(assertions.into_iter().map(|end| (end, "!")));
        }
        self.copy_until(&mut cursor, span.end);
        self
    }

    fn copy_until(&mut self, cursor: &mut Cursor<'a, '_>, end: u32) {
        while let Some((at, text)) = cursor.pending.pop_if(|(at, _)| *at <= end) {
            self.copy_text(cursor, at);
            self.push(text);
        }
        self.copy_text(cursor, end);
    }

    fn copy_text(&mut self, cursor: &mut Cursor<'a, '_>, end: u32) {
        let mut start = std::mem::replace(&mut cursor.copied, end);
        let range = Span::new(start.min(end), end);
        let copy = |writer: &mut Self, span: Span| {
            cursor.expression.for_each_run(span, |text, at| _ = writer.out.push_source(text, at));
        };
        for this in cursor.uses.this.iter().filter(|this| range.contains_inclusive(**this)) {
            copy(self, Span::new(start, this.start));
            self.not_plain("instance", cursor.expression.snippet.span, "The template uses `this`.");
            let instance = self.scope.instance().unwrap_or_default();
            self.push(instance);
            start = this.end;
        }
        if start < end {
            copy(self, Span::new(start, end));
        }
    }

    fn reference(
        &mut self,
        cursor: &mut Cursor<'a, '_>,
        reference: &Reference<'a>,
        keeps_key: bool,
        is_asserted: bool,
    ) {
        let Reference { name, span, origin, .. } = *reference;
        let place = cursor.expression.excerpt(span).span;
        let used = cursor.uses.at(span.start);
        let (access, end) = match (origin, used) {
            (Origin::Event, _) if let Some(event) = self.event => {
                (self.event_access(event, used, place), span.end)
            }
            (Origin::Scope | Origin::Global | Origin::Event, _) => return,
            (_, Some(Use::Call { first, rest }))
                if self.scope.is_emit(name)
                    && let Some(callback) = self.scope.callback(first) =>
            {
                self.copy_until(cursor, span.start);
                self.push_at(callback, place).push("?.(");
                cursor.copied = rest;
                return;
            }
            (_, Some(Use::Member { key, end }))
                if let Some(access) = self.scope.member(name, key) =>
            {
                (access, end)
            }
            _ => (self.access(name, place), span.end),
        };
        if let (Access::State { value, setter, is_queued }, true) = (access, reference.is_written())
        {
            return self.set_state(cursor, reference, [value, setter], is_queued);
        }
        self.copy_until(cursor, span.start);
        let is_same =
            matches!(access, Access::Variable(it) | Access::State { value: it, .. } if it == name);
        if keeps_key && (is_asserted || !is_same) {
            self.push(name).push(": ");
        }
        self.read(access, place);
        cursor.copied = end;
    }

    pub(super) fn access(&mut self, name: &'a str, place: Span) -> Access<'a> {
        if let Some((_, variable)) =
            self.module.css_modules.iter().find(|(known, _)| *known == name)
            && !self.module.input.script.is_some_and(|script| script.declares(name))
        {
            return Access::Variable(variable);
        }
        self.scope.access(name, self.module).unwrap_or_else(|| {
            let message = format!("Only the adapter can supply `{name}`.");
            self.not_plain("instance", place, &message);
            Access::Variable(name)
        })
    }

    /// Whether `{ key }` says the same as `{ key: part }`.
    pub(super) fn is_own_key(&mut self, whole: &Expression<'a>, part: Span, key: &str) -> bool {
        let variable =
            whole.reference_at(part.start).filter(|it| it.span == part && it.name == key);
        variable.filter(|it| it.is_bound() && key != "__proto__").is_some_and(|variable| {
            variable.origin == Origin::Scope
                || matches!(
                    self.access(variable.name, whole.snippet.span),
                    Access::Variable(it) | Access::State { value: it, .. } if it == key
                )
        })
    }

    pub(super) fn read(&mut self, access: Access<'a>, place: Span) -> &mut Self {
        match access {
            Access::Variable(name) | Access::State { value: name, .. } => self.push_at(name, place),
            Access::Member { object, key } if is_identifier(key) => {
                self.push_at(object, place).push(".").push_at(key, place)
            }
            Access::Member { object, key } => {
                self.push_at(object, place).push("[").string(key).push("]")
            }
        }
    }

    /// `$event`, where React's event stands in for the DOM's.
    fn event_access(&mut self, event: &'a str, used: Option<Use<'a>>, place: Span) -> Access<'a> {
        let is_harmless = match used {
            Some(Use::Member { key, .. }) if is_plain_event_member(key) => {
                return Access::Variable(event);
            }
            Some(Use::Argument { callee, .. }) if self.scope.is_emit(callee) => true,
            Some(Use::Argument { callee, index: 0 }) => matches!(
                self.type_of_name(callee),
                ValueType::Function(EventUse::Ignores | EventUse::Reads)
            ),
            _ => false,
        };
        if !is_harmless {
            self.runtime("on", place);
        }
        Access::Member { object: event, key: "nativeEvent" }
    }

    fn set_state(
        &mut self,
        cursor: &mut Cursor<'a, '_>,
        reference: &Reference<'a>,
        [value, setter]: [&str; 2],
        is_queued: bool,
    ) {
        let name = reference.span;
        let place = cursor.expression.excerpt(name).span;
        let updater = if is_queued { format!("({value}) => ") } else { String::new() };
        match reference.usage {
            Usage::Assign { operator, value: assigned } => {
                self.copy_until(cursor, name.start);
                self.push_at(setter, place).push("(");
                let operator = operator.as_str().trim_end_matches('=');
                let is_read = |it: &Reference<'_>| {
                    it.name == reference.name && assigned.contains_inclusive(it.span)
                };
                if !operator.is_empty() {
                    self.push(&updater).push(value).push(" ").push(operator);
                } else if cursor.expression.references.iter().any(is_read) {
                    self.push(&updater);
                }
                self.push(" (");
                cursor.copied = assigned.start;
                cursor.pending.push((assigned.end, "))"));
            }
            Usage::Update { whole, is_increment, .. } => {
                // `text++` makes a number, and `text + 1` a longer text.
                let is_number = self.type_of_name(reference.name) == ValueType::Number;
                self.copy_until(cursor, whole.start);
                self.push_at(setter, place).push("(").push(&updater);
                self.push(if is_increment && !is_number { "+" } else { "" })
                    .push(value)
                    .push(if is_increment { " + 1)" } else { " - 1)" });
                cursor.copied = whole.end;
            }
            _ => self.not_plain("state-write", place, "State is assigned to through a pattern."),
        }
    }

    fn url(&mut self, url: &Url<'a>) -> &mut Self {
        let assets = self.template.map_or(&[][..], |template| template.assets);
        let mut import = |asset: usize| {
            self.module
                .import(assets[asset], "default", |module| module.fresh_for_file(assets[asset]))
        };
        let mut code = String::new();
        if let [UrlPart::Asset(only)] = url.parts {
            code.push_str(import(*only));
        } else {
            code.push('`');
            for part in url.parts {
                match *part {
                    UrlPart::Asset(asset) => code.extend(["${", import(asset), "}"]),
                    UrlPart::Text(text) => string::escape(text, '`', &mut code),
                }
            }
            code.push('`');
        }
        self.push(&code)
    }

    /// A name for a parameter that hides no variable of `expressions`.
    pub(super) fn parameter<'e>(
        &self,
        wanted: &str,
        expressions: impl Iterator<Item = &'e Expression<'a>> + Clone,
    ) -> &'a str
    where
        'a: 'e,
    {
        let is_used =
            |name: &str| expressions.clone().flat_map(|it| it.references).any(|it| it.name == name);
        let mut name = wanted.to_owned();
        while is_used(&name) {
            name.insert(0, '_');
        }
        self.keep(&name)
    }
}
