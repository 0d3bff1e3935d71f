//! The content that a component is given.

use vivace_syntax::tree::{BuiltIn, Snippet};

use super::{
    Planner,
    children::{Parent, Place, places},
};
use crate::{
    expression::ScopeLevel,
    ir::{self, Element, Node, Operand, Tag},
    slots::{self, Slots},
    vapor::{
        literal,
        program::{Slot, SlotGroup},
    },
};

/// A slot before its content is planned.
struct Given<'a> {
    directive: Option<&'a ir::Slot<'a>>,
    name: Operand<'a>,
    key: Option<Operand<'a>>,
    children: &'a [Node<'a>],
    place: Place<'a>,
}

#[derive(PartialEq, Eq)]
enum Kind {
    Fixed,
    FirstChoice,
    LaterChoice,
    Repeated,
}

impl Given<'_> {
    fn kind(&self) -> Kind {
        match (self.directive, self.name) {
            (Some(ir::Slot { condition: Some(condition), .. }), _) if !condition.is_first => {
                Kind::LaterChoice
            }
            (Some(ir::Slot { condition: None, repeat: Some(_), .. }), _) => Kind::Repeated,
            (Some(ir::Slot { condition: Some(_), .. }), _) | (_, Operand::Dynamic(_)) => {
                Kind::FirstChoice
            }
            _ => Kind::Fixed,
        }
    }
}

impl<'a> Planner<'a, '_> {
    pub(super) fn slots(
        &mut self,
        component: &'a Element<'a>,
        place: Place<'a>,
    ) -> &'a [SlotGroup<'a>] {
        if component.children.is_empty() {
            return &[];
        }
        // Vapor groups the slots in its own way, but the same ones are wrong.
        Slots::collect(self.context, component, component.children, self.diagnostics);
        let joins = |a: &Given<'a>, b: &Given<'a>| {
            b.kind() == Kind::LaterChoice || (a.kind() == Kind::Fixed && b.kind() == Kind::Fixed)
        };
        let mut groups = self.list();
        for group in self.given_slots(component, place).chunk_by(joins) {
            let mut slots = self.list();
            slots.extend(group.iter().map(|given| self.slot(given)));
            let slots = slots.into_arena_slice();
            groups.push(
                match (group[0].kind(), group[0].directive.and_then(|it| it.repeat.as_ref())) {
                    (Kind::Fixed, _) => SlotGroup::Fixed(slots),
                    (Kind::Repeated, Some(head)) => {
                        SlotGroup::Repeated { slot: &slots[0], head, key: group[0].key }
                    }
                    _ => SlotGroup::Choice(slots),
                },
            );
        }
        groups.into_arena_slice()
    }

    /// The templates in their order, and then the rest of the content.
    fn given_slots(&self, component: &'a Element<'a>, outer: Place<'a>) -> &'a [Given<'a>] {
        let built_in = component.built_in();
        let is_transition =
            matches!(built_in, Some(BuiltIn::Transition | BuiltIn::TransitionGroup));
        let keeps_comments = !is_transition
            && component.children.iter().all(|it| it.is_comment() || slots::is_leftover(it));
        let place = Place {
            // A slot can be rendered again even if its component's props are not.
            once: false,
            is_single_root: outer.is_single_root && built_in == Some(BuiltIn::Transition),
            ..outer.within(Parent::Component { tag: component.syntax.tag, keeps_comments })
        };
        let default =
            Operand::Static(Snippet { text: "default", span: component.syntax.opening_tag });
        let (place_of, mut given, mut has_rest) =
            (places(component.children, place), self.list(), false);
        for (index, node) in component.children.iter().enumerate() {
            match node {
                Node::Element(
                    template @ Element {
                        tag: Tag::SlotTemplate, slot: Some(slot), children, ..
                    },
                ) => {
                    let parent = Parent::Block { is_template_loop: slot.repeat.is_some() };
                    given.push(Given {
                        directive: Some(slot),
                        name: slot
                            .name
                            .map_or(default, |name| literal::resolve(self.context, name, false)),
                        key: template.value_of("key"),
                        children,
                        place: Place { parent, ..place_of(index).under(template.syntax) },
                    });
                }
                Node::Text(text) => has_rest |= !text.text.trim_start().is_empty(),
                other => has_rest |= keeps_comments || !other.is_comment(),
            }
        }
        if has_rest {
            let name = component.slot.and_then(|slot| slot.name).unwrap_or(default);
            given.push(Given {
                directive: component.slot,
                name,
                key: None,
                children: component.children,
                place,
            });
        }
        given.into_arena_slice()
    }

    fn slot(&mut self, given: &Given<'a>) -> Slot<'a> {
        let (outer, kind) = (self.reader.scope.level(), given.kind());
        let variable = match kind {
            Kind::FirstChoice | Kind::LaterChoice => {
                self.names.fresh("s", |name| self.reader.scope.find(name) != ScopeLevel::NONE)
            }
            Kind::Fixed | Kind::Repeated => "",
        };
        let params =
            given.directive.and_then(|slot| slot.params).filter(|params| !params.is_empty());
        let head = given.directive.and_then(|slot| slot.repeat).filter(|_| kind == Kind::Repeated);
        for pattern in head.iter().flat_map(|head| head.aliases).chain([params]).flatten() {
            self.reader.scope.enter(pattern.declares);
            self.names.avoid(pattern.snippet.text);
        }
        let block = self.block(given.children, given.place);
        self.reader.scope.leave_to(outer);
        Slot {
            name: given.name,
            condition: given.directive.and_then(|slot| slot.condition?.test),
            params,
            block,
            variable,
        }
    }
}
