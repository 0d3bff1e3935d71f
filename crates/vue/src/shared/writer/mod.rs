//! The output of a back end: the function being written, and what it hoists out of itself.

mod edits;
mod expression;
mod locals;

use std::ops::{Deref, DerefMut};

use vivace_syntax::{BindingKind, Code, Helper, tree::Snippet};
use vivace_template::{
    expression::{Origin, Usage},
    ir::{Definition, Lookup, LookupKind, LoopHead, Operand, Template},
};

use self::locals::Locals;
use super::names::GeneratedNames;
use crate::{Render, Uses, shared::Context};

pub use self::edits::{Edit, edits_within};

/// Deeper code is not indented further, which keeps the output linear in the input.
const NEWLINE: &str = "\n                                                ";

pub struct Writer<'a> {
    names: &'a GeneratedNames<'a>,
    code: Code,
    preamble: Code,
    hoisted: usize,
    is_hoisting: bool,
    indent: usize,
    next_cache_slot: u32,
    /// Slots that are not handed out, highest first.
    reserved_cache_slots: Vec<u32>,
    pub is_server: bool,
    pub is_vapor: bool,
    pub locals: Locals<'a>,
    /// Whether the code sits inside `setup()`, where it reaches the script's variables directly.
    pub inline: bool,
    /// What the written code refers to. Only inlined code adds to it: a separate function goes
    /// through `$setup`.
    pub uses: Uses<'a>,
}

impl Deref for Writer<'_> {
    type Target = Code;

    fn deref(&self) -> &Code {
        &self.code
    }
}

impl DerefMut for Writer<'_> {
    fn deref_mut(&mut self) -> &mut Code {
        &mut self.code
    }
}

impl<'a> Writer<'a> {
    pub fn for_template(context: Context<'a>, template: &Template<'a>) -> Self {
        let target = context.target;
        let size = template
            .children
            .first()
            .map_or(0, |first| context.source.len() - first.span().start as usize);
        let code = Code::new(2 * size + 256, target.source_map);
        let mut out = Self::new(context, code, target.inline, Uses::of(context, template));
        out.is_server = target.ssr;
        out.is_vapor = context.is_vapor();
        for (index, path) in template.assets.iter().enumerate() {
            out.preamble
                .push("import _imports_")
                .push_number(index)
                .push(" from ")
                .push_string(path)
                .push(";\n");
        }
        for url in context.names.hoisted_urls {
            out.declare_hoisted(|out| _ = out.push(url));
        }
        out
    }

    pub fn new(context: Context<'a>, code: Code, inline: bool, uses: Uses<'a>) -> Self {
        Self {
            names: context.names,
            preamble: code.sibling(1024),
            code,
            hoisted: 0,
            is_hoisting: false,
            indent: 0,
            next_cache_slot: 0,
            reserved_cache_slots: Vec::new(),
            is_server: false,
            is_vapor: false,
            locals: Locals::default(),
            inline,
            uses,
        }
    }

    /// Takes what has been written so far, and goes on in a new buffer.
    pub fn replace_code(&mut self) -> Code {
        let fresh = self.code.sibling(1024);
        std::mem::replace(&mut self.code, fresh)
    }

    pub fn preamble(&mut self) -> &mut Code {
        &mut self.preamble
    }

