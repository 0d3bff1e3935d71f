//! What a Vapor render function does, statement by statement.

mod fragment;
mod operation;
mod props;

use bitflags::bitflags;
use rustc_hash::FxHashSet;
use vivace_syntax::tree::Namespace;
use vivace_template::ir::Lookup;

pub use self::{fragment::*, operation::*, props::*};

/// The number in the name of a node's variable, such as `n0`.
pub type NodeNumber = u32;

pub struct Program<'a> {
    pub root: Block<'a>,
    /// With the numbers in their names, such as `t0`.
    pub templates: Vec<(u32, Html<'a>)>,
    /// The events that one listener on the document handles.
    pub delegated_events: Vec<&'a str>,
    /// The ids of the components that are looked up where they are made, because that happens
    /// only once.
    pub inlined_lookups: FxHashSet<usize>,
    pub needs_ref_setter: bool,
    /// The first [`Cursor::order`] at which a block needs a second cursor. The cursors before it
    /// share one name.
    pub first_extra_cursor: u32,
    pub shared_cursor: u32,
}

/// A template that the runtime parses once and then clones.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Html<'a> {
    /// What stands between the quotes of a JavaScript string.
    pub code: &'a str,
    pub flags: HtmlFlags,
    pub namespace: Namespace,
}

bitflags! {
    /// The values are `TemplateFlags` of `@vue/shared`.
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    pub struct HtmlFlags: u8 {
        /// It takes the attributes that fall through to the component.
        const ROOT = 1;
        /// Nothing in it ever changes, so hydration can pass over it.
        const STATIC = 1 << 1;
    }
}

/// The body of a function that makes nodes and returns them.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub statements: &'a [Statement<'a>],
    pub roots: &'a [Root<'a>],
    /// Whether it always renders more than comments. A slot that may not must be watched, to show
    /// its fallback.
    pub is_never_empty: bool,
}

#[derive(Clone, Copy)]
pub struct Root<'a> {
    pub node: NodeNumber,
    /// `None` for a clone of a template.
    pub fragment: Option<&'a Fragment<'a>>,
}

pub enum Statement<'a> {
    Clone {
        node: NodeNumber,
        template: u32,
    },
    /// Finds a node inside a clone.
    Find {
        node: NodeNumber,
        path: &'a NodePath<'a>,
    },
    /// Keeps a node that only lies on the way to others.
    Point {
        cursor: Cursor,
        path: &'a NodePath<'a>,
        is_new: bool,
    },
    /// `position` is `None` for a root of the block.
    Create {
        node: NodeNumber,
        fragment: &'a Fragment<'a>,
        position: Option<InsertionPoint>,
    },
    Run(Operation<'a>),
    Watch(&'a Watch<'a>),
}

#[derive(Clone, Copy)]
pub enum NodePath<'a> {
    Node(NodeNumber),
    Cursor(Cursor),
    /// Sets the cursor in passing.
    Move(Cursor, &'a NodePath<'a>),
    /// Hydration must know which nodes are text, because the server leaves out empty ones.
    Step {
        from: &'a NodePath<'a>,
        to: Relative,
        is_text: bool,
    },
}

#[derive(Clone, Copy)]
pub enum Relative {
    FirstChild,
    Child(u32),
    NextSibling,
}

#[derive(Clone, Copy)]
pub struct Cursor {
    pub number: u32,
    /// Where its first node comes among all elements of the template.
    pub order: u32,
}

/// Where a fragment goes among the children of an element.
#[derive(Clone, Copy)]
pub struct InsertionPoint {
    pub parent: NodeNumber,
    /// The comment that holds its place. Without one it is appended.
    pub anchor: Option<NodeNumber>,
    pub index: u32,
}

impl Program<'_> {
    pub fn inlines(&self, lookup: &Lookup<'_>) -> bool {
        self.inlined_lookups.contains(&lookup.id)
    }
}
