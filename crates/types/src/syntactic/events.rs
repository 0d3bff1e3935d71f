//! The names of the events in the type given to `defineEmits`.

use oxc_ast::ast::{BindingPattern, TSLiteral, TSType};
use rustc_hash::FxHashSet;

use super::names::NameResolution;
use super::{NodeKey, SyntacticResolver, TypeContext, TypeNode, TypeNodeKind};
use crate::answer::Events;
use crate::spelling::{annotated, number_text};

impl<'q> SyntacticResolver<'_, 'q> {
    pub fn events(&mut self, node: TypeNode<'q>) -> Option<Events<'q>> {
        let members = self.members(node)?;
        let mut events = Events {
            names: members.in_order().into_iter().map(|(name, _)| name).collect(),
            is_mixed: !members.properties.is_empty() && !members.calls.is_empty(),
            is_incomplete: false,
        };
        let mut seen = FxHashSet::default();
        for call in &members.calls {
            let first = call.parameters.items.first();
            let named =
                first.filter(|first| matches!(first.pattern, BindingPattern::BindingIdentifier(_)));
            match call.this_type.or_else(|| annotated(&named?.type_annotation)) {
                Some(name) => {
                    self.add_events(call.context.ty(name), node.context, &mut seen, &mut events)?
                }
                None if first.is_none() && call.parameters.rest.is_none() => return None,
                None => events.is_incomplete = true,
            }
        }
        Some(events)
    }

    /// Names are looked up in the component, wherever the signature is written, and only one alias
    /// is followed: with `type A = "a"; type B = A`, `(event: B) => void` declares no event.
    fn add_events(
        &mut self,
        mut node: TypeNode<'q>,
        component: TypeContext<'q>,
        seen: &mut FxHashSet<NodeKey>,
        events: &mut Events<'q>,
    ) -> Option<()> {
        if let TypeNodeKind::Type(TSType::TSTypeReference(reference)) = node.kind {
            match self.type_named(&reference.type_name, component) {
                NameResolution::Found(found)
                    if found.address().is_some_and(|address| !seen.insert(address)) =>
                {
                    return Some(());
                }
                NameResolution::Found(found) => node = found,
                NameResolution::Undeclared => {}
                NameResolution::Failed => return None,
            }
        }
        let name = match node.kind {
            TypeNodeKind::Type(TSType::TSUnionType(union)) => {
                return self.descend(node, |resolver| {
                    union.types.iter().try_for_each(|ty| {
                        resolver.add_events(node.context.ty(ty), component, seen, events)
                    })
                });
            }
            TypeNodeKind::Type(TSType::TSLiteralType(literal)) => match &literal.literal {
                TSLiteral::StringLiteral(text) => Some(text.value.as_str()),
                TSLiteral::NumericLiteral(number) => {
                    Some(number_text(self.query.arena, number.value))
                }
                TSLiteral::BigIntLiteral(number) => Some(number.value.as_str()),
                TSLiteral::BooleanLiteral(flag) => Some(flag.as_str()),
                _ => None,
            },
            _ => None,
        };
        events.is_incomplete |= name.is_none();
        events.names.extend(name);
        Some(())
    }
}
