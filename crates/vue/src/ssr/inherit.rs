//! What the root elements of a component get from outside the template. On the client, the runtime
//! adds these.

use bitflags::bitflags;
use vivace_syntax::{Change, tree::BuiltIn};
use vivace_template::ir::{Element, Node, Tag, Template};

use crate::shared::Context;

bitflags! {
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub struct Inherited: u8 {
        /// The attributes that fall through from the parent.
        const ATTRIBUTES = 1;
        /// The custom properties of `v-bind()` in CSS.
        const CSS_VARS = 1 << 1;
    }
}

impl Inherited {
    /// The variables that hold them, in the order that they merge.
    pub fn variables(self) -> impl Iterator<Item = &'static str> {
        [(Self::ATTRIBUTES, "_attrs"), (Self::CSS_VARS, "_cssVars")]
            .into_iter()
            .filter_map(move |(flag, variable)| self.contains(flag).then_some(variable))
    }
}

/// By node id.
pub fn find(context: Context<'_>, template: &Template<'_>) -> Vec<Inherited> {
    let mut inherited = vec![Inherited::empty(); template.node_count];
    let mut give = |element: &Element<'_>, what| inherited[element.id] |= what;
    let mut content = template.children.iter().filter(|node| !node.is_filler());
    match content.next().filter(|_| content.next().is_none()) {
        Some(Node::Element(root)) => {
            let is_wrapper =
                matches!(root.built_in(), Some(BuiltIn::Transition | BuiltIn::KeepAlive));
            let target = if is_wrapper { sole_element(root.children) } else { Some(*root) };
            target.into_iter().for_each(|target| give(target, Inherited::ATTRIBUTES));
        }
        Some(Node::If(chain)) => {
            let content = |branch| context.annotations.content(context.allocator, branch);
            let targets = chain.branches.iter().map(content).filter_map(sole_element);
            targets.for_each(|target| give(target, Inherited::ATTRIBUTES));
        }
        _ => {}
    }
    if !context.options.css_vars.is_empty() {
        each_outermost(context, template.children, true, &mut |element| {
            give(element, Inherited::CSS_VARS)
        });
    }
    inherited
}

/// The element, perhaps under a `v-if` of its own, that comes first and has only comments and white
/// space after it.
fn sole_element<'a>(nodes: &[Node<'a>]) -> Option<&'a Element<'a>> {
    let (first, _) = nodes.split_first().filter(|(_, rest)| rest.iter().all(Node::is_filler))?;
    match *first {
        Node::Element(element) => Some(element),
        Node::If(chain) => match chain.branches {
            [only] if !only.is_template() => sole_element(only.children),
            _ => None,
        },
        _ => None,
    }
}

/// Older releases enter no loop, and a `<template v-if>` only where `is_top`: at the root, or right
/// in a `<Suspense>`.
fn each_outermost<'a>(
    context: Context<'_>,
    nodes: &[Node<'a>],
    is_top: bool,
    visit: &mut impl FnMut(&'a Element<'a>),
) {
    let enters_all = context.has(Change::SsrCssVarsInLoops);
    for node in nodes {
        match *node {
            Node::If(chain) => {
                for branch in chain
                    .branches
                    .iter()
                    .filter(|branch| enters_all || is_top || !branch.is_template())
                {
                    each_outermost(context, branch.children, false, visit);
                }
            }
            Node::For(repeat) if enters_all => {
                each_outermost(context, repeat.children, false, visit)
            }
            Node::Element(element) => {
                let is_transparent = match element.built_in() {
                    Some(BuiltIn::Suspense) => true,
                    Some(BuiltIn::KeepAlive | BuiltIn::Teleport) => enters_all,
                    Some(BuiltIn::Transition | BuiltIn::BaseTransition) => {
                        context.has(Change::SsrCssVarsInTransition)
                    }
                    Some(BuiltIn::TransitionGroup) | None => false,
                };
                if is_transparent || matches!(element.tag, Tag::SlotTemplate) {
                    each_outermost(context, element.children, is_transparent, visit);
                } else {
                    visit(element);
                }
            }
            _ => {}
        }
    }
}
