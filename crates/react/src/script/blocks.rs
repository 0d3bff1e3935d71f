//! The scripts, made ready to be copied into either form.

use oxc_ast::ast::Statement;
use oxc_span::GetSpan;
use vivace_script::Script;
use vivace_script::model::BlockKind;

use super::generics::Generics;
use super::hoist::Hoisted;
use super::statements::{Chunk, StatementList, chunks};
use super::syntax::{self, TypeMention};
use super::text::BlockText;
use crate::Component;
use crate::module::Module;

#[derive(Default)]
pub struct Blocks<'a> {
    pub script: Option<&'a Script<'a>>,
    pub plain: Option<BlockText<'a>>,
    pub setup: Option<BlockText<'a>>,
    /// The names in the types of `<script setup>`.
    pub setup_types: Vec<TypeMention<'a>>,
    pub generics: Generics<'a>,
    pub hoisted: Hoisted<'a>,
}

impl<'a> Blocks<'a> {
    pub fn new(component: &Component<'a>, module: &mut Module<'a>) -> Self {
        let Some(script) = component.input.script else { return Self::default() };
        let generics = Generics::new(script, module);
        let mut blocks = Self { script: Some(script), generics, ..Self::default() };
        if let Some(plain) = &script.plain {
            let (text, mentions) = syntax::adapt(&plain.block, module);
            mentions.iter().for_each(|mention| module.reserve(mention.name));
            blocks.plain = Some(text);
        }
        if let Some(setup) = &script.setup {
            let (mut text, mentions) = syntax::adapt(&setup.block, module);
            // A global type such as `Props` must not be hidden either.
            let types = mentions.iter().filter(|it| !setup.declarations.contains_key(it.name));
            types.for_each(|mention| module.reserve(mention.name));
            blocks.hoisted =
                Hoisted::new(setup, &mentions, &blocks.generics, &component.summary, &mut text);
            blocks.hoisted.values.iter().for_each(|name| module.reserve(name));
            (blocks.setup, blocks.setup_types) = (Some(text), mentions);
        }
        blocks
    }

    pub fn text(&self, kind: BlockKind) -> Option<&BlockText<'a>> {
        match kind {
            BlockKind::Plain => self.plain.as_ref(),
            BlockKind::Setup => self.setup.as_ref(),
        }
    }

    /// Copies the statements of one block that `belongs` accepts, apart from imports.
    pub fn copy(
        &self,
        kind: BlockKind,
        list: &mut StatementList,
        belongs: impl Fn(Chunk<'a>) -> bool,
    ) {
        let Some(text) = self.text(kind) else { return };
        for chunk in chunks(text.block) {
            let is_import = matches!(chunk.statement, Some(Statement::ImportDeclaration(_)));
            if !is_import && belongs(chunk) {
                list.copy(text, chunk);
            } else {
                list.pass_over(chunk);
            }
        }
    }

    /// Keeps only the comments of the statements that `is_dropped` accepts.
    pub fn copy_comments(
        &self,
        kind: BlockKind,
        list: &mut StatementList,
        is_dropped: impl Fn(Chunk<'a>) -> bool,
    ) {
        let Some(text) = self.text(kind) else { return };
        for chunk in chunks(text.block).into_iter().filter(|chunk| is_dropped(*chunk)) {
            list.copy_comments(text, chunk);
        }
    }

    pub fn is_hoisted(&self, chunk: Chunk<'a>) -> bool {
        chunk.statement.is_some_and(|statement| self.hoisted.contains(statement))
    }

    /// The defaults of props are written outside every generic function, so `[] as T[]` becomes
    /// `[] as any[]`. It must follow the writing of types.
    pub fn forget_generics_in_options(&mut self) {
        let macros = self.script.and_then(Script::macros);
        let Some((macros, text)) = macros.zip(self.setup.as_mut()) else { return };
        for call in macros.calls {
            for mention in self.hoisted.generic_mentions(call.statement.span()) {
                text.replace(mention, "any");
            }
        }
    }
}
