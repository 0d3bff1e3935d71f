//! What Vue's compiler notes about each node as it walks a template in the order of the text: the
//! numbers of branches, where `v-once` holds, and what depends on a variable of `v-for` or
//! `v-slot`.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use vivace_syntax::{
    Backend, Diagnostics,
    catalogue::template as problem,
    tree::{self, DirectiveKind},
};
use vivace_template::{
    expression::{Expression, Scope, ScopeLevel},
    ir::{Branch, Element, For, If, Node, NodeId, Operand, Prop, Tag, Template},
};

use super::{Classify, Context, branch_keys};

pub struct Annotations<'a> {
    /// By [`NodeId`].
    nodes: &'a [Annotation],
    /// Where the handlers and models start that mention a variable in scope, in ascending order.
    closures: &'a [u32],
    pub has_memoized_loop: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Annotation {
    /// Whether a `v-once` starts here. One inside another means nothing. That of a chain is noted
    /// on its first branch.
    pub starts_once: bool,
    pub in_once: bool,
    /// Whether a `v-slot` with parameters surrounds the element.
    pub in_scoped_slot: bool,
    /// Whether the element's content mentions a `v-for` or `v-slot` variable from outside it.
    pub closes_over_scope: bool,
    /// Whether the element's content holds a `<slot>`.
    pub forwards_slots: bool,
    /// Whether the comments before a branch become its first children.
    takes_comments: bool,
    /// A branch's key. Keys count on through all chains among the same siblings.
    pub key: u32,
    /// Tells apart the branches with a condition, throughout the template.
    pub number: u32,
}

impl<'a> Annotations<'a> {
    pub const NONE: &'static Annotations<'static> =
        &Annotations { nodes: &[], closures: &[], has_memoized_loop: false };

    pub fn new(
        context: Context<'a>,
        template: &Template<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let blank = std::iter::repeat_n(Annotation::default(), template.node_count);
        let mut annotator = Annotator {
            context,
            diagnostics,
            nodes: ArenaVec::from_iter_in(blank, &context.allocator),
            closures: ArenaVec::new_in(&context.allocator),
            has_memoized_loop: false,
            scope: Scope::default(),
            outermost_mention: ScopeLevel::NONE,
            outlet_count: 0,
            condition_count: 0,
            in_once: false,
            in_scoped_slot: false,
        };
        annotator.children(template.children, None);
        annotator.closures.sort_unstable();
        Self {
            nodes: annotator.nodes.into_arena_slice(),
            closures: annotator.closures.into_arena_slice(),
            has_memoized_loop: annotator.has_memoized_loop,
        }
    }

    #[inline]
    pub fn of(&self, node: NodeId) -> &'a Annotation {
        &self.nodes[node]
    }

    /// Whether a handler, or the target of a model, must be made anew in each render.
    pub fn mentions_scope(&self, expression: &Expression<'_>) -> bool {
        self.closures.binary_search(&expression.snippet.span.start).is_ok()
    }

    /// What the branch renders. In development, `<a v-if/> <!-- note --> <b v-else/>` renders the
    /// comment together with `<b>`.
    pub fn content(&self, allocator: &'a Allocator, branch: &Branch<'a>) -> &'a [Node<'a>] {
        let comments = branch.before.iter().filter_map(|node| match node {
            tree::Node::Comment(comment) => Some(Node::Comment(*comment)),
            _ => None,
        });
        if !self.of(branch.id).takes_comments || comments.clone().next().is_none() {
            return branch.children;
        }
        let all = comments.chain(branch.children.iter().copied());
        ArenaVec::from_iter_in(all, &allocator).into_arena_slice()
    }
}

struct Annotator<'a, 'd> {
    context: Context<'a>,
    diagnostics: &'d mut Diagnostics,
    nodes: ArenaVec<'a, Annotation>,
    closures: ArenaVec<'a, u32>,
    has_memoized_loop: bool,
    scope: Scope<'a>,
    /// The outermost scope that the content of the current element has mentioned so far.
    outermost_mention: ScopeLevel,
    outlet_count: u32,
    condition_count: u32,
    in_once: bool,
    in_scoped_slot: bool,
}

