//! The imports that generated code needs.

use rustc_hash::FxHashMap;
use vivace_syntax::Code;
use vivace_syntax::output::is_identifier;

use super::Module;
use crate::jsx::string;
use crate::{Export, ModuleImport};

#[derive(Clone, Copy)]
struct Import<'a> {
    from: &'a str,
    export: &'a str,
    local: &'a str,
    is_type: bool,
}

#[derive(Default)]
pub struct Imports<'a> {
    /// By module and export.
    locals: FxHashMap<(&'a str, &'a str), &'a str>,
    react: Vec<Import<'a>>,
    adapter: Vec<Import<'a>>,
    others: Vec<Import<'a>>,
}

const REACT: &str = "react";

impl<'a> Module<'a> {
    /// The local name of one of React's exports.
    pub fn react(&mut self, export: &'static str) -> &'a str {
        self.import_runtime(REACT, export, false)
    }

    pub fn react_type(&mut self, export: &'static str) -> &'a str {
        self.import_runtime(REACT, export, true)
    }

    pub fn adapter(&mut self, export: &'static str) -> &'a str {
        self.import_runtime(self.adapter_specifier(), export, false)
    }

    pub fn adapter_type(&mut self, export: &'static str) -> &'a str {
        self.import_runtime(self.adapter_specifier(), export, true)
    }

    /// One of the adapter's exports, for use [outside the script](Self::fresh_outside_setup).
    pub fn adapter_outside_setup(&mut self, export: &'static str) -> &'a str {
        let from = self.adapter_specifier();
        self.imports.locals.get(&(from, export)).copied().unwrap_or_else(|| {
            let local = self.fresh_outside_setup(export);
            self.add_import(Import { from, export, local, is_type: false })
        })
    }

    fn adapter_specifier(&self) -> &'a str {
        self.input.options.adapter.as_deref().unwrap_or("#adapter")
    }

    fn import_runtime(&mut self, from: &'a str, export: &'a str, is_type: bool) -> &'a str {
        match self.imports.locals.get(&(from, export)) {
            Some(local) if !self.names.is_inner(local) => local,
            _ => {
                let local = self.fresh(export);
                self.add_import(Import { from, export, local, is_type })
            }
        }
    }

    /// The local name of an export of any module. `name` chooses it, the first time.
    pub fn import(
        &mut self,
        from: &'a str,
        export: &'a str,
        name: impl FnOnce(&mut Self) -> &'a str,
    ) -> &'a str {
        self.imports.locals.get(&(from, export)).copied().unwrap_or_else(|| {
            let local = name(self);
            self.add_import(Import { from, export, local, is_type: false })
        })
    }

    /// Imports a name that nothing declares, if the options say from where.
    pub fn auto_import(&mut self, name: &'a str) -> bool {
        let Some(Export { from, name: export }) = self.input.options.auto_imports.get(name) else {
            return false;
        };
        if !self.imports.others.iter().any(|import| import.local == name) {
            self.reserve(name);
            let export = export.as_deref().unwrap_or("default");
            self.add_import(Import { from, export, local: name, is_type: false });
        }
        true
    }

    fn add_import(&mut self, import: Import<'a>) -> &'a str {
        let is_adapter = import.from == self.adapter_specifier();
        let Imports { locals, react, adapter, others } = &mut self.imports;
        locals.insert((import.from, import.export), import.local);
        match import.from {
            REACT => react.push(import),
            _ if is_adapter => adapter.push(import),
            _ => others.push(import),
        }
        import.local
    }

    /// Lists an `import()` or an `export from` in the result.
    pub fn record_import(
        &mut self,
        specifier: &str,
        names: &[&str],
        dynamic: bool,
        type_only: bool,
    ) {
        let names = names.iter().map(|name| (*name).to_owned()).collect();
        let specifier = specifier.to_owned();
        self.listed_imports.push(ModuleImport { specifier, names, dynamic, type_only });
    }

    pub(super) fn list_imports(&mut self) -> Vec<ModuleImport> {
        let written = self.input.script.iter().flat_map(|script| script.imports.iter());
        let written = written.map(|import| (import.module, import.imported, import.is_type));
        let added = self.imports.others.iter().map(|import| (import.from, import.export, false));
        let mut list = Vec::<ModuleImport>::new();
        for (specifier, name, type_only) in written.chain(added) {
            match list.last_mut().filter(|last| last.specifier == specifier) {
                Some(last) => {
                    last.names.push(name.to_owned());
                    last.type_only &= type_only;
                }
                None => list.push(ModuleImport {
                    specifier: specifier.to_owned(),
                    names: vec![name.to_owned()],
                    dynamic: false,
                    type_only,
                }),
            }
        }
        list.append(&mut self.listed_imports);
        list
    }

    /// The styles come last, as in Vue, so that they win over those of the children.
    pub(super) fn write_imports(&mut self, authors: &Code, code: &mut Code) {
        let Imports { react, adapter, .. } = &mut self.imports;
        for list in [react, adapter] {
            list.sort_by_cached_key(|import| (import.is_type, import.export.to_ascii_lowercase()));
        }
        self.write_declaration(&self.imports.react, code);
        code.append(authors);
        self.write_declaration(&self.imports.adapter, code);
        let is_named = |import: &Import<'_>| !matches!(import.export, "default" | "*");
        for run in
            self.imports.others.chunk_by(|a, b| a.from == b.from && is_named(a) && is_named(b))
        {
            self.write_declaration(run, code);
        }
        for &(from, variable) in &self.style_imports {
            code.push("import ");
            if let Some(variable) = variable {
                code.push(variable).push(" from ");
            }
            code.push(&self.ending(from));
        }
    }

    fn ending(&self, from: &'a str) -> String {
        let specifier = string::literal(self.specifier(from), self.style.quote());
        [&specifier, self.style.semicolon(), "\n"].concat()
    }

    fn write_declaration(&self, imports: &[Import<'a>], code: &mut Code) {
        let [first, ..] = imports else { return };
        let ending = self.ending(first.from);
        if let "default" | "*" = first.export {
            let star = if first.export == "*" { "* as " } else { "" };
            code.push("import ").push(star).push(first.local).push(" from ").push(&ending);
            return;
        }
        let only_types = imports.iter().all(|import| import.is_type);
        let spell = |&Import { export, local, is_type, .. }: &Import<'_>| {
            let modifier = if is_type && !only_types { "type " } else { "" };
            match export {
                _ if export == local => [modifier, local].concat(),
                _ if is_identifier(export) => [modifier, export, " as ", local].concat(),
                _ => [&string::literal(export, self.style.quote()), " as ", local].concat(),
            }
        };
        let names: Vec<_> = imports.iter().map(spell).collect();
        let keyword = if only_types { "import type {" } else { "import {" };
        let line = [keyword, " ", &names.join(", "), " } from ", &ending].concat();
        if line.trim_end().len() <= 80 || names.len() == 1 {
            code.push(&line);
        } else {
            code.push(keyword)
                .push("\n  ")
                .push(&names.join(",\n  "))
                .push(",\n} from ")
                .push(&ending);
        }
    }
}
