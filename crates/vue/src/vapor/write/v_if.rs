//! `v-if`.

use bitflags::bitflags;
use vivace_syntax::Helper;

use super::{Printer, SlotRoots};
use crate::vapor::program::{BlockShape, IfBranch, NodeNumber};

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

fn if_flags(branch: &IfBranch<'_>, next: Option<&IfBranch<'_>>, slot_roots: SlotRoots) -> u32 {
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
        node: NodeNumber,
        branches: &[IfBranch<'a>],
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
}
