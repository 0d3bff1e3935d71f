//! Conditions, loops and keyed fragments.

use bitflags::bitflags;
use vivace_syntax::Helper;

use super::{Optional, Printer, SlotRoots};
use crate::{
    expression::Expression,
    ir::{LoopHead, Operand},
    vapor::program::{Block, BlockShape, Branch, Loop, LoopFlags, NodeId},
};

bitflags! {
    /// The lowest four bits hold the shapes of the two sides, and those above these the branch's
    /// number. The layout is that of `VaporIfFlags` in `@vue/shared`.
    struct IfFlags: u32 {
        const ONCE = 1 << 4;
        const INERT_IF_TRUE = 1 << 5;
        const INERT_IF_FALSE = 1 << 6;
        const SLOT_ROOT = 1 << 7;
    }
}

fn if_flags(branch: &Branch<'_>, next: Option<&Branch<'_>>, slot_roots: SlotRoots) -> u32 {
    let otherwise = next.filter(|next| next.condition.is_none());
    let (if_true, if_false) = match (branch.shape, next, otherwise) {
        (BlockShape::Row, ..) => (BlockShape::Several, BlockShape::Several),
        (shape, None, _) => (shape, BlockShape::Empty),
        (shape, _, None) => (shape, BlockShape::Single),
        (shape, _, Some(otherwise)) => (shape, otherwise.shape),
    };
    let mut flags = IfFlags::empty();
    flags.set(IfFlags::ONCE, branch.once);
    flags.set(IfFlags::INERT_IF_TRUE, branch.is_inert);
    flags.set(IfFlags::INERT_IF_FALSE, otherwise.is_some_and(|it| it.is_inert));
    flags.set(IfFlags::SLOT_ROOT, slot_roots != SlotRoots::No && !branch.once);
    let number = if next.is_some() && !branch.once { branch.number + 1 } else { 0 };
    if_true as u32 | (if_false as u32) << 2 | flags.bits() | number << 8
}

impl<'a> Printer<'a, '_> {
    /// Each `v-else-if` is a condition of its own, nested in the other side of the one before.
    pub(super) fn condition(
        &mut self,
        node: NodeId,
        branches: &[Branch<'a>],
        slot_roots: SlotRoots,
    ) {
        self.declare(node);
        for (index, branch) in branches.iter().enumerate() {
            if let Some(condition) = branch.condition {
                self.out.push(if index > 0 { ", () => " } else { "" });
                self.call(Helper::CreateIf);
                self.getter(condition);
            }
            self.out.push(", ()");
            self.block(&branch.block, slot_roots);
        }
        for (index, branch) in
            branches.iter().enumerate().rev().filter(|(_, branch)| branch.condition.is_some())
        {
            let next = branches.get(index + 1);
            let flags = if_flags(branch, next, slot_roots);
            if flags != BlockShape::Single as u32 {
                self.out.push(if next.is_some() { ", " } else { ", null, " }).push_number(flags);
            }
            self.out.push(")");
        }
    }

    pub(super) fn repeat(&mut self, node: NodeId, repeat: &Loop<'a>, slot_roots: SlotRoots) {
        let Loop { head, key, row, selections, mut flags } = *repeat;
        for selection in selections {
            self.out.newline().push("const _selector").push_number(selection.number).push(" = ");
            self.call(Helper::CreateSelector).push("() => (");
            self.part(selection.selected);
            self.out.push("))");
        }
        self.declare(node);
        self.call(Helper::CreateFor);
        self.getter(head.source);
        let is_slot_root = slot_roots != SlotRoots::No;
        self.with_row(head, |this| {
            this.block(&row, if is_slot_root { SlotRoots::Together } else { SlotRoots::No })
        });

        flags.set(LoopFlags::SLOT_ROOT, is_slot_root && !flags.contains(LoopFlags::ONCE));
        key.into_iter().for_each(|key| self.of_item(head, key));
        Optional { filler: "undefined", skipped: key.is_none().into() }
            .nonzero(&mut self.out, flags.bits().into());
        self.out.push(")");
        for selection in selections {
            self.out.newline().push("n").push_number(node);
            self.out.push(".onReset(_selector").push_number(selection.number).push(".reset)");
        }
    }

    /// Writes `, (item, key, index)` and then `body`. A row gets the three as refs, because they
    /// can change.
    pub(super) fn with_row(&mut self, head: &LoopHead<'a>, body: impl FnOnce(&mut Self)) {
        let (outer, depth) = (self.out.locals.level(), self.scope_depth);
        let count = head.aliases.iter().rposition(Option::is_some).map_or(1, |last| last + 1);
        for (index, name) in
            ["_for_item", "_for_key", "_for_index"].into_iter().enumerate().take(count)
        {
            self.out.push(if index == 0 { ", (" } else { ", " });
            match head.aliases[index] {
                None if index > 0 => self.out.push("_"),
                _ => self.out.push(name).push_number(depth),
            };
            if let Some(alias) = head.aliases[index] {
                self.declare_pattern(alias, self.numbered(name, depth, ".value"));
            }
        }
        self.out.push(")");
        self.scope_depth += 1;
        body(self);
        self.scope_depth = depth;
        self.out.locals.leave_to(outer);
    }

    /// Writes `, (item, key, index) => (value)`, for a function that is given the plain values.
    pub(super) fn of_item(&mut self, head: &LoopHead<'a>, value: Operand<'a>) {
        let outer = self.out.locals.level();
        for name in head.aliases.iter().flatten().flat_map(|alias| alias.declares) {
            self.out.locals.declare(name, name);
        }
        self.out.push(", (");
        self.out.aliases(head, false);
        self.enclosed(") => (", value, ")");
        self.out.locals.leave_to(outer);
    }

    pub(super) fn keyed(
        &mut self,
        node: NodeId,
        key: &'a Expression<'a>,
        block: &Block<'a>,
        slot_roots: SlotRoots,
    ) {
        self.declare(node);
        self.call(Helper::CreateKeyedFragment);
        self.getter(key);
        self.out.push(", ()");
        self.block(block, slot_roots);
        self.out.push(if slot_roots == SlotRoots::No { ")" } else { ", true)" });
    }
}
