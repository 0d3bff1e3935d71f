//! Walking a list of siblings, and noting how each comes to exist.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::tree::{self, DirectiveKind, ElementKind};
use vivace_template::ir::{Element, Node, Tag};

use super::{Planner, Progress, paths::Route};
use crate::vapor::program::{Fragment, NodeNumber};

/// What surrounds a node.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub parent: Parent<'a>,
    /// Whether only components follow it in its parent.
    pub is_last: bool,
    /// Whether that holds for all of its ancestors too.
    pub is_rightmost: bool,
    /// Whether no element or component is around it.
    pub is_top_level: bool,
    /// Whether it is the component's only root.
    pub is_single_root: bool,
    pub is_only_child: bool,
    pub once: bool,
    pub in_loop: bool,
    /// Where the ancestors in the same template start in `Markup::closed_tags`, and whether one of
    /// them is inline.
    pub first_closed_tag: usize,
    pub in_inline: bool,
}

#[derive(Clone, Copy)]
pub enum Parent<'a> {
    Root,
    /// A branch, a row, a `<template v-slot>` or the like.
    Block {
        is_template_loop: bool,
    },
    /// The component whose default slot the nodes fill.
    Component {
        tag: &'a str,
        keeps_comments: bool,
    },
    /// An element whose HTML the nodes join.
    Element(&'a str),
    /// An element that is made without HTML.
    Created(&'a str),
}

impl<'a> Surroundings<'a> {
    pub const ROOT: Self = Self {
        parent: Parent::Root,
        is_last: true,
        is_rightmost: true,
        is_top_level: true,
        is_single_root: true,
        is_only_child: false,
        once: false,
        in_loop: false,
        first_closed_tag: 0,
        in_inline: false,
    };

    pub fn in_block(self) -> Self {
        Self { parent: Parent::Block { is_template_loop: false }, ..self }
    }

    pub fn within(self, parent: Parent<'a>) -> Self {
        Self { parent, is_top_level: false, is_single_root: false, ..self }
    }

    pub fn followed_if(self, is_followed: bool) -> Self {
        Self {
            is_last: self.is_last && !is_followed,
            is_rightmost: self.is_rightmost && !is_followed,
            ..self
        }
    }

    pub fn under(self, element: &tree::Element<'_>) -> Self {
        Self { once: self.once || element.directive(DirectiveKind::Once).is_some(), ..self }
    }

    pub fn is_block_root(self) -> bool {
        !matches!(self.parent, Parent::Element(_) | Parent::Created(_))
    }

    pub fn drops_comments(self) -> bool {
        matches!(self.parent, Parent::Component { keeps_comments: false, .. })
    }
}

/// A node that the code must make or find, or one on the way to such a node.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub node: Option<NodeNumber>,
    pub source: PieceSource<'a>,
    pub children: &'a [Piece<'a>],
    /// Among its siblings in the DOM.
    pub index: u32,
    /// For a piece that is inserted, the comment that holds its place.
    pub anchor: Option<NodeNumber>,
    pub route: Route,
}

#[derive(Clone, Copy)]
pub enum PieceSource<'a> {
    /// It is part of its parent's HTML.
    Parent { is_text: bool },
    /// A template of its own. An operation may have the job of inserting it.
    Template { number: u32, is_content: bool, inserts_itself: bool },
    /// With the work that comes before it in the document, which is done first.
    Fragment(&'a Fragment<'a>, Progress),
}

impl<'a> Piece<'a> {
    pub fn new(node: Option<NodeNumber>, source: PieceSource<'a>) -> Self {
        Self { node, source, children: &[], index: 0, anchor: None, route: Route::default() }
    }
}

pub struct Siblings<'a> {
    pub pieces: ArenaVec<'a, Piece<'a>>,
    /// How many nodes there are so far, and how many of those stand in the parent's HTML.
    pub count: u32,
    pub in_markup: u32,
    pub has_inserted: bool,
    /// Whether the parent counts as dynamic although none of these may need code.
    pub has_merged_text: bool,
    pub ends_with_text: bool,
}

impl<'a> Siblings<'a> {
    /// Adds a piece that is not part of the parent's HTML.
    pub fn insert(&mut self, piece: Piece<'a>) {
        self.pieces.push(Piece { index: self.count, ..piece });
        self.count += 1;
        self.has_inserted = true;
        self.ends_with_text = false;
    }

