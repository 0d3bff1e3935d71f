//! `v-for` as a fragment around `renderList`.

use vivace_syntax::{Helper, catalogue::template as problem};

use super::{Client, Place, children::split};
use crate::{
    expression::Constancy,
    ir::{For, Node},
    props::{PatchFlags, Value},
};

impl<'a> Client<'a, '_> {
    pub(super) fn repeat(&mut self, repeat: &'a For<'a>, key: Option<Value<'a>>) {
        self.check_key_placement(repeat);
        let is_stable = repeat.head.source.simple_constancy() > Constancy::Dynamic;
        let has_bare_key =
            || repeat.syntax.attributes.iter().any(|attribute| attribute.name == "key");
        let flags = match is_stable {
            true => PatchFlags::STABLE_FRAGMENT,
            false if repeat.key.is_some() || has_bare_key() => PatchFlags::KEYED_FRAGMENT,
            false => PatchFlags::UNKEYED_FRAGMENT,
        };
        self.once_if(repeat.once, |this| {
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
            return self.element(only, Place::Item { key, is_stable, is_memoized });
        }
        let is_alone = split(repeat.children).nth(1).is_none();
        self.fragment(key, PatchFlags::STABLE_FRAGMENT, |this| {
            this.list(repeat.children, is_alone)
        });
    }

    fn check_key_placement(&mut self, repeat: &For<'a>) {
        let key = |node: &Node<'a>| match node {
            Node::Element(child) if repeat.is_template() => {
                child.prop("key").filter(|key| key.value().is_some())
            }
            _ => None,
        };
        if let Some(key) = repeat.children.iter().find_map(key) {
            self.diagnostics.push(problem::key_inside_template_loop(key.span()));
        }
    }
}
