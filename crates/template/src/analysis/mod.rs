//! The one walk that turns the parsed tree into the [`ir`](crate::ir), and finds its faults.

mod assets;
mod built_in;
mod definition;
mod directives;
mod element;
mod nesting;
mod url;

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Diagnostic, Diagnostics, Severity,
    tree::{self, DirectiveKind, ElementKind, Snippet},
};

use self::{assets::Assets, definition::Lookups};
use crate::{
    Input,
    expression::{Expression, ExpressionParser, Role, Scope},
    ir::{Node, NodeId, Template},
    leniency::{Fault, Site, Verdict},
};

pub fn analyze<'a>(
    input: &'a Input<'a>,
    template: tree::Template<'a>,
    diagnostics: &mut Diagnostics,
) -> Template<'a> {
    let mut analyzer = Analyzer {
        input,
        diagnostics,
        parser: ExpressionParser::new(input),
        expressions: ArenaVec::with_capacity_in(64, &input.allocator),
        lookups: Lookups::new(input.allocator),
        assets: Assets::new(input.allocator),
        node_count: 0,
        loop_depth: 0,
        slot_props: Scope::default(),
        in_component: false,
    };
    let children = analyzer.children(template.children, None);
    Template {
        children,
        node_count: analyzer.node_count,
        expressions: analyzer.expressions.into_arena_slice(),
        lookups: analyzer.lookups.list.into_arena_slice(),
        assets: analyzer.assets.requests.into_arena_slice(),
        urls: analyzer.assets.urls.into_arena_slice(),
    }
}

struct Analyzer<'a, 'd> {
    input: &'a Input<'a>,
    diagnostics: &'d mut Diagnostics,
    parser: ExpressionParser<'a>,
    expressions: ArenaVec<'a, &'a Expression<'a>>,
    lookups: Lookups<'a>,
    assets: Assets<'a>,
    node_count: usize,
    loop_depth: u32,
    /// The variables in scope that come from `v-slot`.
    slot_props: Scope<'a>,
    /// See [`Site::in_component`].
    in_component: bool,
}

/// The directives that shape the tree. Of each kind the first counts.
#[derive(Clone, Copy, Default)]
struct Structure<'a> {
    condition: Option<&'a tree::Attribute<'a>>,
    repeat: Option<&'a tree::Attribute<'a>>,
    slot: Option<&'a tree::Attribute<'a>>,
    once: bool,
}

impl<'a> Structure<'a> {
    fn of(element: &tree::Element<'a>) -> Self {
        use DirectiveKind::{Else, ElseIf, For, If, Once, Slot};
        let mut structure = Self::default();
        for attribute in element.attributes {
            match attribute.kind() {
                Some(If | ElseIf | Else) => _ = structure.condition.get_or_insert(attribute),
                Some(For) => _ = structure.repeat.get_or_insert(attribute),
                Some(Slot) => _ = structure.slot.get_or_insert(attribute),
                Some(Once) => structure.once = true,
                _ => {}
            }
        }
        structure
    }

    /// On such an element, `v-if` and `v-for` apply to the slot.
    fn is_slot_template(self, element: &tree::Element<'_>) -> bool {
        element.kind == ElementKind::Template && self.slot.is_some()
    }
}

impl<'a> Analyzer<'a, '_> {
    /// `parent` is `None` at the root, and in a `<template>` that only carries `v-if` or `v-for`.
    fn children(
        &mut self,
        nodes: &'a [tree::Node<'a>],
        parent: Option<Site<'a>>,
    ) -> &'a [Node<'a>] {
        let mut children = ArenaVec::with_capacity_in(nodes.len(), &self.input.allocator);
        let mut rest = nodes;
        while let [node, later @ ..] = rest {
            rest = later;
            let child = match *node {
                tree::Node::Text(text) => Node::Text(text),
                tree::Node::Comment(comment) => Node::Comment(comment),
                tree::Node::Interpolation(expression) => {
                    Node::Interpolation(self.expression(expression, Role::Value))
                }
                tree::Node::Element(element) => match Structure::of(element) {
                    structure if structure.is_slot_template(element) => {
                        self.slot_template(element, structure, parent)
                    }
                    structure if structure.condition.is_some() => {
                        self.chain(element, structure, &mut rest)
                    }
                    structure => {
                        self.check_nesting(parent, element, structure);
                        let Some(child) = self.unconditional(element, structure) else { continue };
                        child
                    }
                },
            };
            children.push(child);
        }
        children.into_arena_slice()
    }

    /// The element with its loop, if it has one. `None` if it is left out of the template.
    fn unconditional(
        &mut self,
        element: &'a tree::Element<'a>,
        structure: Structure<'a>,
    ) -> Option<Node<'a>> {
        match structure.repeat {
            Some(directive) => self.repeat(element, directive, structure),
            None => self.element(element, structure).map(Node::Element),
        }
    }

    fn expression(&mut self, snippet: Snippet<'a>, role: Role) -> &'a Expression<'a> {
        let expression = self.parser.parse(snippet, role, self.diagnostics);
        self.expressions.push(expression);
        expression
    }

    fn site(&self, element: &'a tree::Element<'a>) -> Site<'a> {
        let is_component = element.kind == ElementKind::Component;
        let built_in = is_component.then(|| self.built_in(element)).flatten();
        Site { element, built_in, in_component: self.in_component }
    }

    fn allows(&self, fault: Fault, site: Site<'a>) -> bool {
        self.input.leniency.verdict(fault, site) == Verdict::Allow
    }

    /// Reports the fault as far as the target minds it. Returns whether that made an error.
    #[cold]
    fn report(&mut self, fault: Fault, site: Site<'a>, mut diagnostic: Diagnostic) -> bool {
        match self.input.leniency.verdict(fault, site) {
            Verdict::Allow => return false,
            Verdict::Warn => diagnostic.severity = Severity::Warning,
            Verdict::Report => {}
        }
        let is_error = diagnostic.is_error();
        self.diagnostics.push(diagnostic);
        is_error
    }

    fn next_id(&mut self) -> NodeId {
        self.node_count += 1;
        self.node_count - 1
    }

    fn alloc<T>(&self, value: T) -> &'a T {
        self.input.allocator.alloc(value)
    }

    fn one(&self, node: Option<Node<'a>>) -> &'a [Node<'a>] {
        node.map_or(&[], |node| std::slice::from_ref(self.alloc(node)))
    }
}
