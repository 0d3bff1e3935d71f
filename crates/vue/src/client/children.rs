//! Lists of children, and the caching of those that never change.

use vivace_syntax::{Change, Helper, tree::Snippet};
use vivace_template::ir::{Element, For, If, Node};

use super::{Client, NodePlacement, Reuse, static_html::StaticRun};
use crate::shared::{Classify, Constancy};

/// What becomes one virtual node.
#[derive(Clone, Copy)]
pub enum Child<'a> {
    /// Texts and interpolations that follow each other.
    Text(&'a [Node<'a>]),
    Comment(Snippet<'a>),
    Element(&'a Element<'a>),
    If(&'a If<'a>),
    For(&'a For<'a>),
}

impl Child<'_> {
    /// Whether it is a comment or white space.
    pub fn is_filler(&self) -> bool {
        matches!(self, Self::Comment(_)) || matches!(self, Self::Text([only]) if only.is_filler())
    }
}

pub fn split<'a>(nodes: &'a [Node<'a>]) -> impl Iterator<Item = Child<'a>> + Clone {
    nodes.chunk_by(|a, b| a.is_text() && b.is_text()).map(|run| match run[0] {
        Node::Text(_) | Node::Interpolation(_) => Child::Text(run),
        Node::Comment(comment) => Child::Comment(comment),
        Node::Element(element) => Child::Element(element),
        Node::If(chain) => Child::If(chain),
        Node::For(repeat) => Child::For(repeat),
    })
}

pub fn text_constancy(parts: &[Node<'_>]) -> Constancy {
    let constancy = |part: &Node<'_>| match part {
        Node::Interpolation(expression) => expression.constancy(),
        _ => Constancy::Literal,
    };
    parts.iter().map(constancy).min().unwrap_or(Constancy::Literal)
}

impl<'a> Client<'a, '_> {
    pub(super) fn constancy(&mut self, child: Child<'a>) -> Constancy {
        match child {
            Child::Text(parts) => text_constancy(parts),
            Child::Comment(_) => Constancy::Literal,
            Child::Element(element) => self.plan(element).constancy,
            Child::If(_) | Child::For(_) => Constancy::Dynamic,
        }
    }

    pub(super) fn is_cacheable(&mut self, child: Child<'a>) -> bool {
        self.reuse == Reuse::On
            && !matches!(child, Child::Comment(_))
            && self.constancy(child) >= Constancy::Cacheable
    }

    pub(super) fn are_all_cacheable(&mut self, nodes: &'a [Node<'a>]) -> bool {
        self.reuse == Reuse::On && split(nodes).all(|child| self.is_cacheable(child))
    }

    /// Writes an array of nodes. If the only real one `is_alone`, the runtime may need to change
    /// it, so it is not cached.
    pub(super) fn list(&mut self, nodes: &'a [Node<'a>], is_alone: bool) {
        if is_alone {
            return self.array(split(nodes), |this, child| this.child(child, NodePlacement::Alone));
        }
        self.list_of(split(nodes), false);
    }

    /// Writes an array that is cached as a whole. It is copied, because the runtime writes into the
    /// arrays it gets.
    pub(super) fn cached_list(&mut self, nodes: &'a [Node<'a>]) {
        self.out.push("[...(");
        self.out.open_cache();
        self.list_of(split(nodes), true);
        self.out.push("))]");
    }

    fn array(
        &mut self,
        children: impl Iterator<Item = Child<'a>>,
        mut write: impl FnMut(&mut Self, Child<'a>),
    ) {
        self.out.open("[");
        for child in children {
            self.out.newline();
            write(self, child);
            self.out.push(",");
        }
        self.out.close("]");
    }

    pub(super) fn list_of(
        &mut self,
        mut children: impl Iterator<Item = Child<'a>> + Clone,
        is_cached: bool,
    ) {
        self.out.open("[");
        // How many of the next children are known not to become HTML.
        let mut declined = 0;
        while let Some(child) = children.clone().next() {
            self.out.newline();
            let mut taken = 1;
            if self.is_cacheable(child) {
                if !is_cached {
                    self.out.open_cache();
                }
                let run = (declined == 0 && !self.in_component)
                    .then(|| self.static_run(children.clone()));
                if let Some(StaticRun { count, html: Some(html) }) = &run {
                    self.static_vnode(html, *count);
                    taken = *count;
                } else {
                    declined = run.map_or(declined, |run| run.count);
                    self.reuse = Reuse::Cached;
                    self.child(child, NodePlacement::Cached);
                    self.reuse = Reuse::On;
                }
                self.out.push(if is_cached { "," } else { ")," });
            } else {
                self.child(child, NodePlacement::Child);
                self.out.push(",");
            }
            declined = declined.saturating_sub(1);
            children.nth(taken - 1);
        }
        self.out.close("]");
    }

    pub(super) fn child(&mut self, child: Child<'a>, placement: NodePlacement<'a>) {
        match child {
            Child::Element(element) => self.element(element, placement),
            Child::If(chain) => self.condition(chain),
            Child::For(repeat) => self.repeat(repeat, placement.key()),
            Child::Comment(comment) => {
                _ = self.out.call(Helper::CreateCommentVNode).string(comment).push(")")
            }
            // A space is the default text.
            Child::Text([Node::Text(Snippet { text: " ", .. })])
                if !(matches!(placement, NodePlacement::Cached)
                    && self.context.has(Change::CachedSpaceFlag)) =>
            {
                _ = self.out.call(Helper::CreateTextVNode).push(")")
            }
            Child::Text(parts) => {
                self.out.call(Helper::CreateTextVNode);
                self.text(parts);
                self.out.push(match placement {
                    NodePlacement::Cached => ", -1)",
                    _ if text_constancy(parts) == Constancy::Dynamic => ", 1)",
                    _ => ")",
                });
            }
        }
    }

    /// Writes the string that texts and interpolations add up to.
    pub(super) fn text(&mut self, parts: &'a [Node<'a>]) {
        for (index, part) in parts.iter().enumerate() {
            self.out.push(if index > 0 { " + " } else { "" });
            match *part {
                Node::Interpolation(expression) => match expression.fold() {
                    Some(text) => {
                        _ = self.out.string(Snippet { text: &text, span: expression.snippet.span })
                    }
                    None => {
                        _ = self.out.call(Helper::ToDisplayString).expression(expression).push(")")
                    }
                },
                Node::Text(text) => _ = self.out.string(text),
                _ => {}
            }
        }
    }
}
