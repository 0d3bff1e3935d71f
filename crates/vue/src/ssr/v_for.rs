//! `v-for` as a statement.

use vivace_syntax::Helper;
use vivace_template::ir::{For, Node};

use super::{ParentRules, Server};

impl<'a> Server<'a, '_> {
    pub(super) fn repeat(&mut self, repeat: &'a For<'a>, rules: ParentRules<'a>) {
        let is_item_fragment = !rules.flattens && !matches!(repeat.children, [Node::Element(_)]);
        let inside =
            ParentRules { selection: rules.selection_in_block(), ..ParentRules::default() };
        self.fragment_if(!rules.flattens, |this| {
            this.statement().open_loop(Helper::SsrRenderList, &repeat.head, false);
            this.block(|this| {
                this.fragment_if(is_item_fragment, |this| this.nodes(repeat.children, inside))
            });
            this.out().push(")");
        });
    }
}
