//! What `v-model`, `v-html` and `v-text` accept, whichever back end applies them.

use oxc_ast::ast;
use vivace_syntax::{
    BindingKind, Change, Diagnostic, Diagnostics, Severity, catalogue::template as problem,
    tree::DirectiveKind,
};

use crate::{
    Context,
    expression::{Expression, Origin, Shape},
    ir::{Directive, Element, Operand},
};

/// The kind of form control that `v-model` is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Control {
    Text,
    Radio,
    Checkbox,
    Select,
    /// Its type is computed.
    Unknown,
}

/// The value of `v-html` or `v-text`.
pub fn content<'a>(
    element: &Element<'a>,
    directive: &Directive<'a>,
    diagnostics: &mut Diagnostics,
) -> Option<&'a Expression<'a>> {
    diagnostics.push(match (directive.kind, directive.value) {
        (_, Some(value)) if element.children.is_empty() => return Some(value),
        (DirectiveKind::Html, Some(_)) => problem::html_with_children(directive.span),
        (DirectiveKind::Html, None) => problem::html_without_expression(directive.span),
        (_, Some(_)) => problem::text_with_children(directive.span),
        (_, None) => problem::text_without_expression(directive.span),
    });
    None
}

pub fn model_target<'a>(
    context: Context<'a>,
    directive: &Directive<'a>,
    diagnostics: &mut Diagnostics,
) -> Option<&'a Expression<'a>> {
    let Some(target) = directive.value else {
        diagnostics.push(problem::model_without_expression(directive.span));
        return None;
    };
    let (name, span) = (target.snippet.text.trim(), target.snippet.span);
    let is_scope_variable =
        target.variable().is_some_and(|variable| variable.origin == Origin::Scope);
    // `a?.b = value` does not parse.
    let is_optional = target
        .ast
        .is_some_and(|it| matches!(it.get_inner_expression(), ast::Expression::ChainExpression(_)));
    // Vue's Vapor compiler lets the last two pass, and an older release the first of them, although
    // they cannot work.
    let in_vapor = context.is_vapor();
    let (mut fault, passes) = match context.binding(name) {
        Some(BindingKind::Props | BindingKind::PropsAliased) => {
            (problem::model_on_prop(span, name), false)
        }
        _ if target.shape == Shape::Invalid => return None,
        _ if !target.is_place() || is_optional => (problem::malformed_model(span), false),
        Some(BindingKind::SetupConst | BindingKind::LiteralConst) => (
            problem::model_on_constant(span, name),
            in_vapor || !context.has(Change::ModelOnConstantRefused),
        ),
        _ if is_scope_variable => (problem::model_on_scope_variable(span, name), in_vapor),
        _ => return Some(target),
    };
    if passes {
        fault.severity = Severity::Warning;
    }
    diagnostics.push(fault);
    passes.then_some(target)
}

impl Control {
    pub fn of(element: &Element<'_>, model: &Directive<'_>) -> Result<Self, Diagnostic> {
        let tag = element.syntax.tag;
        match (tag, element.value_of("type")) {
            ("select", _) => Ok(Self::Select),
            ("textarea", _) => Ok(Self::Text),
            _ if tag != "input" && !element.syntax.is_custom => {
                Err(problem::model_on_invalid_element(model.span, tag))
            }
            (_, Some(Operand::Static(kind))) => match kind.text {
                "radio" => Ok(Self::Radio),
                "checkbox" => Ok(Self::Checkbox),
                "file" => Err(problem::model_on_file_input(model.span)),
                _ => Ok(Self::Text),
            },
            (_, None) if !element.binds_unknown_names() => Ok(Self::Text),
            _ => Ok(Self::Unknown),
        }
    }
}

pub fn model_control(
    context: Context<'_>,
    element: &Element<'_>,
    directive: &Directive<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<Control> {
    if let Some(argument) = directive.argument {
        diagnostics.push(problem::model_argument_on_element(argument.span()));
    }
    let control = Control::of(element, directive).map_err(|fault| diagnostics.push(fault)).ok()?;
    // Vue only looks at the first binding.
    if let Some(value) = element
        .directive(DirectiveKind::Bind)
        .filter(|bind| control == Control::Text && bind.binds("value"))
    {
        diagnostics.push(context.development_error(problem::value_beside_model(value.span)));
    }
    Some(control)
}
