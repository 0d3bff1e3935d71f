//! Attributes whose names are known, each written in its place in the opening tag.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Change, Helper, Span,
    catalogue::template as problem,
    tree::{Namespace, Snippet},
};
use vivace_template::{
    html::{attributes, style},
    ir::{Attribute, Binding, Element, Operand, Prop},
};

use super::Server;
use crate::shared::props::{self, Value};

/// Props that only Vue reads, or that become the element's content.
fn is_hidden(tag: &str, prop: &Prop<'_>) -> bool {
    match tag {
        _ if prop.sets("key") || prop.sets("ref") => true,
        "input" => prop.sets("true-value") || prop.sets("false-value"),
        "textarea" => prop.sets("value") && prop.value().is_some(),
        _ => false,
    }
}

/// The style that a `v-show` stands for.
fn shown<'a>(prop: &Prop<'a>) -> Option<Value<'a>> {
    match prop {
        Prop::Show(show) => Some(Value::Shown(show.condition)),
        _ => None,
    }
}

impl<'a> Server<'a, '_> {
    pub(super) fn attributes(&mut self, element: &'a Element<'a>, tag: &'a str) {
        let binds_class = element.binding("class").is_some();
        let static_class = element.props.iter().find_map(|prop| match prop {
            Prop::Attribute(Attribute { name: "class", value, .. }) if binds_class => *value,
            _ => None,
        });
        let shows_in_place = !self.context.has(Change::SsrShowLast);
        let mut has_style = false;
        for prop in element.props.iter().filter(|prop| !is_hidden(tag, prop)) {
            let is_style = (prop.sets("style") && prop.value().is_some())
                || (shows_in_place && shown(prop).is_some());
            match *prop {
                _ if is_style && has_style => {}
                _ if is_style => {
                    has_style = true;
                    self.style(element);
                }
                Prop::Attribute(Attribute { name: "class", value: Some(class), .. })
                    if binds_class && !class.text.is_empty() => {}
                Prop::Attribute(attribute) => self.static_attribute(element, attribute),
                Prop::Binding(binding) => self.binding(element, binding, static_class),
                Prop::Model(model) => self.model_attribute(element, model),
                _ => {}
            }
        }
        if !has_style && element.has_show() {
            self.style(element);
        }
    }

    fn static_attribute(
        &mut self,
        element: &Element<'a>,
        Attribute { name, value, .. }: Attribute<'a>,
    ) {
        let syntax = element.syntax;
        // The client sets these as properties, where they have that meaning.
        let is_property = match (name, syntax.tag) {
            ("className", _) => syntax.namespace != Namespace::Svg,
            ("acceptCharset", "form")
            | ("htmlFor", "label" | "output" | "script")
            | ("httpEquiv", "meta") => syntax.namespace == Namespace::Html,
            _ => false,
        };
        let is_mapped = is_property && self.context.has(Change::SsrStaticPropertyNames);
        let mapped = is_mapped.then(|| attributes::for_property(name)).flatten();
        self.string().push(" ");
        self.raw(
            mapped
                .filter(|mapped| !syntax.is_custom && element.prop(mapped).is_none())
                .unwrap_or(name),
        );
        if let Some(value) = value {
            self.out().push("=\"");
            self.escaped(value.text);
            self.out().push("\"");
        }
    }

    fn binding(
        &mut self,
        element: &Element<'a>,
        binding: &Binding<'a>,
        static_class: Option<Snippet<'a>>,
    ) {
        let (Operand::Static(name), value) = (binding.name, Value::Expression(binding.value))
        else {
            return;
        };
        match props::static_name(self.context, binding, name.text) {
            "class" => {
                let more = static_class.map(Value::String);
                self.rendered("class", Helper::SsrRenderClass, value, more.as_slice());
            }
            bound => self.bound_attribute(element, bound, name.span, value),
        }
    }

    pub(super) fn bound_attribute(
        &mut self,
        element: &Element<'a>,
        written: &'a str,
        span: Span,
        value: Value<'a>,
    ) {
        let name = match attributes::for_property(written) {
            _ if element.syntax.tag.contains('-') => written,
            Some(name) => name,
            None if written.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) => {
                written
            }
            None => self.context.allocator.alloc_str(&written.to_lowercase()),
        };
        if attributes::is_boolean(name, self.context.target.vue) {
            return self.computed(|out| {
                out.call(Helper::SsrIncludeBooleanAttr)
                    .prop_value(value)
                    .push(") ? \" ")
                    .push(name)
                    .push("\" : \"\"");
            });
        }
        if name.contains(['>', '/', '=', '"', '\'']) {
            self.client.diagnostics.push(problem::unsafe_attribute_name(span, written));
        }
        // `hidden` is a switch for some values and text for others.
        let helper =
            if name == "hidden" { Helper::SsrRenderDynamicAttr } else { Helper::SsrRenderAttr };
        self.computed(|out| {
            out.call(helper).string(Snippet { text: written, span }).push(", ");
            out.prop_value(value).push(")");
        });
    }

    /// One attribute for `style`, `:style` and `v-show`.
    fn style(&mut self, element: &Element<'a>) {
        let allocator = self.context.allocator;
        let mut values = ArenaVec::new_in(&allocator);
        let shows_last = self.context.has(Change::SsrShowLast);
        for prop in element.props {
            match prop.value() {
                _ if !prop.sets("style") => values.extend(shown(prop).filter(|_| !shows_last)),
                Some(Operand::Static(text)) => {
                    values.push(Value::Style(style::parse(allocator, text.text)))
                }

                value => values.extend(value.map(Value::from)),
            }
        }
        values.extend(element.props.iter().find_map(shown).filter(|_| shows_last));
        match values.as_slice() {
            [] => {}
            [Value::Style(declarations)] if self.context.has(Change::SsrStaticStyle) => {
                self.string().push(" style=\"");
                self.escaped(&style::stringify(
                    declarations.iter().copied(),
                    self.context.target.vue,
                ));
                self.out().push("\"");
            }
            [first, more @ ..] => self.rendered("style", Helper::SsrRenderStyle, *first, more),
        }
    }

    fn rendered(&mut self, name: &str, helper: Helper, first: Value<'a>, more: &[Value<'a>]) {
        self.string().push(" ").push(name).push("=\"");
        self.computed(|out| _ = out.call(helper).values(first, more).push(")"));
        self.out().push("\"");
    }
}
