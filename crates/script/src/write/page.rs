//! The module whose default export is the argument of `definePage()`.

use oxc_ast::ast::{Declaration, ImportDeclarationSpecifier, Statement};
use rustc_hash::FxHashSet;
use vivace_js::{declaration_of, is_erased};
use vivace_syntax::{Code, Diagnostics};

use super::Writer;
use super::imports::write_some;
use crate::analyze::Owner;
use crate::block::Parsed;
use crate::{Script, TemplateParts};

impl<'a> Script<'a> {
    /// Writes nothing unless [`page_place`](Self::page_place) has a call.
    pub fn write_page(&self, code: &mut Code, diagnostics: &mut Diagnostics) {
        let Some((page, block)) = self.page.and_then(|page| Some((page, self.block(page.owner)?)))
        else {
            return;
        };
        let names: FxHashSet<_> =
            self.page_references(page).map(|reference| reference.name.as_str()).collect();
        let is_needed = |name: &str| names.contains(name) || block.jsx_factories.contains(name);

        let parts = TemplateParts {
            preamble: None,
            render: None,
            css_vars: None,
            uses: &|_| false,
            styles_use: &|_| false,
        };
        Writer::new(self, &parts).lowered(code, diagnostics, |code| {
            for owner in [Owner::Setup, Owner::Plain] {
                self.repeat_imports(owner, &is_needed, code);
            }
            if let Some(plain) = self.block(Owner::Plain) {
                repeat_constants(plain, &names, code);
            }
            block.analysis.edits.write(page.argument, code.push("export default ("));
            code.push(")\n");
        });
    }

    fn repeat_imports(&self, owner: Owner, is_needed: &impl Fn(&str) -> bool, code: &mut Code) {
        let Some(block) = self.block(owner) else { return };
        let is_wanted = |specifier: &&ImportDeclarationSpecifier<'a>| {
            let name = specifier.local().name.as_str();
            is_needed(name)
                && self
                    .imports
                    .get(name)
                    .is_some_and(|import| import.owner == owner && !import.is_type)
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
fn repeat_constants(block: &Parsed<'_>, names: &FxHashSet<&str>, code: &mut Code) {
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
                        block.analysis.edits.write(declarator.span, code.push("const "));
                        code.push("\n");
                    }
                }
            }
            Declaration::TSEnumDeclaration(it) if names.contains(it.id.name.as_str()) => {
                block.analysis.edits.write(it.span, code);
                code.push("\n");
            }
            _ => {}
        }
    }
}
