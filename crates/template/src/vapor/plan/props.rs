//! Gathering attributes and directives into the objects that an element, a component or a slot is
//! given.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Span,
    catalogue::template as problem,
    output::camelize,
    tree::{DirectiveKind, Snippet},
};

use super::{Planner, attributes::needs_number, names};
use crate::{
    Context, directives,
    expression::Expression,
    ir::{Attribute, Directive, Element, Operand, Prop},
    name_index::NameIndex,
    props::{Modifiers, modifiers_key, update_key},
    vapor::{
        literal,
        program::{Forced, Handler, Key, PropSource, Property, Props, Value},
    },
};

/// What the props are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Host {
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

pub struct Gathered<'a> {
    context: Context<'a>,
    sources: ArenaVec<'a, PropSource<'a>>,
    /// The object that is being filled.
    properties: ArenaVec<'a, Property<'a>>,
    /// Its written keys, and the index of the property for each.
    keys: NameIndex<'a>,
    indices: ArenaVec<'a, usize>,
    handlers: ArenaVec<'a, (&'a str, Option<&'a Expression<'a>>)>,
    /// How many object literals have been looked into.
    pub literals: u32,
}

impl<'a> Gathered<'a> {
    fn one<T>(&self, item: T) -> ArenaVec<'a, T> {
        ArenaVec::from_array_in([item], &self.context.allocator)
    }

    fn bound(&self, value: Operand<'a>, forced: Option<Forced>) -> Value<'a> {
        Value::Bound { values: self.one(value), forced }
    }

    /// Of a repeated key only classes, styles and handlers add up. Returns whether the property
    /// counts.
    fn push(&mut self, key: Key<'a>, value: Value<'a>) -> bool {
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
    fn computed(&mut self, host: Host, properties: impl IntoIterator<Item = Property<'a>>) {
        if host == Host::Element {
            return self.properties.extend(properties);
        }
        self.merge(PropSource::Computed(
            ArenaVec::from_iter_in(properties, &self.context.allocator).into_arena_slice(),
        ));
    }
}

impl<'a> Planner<'a, '_> {
    pub(super) fn props(&mut self, element: &'a Element<'a>, host: Host) -> Props<'a> {
        let mut all = Gathered {
            context: self.context,
            sources: self.list(),
            properties: ArenaVec::with_capacity_in(element.props.len(), &self.context.allocator),
            keys: NameIndex::default(),
            indices: ArenaVec::with_capacity_in(element.props.len(), &self.context.allocator),
            handlers: self.list(),
            literals: 0,
        };
        for prop in element.props.iter().filter(|prop| !selects_host(element, host, prop)) {
            match *prop {
                Prop::Attribute(Attribute { value: None, .. }) if host == Host::Outlet => {}
                Prop::Attribute(Attribute { name, value, span }) => {
                    let text = self.prop_name(host, name);
                    if !is_reserved(text) {
                        all.set(
                            Snippet { text, span },
                            Operand::Static(value.unwrap_or(Snippet { text: "", span })),
                        );
                    }
                }
                Prop::Directive(directive) => {
                    self.directive_props(element, host, directive, &mut all)
                }
            }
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

    pub(super) fn prop_name(&self, host: Host, name: &'a str) -> &'a str {
        if host == Host::Outlet { self.context.keep(camelize(name)) } else { name }
    }

    fn directive_props(
        &mut self,
        element: &'a Element<'a>,
        host: Host,
        directive: &'a Directive<'a>,
        all: &mut Gathered<'a>,
    ) {
        let key = |text| Snippet { text, span: directive.span };
        match (directive.kind, directive.argument, host) {
            (DirectiveKind::Bind, name, _) => {
                match (directive.value.filter(|value| !value.is_empty()), name) {
                    (None, _) => {
                        self.diagnostics.push(problem::bind_without_expression(directive.span))
                    }
                    (Some(value), Some(name)) => {
                        self.bind(element, host, directive, [name, Operand::Dynamic(value)], all)
                    }
                    (Some(_), None) if self.object_literal(element, host, directive, all) => {}
                    (Some(object), None) => all.merge(PropSource::Spread(object)),
                }
            }
            (DirectiveKind::On, None, _) => match directive.value {
                None => self.diagnostics.push(problem::on_without_expression(directive.span)),
                Some(_)
                    if host == Host::Element
                        || self.object_literal(element, host, directive, all) => {}
                Some(object) => all.merge(PropSource::Handlers(object)),
            },
            (DirectiveKind::On, Some(_), Host::Component | Host::Outlet) => {
                self.handler_prop(host, directive, all)
            }
            (DirectiveKind::Model, _, Host::Component) => self.model_props(directive, all),
            (DirectiveKind::Html, _, Host::Component) => {
                if let Some(html) = directives::content(element, directive, self.diagnostics) {
                    all.set(key("innerHTML"), Operand::Dynamic(html));
                }
            }
            (DirectiveKind::Text, _, Host::Component) => {
                if let Some(text) = directives::content(element, directive, self.diagnostics) {
                    all.push(Key::Static(key("textContent")), Value::Displayed(text));
                }
            }
            _ => {}
        }
    }

    fn bind(
        &mut self,
        element: &Element<'a>,
        host: Host,
        directive: &'a Directive<'a>,
        [name, value]: [Operand<'a>; 2],
        all: &mut Gathered<'a>,
    ) {
        let forced = [("prop", Forced::Property), ("attr", Forced::Attribute)]
            .into_iter()
            .find_map(|(modifier, forced)| directive.has_modifier(modifier).then_some(forced));
        match literal::resolve(self.context, name, false) {
            Operand::Static(Snippet { text, span }) => {
                let text = self.prop_name(host, text);
                let is_html =
                    matches!(host, Host::Element | Host::Created) && !element.syntax.is_custom;
                // A repeated name is dropped anyway, so its element need not be searched again.
                let is_repeated = all.keys.contains(text) && !matches!(text, "class" | "style");
                let value = literal::resolve(
                    self.context,
                    value,
                    !is_html || is_repeated || needs_number(element, text, forced),
                );
                if !is_reserved(text) {
                    let text = if directive.has_modifier("camel") {
                        self.context.keep(camelize(text))
                    } else {
                        text
                    };
                    all.push(Key::Static(Snippet { text, span }), all.bound(value, forced));
                }
            }
            Operand::Dynamic(name) => {
                let value = all.bound(literal::resolve(self.context, value, true), forced);
                all.computed(host, [Property { key: Key::Bound { name, directive }, value }]);
            }
        }
    }

    fn handler_prop(&mut self, host: Host, directive: &'a Directive<'a>, all: &mut Gathered<'a>) {
        let Some((event, modifiers)) = self.checked_event(directive, false) else { return };
        let mut handler = Handler::Written(directive.value, modifiers);
        let event = match event {
            Operand::Static(event) => event,
            Operand::Dynamic(name) => {
                let value = Value::Handlers(all.one(handler));
                return all.computed(host, [Property { key: Key::Event(name, modifiers), value }]);
            }
        };
        // A getter that made the function would give a new one each time it is read.
        if host == Host::Component
            && all.is_in_first_object()
            && !directive.value.is_some_and(Expression::is_place)
        {
            let base =
                self.context.allocator.alloc_str(&names::stem(&["_on_", event.text].concat()));
            let variable = self.names.fresh(base, |name| name == "_on");
            all.handlers.push((variable, directive.value));
            handler = Handler::Variable(variable, modifiers);
        }
        let key = Key::Static(Snippet { text: self.handler_key(event.text, modifiers), ..event });
        all.push(key, Value::Handlers(all.one(handler)));
    }

    pub(super) fn handler_key(&self, event: &str, modifiers: Modifiers<'_>) -> &'a str {
        let event = camelize(event);
        let parts = ["on", &vivace_syntax::output::capitalize(&event), &modifiers.option_suffix()];
        self.context.allocator.alloc_concat_strs_array(parts)
    }

    fn model_props(&mut self, directive: &'a Directive<'a>, all: &mut Gathered<'a>) {
        let Some(target) = directives::model_target(self.context, directive, self.diagnostics)
        else {
            return;
        };
        let values = [
            all.bound(Operand::Dynamic(target), None),
            Value::Handlers(all.one(Handler::Setter(target))),
            Value::Modifiers(directive.modifiers),
        ];
        let count = if directive.modifiers.is_empty() { 2 } else { 3 };
        match directive.argument.unwrap_or(Operand::Static(Snippet {
            text: "modelValue",
            span: Span::empty(directive.span.start),
        })) {
            Operand::Static(name) => {
                let keys = [
                    name.text,
                    update_key(self.context, name.text),
                    modifiers_key(self.context, name.text),
                ];
                for (text, value) in keys.into_iter().zip(values).take(count) {
                    if !all.push(Key::Static(Snippet { text, ..name }), value) {
                        break;
                    }
                }
            }
            Operand::Dynamic(name) => {
                let keys = [("", ""), ("\"onUpdate:\" + ", ""), ("", " + \"Modifiers\"")];
                let keys =
                    keys.into_iter().map(|(before, after)| Key::Model { before, name, after });
                all.computed(
                    Host::Component,
                    keys.zip(values).take(count).map(|(key, value)| Property { key, value }),
                );
            }
        }
    }
}

/// Whether the prop says which component or slot is meant, and so is not passed to it.
pub fn selects_host(element: &Element<'_>, host: Host, prop: &Prop<'_>) -> bool {
    if host == Host::Outlet {
        return prop.sets("name");
    }
    let names_component =
        matches!(prop.value(), Some(Operand::Static(name)) if name.text.starts_with("vue:"));
    prop.sets("is") && (names_component || matches!(element.syntax.tag, "component" | "Component"))
}
