//! The author's imports, from both blocks.

use oxc_ast::ast::{ImportDeclaration, ImportDeclarationSpecifier, Statement};
use oxc_span::{GetSpan, Span};
use vivace_script::model::{BlockKind, Import};
use vivace_syntax::Code;

use super::blocks::Blocks;
use super::statements::{StatementList, chunks};
use super::text::BlockText;
use crate::module::Module;

/// Those of `<script setup>` run first, as in Vue.
pub fn write<'a>(
    blocks: &Blocks<'a>,
    module: &Module<'a>,
    is_needed: impl Fn(&Import<'a>) -> bool,
) -> Code {
    let mut list = StatementList::new(module.code(256), 0);
    for text in [BlockKind::Setup, BlockKind::Plain].into_iter().filter_map(|it| blocks.text(it)) {
        for chunk in chunks(text.block) {
            let Some(Statement::ImportDeclaration(import)) = chunk.statement else { continue };
            // Macros, and what the other block imports too, are not this declaration's own.
            let is_kept = |specifier: &&ImportDeclarationSpecifier<'a>| {
                let known = blocks.script.and_then(|it| it.imports.get(&specifier.local().name));
                known.is_some_and(|it| it.block == text.block.kind && is_needed(it))
            };
            let all = import.specifiers.as_ref().map_or(&[][..], |all| all.as_slice());
            let kept: Vec<_> = all.iter().filter(is_kept).collect();
            if kept.len() == all.len() {
                list.copy(text, chunk);
            } else if kept.is_empty() {
                list.copy_comments(text, chunk);
            } else {
                list.rewrite(text, chunk, |code| write_some(text, import, &kept, chunk.span, code));
            }
        }
    }
    list.code
}

fn write_some(
    text: &BlockText<'_>,
    import: &ImportDeclaration<'_>,
    specifiers: &[&ImportDeclarationSpecifier<'_>],
    statement: Span,
    code: &mut Code,
) {
    code.push(if import.import_kind.is_type() { "import type " } else { "import " });
    let mut in_braces = false;
    for (index, specifier) in specifiers.iter().enumerate() {
        code.push(if index > 0 { ", " } else { "" });
        let is_named = matches!(specifier, ImportDeclarationSpecifier::ImportSpecifier(_));
        if is_named && !std::mem::replace(&mut in_braces, true) {
            code.push("{ ");
        }
        text.write(specifier.span(), 0, code);
    }
    code.push(if in_braces { " } from " } else { " from " });
    text.write(Span::new(import.source.span.start, statement.end), 0, code);
}
