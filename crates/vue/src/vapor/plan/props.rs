//! Gathering attributes and directives into the objects that an element, a component or a slot is
//! given.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{output::camelize, tree::Snippet};
use vivace_template::{
    NameIndex,
    expression::Expression,
    ir::{Attribute, Binding, Element, Operand, Prop, Valued},
};

use super::{Planner, attributes::needs_number};
use crate::{
    shared::Context,
    vapor::{
        literal,
        program::{Forced, Key, PropSource, Property, Props, Value},
    },
};

/// What the props are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Receiver {
    Element,
    /// An element that is made like a component. It still has its own listeners and directives.
    Created,
    Component,
    Outlet,
}

/// The names that Vue keeps for itself.
pub fn is_reserved(name: &str) -> bool {
    matches!(name, "" | "key" | "ref" | "ref_for" | "ref_key")
}

pub struct PropsCollector<'a> {
    context: Context<'a>,
    sources: ArenaVec<'a, PropSource<'a>>,
    /// The object that is being filled.
    properties: ArenaVec<'a, Property<'a>>,
    /// Its written keys, and the index of the property for each.
    keys: NameIndex<'a>,
    indices: ArenaVec<'a, usize>,
    pub handlers: ArenaVec<'a, (&'a str, Option<&'a Expression<'a>>)>,
    /// How many object literals have been looked into.
    pub literals: u32,
}

impl<'a> PropsCollector<'a> {
    pub fn one<T>(&self, item: T) -> ArenaVec<'a, T> {
        ArenaVec::from_array_in([item], &self.context.allocator)
    }

    pub fn bound(&self, value: Operand<'a>, forced: Option<Forced>) -> Value<'a> {
        Value::Bound { values: self.one(value), forced }
    }

    /// Of a repeated key only classes, styles and handlers add up. Returns whether the property
    /// counts.
    pub fn push(&mut self, key: Key<'a>, value: Value<'a>) -> bool {
        if let Key::Static(name) = key {
            let Some(number) = self.keys.find_or_add(name.text) else {
                self.indices.push(self.properties.len());
                self.properties.push(Property { key, value });
                return true;
            };
            match (&mut self.properties[self.indices[number]].value, &value) {
                (Value::Bound { values, .. }, Value::Bound { values: more, .. })
                    if matches!(name.text, "class" | "style") =>
                {
                    values.extend_from_slice(more);
                    return true;
                }
                (Value::Handlers(handlers), Value::Handlers(more)) => {
                    handlers.extend_from_slice(more);
                    return true;
                }
                (Value::Handlers(_), _) | (_, Value::Handlers(_)) => {
                    self.indices[number] = self.properties.len()
                }
                _ => return false,
            }
        }
        self.properties.push(Property { key, value });
        true
    }

    pub fn set(&mut self, name: Snippet<'a>, value: Operand<'a>) -> bool {
        self.push(Key::Static(name), self.bound(value, None))
    }

    fn take_object(&mut self) -> &'a [Property<'a>] {
        self.keys.clear();
        self.indices.clear();
        std::mem::replace(&mut self.properties, ArenaVec::new_in(&self.context.allocator))
            .into_arena_slice()
    }

    pub fn end_object(&mut self) {
        if !self.properties.is_empty() {
            let object = self.take_object();
            self.sources.push(PropSource::Object(object));
        }
    }

    pub fn is_in_first_object(&self) -> bool {
        self.sources.is_empty()
    }

    fn merge(&mut self, source: PropSource<'a>) {
        self.end_object();
        self.sources.push(source);
    }

    /// Adds properties whose keys are computed. A component must be able to compute them again.
    pub fn computed(
        &mut self,
        receiver: Receiver,
        properties: impl IntoIterator<Item = Property<'a>>,
    ) {
        if receiver == Receiver::Element {
            return self.properties.extend(properties);
        }
        self.merge(PropSource::Computed(
            ArenaVec::from_iter_in(properties, &self.context.allocator).into_arena_slice(),
        ));
    }
}

