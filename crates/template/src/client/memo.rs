//! `v-once` and `v-memo`.

use vivace_syntax::{Helper, catalogue::template as problem};

use super::{Client, Place};
use crate::{
    expression::Expression,
    ir::{Element, For, Node, Tag},
};

impl<'a> Client<'a, '_> {
    pub(super) fn once_if(&mut self, once: bool, write: impl FnOnce(&mut Self)) {
        if !once || self.context.target.ssr {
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
        place: Place<'a>,
    ) {
        // The key of a `<template v-for>` misses the node: Vue passes it to the helper, which
        // ignores it.
        let (place, stray_key) = match place {
            Place::Item { key, .. } => (Place::Alone, key),
            other => (other, None),
        };
        self.out.call(Helper::WithMemo).value(memo).push(", () => ");
        self.vnode(element, place);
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
    /// it, static nodes aside.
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
                            + u32::from(element.once);
                }
                Node::If(chain) => {
                    for (index, branch) in chain.branches.iter().enumerate() {
                        self.count_cache_slots(branch.children, count);
                        *count += u32::from(index == 0 && chain.once);
                    }
                }
                Node::For(repeat) => {
                    self.count_cache_slots(repeat.children, count);
                    if repeat.memo.is_some() {
                        self.memo_slots.insert(repeat.syntax.span.start, *count);
                        *count += 2;
                    }
                    *count += u32::from(repeat.once);
                }
                Node::Text(_) | Node::Comment(_) | Node::Interpolation(_) => {}
            }
        }
    }
}
