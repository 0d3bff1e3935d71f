//! `v-once` and `v-memo`.

use vivace_syntax::{Helper, catalogue::template as problem};
use vivace_template::{
    expression::Expression,
    ir::{Element, For, Node, NodeId, Tag},
};

use super::{Client, NodePlacement};

impl<'a> Client<'a, '_> {
    pub(super) fn starts_once(&self, node: NodeId) -> bool {
        self.context.annotations.of(node).starts_once
    }

    /// Caches what `write` writes if a `v-once` starts at the node.
    pub(super) fn once_if(&mut self, node: NodeId, write: impl FnOnce(&mut Self)) {
        if !self.starts_once(node) || self.context.target.ssr {
            return write(self);
        }
        // Tracking is paused, so that the enclosing block never patches what is inside.
        let slot = self.out.cache_slot();
        self.out.push("_cache[").push_number(slot).push("] || (");
        self.out
            .call(Helper::SetBlockTracking)
            .push("-1, true), (_cache[")
            .push_number(slot)
            .push("] = ");
        write(self);
        self.out.push(").cacheIndex = ").push_number(slot).push(", ");
        self.out.call(Helper::SetBlockTracking).push("1), _cache[").push_number(slot).push("])");
    }

    pub(super) fn memoized(
        &mut self,
        element: &'a Element<'a>,
        memo: &Expression<'a>,
        placement: NodePlacement<'a>,
    ) {
        // The key of a `<template v-for>` misses the node. Vue passes it to the helper, which
        // ignores it: `_withMemo([a], () => ..., _cache, 0, undefined, item.id)`.
        let (placement, stray_key) = match placement {
            NodePlacement::Item { key, .. } => (NodePlacement::Alone, key),
            other => (other, None),
        };
        self.out.call(Helper::WithMemo).value(memo).push(", () => ");
        self.vnode(element, placement);
        let slot = self.out.cache_slot();
        self.out.push(", _cache, ").push_number(slot);
        if let Some(key) = stray_key {
            self.diagnostics.push(problem::memo_inside_template_loop(memo.snippet.span));
            self.out.push(", undefined, ");
            self.out.prop_value(key);
        }
        self.out.push(")");
    }

    /// Writes the body of a memoized loop's function, and the rest of the call.
    pub(super) fn memoized_item(
        &mut self,
        repeat: &For<'a>,
        memo: &Expression<'a>,
        item: impl FnOnce(&mut Self),
    ) {
        if self.context.target.ssr {
            self.diagnostics.push(problem::memo_in_server_slot(memo.snippet.span));
        }
        self.out.push("const _memo = ");
        self.out.parenthesized(memo).newline().push("if (_cached && _cached.el && ");
        if let Some(key) = repeat.key {
            self.out.push("_cached.key === (");
            self.out.operand(key).push(") && ");
        }
        self.out.call(Helper::IsMemoSame).push("_cached, _memo)) return _cached");
        self.out.newline().push("const _item = ");
        item(self);
        self.out.newline().push("_item.memo = _memo");
        self.out.newline().push("return _item");
        let slot = self
            .memo_slots
            .get(&repeat.syntax.span.start)
            .copied()
            .unwrap_or_else(|| self.out.cache_slot());
        self.out.close("}, _cache, ").push_number(slot).push(")");
    }

    /// Gives each memoized loop the cache slot that Vue would: the next after all that end before
    /// it, static nodes aside. The loop after `<p>static</p><a @click="a()"/>` gets slot 1.
    pub(super) fn number_memoized_loops(&mut self, nodes: &'a [Node<'a>]) {
        self.count_cache_slots(nodes, &mut 0);
        let mut slots: Vec<_> = self.memo_slots.values().copied().collect();
        slots.sort_unstable();
        self.out.reserve_cache_slots(slots.into_iter());
    }

    fn count_cache_slots(&mut self, nodes: &'a [Node<'a>], count: &mut u32) {
        for node in nodes {
            match *node {
                Node::Element(element) => {
                    let is_outlet = matches!(element.tag, Tag::Outlet);
                    let values = self.plan(element).props.cached_values;
                    *count += if is_outlet { values } else { 0 };
                    self.count_cache_slots(element.children, count);
                    *count +=
                        if is_outlet { 0 } else { values + u32::from(element.memo.is_some()) }
                            + u32::from(self.starts_once(element.id));
                }
                Node::If(chain) => {
                    for branch in chain.branches {
                        self.count_cache_slots(branch.children, count);
                        *count += u32::from(self.starts_once(branch.id));
                    }
                }
                Node::For(repeat) => {
                    self.count_cache_slots(repeat.children, count);
                    if repeat.memo.is_some() {
                        self.memo_slots.insert(repeat.syntax.span.start, *count);
                        *count += 2;
                    }
                    *count += u32::from(self.starts_once(repeat.id));
                }
                Node::Text(_) | Node::Comment(_) | Node::Interpolation(_) => {}
            }
        }
    }
}
