//! Writing props as one JavaScript expression.

use vivace_syntax::{Helper, tree::Snippet};
use vivace_template::ir::Operand;

use super::{DirectiveSource, Key, Property, Props, PropsPart, RuntimeDirective, Value, v_model};
use crate::shared::{Classify, writer::Writer};

/// How props are written where they stand.
#[derive(Clone, Copy)]
pub struct PropsFormat<'a> {
    /// The key that a condition or loop gives the node, unless it has its own.
    pub key: Option<Value<'a>>,
    /// The client flattens classes and styles ahead of the runtime. The server leaves that to it.
    pub normalizes: bool,
}

impl<'a> Props<'a> {
    /// There must be a part or a key to write.
    pub fn write(&self, out: &mut Writer<'a>, PropsFormat { key, normalizes }: PropsFormat<'a>) {
        let key = key.filter(|_| !self.starts_with_key());
        match self.parts {
            [] => out.object(key, &[], None),
            [PropsPart::Object(properties)] if !normalizes => out.object(key, properties, None),
            [PropsPart::Object(properties)] => {
                // Any computed key could be `class` or `style`.
                if properties
                    .iter()
                    .any(|property| matches!(property.key, Key::Bound { .. } | Key::Model { .. }))
                {
                    out.call(Helper::NormalizeProps).object(key, properties, None);
                    out.push(")");
                } else {
                    out.object(key, properties, Some(self));
                }
            }
            [PropsPart::Spread(object)] if normalizes => {
                out.call(Helper::NormalizeProps);
                match key {
                    Some(_) => self.write_merged(out, key),
                    None => _ = out.call(Helper::GuardReactiveProps).value(object).push(")"),
                }
                out.push(")");
            }
            [only] if key.is_none() => out.part(only, None),
            _ => self.write_merged(out, key),
        }
    }

    fn write_merged(&self, out: &mut Writer<'a>, mut key: Option<Value<'a>>) {
        out.call(Helper::MergeProps);
        if key.is_some() && !matches!(self.parts[0], PropsPart::Object(_)) {
            out.object(key.take(), &[], None);
            out.push(", ");
        }
        out.separated(self.parts, |out, part| out.part(part, key.take())).push(")");
    }
}

impl<'a> Writer<'a> {
    pub fn part(&mut self, part: &PropsPart<'a>, key: Option<Value<'a>>) {
        match *part {
            PropsPart::Object(properties) => self.object(key, properties, None),
            PropsPart::Spread(object) => _ = self.value(object),
            PropsPart::Variable(name) => _ = self.prop_value(Value::Generated(name)),
            PropsPart::Handlers { object, keeps_case } => {
                self.call(Helper::ToHandlers).value(object).push(if keeps_case {
                    ", true)"
                } else {
                    ")"
                });
            }
        }
    }

    fn object(
        &mut self,
        key: Option<Value<'a>>,
        properties: &[Property<'a>],
        normalized: Option<&Props<'a>>,
    ) {
        self.push("{ ");
        if let Some(key) = key {
            self.push("key: ");
            self.prop_value(key).push(if properties.is_empty() { "" } else { ", " });
        }
        self.separated(properties, |out, property| {
            let normalizer = normalized.and_then(|props| property.normalizer(props));
            out.key(property.key).push(": ");
            if let Some(normalizer) = normalizer {
                out.call(normalizer);
            }
            out.values(property.value, &property.more).push(if normalizer.is_some() {
                ")"
            } else {
                ""
            });
        });
        self.push(" }");
    }

    /// Writes `first` alone, or an array if there are more.
    pub fn values(&mut self, first: Value<'a>, more: &[Value<'a>]) -> &mut Self {
        if more.is_empty() {
            return self.prop_value(first);
        }
        self.push("[");
        self.separated(std::iter::once(&first).chain(more), |out, value| {
            _ = out.prop_value(*value)
        })
        .push("]");
        self
    }

    fn key(&mut self, key: Key<'a>) -> &mut Self {
        if let Key::Static(name) = key {
            self.mapped(name.span.start, |code| _ = code.push_key(name.text));
            return self;
        }
        self.push("[");
        match key {
            Key::Static(_) => {}
            Key::Event(event) => event.write(self),
            Key::Model { before, name, after } => {
                self.push(before);
                self.parenthesized(name).push(after);
            }
            Key::Bound { name, camelize, prefixes } => {
                let (opening, closing) =
                    if name.is_simple() { (["`", "${"], "}`") } else { (["\"", "\" + ("], ")") };
                for prefix in prefixes.chars() {
                    self.push(opening[0]).push_char(prefix).push(opening[1]);
                }
                if camelize {
                    self.call(Helper::Camelize);
                }
                if !name.is_empty() {
                    self.parenthesized(name).push(" || ");
                }
                self.push(if camelize { "\"\")" } else { "\"\"" })
                    .push(&closing.repeat(prefixes.len()));
            }
        }
        self.push("]");
        self
    }

