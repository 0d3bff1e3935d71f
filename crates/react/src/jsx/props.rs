//! Which of a tag's props become which attributes, and in what order.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use vivace_syntax::Span;
use vivace_syntax::output::camelize;
use vivace_syntax::tree::Snippet;
use vivace_template::expression::Expression;
use vivace_template::ir::{CustomDirective, Element, Model, Operand, Prop, Tag};

use super::events::{Handler, listener_prop};
use super::{Writer, model, names};

pub enum Value<'a> {
    /// `None` without a value.
    Written(Option<Snippet<'a>>),
    Bound(&'a Expression<'a>),
    Class(Vec<Operand<'a>>),
    /// With the condition of `v-show`, in the plain form.
    Style(Vec<Operand<'a>>, Option<&'a Expression<'a>>),
    Handlers(Vec<Handler<'a>>),
    Modifiers(&'a [&'a str]),
    Html(&'a Expression<'a>),
    /// The rest are spread, and have no name.
    Show(&'a Expression<'a>),
    Model(&'a Model<'a>),
    Directive(&'a CustomDirective<'a>),
    Ref(Operand<'a>),
    /// The call that merges [`Attributes::merged`].
    Merged,
}

pub struct Attribute<'a> {
    pub name: &'a str,
    pub value: Value<'a>,
    pub span: Span,
}

/// The places of a tag's attributes, by name.
pub type Taken<'a> = FxHashMap<&'a str, usize>;

#[derive(Default)]
pub struct Attributes<'a> {
    pub list: Vec<Attribute<'a>>,
    pub taken: Taken<'a>,
    /// The props that the adapter must merge or rename.
    pub merged: Vec<Prop<'a>>,
}

impl<'a> Attributes<'a> {
    /// Classes, styles and handlers add up. Of other values the first holds, as in Vue.
    fn add(&mut self, name: &'a str, value: Value<'a>, span: Span) {
        let index = *self.taken.entry(name).or_insert(self.list.len());
        match (self.list.get_mut(index).map(|it| &mut it.value), value) {
            (None, value) => self.list.push(Attribute { name, value, span }),
            (Some(Value::Class(all)), Value::Class(more)) => all.extend(more),
            (Some(Value::Handlers(all)), Value::Handlers(more)) => all.extend(more),
            (Some(Value::Style(all, shown)), Value::Style(more, condition)) => {
                all.extend(more);
                *shown = shown.or(condition);
            }
            _ => {}
        }
    }

    fn spread(&mut self, value: Value<'a>, span: Span) {
        self.list.push(Attribute { name: "", value, span });
    }
}

/// Whether it can set any prop at all.
fn is_open(prop: &Prop<'_>) -> bool {
    match prop {
        Prop::Spread(_) | Prop::Listeners(_) => true,
        Prop::Binding(_) | Prop::Listener(_) | Prop::Model(_) => {
            matches!(prop.argument(), Some(Operand::Dynamic(_)))
        }
        _ => false,
    }
}

/// React's name for `name="..."` or `:name="..."`. `None` if there is none that means the same.
fn react_name<'a>(element: &Element<'a>, name: Cow<'a, str>) -> Option<Cow<'a, str>> {
    let is_taken = match &*name {
        "children"
        | "className"
        | "class-name"
        | "htmlFor"
        | "html-for"
        | "dangerouslySetInnerHTML"
        | "__proto__"
        | "__self"
        | "__source" => true,
        "innerHTML" | "innerText" | "textContent" => true,
        // A listener on a component would have the same name.
        _ if element.is_component() => {
            names::is_listener_prop(&names::component_prop(&name))
                && element.props.iter().any(|it| matches!(it, Prop::Listener(_) | Prop::Model(_)))
        }
        other => other.starts_with("on") || matches!(other, "defaultValue" | "defaultChecked"),
    };
    let rename: fn(&str) -> Cow<'_, str> = match element.tag {
        Tag::Native(tag) if tag.contains('-') && name != "class" => |name| Cow::Borrowed(name),
        Tag::Native(_) => names::attribute,
        _ => names::component_prop,
    };
    let renamed = match name {
        Cow::Borrowed(name) => rename(name),
        Cow::Owned(name) => Cow::Owned(rename(&name).into_owned()),
    };
    (!is_taken && names::is_attribute_name(&renamed)).then_some(renamed)
}

