//! Components, `<slot>`, and the elements that are made like components.

use vivace_syntax::{
    Helper,
    catalogue::template as problem,
    tree::{BuiltIn, DirectiveKind, ElementKind},
};

use super::{
    Planner,
    children::{Parent, Piece, Place, Siblings, Source},
    element::changing_key,
    props::Host,
    text::is_one_text,
};
use crate::{
    ir::{Component, Definition, Element, Node, Operand},
    vapor::program::{Action, Fragment, HtmlFlags, Instance, Maker, NodeId, Outlet, SlotGroup},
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
            Some(Node::Element(child)) if child.directive(DirectiveKind::Show).is_some()
        )
}

/// Whether exactly one of `nodes` renders, whichever branch is taken.
fn is_one_node(nodes: &[Node<'_>]) -> bool {
    let mut content = nodes.iter().filter(|node| is_content(node));
    match (content.next(), content.next()) {
        (Some(Node::If(chain)), None) => {
            chain.branches.iter().all(|branch| is_one_node(branch.children))
        }
        (Some(Node::Element(first)), second) if first.syntax.kind == ElementKind::Template => {
            let mut rest = second.into_iter().chain(content);
            let is_alternative = |it: &Element<'_>| {
                it.slot.and_then(|slot| slot.condition).is_some_and(|it| !it.is_first)
            };
            first.slot.is_some_and(|slot| slot.repeat.is_none())
                && is_one_node(first.children)
                && rest.all(|node| matches!(node, Node::Element(it) if is_alternative(it) && is_one_node(it.children)))
        }
        (Some(Node::For(_)), _) | (None, _) | (_, Some(_)) => false,
        _ => true,
    }
}

impl<'a> Planner<'a, '_> {
    pub(super) fn component(
        &mut self,
        element: &'a Element<'a>,
        component: Component<'a>,
        node: &mut Option<NodeId>,
        place: Place<'a>,
    ) -> Fragment<'a> {
        let maker = match component {
            Component::Dynamic(Operand::Static(name)) => Maker::Named(name),
            Component::Dynamic(Operand::Dynamic(is)) => {
                Maker::Dynamic { is, key: changing_key(element, place) }
            }
            Component::Named(definition) => {
                if let Definition::Lookup(lookup) = definition {
                    self.lookups
                        .entry(lookup.variable)
                        .and_modify(|is_once| *is_once = false)
                        .or_insert(self.depth == 1);
                }
                Maker::Defined(definition)
            }
            Component::BuiltIn(built_in) => Maker::BuiltIn(match built_in {
                BuiltIn::Teleport => Helper::VaporTeleport,
                BuiltIn::Suspense => Helper::Suspense,
                BuiltIn::KeepAlive => Helper::VaporKeepAlive,
                BuiltIn::BaseTransition => Helper::BaseTransition,
                BuiltIn::Transition => Helper::VaporTransition,
                BuiltIn::TransitionGroup => Helper::VaporTransitionGroup,
            }),
        };
        if let Some(first) = element.children.iter().find(|node| is_content(node))
            && element.built_in() == Some(BuiltIn::Transition)
            && !is_one_node(element.children)
        {
            self.diagnostics.push(problem::transition_children(first.span()));
        }
        let slots = self.slots(element, place);
        self.instance(element, (maker, slots), node, place, &mut self.siblings())
    }

    pub(super) fn created(
        &mut self,
        element: &'a Element<'a>,
        place: Place<'a>,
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
                    place.once,
                );
            }
        } else {
            self.children(element.children, place.within(Parent::Created(tag)), &mut children);
        }
        let fragment =
            self.instance(element, (Maker::Element(tag), &[]), &mut node, place, &mut children);
        let piece = Piece::new(node, Source::Fragment(self.alloc(fragment), before));
        siblings.insert(Piece { children: children.pieces.into_arena_slice(), ..piece });
    }

    fn instance(
        &mut self,
        element: &'a Element<'a>,
        (maker, slots): (Maker<'a>, &'a [SlotGroup<'a>]),
        node: &mut Option<NodeId>,
        place: Place<'a>,
        children: &mut Siblings<'a>,
    ) -> Fragment<'a> {
        let host = if element.is_component() { Host::Component } else { Host::Created };
        let props = self.props(element, host);
        self.directives(element, host, node, place.once, children);
        self.fixed_key(element, node, place, true);
        self.template_ref(element, node, place);
        let (namespace, original) =
            (element.syntax.namespace, element.syntax.opening_tag.start + 1);
        Fragment::Instance(Instance {
            maker,
            props,
            slots,
            is_root: place.is_single_root,
            once: place.once,
            namespace,
            original,
        })
    }

    pub(super) fn outlet(
        &mut self,
        outlet: &'a Element<'a>,
        node: &mut Option<NodeId>,
        place: Place<'a>,
    ) -> Fragment<'a> {
        let props = self.props(outlet, Host::Outlet);
        self.directives(outlet, Host::Outlet, node, place.once, &mut self.siblings());
        let fallback =
            (!outlet.children.is_empty()).then(|| self.block(outlet.children, place.in_block()));
        if fallback.is_none() {
            self.template_ref(outlet, node, place);
        }
        Fragment::Outlet(Outlet { name: outlet.slot_name(), props, fallback, once: place.once })
    }
}
