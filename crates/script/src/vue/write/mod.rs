//! Writes the module's statements, up to and including the declaration of `_sfc_main`.

mod component;
mod imports;
mod models;
mod page;
mod plain;
mod props;
mod setup;

use std::cell::OnceCell;

use oxc_ast::ast::Statement;
use oxc_span::GetSpan;
use rustc_hash::FxHashSet;
use vivace_js::{Edits, Lowering, lower};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Code, Diagnostics};
use vivace_types::CompilerSettings;

use super::edit::ExportSource;
use super::{TemplateParts, VueScript};
use crate::model::{Declarations, Macros, ScriptBlock};

impl VueScript<'_> {
    /// Returns whether the code is still TypeScript, which is for the
    /// [`Transpiler`](super::Transpiler) to finish.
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
        writer.keeps_imports = self.keeps_types;
        writer.lowered(code, diagnostics, |code| writer.module(code));
        false
    }
}

/// The plain block: what the model knows of it, and its edits.
#[derive(Clone, Copy)]
struct Plain<'w, 'a> {
    block: &'w ScriptBlock<'a>,
    edits: &'w Edits<'a>,
    origin: ExportSource,
}

/// The setup block, likewise.
#[derive(Clone, Copy)]
struct Setup<'w, 'a> {
    block: &'w ScriptBlock<'a>,
    declarations: &'w Declarations<'a>,
    macros: &'w Macros<'a>,
    edits: &'w Edits<'a>,
    body: &'w Edits<'a>,
    hoisted: &'w [&'a Statement<'a>],
}

impl<'a> VueScript<'a> {
    fn plain_block(&self) -> Option<Plain<'_, 'a>> {
        let (model, edited) = self.model.plain.as_ref().zip(self.plain.as_ref())?;
        Some(Plain { block: &model.block, edits: &edited.edits, origin: edited.origin })
    }

    fn setup_block(&self) -> Option<Setup<'_, 'a>> {
        let (model, edited) = self.model.setup.as_ref().zip(self.setup.as_ref())?;
        Some(Setup {
            block: &model.block,
            declarations: &model.declarations,
            macros: &model.macros,
            edits: &edited.edits,
            body: &edited.body,
            hoisted: &edited.hoisted,
        })
    }
}

struct Writer<'w, 'a> {
    script: &'w VueScript<'a>,
    parts: &'w TemplateParts<'w>,
    settings: OnceCell<CompilerSettings>,
    jsx_factories: OnceCell<FxHashSet<&'a str>>,
    /// Whether imports are written as they are, for a later transform to choose from.
    keeps_imports: bool,
}

impl<'w, 'a> Writer<'w, 'a> {
    fn new(script: &'w VueScript<'a>, parts: &'w TemplateParts<'w>) -> Self {
        Self {
            script,
            parts,
            settings: OnceCell::new(),
            jsx_factories: OnceCell::new(),
            keeps_imports: false,
        }
    }

    fn needs_transpiler(&self) -> bool {
        let VueScript { model, options, cache, target, .. } = self.script;
        let Some(transpiler) = options.transpiler.filter(|_| model.lang.is_typescript()) else {
            return false;
        };
        self.script.keeps_types
            || self.has_unused_import()
                && (transpiler.may_keep_imports || cache.may_keep_unused_imports(target.filename))
    }

    /// Reports those that lowering would lose, because the tsconfig makes them standard ones.
    fn check_decorators(&self, diagnostics: &mut Diagnostics) {
        for ScriptBlock { source, analysis, .. } in
            self.script.model.blocks().filter(|block| block.analysis.has_decorators)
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
                self.script.model.lang.is_typescript() && !settings.use_define_for_class_fields;
            let lost = analysis.field_decorator.filter(|_| assigns_fields);
            diagnostics
                .extend(lost.map(|span| errors::decorator_of_assigned_field(source.locate(span))));
        }
    }

    fn module(&self, code: &mut Code) {
        let plain = self.script.plain_block();
        let Some(setup) = self.script.setup_block() else {
            return plain.into_iter().for_each(|plain| self.lone_plain(plain, code));
        };
        if let Some(plain) = plain {
            self.import_default(plain, code);
        }
        self.setup_imports(setup, code);
        let (earlier, later) = match plain {
            Some(plain) if plain.block.source.base > setup.block.source.base => (Some(plain), None),
            plain => (None, plain),
        };
        earlier.inspect(|&plain| self.plain(plain, code));
        self.hoisted(setup, code);
        later.inspect(|&plain| self.plain(plain, code));
        self.component(setup, code);
    }

    fn hoisted(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        for statement in setup.hoisted {
            setup.edits.write(statement.span(), code);
            code.push("\n");
        }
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
        lower(&typescript, self.script.model.lang, lowering, code, diagnostics);
    }

    fn lowering(&self) -> Option<Lowering> {
        if !self.script.model.lang.is_typescript() {
            return None;
        }
        let analyses = || self.script.model.blocks().map(|block| &block.analysis);
        let has_decorators = analyses().any(|analysis| analysis.has_decorators);
        let must =
            self.script.keeps_types || analyses().any(|analysis| analysis.needs_lowering.is_some());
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