    pub fn prop_value(&mut self, value: Value<'a>) -> &mut Self {
        match value {
            Value::String(text) => _ = self.string(text),
            Value::Expression(expression) => _ = self.value(expression),
            Value::Code(code) => _ = self.push(code),
            Value::Generated(Snippet { text, span }) => {
                _ = self.mapped(span.start, |code| _ = code.push(text))
            }
            Value::BranchKey(key) => _ = self.push_number(key),
            Value::Variable(name) => _ = self.name(name.text, name.span.start),
            Value::Style(declarations) => {
                self.push("{");
                self.separated(declarations, |out, (name, value)| {
                    _ = out.push_string(name).push(": ").push_string(value)
                });
                self.push("}");
            }
            Value::Displayed(expression) => {
                _ = self.call(Helper::ToDisplayString).expression(expression).push(")")
            }
            Value::Handler(handler) => self.cache_if(handler.is_cached, |out| handler.write(out)),
            Value::Setter { target, is_cached } => {
                self.cache_if(is_cached, |out| v_model::write_setter(out, target, "$event"))
            }
            Value::Modifiers(modifiers) => _ = self.modifiers(modifiers),
            Value::Shown(condition) => {
                _ = self.parenthesized(condition).push(" ? null : { display: \"none\" }")
            }
            Value::Matches { model, value } => {
                self.call(Helper::SsrLooseEqual).value(model).push(", ");
                self.prop_value(*value).push(")");
            }
            Value::Includes { model, value } => {
                self.push("Array.isArray(");
                self.value(model).push(") ? ");
                self.call(Helper::SsrLooseContain).value(model).push(", ");
                self.prop_value(*value).push(") : ");
                self.value(model);
            }
        }
        self
    }

    fn cache_if(&mut self, is_cached: bool, write: impl FnOnce(&mut Self)) {
        if is_cached {
            self.open_cache();
        }
        write(self);
        self.push(if is_cached { ")" } else { "" });
    }

    pub fn operand_or(&mut self, operand: Option<Operand<'a>>, otherwise: &str) -> &mut Self {
        match operand {
            Some(operand) => _ = self.operand(operand),
            None => _ = self.push(otherwise),
        }
        self
    }

    /// Writes the directive, its value, its argument and its modifiers, as far as it has them.
    pub fn directive_arguments(&mut self, directive: &RuntimeDirective<'a>) -> &mut Self {
        match directive.source {
            DirectiveSource::BuiltIn(helper) => _ = self.push_helper(helper),
            DirectiveSource::Custom(custom) => {
                _ = self.definition(custom.definition, custom.span.start)
            }
        }
        let value = directive.value.filter(|value| !value.is_empty());
        let modifiers =
            (!directive.modifiers.is_empty()).then_some(Value::Modifiers(directive.modifiers));
        let arguments =
            [value.map(Value::Expression), directive.argument.map(Value::from), modifiers];
        let count = arguments.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        for (index, argument) in arguments[..count].iter().enumerate() {
            // Vue leaves a hole: `v-name.a=""` becomes `[_directive_name, , void 0, { a: true }]`.
            let missing = if index == 0 && directive.value.is_some() && !self.is_server {
                ""
            } else {
                "void 0"
            };
            self.push(", ");
            self.prop_value(argument.unwrap_or(Value::Code(missing)));
        }
        self
    }
}

impl Property<'_> {
    fn normalizer(&self, props: &Props<'_>) -> Option<Helper> {
        let is_list = !self.more.is_empty();
        match (self.key.name()?, self.value) {
            ("class", Value::String(_)) if !is_list => None,
            ("class", _) => Some(Helper::NormalizeClass),
            ("style", value) => {
                let is_array = matches!(value, Value::Expression(it) if it.is_simple() && it.snippet.text.trim_start().starts_with('['));
                (props.has_dynamic_style || is_list || is_array).then_some(Helper::NormalizeStyle)
            }
            _ => None,
        }
    }
}
