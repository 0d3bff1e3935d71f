//! Finding nodes inside a clone with few steps and few variables.

use super::{
    children::{Piece, PieceSource, Siblings},
    layout::BlockLayout,
};
use crate::vapor::program::{Cursor, NodePath, Relative, Statement};

/// How a piece is reached.
#[derive(Clone, Copy, Default)]
pub struct Route {
    start: Start,
    keep: Keep,
    /// How many routes to its children start from it.
    pub starts: u32,
    /// Vue does not see that the node after this one is its neighbour, because it is a text that
    /// was joined from several, as in `<p><b :id="a"/></p>text {{ b }}`. It keeps no cursor for it.
    pub precedes_merged_text: bool,
    pub order: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Start {
    /// It is not in its parent's HTML.
    #[default]
    Nowhere,
    Parent,
    /// From the parent too, but an earlier sibling has been kept.
    ParentAgain,
    PreviousSibling,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Keep {
    #[default]
    Variable,
    NewCursor,
    SameCursor,
    /// In the cursor of an earlier sibling, as part of the one path that leads through it.
    SameCursorInPassing,
    /// It is only part of that path.
    Not,
}

/// Returns how many of the routes start from the parent.
pub fn choose_routes(siblings: &mut Siblings<'_>) -> u32 {
    // The index of the last sibling that was kept, and whether a cursor holds it.
    let mut kept: Option<(u32, bool)> = None;
    let mut starts = 0;
    for piece in siblings.pieces.iter_mut().take_while(|piece| piece.index < siblings.in_markup) {
        let route = &mut piece.route;
        route.start = match kept {
            Some((index, _)) if index + 1 == piece.index => Start::PreviousSibling,
            Some(_) => Start::ParentAgain,
            None => Start::Parent,
        };
        starts += u32::from(route.start != Start::PreviousSibling);
        let is_followed = piece.index + 1 < siblings.in_markup && !route.precedes_merged_text;
        route.keep = match (piece.node, kept, route.starts) {
            (Some(_), ..) => Keep::Variable,
            (None, Some((_, true)), 1) => Keep::SameCursorInPassing,
            (None, Some((_, true)), _) => Keep::SameCursor,
            (None, _, 1) if !is_followed => Keep::Not,
            (None, ..) => Keep::NewCursor,
        };
        if route.keep != Keep::Not {
            kept = Some((piece.index, route.keep != Keep::Variable));
        }
    }
    starts
}

impl<'a> BlockLayout<'a, '_, '_> {
    /// Finds all that lies under `parent` before anything is inserted there, which would move it.
    pub fn find(&mut self, children: &[Piece<'a>], parent: NodePath<'a>) {
        let mut previous = parent;
        for piece in children.iter().take_while(|piece| piece.route.start != Start::Nowhere) {
            let is_text = matches!(piece.source, PieceSource::Parent { is_text: true });
            let step =
                |from, to, is_text| NodePath::Step { from: self.planner.alloc(from), to, is_text };
            let path = self.planner.alloc(match (piece.route.start, piece.index) {
                (Start::PreviousSibling, _) => step(previous, Relative::NextSibling, is_text),
                (Start::Parent, 0) => step(parent, Relative::FirstChild, is_text),
                (Start::Parent, 1) => {
                    step(step(parent, Relative::FirstChild, false), Relative::NextSibling, is_text)
                }
                (_, index) => step(parent, Relative::Child(index), is_text),
            });
            let here = match (piece.route.keep, previous, piece.anchor.or(piece.node)) {
                (Keep::Not, ..) => *path,
                (Keep::SameCursorInPassing, NodePath::Cursor(cursor), _) => {
                    NodePath::Move(cursor, path)
                }
                (Keep::SameCursor, NodePath::Cursor(cursor), _) => {
                    self.statements.push(Statement::Point { cursor, path, is_new: false });
                    previous
                }
                (.., Some(node)) => {
                    self.statements.push(Statement::Find { node, path });
                    previous = NodePath::Node(node);
                    previous
                }
                (.., None) => {
                    let cursor = self.new_cursor(piece.route.order);
                    self.statements.push(Statement::Point { cursor, path, is_new: true });
                    previous = NodePath::Cursor(cursor);
                    previous
                }
            };
            if let PieceSource::Parent { .. } = piece.source {
                self.find(piece.children, here);
            }
        }
    }

    fn new_cursor(&mut self, order: u32) -> Cursor {
        if std::mem::replace(&mut self.has_cursor, true) {
            self.planner.first_extra_cursor = self.planner.first_extra_cursor.min(order);
        }
        Cursor { number: self.planner.names.cursor(), order }
    }
}
