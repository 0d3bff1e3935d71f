//! `v-model`: what it can assign to, and which controls it works on.
//!
//! The script has been analysed by now, and has made a `let` of each `const state = reactive()`
//! that a model assigns to: see `SetupScript::reassigned`.

use oxc_ast::ast;
use vivace_syntax::{
    BindingKind, Change, Diagnostic, Severity, Span,
    catalogue::template as problem,
    tree::{self, DirectiveKind, ElementKind},
};

use super::Unchecked;
use crate::{
    analysis::Analyzer,
    expression::{Expression, Origin, Shape},
    ir::{Control, Model, Prop},
    leniency::Fault,
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn v_model(&mut self, directive: &Unchecked<'a>) -> Prop<'a> {
        let Unchecked { site, syntax, argument, value, span } = *directive;
        let fault = match value {
            Some(target) if target.shape == Shape::Invalid => return directive.inert(),
            Some(target) => self.target_fault(target),
            None => Some((Fault::MissingModel, problem::model_without_expression(span))),
        };
        if fault.is_some_and(|(fault, diagnostic)| self.reject(directive, fault, diagnostic)) {
            return directive.inert();
        }
        let is_component = site.element.kind == ElementKind::Component;
        let control = if is_component { None } else { self.checked_control(directive) };
        let Some(target) = value else { return directive.inert() };
        let modifiers = syntax.modifiers;
        Prop::Model(self.alloc(Model { target, control, name: argument, modifiers, span }))
    }

    fn target_fault(&self, target: &Expression<'a>) -> Option<(Fault, Diagnostic)> {
        let (name, span) = (target.snippet.text.trim(), target.snippet.span);
        // `a?.b = value` does not parse.
        let is_optional = target.ast().is_some_and(|it| {
            matches!(it.get_inner_expression(), ast::Expression::ChainExpression(_))
        });
        Some(match self.input.binding(name) {
            Some(BindingKind::Props | BindingKind::PropsAliased) => {
                (Fault::ModelTarget, problem::model_on_prop(span, name))
            }
            _ if !target.is_path() || is_optional => {
                (Fault::ModelTarget, problem::malformed_model(span))
            }
            Some(BindingKind::SetupConst | BindingKind::LiteralConst) => {
                let mut diagnostic = problem::model_on_constant(span, name);
                if !self.input.has(Change::ModelOnConstantRefused) {
                    diagnostic.severity = Severity::Warning;
                }
                (Fault::ModelOnReadOnly, diagnostic)
            }
            _ if target.variable()?.origin == Origin::Scope => {
                (Fault::ModelOnReadOnly, problem::model_on_scope_variable(span, name))
            }
            _ => return None,
        })
    }

    fn checked_control(&mut self, directive: &Unchecked<'a>) -> Option<Control> {
        let element = directive.site.element;
        if let Some(argument) = directive.argument {
            let diagnostic = problem::model_argument_on_element(argument.span());
            self.reject(directive, Fault::ModelArgument, diagnostic);
        }
        let control = control(element, directive.span)
            .map_err(|diagnostic| self.reject(directive, Fault::ModelControl, diagnostic))
            .ok()?;
        // Vue looks only at the first binding. It refuses `<input v-model="a" :value="b">`, but not
        // `<input v-model="a" :id="c" :value="b">`.
        if let Some(first) = element.directive(DirectiveKind::Bind)
            && (control, first.prop_name()) == (Control::Text, Some("value"))
        {
            self.reject(
                directive,
                Fault::ValueBesideModel,
                problem::value_beside_model(first.span),
            );
        }
        Some(control)
    }
}

fn control(element: &tree::Element<'_>, model: Span) -> Result<Control, Diagnostic> {
    let binds_unknown_name = |attribute: &tree::Attribute<'_>| {
        attribute.kind() == Some(DirectiveKind::Bind) && attribute.prop_name().is_none()
    };
    match (element.tag, element.valued_prop("type")) {
        ("select", _) => Ok(Control::Select),
        ("textarea", _) => Ok(Control::Text),
        (tag, _) if tag != "input" && !element.is_custom => {
            Err(problem::model_on_invalid_element(model, tag))
        }
        (_, Some(tree::Attribute { directive: None, value: Some(kind), .. })) => match kind.text {
            "radio" => Ok(Control::Radio),
            "checkbox" => Ok(Control::Checkbox),
            "file" => Err(problem::model_on_file_input(model)),
            _ => Ok(Control::Text),
        },
        (_, None) if !element.attributes.iter().any(binds_unknown_name) => Ok(Control::Text),
        _ => Ok(Control::Dynamic),
    }
}
