//! `v-for`, and the fragments that a `:key` replaces.

use vivace_syntax::Helper;
use vivace_template::{
    expression::Expression,
    ir::{LoopHead, Operand},
};

use super::{Optional, Printer, SlotRoots};
use crate::vapor::program::{Block, Loop, LoopFlags, NodeNumber};

impl<'a> Printer<'a, '_> {
    pub(super) fn repeat(&mut self, node: NodeNumber, repeat: &Loop<'a>, slot_roots: SlotRoots) {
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
        for name in head.declares() {
            self.out.locals.declare(name, name);
        }
        self.out.push(", (");
        self.out.aliases(head, false);
        self.enclosed(") => (", value, ")");
        self.out.locals.leave_to(outer);
    }

    pub(super) fn keyed(
        &mut self,
        node: NodeNumber,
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
