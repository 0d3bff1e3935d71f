//! Props as objects with Vue's names: for the adapter to merge, or for a slot.

use rustc_hash::FxHashSet;
use vivace_syntax::Span;
use vivace_syntax::output::{camelize, capitalize};
use vivace_template::expression::Expression;
use vivace_template::ir::{Binding, Element, Listener, Model, Operand, Prop, Tag};

use super::events::{Handler, event_name};
use super::helpers::Helper;
use super::{Writer, model};

/// The argument list that is being written.
#[derive(Default)]
struct Objects {
    /// The keys of the object that is open.
    keys: Option<FxHashSet<String>>,
    count: usize,
}

/// Vue's key for a listener. An element's `@myEvent` keeps its case as `on:myEvent`.
fn listener_key(element: &Element<'_>, event: &str) -> String {
    match event.strip_prefix("vue:") {
        Some(hook) => format!("onVnode{}", capitalize(&camelize(hook))),
        None if matches!(element.tag, Tag::Native(_))
            && event.contains(|it: char| it.is_ascii_uppercase()) =>
        {
            format!("on:{event}")
        }
        None => format!("on{}", capitalize(&camelize(event))),
    }
}

impl<'a> Writer<'a, '_> {
    /// Writes objects with commas between them. Where a key repeats a new one starts, so that both
    /// values are merged.
    pub(super) fn vue_props(&mut self, element: &'a Element<'a>, props: &[Prop<'a>]) {
        let objects = &mut Objects::default();
        let is_outlet = matches!(element.tag, Tag::Outlet);
        let is_untyped =
            std::mem::replace(&mut self.is_untyped, self.module.typescript && !self.is_plain);
        for prop in props {
            match *prop {
                Prop::Attribute(it) => {
                    let name = if is_outlet { camelize(it.name) } else { it.name.into() };
                    self.entry(objects, &name).push(": ").string(it.value.map_or("", |it| it.text));
                }
                Prop::Binding(binding) => self.bound_entry(objects, element, binding),
                Prop::Listener(listener) => self.listener_entry(objects, element, listener),
                Prop::Model(model) => self.model_entries(objects, model),
                Prop::Html(it) => {
                    _ = self.entry(objects, "innerHTML").push(": ").expression(it.value)
                }
                Prop::Text(it) => {
                    self.entry(objects, "textContent").push(": ");
                    self.call_helper(Helper::Display, it.span).expression(it.value).push(")");
                }
                Prop::Spread(it) => _ = self.next_argument(objects).expression(it.value),
                Prop::Listeners(it) => {
                    self.next_argument(objects).call("toHandlers", it.span).expression(it.value);
                    self.push(if matches!(element.tag, Tag::Native(_)) { ", true)" } else { ")" });
                }
                Prop::Show(_) | Prop::Custom(_) | Prop::Inert(_) => {}
            }
        }
        self.close_object(objects);
        self.is_untyped = is_untyped;
    }

    fn close_object(&mut self, objects: &mut Objects) {
        if objects.keys.take().is_some() {
            self.push(" }");
        }
    }

    fn next_argument(&mut self, objects: &mut Objects) -> &mut Self {
        self.close_object(objects);
        objects.count += 1;
        self.push(if objects.count > 1 { ", " } else { "" })
    }

    /// Writes a key.
    fn entry(&mut self, objects: &mut Objects, key: &str) -> &mut Self {
        if objects.keys.as_mut().is_some_and(|keys| keys.insert(key.to_owned())) {
            return self.push(", ").property_key(key);
        }
        self.next_argument(objects).push("{ ");
        objects.keys = Some(FxHashSet::from_iter([key.to_owned()]));
        self.property_key(key)
    }

    /// A computed key may equal any other, so it gets an object of its own.
    fn computed_entry(
        &mut self,
        objects: &mut Objects,
        key: impl FnOnce(&mut Self) -> &mut Self,
        value: impl FnOnce(&mut Self),
    ) {
        key(self.next_argument(objects).push("{ [")).push("]: ");
        value(self);
        self.push(" }");
    }

    fn bound_entry(
        &mut self,
        objects: &mut Objects,
        element: &Element<'a>,
        binding: &'a Binding<'a>,
    ) {
        let Binding { name, value, camel, as_property, as_attribute, span } = *binding;
        let prefix = if as_property {
            "."
        } else if as_attribute {
            "^"
        } else {
            ""
        };
        match name {
            Operand::Static(name) => {
                let name = if camel || matches!(element.tag, Tag::Outlet) {
                    camelize(name.text)
                } else {
                    name.text.into()
                };
                self.entry(objects, &[prefix, &name].concat());
                let whole = Span::sized(0, value.snippet.text.len() as u32);
                match prefix.is_empty() && self.is_own_key(value, whole, &name) {
                    true => {}
                    false if element.is_component() => {
                        self.push(": ").prop_value(None, &name, value)
                    }
                    false => _ = self.push(": ").expression(value),
                }
            }
            Operand::Dynamic(name) => self.computed_entry(
                objects,
                |writer| {
                    if !prefix.is_empty() {
                        writer.string(prefix).push(" + ");
                    }
                    if camel {
                        writer.call("camelize", span)
                    } else {
                        writer.push("(")
                    };
                    writer.operand(name).push(" || '')")
                },
                |writer| _ = writer.expression(value),
            ),
        }
    }

    fn listener_entry(
        &mut self,
        objects: &mut Objects,
        element: &'a Element<'a>,
        listener: &'a Listener<'a>,
    ) {
        let value = |writer: &mut Self| writer.handler(element, Handler::Listener(listener));
        match (listener.event, event_name(listener)) {
            (Operand::Dynamic(event), _) => self.computed_entry(
                objects,
                |writer| writer.call("toHandlerKey", listener.span).expression(event).push(")"),
                value,
            ),
            (_, event) => value(
                self.entry(objects, &listener_key(element, event.unwrap_or_default())).push(": "),
            ),
        }
    }

    fn model_entries(&mut self, objects: &mut Objects, model: &'a Model<'a>) {
        match (model::prop_name(model), model.name.and_then(|name| name.expression())) {
            (_, Some(name)) => self.dynamic_model_entries(objects, model, name),
            (name, None) => {
                let name = name.unwrap_or_default();
                self.entry(objects, name).push(": ").expression(model.target);
                self.entry(objects, &format!("onUpdate:{}", camelize(name)))
                    .push(": ")
                    .assigner(model);
                if !model.modifiers.is_empty() {
                    self.entry(objects, &model::modifiers_prop(name))
                        .push(": ")
                        .modifier_object(model.modifiers);
                }
            }
        }
    }

    fn dynamic_model_entries(
        &mut self,
        objects: &mut Objects,
        model: &'a Model<'a>,
        name: &'a Expression<'a>,
    ) {
        self.computed_entry(
            objects,
            |it| it.expression(name),
            |it| _ = it.expression(model.target),
        );
        self.computed_entry(
            objects,
            |it| it.push("`onUpdate:${").expression(name).push("}`"),
            |it| it.assigner(model),
        );
        if !model.modifiers.is_empty() {
            self.computed_entry(
                objects,
                |it| it.push("`${").expression(name).push("}Modifiers`"),
                |it| _ = it.modifier_object(model.modifiers),
            );
        }
    }
}
