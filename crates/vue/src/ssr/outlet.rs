//! `<slot>`.

use vivace_syntax::Helper;
use vivace_template::ir::{Element, Node, Tag};

use super::{ParentRules, Server};
use crate::{client::write_slot_name, shared::props::PropsFormat};

/// Where among a transition's children a `<slot>` counts as the only element. Vue has already set
/// earlier conditions and loops aside when it counts, but not later ones: the slot is alone in
/// `<p v-if="a"/><slot/>`, and not in `<slot/><p v-if="a"/>`.
pub fn alone_in(nodes: &[Node<'_>]) -> Option<usize> {
    let index = nodes.iter().position(|node| matches!(node, Node::Element(_)))?;
    let is_last = nodes[index + 1..].iter().all(|node| node.is_text() || node.is_comment());
    (is_last && matches!(nodes[index], Node::Element(Element { tag: Tag::Outlet, .. })))
        .then_some(index)
}

impl<'a> Server<'a, '_> {
    /// A transition unwraps the fragment of a slot that is all of its content.
    pub(super) fn outlet(&mut self, outlet: &'a Element<'a>, is_unwrapped: bool) {
        let props = self.props(outlet, None);
        let helper = if is_unwrapped { Helper::SsrRenderSlotInner } else { Helper::SsrRenderSlot };
        write_slot_name(self.statement().call(helper), outlet);
        self.out().push(", ");
        if props.parts.is_empty() {
            self.out().push("{}");
        } else {
            props.write(self.out(), PropsFormat { key: None, normalizes: false });
        }
        if outlet.children.is_empty() {
            self.out().push(", null");
        } else {
            self.out().push(", () => ");
            self.block(|this| this.nodes(outlet.children, ParentRules::default()));
        }

        let (id, in_slot) = (self.context.target.id, self.in_slot);
        let has_own_id = self.context.options.scoped && self.context.options.slotted;
        let out = self.out().push(", _push, _parent");
        if has_own_id {
            out.push(", \"data-v-").push_string_content(id).push("-s\"");
        } else if is_unwrapped {
            out.push(", null");
        }
        if in_slot {
            out.push(if has_own_id || is_unwrapped { " + _scopeId" } else { ", _scopeId" });
        }
        out.push(if is_unwrapped { ", true)" } else { ")" });
    }
}
