//! `v-if` and `v-for` as statements.

use vivace_syntax::Helper;

use super::{Around, Server};
use crate::ir::{For, If, Node};

impl<'a> Server<'a, '_> {
    pub(super) fn condition(&mut self, chain: &'a If<'a>, around: Around<'a>) {
        self.statement();
        for (index, branch) in chain.live_branches().map(|(_, branch)| branch).enumerate() {
            self.out().push(if index > 0 { " else " } else { "" });
            if let Some(condition) = branch.condition {
                self.out().push("if (");
                self.out().value(condition).push(") ");
            }
            // A loop brings its own fragment.
            let is_fragment =
                !around.flattens && !matches!(branch.children, [Node::Element(_) | Node::For(_)]);
            let is_transition =
                around.is_transition && matches!(branch.children, [Node::Element(_), ..]);
            let inside = Around {
                is_transition,
                selection: around.selection_in_block(),
                ..Around::default()
            };
            self.block(|this| {
                this.fragment_if(is_fragment, |this| this.nodes(branch.children, inside))
            });
            if branch.condition.is_none() {
                return;
            }
        }
        if !around.drops_comments {
            self.out().push(" else ");
            self.block(|this| this.raw("<!---->"));
        }
    }

    pub(super) fn repeat(&mut self, repeat: &'a For<'a>, around: Around<'a>) {
        let is_item_fragment = !around.flattens && !matches!(repeat.children, [Node::Element(_)]);
        let inside = Around { selection: around.selection_in_block(), ..Around::default() };
        self.fragment_if(!around.flattens, |this| {
            this.statement().open_loop(Helper::SsrRenderList, &repeat.head, false);
            this.block(|this| {
                this.fragment_if(is_item_fragment, |this| this.nodes(repeat.children, inside))
            });
            this.out().push(")");
        });
    }
}
