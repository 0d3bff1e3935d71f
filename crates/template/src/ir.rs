//! A template after analysis: conditions and loops are nodes of their own, and every name is
//! resolved.

use vivace_syntax::{
    BindingKind, Span,
    tree::{self, BuiltIn, DirectiveKind, Snippet},
};

use crate::expression::Expression;

pub struct Template<'a> {
    pub children: &'a [Node<'a>],
    /// One more than the highest [`Element::id`].
    pub element_count: usize,
    /// Components and directives that are looked up by name at run time.
    pub lookups: Vec<&'a Lookup<'a>>,
    /// The modules that `_imports_0`, `_imports_1`... stand for.
    pub imports: Vec<&'a str>,
    /// The code of the first hoisted values: URLs put together from imports.
    pub hoisted_urls: Vec<&'a str>,
    pub has_memoized_loop: bool,
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Text(Snippet<'a>),
    Comment(Snippet<'a>),
    Interpolation(&'a Expression<'a>),
    Element(&'a Element<'a>),
    If(&'a If<'a>),
    For(&'a For<'a>),
}

pub struct If<'a> {
    pub branches: &'a [Branch<'a>],
    /// The key of the first branch. Keys count on through all conditions among the same siblings.
    pub first_key: u32,
    pub once: bool,
}

impl<'a> If<'a> {
    /// The branches that can be taken, with their keys. Where a release accepts several `v-else`,
    /// the last one counts.
    pub fn live_branches(&self) -> impl Iterator<Item = (u32, &'a Branch<'a>)> {
        let last = self.first_key + self.branches.len() as u32 - 1;
        (self.first_key..)
            .zip(self.branches)
            .filter(move |(key, branch)| branch.condition.is_some() || *key == last)
    }
}

#[derive(Clone, Copy)]
pub struct Branch<'a> {
    /// `None` for `v-else`.
    pub condition: Option<&'a Expression<'a>>,
    pub children: &'a [Node<'a>],
    /// How many of `children` are comments that stood before the `v-else`.
    pub leading_comments: usize,
    /// The comments and white space between the previous branch and this one.
    pub before: &'a [tree::Node<'a>],
    /// Tells apart the branches with a condition, throughout the template.
    pub number: u32,
    /// The element that carries the directive.
    pub syntax: &'a tree::Element<'a>,
}

pub struct For<'a> {
    pub head: LoopHead<'a>,
    pub children: &'a [Node<'a>],
    pub key: Option<Operand<'a>>,
    pub memo: Option<&'a Expression<'a>>,
    pub once: bool,
    /// The element that carries the directive.
    pub syntax: &'a tree::Element<'a>,
}

#[derive(Clone, Copy)]
pub struct LoopHead<'a> {
    pub source: &'a Expression<'a>,
    /// The patterns for the value, the key and the index.
    pub aliases: [Option<&'a Expression<'a>>; 3],
}

pub struct Element<'a> {
    /// Lets a back end keep a table of what it knows about each element.
    pub id: usize,
    pub syntax: &'a tree::Element<'a>,
    pub tag: Tag<'a>,
    /// Without `v-if`, `v-for`, `v-slot` and `v-pre`.
    pub props: &'a [Prop<'a>],
    pub children: &'a [Node<'a>],
    pub slot: Option<&'a Slot<'a>>,
    /// `None` if a `v-for` on the same element has taken it.
    pub memo: Option<&'a Expression<'a>>,
    /// Whether a `v-once` starts here, rather than at a condition or loop around the element.
    pub once: bool,
    pub in_once: bool,
    pub in_loop: bool,
    /// Whether a `v-slot` with parameters surrounds the element.
    pub in_scoped_slot: bool,
    /// Whether its content mentions a `v-for` or `v-slot` variable from outside the element.
    pub closes_over_scope: bool,
    /// Whether its content holds a `<slot>`.
    pub forwards_slots: bool,
}

