//! Checking each directive, and giving it its form in the IR. There is a file for each.

mod custom;
mod v_bind;
mod v_for;
mod v_html_text;
mod v_if;
mod v_model;
mod v_on;
mod v_show;
mod v_slot;

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Diagnostic, Span,
    catalogue::template as problem,
    tree::{self, Argument, DirectiveKind, ElementKind},
};

use super::Analyzer;
use crate::{
    expression::{Expression, Role},
    ir::{Attribute, Inert, Operand, Prop},
    leniency::{Fault, Site},
};

/// Each `v-model` on a control looks at all the other attributes.
const MAX_MODELS: u32 = 64;

/// A directive whose expressions are parsed, before it is checked.
#[derive(Clone, Copy)]
struct Unchecked<'a> {
    site: Site<'a>,
    syntax: &'a tree::Directive<'a>,
    argument: Option<Operand<'a>>,
    value: Option<&'a Expression<'a>>,
    span: Span,
}

impl<'a> Unchecked<'a> {
    fn inert(&self) -> Prop<'a> {
        Prop::Inert(Inert { kind: self.syntax.kind, value: self.value, span: self.span })
    }
}

/// The value of `v-memo`.
pub(super) fn memo<'a>(props: &[Prop<'a>]) -> Option<&'a Expression<'a>> {
    props.iter().find_map(|prop| match prop {
        Prop::Inert(Inert { kind: DirectiveKind::Memo, value, .. }) => *value,
        _ => None,
    })
}

impl<'a> Analyzer<'a, '_> {
    pub(super) fn props(&mut self, site: Site<'a>) -> &'a [Prop<'a>] {
        use DirectiveKind::{Else, ElseIf, For, If, Model, Pre, Slot};
        let element = site.element;
        let mut props = ArenaVec::with_capacity_in(element.attributes.len(), &self.input.allocator);
        let mut models = 0;
        for attribute in element.attributes {
            let tree::Attribute { name, value, span, directive } = *attribute;
            let Some(directive) = directive else {
                props.push(self.with_asset_urls(element.tag, Attribute { name, value, span }));
                continue;
            };
            models += u32::from(directive.kind == Model && element.kind != ElementKind::Component);
            match directive.kind {
                If | ElseIf | Else | For | Slot | Pre => {}
                Model if models > MAX_MODELS => {
                    self.diagnostics.push(problem::too_many_models(span, MAX_MODELS));
                }
                _ => props.push(self.directive(site, attribute, directive)),
            }
        }
        props.into_arena_slice()
    }

    /// The props of a `<template>` that only carries `v-if`, `v-for` or `v-slot`.
    fn wrapper_props(&mut self, template: &'a tree::Element<'a>) -> &'a [Prop<'a>] {
        self.props(self.site(template))
    }

    fn directive(
        &mut self,
        site: Site<'a>,
        attribute: &tree::Attribute<'a>,
        syntax: &'a tree::Directive<'a>,
    ) -> Prop<'a> {
        let argument = syntax.argument.map(|argument| self.argument(argument));
        let is_handler = syntax.kind == DirectiveKind::On && argument.is_some();
        let value = attribute.value.or_else(|| self.same_name_value(syntax)).map(|value| {
            self.expression(value, if is_handler { Role::Handler } else { Role::Value })
        });
        let directive = &Unchecked { site, syntax, argument, value, span: attribute.span };
        match syntax.kind {
            DirectiveKind::Bind => self.v_bind(directive),
            DirectiveKind::On => self.v_on(directive),
            DirectiveKind::Model => self.v_model(directive),
            DirectiveKind::Show => self.v_show(directive),
            DirectiveKind::Html | DirectiveKind::Text => self.v_html_or_text(directive),
            DirectiveKind::Custom => self.custom_directive(directive),
            _ => directive.inert(),
        }
    }

    fn argument(&mut self, argument: Argument<'a>) -> Operand<'a> {
        match argument {
            Argument::Static(name) => Operand::Static(name),
            Argument::Dynamic(name) => Operand::Dynamic(self.expression(name, Role::Value)),
        }
    }

    /// Reports a fault of the directive, and returns whether that made an error. A wrapping
    /// `<template>` is never rendered, so its directives have none.
    fn reject(&mut self, directive: &Unchecked<'a>, fault: Fault, diagnostic: Diagnostic) -> bool {
        directive.site.element.kind != ElementKind::Template
            && self.report(fault, directive.site, diagnostic)
    }
}
