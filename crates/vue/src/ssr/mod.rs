//! Render functions that push strings of HTML.

mod attributes;
mod built_in;
mod component;
mod element;
mod inherit;
mod outlet;
mod props;
mod v_for;
mod v_if;
mod v_model;

use vivace_syntax::{Change, Diagnostics, Helper, Severity, catalogue::template as problem};
use vivace_template::{
    expression::Expression,
    html,
    ir::{Element, Node, Tag, Template},
};

use self::{inherit::Inherited, v_model::SelectModel};
use crate::{
    client::Client,
    css_vars,
    shared::{Context, writer::Writer},
};

pub fn render<'a>(
    context: Context<'a>,
    template: &Template<'a>,
    out: Writer<'a>,
    diagnostics: &mut Diagnostics,
) -> Writer<'a> {
    let inherited = inherit::find(context, template);
    let client = Client::new(context, template, out, diagnostics);
    let mut server = Server {
        context,
        client,
        inherited,
        in_string: false,
        in_slot: false,
        temporaries: 0,
        repeated: 0,
        is_refused: false,
    };
    let out = &mut server.client.out;
    out.open_function(
        "_sfc_ssrRender",
        "_ctx, _push, _parent, _attrs",
        context.bindings.is_some(),
        template.lookups,
    );

    // How many temporaries to declare is only known afterwards.
    let head = out.replace_code();
    if !context.options.css_vars.is_empty() {
        out.newline().push("const _cssVars = { style: ");
        let prefix = if context.has(Change::SsrCssVarsReset) { ":--" } else { "--" };
        css_vars::write_object(context, prefix, out, server.client.diagnostics);
        out.push(" }");
    }
    let nodes = template.children;
    server.fragment_if(nodes.len() > 1 && !nodes.iter().all(Node::is_text), |this| {
        this.nodes(nodes, ParentRules::default())
    });
    server.end_string();

    let (mut out, temporaries) = (server.client.out, server.temporaries);
    let body = std::mem::replace(&mut *out, head);
    if temporaries > 0 {
        out.newline().push("let ");
        out.separated(0..temporaries, |out, number| _ = out.push("_temp").push_number(number));
    }
    out.append(&body);
    out.close("}");
    out
}

struct Server<'a, 'd> {
    context: Context<'a>,
    /// Owns the output, and writes the virtual DOM that each slot falls back on.
    client: Client<'a, 'd>,
    /// By node id.
    inherited: Vec<Inherited>,
    /// Whether a `_push()` and its template literal are open.
    in_string: bool,
    /// Whether `_scopeId`, from the component that renders the slot, is in scope.
    in_slot: bool,
    temporaries: u32,
    /// How many bytes the slots' virtual DOM has taken.
    repeated: usize,
    /// Whether that has been reported as too many.
    is_refused: bool,
}

/// What a parent asks of its direct children.
#[derive(Clone, Copy, Default)]
struct ParentRules<'a> {
    /// A transition flattens fragments, so hydration expects no markers for them.
    flattens: bool,
    drops_comments: bool,
    /// Whether a `<slot>` here would be all that a transition holds.
    is_transition: bool,
    /// The model of the `<select>` that options here belong to.
    selection: Option<SelectModel<'a>>,
}

impl<'a> ParentRules<'a> {
    fn selection_in_block(self) -> Option<SelectModel<'a>> {
        self.selection.filter(|selection| selection.enters_blocks)
    }
}

impl<'a> AsMut<Writer<'a>> for Server<'a, '_> {
    fn as_mut(&mut self) -> &mut Writer<'a> {
        &mut self.client.out
    }
}

impl<'a> Server<'a, '_> {
    fn out(&mut self) -> &mut Writer<'a> {
        &mut self.client.out
    }

    /// The output, inside a template literal. Adjacent HTML shares one.
    fn string(&mut self) -> &mut Writer<'a> {
        if !std::mem::replace(&mut self.in_string, true) {
            self.out().newline().push("_push(`");
        }
        self.out()
    }

    fn end_string(&mut self) {
        if std::mem::take(&mut self.in_string) {
            self.out().push("`)");
        }
    }

    /// The output, at the start of a statement.
    fn statement(&mut self) -> &mut Writer<'a> {
        self.end_string();
        self.out().newline()
    }

    /// Pushes `html` as it is.
    fn raw(&mut self, html: &str) {
        let out = self.string();
        let mut copied = 0;
        for (at, _) in
            html.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'`' | b'$' | b'\\'))
        {
            out.push(&html[copied..at]).push_char('\\');
            copied = at;
        }
        out.push(&html[copied..]);
    }

    fn escaped(&mut self, text: &str) {
        html::escape(text, |part| self.raw(part));
    }

    /// Pushes the string that the code from `write` gives.
    fn computed(&mut self, write: impl FnOnce(&mut Writer<'a>)) {
        self.string().push("${");
        write(self.out());
        self.out().push("}");
    }

    fn interpolation(&mut self, expression: &Expression<'a>) {
        // A template literal would turn a carriage return into a line feed.
        match expression.fold().filter(|text| !text.contains('\r')) {
            Some(text) => self.escaped(&text),
            None => self.computed(|out| {
                _ = out.call(Helper::SsrInterpolate).expression(expression).push(")")
            }),
        }
    }

    /// Writes `{ ... }` with the statements from `write`.
    fn block(&mut self, write: impl FnOnce(&mut Self)) {
        self.out().open("{");
        write(self);
        self.end_string();
        self.out().close("}");
    }

    /// Hydration finds the ends of a fragment by these comments.
    fn fragment_if(&mut self, is_fragment: bool, write: impl FnOnce(&mut Self)) {
        if is_fragment {
            self.string().push("<!--[-->");
        }
        write(self);
        if is_fragment {
            self.string().push("<!--]-->");
        }
    }

    fn scope_id(&mut self) {
        if self.context.options.scoped {
            self.string().push(" data-v-");
            self.raw(self.context.target.id);
        }
    }

    fn nodes(&mut self, nodes: &'a [Node<'a>], rules: ParentRules<'a>) {
        let sole_outlet = if rules.is_transition { outlet::alone_in(nodes) } else { None };
        for (index, node) in nodes.iter().enumerate() {
            self.node(node, rules, sole_outlet == Some(index));
        }
    }

    fn node(&mut self, node: &Node<'a>, rules: ParentRules<'a>, is_sole_outlet: bool) {
        match *node {
            Node::Text(text) => self.escaped(text.text),
            Node::Comment(_)
                if rules.drops_comments && self.context.has(Change::SsrTransitionGroupComments) => {
            }
            Node::Comment(comment) => {
                ["<!--", comment.text, "-->"].into_iter().for_each(|part| self.raw(part))
            }
            Node::Interpolation(expression) => self.interpolation(expression),
            Node::If(chain) => self.condition(chain, rules),
            Node::For(repeat) => self.repeat(repeat, rules),
            Node::Element(element @ &Element { tag, .. }) => match tag {
                Tag::Native(tag) => {
                    self.element(element, tag, rules.selection.map(|selection| selection.model))
                }
                Tag::Component(component) => self.component(element, component),
                Tag::Outlet => self.outlet(element, is_sole_outlet),
                Tag::SlotTemplate => {
                    // Vue's server compiler skips it without a word, even right under
                    // `<Transition>`.
                    let problem = problem::stray_slot_template(element.syntax.opening_tag);
                    self.client
                        .diagnostics
                        .push(vivace_syntax::Diagnostic { severity: Severity::Warning, ..problem });
                }
            },
        }
    }
}
