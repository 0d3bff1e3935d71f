//! The plain `<script>`.

use oxc_ast::ast::Statement;
use oxc_span::Span;
use vivace_syntax::Code;

use super::{Plain, Writer};
use crate::model::BlockKind;
use crate::vue::edit::ExportSource;

impl<'a> Writer<'_, 'a> {
    /// Without a `<script setup>`, its default export is the component.
    pub(super) fn lone_plain(&self, plain: Plain<'_, 'a>, code: &mut Code) {
        self.import_default(plain, code);
        self.plain(plain, code);
        match plain.origin {
            ExportSource::Missing => _ = code.push("const _sfc_main = {}\n"),
            ExportSource::Imported { .. } => _ = code.push("const _sfc_main = __VUE_DEFAULT__\n"),
            ExportSource::InPlace | ExportSource::Local(_) => {}
        }
        if let Some(css_vars) = self.parts.css_vars {
            code.push("const __injectCSSVars__ = () => {\n").append(css_vars).push(
                "\n}\nconst __setup__ = _sfc_main.setup\n_sfc_main.setup = __setup__\n  \
                 ? (props, ctx) => { __injectCSSVars__(); return __setup__(props, ctx) }\n  : __injectCSSVars__\n",
            );
        }
    }

    pub(super) fn import_default(&self, plain: Plain<'_, 'a>, code: &mut Code) {
        let ExportSource::Imported { name, module } = plain.origin else { return };
        let local = if self.script.setup.is_some() { "__default__" } else { "__VUE_DEFAULT__" };
        let source = plain.block.source;
        match name {
            Some(name) => {
                source.copy(name, code.push("import { "));
                code.push(" as ").push(local).push(" } from ")
            }
            None => code.push("import * as ").push(local).push(" from "),
        };
        source.copy(module, code);
        code.push("\n");
    }

    pub(super) fn plain(&self, plain: Plain<'_, 'a>, code: &mut Code) {
        let (source, edits) = (plain.block.source, plain.edits);
        if source.continues_statement(0) {
            code.push(";");
        }
        let mut written = 0;
        for statement in &plain.block.program.body {
            let Statement::ImportDeclaration(import) = statement else { continue };
            let (gap, needs_semicolon) = source.statement_gap(import.span);
            edits.write(Span::new(written, gap.start), code);
            self.import(import, source, BlockKind::Plain, code);
            code.push(if needs_semicolon { ";" } else { "" });
            written = gap.end;
        }
        edits.write(Span::new(written, source.span().end), code);
        code.push("\n");
        if let ExportSource::Local(name) = plain.origin {
            code.push(if self.script.setup.is_some() {
                "const __default__ = "
            } else {
                "const _sfc_main = "
            });
            source.copy(name, code);
            code.push("\n");
        }
    }
}