#[derive(Clone, Copy)]
pub enum Tag<'a> {
    Native(&'a str),
    Component(Component<'a>),
    Outlet,
    /// `<template v-slot>`.
    SlotTemplate,
}

#[derive(Clone, Copy)]
pub enum Component<'a> {
    BuiltIn(BuiltIn),
    /// `<component :is>`.
    Dynamic(Operand<'a>),
    Named(Definition<'a>),
}

/// Where a component or a custom directive comes from.
#[derive(Clone, Copy)]
pub enum Definition<'a> {
    /// A variable of `<script setup>`. For `<Form.Field>`, `members` is `.Field`.
    Setup {
        name: &'a str,
        kind: BindingKind,
        members: &'a str,
    },
    /// From Vue 3.6 on, a variable of `v-slot`.
    SlotProp {
        name: &'a str,
        members: &'a str,
    },
    Lookup(&'a Lookup<'a>),
}

pub struct Lookup<'a> {
    pub name: &'a str,
    pub kind: LookupKind,
    /// `_component_name` or `_directive_name`.
    pub variable: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum LookupKind {
    Component,
    /// A component named like the file, which may be the component itself.
    OwnComponent,
    Directive,
}

/// `v-slot`, with the `v-if` or `v-for` that a `<template>` may carry beside it.
pub struct Slot<'a> {
    pub name: Option<Operand<'a>>,
    pub params: Option<&'a Expression<'a>>,
    pub condition: Option<Condition<'a>>,
    pub repeat: Option<LoopHead<'a>>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Condition<'a> {
    /// `None` for `v-else`.
    pub test: Option<&'a Expression<'a>>,
    pub is_first: bool,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Prop<'a> {
    Attribute(Attribute<'a>),
    Directive(&'a Directive<'a>),
}

#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    pub name: &'a str,
    pub value: Option<Snippet<'a>>,
    pub span: Span,
}

pub struct Directive<'a> {
    pub kind: DirectiveKind,
    pub name: &'a str,
    pub argument: Option<Operand<'a>>,
    pub modifiers: &'a [&'a str],
    /// A same-name shorthand is already spelled out.
    pub value: Option<&'a Expression<'a>>,
    /// Set for a custom directive.
    pub definition: Option<Definition<'a>>,
    pub span: Span,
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

impl<'a> Element<'a> {
    pub fn built_in(&self) -> Option<BuiltIn> {
        match self.tag {
            Tag::Component(Component::BuiltIn(built_in)) => Some(built_in),
            _ => None,
        }
    }

    pub fn is_component(&self) -> bool {
        matches!(self.tag, Tag::Component(_))
    }

    pub fn directives(&self) -> impl Iterator<Item = &'a Directive<'a>> + use<'a> {
        self.props.iter().filter_map(|prop| match prop {
            Prop::Directive(directive) => Some(*directive),
            Prop::Attribute(_) => None,
        })
    }

    pub fn directive(&self, kind: DirectiveKind) -> Option<&'a Directive<'a>> {
        self.directives().find(|directive| directive.kind == kind)
    }

    /// The first `name`, `name="..."` or `:name="..."`.
    pub fn prop(&self, name: &str) -> Option<&'a Prop<'a>> {
        self.props.iter().find(|prop| prop.sets(name))
    }

    /// The value of the first `name="..."` or `:name="..."`.
    pub fn value_of(&self, name: &str) -> Option<Operand<'a>> {
        self.props.iter().filter(|prop| prop.sets(name)).find_map(Prop::value)
    }

    /// The name of a `<slot>`. The last one counts.
    pub fn slot_name(&self) -> Option<Operand<'a>> {
        self.props.iter().rev().filter(|prop| prop.sets("name")).find_map(Prop::value)
    }

    /// Whether `v-bind="object"` or `:[name]` could set any attribute at all.
    pub fn binds_unknown_names(&self) -> bool {
        self.directives().any(|directive| {
            directive.kind == DirectiveKind::Bind && directive.static_argument().is_none()
        })
    }
}

impl<'a> Prop<'a> {
    pub fn sets(&self, name: &str) -> bool {
        match self {
            Self::Attribute(attribute) => attribute.name == name,
            Self::Directive(directive) => directive.binds(name),
        }
    }

    pub fn value(&self) -> Option<Operand<'a>> {
        match self {
            Self::Attribute(attribute) => attribute.value.map(Operand::Static),
            Self::Directive(directive) => directive.value.map(Operand::Dynamic),
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Attribute(attribute) => attribute.span,
            Self::Directive(directive) => directive.span,
        }
    }
}

impl<'a> Directive<'a> {
    pub fn static_argument(&self) -> Option<&'a str> {
        match self.argument? {
            Operand::Static(argument) => Some(argument.text),
            Operand::Dynamic(_) => None,
        }
    }

    /// Whether this is `:name`.
    pub fn binds(&self, name: &str) -> bool {
        self.kind == DirectiveKind::Bind && self.static_argument() == Some(name)
    }

    pub fn has_modifier(&self, modifier: &str) -> bool {
        self.modifiers.contains(&modifier)
    }
}

impl<'a> Operand<'a> {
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
