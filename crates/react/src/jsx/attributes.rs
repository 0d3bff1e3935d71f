//! Writes the attributes of a tag.

use vivace_syntax::Span;
use vivace_syntax::catalogue::react as problem;
use vivace_syntax::tree::Snippet;
use vivace_template::expression::Expression;
use vivace_template::ir::{Component, CustomDirective, Definition, Element, Operand, Prop, Tag};

use super::props::{Attribute, Attributes, Taken, Value};
use super::{ValueType, Writer, names, string};
use crate::NoteKind;

impl<'a> Writer<'a, '_> {
    pub(super) fn attributes(&mut self, element: &'a Element<'a>, is_root: bool) -> Taken<'a> {
        let Attributes { list, taken, merged } = self.sort_props(element);
        // The plain form merges what falls through by itself. For the other, the adapter does.
        let attrs = if is_root && self.is_plain { self.scope.attrs() } else { None };
        let adds_up = |attribute: &&Attribute<'_>| {
            attrs.is_some()
                && matches!(
                    attribute.value,
                    Value::Class(_) | Value::Style(..) | Value::Handlers(_)
                )
        };
        for attribute in list.iter().filter(|it| !adds_up(it)) {
            self.attribute(element, attribute, &merged, None);
        }
        if let Some(attrs) = attrs {
            self.push(" {...").push(attrs).push("}");
        }
        for attribute in list.iter().filter(adds_up) {
            self.attribute(element, attribute, &merged, attrs);
        }
        taken
    }

    /// `attrs` holds the props that fall through, if they are to be merged into this one.
    fn attribute(
        &mut self,
        element: &'a Element<'a>,
        attribute: &Attribute<'a>,
        merged: &[Prop<'a>],
        attrs: Option<&'a str>,
    ) {
        let Attribute { name, ref value, span } = *attribute;
        let is_native = !element.is_component();
        self.push(" ");
        let name = match value {
            Value::Written(_) | Value::Bound(_) if is_native => {
                self.control_name(element, attribute)
            }
            _ => name,
        };
        self.push_at(name, span);
        match *value {
            Value::Written(text) => {
                if is_native && matches!(name, "href" | "src" | "action" | "formAction") {
                    self.check_url(text.map_or("", |url| url.text), span);
                }
                self.written(name, text, is_native);
            }
            Value::Bound(value) if is_native && self.is_plain => self.plain_binding(name, value),
            Value::Bound(value) if is_native => _ = self.push("={").expression(value).push("}"),
            Value::Bound(value) => {
                let tag = match element.tag {
                    Tag::Component(Component::Named(Definition::Setup {
                        name,
                        members: "",
                        ..
                    })) => Some(name),
                    _ => None,
                };
                let tag = tag.filter(|tag| self.typed_tags.contains(tag));
                self.push("={").prop_value(tag, name, value);
                self.push("}");
            }
            Value::Class(ref parts) => self.class(parts, attrs, span),
            Value::Style(ref parts, shown) => self.style(parts, shown, attrs, span),
            Value::Handlers(ref handlers) => {
                self.push("={");
                match self.is_plain {
                    true => self.plain_handlers(element, name, handlers, attrs),
                    false => self.handlers(element, handlers, span),
                }
                self.push("}");
            }
            Value::Modifiers(modifiers) => _ = self.push("={").modifier_object(modifiers).push("}"),
            Value::Html(html) => {
                let may_be_null = self.type_of(html) != ValueType::String;
                self.push("={{ __html: ").operand(html).push(if may_be_null {
                    " ?? '' }}"
                } else {
                    " }}"
                });
            }
            Value::Show(condition) => {
                _ = self.push("{...").call("show", span).expression(condition).push(")}")
            }
            Value::Model(model) => self.control_model(element, model),
            Value::Directive(directive) => self.directive(directive),
            Value::Ref(target) => {
                self.push("{...").call("templateRef", span).either(target);
                self.push(if element.in_loop { ", true)}" } else { ")}" });
            }
            Value::Merged => {
                self.push("{...").call("bind", span).vue_props(element, merged);
                self.push(")}");
            }
        }
    }

    fn written(&mut self, name: &str, value: Option<Snippet<'a>>, is_native: bool) {
        let text = value.map_or("", |value| value.text);
        let is_flag = match is_native {
            true => (names::is_boolean(name) || name == "defaultChecked") && text != "until-found",
            false => value.is_none() && !name.contains('-'),
        };
        if is_flag {
            return;
        }

        if is_native
            && names::is_numeric(name)
            && text.parse::<i32>().is_ok_and(|it| it.to_string() == text)
        {
            self.push("={").push(text).push("}");
        } else {
            self.push("=").push(&string::jsx_attribute(text));
        }
    }

    /// React leaves an empty URL out, and React 19 replaces a `javascript:` one with an error. The
    /// adapter sets those that do nothing, as `javascript:void(0)`, by itself.
    fn check_url(&mut self, url: &str, span: Span) {
        let script = url.strip_prefix("javascript:");
        if url.is_empty() || script.is_some() {
            self.not_plain("attribute-value", span, "React refuses this URL.");
        }
        let code = script.map(|code| code.trim_start().trim_end_matches(';'));
        if !matches!(code, None | Some("" | "void(0)" | "void (0)" | "void 0")) {
            self.module.note(NoteKind::Unsupported, None, problem::script_url(span));
        }
    }

    /// React holds a control's `value` fixed, where Vue sets a written one only once. Without the
    /// adapter, it also has its own idea of a few other attributes.
    fn control_name(&mut self, element: &'a Element<'a>, attribute: &Attribute<'a>) -> &'a str {
        let is_bound = matches!(attribute.value, Value::Bound(_));
        let kind = element.value_of("type").map(|it| it.text());
        let is_typed_in = matches!(element.tag, Tag::Native("input" | "textarea" | "select"))
            && !matches!(
                kind,
                Some(Some("checkbox" | "radio" | "submit" | "button" | "reset" | "hidden"))
            );
        match attribute.name {
            "value" if !is_typed_in => "value",
            "value" if !is_bound && matches!(element.tag, Tag::Native("input")) => "defaultValue",
            "checked" if self.is_plain && !is_bound && element.model().is_none() => {
                "defaultChecked"
            }
            "value" | "checked" | "selected" | "autoFocus" | "muted" | "indeterminate"
            | "inert" | "srcObject" | "volume" | "currentTime" | "playbackRate" | "scrollTop"
            | "scrollLeft" | "selectedIndex" => {
                let message = format!("React's `{}` does not behave as the DOM's.", attribute.name);
                self.not_plain("control-state", attribute.span, &message);
                attribute.name
            }
            name => name,
        }
    }

    fn plain_binding(&mut self, name: &str, value: &'a Expression<'a>) {
        let value_type = self.type_of(value).present();
        let differs = match names::is_boolean(name) {
            true => matches!(value_type, ValueType::String | ValueType::Text),
            false => value_type == ValueType::Boolean && !names::spells_booleans(name),
        };
        if differs {
            let message = format!("React writes `{name}` differently for a value of this type.");
            self.not_plain("attribute-value", value.snippet.span, &message);
        }
        self.push("={").expression(value).push("}");
    }

    pub(super) fn modifier_object(&mut self, modifiers: &[&str]) -> &mut Self {
        self.push("{ ")
            .separated(modifiers, |writer, name| _ = writer.property_key(name).push(": true"));
        self.push(" }")
    }

    fn directive(&mut self, directive: &CustomDirective<'a>) {
        let CustomDirective { value, argument, modifiers, span, .. } = *directive;
        self.push("{...").call("directive", span).directive_value(directive);
        let given = [value.map(Operand::Dynamic), argument];
        let count = if modifiers.is_empty() {
            given.iter().rposition(Option::is_some).map_or(0, |it| it + 1)
        } else {
            2
        };
        for operand in &given[..count] {
            match operand {
                Some(operand) => self.push(", ").either(*operand),
                None => self.push(", undefined"),
            };
        }
        if !modifiers.is_empty() {
            self.push(", ").modifier_object(modifiers);
        }
        self.push(")}");
    }
}
