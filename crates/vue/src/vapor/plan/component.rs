//! Components, `<slot>`, and the elements that are made like components.

use vivace_syntax::{Helper, tree::BuiltIn};
use vivace_template::ir::{Component, Definition, Element, Node, Operand};

use super::{
    Planner,
    children::{Parent, Piece, PieceSource, Siblings, Surroundings},
    element::changing_key,
    props::Receiver,
    text::is_one_text,
};
use crate::vapor::program::{
    Action, Factory, Fragment, HtmlFlags, Instance, NodeNumber, Outlet, SlotGroup,
};

/// A transition ignores comments and any kind of space.
fn is_content(node: &Node<'_>) -> bool {
    !node.is_comment() && !matches!(node, Node::Text(text) if text.text.trim_start().is_empty())
}

/// A child that is only hidden by `v-show` stays mounted through its transitions.
pub fn is_persisted(element: &Element<'_>) -> bool {
    element.built_in() == Some(BuiltIn::Transition)
        && matches!(
            element.children.iter().find(|node| is_content(node)),
            Some(Node::Element(child)) if child.has_show()
        )
}

impl<'a> Planner<'a, '_> {
    pub(super) fn component(
        &mut self,
        element: &'a Element<'a>,
        component: Component<'a>,
        node: &mut Option<NodeNumber>,
        around: Surroundings<'a>,
    ) -> Fragment<'a> {
        let factory = match component {
            Component::Dynamic(Operand::Static(name)) => Factory::Named(name),
            Component::Dynamic(Operand::Dynamic(is)) => {
                Factory::Dynamic { is, key: changing_key(element, around) }
            }
            Component::Named(definition) => {
                if let Definition::Lookup(lookup) = definition {
                    self.lookups
                        .entry(lookup.id)
                        .and_modify(|is_once| *is_once = false)
                        .or_insert(self.depth == 1);
                }
                Factory::Defined(definition)
            }
            Component::BuiltIn(built_in) => Factory::BuiltIn(match built_in {
                BuiltIn::Teleport => Helper::VaporTeleport,
                BuiltIn::Suspense => Helper::Suspense,
                BuiltIn::KeepAlive => Helper::VaporKeepAlive,
                BuiltIn::BaseTransition => Helper::BaseTransition,
                BuiltIn::Transition => Helper::VaporTransition,
                BuiltIn::TransitionGroup => Helper::VaporTransitionGroup,
            }),
        };
        let slots = self.slots(element, around);
        self.instance(element, (factory, slots), node, around, &mut self.siblings())
    }

    pub(super) fn created(
        &mut self,
        element: &'a Element<'a>,
        around: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        let (mut node, before) = (Some(self.names.node()), self.work.progress());
        let (tag, mut children) = (element.syntax.tag, self.siblings());
        if is_one_text(element.children) {
            let values = self.text_values(element.children);
            let text = self.text_node(
                "",
                HtmlFlags::empty(),
                element.syntax.namespace,
                true,
                &mut children,
            );
            if !values.is_empty() {
                self.update(
                    &mut Some(text),
                    Action::Text { values, of_child: false },
                    values,
                    around.once,
                );
            }
        } else {
            self.children(element.children, around.within(Parent::Created(tag)), &mut children);
        }
        let fragment =
            self.instance(element, (Factory::Element(tag), &[]), &mut node, around, &mut children);
        let piece = Piece::new(node, PieceSource::Fragment(self.alloc(fragment), before));
        siblings.insert(Piece { children: children.pieces.into_arena_slice(), ..piece });
    }

    fn instance(
        &mut self,
        element: &'a Element<'a>,
        (factory, slots): (Factory<'a>, &'a [SlotGroup<'a>]),
        node: &mut Option<NodeNumber>,
        around: Surroundings<'a>,
        children: &mut Siblings<'a>,
    ) -> Fragment<'a> {
        let receiver = if element.is_component() { Receiver::Component } else { Receiver::Created };
        let props = self.props(element, receiver);
        self.directives(element, receiver, node, around.once, children);
        self.fixed_key(element, node, around, true);
        self.template_ref(element, node, around);
        let (namespace, original) =
            (element.syntax.namespace, element.syntax.opening_tag.start + 1);
        Fragment::Instance(Instance {
            factory,
            props,
            slots,
            is_root: around.is_single_root,
            once: around.once,
            namespace,
            original,
        })
    }

    pub(super) fn outlet(
        &mut self,
        outlet: &'a Element<'a>,
        node: &mut Option<NodeNumber>,
        around: Surroundings<'a>,
    ) -> Fragment<'a> {
        let props = self.props(outlet, Receiver::Outlet);
        self.directives(outlet, Receiver::Outlet, node, around.once, &mut self.siblings());
        let fallback =
            (!outlet.children.is_empty()).then(|| self.block(outlet.children, around.in_block()));
        if fallback.is_none() {
            self.template_ref(outlet, node, around);
        }
        Fragment::Outlet(Outlet { name: outlet.slot_name(), props, fallback, once: around.once })
    }
}
