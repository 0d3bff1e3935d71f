//! The props that `v-model` stands for: a value, and a handler that assigns to it.

use vivace_syntax::{BindingKind, Helper, catalogue::template as problem, output::camelize};

use super::{Builder, Key, Value, builder::key};
use crate::{
    expression::{Expression, Origin, Shape},
    ir::{Directive, Operand},
    writer::Writer,
};

impl<'a> Builder<'a, '_> {
    /// Returns whether the directive is valid. An element gets its value from a runtime directive instead of a prop.
    pub fn model(&mut self, directive: &'a Directive<'a>) -> bool {
        let Some(target) = self.model_target(directive) else { return false };
        let (allocator, span) = (self.context.allocator, directive.span);
        let [value_key, event_key, modifiers_key] = match directive.argument {
            None => ["modelValue", "onUpdate:modelValue", "modelModifiers"].map(|name| key(name, span)),
            Some(Operand::Static(name)) => [
                name.text,
                allocator.alloc_concat_strs_array(["onUpdate:", &camelize(name.text)]),
                allocator.alloc_concat_strs_array([name.text, "Modifiers"]),
            ]
            .map(|text| key(text, name.span)),
            Some(Operand::Dynamic(name)) => [("", ""), ("\"onUpdate:\" + ", ""), ("", " + \"Modifiers\"")]
                .map(|(before, after)| Key::Model { before, name, after }),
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

    fn model_target(&mut self, directive: &Directive<'a>) -> Option<&'a Expression<'a>> {
        let Some(target) = directive.value else {
            self.diagnostics.push(problem::model_without_expression(directive.span));
            return None;
        };
        let (name, span) = (target.snippet.text.trim(), target.snippet.span);
        let is_scope_variable = target.variable().is_some_and(|variable| variable.origin == Origin::Scope);
        self.diagnostics.push(match self.context.binding(name) {
            Some(BindingKind::Props | BindingKind::PropsAliased) => problem::model_on_prop(span, name),
            Some(BindingKind::SetupConst | BindingKind::LiteralConst) => problem::model_on_constant(span, name),
            _ if target.shape == Shape::Invalid => return None,
            _ if !target.is_place() => problem::malformed_model(span),
            _ if is_scope_variable => problem::model_on_scope_variable(span, name),
            _ => return Some(target),
        });
        None
    }
}

pub fn write_setter<'a>(out: &mut Writer<'a>, target: &Expression<'a>) {
    out.push("$event => (");
    let variable = target.variable().filter(|_| out.inline);
    let original =
        target.snippet.span.start + (target.snippet.text.len() - target.snippet.text.trim_start().len()) as u32;
    match variable.map(|variable| (variable.name, variable.origin)) {
        Some((name, Origin::Script(kind @ (BindingKind::SetupLet | BindingKind::SetupMaybeRef)))) => {
            out.call(Helper::IsRef).push(name).push(") ? ");
            out.name(name, original).push(".value = $event : ");
            if kind == BindingKind::SetupLet { out.name(name, original).push(" = $event") } else { out.push("null") }
        }
        _ => out.parenthesized(target).push(" = $event"),
    }
    .push(")");
}