    /// Notes the node that [`Planner::enter_markup`] made room for.
    pub fn keep(&mut self, piece: Piece<'a>) {
        self.pieces.push(Piece { index: self.count - 1, ..piece });
    }

    pub fn is_dynamic(&self) -> bool {
        self.has_merged_text || !self.pieces.is_empty()
    }
}

/// Whether Vue expects the node to add to its parent's HTML. It expects that even of a `v-if` or a
/// `<slot>`, so it closes the `<b>` in `<p><b/><slot/></p>`, and not that in `<p><b/><Child/></p>`.
fn may_be_markup(node: &Node<'_>) -> bool {
    match node {
        Node::Element(element) => !element.is_component(),
        Node::For(repeat) => repeat.syntax.kind != ElementKind::Component,
        Node::If(chain) => chain.branches.iter().any(super::v_if::may_be_markup),
        Node::Text(_) | Node::Comment(_) | Node::Interpolation(_) => true,
    }
}

/// The surroundings of each of `nodes`, by its index.
pub fn surroundings<'a>(
    nodes: &[Node<'_>],
    outer: Surroundings<'a>,
) -> impl Fn(usize) -> Surroundings<'a> + use<'a> {
    let continues_slot = |node: &Node<'_>| {
        node.slot_template().and_then(|(slot, _)| slot.condition).is_some_and(|it| !it.is_first)
    };
    let mut content = nodes.iter().filter(|node| !node.is_filler() && !continues_slot(node));
    let is_single_root = outer.is_single_root && !outer.in_loop && content.nth(1).is_none();
    let last = nodes.iter().rposition(may_be_markup).unwrap_or(0);
    let around =
        Surroundings { is_last: true, is_single_root, is_only_child: nodes.len() == 1, ..outer };
    move |index| around.followed_if(index < last)
}

impl<'a> Planner<'a, '_> {
    pub(super) fn siblings(&self) -> Siblings<'a> {
        let pieces = self.list();
        Siblings {
            pieces,
            count: 0,
            in_markup: 0,
            has_inserted: false,
            has_merged_text: false,
            ends_with_text: false,
        }
    }

    pub(super) fn children(
        &mut self,
        nodes: &'a [Node<'a>],
        outer: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        let surroundings_of = surroundings(nodes, outer);
        let mut index = 0;
        for run in nodes.chunk_by(|a, b| a.is_text() && b.is_text()) {
            let around = surroundings_of(index);
            index += run.len();
            match run[0] {
                Node::Text(_) | Node::Interpolation(_) => self.text(run, around, siblings),
                Node::Comment(_) if around.drops_comments() => {}
                Node::Comment(comment) => self.comment(comment.text, around, siblings),
                Node::Element(Element { tag: Tag::SlotTemplate, .. }) => {}
                Node::Element(element) => {
                    self.element(element, around.under(element.syntax), siblings)
                }
                Node::If(chain) => self.condition(chain, around, siblings),
                Node::For(repeat) => self
                    .fragment(siblings, |this, _| this.repeat(repeat, around.under(repeat.syntax))),
            }
        }
    }

    pub(super) fn fragment(
        &mut self,
        siblings: &mut Siblings<'a>,
        plan: impl FnOnce(&mut Self, &mut Option<NodeNumber>) -> Fragment<'a>,
    ) {
        let (mut node, before) = (Some(self.names.node()), self.work.progress());
        let fragment = plan(self, &mut node);
        siblings.insert(Piece::new(node, PieceSource::Fragment(self.alloc(fragment), before)));
    }

    /// Makes room for a node in the parent's HTML. What is inserted before it now needs comments to
    /// hold its place.
    pub(super) fn enter_markup(&mut self, siblings: &mut Siblings<'a>, is_text: bool) {
        let waiting = siblings.pieces.len() - (siblings.count - siblings.in_markup) as usize;
        for piece in &mut siblings.pieces[waiting..] {
            piece.anchor = Some(self.names.node());
            self.markup.raw("<!>");
        }
        // The parser makes one node of neighbouring texts.
        siblings.count += u32::from(!(is_text && siblings.ends_with_text));
        siblings.in_markup = siblings.count;
        siblings.ends_with_text = is_text;
    }
}