impl<'a> Writer<'a, '_> {
    pub(super) fn sort_props(&mut self, element: &'a Element<'a>) -> Attributes<'a> {
        let mut all = Attributes::default();
        let open =
            element.props.iter().position(is_open).zip(element.props.iter().rposition(is_open));
        for (index, prop) in element.props.iter().enumerate() {
            if element.is_named_by(prop) || prop.sets("key") {
                continue;
            }
            // What adds up must meet the open props, and what stands between two must keep its
            // turn.
            let joins = open.is_some_and(|(first, last)| {
                (first..=last).contains(&index)
                    || prop.sets("class")
                    || prop.sets("style")
                    || matches!(prop, Prop::Listener(_) | Prop::Model(_))
            });
            if !self.sort_directive(element, prop, &mut all)
                && (joins || !self.sort_prop(element, prop, &mut all))
            {
                if open.map_or(all.merged.is_empty(), |(first, _)| first == index) {
                    all.spread(Value::Merged, prop.span());
                }
                all.merged.push(*prop);
            }
        }
        all
    }

    /// Adds a prop that is never merged. Says whether it was one.
    fn sort_directive(
        &mut self,
        element: &'a Element<'a>,
        prop: &Prop<'a>,
        all: &mut Attributes<'a>,
    ) -> bool {
        let (span, is_native) = (prop.span(), !element.is_component());
        match *prop {
            _ if prop.sets("ref") => {
                prop.value().into_iter().for_each(|it| all.spread(Value::Ref(it), span))
            }
            Prop::Show(show) if self.is_plain && is_native => {
                all.add("style", Value::Style(Vec::new(), Some(show.condition)), span);
            }
            Prop::Show(show) => all.spread(Value::Show(show.condition), span),
            Prop::Custom(directive) => all.spread(Value::Directive(directive), span),
            Prop::Model(model) if is_native => {
                all.spread(Value::Model(model), span);
                if self.is_plain {
                    all.add("onChange", Value::Handlers(vec![Handler::Model(model)]), span);
                }
            }
            Prop::Html(html) if is_native => {
                all.add("dangerouslySetInnerHTML", Value::Html(html.value), span)
            }
            Prop::Text(_) if is_native => {}
            Prop::Inert(_) => {}
            _ => return false,
        }
        true
    }

    /// Adds a prop under a name of its own. Says whether it has one.
    fn sort_prop(
        &mut self,
        element: &'a Element<'a>,
        prop: &Prop<'a>,
        all: &mut Attributes<'a>,
    ) -> bool {
        let keep = |name| self.module.input.template.keep(name);
        let span = prop.span();
        let (name, value) = match *prop {
            Prop::Attribute(it) => (Cow::Borrowed(it.name), Value::Written(it.value)),
            Prop::Binding(it)
                if !it.as_property
                    && !it.as_attribute
                    && let Some(name) = it.name.text() =>
            {
                let name = if it.camel { camelize(name) } else { name.into() };
                (name, Value::Bound(it.value))
            }
            Prop::Listener(listener) if let Some(name) = listener_prop(element, listener) => {
                all.add(keep(name), Value::Handlers(vec![Handler::Listener(listener)]), span);
                return true;
            }
            Prop::Model(it) if let Some(name) = model::prop_name(it) => {
                let Some(prop) = react_name(element, name.into()) else { return false };
                let update = names::listener(&format!("update:{name}"));
                all.add(keep(prop), Value::Bound(it.target), span);
                all.add(keep(update), Value::Handlers(vec![Handler::Model(it)]), span);
                if !it.modifiers.is_empty() {
                    all.add(
                        keep(model::modifiers_prop(name).into()),
                        Value::Modifiers(it.modifiers),
                        span,
                    );
                }
                return true;
            }
            _ => return false,
        };
        let Some(name) = react_name(element, name) else { return false };
        let parts = || Vec::from_iter(prop.value());
        let value = match &*name {
            "className" => Value::Class(parts()),
            "style" => Value::Style(parts(), None),
            _ => value,
        };
        all.add(keep(name), value, span);
        true
    }
}
