//! Spelling out a [`Program`].

mod attribute;
mod component;

mod effect;

mod helpers;
mod operation;
mod pattern;
mod props;
mod slots;
mod v_for;
mod v_if;
mod v_model;
mod v_on;

use vivace_syntax::{Code, Helper, tree::Namespace};
use vivace_template::ir::Lookup;

use self::helpers::Helpers;
use super::program::{
    Block, Cursor, Fragment, InsertionPoint, NodeNumber, NodePath, Program, Relative, Statement,
    Substitution,
};
use crate::shared::{Context, writer::Writer};

const REF_SETTER: &str = "_setTemplateRef";

pub fn program<'a>(
    context: Context<'a>,
    program: &Program<'a>,
    lookups: &[&Lookup<'a>],
    out: Writer<'a>,
) -> Writer<'a> {
    let mut printer = Printer {
        context,
        program,
        out,
        helpers: Helpers::default(),
        scope_depth: 0,
        in_slot: false,
        getters: Vec::new(),
        getter_count: 0,
        substitutions: &[],
        shared: Vec::new(),
    };
    printer.function(lookups);
    printer.preamble();
    printer.out
}

struct Printer<'a, 'p> {
    context: Context<'a>,
    program: &'p Program<'a>,
    out: Writer<'a>,
    helpers: Helpers<'a>,
    /// How many loops and destructuring slots are open. Their parameters are numbered by it.
    scope_depth: u32,
    in_slot: bool,
    /// The functions that the next block must declare first, with their values.
    getters: Vec<(&'a str, &'a str)>,
    getter_count: u32,
    /// Those of the current effect, and the variables of the values that it shares.
    substitutions: &'a [Substitution],
    shared: Vec<&'a str>,
}

/// Whether a block's roots decide if a slot shows its fallback. They then tell the slot when they
/// change.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SlotRoots {
    No,
    Alone,
    /// Other roots have a say too.
    Together,
}

/// Writes the optional arguments of a call, and leaves out those at its end.
struct Optional {
    filler: &'static str,
    skipped: u32,
}

impl Optional {
    fn or(filler: &'static str) -> Self {
        Self { filler, skipped: 0 }
    }

    /// Leads up to the next argument if there is one.
    fn next<T>(&mut self, out: &mut Code, argument: Option<T>) -> Option<T> {
        if argument.is_none() {
            self.skipped += 1;
            return None;
        }
        for _ in 0..std::mem::take(&mut self.skipped) {
            out.push(", ").push(self.filler);
        }
        out.push(", ");
        argument
    }

    fn flag(&mut self, out: &mut Code, is_set: bool) {
        if self.next(out, is_set.then_some(())).is_some() {
            out.push("true");
        }
    }

    fn nonzero(&mut self, out: &mut Code, number: u32) {
        if self.next(out, (number != 0).then_some(())).is_some() {
            out.push_number(number);
        }
    }
}

fn namespace_number(namespace: Namespace) -> u32 {
    match namespace {
        Namespace::Html => 0,
        Namespace::Svg => 1,
        Namespace::Math => 2,
    }
}

