//! What `<Transition>` and `<KeepAlive>` ask of their children.

use vivace_syntax::{catalogue::template as problem, tree::BuiltIn};

use super::Analyzer;
use crate::{
    Dialect,
    ir::Node,
    leniency::{Fault, Site},
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn check_built_in(&mut self, site: Site<'a>, children: &[Node<'a>]) {
        match site.built_in {
            Some(BuiltIn::KeepAlive) if with_texts_joined(children).nth(1).is_some() => {
                let diagnostic = problem::keep_alive_children(children[0].span());
                self.report(Fault::KeepAliveChildren, site, diagnostic);
            }
            Some(BuiltIn::Transition) => {
                if let Some(first) = self.first_of_several(children) {
                    let diagnostic = problem::transition_children(first.span());
                    self.report(Fault::TransitionChildren, site, diagnostic);
                }
            }
            _ => {}
        }
    }

    /// The first real child of a transition, if it may have to render more than one.
    fn first_of_several<'n>(&self, children: &'n [Node<'a>]) -> Option<&'n Node<'a>> {
        match self.input.dialect {
            Dialect::Classic => {
                let mut content = children.iter().filter(|node| !self.input.is_separator(node));
                let first = content.next()?;
                let is_one = content.next().is_none() && is_one_node(std::slice::from_ref(first));
                (!is_one).then_some(first)
            }
            Dialect::Vapor => {
                let first = children.iter().find(|node| is_vapor_content(node))?;
                (!is_one_vapor_node(children)).then_some(first)
            }
        }
    }
}

/// Texts and interpolations that follow each other make one node.
fn with_texts_joined<'n, 'a>(nodes: &'n [Node<'a>]) -> impl Iterator<Item = &'n [Node<'a>]> {
    nodes.chunk_by(|a, b| a.is_text() && b.is_text())
}

/// Whether exactly one of `nodes` renders, whichever branch is taken.
fn is_one_node(nodes: &[Node<'_>]) -> bool {
    let mut content = with_texts_joined(nodes).filter(|run| !matches!(run, [it] if it.is_filler()));
    match (content.next(), content.next()) {
        (Some([Node::If(chain)]), None) => {
            chain.branches.iter().all(|branch| is_one_node(branch.children))
        }
        (Some([Node::For(_)]), _) | (None, _) | (_, Some(_)) => false,
        _ => true,
    }
}

fn is_vapor_content(node: &Node<'_>) -> bool {
    !node.is_comment() && !matches!(node, Node::Text(text) if text.text.trim_start().is_empty())
}

/// Vapor also looks into slots, so it accepts `<template #default v-if>` beside
/// `<template #default v-else>` if each holds one node.
fn is_one_vapor_node(nodes: &[Node<'_>]) -> bool {
    let mut content = nodes.iter().filter(|node| is_vapor_content(node));
    let Some(first) = content.next() else { return false };
    if let Some((slot, children)) = first.slot_template() {
        let is_alternative = |node: &Node<'_>| {
            node.slot_template().is_some_and(|(slot, children)| {
                slot.condition.is_some_and(|it| !it.is_first) && is_one_vapor_node(children)
            })
        };
        return slot.repeat.is_none() && is_one_vapor_node(children) && content.all(is_alternative);
    }
    match first {
        _ if content.next().is_some() => false,
        Node::If(chain) => chain.branches.iter().all(|branch| is_one_vapor_node(branch.children)),
        other => !matches!(other, Node::For(_)),
    }
}
