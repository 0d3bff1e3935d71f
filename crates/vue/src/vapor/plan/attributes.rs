//! The attributes of an element: part of its HTML where they are known, and set by the runtime
//! where not.

use vivace_template::{
    expression::constant::Constant,
    html::attributes as facts,
    ir::{Element, Operand, Prop, UrlPart, Valued},
};

use super::{Planner, props::Receiver};
use crate::vapor::{
    literal,
    program::{Action, Forced, Key, NodeNumber, PropSource, Property, Value},
};

/// Whether the name ends where it should when it stands in HTML.
pub fn is_safe_name(name: &str) -> bool {
    !name.bytes().any(|byte| matches!(byte, 0..=b' ' | b'"' | b'\'' | b'<' | b'=' | b'/' | b'>'))
}

/// Whether the runtime decides from a value's type if the attribute is there.
fn is_toggle(name: &str) -> bool {
    name == "hidden" || facts::is_boolean(name, vivace_syntax::VueVersion::V3_6)
}

/// Whether `v-model` reads the attribute from a checkbox. The server does not render it.
fn is_checkbox_value(element: &Element<'_>, name: &str) -> bool {
    element.syntax.tag == "input"
        && matches!(name, "true-value" | "false-value")
        && match element.value_of("type") {
            Some(Operand::Static(kind)) => kind.text == "checkbox",
            Some(Operand::Dynamic(_)) => true,
            None => element.binds_unknown_names(),
        }
}

/// Whether a number that is bound to the attribute means something else than its text would.
pub fn needs_number(element: &Element<'_>, name: &str, forced: Option<Forced>) -> bool {
    let is_model_value =
        name == "value" && matches!(element.syntax.tag, "input" | "option" | "select" | "textarea");
    facts::is_renamed_boolean(name)
        || is_checkbox_value(element, name)
        || (forced != Some(Forced::Attribute) && (is_toggle(name) || is_model_value))
}

/// Whether the attribute has no effect in HTML.
fn is_property_only(element: &Element<'_>, name: &str) -> bool {
    name == "indeterminate"
        || (name == "value" && matches!(element.syntax.tag, "select" | "textarea"))
        || is_checkbox_value(element, name)
}

/// Whether the value cannot spill into other declarations once it is text.
fn is_plain_style(style: &Constant) -> bool {
    match style {
        Constant::String(_) => true,
        Constant::Object(declarations) => declarations.iter().all(|(name, value)| {
            let is_plain = matches!(value, Constant::Number(_))
                || matches!(value, Constant::String(it) if !it.contains(';'));
            is_plain && !name.is_empty() && !name.contains([';', ':'])
        }),
        _ => false,
    }
}

impl<'a> Planner<'a, '_> {
    /// Returns what is set only once. That waits for the element's children, whereas effects come
    /// before theirs.
    pub(super) fn attributes(
        &mut self,
        element: &'a Element<'a>,
        node: &mut Option<NodeNumber>,
        once: bool,
    ) -> &'a [Action<'a>] {
        if element.props.is_empty() {
            return &[];
        }
        for prop in element.props {
            if let Prop::Listeners(Valued { value: object, .. }) = *prop {
                self.watch(node, Action::ListenAll(object), &[Operand::Dynamic(object)], once);
            }
        }

        let (tag, mut set_once) = (element.syntax.tag, self.list());
        match self.props(element, Receiver::Element).sources {
            [] => {}
            [PropSource::Object(properties)]
                if properties.iter().all(|it| matches!(it.key, Key::Static(_))) =>
            {
                for property in *properties {
                    let Property { key: Key::Static(name), value: Value::Bound { values, forced } } =
                        property
                    else {
                        continue;
                    };
                    let action = Action::Attribute { tag, name: *name, values, forced: *forced };
                    if !self.write_attribute(element, name.text, values, *forced)
                        && !self.watch(node, action, values, once)
                    {
                        set_once.push(action);
                    }
                }
            }
            sources => {
                let action = Action::Attributes { tag, sources };
                if !self.watch(node, action, &operands(sources), once) {
                    set_once.push(action);
                }
            }
        }
        set_once.into_arena_slice()
    }

    /// Returns whether the HTML could take the attribute.
    fn write_attribute(
        &mut self,
        element: &Element<'a>,
        name: &str,
        values: &[Operand<'a>],
        forced: Option<Forced>,
    ) -> bool {
        match values {
            _ if !is_safe_name(name) => return false,
            [Operand::Dynamic(value)] if let Some(url) = value.url() => match url.parts {
                [UrlPart::Text("")] => self.markup.attribute(name, "", false),
                _ => self.markup.computed_attribute(name, self.context.names.url(url).code),
            },
            [Operand::Static(value)] if !is_property_only(element, name) => {
                self.markup.attribute(name, value.text, false)
            }
            _ if forced.is_some() => return false,
            [value] if is_toggle(name) => {
                let decides = |it: &Constant| {
                    it.is_nullish()
                        || matches!(
                            (it, name),
                            (Constant::Boolean(_), _) | (Constant::Number(_), "hidden")
                        )
                };
                let Some(value) = literal::evaluate(*value).filter(decides) else { return false };
                if value.is_truthy() {
                    self.markup.attribute(name, "", false);
                }
            }
            _ => {
                let Some(text) = self.class_or_style(name, values) else { return false };
                if !text.is_empty() {
                    self.markup.attribute(name, &text, true);
                }
            }
        }
        true
    }

    fn class_or_style(&self, name: &str, values: &[Operand<'a>]) -> Option<String> {
        let mut bound = values.iter().filter(|value| value.expression().is_some());
        if !matches!(name, "class" | "style")
            || bound.next().and_then(|first| literal::evaluate(*first)).is_none()
        {
            return None;
        }
        let constants =
            values.iter().map(|value| literal::evaluate(*value)).collect::<Option<Vec<_>>>()?;
        match (name, constants.as_slice()) {
            ("class", _) => Some(Constant::Array(constants).to_class()),
            (_, styles) if !styles.iter().all(is_plain_style) => None,
            (_, [only]) => Some(only.to_style(self.context.allocator, self.context.target.vue)),
            _ => Some(
                Constant::Array(constants)
                    .to_style(self.context.allocator, self.context.target.vue),
            ),
        }
    }
}

/// All that the attributes are computed from, in the order of the text.
fn operands<'a>(sources: &[PropSource<'a>]) -> Vec<Operand<'a>> {
    let mut operands = Vec::new();
    for source in sources {
        match source {
            PropSource::Spread(object) | PropSource::Handlers(object) => {
                operands.push(Operand::Dynamic(object))
            }
            PropSource::Object(properties) | PropSource::Computed(properties) => {
                for Property { key, value } in *properties {
                    if let Key::Bound { name, .. } = key {
                        operands.push(Operand::Dynamic(name));
                    }
                    if let Value::Bound { values, .. } = value {
                        operands.extend(values);
                    }
                }
            }
        }
    }
    operands.sort_by_key(|operand| operand.span().start);
    operands
}
