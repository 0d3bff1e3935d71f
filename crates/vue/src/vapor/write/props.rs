//! The objects of props. A component reads each through a getter, and so tracks it by itself.

use vivace_syntax::{Helper, tree::Snippet};
use vivace_template::ir::Operand;

use super::Printer;
use crate::{
    shared::{Classify, Constancy, listeners::option_suffix},
    vapor::{
        literal,
        program::{Forced, Key, PropSource, Property, Value},
    },
};

impl<'a> Printer<'a, '_> {
    /// The first object holds the other sources under `$`.
    pub(super) fn props(&mut self, sources: &[PropSource<'a>]) {
        let (first, rest) = match sources {
            [PropSource::Object(first), rest @ ..] => (*first, rest),
            _ => (&[][..], sources),
        };
        if rest.is_empty() {
            return self.getters_of(first);
        }
        self.out.open("{");
        for property in first {
            self.out.newline();
            self.lazy_property(property);
            self.out.push(",");
        }
        self.out.newline();
        self.list(["$: [", "]"], rest, |this, source| match source {
            PropSource::Object(properties) => this.getters_of(properties),
            other => {
                this.out.push("() => (");
                this.source_value(other);
                this.out.push(")");
            }
        });
        self.out.close("}");
    }

    fn getters_of(&mut self, properties: &[Property<'a>]) {
        self.list(["{ ", " }"], properties, Self::lazy_property);
    }

    pub(super) fn source_value(&mut self, source: &PropSource<'a>) {
        match *source {
            PropSource::Object(properties) | PropSource::Computed(properties) => {
                self.list(["{ ", " }"], properties, |this, property| {
                    this.key(property.key);
                    this.property_value(&property.value);
                });
            }
            PropSource::Spread(object) => self.value(object),
            PropSource::Handlers(object) => {
                self.call(Helper::ToHandlers).value(object).push(")");
            }
        }
    }

    fn lazy_property(&mut self, Property { key, value }: &Property<'a>) {
        let [before, after] = match value {
            Value::Bound { values, .. } if matches!(values[..], [only] if literal::is_data(only)) => {
                ["", ""]
            }
            Value::Displayed(text) if literal::is_data(Operand::Dynamic(text)) => ["", ""],
            Value::Modifiers(_) => ["", ""],
            Value::Handlers(_) => ["() => ", ""],
            Value::Bound { .. } | Value::Displayed(_) => ["() => (", ")"],
        };
        self.key(*key);
        self.out.push(before);
        self.property_value(value);
        self.out.push(after);
    }

    fn property_value(&mut self, value: &Value<'a>) {
        match value {
            Value::Bound { values, .. } => self.values(values),
            Value::Displayed(text) if text.constancy() > Constancy::Dynamic => self.value(text),
            Value::Displayed(text) => _ = self.call(Helper::ToDisplayString).value(text).push(")"),
            Value::Handlers(handlers) => {
                let brackets = if handlers.len() > 1 { ["[", "]"] } else { ["", ""] };
                self.list(brackets, handlers, |this, handler| this.handler(*handler));
            }
            Value::Modifiers(modifiers) => _ = self.out.modifiers(modifiers),
        }
    }

    fn key(&mut self, key: Key<'a>) {
        match key {
            Key::Static(Snippet { text, span }) => {
                _ = self.out.mapped(span.start, |code| _ = code.push_key(text))
            }
            Key::Bound { name, camel, forced } => {
                let prefix = match forced {
                    Some(Forced::Property) => "\".\" + ",
                    Some(Forced::Attribute) => "\"^\" + ",
                    None => "",
                };
                self.out.push("[").push(prefix);
                if camel {
                    self.helper(Helper::Camelize);
                } else if prefix.is_empty() {
                    return self.enclosed("", Operand::Dynamic(name), "]: ");
                }
                self.enclosed("((", Operand::Dynamic(name), ") || \"\")]");
            }
            Key::Event(name, modifiers) => {
                self.out.push("[");
                self.call(Helper::ToHandlerKey).value(name).push(")");
                let suffix = option_suffix(modifiers);
                if !suffix.is_empty() {
                    self.out.push(" + ").push_string(&suffix);
                }
                self.out.push("]");
            }
            Key::Model { before, name, after } => {
                self.out.push("[").push(before);
                self.out.parenthesized(name).push(after).push("]");
            }
        }
        self.out.push(": ");
    }
}
