//! What the script's half must know of the template before anything is written.

use vivace_syntax::Span;
use vivace_template::expression::Expression;
use vivace_template::ir::{Component, Definition, Element, Node, Operand, Prop, Tag, Template};

#[derive(Default)]
pub struct Summary<'a> {
    /// Every expression, also those of `v-bind()` in the styles.
    pub sites: Vec<Site<'a>>,
    pub outlets: Vec<Outlet<'a>>,
    /// The names in `ref="name"`.
    pub refs: Vec<&'a str>,
    /// The script's variables that are used as tags or directives.
    pub definitions: Vec<&'a str>,
    /// The roots that attributes fall through to: one, or one for each branch.
    pub roots: Vec<&'a Element<'a>>,
    /// Whether there is a `v-once` or a `v-memo`.
    pub caches: bool,
}

#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub expression: &'a Expression<'a>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Evaluated while rendering.
    Render,
    /// The value of `v-on:event`.
    Handler,
    /// The target of `v-model`: read while rendering, and assigned to on an event.
    Model,
}

/// A `<slot>`.
pub struct Outlet<'a> {
    /// `None` if it is computed.
    pub name: Option<&'a str>,
    /// The names of the props that it passes, as written.
    pub props: Vec<&'a str>,
    /// Whether it passes others too, whose names are not known.
    pub is_open: bool,
    pub span: Span,
}

impl<'a> Summary<'a> {
    pub fn new(template: Option<&Template<'a>>, in_styles: &[&'a Expression<'a>]) -> Self {
        let mut summary = Self::default();
        let mut roles = Vec::new();
        if let Some(template) = template {
            summary.visit(template.children, &mut roles);
            summary.find_roots(template.children);
        }
        let address = |expression: &Expression<'_>| std::ptr::from_ref(expression).addr();
        roles.sort_unstable_by_key(|site| address(site.expression));
        let all = template.iter().flat_map(|template| template.expressions).chain(in_styles);
        summary.sites.extend(all.map(|&expression| {
            let found =
                roles.binary_search_by_key(&address(expression), |it| address(it.expression));
            found.map_or(Site { expression, role: Role::Render }, |index| roles[index])
        }));
        summary
    }

    fn find_roots(&mut self, nodes: &'a [Node<'a>]) {
        match *nodes {
            [Node::Element(element)] if !matches!(element.tag, Tag::Outlet) => {
                self.roots.push(element)
            }
            [Node::If(chain)] => chain.branches.iter().for_each(|it| self.find_roots(it.children)),
            _ => {}
        }
    }

    fn visit(&mut self, nodes: &'a [Node<'a>], roles: &mut Vec<Site<'a>>) {
        for node in nodes {
            match *node {
                Node::Element(element) => {
                    self.element(element, roles);
                    self.visit(element.children, roles);
                }
                Node::If(chain) => {
                    self.caches |= chain.once;
                    chain.branches.iter().for_each(|branch| self.visit(branch.children, roles));
                }
                Node::For(repeat) => {
                    self.caches |= repeat.once || repeat.memo.is_some();
                    self.visit(repeat.children, roles);
                }
                Node::Text(_) | Node::Comment(_) | Node::Interpolation(_) => {}
            }
        }
    }

    fn element(&mut self, element: &'a Element<'a>, roles: &mut Vec<Site<'a>>) {
        self.caches |= element.once || element.memo.is_some();
        match element.tag {
            Tag::Outlet => self.outlets.push(Outlet::new(element)),
            Tag::Component(Component::Named(Definition::Setup { name, .. })) => {
                self.definitions.push(name);
            }
            _ => {}
        }
        for prop in element.props {
            match *prop {
                Prop::Listener(listener) => roles.extend(
                    listener.handler.map(|expression| Site { expression, role: Role::Handler }),
                ),
                Prop::Model(model) => {
                    roles.push(Site { expression: model.target, role: Role::Model })
                }
                Prop::Attribute(attribute) if attribute.name == "ref" => {
                    self.refs.extend(attribute.value.map(|name| name.text));
                }
                Prop::Custom(custom) => {
                    if let Definition::Setup { name, .. } = custom.definition {
                        self.definitions.push(name);
                    }
                }
                _ => {}
            }
        }
    }
}

impl<'a> Outlet<'a> {
    fn new(element: &'a Element<'a>) -> Self {
        let name = element.slot_name().map_or(Some("default"), |name| name.text());
        let mut outlet =
            Self { name, props: Vec::new(), is_open: false, span: element.syntax.opening_tag };
        for prop in element.props.iter().filter(|prop| !element.is_named_by(prop)) {
            match (prop, prop.argument()) {
                (Prop::Attribute(attribute), _) => outlet.props.push(attribute.name),
                (Prop::Binding(_), Some(Operand::Static(name))) => outlet.props.push(name.text),
                (Prop::Inert(_), _) => {}
                _ => outlet.is_open = true,
            }
        }
        outlet
    }
}
