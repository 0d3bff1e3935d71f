//! The module whose default export is the argument of `definePage()`.

use oxc_ast::ast::{Declaration, ImportDeclarationSpecifier, Statement};
use oxc_span::GetSpan;
use rustc_hash::FxHashSet;
use vivace_js::{declaration_of, is_erased};
use vivace_syntax::{Code, Diagnostics};

use super::imports::{jsx_factories, write_some};
use super::{Plain, Writer};
use crate::model::BlockKind;
use crate::vue::{TemplateParts, VueScript};

impl<'a> VueScript<'a> {
    /// Writes nothing unless the model has a call.
    pub fn write_page(&self, code: &mut Code, diagnostics: &mut Diagnostics) {
        let Some(page) = self.model.page else { return };
        let edited = match page.block {
            BlockKind::Plain => self.plain_block().map(|plain| (plain.block, plain.edits)),
            BlockKind::Setup => self.setup_block().map(|setup| (setup.block, setup.edits)),
        };
        let Some((block, edits)) = edited else { return };
        let references = block.references().free_within(page.argument.span());
        let names: FxHashSet<_> = references.map(|reference| reference.name.as_str()).collect();
        let factories: FxHashSet<_> = jsx_factories(block).collect();
        let is_needed = |name: &str| names.contains(name) || factories.contains(name);

        let parts = TemplateParts {
            preamble: None,
            render: None,
            css_vars: None,
            uses: &|_| false,
            styles_use: &|_| false,
        };
        Writer::new(self, &parts).lowered(code, diagnostics, |code| {
            for kind in [BlockKind::Setup, BlockKind::Plain] {
                self.repeat_imports(kind, &is_needed, code);
            }
            if let Some(plain) = self.plain_block() {
                repeat_constants(plain, &names, code);
            }
            edits.write(page.argument.span(), code.push("export default ("));
            code.push(")\n");
        });
    }

    fn repeat_imports(&self, kind: BlockKind, is_needed: &impl Fn(&str) -> bool, code: &mut Code) {
        let Some(block) = self.model.block(kind) else { return };
        let is_wanted = |specifier: &&ImportDeclarationSpecifier<'a>| {
            let name = specifier.local().name.as_str();
            is_needed(name)
                && self
                    .model
                    .imports
                    .get(name)
                    .is_some_and(|import| import.block == kind && !import.is_type)
        };
        for statement in &block.program.body {
            let Statement::ImportDeclaration(import) = statement else { continue };
            let mut wanted = import.specifiers.iter().flatten().filter(is_wanted).peekable();
            if wanted.peek().is_some() {
                write_some(import, wanted, block.source, code);
                code.push("\n");
            }
        }
    }
}

/// Any declaration among `names` is a literal, or the page would have been refused.
fn repeat_constants(
    Plain { block, edits, .. }: Plain<'_, '_>,
    names: &FxHashSet<&str>,
    code: &mut Code,
) {
    for declaration in block
        .program
        .body
        .iter()
        .filter(|statement| !is_erased(statement))
        .filter_map(declaration_of)
    {
        match declaration {
            Declaration::VariableDeclaration(variables) => {
                for declarator in &variables.declarations {
                    if declarator
                        .id
                        .get_identifier_name()
                        .is_some_and(|name| names.contains(name.as_str()))
                    {
                        edits.write(declarator.span, code.push("const "));
                        code.push("\n");
                    }
                }
            }
            Declaration::TSEnumDeclaration(it) if names.contains(it.id.name.as_str()) => {
                edits.write(it.span, code);
                code.push("\n");
            }
            _ => {}
        }
    }
}
