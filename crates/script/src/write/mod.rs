//! Writes the module's statements, up to and including the declaration of `_sfc_main`.

mod component;
mod imports;
mod models;
mod page;
mod plain;
mod props;
mod setup;

use std::cell::OnceCell;

use oxc_span::GetSpan;
use vivace_js::{Lowering, lower};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Code, Diagnostics};
use vivace_types::CompilerSettings;

use crate::analyze::Setup;
use crate::block::Parsed;
use crate::{Script, TemplateParts};

impl Script<'_> {
    /// Returns whether the code is still TypeScript, which is for the
    /// [`Transpiler`](crate::Transpiler) to finish.
    pub fn write(
        &self,
        parts: &TemplateParts<'_>,
        code: &mut Code,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        let mut writer = Writer::new(self, parts);
        if let Some(preamble) = parts.preamble.filter(|preamble| !preamble.is_empty()) {
            code.append(preamble).push("\n");
        }
        if writer.needs_transpiler() {
            writer.keeps_imports = true;
            writer.module(code);
            return true;
        }
        writer.check_decorators(diagnostics);
        // Metadata may turn an imported type into a value.
        writer.keeps_imports = writer.keeps_types();
        writer.lowered(code, diagnostics, |code| writer.module(code));
        false
    }
}

struct Writer<'w, 'a> {
    script: &'w Script<'a>,
    parts: &'w TemplateParts<'w>,
    settings: OnceCell<CompilerSettings>,
    /// Whether imports are written as they are, for a later transform to choose from.
    keeps_imports: bool,
}

impl<'w, 'a> Writer<'w, 'a> {
    fn new(script: &'w Script<'a>, parts: &'w TemplateParts<'w>) -> Self {
        Self { script, parts, settings: OnceCell::new(), keeps_imports: false }
    }

    fn keeps_types(&self) -> bool {
        self.blocks().any(|block| block.keeps_types)
    }

    fn needs_transpiler(&self) -> bool {
        let Script { transpiler, lang, cache, target, .. } = self.script;
        let Some(transpiler) = transpiler.filter(|_| lang.is_typescript()) else { return false };
        self.keeps_types()
            || self.has_unused_import()
                && (transpiler.may_keep_imports || cache.may_keep_unused_imports(target.filename))
    }

    /// Reports those that lowering would lose, because the tsconfig makes them standard ones.
    fn check_decorators(&self, diagnostics: &mut Diagnostics) {
        for Parsed { source, analysis, .. } in
            self.blocks().filter(|block| block.analysis.has_decorators)
        {
            let settings = self.settings();
            if settings.experimental_decorators {
                return;
            }
            diagnostics.extend(
                analysis
                    .parameter_decorator
                    .map(|span| errors::parameter_decorator(source.locate(span))),
            );
            let assigns_fields =
                self.script.lang.is_typescript() && !settings.use_define_for_class_fields;
            let lost = analysis.field_decorator.filter(|_| assigns_fields);
            diagnostics
                .extend(lost.map(|span| errors::decorator_of_assigned_field(source.locate(span))));
        }
    }

    fn module(&self, code: &mut Code) {
        let Script { plain, setup, .. } = self.script;
        let Some(setup) = setup else {
            return plain.iter().for_each(|plain| self.lone_plain(plain, code));
        };
        if let Some(plain) = plain {
            self.import_default(plain, code);
        }
        self.setup_imports(setup, code);
        let (earlier, later) = match plain {
            Some(plain) if plain.block.source.base > setup.block.source.base => (Some(plain), None),
            plain => (None, plain.as_ref()),
        };
        earlier.inspect(|plain| self.plain(plain, code));
        self.hoisted(setup, code);
        later.inspect(|plain| self.plain(plain, code));
        self.component(setup, code);
    }

    fn hoisted(&self, setup: &Setup<'a>, code: &mut Code) {
        for statement in &setup.hoisted {
            setup.block.analysis.edits.write(statement.span(), code);
            code.push("\n");
        }
    }

    fn blocks(&self) -> impl Iterator<Item = &'w Parsed<'a>> {
        let plain = self.script.plain.iter().map(|plain| &plain.block);
        plain.chain(self.script.setup.iter().map(|setup| &setup.block))
    }

    /// Finding the tsconfig touches the disk, so it waits until a setting makes a difference.
    fn settings(&self) -> &CompilerSettings {
        self.settings
            .get_or_init(|| self.script.cache.compiler_settings(self.script.target.filename))
    }

    /// Writes what `write` writes, after lowering it if the scripts need that.
    fn lowered(
        &self,
        code: &mut Code,
        diagnostics: &mut Diagnostics,
        write: impl FnOnce(&mut Code),
    ) {
        let Some(lowering) = self.lowering() else { return write(code) };
        let mut typescript = Code::new(0, true);
        write(&mut typescript);
        lower(&typescript, self.script.lang, lowering, code, diagnostics);
    }

    fn lowering(&self) -> Option<Lowering> {
        if !self.script.lang.is_typescript() {
            return None;
        }
        let analyses = || self.blocks().map(|block| &block.analysis);
        let has_decorators = analyses().any(|analysis| analysis.has_decorators);
        let must =
            self.keeps_types() || analyses().any(|analysis| analysis.needs_lowering.is_some());
        let has_fields = must || analyses().any(|analysis| analysis.has_class_fields);
        let lowering = Lowering {
            legacy_decorators: has_decorators && self.settings().experimental_decorators,
            decorator_metadata: has_decorators && self.settings().emit_decorator_metadata,
            strict_null_checks: has_decorators && self.settings().strict_null_checks,
            assign_class_fields: has_fields && !self.settings().use_define_for_class_fields,
            drops_imports: self.keeps_imports && !self.settings().verbatim_module_syntax,
        };
        (must || lowering.legacy_decorators || lowering.assign_class_fields).then_some(lowering)
    }

    fn is_3_6(&self) -> bool {
        self.script.target.vue.is_3_6()
    }
}

/// Writes each item, with `separator` between them.
fn join<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    code: &mut Code,
    mut write: impl FnMut(T, &mut Code),
) {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            code.push(separator);
        }
        write(item, code);
    }
}
