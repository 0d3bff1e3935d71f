//! Lists of nodes: as the children of a tag, and as one value among JavaScript.

use vivace_syntax::Span;
use vivace_syntax::tree::Snippet;
use vivace_template::expression::Expression;
use vivace_template::ir::{Element, Node, Tag};

use super::control::Key;
use super::helpers::Helper;
use super::{Writer, string};

/// Where nodes stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JsxPosition {
    /// All that the component returns. Attributes fall through to a lone element, so anything else
    /// becomes a fragment.
    Root,
    /// Among the children of an element.
    Content,
    /// In a slot, where `null` and not `false` must stand for nothing, or no fallback would show.
    Slot,
    /// Directly in a built-in that tells its children apart by their keys, as `<Transition>` does.
    Keyed,
}

/// The element, if the nodes are just one that becomes a tag.
pub fn lone_element<'a>(nodes: &[Node<'a>]) -> Option<&'a Element<'a>> {
    match *nodes {
        [Node::Element(element)] if !matches!(element.tag, Tag::Outlet) => Some(element),
        _ => None,
    }
}

pub fn whole_span(node: &Node<'_>) -> Span {
    match *node {
        Node::Element(element) => element.syntax.span,
        Node::For(repeat) => repeat.syntax.span,
        Node::If(chain) => {
            chain.branches.iter().fold(node.span(), |all, it| all.merge(it.syntax.span))
        }
        _ => node.span(),
    }
}

impl<'a> Writer<'a, '_> {
    /// Writes `nodes`, and the comments in `range`, as one expression.
    pub(super) fn value(
        &mut self,
        nodes: &[Node<'a>],
        range: Span,
        key: Option<Key<'a>>,
        place: JsxPosition,
    ) {
        if let Some(element) = lone_element(nodes) {
            return self.element_value(element, range, key, place);
        }
        let is_bare = key.is_none() && place != JsxPosition::Root;
        match *nodes {
            [Node::If(chain)] if key.is_none() => self.condition(chain, range, place),
            [Node::For(repeat)] if is_bare => self.list(repeat, range),
            _ if self.comments.any_in(range) => self.fragment(nodes, range, key, place),
            [] if key.is_none() => _ = self.push("null"),
            [Node::Element(outlet)] if is_bare => self.outlet(outlet),
            [Node::Text(text)] if is_bare && place == JsxPosition::Content => {
                _ = self.string(text.text)
            }
            [Node::Interpolation(value)] if is_bare && place == JsxPosition::Content => {
                self.display(value)
            }
            _ => self.fragment(nodes, range, key, place),
        }
    }

    fn element_value(
        &mut self,
        element: &'a Element<'a>,
        range: Span,
        key: Option<Key<'a>>,
        place: JsxPosition,
    ) {
        let span = element.syntax.span;
        self.cached(element.once, element.memo, span, |writer| {
            writer.push("(");
            writer.line_comments(range.start, span.start);
            writer.line_comments(span.end, range.end);
            writer.element(element, key, place == JsxPosition::Root);
            writer.push(")");
        });
    }

    pub(super) fn fragment(
        &mut self,
        nodes: &[Node<'a>],
        range: Span,
        key: Option<Key<'a>>,
        place: JsxPosition,
    ) {
        let name = if key.is_some() { self.module.react("Fragment") } else { "" };
        self.push("<").push(name);
        if let Some(key) = key {
            self.key_attribute(key);
        }
        self.push(">");
        self.children(
            nodes,
            range,
            if place == JsxPosition::Root { JsxPosition::Content } else { place },
        );
        self.push("</").push(name).push(">");
    }

    /// Writes `nodes`, and the comments in `range`, between two tags.
    pub(super) fn children(&mut self, nodes: &[Node<'a>], range: Span, place: JsxPosition) {
        for node in nodes {
            let span = whole_span(node);
            self.child_comments(range.start, span.start);
            match *node {
                Node::Text(text) => self.text(text),
                Node::Comment(_) => {}
                Node::Interpolation(value) if value.is_empty() => {}
                Node::Element(element)
                    if !element.once
                        && element.memo.is_none()
                        && !matches!(element.tag, Tag::Outlet) =>
                {
                    self.element(element, None, false);
                }
                _ => {
                    self.push("{");
                    match *node {
                        Node::Interpolation(value) => self.display(value),
                        Node::Element(outlet) if matches!(outlet.tag, Tag::Outlet) => {
                            self.outlet(outlet)
                        }
                        _ => self.value(std::slice::from_ref(node), span, None, place),
                    }
                    self.push("}");
                }
            }
        }
        self.child_comments(range.start, range.end);
    }

    fn text(&mut self, text: Snippet<'a>) {
        // Text on both sides of a slot's template meets here, each with its space.
        let doubles_space = text.text.starts_with(' ') && self.out.as_str().ends_with(' ');
        if string::has_regular_space(text.text) && !doubles_space {
            self.push_at(&string::jsx_text(text.text), text.span);
        } else {
            self.push("{").string(text.text).push("}");
        }
    }

    /// React shows nothing for `true`, and throws for an object.
    pub(super) fn display(&mut self, value: &Expression<'a>) {
        if self.type_of(value).is_text() {
            self.expression(value);
        } else {
            self.call_helper(Helper::Display, value.snippet.span).expression(value).push(")");
        }
    }
}