impl<'a> Printer<'a, '_> {
    fn function(&mut self, lookups: &[&Lookup<'a>]) {
        let inline = self.out.inline;
        self.out.open(if inline {
            ""
        } else {
            "function _sfc_render(_ctx, $props, $emit, $attrs, $slots) {"
        });
        if self.program.needs_ref_setter {
            self.out.newline().push("const ").push(REF_SETTER).push(" = ");
            self.call(Helper::CreateTemplateRefSetter).push(")");
        }
        lookups
            .iter()
            .filter(|lookup| !self.program.inlines(lookup))
            .for_each(|lookup| self.out.look_up(lookup));
        self.statements(&self.program.root, SlotRoots::No);
        self.out.close(if inline { "" } else { "}" });
    }

    fn preamble(&mut self) {
        let size = self.program.templates.iter().map(|(_, html)| html.code.len() + 40).sum();
        let function = std::mem::replace(&mut *self.out, Code::new(size, false));
        for (number, html) in &self.program.templates {
            self.out.push("const t").push_number(*number).push(" = ");
            self.call(Helper::Template).push("\"").push(html.code).push("\"");
            let mut optional = Optional::or("0");
            optional.nonzero(&mut self.out, html.flags.bits().into());
            optional.nonzero(&mut self.out, namespace_number(html.namespace));
            self.out.push(");\n");
        }
        let events = &self.program.delegated_events;
        if !events.is_empty() {
            self.call(Helper::DelegateEvents)
                .separated(events, |out, event| _ = out.push_string(event))
                .push(");\n");
        }
        let statements = std::mem::replace(&mut *self.out, function);
        self.helpers.write_imports(self.out.preamble());
        self.out.preamble().append(&statements);
    }

    /// Writes `=> { ... }`.
    fn block(&mut self, block: &Block<'a>, slot_roots: SlotRoots) {
        self.out.open(" => {");
        for (name, value) in self.getters.drain(..) {
            self.out.newline().push("const ").push(name).push(" = () => ").push(value);
        }
        self.statements(block, slot_roots);
        self.out.close("}");
    }

    fn statements(&mut self, block: &Block<'a>, slot_roots: SlotRoots) {
        let slot_roots = match slot_roots {
            _ if block.is_never_empty => SlotRoots::No,
            SlotRoots::Alone
                if block.roots.iter().filter(|root| root.fragment.is_some()).count() > 1 =>
            {
                SlotRoots::Together
            }
            other => other,
        };
        for step in block.statements {
            match *step {
                Statement::Clone { node, template } => {
                    _ = self.declare(node).push("t").push_number(template).push("()")
                }
                Statement::Find { node, path } => {
                    self.declare(node);
                    self.path(path);
                }
                Statement::Point { cursor, path, is_new } => {
                    self.out.newline().push(if is_new { "let " } else { "" });
                    self.cursor(cursor).push(" = ");
                    self.path(path);
                }
                Statement::Create { node, fragment, position: None } => {
                    self.fragment(node, fragment, slot_roots)
                }
                Statement::Create { node, fragment, position: Some(position) } => {
                    self.position(position);
                    self.fragment(node, fragment, SlotRoots::No);
                }
                Statement::Run(operation) => self.statement(operation),
                Statement::Watch(watch) => self.effect(watch),
            }
        }
        let [open, close] =
            if block.roots.len() == 1 { ["return ", ""] } else { ["return [", "]"] };
        self.out.newline().push(open);
        self.out
            .separated(block.roots, |out, root| _ = out.push("n").push_number(root.node))
            .push(close);
    }

    fn fragment(&mut self, node: NodeNumber, fragment: &Fragment<'a>, slot_roots: SlotRoots) {
        match fragment {
            Fragment::If(branches) => self.condition(node, branches, slot_roots),
            Fragment::For(repeat) => self.repeat(node, repeat, slot_roots),
            Fragment::Keyed(key, block) => self.keyed(node, key, block, slot_roots),
            Fragment::Instance(instance) => self.instance(node, instance, slot_roots),
            Fragment::Outlet(outlet) => self.outlet(node, outlet, slot_roots),
        }
    }

    fn position(&mut self, InsertionPoint { parent, anchor, index }: InsertionPoint) {
        self.out.newline();
        self.call_on(Helper::SetInsertionState, parent);
        match anchor {
            Some(anchor) => _ = self.out.push(", n").push_number(anchor),
            None => Optional::or("").nonzero(&mut self.out, index),
        }
        self.out.push(")");
    }

    fn path(&mut self, path: &NodePath<'a>) {
        match *path {
            NodePath::Node(node) => _ = self.out.push("n").push_number(node),
            NodePath::Cursor(cursor) => _ = self.cursor(cursor),
            NodePath::Move(cursor, path) => {
                self.cursor(cursor).push(" = ");
                self.path(path);
            }
            NodePath::Step { from, to, is_text } => {
                self.call(match to {
                    Relative::FirstChild => Helper::Child,
                    Relative::Child(_) => Helper::NthChild,
                    Relative::NextSibling => Helper::Next,
                });
                self.path(from);
                if let Relative::Child(index) = to {
                    self.out.push(", ").push_number(index);
                }
                self.out.push(if is_text { ", true)" } else { ")" });
            }
        }
    }

    fn cursor(&mut self, Cursor { number, order }: Cursor) -> &mut Code {
        let number = if order < self.program.first_extra_cursor {
            self.program.shared_cursor
        } else {
            number
        };
        self.out.push("p").push_number(number)
    }

    fn declare(&mut self, node: NodeNumber) -> &mut Code {
        self.out.newline().push("const n").push_number(node).push(" = ")
    }

    /// Writes `_helper(n0`.
    fn call_on(&mut self, helper: Helper, node: NodeNumber) -> &mut Writer<'a> {
        self.call(helper).push("n").push_number(node);
        &mut self.out
    }

    /// Writes `items` with commas between them, each on a line of its own if there are several.
    fn list<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: &[T],
        mut write: impl FnMut(&mut Self, &T),
    ) {
        if let [only] = items {
            self.out.push(open);
            write(self, only);
            self.out.push(close);
            return;
        }
        self.out.open(open.trim_end());
        for item in items {
            self.out.newline();
            write(self, item);
            self.out.push(",");
        }
        self.out.close(close.trim_start());
    }
}
