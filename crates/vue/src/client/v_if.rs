//! `v-if` as a chain of conditional expressions.

use vivace_syntax::Helper;
use vivace_template::ir::{Branch, If};

use super::{
    Client, NodePlacement,
    children::{Child, split},
};
use crate::shared::props::Value;

impl<'a> Client<'a, '_> {
    pub(super) fn condition(&mut self, chain: &'a If<'a>) {
        self.chain(chain, false);
    }

    /// Under a transition, a node with only comments beside it counts as alone.
    pub(super) fn transition_condition(&mut self, chain: &'a If<'a>) {
        self.chain(chain, true);
    }

    fn chain(&mut self, chain: &'a If<'a>, in_transition: bool) {
        self.once_if(chain.branches[0].id, |this| {
            for branch in chain.live_branches() {
                if let Some(condition) = branch.condition {
                    this.out.parenthesized(condition).open("").newline().push("? ");
                }
                this.branch(branch, in_transition);
                if branch.condition.is_none() {
                    return;
                }
                this.out.close("  : ");
            }
            // `true` makes the comment a block, like the branches that it stands in for.
            let label =
                if this.context.target.production { "\"\", true)" } else { "\"v-if\", true)" };
            this.out.call(Helper::CreateCommentVNode).push(label);
        });
    }

    fn branch(&mut self, branch: &Branch<'a>, in_transition: bool) {
        let annotations = self.context.annotations;
        let (key, nodes) =
            (annotations.of(branch.id).key, annotations.content(self.context.allocator, branch));
        let mut children = split(nodes);
        let only = children.next().filter(|_| children.next().is_none());
        if let Some(only @ (Child::Element(_) | Child::For(_))) = only {
            return self.child(only, NodePlacement::Branch(key));
        }
        let has_one =
            |counts: fn(&Child<'a>) -> bool| split(nodes).filter(counts).take(2).count() == 1;
        let flags = self.fragment_flags(
            !branch.is_template() && has_one(|child| !matches!(child, Child::Comment(_))),
        );
        let is_alone = only.is_some() || (in_transition && has_one(|child| !child.is_filler()));
        self.fragment(Some(Value::BranchKey(key)), flags, |this| this.list(nodes, is_alone));
    }
}
