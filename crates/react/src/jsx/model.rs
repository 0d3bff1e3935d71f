//! `v-model`.

use vivace_syntax::output::camelize;
use vivace_template::ir::{Control, Element, Model, Operand, Tag};

use super::{Access, ValueType, Writer};

/// The component's prop, unless its name is computed.
pub fn prop_name<'a>(model: &Model<'a>) -> Option<&'a str> {
    model.name.map_or(Some("modelValue"), |name| name.text())
}

pub fn modifiers_prop(name: &str) -> String {
    match name {
        "modelValue" | "model-value" => "modelModifiers".to_owned(),
        _ => format!("{}Modifiers", camelize(name)),
    }
}

/// The controls for which React's controlled input does what `v-model` does.
#[derive(Clone, Copy)]
enum Controlled<'a> {
    Text,
    Checkbox,
    /// With its value.
    Radio(&'a str),
}

impl<'a> Writer<'a, '_> {
    /// A function that assigns its argument to the target.
    pub(super) fn assigner(&mut self, model: &'a Model<'a>) {
        let value = self.parameter("value", [model.target].into_iter());
        // Vue's checker lets a child emit a wider type than the target has, such as
        // `T | undefined`.
        let annotation =
            if self.module.typescript && model.control.is_none() { ": any" } else { "" };
        self.push("(")
            .push(value)
            .push(annotation)
            .push(") => ")
            .in_function(|writer| writer.assign(model, |it| _ = it.push(value)));
    }

    fn assign(&mut self, model: &'a Model<'a>, write_value: impl FnOnce(&mut Self)) {
        match self.setter(model) {
            Some(setter) => self.push_at(setter, model.span).push("("),
            None => self.push("(").expression(model.target).push(" = "),
        };
        write_value(self);
        self.push(")");
    }

    fn setter(&mut self, model: &Model<'a>) -> Option<&'a str> {
        let variable = model.target.variable()?;
        match self.access(variable.name, model.span) {
            Access::State { setter, .. } => Some(setter),
            _ => None,
        }
    }

    fn controlled(
        &mut self,
        element: &'a Element<'a>,
        model: &Model<'a>,
    ) -> Option<Controlled<'a>> {
        if !self.is_plain
            || !model.modifiers.is_empty()
            || !matches!(element.tag, Tag::Native("input" | "textarea"))
        {
            return None;
        }
        self.setter(model)?;
        let written = |name| element.value_of(name).map(|value| value.text());
        match (model.control?, self.type_of(model.target)) {
            // Vue turns the text of `type="number"` into a number.
            (Control::Text, ValueType::String) if written("type") != Some(Some("number")) => {
                Some(Controlled::Text)
            }
            (Control::Checkbox, ValueType::Boolean)
                if written("true-value").or(written("false-value")).is_none() =>
            {
                Some(Controlled::Checkbox)
            }
            (Control::Radio, ValueType::String) => match element.value_of("value")? {
                Operand::Static(value) => Some(Controlled::Radio(value.text)),
                Operand::Dynamic(_) => None,
            },
            _ => None,
        }
    }

    /// The attribute that shows the model's value in a form control.
    pub(super) fn control_model(&mut self, element: &'a Element<'a>, model: &'a Model<'a>) {
        match self.controlled(element, model) {
            Some(Controlled::Text) => self.push("value={").expression(model.target),
            Some(Controlled::Checkbox) => self.push("checked={").expression(model.target),
            Some(Controlled::Radio(value)) => {
                self.push("checked={").operand(model.target).push(" === ").string(value)
            }
            None => {
                self.push("{...")
                    .call("model", model.span)
                    .expression(model.target)
                    .push(", ")
                    .assigner(model);
                for modifier in model.modifiers {
                    self.push(", ").string(modifier);
                }
                self.push(")")
            }
        };
        self.push("}");
    }

    /// The `onChange` of a controlled input, which also calls the one that is `inherited`.
    pub(super) fn plain_assigner(
        &mut self,
        element: &'a Element<'a>,
        model: &'a Model<'a>,
        inherited: Option<&str>,
    ) {
        let Some(control) = self.controlled(element, model) else { return };
        let needs_event = inherited.is_some() || !matches!(control, Controlled::Radio(_));
        self.push(if needs_event { "(event) => " } else { "() => " });
        self.push(if inherited.is_some() { "{ " } else { "" }).assign(model, |writer| {
            match control {
                Controlled::Text => writer.push("event.target.value"),
                Controlled::Checkbox => writer.push("event.target.checked"),
                Controlled::Radio(value) => writer.string(value),
            };
        });
        if let Some(inherited) = inherited {
            self.push("; ").push(inherited).push("?.(event) }");
        }
    }
}
