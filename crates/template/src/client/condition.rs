//! `v-if` as a chain of conditional expressions.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use vivace_syntax::Helper;

use super::{
    Client, Place,
    children::{Child, split},
};
use crate::{
    ir::{Branch, If},
    props::Value,
};

impl<'a> If<'a> {
    pub(super) fn without_leading_comments(&self, allocator: &'a Allocator) -> &'a Self {
        let branches = self.branches.iter().map(|branch| Branch {
            children: &branch.children[branch.leading_comments..],
            leading_comments: 0,
            ..*branch
        });
        allocator.alloc(If {
            branches: ArenaVec::from_iter_in(branches, &allocator).into_arena_slice(),
            ..*self
        })
    }
}

impl<'a> Client<'a, '_> {
    pub(super) fn condition(&mut self, chain: &'a If<'a>) {
        self.chain(chain, false);
    }

    /// Under a transition, a node with only comments beside it counts as alone.
    pub(super) fn transition_condition(&mut self, chain: &'a If<'a>) {
        self.chain(chain, true);
    }

    fn chain(&mut self, chain: &'a If<'a>, in_transition: bool) {
        self.once_if(chain.once, |this| {
            for (key, branch) in chain.live_branches() {
                if let Some(condition) = branch.condition {
                    this.out.parenthesized(condition).open("").newline().push("? ");
                }
                this.branch(branch, key, in_transition);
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

    fn branch(&mut self, branch: &Branch<'a>, key: u32, in_transition: bool) {
        let mut children = split(branch.children);
        let only = children.next().filter(|_| children.next().is_none());
        if let Some(only @ (Child::Element(_) | Child::For(_))) = only {
            return self.child(only, Place::Branch(key));
        }
        let has_one = |counts: fn(&Child<'a>) -> bool| {
            split(branch.children).filter(counts).take(2).count() == 1
        };
        let flags = self.fragment_flags(
            !branch.is_template() && has_one(|child| !matches!(child, Child::Comment(_))),
        );
        let is_alone = only.is_some() || (in_transition && has_one(|child| !child.is_filler()));
        self.fragment(Some(Value::BranchKey(key)), flags, |this| {
            this.list(branch.children, is_alone)
        });
    }
}
