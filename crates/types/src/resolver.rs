//! The questions that the compiler asks about one component's types.

use std::cell::OnceCell;

use oxc_allocator::Allocator;
use oxc_ast::ast::TSType;
use oxc_span::GetSpan;
use vivace_syntax::catalogue::types as catalogue;
use vivace_syntax::{BlockAttribute, Diagnostics, Span};

use crate::TypeCache;
use crate::query::{OpenFiles, Query};
use crate::runtime::RuntimeTypes;
use crate::scope::{Module, ParsedScript, Place};
use crate::syntactic::{self, Node};

#[derive(Clone, Copy)]
pub struct Component<'a> {
    pub filename: &'a str,
    pub script: Option<ParsedScript<'a>>,
    pub setup: ParsedScript<'a>,
    pub generic: Option<&'a BlockAttribute<'a>>,
    pub global_type_files: &'a [String],
}

#[derive(Clone, Copy, Debug)]
pub struct Prop<'a> {
    pub name: &'a str,
    pub optional: bool,
    pub types: RuntimeTypes,
    /// In the whole file: its key if the component declares it, or else the type that it came from.
    pub span: Span,
}

/// Costs nothing until it is asked. The types that it is asked about are in `<script setup>`.
pub struct Resolver<'a> {
    arena: &'a Allocator,
    component: Component<'a>,
    module: OnceCell<Module<'a>>,
    files: OpenFiles<'a>,
}

impl<'a> Resolver<'a> {
    pub fn new(arena: &'a Allocator, cache: &'a TypeCache, component: Component<'a>) -> Self {
        let files = OpenFiles::new(cache, component.filename, component.global_type_files);
        Self { arena, component, module: OnceCell::new(), files }
    }

    pub fn props(&self, ty: &TSType<'a>, diagnostics: &mut Diagnostics) -> Vec<Prop<'a>> {
        let whole = self.place().script.span_in_file(ty.span());
        let mut query = Query::new(self.arena, &self.files);
        let mut reader = syntactic::Reader::new(&mut query);
        let props = reader.members(Node::new(ty, self.place())).and_then(|members| {
            let props = members.in_order().into_iter().map(|(name, member)| {
                let member = member?;
                let types = reader.runtime_types(member.value).settle();
                let name = self.arena.alloc_str(name);
                Some(Prop { name, optional: member.optional, types, span: member.span.unwrap_or(whole) })
            });
            props.collect()
        });
        self.conclude(props, query, ty, diagnostics)
    }

    pub fn emits(&self, ty: &TSType<'a>, diagnostics: &mut Diagnostics) -> Vec<&'a str> {
        let mut query = Query::new(self.arena, &self.files);
        let events = syntactic::Reader::new(&mut query).events(Node::new(ty, self.place()));
        let events: syntactic::Events<'_> = self.conclude(events, query, ty, diagnostics);
        if events.is_mixed {
            diagnostics.push(self.place().script.place(catalogue::mixed_emits(ty.span())));
        }
        events.names.iter().map(|name| self.arena.alloc_str(name)).collect()
    }

    /// For the value of a model.
    pub fn runtime_types(&self, ty: &TSType<'a>, diagnostics: &mut Diagnostics) -> RuntimeTypes {
        let mut query = Query::new(self.arena, &self.files);
        let types = syntactic::Reader::new(&mut query).runtime_types(Node::new(ty, self.place()));
        diagnostics.extend(query.fatal);
        types.settle()
    }

    /// The files whose types were used.
    pub fn dependencies(&self) -> Vec<String> {
        self.files.dependencies()
    }

    fn place(&self) -> Place<'_> {
        let Component { script, setup, .. } = self.component;
        let module = self.module.get_or_init(|| Module::new(None, script.into_iter().chain([setup])));
        Place::new(module, Module::TOP, u8::from(script.is_some()))
    }

    fn conclude<T: Default>(
        &self,
        answer: Option<T>,
        query: Query<'_>,
        ty: &TSType<'_>,
        diagnostics: &mut Diagnostics,
    ) -> T {
        let script = self.place().script;
        let unresolved = || script.place(catalogue::unknown_type(ty.span(), ty.span().source_text(script.text)));
        diagnostics.extend(query.fatal.or_else(|| answer.is_none().then(unresolved)));
        answer.unwrap_or_default()
    }
}
