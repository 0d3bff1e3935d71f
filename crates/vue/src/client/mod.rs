//! Render functions that return virtual DOM.
//!
//! Each element is first [planned](plan): its props, its patch flags and how constant it is.
//! Writing then decides, from the root down, what starts a block and what is cached, hoisted or
//! turned into HTML.

mod children;
mod element;
mod outlet;
mod plan;
mod props;
mod static_html;
mod v_for;
mod v_if;
mod v_model;
mod v_once_memo;

use rustc_hash::FxHashMap;
use vivace_syntax::{Diagnostics, Helper};
use vivace_template::ir::{Element, Node, Tag, Template};

use self::{
    children::{Child, split},
    plan::Plan,
    static_html::StaticRun,
};
use crate::shared::{
    Context,
    props::{PatchFlags, Value},
    writer::Writer,
};

pub use outlet::write_slot_name;

pub fn render<'a>(
    context: Context<'a>,
    template: &Template<'a>,
    out: Writer<'a>,
    diagnostics: &mut Diagnostics,
) -> Writer<'a> {
    let mut client = Client::new(context, template, out, diagnostics);
    if context.annotations.has_memoized_loop {
        client.number_memoized_loops(template.children);
    }
    client.out.open_function(
        "_sfc_render",
        "_ctx, _cache",
        context.bindings.is_some(),
        template.lookups,
    );
    client.out.newline().push("return ");
    client.root(template.children);
    client.out.close("}");
    client.out
}

pub struct Client<'a, 'd> {
    pub context: Context<'a>,
    pub out: Writer<'a>,
    pub diagnostics: &'d mut Diagnostics,
    /// By node id.
    plans: Vec<Option<&'a Plan<'a>>>,
    /// The cache slot of each `v-for` with `v-memo`, by where it starts.
    memo_slots: FxHashMap<u32, u32>,
    reuse: Reuse,
    /// Slots are rendered by another component, which may not get HTML in place of nodes.
    in_component: bool,
}

/// Whether constant parts are made once and used again.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reuse {
    Off,
    On,
    /// Inside a node that is already cached.
    Cached,
}

/// Where a node stands, which decides whether it starts a block and has a key.
#[derive(Clone, Copy)]
enum NodePlacement<'a> {
    /// Among siblings.
    Child,
    /// Made once, among siblings.
    Cached,
    /// Beside comments at the root, or in a transition's branch. It is not a block, but cannot be
    /// cached either.
    Alone,
    Root,
    Branch(u32),
    Item {
        key: Option<Value<'a>>,
        is_stable: bool,
        is_memoized: bool,
    },
}

impl<'a> NodePlacement<'a> {
    fn key(self) -> Option<Value<'a>> {
        match self {
            Self::Branch(key) => Some(Value::BranchKey(key)),
            Self::Item { key, .. } => key,
            _ => None,
        }
    }
}

impl<'a> AsMut<Writer<'a>> for Client<'a, '_> {
    fn as_mut(&mut self) -> &mut Writer<'a> {
        &mut self.out
    }
}

impl<'a, 'd> Client<'a, 'd> {
    /// With a server target, this writes the virtual DOM that a slot returns when it is not
    /// rendered to a string.
    pub fn new(
        context: Context<'a>,
        template: &Template<'a>,
        out: Writer<'a>,
        diagnostics: &'d mut Diagnostics,
    ) -> Self {
        let reuse = if context.options.hoist_static && !context.target.ssr {
            Reuse::On
        } else {
            Reuse::Off
        };
        let plans = vec![None; template.node_count];
        Self {
            context,
            out,
            diagnostics,
            plans,
            memo_slots: FxHashMap::default(),
            reuse,
            in_component: false,
        }
    }

    fn root(&mut self, nodes: &'a [Node<'a>]) {
        let mut children = split(nodes);
        match (children.next(), children.next()) {
            (None, _) => _ = self.out.push("null"),
            (Some(Child::Text(parts)), None) => self.text(parts),
            (Some(only), None) => self.child(only, NodePlacement::Root),
            _ if let StaticRun { count, html: Some(html) } = self.static_run(split(nodes))
                && split(nodes).nth(count).is_none() =>
            {
                self.out.open_cache();
                self.static_vnode(&html, count);
                self.out.push(")");
            }
            _ => {
                // The runtime looks past the comments for the root that takes the component's
                // attributes.
                let mut content = split(nodes).filter(|child| !matches!(child, Child::Comment(_)));
                let only = content.next().filter(|_| content.next().is_none());
                let is_root_element = matches!(
                    only,
                    Some(Child::Element(Element { tag: Tag::Native(_) | Tag::Component(_), .. }))
                );
                let flags = self.fragment_flags(only.is_some());
                self.fragment(None, flags, |this| this.list(nodes, is_root_element));
            }
        }
    }

    fn fragment_flags(&self, has_one_real_child: bool) -> PatchFlags {
        let mut flags = PatchFlags::STABLE_FRAGMENT;
        flags.set(
            PatchFlags::DEV_ROOT_FRAGMENT,
            has_one_real_child && !self.context.target.production,
        );
        flags
    }

    fn fragment(
        &mut self,
        key: Option<Value<'a>>,
        flags: PatchFlags,
        children: impl FnOnce(&mut Self),
    ) {
        // The items of a changing list are blocks themselves, so there is nothing to track.
        let tracks = flags.contains(PatchFlags::STABLE_FRAGMENT);
        self.out.push("(");
        self.out.call(Helper::OpenBlock).push(if tracks { "), " } else { "true), " });
        let create = self.creator(true, false);
        self.out.call(create).push_helper(Helper::Fragment);
        match key {
            Some(key) => {
                self.out.push(", { key: ");
                self.out.prop_value(key).push(" }, ")
            }
            None => self.out.push(", null, "),
        };
        children(self);
        self.out.push(", ").push_number(flags.bits()).push("))");
    }

    /// The helpers for elements skip normalizing, which the server's props still need.
    fn creator(&self, is_block: bool, is_component: bool) -> Helper {
        match (is_block, is_component || self.context.target.ssr) {
            (true, true) => Helper::CreateBlock,
            (true, false) => Helper::CreateElementBlock,
            (false, true) => Helper::CreateVNode,
            (false, false) => Helper::CreateElementVNode,
        }
    }
}
