//! `v-for` as a fragment around `renderList`.

use vivace_syntax::Helper;
use vivace_template::ir::{For, Node};

use super::{Client, NodePlacement, children::split};
use crate::shared::{
    Classify, Constancy,
    props::{PatchFlags, Value},
};

impl<'a> Client<'a, '_> {
    pub(super) fn repeat(&mut self, repeat: &'a For<'a>, key: Option<Value<'a>>) {
        let is_stable = repeat.head.source.simple_constancy() > Constancy::Dynamic;
        let has_bare_key =
            || repeat.syntax.attributes.iter().any(|attribute| attribute.name == "key");
        let flags = match is_stable {
            true => PatchFlags::STABLE_FRAGMENT,
            false if repeat.key.is_some() || has_bare_key() => PatchFlags::KEYED_FRAGMENT,
            false => PatchFlags::UNKEYED_FRAGMENT,
        };
        self.once_if(repeat.id, |this| {
            this.fragment(key, flags, |this| {
                this.out
                    .open_loop(Helper::RenderList, &repeat.head, repeat.memo.is_some())
                    .open("{")
                    .newline();
                match repeat.memo {
                    Some(memo) => {
                        this.memoized_item(repeat, memo, |this| this.item(repeat, is_stable))
                    }
                    None => {
                        this.out.push("return ");
                        this.item(repeat, is_stable);
                        this.out.close("})");
                    }
                }
            });
        });
    }

    fn item(&mut self, repeat: &'a For<'a>, is_stable: bool) {
        // An element that carries the loop has the key among its own props.
        let key = repeat.key.filter(|_| repeat.is_template()).map(Value::from);
        if let [Node::Element(only)] = repeat.children {
            let is_memoized = repeat.memo.is_some() && !repeat.is_template();
            return self.element(only, NodePlacement::Item { key, is_stable, is_memoized });
        }
        let is_alone = split(repeat.children).nth(1).is_none();
        self.fragment(key, PatchFlags::STABLE_FRAGMENT, |this| {
            this.list(repeat.children, is_alone)
        });
    }
}