    pub fn finish(self) -> Render<'a> {
        Render { preamble: self.preamble, function: self.code, uses: self.uses }
    }

    #[inline]
    pub fn newline(&mut self) -> &mut Self {
        self.code.push(&NEWLINE[..(1 + 2 * self.indent).min(NEWLINE.len())]);
        self
    }

    /// Writes `opening`, and indents the lines up to the matching [`Self::close`].
    pub fn open(&mut self, opening: &str) -> &mut Self {
        self.code.push(opening);
        self.indent += 1;
        self
    }

    pub fn close(&mut self, closing: &str) -> &mut Self {
        self.indent -= 1;
        self.newline().push(closing);
        self
    }

    /// Writes `_helper(`.
    #[inline]
    pub fn call(&mut self, helper: Helper) -> &mut Self {
        // A bundler may then drop the hoisted value along with an unused component.
        if self.is_hoisting {
            self.code.push("/*@__PURE__*/");
        }
        self.code.push_helper(helper).push_char('(');
        self
    }

    /// Writes `items` with commas between them.
    pub fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) -> &mut Self {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.code.push(", ");
            }
            write(self, item);
        }
        self
    }

    /// Writes `["a", "b"]`.
    pub fn strings<'s>(&mut self, strings: impl IntoIterator<Item = &'s str>) -> &mut Self {
        self.push_char('[');
        self.separated(strings, |out, string| _ = out.push_string(string)).push_char(']');
        self
    }

    /// Keeps `slots`, which are in ascending order, from [`Self::cache_slot`].
    pub fn reserve_cache_slots(&mut self, slots: impl DoubleEndedIterator<Item = u32>) {
        self.reserved_cache_slots = slots.rev().collect();
    }

    pub fn restart_cache(&mut self) {
        self.next_cache_slot = 0;
    }

    pub fn cache_slot(&mut self) -> u32 {
        while self
            .reserved_cache_slots
            .pop_if(|reserved| *reserved == self.next_cache_slot)
            .is_some()
        {
            self.next_cache_slot += 1;
        }
        self.next_cache_slot += 1;
        self.next_cache_slot - 1
    }

    /// Writes `_cache[n] || (_cache[n] = `.
    pub fn open_cache(&mut self) {
        let slot = self.cache_slot();
        self.push("_cache[").push_number(slot).push("] || (_cache[").push_number(slot).push("] = ");
    }

    /// Moves the value that `write` writes to a constant of the module if `hoist` holds, and writes
    /// its name instead.
    pub fn hoist_if(&mut self, hoist: bool, write: impl FnOnce(&mut Self)) {
        if hoist {
            self.declare_hoisted(write);
            self.code.push("_hoisted_").push_number(self.hoisted);
        } else {
            write(self);
        }
    }

    fn declare_hoisted(&mut self, write: impl FnOnce(&mut Self)) {
        self.hoisted += 1;
        self.preamble.push("const _hoisted_").push_number(self.hoisted).push(" = ");
        self.swap_buffers();
        write(self);
        self.swap_buffers();
        self.preamble.push(";\n");
    }

    fn swap_buffers(&mut self) {
        std::mem::swap(&mut self.code, &mut self.preamble);
        self.is_hoisting = !self.is_hoisting;
    }

    /// Opens the render function, and looks up the components and directives that it names.
    pub fn open_function(
        &mut self,
        name: &str,
        params: &str,
        has_script: bool,
        lookups: &[&Lookup<'_>],
    ) {
        if self.inline {
            self.push("(").push(params).push(") => ");
        } else {
            let bindings = if has_script { ", $props, $setup, $data, $options" } else { "" };
            self.push("function ").push(name).push("(").push(params).push(bindings).push(") ");
        }
        self.open("{");
        lookups.iter().for_each(|lookup| self.look_up(lookup));
    }

    pub fn look_up(&mut self, lookup @ Lookup { name, kind, .. }: &Lookup<'_>) {
        let variable = self.names.variable(lookup);
        let helper = if *kind == LookupKind::Directive {
            Helper::ResolveDirective
        } else {
            Helper::ResolveComponent
        };
        self.newline().push("const ").push(variable).push(" = ");
        self.call(helper).push_string(name).push(if *kind == LookupKind::OwnComponent {
            ", true)"
        } else {
            ")"
        });
    }

    /// Writes `{ trim: true }`.
    pub fn modifiers(&mut self, modifiers: &[&str]) -> &mut Self {
        self.push("{ ");
        self.separated(modifiers, |out, modifier| _ = out.push_key(modifier).push(": true"))
            .push(" }");
        self
    }

    pub fn string(&mut self, snippet: Snippet<'_>) -> &mut Self {
        self.code.mapped(snippet.span.start, |code| _ = code.push_string(snippet.text));
        self
    }

    pub fn operand(&mut self, operand: Operand<'a>) -> &mut Self {
        match operand {
            Operand::Static(snippet) => self.string(snippet),
            Operand::Dynamic(expression) => self.value(expression),
        }
    }

    /// Writes the component or directive that is named at the byte `original`.
    pub fn definition(&mut self, definition: Definition<'a>, original: u32) -> &mut Self {
        let members = match definition {
            Definition::Lookup(lookup) => {
                let name = self.names.variable(lookup);
                self.mapped(original, |code| _ = code.push(name));
                ""
            }
            Definition::SlotProp { name, members } => {
                self.mapped(original, |code| _ = code.push(name));
                members
            }
            Definition::Setup { name, kind, members } if self.is_vapor => {
                // Vapor takes an import with members for a namespace.
                let is_namespace = kind == BindingKind::SetupMaybeRef && !members.is_empty();
                let origin =
                    Origin::Script(if is_namespace { BindingKind::SetupConst } else { kind });
                self.access(name, origin, Usage::Read, original);
                members
            }
            Definition::Setup { name, kind, members } => {
                self.setup_variable(name, kind, original);
                members
            }
        };
        for member in members.split('.').skip(1) {
            self.push_member(member);
        }
        self
    }

    fn setup_variable(&mut self, name: &'a str, kind: BindingKind, original: u32) {
        let may_be_ref = matches!(
            kind,
            BindingKind::SetupLet | BindingKind::SetupRef | BindingKind::SetupMaybeRef
        );
        let (holder, unwraps) = match (kind, self.inline) {
            (BindingKind::Props, true) => (Some("__props["), true),
            (BindingKind::Props, false) => (Some("$props["), true),
            (_, true) => (None, may_be_ref),
            (_, false) => (Some("$setup["), false),
        };
        if unwraps {
            self.call(Helper::Unref);
        }
        if let Some(holder) = holder {
            self.push(holder).mapped(original, |code| _ = code.push_string(name)).push_char(']');
        } else {
            self.uses.insert(name);
            self.mapped(original, |code| _ = code.push(name));
        }
        if unwraps {
            self.push_char(')');
        }
    }

    /// Writes `_helper(source, (value, key, index) => `. A memoized loop gets the previous item as
    /// a fourth parameter.
    pub fn open_loop(&mut self, helper: Helper, head: &LoopHead<'a>, memoized: bool) -> &mut Self {
        self.call(helper).value(head.source).push(", (");
        self.aliases(head, memoized).push(if memoized { ", _cached) => " } else { ") => " });
        self
    }

    /// Writes `value, key, index`, up to the last one that the loop names unless `all` are wanted.
    pub fn aliases(&mut self, head: &LoopHead<'a>, all: bool) -> &mut Self {
        let count = if all {
            3
        } else {
            head.aliases.iter().rposition(Option::is_some).map_or(0, |last| last + 1)
        };
        self.separated(0..count, |out, index| match head.aliases[index] {
            Some(alias) => _ = out.expression(alias),
            None => _ = out.push(&"___"[..=index]),
        })
    }
}
