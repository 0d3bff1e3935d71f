//! The props that `v-model` stands for: a value, and a handler that assigns to it.

use vivace_syntax::{BindingKind, Helper, output::camelize};
use vivace_template::{
    expression::{Expression, Origin, Shape},
    ir::{Model, Operand},
};

use super::{Key, PropsBuilder, Value, builder::key};
use crate::shared::{Context, writer::Writer};

/// What stands before and after the name in the three keys of `v-model:[name]`.
pub const MODEL_KEY_AFFIXES: [(&str, &str); 3] =
    [("", ""), ("\"onUpdate:\" + ", ""), ("", " + \"Modifiers\"")];

/// The props that carry the value, the handler and the modifiers of the model `name`.
pub fn model_keys<'a>(context: Context<'a>, name: &'a str) -> [&'a str; 3] {
    let is_3_6 = context.vue.is_3_6();
    let modifiers = match name {
        "modelValue" | "model-value" if is_3_6 => "modelModifiers",
        "model" if is_3_6 => "modelModifiers$",
        _ => context.allocator.alloc_concat_strs_array([name, "Modifiers"]),
    };
    [name, context.allocator.alloc_concat_strs_array(["onUpdate:", &camelize(name)]), modifiers]
}

impl<'a> PropsBuilder<'a> {
    /// An element gets only the handler. Its value comes from a runtime directive.
    pub fn model(&mut self, model: &Model<'a>) {
        let Model { target, name, modifiers, span, .. } = *model;
        let [value_key, event_key, modifiers_key] = match name {
            None => {
                ["modelValue", "onUpdate:modelValue", "modelModifiers"].map(|name| key(name, span))
            }
            Some(Operand::Static(name)) => {
                model_keys(self.context, name.text).map(|text| key(text, name.span))
            }
            Some(Operand::Dynamic(name)) => {
                MODEL_KEY_AFFIXES.map(|(before, after)| Key::Model { before, name, after })
            }
        };

        let is_component = self.element.is_component();
        if is_component {
            self.push(value_key, Value::Expression(target));
        }
        let is_cached = self.caches_handlers() && !self.context.annotations.mentions_scope(target);
        self.cached_values += u32::from(is_cached);
        self.push(event_key, Value::Setter { target, is_cached });
        if is_component && !modifiers.is_empty() {
            self.push(modifiers_key, Value::Modifiers(modifiers));
        }
    }
}

/// Writes the function that assigns its parameter `value` to `target`.
pub fn write_setter<'a>(out: &mut Writer<'a>, target: &Expression<'a>, value: &str) {
    out.push(value).push(" => (");
    let variable =
        target.bound_references().next().filter(|_| out.inline && target.shape == Shape::Name);
    match variable.map(|it| (it.name, it.origin, target.original(it.span.start))) {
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
