//! `v-if` as a statement.

use vivace_template::ir::{If, Node};

use super::{ParentRules, Server};

impl<'a> Server<'a, '_> {
    pub(super) fn condition(&mut self, chain: &'a If<'a>, rules: ParentRules<'a>) {
        self.statement();
        for (index, branch) in chain.live_branches().enumerate() {
            self.out().push(if index > 0 { " else " } else { "" });
            if let Some(condition) = branch.condition {
                self.out().push("if (");
                self.out().value(condition).push(") ");
            }
            let nodes = self.context.annotations.content(self.context.allocator, branch);
            // A loop brings its own fragment.
            let is_fragment =
                !rules.flattens && !matches!(nodes, [Node::Element(_) | Node::For(_)]);
            let is_transition = rules.is_transition && matches!(nodes, [Node::Element(_), ..]);
            let inside = ParentRules {
                is_transition,
                selection: rules.selection_in_block(),
                ..ParentRules::default()
            };
            self.block(|this| this.fragment_if(is_fragment, |this| this.nodes(nodes, inside)));
            if branch.condition.is_none() {
                return;
            }
        }
        if !rules.drops_comments {
            self.out().push(" else ");
            self.block(|this| this.raw("<!---->"));
        }
    }
}
