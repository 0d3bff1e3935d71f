//! The directives that act on the DOM: `v-on`, `v-model`, `v-show`, `v-html` and `v-text`.

use vivace_syntax::{Helper, catalogue::template as problem, tree::DirectiveKind};

use crate::{
    Context,
    directives::{self, Control},
    expression::Constancy,
    ir::{Directive, Element},
    props::{Builder, Value},
};

pub fn add<'a>(
    context: Context<'a>,
    builder: &mut Builder<'a, '_>,
    element: &Element<'a>,
    directive: &'a Directive<'a>,
) {
    let span = directive.span;
    match (directive.kind, directive.value) {
        (DirectiveKind::On, _) => builder.on(directive, true),
        (DirectiveKind::Model, _) => model(context, builder, element, directive),
        (DirectiveKind::Show, None) => {
            builder.diagnostics.push(problem::show_without_expression(span))
        }
        (DirectiveKind::Show, Some(_)) => builder.apply(directive, Some(Helper::VShow)),
        (DirectiveKind::Html, _) => {
            if let Some(html) = directives::content(element, directive, builder.diagnostics) {
                builder.set("innerHTML", span, Value::Expression(html));
            }
        }
        (DirectiveKind::Text, _) => {
            if let Some(text) = directives::content(element, directive, builder.diagnostics) {
                let is_constant = text.constancy > Constancy::Dynamic;
                builder.set(
                    "textContent",
                    span,
                    if is_constant { Value::Expression(text) } else { Value::Displayed(text) },
                );
            }
        }
        _ => {}
    }
}

fn model<'a>(
    context: Context<'a>,
    builder: &mut Builder<'a, '_>,
    element: &Element<'a>,
    directive: &'a Directive<'a>,
) {
    if !builder.model(directive) || element.is_component() {
        return;
    }
    let helper = match directives::model_control(context, element, directive, builder.diagnostics) {
        None => return,
        Some(Control::Text) => Helper::VModelText,
        Some(Control::Radio) => Helper::VModelRadio,
        Some(Control::Checkbox) => Helper::VModelCheckbox,
        Some(Control::Select) => Helper::VModelSelect,
        Some(Control::Unknown) => Helper::VModelDynamic,
    };
    builder.apply(directive, Some(helper));
}
