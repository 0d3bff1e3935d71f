//! A template as it was written. Only entities and white space have been processed.

use oxc_span::Span;

#[derive(Clone, Copy, Debug, Default)]
pub struct Template<'a> {
    pub children: &'a [Node<'a>],
}

#[derive(Clone, Copy, Debug)]
pub enum Node<'a> {
    Element(&'a Element<'a>),
    Text(Snippet<'a>),
    Comment(Snippet<'a>),
    /// The expression between the delimiters, trimmed.
    Interpolation(Snippet<'a>),
}

impl Node<'_> {
    pub fn span(&self) -> Span {
        match self {
            Self::Element(element) => element.span,
            Self::Text(snippet) | Self::Comment(snippet) | Self::Interpolation(snippet) => {
                snippet.span
            }
        }
    }
}

/// Text and the place it came from. It differs from the source where entities or white space were
/// processed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Snippet<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Debug)]
pub struct Element<'a> {
    pub tag: &'a str,
    pub kind: ElementKind,
    pub namespace: Namespace,
    /// Whether the `isCustomElement` option claims the tag.
    pub is_custom: bool,
    pub attributes: &'a [Attribute<'a>],
    pub children: &'a [Node<'a>],
    /// From `<` to the end of the closing tag.
    pub span: Span,
    /// From `<` to `>`.
    pub opening_tag: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ElementKind {
    /// An element of the platform, or a custom element.
    Native,
    Component,
    /// `<slot>`.
    Outlet,
    /// A `<template>` that only carries `v-if`, `v-for` or `v-slot`.
    Template,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Html,
    Svg,
    Math,
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a> {
    /// The whole name, such as `@click.stop`.
    pub name: &'a str,
    /// Without its quotes.
    pub value: Option<Snippet<'a>>,
    pub directive: Option<&'a Directive<'a>>,
    /// From the name to the closing quote.
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Directive<'a> {
    pub kind: DirectiveKind,
    /// Without `v-`, and spelled out for a shorthand.
    pub name: &'a str,
    pub argument: Option<Argument<'a>>,
    pub modifiers: &'a [&'a str],
}

#[derive(Clone, Copy, Debug)]
pub enum Argument<'a> {
    Static(Snippet<'a>),
    /// The expression between the brackets.
    Dynamic(Snippet<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DirectiveKind {
    Bind,
    On,
    If,
    ElseIf,
    Else,
    For,
    Slot,
    Model,
    Show,
    Html,
    Text,
    Once,
    Memo,
    Cloak,
    Pre,
    Custom,
}

impl DirectiveKind {
    pub fn from_name(name: &str) -> Self {
        match name {
            "bind" => Self::Bind,
            "on" => Self::On,
            "if" => Self::If,
            "else-if" => Self::ElseIf,
            "else" => Self::Else,
            "for" => Self::For,
            "slot" => Self::Slot,
            "model" => Self::Model,
            "show" => Self::Show,
            "html" => Self::Html,
            "text" => Self::Text,
            "once" => Self::Once,
            "memo" => Self::Memo,
            "cloak" => Self::Cloak,
            "pre" => Self::Pre,
            _ => Self::Custom,
        }
    }
}

impl<'a> Attribute<'a> {
    /// The name of `name`, `name="..."` or `:name="..."`.
    pub fn prop_name(&self) -> Option<&'a str> {
        match self.directive {
            None => Some(self.name),
            Some(Directive {
                kind: DirectiveKind::Bind,
                argument: Some(Argument::Static(name)),
                ..
            }) => Some(name.text),
            Some(_) => None,
        }
    }

    pub fn kind(&self) -> Option<DirectiveKind> {
        self.directive.map(|directive| directive.kind)
    }
}

impl<'a> Element<'a> {
    /// Whether it is `<component>`, which stands for what its `is` names.
    pub fn is_dynamic_component(&self) -> bool {
        matches!(self.tag, "component" | "Component")
    }

    /// The tag, or the name that `is="vue:name"` puts in its place.
    pub fn component_name(&self) -> &'a str {
        let is = self.attributes.iter().find(|attribute| attribute.prop_name() == Some("is"));
        is.filter(|is| is.directive.is_none() && !self.is_dynamic_component())
            .and_then(|is| is.value?.text.strip_prefix("vue:"))
            .unwrap_or(self.tag)
    }

    /// The first `name="..."` or `:name`.
    pub fn valued_prop(&self, name: &str) -> Option<&'a Attribute<'a>> {
        self.attributes.iter().find(|attribute| {
            attribute.prop_name() == Some(name)
                && (attribute.value.is_some() || attribute.directive.is_some())
        })
    }

    pub fn directive(&self, kind: DirectiveKind) -> Option<&'a Attribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.kind() == Some(kind))
    }
}

/// The components that Vue provides without an import.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltIn {
    Teleport,
    Suspense,
    KeepAlive,
    BaseTransition,
    Transition,
    TransitionGroup,
}

impl BuiltIn {
    pub fn from_tag(tag: &str) -> Option<Self> {
        Some(match tag {
            "Teleport" | "teleport" => Self::Teleport,
            "Suspense" | "suspense" => Self::Suspense,
            "KeepAlive" | "keep-alive" => Self::KeepAlive,
            "BaseTransition" | "base-transition" => Self::BaseTransition,
            "Transition" | "transition" => Self::Transition,
            "TransitionGroup" | "transition-group" => Self::TransitionGroup,
            _ => return None,
        })
    }

    /// Vapor has no `BaseTransition`, and also knows the others by its own names, such as
    /// `VaporTransition`.
    pub fn from_vapor_tag(tag: &str) -> Option<Self> {
        const NAMES: [(&str, BuiltIn); 6] = [
            ("teleport", BuiltIn::Teleport),
            ("keepalive", BuiltIn::KeepAlive),
            ("keep-alive", BuiltIn::KeepAlive),
            ("transition", BuiltIn::Transition),
            ("transitiongroup", BuiltIn::TransitionGroup),
            ("transition-group", BuiltIn::TransitionGroup),
        ];
        let name = tag.strip_prefix("Vapor").unwrap_or(tag);
        let known = NAMES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|(_, built_in)| *built_in);
        known.or_else(|| matches!(tag, "Suspense" | "suspense").then_some(Self::Suspense))
    }
}
