//! Finds, parses and caches the files that types come from, for all threads and all calls.
//!
//! `oxc_resolver` resolves packages, declaration files and aliases. Each piece of resolution that
//! is written here says where `oxc_resolver` differs from TypeScript, with examples from
//! `__test__/types/resolution.json`. A test fails once it no longer does.
//!
//! Each table is made only from those listed below it in [`TypeCache`], so threads cannot wait on
//! each other in a ring.

mod aliases;
mod exports;
mod links;
mod locate;
mod manifest;
mod packages;
mod parsed;
pub mod paths;
mod project;
mod resolver_fs;
mod settings;
mod tsconfig;
mod yarn;

use std::borrow::Cow;
use std::sync::Arc;

use vivace_syntax::{Diagnostic, SourceFile};

pub use exports::{Exports, ResolvedImport};
use manifest::Manifest;
pub use parsed::{FileFault, ParsedFile};
use project::Project;
pub use tsconfig::CompilerSettings;
pub use yarn::PnpProject;

pub use crate::fs::memo::Memo;
use crate::fs::memo::MemoTable;
use crate::fs::{FileKind, FileSystem, MemoInputs};

/// A file system, with all that has been worked out from it. It changes how long a job takes, and
/// never what the job gives.
pub struct TypeCache {
    /// By importing file and specifier.
    imports: MemoTable<Memo<ResolvedImport>>,
    /// By file.
    exports: MemoTable<Memo<Exports>>,
    /// By folder.
    projects: MemoTable<Memo<Option<Arc<Memo<Project>>>>>,
    /// The major version of the installed TypeScript, by folder.
    typescript_versions: MemoTable<Memo<Option<u32>>>,
    /// By tsconfig.json.
    project_roots: MemoTable<Memo<Project>>,
    /// By folder, specifier and rules.
    packages: MemoTable<Memo<Option<String>>>,
    /// By package.json and the way that it is read.
    manifests: Arc<MemoTable<Memo<Option<Manifest>>>>,
    /// By file.
    parsed: MemoTable<Memo<ParsedFile>>,
    /// By folder.
    pnp_projects: MemoTable<Memo<Option<Arc<Memo<PnpProject>>>>>,
    /// By .pnp.cjs.
    pnp_roots: MemoTable<Memo<PnpProject>>,
    fs: Arc<dyn FileSystem>,
}

impl TypeCache {
    pub fn new(fs: Arc<dyn FileSystem>) -> Self {
        Self {
            imports: MemoTable::default(),
            exports: MemoTable::default(),
            projects: MemoTable::default(),
            typescript_versions: MemoTable::default(),
            project_roots: MemoTable::default(),
            packages: MemoTable::default(),
            manifests: Arc::default(),
            parsed: MemoTable::default(),
            pnp_projects: MemoTable::default(),
            pnp_roots: MemoTable::default(),
            fs,
        }
    }

    pub fn file_system(&self) -> &dyn FileSystem {
        &*self.fs
    }

    pub(crate) fn absolute<'p>(&self, path: &'p str) -> Cow<'p, str> {
        paths::absolute(path, || self.fs.current_dir())
    }

    /// The Yarn project of the component at an absolute path, if it uses Plug'n'Play.
    pub(crate) fn pnp_project_for(&self, filename: &str) -> Option<Arc<Memo<PnpProject>>> {
        self.loader(None).pnp_project_for(paths::folder_of(filename))
    }

    /// What `specifier` means in the file at the absolute path `importer`, to a component of
    /// `pnp_project`.
    pub(crate) fn import(
        &self,
        importer: &str,
        specifier: &str,
        pnp_project: Option<&Arc<Memo<PnpProject>>>,
    ) -> Arc<Memo<ResolvedImport>> {
        let key = [importer, "\0", specifier].concat();
        self.loader(pnp_project)
            .memo(&self.imports, &key, |loader| loader.import(importer, specifier))
    }

    pub(crate) fn file(&self, path: &str) -> Arc<Memo<ParsedFile>> {
        self.loader(None).parsed(&self.absolute(path))
    }

    fn loader<'c>(&'c self, pnp_project: Option<&'c Arc<Memo<PnpProject>>>) -> Loader<'c> {
        Loader { cache: self, pnp_project, inputs: MemoInputs::discarding(self.fs.generation()) }
    }
}

/// Asks the cache and the file system, and records the answers as the inputs of the result that is
/// being made.
struct Loader<'c> {
    cache: &'c TypeCache,
    pnp_project: Option<&'c Arc<Memo<PnpProject>>>,
    inputs: MemoInputs,
}

impl Loader<'_> {
    fn memo<T: Send + Sync + 'static>(
        &mut self,
        table: &MemoTable<Memo<T>>,
        key: &str,
        make: impl FnOnce(&mut Self) -> T,
    ) -> Arc<Memo<T>> {
        // Yarn's projects share the files of a package, and each gives it dependencies of its own.
        let own_key = self.pnp_project.map(|project| [&project.manifest_path, "\0", key].concat());
        let generation = self.inputs.generation();
        let memo = table.get(own_key.as_deref().unwrap_or(key), generation, || {
            let mut loader = Self { inputs: MemoInputs::recording(generation), ..*self };
            let value = make(&mut loader);
            Memo::new(value, loader.inputs)
        });
        self.inputs.record(memo)
    }

    fn kind(&mut self, path: &str) -> FileKind {
        self.cache.fs.metadata(path, &mut self.inputs).kind
    }

    fn is_file(&mut self, path: &str) -> bool {
        self.kind(path) == FileKind::File
    }

    fn text(&mut self, path: &str) -> Result<Arc<SourceFile>, Diagnostic> {
        self.cache.fs.text(path, &mut self.inputs)
    }
}
