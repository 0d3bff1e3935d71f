//! The props that `v-model` stands for: a value, and a handler that assigns to it.

use vivace_syntax::{BindingKind, Helper, output::camelize};

use super::{Builder, Key, Value, builder::key};
use crate::{
    Context, directives,
    expression::{Expression, Origin, Shape},
    ir::{Directive, Operand},
    writer::Writer,
};

/// The prop that carries the modifiers of the model `name`.
pub fn modifiers_key<'a>(context: Context<'a>, name: &str) -> &'a str {
    let is_3_6 = context.target.vue.is_3_6();
    match name {
        "modelValue" | "model-value" if is_3_6 => "modelModifiers",
        "model" if is_3_6 => "modelModifiers$",
        _ => context.allocator.alloc_concat_strs_array([name, "Modifiers"]),
    }
}

pub fn update_key<'a>(context: Context<'a>, name: &str) -> &'a str {
    context.allocator.alloc_concat_strs_array(["onUpdate:", &camelize(name)])
}

impl<'a> Builder<'a, '_> {
    /// Returns whether the directive is valid. An element gets its value from a runtime directive
    /// instead of a prop.
    pub fn model(&mut self, directive: &'a Directive<'a>) -> bool {
        let Some(target) = directives::model_target(self.context, directive, self.diagnostics)
        else {
            return false;
        };
        let span = directive.span;
        let [value_key, event_key, modifiers_key] = match directive.argument {
            None => {
                ["modelValue", "onUpdate:modelValue", "modelModifiers"].map(|name| key(name, span))
            }
            Some(Operand::Static(name)) => [
                name.text,
                update_key(self.context, name.text),
                modifiers_key(self.context, name.text),
            ]
            .map(|text| key(text, name.span)),
            Some(Operand::Dynamic(name)) => {
                [("", ""), ("\"onUpdate:\" + ", ""), ("", " + \"Modifiers\"")]
                    .map(|(before, after)| Key::Model { before, name, after })
            }
        };

        let is_component = self.element.is_component();
        if is_component {
            self.push(value_key, Value::Expression(target));
        }
        let is_cached = self.caches_handlers() && !target.mentions_scope();
        self.cached_values += u32::from(is_cached);
        self.push(event_key, Value::Setter { target, is_cached });
        if is_component && !directive.modifiers.is_empty() {
            self.push(modifiers_key, Value::Modifiers(directive.modifiers));
        }
        true
    }
}

/// Writes the function that assigns its parameter `value` to `target`.
pub fn write_setter<'a>(out: &mut Writer<'a>, target: &Expression<'a>, value: &str) {
    out.push(value).push(" => (");
    let variable = target.references().next().filter(|_| out.inline && target.shape == Shape::Name);
    match variable
        .map(|(span, variable)| (variable.name, variable.origin, target.original(span.start)))
    {
        Some((
            name,
            Origin::Script(kind @ (BindingKind::SetupLet | BindingKind::SetupMaybeRef)),
            original,
        )) => {
            out.call(Helper::IsRef).push(name).push(") ? ");
            out.name(name, original).push(".value = ").push(value).push(" : ");
            if kind == BindingKind::SetupLet {
                out.name(name, original).push(" = ").push(value)
            } else {
                out.push("null")
            }
        }
        _ => out.parenthesized(target).push(" = ").push(value),
    }
    .push(")");
}
