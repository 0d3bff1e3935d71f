//! What a Vapor render function does, statement by statement.

use bitflags::bitflags;
use oxc_allocator::Vec as ArenaVec;
use rustc_hash::FxHashSet;
use vivace_syntax::{
    Helper, Span,
    tree::{Namespace, Snippet},
};

use crate::{
    expression::Expression,
    ir::{Definition, Directive, Element, Lookup, LoopHead, Operand},
    props::Modifiers,
};

/// The number in the name of a node's variable, such as `n0`.
pub type NodeId = u32;

pub struct Program<'a> {
    pub root: Block<'a>,
    /// With the numbers in their names, such as `t0`.
    pub templates: Vec<(u32, Html<'a>)>,
    /// The events that one listener on the document handles.
    pub delegated_events: Vec<&'a str>,
    /// The variables of the components that are looked up where they are made, because that happens only once.
    pub inlined_lookups: FxHashSet<&'a str>,
    pub needs_ref_setter: bool,
    /// The first [`Cursor::order`] at which a block needs a second cursor. The cursors before it share one name.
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
    pub steps: &'a [Step<'a>],
    pub roots: &'a [Root<'a>],
    /// Whether it always renders more than comments. A slot that may not must be watched, to show its fallback.
    pub is_never_empty: bool,
}

#[derive(Clone, Copy)]
pub struct Root<'a> {
    pub node: NodeId,
    /// `None` for a clone of a template.
    pub fragment: Option<&'a Fragment<'a>>,
}

pub enum Step<'a> {
    Clone {
        node: NodeId,
        template: u32,
    },
    /// Finds a node inside a clone.
    Find {
        node: NodeId,
        path: &'a Path<'a>,
    },
    /// Keeps a node that only lies on the way to others.
    Point {
        cursor: Cursor,
        path: &'a Path<'a>,
        is_new: bool,
    },
    /// `position` is `None` for a root of the block.
    Create {
        node: NodeId,
        fragment: &'a Fragment<'a>,
        position: Option<Position>,
    },
    Run(Operation<'a>),
    Watch(&'a Watch<'a>),
}

#[derive(Clone, Copy)]
pub enum Path<'a> {
    Node(NodeId),
    Cursor(Cursor),
    /// Sets the cursor in passing.
    Move(Cursor, &'a Path<'a>),
    /// Hydration must know which nodes are text, because the server leaves out empty ones.
    Step {
        from: &'a Path<'a>,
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
pub struct Position {
    pub parent: NodeId,
    /// The comment that holds its place. Without one it is appended.
    pub anchor: Option<NodeId>,
    pub index: u32,
}

/// Nodes that the runtime makes and manages.
pub enum Fragment<'a> {
    If(&'a [Branch<'a>]),
    For(Loop<'a>),
    /// Made anew whenever the key changes.
    Keyed(&'a Expression<'a>, Block<'a>),
    Instance(Instance<'a>),
    Outlet(Outlet<'a>),
}

pub struct Branch<'a> {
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

/// An update that depends on `key === selected`. When the selection moves, it runs for two rows rather than all.
#[derive(Clone, Copy)]
pub struct Selection<'a> {
    pub number: u32,
    pub selected: Part<'a>,
    pub operation: Operation<'a>,
}

/// A component, or an element that cannot be cloned.
pub struct Instance<'a> {
    pub maker: Maker<'a>,
    pub props: Props<'a>,
    pub slots: &'a [SlotGroup<'a>],
    pub is_root: bool,
    pub once: bool,
    pub namespace: Namespace,
    /// The byte at which its tag is named.
    pub original: u32,
}

#[derive(Clone, Copy)]
pub enum Maker<'a> {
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
    Fixed(&'a [Slot<'a>]),
    /// A chain of conditions, or one slot with a computed name and none.
    Choice(&'a [Slot<'a>]),
    Repeated {
        slot: &'a Slot<'a>,
        head: &'a LoopHead<'a>,
        key: Option<Operand<'a>>,
    },
}

pub struct Slot<'a> {
    pub name: Operand<'a>,
    pub condition: Option<&'a Expression<'a>>,
    pub params: Option<&'a Expression<'a>>,
    pub block: Block<'a>,
    /// In a choice, the variable that keeps its function, so that the runtime sees when it stays the same.
    pub variable: &'a str,
}

#[derive(Clone, Copy, Default)]
pub struct Props<'a> {
    /// Merged in this order at run time.
    pub sources: &'a [PropSource<'a>],
    /// The handlers that are made once, before the component, with their variables.
    pub handlers: &'a [(&'a str, Option<&'a Expression<'a>>)],
}

pub enum PropSource<'a> {
    Object(&'a [Property<'a>]),
    /// On a component, what one directive with a computed name stands for.
    Computed(&'a [Property<'a>]),
    /// `v-bind="object"`.
    Spread(&'a Expression<'a>),
    /// `v-on="object"`.
    Handlers(&'a Expression<'a>),
}

pub struct Property<'a> {
    pub key: Key<'a>,
    pub value: Value<'a>,
}

