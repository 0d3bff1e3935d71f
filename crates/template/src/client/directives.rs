//! The directives that act on the DOM: `v-on`, `v-model`, `v-show`, `v-html` and `v-text`.

use vivace_syntax::{Helper, catalogue::template as problem, tree::DirectiveKind};

use crate::{
    Context,
    expression::Constancy,
    ir::{Directive, Element, Operand},
    props::{Builder, Value},
};

pub fn add<'a>(
    context: Context<'a>,
    builder: &mut Builder<'a, '_>,
    element: &Element<'a>,
    directive: &'a Directive<'a>,
) {
    let (span, has_children) = (directive.span, !element.children.is_empty());
    match (directive.kind, directive.value) {
        (DirectiveKind::On, _) => builder.on(directive, true),
        (DirectiveKind::Model, _) => model(context, builder, element, directive),
        (DirectiveKind::Show, None) => builder.diagnostics.push(problem::show_without_expression(span)),
        (DirectiveKind::Show, Some(_)) => builder.apply(directive, Some(Helper::VShow)),
        (DirectiveKind::Html, None) => builder.diagnostics.push(problem::html_without_expression(span)),
        (DirectiveKind::Html, _) if has_children => builder.diagnostics.push(problem::html_with_children(span)),
        (DirectiveKind::Html, Some(html)) => builder.set("innerHTML", span, Value::Expression(html)),
        (DirectiveKind::Text, None) => builder.diagnostics.push(problem::text_without_expression(span)),
        (DirectiveKind::Text, _) if has_children => builder.diagnostics.push(problem::text_with_children(span)),
        (DirectiveKind::Text, Some(text)) => {
            let value =
                if text.constancy > Constancy::Dynamic { Value::Expression(text) } else { Value::Displayed(text) };
            builder.set("textContent", span, value);
        }
        _ => {}
    }
}

fn model<'a>(context: Context<'a>, builder: &mut Builder<'a, '_>, element: &Element<'a>, directive: &'a Directive<'a>) {
    if !builder.model(directive) || element.is_component() {
        return;
    }
    if let Some(argument) = directive.argument {
        builder.diagnostics.push(problem::model_argument_on_element(argument.span()));
    }
    let tag = element.syntax.tag;
    let helper = match (tag, element.value_of("type")) {
        ("select", _) => Helper::VModelSelect,
        ("textarea", _) => Helper::VModelText,
        _ if tag != "input" && !element.syntax.is_custom => {
            return builder.diagnostics.push(problem::model_on_invalid_element(directive.span, tag));
        }
        (_, Some(Operand::Static(kind))) => match kind.text {
            "radio" => Helper::VModelRadio,
            "checkbox" => Helper::VModelCheckbox,
            "file" => return builder.diagnostics.push(problem::model_on_file_input(directive.span)),
            _ => Helper::VModelText,
        },
        (_, None) if !element.binds_unknown_names() => Helper::VModelText,
        _ => Helper::VModelDynamic,
    };
    // Vue only looks at the first binding.
    if let Some(value) =
        element.directive(DirectiveKind::Bind).filter(|bind| helper == Helper::VModelText && bind.binds("value"))
    {
        builder.diagnostics.push(context.development_error(problem::value_beside_model(value.span)));
    }
    builder.apply(directive, Some(helper));
}
