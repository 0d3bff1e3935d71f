//! `v-model` on form controls, as the attribute or content that shows the model's value.

use vivace_syntax::{
    Change, Diagnostics, Helper, Span, catalogue::template as problem, tree::Snippet,
};

use crate::{
    Context, directives,
    expression::{Constancy, Expression},
    ir::{Directive, Element, Operand},
    props::Value,
    writer::Writer,
};

#[derive(Clone, Copy)]
pub enum Control<'a> {
    Text(&'a Expression<'a>),
    Radio {
        model: &'a Expression<'a>,
        value: Operand<'a>,
    },
    /// A checkbox in a release whose runtime does not take its `true-value`.
    Checkbox {
        model: &'a Expression<'a>,
        value: Operand<'a>,
    },
    /// Any other checkbox, or an input whose type is bound. The runtime picks the attribute.
    Typed {
        kind: Operand<'a>,
        model: &'a Expression<'a>,
    },
}

/// The model of a `<select>`, on its way down to the options.
#[derive(Clone, Copy)]
pub struct Selection<'a> {
    pub model: &'a Expression<'a>,
    /// Whether it gets to the options in a `v-if` or `v-for` among the children.
    pub enters_blocks: bool,
}

/// `None` where the model is shown by other means: by the content, or by props that are merged at
/// run time.
pub fn control<'a>(
    context: Context<'a>,
    element: &Element<'a>,
    directive: &Directive<'a>,
    inherits_props: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Control<'a>> {
    let sort = directives::Control::of(element, directive)
        .map_err(|fault| diagnostics.push(fault))
        .ok()?;
    let Some(model) = directive.value else {
        diagnostics.push(problem::model_without_expression(directive.span));
        return None;
    };
    let absent = Snippet { text: absent_value(context), span: Span::empty(directive.span.start) };
    let absent = || {
        Operand::Dynamic(context.allocator.alloc(Expression::generated(absent, Constancy::Literal)))
    };
    let value = || element.value_of("value").unwrap_or_else(absent);
    let control = match (sort, element.value_of("type")) {
        (directives::Control::Text, _) if element.syntax.tag == "textarea" => None,
        (directives::Control::Text, kind) if kind.is_some() || !inherits_props => {
            Some(Control::Text(model))
        }
        (directives::Control::Radio, _) => return Some(Control::Radio { model, value: value() }),
        (directives::Control::Checkbox, _) if !context.has(Change::SsrCheckboxModel) => {
            return Some(match element.value_of("true-value") {
                Some(value) => Control::Radio { model, value },
                None => Control::Checkbox { model, value: value() },
            });
        }
        (directives::Control::Checkbox | directives::Control::Unknown, Some(kind)) => {
            return Some(Control::Typed { kind, model });
        }
        _ => return None,
    };
    if let Some(value) = element.prop("value").filter(|value| value.value().is_some()) {
        diagnostics.push(problem::value_beside_model(value.span()));
    }
    control
}

/// What the model of an `<input>` without a `value` is compared with.
fn absent_value(context: Context<'_>) -> &'static str {
    if context.has(Change::SsrCheckboxModel) { "undefined" } else { "null" }
}

impl<'a> Control<'a> {
    /// The attribute, if its name is known now.
    pub fn attribute(self) -> Option<(&'static str, Value<'a>)> {
        match self {
            Self::Text(model) => Some(("value", Value::Expression(model))),
            Self::Radio { model, value } => Some(("checked", Value::Matches { model, value })),
            Self::Checkbox { model, value } => Some(("checked", Value::Includes { model, value })),
            Self::Typed { .. } => None,
        }
    }
}

pub fn write_typed<'a>(
    context: Context<'a>,
    out: &mut Writer<'a>,
    input: &Element<'a>,
    kind: Operand<'a>,
    model: &Expression<'a>,
) {
    out.call(Helper::SsrRenderDynamicModel).operand(kind).push(", ");
    out.value(model).push(", ");
    out.operand_or(input.value_of("value"), absent_value(context));
    if let Some(true_value) =
        input.value_of("true-value").filter(|_| context.has(Change::SsrCheckboxModel))
    {
        out.push(", ");
        out.operand(true_value);
    }
    out.push(")");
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
