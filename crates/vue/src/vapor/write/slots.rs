//! The slots that a component is given.

use vivace_syntax::{Helper, tree::Snippet};
use vivace_template::ir::Operand;

use super::{Printer, SlotRoots};
use crate::vapor::program::{SlotFunction, SlotGroup};

impl<'a> Printer<'a, '_> {
    pub(super) fn declare_slot_variables(&mut self, groups: &[SlotGroup<'a>]) {
        let choices = groups
            .iter()
            .flat_map(|group| if let SlotGroup::Choice(slots) = group { *slots } else { &[] });
        if choices.clone().next().is_some() {
            self.out.newline().push("let ");
            self.out.separated(choices, |out, slot| _ = out.push(slot.variable));
        }
    }

    /// The first object holds the other groups under `$`.
    pub(super) fn slots(&mut self, groups: &[SlotGroup<'a>]) {
        match groups {
            [
                SlotGroup::Fixed(
                    [
                        only @ SlotFunction {
                            name: Operand::Static(Snippet { text: "default", .. }),
                            ..
                        },
                    ],
                ),
            ] => {
                self.fixed_slot(only);
            }
            [SlotGroup::Fixed(first), rest @ ..] => self.slot_object(first, rest),
            _ => self.slot_object(&[], groups),
        }
    }

    fn slot_object(&mut self, fixed: &[SlotFunction<'a>], rest: &[SlotGroup<'a>]) {
        self.out.open("{");
        for slot in fixed {
            self.out.newline().operand(slot.name).push(": ");
            self.fixed_slot(slot);
            self.out.push(",");
        }
        if !rest.is_empty() {
            self.out.newline();
            self.list(["$: [", "]"], rest, Self::slot_group);
        }
        self.out.close("}");
    }

    fn slot_group(&mut self, group: &SlotGroup<'a>) {
        match *group {
            SlotGroup::Fixed(slots) => self.slot_object(slots, &[]),
            SlotGroup::Choice(slots) => {
                self.out.push("() => (");
                for slot in slots {
                    if let Some(condition) = slot.condition {
                        self.out.parenthesized(condition).push(" ? ");
                    }
                    self.enclosed("{ name: ", slot.name, ", fn: ");
                    self.out.push(slot.variable).push(" || (").push(slot.variable).push(" = ");
                    self.slot_function(slot);
                    self.out.push(if slot.condition.is_some() { ") } : " } else { ") }" });
                }
                self.out.push(if slots.last().is_some_and(|last| last.condition.is_some()) {
                    "void 0)"
                } else {
                    ")"
                });
            }
            SlotGroup::Repeated { slot, head, key } => {
                self.call(Helper::CreateForSlots);
                self.getter(head.source);
                self.with_row(head, |this| {
                    this.out.push(" => ");
                    this.slot_function(slot);
                });
                [slot.name].into_iter().chain(key).for_each(|value| self.of_item(head, value));
                self.out.push(")");
            }
        }
    }

    /// The runtime is told of a slot that may render nothing.
    fn fixed_slot(&mut self, slot: &SlotFunction<'a>) {
        if slot.block.is_never_empty {
            return self.slot_function(slot);
        }
        self.call(Helper::Extend);
        self.slot_function(slot);
        self.out.push(", { _: 1 /* may be empty */ })");
    }

    fn slot_function(&mut self, slot: &SlotFunction<'a>) {
        let (outer, depth) = (self.out.locals.level(), self.scope_depth);
        self.out.push("(");
        match slot.params {
            None => {}
            Some(name) if name.params().is_none() => {
                self.out.expression(name);
                self.out.locals.declare(name.snippet.text, name.snippet.text);
            }
            // Destructuring would read each prop only once.
            Some(pattern) => {
                let props = self.numbered("_slotProps", depth, "");
                self.scope_depth += 1;
                self.out.push(props);
                self.declare_pattern(pattern, props);
            }
        }
        self.out.push(")");
        let was_in_slot = std::mem::replace(&mut self.in_slot, true);
        self.block(&slot.block, SlotRoots::Alone);
        (self.in_slot, self.scope_depth) = (was_in_slot, depth);
        self.out.locals.leave_to(outer);
    }
}