impl<'a> Annotator<'a, '_> {
    fn children(&mut self, nodes: &[Node<'a>], parent: Option<&Element<'a>>) {
        let mut next_key = 0;
        for node in nodes {
            match *node {
                Node::Text(_) | Node::Comment(_) => {}
                Node::Interpolation(expression) => _ = self.mention(expression),
                Node::Element(element) => {
                    self.once_if(element.once, element.id, |this| this.element(element));
                }
                Node::For(repeat) => self.once_if(repeat.once, repeat.id, |it| it.repeat(repeat)),
                Node::If(chain) => {
                    self.chain(chain, next_key, parent);
                    next_key += chain.branches.len() as u32;
                }
            }
        }
    }

    #[inline]
    fn once_if(&mut self, once: bool, node: NodeId, annotate: impl FnOnce(&mut Self)) {
        let starts = once && !self.in_once;
        self.nodes[node].starts_once = starts;
        self.in_once |= starts;
        annotate(self);
        self.in_once &= !starts;
    }

    fn chain(&mut self, chain: &If<'a>, first_key: u32, parent: Option<&Element<'a>>) {
        let target = self.context.target;
        // A transition takes exactly one child, so comments cannot join its branches.
        let takes_comments = !target.production
            && !parent.is_some_and(|it| matches!(it.syntax.tag, "Transition" | "transition"));
        for (key, branch) in (first_key..).zip(chain.branches) {
            (self.nodes[branch.id].key, self.nodes[branch.id].takes_comments) =
                (key, takes_comments);
            if key == first_key {
                // Vue numbers a `v-if` after the conditions inside it, and a `v-else-if` before.
                self.once_if(chain.once, branch.id, |this| this.branch(branch));
                self.number(branch);
            } else {
                self.enter_once_on_else(branch);
                self.number(branch);
                self.branch(branch);
            }
        }
        if chain.branches.len() > 1 && !self.context.is_vapor() {
            branch_keys::check(chain.branches, target.inline, self.diagnostics);
        }
    }

    fn number(&mut self, branch: &Branch<'a>) {
        self.nodes[branch.id].number = self.condition_count;
        self.condition_count += u32::from(branch.condition.is_some());
    }

    /// Vue's client compiler enters the `v-once` of `<b v-else v-once>` and never leaves it: no
    /// handler after it is cached, and no later `v-once` works.
    fn enter_once_on_else(&mut self, branch: &Branch<'a>) {
        if !self.in_once
            && self.context.target.backend() == Backend::Client
            && let Some(once) = branch.syntax.directive(DirectiveKind::Once)
        {
            self.in_once = true;
            self.diagnostics.push(problem::once_on_else(once.span));
        }
    }

    fn branch(&mut self, branch: &Branch<'a>) {
        branch.condition.into_iter().for_each(|condition| _ = self.mention(condition));
        self.children(branch.children, None);
    }

    fn repeat(&mut self, repeat: &For<'a>) {
        let outer = self.scope.level();
        self.has_memoized_loop |= repeat.memo.is_some();
        self.mention(repeat.head.source);
        self.scope.enter(repeat.head.declares());
        self.children(repeat.children, None);
        self.scope.leave_to(outer);
    }

    fn element(&mut self, element: &Element<'a>) {
        let outer = self.scope.level();
        if let Some(head) = element.slot.and_then(|slot| slot.repeat.as_ref()) {
            self.scope.enter(head.declares());
        }
        if self.can_mention() {
            element.props.iter().for_each(|prop| self.prop(prop));
        }

        let is_outlet = matches!(element.tag, Tag::Outlet);
        self.outlet_count += u32::from(is_outlet);
        let (level, outlets) = (self.scope.level(), self.outlet_count);
        let (was_in_once, in_scoped_slot) = (self.in_once, self.in_scoped_slot);
        let mentioned_before = std::mem::replace(&mut self.outermost_mention, ScopeLevel::NONE);
        if let Some(slot) = element.slot {
            let test = slot.condition.and_then(|condition| condition.test);
            let name = slot.name.and_then(|name| name.expression());
            [test, name, slot.params].into_iter().flatten().for_each(|it| _ = self.mention(it));
            self.scope.enter(slot.params.iter().flat_map(|params| params.declares));
            self.in_scoped_slot |= slot.params.is_some();
        }
        self.children(element.children, Some(element));
        self.scope.leave_to(outer);
        self.in_scoped_slot = in_scoped_slot;

        let annotation = &mut self.nodes[element.id];
        // Vue builds the props of a `<slot>` before its children, and any others after them.
        annotation.in_once = if is_outlet { was_in_once } else { self.in_once };
        // That of a `<template v-slot>` keeps its handlers out of the cache, but caches nothing.
        annotation.starts_once &= !matches!(element.tag, Tag::SlotTemplate);
        annotation.in_scoped_slot = in_scoped_slot;
        annotation.closes_over_scope = self.outermost_mention < level;
        annotation.forwards_slots = self.outlet_count > outlets;
        self.outermost_mention = self.outermost_mention.min(mentioned_before);
    }

    fn prop(&mut self, prop: &Prop<'a>) {
        // Vue overlooks the lone variable of `:[name]`, so
        // `<A v-for="name in names"><p :[name]="1">` gives `A` stable slots.
        if let Some(Operand::Dynamic(argument)) = prop.argument()
            && !(matches!(prop, Prop::Binding(_)) && argument.lone_name().is_some())
        {
            self.mention(argument);
        }
        if let Some(Operand::Dynamic(value)) = prop.value()
            && self.mention(value)
            && matches!(prop, Prop::Listener(_) | Prop::Model(_))
        {
            self.closures.push(value.snippet.span.start);
        }
    }

    /// Vapor has no use for what is mentioned.
    #[inline]
    fn can_mention(&self) -> bool {
        self.context.target.ssr || !(self.scope.is_empty() || self.context.is_vapor())
    }

    /// Notes the scopes that the expression mentions, and returns whether there are any. Vue goes
    /// by the spelling of every identifier: under `v-for="item in list"`, `cart.item` mentions
    /// `item`.
    #[inline]
    fn mention(&mut self, expression: &Expression<'a>) -> bool {
        if !self.can_mention() {
            return false;
        }
        let sees_prototype = self.context.target.ssr && expression.lone_name().is_none();
        let names = expression.references.iter().map(|reference| &reference.name);
        let levels = names.chain(expression.other_names).map(|name| match name {
            _ if sees_prototype && is_of_object_prototype(name) => ScopeLevel::OUTERMOST,
            _ => self.scope.find(name),
        });
        let level = levels.min().unwrap_or(ScopeLevel::NONE);
        self.outermost_mention = self.outermost_mention.min(level);
        level != ScopeLevel::NONE
    }
}

/// In the virtual DOM that a slot falls back on for the server, Vue takes these for variables in
/// scope. So `<A><B>{{ n.toString() }}</B></A>` gives `B` dynamic slots there.
fn is_of_object_prototype(name: &str) -> bool {
    matches!(
        name,
        "constructor"
            | "hasOwnProperty"
            | "isPrototypeOf"
            | "propertyIsEnumerable"
            | "toLocaleString"
            | "toString"
            | "valueOf"
            | "__proto__"
    )
}
