//! Conditions, loops, components and slots.

use bitflags::bitflags;
use vivace_syntax::{
    Helper,
    tree::{Namespace, Snippet},
};
use vivace_template::{
    expression::Expression,
    ir::{Definition, LoopHead, Operand},
};

use super::{Block, Operation, Props, Subexpression};

/// Nodes that the runtime makes and manages.
pub enum Fragment<'a> {
    If(&'a [IfBranch<'a>]),
    For(Loop<'a>),
    /// Made anew whenever the key changes.
    Keyed(&'a Expression<'a>, Block<'a>),
    Instance(Instance<'a>),
    Outlet(Outlet<'a>),
}

pub struct IfBranch<'a> {
    pub condition: Option<&'a Expression<'a>>,
    pub block: Block<'a>,
    pub shape: BlockShape,
    /// Whether it has no effects, and so needs no scope to stop them.
    pub is_inert: bool,
    pub once: bool,
    /// Tells it apart from the template's other branches.
    pub number: u32,
}

#[derive(Clone, Copy)]
pub enum BlockShape {
    Empty = 0,
    Single = 1,
    Several = 2,
    /// In a row of a loop: counts as several, even for a branch that is missing.
    Row,
}

pub struct Loop<'a> {
    pub head: &'a LoopHead<'a>,
    pub key: Option<Operand<'a>>,
    pub row: Block<'a>,
    pub selections: &'a [Selection<'a>],
    pub flags: LoopFlags,
}

bitflags! {
    /// The values are `VaporVForFlags` of `@vue/shared`.
    #[derive(Clone, Copy)]
    pub struct LoopFlags: u8 {
        /// The rows are all that their parent holds, so it can be emptied at once.
        const ONLY_CHILD = 1;
        const COMPONENT_ROWS = 1 << 1;
        const ONCE = 1 << 2;
        const NODE_ROWS = 1 << 3;
        const FRAGMENT_ROWS = 1 << 4;
        const SLOT_ROOT = 1 << 5;
        /// The server puts markers around each row.
        const MARKED_ROWS = 1 << 6;
    }
}

/// An update that depends on `key === selected`. When the selection moves, it runs for two rows
/// rather than all.
#[derive(Clone, Copy)]
pub struct Selection<'a> {
    pub number: u32,
    pub selected: Subexpression<'a>,
    pub operation: Operation<'a>,
}

/// A component, or an element that cannot be cloned.
pub struct Instance<'a> {
    pub factory: Factory<'a>,
    pub props: Props<'a>,
    pub slots: &'a [SlotGroup<'a>],
    pub is_root: bool,
    pub once: bool,
    pub namespace: Namespace,
    /// The byte at which its tag is named.
    pub original: u32,
}

#[derive(Clone, Copy)]
pub enum Factory<'a> {
    Element(&'a str),
    BuiltIn(Helper),
    Defined(Definition<'a>),
    /// `<component is="name">`.
    Named(Snippet<'a>),
    /// `<component :is>`.
    Dynamic {
        is: &'a Expression<'a>,
        key: Option<&'a Expression<'a>>,
    },
}

pub struct Outlet<'a> {
    pub name: Option<Operand<'a>>,
    pub props: Props<'a>,
    pub fallback: Option<Block<'a>>,
    pub once: bool,
}

pub enum SlotGroup<'a> {
    /// Slots with written names that stand side by side.
    Fixed(&'a [SlotFunction<'a>]),
    /// A chain of conditions, or one slot with a computed name and none.
    Choice(&'a [SlotFunction<'a>]),
    Repeated {
        slot: &'a SlotFunction<'a>,
        head: &'a LoopHead<'a>,
        key: Option<Operand<'a>>,
    },
}

pub struct SlotFunction<'a> {
    pub name: Operand<'a>,
    pub condition: Option<&'a Expression<'a>>,
    pub params: Option<&'a Expression<'a>>,
    pub block: Block<'a>,
    /// In a choice, the variable that keeps its function, so that the runtime sees when it stays
    /// the same.
    pub variable: &'a str,
}
