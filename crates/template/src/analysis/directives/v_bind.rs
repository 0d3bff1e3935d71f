//! `v-bind`.

use vivace_syntax::{
    catalogue::template as problem,
    output::camelize,
    tree::{self, Argument, DirectiveKind, ElementKind, Snippet},
};

use super::Unchecked;
use crate::{
    analysis::Analyzer,
    expression::Expression,
    ir::{Binding, Prop, Valued},
    leniency::Fault,
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn v_bind(&mut self, directive: &Unchecked<'a>) -> Prop<'a> {
        let Unchecked { syntax, argument, value, span, .. } = *directive;
        if value.is_none_or(Expression::is_empty) && !may_be_empty(directive) {
            self.reject(directive, Fault::MissingValue, problem::bind_without_expression(span));
        }
        match (argument, value) {
            (_, None) => directive.inert(),
            (None, Some(value)) => Prop::Spread(Valued { value, span }),
            (Some(name), Some(value)) => Prop::Binding(self.alloc(Binding {
                name,
                value,
                camel: syntax.modifiers.contains(&"camel"),
                as_property: syntax.modifiers.contains(&"prop"),
                as_attribute: syntax.modifiers.contains(&"attr"),
                span,
            })),
        }
    }

    /// The variable `firstName` for `:first-name`.
    pub(super) fn same_name_value(&mut self, bind: &tree::Directive<'a>) -> Option<Snippet<'a>> {
        match bind.argument.filter(|_| bind.kind == DirectiveKind::Bind)? {
            Argument::Static(name) => {
                Some(Snippet { text: self.input.keep(camelize(name.text)), ..name })
            }
            Argument::Dynamic(name) => {
                self.diagnostics.push(problem::dynamic_same_name(name.span));
                Some(Snippet { text: "undefined", ..name })
            }
        }
    }
}

/// Vue takes `<slot :name="">` and `<component :is="">` for `undefined` without a word.
fn may_be_empty(directive: &Unchecked<'_>) -> bool {
    let element = directive.site.element;
    match directive.argument.and_then(|name| name.text()) {
        Some("name") => element.kind == ElementKind::Outlet,
        Some("is") => element.is_dynamic_component(),
        _ => false,
    }
}
