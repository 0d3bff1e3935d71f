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
    pub fn write(&self, parts: &TemplateParts<'_>, code: &mut Code, diagnostics: &mut Diagnostics) {
        let writer = Writer { script: self, parts, settings: OnceCell::new() };
        if let Some(preamble) = parts.preamble.filter(|preamble| !preamble.is_empty()) {
            code.append(preamble).push("\n");
        }
        let decorators = writer.blocks().filter_map(|block| Some(block.source.locate(block.scan.parameter_decorator?)));
        diagnostics
            .extend(decorators.filter(|_| !writer.settings().experimental_decorators).map(errors::parameter_decorator));
        writer.lowered(code, diagnostics, |code| writer.module(code));
    }
}

struct Writer<'w, 'a> {
    script: &'w Script<'a>,
    parts: &'w TemplateParts<'w>,
    settings: OnceCell<CompilerSettings>,
}

impl<'w, 'a> Writer<'w, 'a> {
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
            setup.block.scan.edits.write(statement.span(), code);
            code.push("\n");
        }
    }

    fn blocks(&self) -> impl Iterator<Item = &'w Parsed<'a>> {
        let plain = self.script.plain.iter().map(|plain| &plain.block);
        plain.chain(self.script.setup.iter().map(|setup| &setup.block))
    }

    /// Finding the tsconfig touches the disk, so it waits until a setting makes a difference.
    fn settings(&self) -> &CompilerSettings {
        self.settings.get_or_init(|| self.script.cache.compiler_settings(self.script.target.filename))
    }

    /// Writes what `write` writes, after lowering it if the scripts need that.
    fn lowered(&self, code: &mut Code, diagnostics: &mut Diagnostics, write: impl FnOnce(&mut Code)) {
        let Some(lowering) = self.lowering() else { return write(code) };
        let mut typescript = Code::new(0, true);
        write(&mut typescript);
        lower(&typescript, self.script.lang, lowering, code, diagnostics);
    }

    fn lowering(&self) -> Option<Lowering> {
        if !self.script.lang.is_typescript() {
            return None;
        }
        let scans = || self.blocks().map(|block| &block.scan);
        let has_decorators = scans().any(|scan| scan.has_decorators);
        let must = scans().any(|scan| scan.needs_lowering.is_some());
        let has_fields = must || scans().any(|scan| scan.has_class_fields);
        let lowering = Lowering {
            legacy_decorators: has_decorators && self.settings().experimental_decorators,
            assign_class_fields: has_fields && !self.settings().use_define_for_class_fields,
        };
        (must || lowering.legacy_decorators || lowering.assign_class_fields).then_some(lowering)
    }

    fn is_3_6(&self) -> bool {
        self.script.target.vue.is_3_6()
    }
}

/// Writes each item, with `separator` between them.
fn join<T>(items: impl IntoIterator<Item = T>, separator: &str, code: &mut Code, mut write: impl FnMut(T, &mut Code)) {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            code.push(separator);
        }
        write(item, code);
    }
}