impl<'a> Planner<'a, '_> {
    pub(super) fn props(&mut self, element: &'a Element<'a>, receiver: Receiver) -> Props<'a> {
        let mut all = PropsCollector {
            context: self.context,
            sources: self.list(),
            properties: ArenaVec::with_capacity_in(element.props.len(), &self.context.allocator),
            keys: NameIndex::default(),
            indices: ArenaVec::with_capacity_in(element.props.len(), &self.context.allocator),
            handlers: self.list(),
            literals: 0,
        };
        for prop in element.props.iter().filter(|prop| !element.is_named_by(prop)) {
            self.prop(element, receiver, prop, &mut all);
        }
        if super::component::is_persisted(element) {
            let span = element.syntax.opening_tag;
            all.set(
                Snippet { text: "persisted", span },
                Operand::Static(Snippet { text: "", span }),
            );
        }
        all.end_object();
        Props { sources: all.sources.into_arena_slice(), handlers: all.handlers.into_arena_slice() }
    }

    pub(super) fn prop_name(&self, receiver: Receiver, name: &'a str) -> &'a str {
        if receiver == Receiver::Outlet { self.context.keep(camelize(name)) } else { name }
    }

    fn prop(
        &mut self,
        element: &'a Element<'a>,
        receiver: Receiver,
        prop: &Prop<'a>,
        all: &mut PropsCollector<'a>,
    ) {
        match (*prop, receiver) {
            (Prop::Attribute(Attribute { value: None, .. }), Receiver::Outlet) => {}
            (Prop::Attribute(Attribute { name, value, span }), _) => {
                let text = self.prop_name(receiver, name);
                if !is_reserved(text) {
                    let value = value.unwrap_or(Snippet { text: "", span });
                    all.set(Snippet { text, span }, Operand::Static(value));
                }
            }
            (Prop::Binding(binding), _) => self.binding(element, receiver, binding, all),
            (Prop::Listeners(_), Receiver::Element) => {}
            (Prop::Spread(_) | Prop::Listeners(_), _)
                if self.object_literal(element, receiver, prop, all) => {}
            (Prop::Spread(object), _) => all.merge(PropSource::Spread(object.value)),
            (Prop::Listeners(object), _) => all.merge(PropSource::Handlers(object.value)),
            (Prop::Listener(listener), Receiver::Component | Receiver::Outlet) => {
                self.handler_prop(receiver, listener, all);
            }
            (Prop::Model(model), Receiver::Component) => self.model_props(model, all),
            (Prop::Html(Valued { value, span }), Receiver::Component) => {
                all.set(Snippet { text: "innerHTML", span }, Operand::Dynamic(value));
            }
            (Prop::Text(Valued { value, span }), Receiver::Component) => {
                all.push(
                    Key::Static(Snippet { text: "textContent", span }),
                    Value::Displayed(value),
                );
            }
            _ => {}
        }
    }

    fn binding(
        &mut self,
        element: &Element<'a>,
        receiver: Receiver,
        binding: &Binding<'a>,
        all: &mut PropsCollector<'a>,
    ) {
        let (name, value) = (binding.name, Operand::Dynamic(binding.value));
        let forced = match (binding.as_property, binding.as_attribute) {
            (true, _) => Some(Forced::Property),
            (false, true) => Some(Forced::Attribute),
            (false, false) => None,
        };
        match literal::resolve(self.context, name, false) {
            Operand::Static(Snippet { text, span }) => {
                let text = self.prop_name(receiver, text);
                let is_html = matches!(receiver, Receiver::Element | Receiver::Created)
                    && !element.syntax.is_custom;
                // A repeated name is dropped anyway, so its element need not be searched again.
                let is_repeated = all.keys.contains(text) && !matches!(text, "class" | "style");
                let value = literal::resolve(
                    self.context,
                    value,
                    !is_html || is_repeated || needs_number(element, text, forced),
                );
                if !is_reserved(text) {
                    let text = if binding.camel { self.context.keep(camelize(text)) } else { text };
                    all.push(Key::Static(Snippet { text, span }), all.bound(value, forced));
                }
            }
            Operand::Dynamic(name) => {
                let value = all.bound(literal::resolve(self.context, value, true), forced);
                all.computed(
                    receiver,
                    [Property { key: Key::Bound { name, camel: binding.camel, forced }, value }],
                );
            }
        }
    }
}
