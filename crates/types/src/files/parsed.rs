//! An imported file, parsed once and then read by every thread.

use std::sync::Arc;

use oxc_allocator::Allocator;
use oxc_span::SourceType;
use vivace_js::{Source, parse_declarations};
use vivace_syntax::{Diagnostic, SourceFile};

use super::{Loader, Memo};
use crate::scope::{Module, ParsedScript};

struct ModuleStorage {
    allocator: Allocator,
    file: Arc<SourceFile>,
}

self_cell::self_cell!(
    struct OwnedModule {
        owner: ModuleStorage,
        #[covariant]
        dependent: Module,
    }
);

// SAFETY: The allocator is only used while the tree is built, on one thread. The only cells in an
// oxc tree hold the ids that semantic analysis assigns, and that never runs on these trees. So a
// finished tree is only ever read.
unsafe impl Sync for OwnedModule {}
// SAFETY: The tree moves together with the allocator that it lives in, and nothing in it belongs to
// a thread.
unsafe impl Send for OwnedModule {}

/// Why a file declares nothing.
#[derive(Clone)]
pub enum FileFault {
    /// A fault that also makes the official compiler do without the file.
    Unusable(Diagnostic),
    /// The official compiler would misread the file.
    Unreadable(Diagnostic),
}

pub struct ParsedFile {
    tree: OwnedModule,
    pub fault: Option<FileFault>,
}

impl ParsedFile {
    pub fn module(&self) -> &Module<'_> {
        self.tree.borrow_dependent()
    }

    /// The official compiler parses a component's scripts as one text, and only if the plain one
    /// comes first. `import { h } from "vue"` in both is then a syntax error, and a prop of a type
    /// from that file gets `type: null`.
    pub fn vue_parses_it(&self) -> bool {
        let module = self.module();
        let [plain, setup] = &module.scripts[..] else { return true };
        plain.base < setup.base && !module.has_clashing_scripts()
    }

    pub fn source(&self) -> &Arc<SourceFile> {
        &self.tree.borrow_owner().file
    }

    fn empty(path: &str, fault: Option<FileFault>) -> Self {
        let file = Arc::new(SourceFile { path: path.to_owned(), text: String::new() });
        Self { fault, ..Self::parse(file) }
    }

    pub fn parse(file: Arc<SourceFile>) -> Self {
        let mut fault = None;
        let tree = OwnedModule::new(
            ModuleStorage { allocator: Allocator::new(), file },
            |ModuleStorage { allocator, file }| {
                let scripts = parse_scripts(allocator, file).unwrap_or_else(|error| {
                    fault = Some(FileFault::Unusable(error.in_file(Arc::clone(file))));
                    Vec::new()
                });
                Module::new(Some(file), scripts)
            },
        );
        Self { tree, fault }
    }
}

fn parse_scripts<'a>(
    allocator: &'a Allocator,
    file: &'a SourceFile,
) -> Result<Vec<ParsedScript<'a>>, Diagnostic> {
    let parse = |source: Source<'a>, source_type: SourceType| {
        let program = parse_declarations(allocator, source, source_type.with_module(true))?;
        Ok(ParsedScript { program, base: source.base })
    };
    if !file.path.ends_with(".vue") {
        return Ok(vec![parse(
            Source::new(&file.text, 0),
            SourceType::from_path(&file.path).unwrap_or(SourceType::ts()),
        )?]);
    }
    let sfc = vivace_syntax::parse_blocks(allocator, &file.text);
    let source_type = match sfc.script_lang() {
        Some(vivace_syntax::ScriptLang::Ts) => SourceType::ts(),
        _ => SourceType::tsx(),
    };
    let blocks = [sfc.script, sfc.script_setup].into_iter().flatten();
    blocks.map(|block| parse(Source::from(&block), source_type)).collect()
}

impl Loader<'_> {
    pub fn parsed(&mut self, path: &str) -> Arc<Memo<ParsedFile>> {
        self.memo(&self.cache.parsed, path, |loader| {
            let Some(source) = loader.declarations_for(path) else {
                return ParsedFile::empty(path, None);
            };
            match loader.text(&source) {
                Ok(file) => ParsedFile::parse(file),
                Err(error) if loader.is_file(&source) => {
                    ParsedFile::empty(path, Some(FileFault::Unreadable(error)))
                }
                Err(error) => ParsedFile::empty(path, Some(FileFault::Unusable(error))),
            }
        })
    }

    /// The file that holds the types of the one at `path`, if it has any.
    fn declarations_for(&mut self, path: &str) -> Option<String> {
        match path.rsplit_once('.')? {
            (_, "ts" | "tsx" | "mts" | "cts") => Some(path.to_owned()),
            (_, "js" | "jsx" | "mjs" | "cjs") => None,
            (stem, extension) => {
                let sibling = format!("{stem}.d.{extension}.ts");
                if self.is_file(&sibling) {
                    Some(sibling)
                } else {
                    (extension == "vue").then(|| path.to_owned())
                }
            }
        }
    }
}
