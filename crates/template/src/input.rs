//! All that the meaning of a template depends on, beside its own text.

use std::borrow::Cow;

use oxc_allocator::Allocator;
use vivace_syntax::{BindingKind, Bindings, Change, VueVersion};

use crate::{ir::Node, leniency::Leniency};

pub struct Input<'a> {
    pub allocator: &'a Allocator,
    /// The text that the template's spans point into.
    pub source: &'a str,
    /// A component may use itself under the name of its file.
    pub filename: &'a str,
    /// `None` for a component without a script.
    pub bindings: Option<&'a Bindings<'a>>,
    /// Whether the component's scripts, and so its expressions, are TypeScript.
    pub typescript: bool,
    pub vue: VueVersion,
    pub dialect: Dialect,
    /// `None` leaves URLs as they are.
    pub asset_urls: Option<&'a AssetUrls>,
    /// Whether every expression that is more than one word gets a syntax tree. Otherwise the
    /// commonest kinds are read without one, which is faster.
    pub builds_trees: bool,
    pub leniency: &'a dyn Leniency,
}

/// Vapor reads a few things in its own way: `<VaporTransition>` is a built-in, `v-is` is a custom
/// directive, and `<KeepAlive>` takes slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Classic,
    Vapor,
}

/// Which URLs in attributes become imports.
#[derive(Clone, Debug, Default)]
pub struct AssetUrls {
    /// URLs that start with a dot are joined to this instead of being imported.
    pub base: Option<String>,
    pub include_absolute: bool,
    /// The attributes that hold a URL, by tag or `*`. `None` for Vue's own list.
    pub tags: Option<Vec<(String, Vec<String>)>>,
}

impl<'a> Input<'a> {
    /// Moves text into the arena if it is not borrowed.
    #[inline]
    pub fn keep(&self, text: Cow<'a, str>) -> &'a str {
        match text {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => self.allocator.alloc_str(&text),
        }
    }

    pub fn is_vapor(&self) -> bool {
        self.dialect == Dialect::Vapor
    }

    pub fn has(&self, change: Change) -> bool {
        self.vue.has(change)
    }

    pub fn binding(&self, name: &str) -> Option<BindingKind> {
        self.bindings?.get(name)
    }

    /// Whether the text only separates nodes. Older releases go by JavaScript's white space, which
    /// has `&nbsp;`.
    pub fn is_blank(&self, text: &str) -> bool {
        if self.has(Change::NonBreakingSpaceIsContent) {
            return vivace_syntax::is_blank(text);
        }
        text.chars().all(|char| char == '\u{feff}' || (char.is_whitespace() && char != '\u{85}'))
    }

    /// Whether the node is a comment, or a text that [is blank](Self::is_blank) in this release.
    /// Vue
    /// asks this between branches, slots and the children of a transition, and [`Node::is_filler`]
    /// elsewhere.
    pub fn is_separator(&self, node: &Node<'_>) -> bool {
        node.is_comment() || matches!(node, Node::Text(text) if self.is_blank(text.text))
    }
}
