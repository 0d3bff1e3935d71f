//! What is known of an element before it is written.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Change,
    tree::{BuiltIn, DirectiveKind},
};
use vivace_template::ir::{Component, Element, Node, Prop, SlotContent, SlotSource, Slots, Tag};

use super::{
    Client,
    children::{split, text_constancy},
    props,
};
use crate::shared::{
    Classify, Constancy,
    props::{Blocking, PatchFlags, Props},
};

pub struct Plan<'a> {
    pub props: Props<'a>,
    pub content: Children<'a>,
    pub flags: PatchFlags,
    pub blocking: Blocking,
    /// Of the element with all that it holds.
    pub constancy: Constancy,
}

#[derive(Clone, Copy)]
pub enum Children<'a> {
    Empty,
    /// Passed as a string, which the runtime sets as `textContent`.
    Text(&'a [Node<'a>]),
    Nodes(&'a [Node<'a>]),
    Slots(Slots<'a>),
}

/// The runtime must know where the namespace changes, and learns it from a block.
fn switches_namespace(element: &Element<'_>) -> bool {
    matches!(element.tag, Tag::Native("svg" | "foreignObject" | "math"))
}

impl<'a> Client<'a, '_> {
    #[inline]
    pub(super) fn plan(&mut self, element: &'a Element<'a>) -> &'a Plan<'a> {
        self.plans[element.id].unwrap_or_else(|| {
            let plan = self.make_plan(element);
            self.plans[element.id] = Some(plan);
            plan
        })
    }

    fn make_plan(&mut self, element: &'a Element<'a>) -> &'a Plan<'a> {
        let is_transition = self.is_inspected_transition(element);
        let children = if is_transition {
            self.transition_children(element.children)
        } else {
            element.children
        };
        let is_persisted =
            is_transition && matches!(children, [Node::Element(child), ..] if child.has_show());
        let props = props::build(self.context, element, is_persisted);
        let content = self.content(element, children);

        let mut flags = props.flags;
        let mut blocking = match element.tag {
            _ if switches_namespace(element) => Blocking::Always,
            // A dynamic component may turn out to be an element.
            Tag::Component(
                Component::Dynamic(_) | Component::BuiltIn(BuiltIn::Teleport | BuiltIn::Suspense),
            ) => props.blocking.max(Blocking::Usually),
            _ => props.blocking,
        };
        match content {
            Children::Text(parts) if text_constancy(parts) == Constancy::Dynamic => {
                flags |= PatchFlags::TEXT
            }
            Children::Slots(slots)
                if slots.is_dynamic()
                    || self.context.annotations.of(element.id).closes_over_scope =>
            {
                flags |= PatchFlags::DYNAMIC_SLOTS
            }
            Children::Nodes(_) if element.built_in() == Some(BuiltIn::KeepAlive) => {
                flags |= PatchFlags::DYNAMIC_SLOTS;
                blocking = blocking.max(Blocking::Usually);
            }
            _ => {}
        }
        let constancy = if flags.is_empty() {
            self.element_constancy(element, &props, blocking)
        } else {
            Constancy::Dynamic
        };
        self.context.allocator.alloc(Plan { props, content, flags, blocking, constancy })
    }

    fn content(&self, element: &'a Element<'a>, children: &'a [Node<'a>]) -> Children<'a> {
        match (element.tag, element.built_in()) {
            _ if children.is_empty() => Children::Empty,
            (_, Some(BuiltIn::Teleport | BuiltIn::KeepAlive)) => Children::Nodes(children),
            (Tag::Component(_), _) if children.len() == element.children.len() => {
                Children::Slots(element.slots)
            }
            (Tag::Component(_), _) => Children::Slots(self.slots_of_only(element.slots, children)),
            (Tag::Native(tag), _) if tag != "template" && children.iter().all(Node::is_text) => {
                // Setting `textContent` would wipe out whatever a directive has put in the element.
                let is_shared = element.props.iter().any(|prop| match prop {
                    Prop::Inert(inert) => inert.kind != DirectiveKind::Cloak,
                    other => matches!(other, Prop::Custom(_)),
                });
                if is_shared { Children::Nodes(children) } else { Children::Text(children) }
            }
            _ => Children::Nodes(children),
        }
    }

    /// Older releases look at the children of a `<Transition>` only in development.
    pub(super) fn is_inspected_transition(&self, element: &Element<'a>) -> bool {
        element.built_in() == Some(BuiltIn::Transition)
            && (!self.context.target.production || self.context.has(Change::TransitionInProduction))
    }

    /// A transition ignores comments and white space.
    fn transition_children(&self, children: &'a [Node<'a>]) -> &'a [Node<'a>] {
        let content = children.iter().copied().filter(|node| !self.context.is_separator(node));
        ArenaVec::from_iter_in(content, &self.context.allocator).into_arena_slice()
    }

    /// The slots of a component that is left with only these `children`.
    fn slots_of_only(&self, slots: Slots<'a>, children: &'a [Node<'a>]) -> Slots<'a> {
        let fixed = slots.fixed.iter().map(|content| match content.source {
            SlotSource::Template => *content,
            SlotSource::Component | SlotSource::Leftover => SlotContent { children, ..*content },
        });
        let fixed = ArenaVec::from_iter_in(fixed, &self.context.allocator).into_arena_slice();
        Slots { fixed, ..slots }
    }

    fn element_constancy(
        &mut self,
        element: &'a Element<'a>,
        props: &Props<'a>,
        blocking: Blocking,
    ) -> Constancy {
        let is_wrapped = self.starts_once(element.id) || element.memo.is_some();
        // A constant `<svg>` stays a block if it has a directive, and Vue counts `style` as one. So
        // it caches `<svg class="a"/>`, but not `<svg style="top: 0"/>`.
        let stays_block = blocking != Blocking::Never
            && (!switches_namespace(element)
                || element.props.iter().any(|prop| !matches!(prop, Prop::Attribute(_)))
                || element.value_of("style").is_some());
        if !matches!(element.tag, Tag::Native(_)) || is_wrapped || stays_block {
            return Constancy::Dynamic;
        }
        let bound = element.props.iter().filter_map(|prop| match prop {
            Prop::Binding(binding) => Some(binding.value),
            _ => None,
        });
        let mut constancy =
            bound.fold(props.constancy(), |constancy, value| constancy.min(value.constancy()));
        let mut children = split(element.children);
        while constancy > Constancy::Dynamic
            && let Some(child) = children.next()
        {
            constancy = constancy.min(self.constancy(child));
        }
        constancy
    }
}
