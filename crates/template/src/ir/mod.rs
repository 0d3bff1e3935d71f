//! A template as its author meant it: conditions and loops are nodes of their own, props are
//! checked, and every name is resolved.
//!
//! After an error the tree is still whole, but may say less than the source.

mod element;
mod modifiers;
mod prop;
mod slot;
mod url;

use vivace_syntax::{
    Span,
    tree::{self, Snippet},
};

pub use self::{element::*, modifiers::*, prop::*, slot::*, url::*};
use crate::expression::Expression;

pub struct Template<'a> {
    pub children: &'a [Node<'a>],
    /// One more than the highest [`NodeId`].
    pub node_count: usize,
    /// Every expression, in the order that the analysis met them.
    pub expressions: &'a [&'a Expression<'a>],
    /// The components and directives that are looked up by name at run time, by [`Lookup::id`].
    pub lookups: &'a [&'a Lookup<'a>],
    /// The modules that URLs name, such as `./logo.svg`, without repeats.
    pub assets: &'a [&'a str],
    /// The URLs that are made from those, by [`Url::id`].
    pub urls: &'a [&'a Url<'a>],
}

/// Lets a back end keep a table of what it knows about each element, branch and loop.
pub type NodeId = usize;

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Text(Snippet<'a>),
    Comment(Snippet<'a>),
    Interpolation(&'a Expression<'a>),
    Element(&'a Element<'a>),
    If(&'a If<'a>),
    For(&'a For<'a>),
}

/// `v-if`, with the `v-else-if` and `v-else` that follow it.
pub struct If<'a> {
    /// Never empty.
    pub branches: &'a [Branch<'a>],
    /// Whether the first branch has `v-once`, which covers the whole chain.
    pub once: bool,
}

#[derive(Clone, Copy)]
pub struct Branch<'a> {
    pub id: NodeId,
    /// `None` for `v-else`.
    pub condition: Option<&'a Expression<'a>>,
    /// The element that carries the directive, or the children of a `<template>` that does.
    pub children: &'a [Node<'a>],
    /// The comments and white space between the previous branch and this one.
    pub before: &'a [tree::Node<'a>],
    /// The element that carries the directive.
    pub syntax: &'a tree::Element<'a>,
}

/// `v-for`.
pub struct For<'a> {
    pub id: NodeId,
    pub head: LoopHead<'a>,
    /// The element that carries the directive, or the children of a `<template>` that does.
    pub children: &'a [Node<'a>],
    /// The key of each item. An element that carries the loop also has it among its props.
    pub key: Option<Operand<'a>>,
    /// `v-memo`, for each item.
    pub memo: Option<&'a Expression<'a>>,
    /// Whether it has `v-once`, and no `v-if` has taken that.
    pub once: bool,
    /// The element that carries the directive.
    pub syntax: &'a tree::Element<'a>,
}

/// `(value, key, index) in source`.
#[derive(Clone, Copy)]
pub struct LoopHead<'a> {
    pub source: &'a Expression<'a>,
    /// The patterns for the value, the key and the index.
    pub aliases: [Option<&'a Expression<'a>>; 3],
}

/// Something that is either written out or computed: `name="a"` or `:name="a"`, `:a` or `:[a]`.
#[derive(Clone, Copy)]
pub enum Operand<'a> {
    Static(Snippet<'a>),
    Dynamic(&'a Expression<'a>),
}

impl Node<'_> {
    pub fn is_text(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Interpolation(_))
    }

    pub fn is_comment(&self) -> bool {
        matches!(self, Self::Comment(_))
    }

    /// Whether it is a comment or white space.
    pub fn is_filler(&self) -> bool {
        self.is_comment() || matches!(self, Self::Text(text) if vivace_syntax::is_blank(text.text))
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Text(snippet) | Self::Comment(snippet) => snippet.span,
            Self::Interpolation(expression) => expression.snippet.span,
            Self::Element(element) => element.syntax.opening_tag,
            Self::If(chain) => chain.branches[0].syntax.opening_tag,
            Self::For(repeat) => repeat.syntax.opening_tag,
        }
    }
}

impl<'a> If<'a> {
    /// The branches that can be taken. Where a release accepts several `v-else`, the last one
    /// counts.
    pub fn live_branches(&self) -> impl Iterator<Item = &'a Branch<'a>> + use<'a> {
        let (last, earlier) = self.branches.split_last().unzip();
        earlier.into_iter().flatten().filter(|branch| branch.condition.is_some()).chain(last)
    }
}

impl Branch<'_> {
    pub fn is_template(&self) -> bool {
        self.syntax.kind == tree::ElementKind::Template
    }
}

impl For<'_> {
    pub fn is_template(&self) -> bool {
        self.syntax.kind == tree::ElementKind::Template
    }
}

impl<'a> LoopHead<'a> {
    /// The variables that the aliases bind.
    pub fn declares(&self) -> impl Iterator<Item = &'a &'a str> + use<'a> {
        self.aliases.into_iter().flatten().flat_map(|alias| alias.declares)
    }
}

impl<'a> Operand<'a> {
    pub fn text(&self) -> Option<&'a str> {
        match self {
            Self::Static(snippet) => Some(snippet.text),
            Self::Dynamic(_) => None,
        }
    }

    pub fn expression(&self) -> Option<&'a Expression<'a>> {
        match self {
            Self::Static(_) => None,
            Self::Dynamic(expression) => Some(expression),
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Static(snippet) => snippet.span,
            Self::Dynamic(expression) => expression.snippet.span,
        }
    }
}