#[derive(Clone, Copy)]
pub enum Key<'a> {
    Static(Snippet<'a>),
    /// `:[name]`.
    Bound {
        name: &'a Expression<'a>,
        directive: &'a Directive<'a>,
    },
    /// `@[name]`.
    Event(&'a Expression<'a>, Modifiers<'a>),
    /// One of the props of `v-model:[name]`.
    Model {
        before: &'static str,
        name: &'a Expression<'a>,
        after: &'static str,
    },
}

pub enum Value<'a> {
    /// Only classes and styles have more than one value.
    Bound {
        values: ArenaVec<'a, Operand<'a>>,
        forced: Option<Forced>,
    },
    /// The value of `v-text`, which may still need converting.
    Displayed(&'a Expression<'a>),
    Handlers(ArenaVec<'a, Handler<'a>>),
    /// `{ trim: true }`.
    Modifiers(&'a [&'a str]),
}

/// `.prop` or `.attr`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Forced {
    Property,
    Attribute,
}

#[derive(Clone, Copy)]
pub enum Handler<'a> {
    Written(Option<&'a Expression<'a>>, Modifiers<'a>),
    /// One of [`Props::handlers`].
    Variable(&'a str, Modifiers<'a>),
    /// Assigns to the target of `v-model`.
    Setter(&'a Expression<'a>),
}

#[derive(Clone, Copy)]
pub struct Operation<'a> {
    pub node: NodeId,
    pub action: Action<'a>,
}

#[derive(Clone, Copy)]
pub enum Action<'a> {
    Insert {
        parent: NodeId,
        anchor: Option<NodeId>,
    },
    Key(Operand<'a>),
    Attribute {
        tag: &'a str,
        name: Snippet<'a>,
        values: &'a [Operand<'a>],
        forced: Option<Forced>,
    },
    Attributes {
        tag: &'a str,
        sources: &'a [PropSource<'a>],
    },
    /// Declares the element's only child, such as `x0` for `n0`.
    FindText,
    /// Sets the node itself, or the child that [`Self::FindText`] found.
    Text {
        values: &'a [Operand<'a>],
        of_child: bool,
    },
    Html(&'a Expression<'a>),
    Listen(&'a Listener<'a>),
    ListenAll(&'a Expression<'a>),
    Ref {
        value: Operand<'a>,
        in_loop: bool,
    },
    /// A computed ref that makes its own effect.
    BoundRef(Operand<'a>),
    Show {
        value: &'a Expression<'a>,
        once: bool,
    },
    Model {
        helper: Helper,
        target: &'a Expression<'a>,
        modifiers: &'a [&'a str],
        once: bool,
    },
    /// All custom directives of the element.
    Directives {
        element: &'a Element<'a>,
        once: bool,
    },
}

pub struct Listener<'a> {
    pub event: Operand<'a>,
    pub handler: Option<&'a Expression<'a>>,
    pub modifiers: Modifiers<'a>,
    pub delegation: Delegation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delegation {
    None,
    /// The element's only delegated handler of the event.
    Sole,
    Several,
}

/// One render effect.
pub struct Watch<'a> {
    pub operations: &'a [Operation<'a>],
    pub sharing: Sharing<'a>,
    /// At the end of a loop's row, the updates that need no effect of their own.
    pub by_key: Option<ByKey<'a>>,
}

#[derive(Clone, Copy)]
pub struct ByKey<'a> {
    pub key: Operand<'a>,
    pub selections: &'a [Selection<'a>],
    /// They depend on the key alone, which never changes for a row.
    pub constants: &'a [Operation<'a>],
}

/// The values that an effect computes once because it needs them several times.
#[derive(Clone, Copy, Default)]
pub struct Sharing<'a> {
    pub values: &'a [Shared<'a>],
    /// Sorted by the expression's address, then by span.
    pub substitutions: &'a [Substitution],
}

#[derive(Clone, Copy)]
pub struct Shared<'a> {
    /// Its variable is named after this.
    pub stem: &'a str,
    pub value: Part<'a>,
    /// Whether it stands in for the name `stem` everywhere, without substitutions.
    pub is_name: bool,
    /// The earlier values that it is computed from.
    pub substitutions: &'a [Substitution],
}

#[derive(Clone, Copy)]
pub struct Substitution {
    pub expression: usize,
    pub span: Span,
    /// An index into [`Sharing::values`].
    pub value: usize,
}

/// A node of an expression's tree.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub expression: &'a Expression<'a>,
    pub span: Span,
}

impl<'a> Part<'a> {
    pub fn whole(expression: &'a Expression<'a>) -> Self {
        Self { expression, span: Span::sized(0, expression.snippet.text.len() as u32) }
    }
}

impl Program<'_> {
    pub fn inlines(&self, lookup: &Lookup<'_>) -> bool {
        self.inlined_lookups.contains(lookup.variable)
    }
}

/// What identifies an expression in a [`Substitution`].
pub fn address(expression: &Expression<'_>) -> usize {
    std::ptr::from_ref(expression).addr()
}
