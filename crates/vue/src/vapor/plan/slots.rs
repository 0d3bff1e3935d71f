//! The content that a component is given.

use vivace_syntax::tree::{BuiltIn, Snippet};
use vivace_template::ir::{self, Element, Node, Operand, Tag};

use super::{
    Planner,
    children::{Parent, Surroundings, surroundings},
};
use crate::vapor::{
    literal,
    program::{SlotFunction, SlotGroup},
};

/// A slot before its content is planned.
struct GivenSlot<'a> {
    directive: Option<&'a ir::Slot<'a>>,
    name: Operand<'a>,
    key: Option<Operand<'a>>,
    children: &'a [Node<'a>],
    around: Surroundings<'a>,
}

#[derive(PartialEq, Eq)]
enum SlotKind {
    Fixed,
    FirstChoice,
    LaterChoice,
    Repeated,
}

impl GivenSlot<'_> {
    fn kind(&self) -> SlotKind {
        match (self.directive, self.name) {
            (Some(ir::Slot { condition: Some(condition), .. }), _) if !condition.is_first => {
                SlotKind::LaterChoice
            }
            (Some(ir::Slot { condition: None, repeat: Some(_), .. }), _) => SlotKind::Repeated,
            (Some(ir::Slot { condition: Some(_), .. }), _) | (_, Operand::Dynamic(_)) => {
                SlotKind::FirstChoice
            }
            _ => SlotKind::Fixed,
        }
    }
}

impl<'a> Planner<'a, '_> {
    pub(super) fn slots(
        &mut self,
        component: &'a Element<'a>,
        around: Surroundings<'a>,
    ) -> &'a [SlotGroup<'a>] {
        if component.children.is_empty() {
            return &[];
        }
        // Vapor keeps the order of the text, where the IR puts the fixed slots first.
        let joins = |a: &GivenSlot<'a>, b: &GivenSlot<'a>| {
            b.kind() == SlotKind::LaterChoice
                || (a.kind() == SlotKind::Fixed && b.kind() == SlotKind::Fixed)
        };
        let mut groups = self.list();
        for group in self.given_slots(component, around).chunk_by(joins) {
            let mut slots = self.list();
            slots.extend(group.iter().map(|given| self.slot(given)));
            let slots = slots.into_arena_slice();
            groups.push(
                match (group[0].kind(), group[0].directive.and_then(|it| it.repeat.as_ref())) {
                    (SlotKind::Fixed, _) => SlotGroup::Fixed(slots),
                    (SlotKind::Repeated, Some(head)) => {
                        SlotGroup::Repeated { slot: &slots[0], head, key: group[0].key }
                    }
                    _ => SlotGroup::Choice(slots),
                },
            );
        }
        groups.into_arena_slice()
    }

    /// The templates in their order, and then the rest of the content.
    fn given_slots(
        &self,
        component: &'a Element<'a>,
        outer: Surroundings<'a>,
    ) -> &'a [GivenSlot<'a>] {
        let built_in = component.built_in();
        let is_transition =
            matches!(built_in, Some(BuiltIn::Transition | BuiltIn::TransitionGroup));
        let keeps_comments = !is_transition
            && component.children.iter().all(|it| it.is_comment() || it.is_leftover());
        let around = Surroundings {
            // A slot can be rendered again even if its component's props are not.
            once: false,
            is_single_root: outer.is_single_root && built_in == Some(BuiltIn::Transition),
            ..outer.within(Parent::Component { tag: component.syntax.tag, keeps_comments })
        };
        let default =
            Operand::Static(Snippet { text: "default", span: component.syntax.opening_tag });
        let (surroundings_of, mut given, mut has_rest) =
            (surroundings(component.children, around), self.list(), false);
        for (index, node) in component.children.iter().enumerate() {
            match node {
                Node::Element(
                    template @ Element {
                        tag: Tag::SlotTemplate, slot: Some(slot), children, ..
                    },
                ) => {
                    let parent = Parent::Block { is_template_loop: slot.repeat.is_some() };
                    given.push(GivenSlot {
                        directive: Some(slot),
                        name: slot
                            .name
                            .map_or(default, |name| literal::resolve(self.context, name, false)),
                        key: template.value_of("key"),
                        children,
                        around: Surroundings {
                            parent,
                            ..surroundings_of(index).under(template.syntax)
                        },
                    });
                }
                Node::Text(text) => has_rest |= !text.text.trim_start().is_empty(),
                other => has_rest |= keeps_comments || !other.is_comment(),
            }
        }
        if has_rest {
            let name = component.slot.and_then(|slot| slot.name).unwrap_or(default);
            given.push(GivenSlot {
                directive: component.slot,
                name,
                key: None,
                children: component.children,
                around,
            });
        }
        given.into_arena_slice()
    }

    fn slot(&mut self, given: &GivenSlot<'a>) -> SlotFunction<'a> {
        let (outer, kind) = (self.parser.scope.level(), given.kind());
        let variable = match kind {
            SlotKind::FirstChoice | SlotKind::LaterChoice => {
                self.names.fresh("s", |name| self.parser.scope.contains(name))
            }
            SlotKind::Fixed | SlotKind::Repeated => "",
        };
        let params =
            given.directive.and_then(|slot| slot.params).filter(|params| !params.is_empty());
        let head =
            given.directive.and_then(|slot| slot.repeat).filter(|_| kind == SlotKind::Repeated);
        for pattern in head.iter().flat_map(|head| head.aliases).chain([params]).flatten() {
            self.parser.scope.enter(pattern.declares);
            self.names.avoid(pattern.snippet.text);
        }
        let block = self.block(given.children, given.around);
        self.parser.scope.leave_to(outer);
        SlotFunction {
            name: given.name,
            condition: given.directive.and_then(|slot| slot.condition?.test),
            params,
            block,
            variable,
        }
    }
}
