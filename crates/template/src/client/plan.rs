//! What is known of an element before it is written.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Change,
    catalogue::template as problem,
    tree::{BuiltIn, DirectiveKind},
};

use super::{
    Client,
    children::{Child, split, text_constancy},
};
use crate::{
    expression::Constancy,
    ir::{Attribute, Component, Element, Node, Tag},
    props::{Blocking, Builder, PatchFlags, Props},
    slots::Slots,
};

pub struct Plan<'a> {
    pub props: Props<'a>,
    pub content: Content<'a>,
    pub flags: PatchFlags,
    pub blocking: Blocking,
    /// Of the element with all that it holds.
    pub constancy: Constancy,
}

#[derive(Clone, Copy)]
pub enum Content<'a> {
    Empty,
    /// Passed as a string, which the runtime sets as `textContent`.
    Text(&'a [Node<'a>]),
    Nodes(&'a [Node<'a>]),
    Slots(Slots<'a>),
}

/// The runtime must know where the namespace changes, and learns it from a block.
fn switches_namespace(element: &Element<'_>) -> bool {
    matches!(element.tag, Tag::Native("svg" | "foreignObject" | "math"))
}

impl<'a> Client<'a, '_> {
    #[inline]
    pub(super) fn plan(&mut self, element: &'a Element<'a>) -> &'a Plan<'a> {
        self.plans[element.id].unwrap_or_else(|| {
            let plan = self.make_plan(element);
            self.plans[element.id] = Some(plan);
            plan
        })
    }

    fn make_plan(&mut self, element: &'a Element<'a>) -> &'a Plan<'a> {
        let is_transition = self.is_inspected_transition(element);
        let children = if is_transition {
            self.transition_children(element.children)
        } else {
            element.children
        };
        let props = self.props(element, children);
        let content = self.content(element, children);

        let mut flags = props.flags;
        let mut blocking = match element.tag {
            _ if switches_namespace(element) => Blocking::Always,
            // A dynamic component may turn out to be an element.
            Tag::Component(
                Component::Dynamic(_) | Component::BuiltIn(BuiltIn::Teleport | BuiltIn::Suspense),
            ) => props.blocking.max(Blocking::Usually),
            _ => props.blocking,
        };
        match content {
            Content::Text(parts) if text_constancy(parts) == Constancy::Dynamic => {
                flags |= PatchFlags::TEXT
            }
            Content::Slots(slots) if slots.is_dynamic || element.closes_over_scope => {
                flags |= PatchFlags::DYNAMIC_SLOTS
            }
            Content::Nodes(_) if element.built_in() == Some(BuiltIn::KeepAlive) => {
                flags |= PatchFlags::DYNAMIC_SLOTS;
                blocking = blocking.max(Blocking::Usually);
            }
            _ => {}
        }
        let constancy = if flags.is_empty() {
            self.element_constancy(element, &props, blocking)
        } else {
            Constancy::Dynamic
        };
        self.context.allocator.alloc(Plan { props, content, flags, blocking, constancy })
    }

    fn props(&mut self, element: &'a Element<'a>, children: &'a [Node<'a>]) -> Props<'a> {
        // A child that is only hidden by `v-show` stays mounted through its transitions.
        let is_persisted = self.is_inspected_transition(element)
            && matches!(children, [Node::Element(child), ..] if child.directive(DirectiveKind::Show).is_some());
        if element.props.is_empty() && !is_persisted {
            return Props::default();
        }
        let mut builder = Builder::new(self.context, element, self.diagnostics);
        for prop in element.props {
            if let Some(directive) = builder.add(prop) {
                super::directives::add(self.context, &mut builder, element, directive);
            }
        }
        if is_persisted {
            builder.attribute(Attribute {
                name: "persisted",
                value: None,
                span: element.syntax.opening_tag,
            });
        }
        builder.finish()
    }

    fn content(&mut self, element: &'a Element<'a>, children: &'a [Node<'a>]) -> Content<'a> {
        match (element.tag, element.built_in()) {
            _ if children.is_empty() => Content::Empty,
            (_, Some(BuiltIn::Teleport)) => Content::Nodes(children),
            (_, Some(BuiltIn::KeepAlive)) => {
                if split(children).nth(1).is_some() {
                    let problem = problem::keep_alive_children(children[0].span());
                    self.diagnostics.push(self.context.development_error(problem));
                }
                Content::Nodes(children)
            }
            (Tag::Component(_), _) => {
                Content::Slots(Slots::collect(self.context, element, children, self.diagnostics))
            }
            (Tag::Native(tag), _) if tag != "template" && children.iter().all(Node::is_text) => {
                // Setting `textContent` would wipe out whatever a directive has put in the element.
                use DirectiveKind::{Custom, Memo, Once};
                let is_shared = element
                    .directives()
                    .any(|directive| matches!(directive.kind, Custom | Memo | Once));
                if is_shared { Content::Nodes(children) } else { Content::Text(children) }
            }
            _ => Content::Nodes(children),
        }
    }

    /// Older releases look at the children of a `<Transition>` only in development.
    pub(super) fn is_inspected_transition(&self, element: &Element<'a>) -> bool {
        element.built_in() == Some(BuiltIn::Transition)
            && (!self.context.target.production || self.context.has(Change::TransitionInProduction))
    }

    /// A transition ignores comments and white space, and needs exactly one other child.
    fn transition_children(&mut self, children: &'a [Node<'a>]) -> &'a [Node<'a>] {
        let content = children.iter().copied().filter(|node| !self.context.is_filler(node));
        let content = ArenaVec::from_iter_in(content, &self.context.allocator).into_arena_slice();
        if content.len() > 1 || (content.len() == 1 && !is_one_node(content)) {
            self.diagnostics.push(
                self.context.development_error(problem::transition_children(content[0].span())),
            );
        }
        content
    }

    fn element_constancy(
        &mut self,
        element: &'a Element<'a>,
        props: &Props<'a>,
        blocking: Blocking,
    ) -> Constancy {
        let is_wrapped = element.once || element.memo.is_some();
        // Vue counts a `style` attribute among the directives that keep a constant `<svg>` a block.
        let stays_block = blocking != Blocking::Never
            && (!switches_namespace(element)
                || element.directives().next().is_some()
                || element.value_of("style").is_some());
        if !matches!(element.tag, Tag::Native(_)) || is_wrapped || stays_block {
            return Constancy::Dynamic;
        }
        let bound = element
            .directives()
            .filter(|directive| directive.kind == DirectiveKind::Bind)
            .filter_map(|bind| bind.value);
        let mut constancy =
            bound.fold(props.constancy(), |constancy, value| constancy.min(value.constancy));
        let mut children = split(element.children);
        while constancy > Constancy::Dynamic
            && let Some(child) = children.next()
        {
            constancy = constancy.min(self.constancy(child));
        }
        constancy
    }
}

fn is_one_node(nodes: &[Node<'_>]) -> bool {
    let mut content = split(nodes).filter(|child| !child.is_filler());
    match (content.next(), content.next()) {
        (Some(Child::If(chain)), None) => {
            chain.branches.iter().all(|branch| is_one_node(branch.children))
        }
        (Some(Child::For(_)), _) | (None, _) | (_, Some(_)) => false,
        _ => true,
    }
}
