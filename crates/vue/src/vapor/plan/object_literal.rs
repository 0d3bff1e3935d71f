//! Taking `v-bind="{ a, b }"` and `v-on="{ a, b }"` apart into props of their own, which spares a
//! merge at run time.

use oxc_ast::ast::Expression as Js;
use oxc_span::GetSpan;
use rustc_hash::FxHashSet;
use vivace_syntax::{
    output::{camelize, capitalize},
    tree::{DirectiveKind, Snippet},
};
use vivace_template::{
    expression::Role,
    ir::{Element, Listener, Operand, Prop},
};

use super::{
    Planner,
    attributes::is_safe_name,
    props::{PropsCollector, Receiver, is_reserved},
};
use crate::{shared::props::model_keys, vapor::literal};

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
        receiver: Receiver,
        directive: &Prop<'a>,
        all: &mut PropsCollector<'a>,
    ) -> bool {
        let (Some(Operand::Dynamic(object)), Some(mut entries)) =
            (directive.value(), self.literal_entries(directive))
        else {
            return false;
        };
        all.literals += 1;
        let mut keys = FxHashSet::default();
        for (Snippet { text: key, .. }, _) in &mut entries {
            if *key == "__proto__" || all.literals > MAX_LITERALS {
                return false;
            }
            if matches!(directive, Prop::Listeners(_)) && !key.is_empty() {
                *key = self.context.allocator.alloc_concat_strs_array(["on", &capitalize(key)]);
            }
            if is_reserved(key)
                || (receiver == Receiver::Element && is_special_on_element(key))
                || !keys.insert(*key)
            {
                return false;
            }
        }
        if receiver != Receiver::Element {
            keys.extend(entries.iter().map(|(key, _)| self.context.keep(camelize(key.text))));
        }
        let is_row = element.syntax.directive(DirectiveKind::For).is_some();
        let is_other = |prop: &&Prop<'a>| {
            // A loop or a keyed fragment has taken the key off the element.
            let is_taken = prop.sets("key")
                && matches!(prop, Prop::Binding(key) if is_row || !literal::is_fixed(key.value));
            prop.span() != directive.span()
                && !is_taken
                && !(receiver == Receiver::Outlet && element.is_named_by(prop))
        };
        if all.literals > MAX_LITERALS
            || element.props.iter().filter(is_other).any(|prop| self.may_set(prop, receiver, &keys))
        {
            return false;
        }

        let stands_alone = !all.is_in_first_object() && receiver != Receiver::Element;
        if stands_alone {
            all.end_object();
        }
        for (key, value) in entries {
            let value = Operand::Dynamic(self.parser.parse(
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

    fn literal_entries(&self, directive: &Prop<'a>) -> Option<Vec<(Snippet<'a>, &'a Js<'a>)>> {
        let Js::ObjectExpression(object) = literal::tree(directive.value()?.expression()?)? else {
            return None;
        };
        literal::entries(self.context, object)
    }

    /// Whether `prop` may set one of `keys`, so that the two need merging.
    fn may_set(&self, prop: &Prop<'a>, receiver: Receiver, keys: &FxHashSet<&str>) -> bool {
        let is_element = receiver == Receiver::Element;
        let has = |key: &str| keys.contains(key) || (!is_element && keys.contains(&*camelize(key)));
        match *prop {
            Prop::Attribute(attribute) => {
                has(attribute.name) && (receiver != Receiver::Outlet || attribute.value.is_some())
            }
            Prop::Binding(binding) => match binding.name.text() {
                Some(name) if is_reserved(name) => is_element,
                Some(name) if binding.camel => has(&camelize(name)),
                Some(name) => has(name),
                None => is_element,
            },
            Prop::Spread(_) => {
                is_element
                    || self.literal_entries(prop).iter().flatten().any(|(key, _)| has(key.text))
            }
            _ if is_element => false,
            Prop::Listener(listener @ Listener { event: Operand::Static(_), .. }) => {
                let (event, modifiers) = self.event(listener);
                event.text().is_some_and(|event| has(self.handler_key(event, modifiers)))
            }
            Prop::Model(model) => {
                let name = model.name.map_or(Some("modelValue"), |name| name.text());
                let count = if model.modifiers.is_empty() { 2 } else { 3 };
                name.is_none_or(|name| {
                    model_keys(self.context, name).into_iter().take(count).any(has)
                })
            }
            _ => false,
        }
    }
}
