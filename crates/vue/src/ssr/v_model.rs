//! `v-model` on form controls, as the attribute that shows the model's value. `element.rs` puts
//! that of a `<textarea>` in its content. A component gets the same
//! [props](crate::shared::props::PropsBuilder::model) as on the client.

use vivace_syntax::{Change, Helper, Span, catalogue::template as problem, tree::Snippet};
use vivace_template::{
    expression::Expression,
    ir::{Control, Element, Model, Operand},
};

use super::Server;
use crate::shared::{props::Value, writer::Writer};

/// How a control shows its model.
enum Shown<'a> {
    Attribute(&'static str, Value<'a>),
    /// The runtime picks the attribute by this type.
    ByType(Operand<'a>),
    /// By its content, or by props that are merged at run time.
    Otherwise,
}

/// The model of a `<select>`, on its way down to the options.
#[derive(Clone, Copy)]
pub struct SelectModel<'a> {
    pub model: &'a Expression<'a>,
    /// Whether it gets to the options in a `v-if` or `v-for` among the children.
    pub enters_blocks: bool,
}

impl<'a> Server<'a, '_> {
    /// Writes the model's attribute in its place in the opening tag.
    pub(super) fn model_attribute(&mut self, input: &Element<'a>, model: &Model<'a>) {
        match self.shown(input, model) {
            Shown::Attribute(name, value) => self.bound_attribute(input, name, model.span, value),
            Shown::ByType(kind) => self.attribute_by_type(input, kind, model.target),
            Shown::Otherwise => {}
        }
    }

    /// The prop that shows the model among those that are merged at run time.
    pub(super) fn model_prop(
        &mut self,
        input: &Element<'a>,
        model: &Model<'a>,
    ) -> Option<(&'static str, Value<'a>)> {
        match self.shown(input, model) {
            Shown::Attribute(name, value) => Some((name, value)),
            Shown::ByType(_) | Shown::Otherwise => None,
        }
    }

    fn shown(&mut self, input: &Element<'a>, model: &Model<'a>) -> Shown<'a> {
        let (context, target) = (self.context, model.target);
        let value = |name| input.value_of(name).map(Value::from);
        let absent = Snippet { text: self.absent_value(), span: Span::empty(model.span.start) };
        let own_value =
            || context.allocator.alloc(value("value").unwrap_or(Value::Generated(absent)));
        let checked = |value| Shown::Attribute("checked", value);
        match (model.control, input.value_of("type")) {
            (Some(Control::Text), _) if input.syntax.tag == "textarea" => {
                self.refuse_own_value(input);
                Shown::Otherwise
            }
            // A type may fall through from the parent.
            (Some(Control::Text), None) if !self.inherited[input.id].is_empty() => Shown::Otherwise,
            (Some(Control::Text), _) => {
                self.refuse_own_value(input);
                Shown::Attribute("value", Value::Expression(target))
            }
            (Some(Control::Radio), _) => {
                checked(Value::Matches { model: target, value: own_value() })
            }
            // The runtime of these releases does not take a `true-value`.
            (Some(Control::Checkbox), _) if !context.has(Change::SsrCheckboxModel) => {
                checked(match value("true-value") {
                    Some(it) => {
                        Value::Matches { model: target, value: context.allocator.alloc(it) }
                    }
                    None => Value::Includes { model: target, value: own_value() },
                })
            }
            (Some(Control::Checkbox | Control::Dynamic), Some(kind)) => Shown::ByType(kind),
            _ => Shown::Otherwise,
        }
    }

    /// HTML has room for one value. The client, which sets a property, accepts `value="a"` here.
    fn refuse_own_value(&mut self, input: &Element<'a>) {
        let value = input.prop("value").filter(|value| value.value().is_some());
        self.client.diagnostics.extend(value.map(|it| problem::value_beside_model(it.span())));
    }

    /// What the model of an `<input>` without a `value` is compared with.
    fn absent_value(&self) -> &'static str {
        if self.context.has(Change::SsrCheckboxModel) { "undefined" } else { "null" }
    }

    fn attribute_by_type(
        &mut self,
        input: &Element<'a>,
        kind: Operand<'a>,
        model: &Expression<'a>,
    ) {
        let absent = self.absent_value();
        let true_value =
            input.value_of("true-value").filter(|_| self.context.has(Change::SsrCheckboxModel));
        self.computed(|out| {
            out.call(Helper::SsrRenderDynamicModel).operand(kind).push(", ");
            out.value(model).push(", ");
            out.operand_or(input.value_of("value"), absent);
            if let Some(true_value) = true_value {
                out.push(", ");
                out.operand(true_value);
            }
            out.push(")");
        });
    }
}

/// Writes the code that gives ` selected` if the model of the `<select>` holds the option's value.
pub fn write_selected<'a>(out: &mut Writer<'a>, option: &Element<'a>, model: &Expression<'a>) {
    out.call(Helper::SsrIncludeBooleanAttr).push("Array.isArray(");
    out.value(model).push(")");
    for (operator, comparison) in [(" ? ", Helper::SsrLooseContain), (" : ", Helper::SsrLooseEqual)]
    {
        out.push(operator);
        out.call(comparison).value(model).push(", ");
        out.operand_or(option.value_of("value"), "null").push(")");
    }
    out.push(") ? \" selected\" : \"\"");
}
