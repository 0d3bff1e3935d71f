//! Taking `v-bind="{ a, b }"` and `v-on="{ a, b }"` apart into props of their own, which spares a
//! merge at run time.

use oxc_ast::ast::Expression as Js;
use oxc_span::GetSpan;
use rustc_hash::FxHashSet;
use vivace_syntax::{
    output::{camelize, capitalize},
    tree::{DirectiveKind, Snippet},
};

use super::{
    Planner,
    attributes::is_safe_name,
    props::{Gathered, Host, is_reserved, selects_host},
};
use crate::{
    expression::Role,
    ir::{Directive, Element, Operand, Prop},
    props::{modifiers_key, update_key},
    vapor::literal,
};

/// Each literal is compared with all other props of its element, so their number must be bounded.
const MAX_LITERALS: u32 = 8;

/// Whether the runtime would do more with the key than set an attribute of that name.
fn is_special_on_element(key: &str) -> bool {
    let is_handler = key
        .strip_prefix("on")
        .is_some_and(|rest| !rest.starts_with(|it: char| it.is_ascii_lowercase()));
    is_handler || !is_safe_name(key) || key.starts_with(['.', '^'])
}

impl<'a> Planner<'a, '_> {
    /// Returns whether it added the entries of the directive's value.
    pub(super) fn object_literal(
        &mut self,
        element: &'a Element<'a>,
        host: Host,
        directive: &'a Directive<'a>,
        all: &mut Gathered<'a>,
    ) -> bool {
        let (Some(object), Some(mut entries)) = (directive.value, self.literal_entries(directive))
        else {
            return false;
        };
        all.literals += 1;
        let mut keys = FxHashSet::default();
        for (Snippet { text: key, .. }, _) in &mut entries {
            if *key == "__proto__" || all.literals > MAX_LITERALS {
                return false;
            }
            if directive.kind == DirectiveKind::On && !key.is_empty() {
                *key = self.context.allocator.alloc_concat_strs_array(["on", &capitalize(key)]);
            }
            if is_reserved(key)
                || (host == Host::Element && is_special_on_element(key))
                || !keys.insert(*key)
            {
                return false;
            }
        }
        if host != Host::Element {
            keys.extend(entries.iter().map(|(key, _)| self.context.keep(camelize(key.text))));
        }
        let is_row = element.syntax.directive(DirectiveKind::For).is_some();
        let is_other = |prop: &&Prop<'a>| {
            // A loop or a keyed fragment has taken the key off the element.
            let is_taken = matches!(prop, Prop::Directive(key) if key.binds("key") && (is_row || !key.value.is_some_and(literal::is_fixed)));
            prop.span() != directive.span
                && !is_taken
                && !(host == Host::Outlet && selects_host(element, host, prop))
        };
        if all.literals > MAX_LITERALS
            || element.props.iter().filter(is_other).any(|prop| self.may_set(prop, host, &keys))
        {
            return false;
        }

        let stands_alone = !all.is_in_first_object() && host != Host::Element;
        if stands_alone {
            all.end_object();
        }
        for (key, value) in entries {
            let value = Operand::Dynamic(self.reader.read(
                object.excerpt(value.span()),
                Role::Value,
                self.diagnostics,
            ));
            all.set(
                Snippet { text: key.text, ..object.excerpt(key.span) },
                literal::resolve(self.context, value, true),
            );
        }
        if stands_alone {
            all.end_object();
        }
        true
    }

    fn literal_entries(&self, directive: &Directive<'a>) -> Option<Vec<(Snippet<'a>, &'a Js<'a>)>> {
        let Js::ObjectExpression(object) = literal::tree(directive.value?)? else { return None };
        literal::entries(self.context, object)
    }

    /// Whether `prop` may set one of `keys`, so that the two need merging.
    fn may_set(&self, prop: &Prop<'a>, host: Host, keys: &FxHashSet<&str>) -> bool {
        let is_element = host == Host::Element;
        let has = |key: &str| keys.contains(key) || (!is_element && keys.contains(&*camelize(key)));
        let directive = match prop {
            Prop::Attribute(attribute) => {
                return has(attribute.name) && (host != Host::Outlet || attribute.value.is_some());
            }
            Prop::Directive(directive) => *directive,
        };
        match (directive.kind, directive.argument) {
            (DirectiveKind::Bind, Some(Operand::Static(name))) if is_reserved(name.text) => {
                is_element
            }
            (DirectiveKind::Bind, Some(Operand::Static(name)))
                if directive.has_modifier("camel") =>
            {
                has(&camelize(name.text))
            }
            (DirectiveKind::Bind, Some(Operand::Static(name))) => has(name.text),
            (kind, _) if is_element => kind == DirectiveKind::Bind,
            (DirectiveKind::Bind, None) => {
                self.literal_entries(directive).iter().flatten().any(|(key, _)| has(key.text))
            }
            (DirectiveKind::On, Some(Operand::Static(_))) => {
                matches!(self.event(directive), Some((Operand::Static(event), modifiers)) if has(self.handler_key(event.text, modifiers)))
            }
            (DirectiveKind::Model, Some(Operand::Dynamic(_))) => true,
            (DirectiveKind::Model, _) => {
                let name = directive.static_argument().unwrap_or("modelValue");
                let has_modifiers = !directive.modifiers.is_empty();
                has(name)
                    || has(update_key(self.context, name))
                    || (has_modifiers && has(modifiers_key(self.context, name)))
            }
            _ => false,
        }
    }
}
