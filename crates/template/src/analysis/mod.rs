//! The one walk that turns the parsed tree into the [`ir`](crate::ir).

mod assets;
mod condition;
mod definition;
mod element;
mod nesting;
mod repeat;
mod url;

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Diagnostics,
    tree::{self, DirectiveKind, ElementKind, Snippet},
};

use self::{assets::Assets, condition::Chain, definition::Lookups};
use crate::{
    Context, Uses,
    expression::{Expression, Reader, Role, Scope, ScopeLevel},
    ir::{Node, Template},
};

/// Also returns the script's names that the template mentions.
pub fn analyze<'a>(
    context: Context<'a>,
    template: tree::Template<'a>,
    diagnostics: &mut Diagnostics,
) -> (Template<'a>, Uses<'a>) {
    let mut analyzer = Analyzer {
        context,
        diagnostics,
        reader: Reader::new(
            context,
            Uses::new(context.options.typescript && !context.target.inline),
        ),
        lookups: Lookups::default(),
        assets: Assets::default(),
        element_count: 0,
        outlet_count: 0,
        condition_count: 0,
        loop_depth: 0,
        scoped_slot_depth: 0,
        slot_props: Scope::new(false),
        in_once: false,
        outermost_scope: ScopeLevel::NONE,
        has_memoized_loop: false,
    };
    let children = analyzer.children(template.children, None);
    let Analyzer { reader, lookups, assets, element_count, has_memoized_loop, .. } = analyzer;
    let Assets { imports, hoisted_urls, .. } = assets;
    (
        Template {
            children,
            element_count,
            lookups: lookups.list,
            imports,
            hoisted_urls,
            has_memoized_loop,
        },
        reader.uses,
    )
}

struct Analyzer<'a, 'd> {
    context: Context<'a>,
    diagnostics: &'d mut Diagnostics,
    reader: Reader<'a>,
    lookups: Lookups<'a>,
    assets: Assets<'a>,
    element_count: usize,
    outlet_count: usize,
    condition_count: u32,
    loop_depth: u32,
    scoped_slot_depth: u32,
    /// The variables in scope that come from `v-slot`.
    slot_props: Scope<'a>,
    in_once: bool,
    /// The outermost scope that the content of the current element has mentioned so far.
    outermost_scope: ScopeLevel,
    has_memoized_loop: bool,
}

/// The directives that make nodes of their own.
#[derive(Clone, Copy, Default)]
struct Structure<'a> {
    condition: Option<&'a tree::Attribute<'a>>,
    repeat: Option<&'a tree::Attribute<'a>>,
    slot: Option<&'a tree::Attribute<'a>>,
    once: Option<&'a tree::Attribute<'a>>,
}

impl<'a> Structure<'a> {
    fn of(element: &tree::Element<'a>) -> Self {
        let mut structure = Self::default();
        for attribute in element.attributes {
            let place = match attribute.kind() {
                Some(DirectiveKind::If | DirectiveKind::ElseIf | DirectiveKind::Else) => {
                    &mut structure.condition
                }
                Some(DirectiveKind::For) => &mut structure.repeat,
                Some(DirectiveKind::Slot) => &mut structure.slot,
                Some(DirectiveKind::Once) => &mut structure.once,
                _ => continue,
            };
            place.get_or_insert(attribute);
        }
        structure
    }
}

impl<'a> Analyzer<'a, '_> {
    fn children(
        &mut self,
        nodes: &'a [tree::Node<'a>],
        parent: Option<&'a tree::Element<'a>>,
    ) -> &'a [Node<'a>] {
        let mut children = ArenaVec::with_capacity_in(nodes.len(), &self.context.allocator);
        let mut rest = nodes;
        let mut next_key = 0;
        while let [node, later @ ..] = rest {
            rest = later;
            let element = match *node {
                tree::Node::Element(element) => element,
                tree::Node::Text(text) => {
                    children.push(Node::Text(text));
                    continue;
                }
                tree::Node::Comment(comment) => {
                    children.push(Node::Comment(comment));
                    continue;
                }
                tree::Node::Interpolation(expression) => {
                    children.push(Node::Interpolation(self.expression(expression, Role::Value)));
                    continue;
                }
            };
            let structure = Structure::of(element);
            if is_slot_template(element, structure) {
                children.push(self.slot_template(element, structure));
            } else if structure.condition.is_some() {
                let chain = self
                    .chain(Chain { element, structure, parent, first_key: next_key }, &mut rest);
                next_key += chain.branches.len() as u32;
                children.push(Node::If(chain));
            } else {
                self.check_nesting(parent, element);
                children.extend(self.with_once(structure, |this, once| {
                    this.unconditional(element, structure, once)
                }));
            }
        }
        children.into_arena_slice()
    }

    /// The element with its loop, if it has one. `None` if it is left out of the template.
    fn unconditional(
        &mut self,
        element: &'a tree::Element<'a>,
        structure: Structure<'a>,
        once: bool,
    ) -> Option<Node<'a>> {
        match structure.repeat {
            Some(directive) => self.repeat(element, directive, structure, once),
            None => self.element(element, structure, once).map(Node::Element),
        }
    }

    /// Tells `analyze` whether a `v-once` starts here. One inside another means nothing.
    fn with_once<T>(
        &mut self,
        structure: Structure<'a>,
        analyze: impl FnOnce(&mut Self, bool) -> T,
    ) -> T {
        let starts = structure.once.is_some() && !self.in_once;
        self.in_once |= starts;
        let result = analyze(self, starts);
        self.in_once &= !starts;
        result
    }

    /// Reads an expression that counts as content of the components around it.
    fn expression(&mut self, snippet: Snippet<'a>, role: Role) -> &'a Expression<'a> {
        let expression = self.reader.read(snippet, role, self.diagnostics);
        self.outermost_scope = self.outermost_scope.min(expression.outermost_scope);
        expression
    }

    fn alloc<T>(&self, value: T) -> &'a T {
        self.context.allocator.alloc(value)
    }

    fn one(&self, node: Option<Node<'a>>) -> &'a [Node<'a>] {
        node.map_or(&[], |node| std::slice::from_ref(self.alloc(node)))
    }
}

/// On such an element, `v-if` and `v-for` apply to the slot.
fn is_slot_template(element: &tree::Element<'_>, structure: Structure<'_>) -> bool {
    element.kind == ElementKind::Template && structure.slot.is_some()
}
