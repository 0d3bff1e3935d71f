//! `v-if`.

use vivace_syntax::tree::{self, ElementKind};

use super::{
    Planner,
    children::{Parent, Place, Siblings},
};
use crate::{
    ir::{self, If, Node, Prop, Tag},
    vapor::{
        literal,
        program::{BlockShape, Branch, Fragment, Step},
    },
};

pub fn may_be_markup(branch: &ir::Branch<'_>) -> bool {
    branch.syntax.kind != ElementKind::Component || !branch.before.is_empty()
}

fn is_plain_html(node: &Node<'_>) -> bool {
    match node {
        Node::Text(_) | Node::Comment(_) => true,
        Node::Element(element) => {
            matches!(element.tag, Tag::Native(_))
                && element.props.iter().all(|prop| matches!(prop, Prop::Attribute(_)))
                && element.children.iter().all(is_plain_html)
        }
        Node::Interpolation(_) | Node::If(_) | Node::For(_) => false,
    }
}

impl<'a> Planner<'a, '_> {
    pub(super) fn condition(
        &mut self,
        chain: &'a If<'a>,
        place: Place<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        let last = chain.branches.iter().rposition(may_be_markup).unwrap_or(0);
        self.fragment(siblings, |this, _| {
            let mut branches = this.list();
            for (index, branch) in chain.branches.iter().enumerate() {
                branches.push(
                    this.branch(branch, place.followed_if(index < last).under(branch.syntax)),
                );
            }
            Fragment::If(branches.into_arena_slice())
        });
        // Unlike the virtual DOM, Vapor renders the spaces between the branches.
        for node in chain.branches.iter().flat_map(|branch| branch.before) {
            if let tree::Node::Text(space) = node {
                self.text(&[Node::Text(*space)], place, siblings);
            }
        }
    }

    fn branch(&mut self, branch: &ir::Branch<'a>, place: Place<'a>) -> Branch<'a> {
        let children =
            &branch.children[if place.drops_comments() { branch.leading_comments } else { 0 }..];
        let block = self.block(children, place.in_block());
        let shape = match block.roots {
            _ if matches!(place.parent, Parent::Block { is_template_loop: true }) => {
                BlockShape::Row
            }
            [] => BlockShape::Empty,
            [_] if !children.iter().all(Node::is_text) => BlockShape::Single,
            _ => BlockShape::Several,
        };
        // In a nested block, the scope also ties the branch to the life of what surrounds it.
        let is_inert = self.depth == 1
            && !children.is_empty()
            && block.steps.iter().all(|step| matches!(step, Step::Clone { .. }))
            && children.iter().all(is_plain_html);
        let once = place.once || branch.condition.is_some_and(literal::is_fixed);
        Branch { condition: branch.condition, block, shape, is_inert, once, number: branch.number }
    }
}
