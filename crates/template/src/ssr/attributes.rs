//! Attributes whose names are known, each written in its place in the opening tag.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Change, Helper, Span,
    catalogue::template as problem,
    tree::{DirectiveKind, Namespace, Snippet},
};

use super::{
    Server,
    model::{self, Control},
};
use crate::{
    html::{attributes, style},
    ir::{Attribute, Directive, Element, Operand, Prop},
    props::{self, Value},
};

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
        Prop::Directive(Directive { kind: DirectiveKind::Show, value, .. }) => {
            value.map(Value::Shown)
        }
        _ => None,
    }
}

impl<'a> Server<'a, '_> {
    pub(super) fn attributes(&mut self, element: &'a Element<'a>, tag: &'a str) {
        let binds_class = element.directives().any(|directive| directive.binds("class"));
        let static_class = element.props.iter().find_map(|prop| match prop {
            Prop::Attribute(Attribute { name: "class", value, .. }) if binds_class => *value,
            _ => None,
        });
        let shows_in_place = !self.context.has(Change::SsrShowLast);
        let mut has_style = false;
        for prop in element.props.iter().filter(|prop| !is_hidden(tag, prop)) {
            match *prop {
                _ if (prop.sets("style") && prop.value().is_some())
                    || (shows_in_place && shown(prop).is_some()) =>
                {
                    if !std::mem::replace(&mut has_style, true) {
                        self.style(element);
                    }
                }
                Prop::Attribute(Attribute { name: "class", value: Some(class), .. })
                    if binds_class && !class.text.is_empty() => {}
                Prop::Attribute(attribute) => self.static_attribute(element, attribute),
                Prop::Directive(directive) => self.directive(element, directive, static_class),
            }
        }
        if !has_style && element.directive(DirectiveKind::Show).is_some() {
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

    fn directive(
        &mut self,
        element: &'a Element<'a>,
        directive: &Directive<'a>,
        static_class: Option<Snippet<'a>>,
    ) {
        match (directive.kind, directive.argument, directive.value) {
            (DirectiveKind::Bind, _, Some(value)) if value.is_empty() => {
                self.client.diagnostics.push(problem::bind_without_expression(directive.span));
            }
            (DirectiveKind::Bind, Some(Operand::Static(name)), Some(value)) => {
                match props::static_name(self.context, directive, name.text) {
                    "class" => self.rendered(
                        "class",
                        Helper::SsrRenderClass,
                        Value::Expression(value),
                        static_class.map(Value::String).as_slice(),
                    ),
                    bound => {
                        self.bound_attribute(element, bound, name.span, Value::Expression(value))
                    }
                }
            }
            (DirectiveKind::Model, ..) => {
                match model::control(
                    self.context,
                    element,
                    directive,
                    false,
                    self.client.diagnostics,
                ) {
                    Some(Control::Typed { kind, model }) => {
                        let context = self.context;
                        self.computed(|out| model::write_typed(context, out, element, kind, model))
                    }
                    control => {
                        if let Some((name, value)) = control.and_then(Control::attribute) {
                            self.bound_attribute(element, name, directive.span, value);
                        }
                    }
                }
            }
            (DirectiveKind::Show, _, None) => {
                self.client.diagnostics.push(problem::show_without_expression(directive.span))
            }
            _ => {}
        }
    }

    fn bound_attribute(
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
                Some(Operand::Dynamic(value)) if value.is_empty() => {
                    self.client.diagnostics.push(problem::bind_without_expression(prop.span()));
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
