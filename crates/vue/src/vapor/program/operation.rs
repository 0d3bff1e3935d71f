//! What is done to nodes, once or in effects.

use vivace_syntax::{Helper, Span, tree::Snippet};
use vivace_template::{
    expression::Expression,
    ir::{Element, EventModifiers, Model, Operand},
};

use super::{Forced, NodeNumber, PropSource, Selection};

#[derive(Clone, Copy)]
pub struct Operation<'a> {
    pub node: NodeNumber,
    pub action: Action<'a>,
}

#[derive(Clone, Copy)]
pub enum Action<'a> {
    Insert {
        parent: NodeNumber,
        anchor: Option<NodeNumber>,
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
    Listen(&'a DomListener<'a>),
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
        model: &'a Model<'a>,
        once: bool,
    },
    /// All custom directives of the element.
    Directives {
        element: &'a Element<'a>,
        once: bool,
    },
}

pub struct DomListener<'a> {
    pub event: Operand<'a>,
    pub handler: Option<&'a Expression<'a>>,
    pub modifiers: &'a EventModifiers<'a>,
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
    pub value: Subexpression<'a>,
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
pub struct Subexpression<'a> {
    pub expression: &'a Expression<'a>,
    pub span: Span,
}

impl<'a> Subexpression<'a> {
    pub fn whole(expression: &'a Expression<'a>) -> Self {
        Self { expression, span: Span::sized(0, expression.snippet.text.len() as u32) }
    }
}

/// What identifies an expression in a [`Substitution`].
pub fn address(expression: &Expression<'_>) -> usize {
    std::ptr::from_ref(expression).addr()
}
