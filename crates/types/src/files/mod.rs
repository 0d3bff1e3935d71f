//! Everything that is read from disk, kept for all threads and all calls.
//!
//! Each table is made only from those listed below it in [`TypeCache`], so threads cannot wait on
//! each other in a ring.

mod clock;
mod disk;
mod exports;
#[cfg(target_os = "linux")]
mod inotify;
mod links;
mod locate;
mod manifest;
mod memo;
mod packages;
mod parsed;
pub mod paths;
mod project;
mod settings;
mod storage;
mod tsconfig;
mod yarn;

use std::sync::Arc;

use disk::{Disk, Kind, Text};
pub use exports::{Exports, Import};
use manifest::Manifest;
pub use memo::Memo;
use memo::{Evidence, Generation, Table};
pub use parsed::{Fault, ParsedFile};
use project::Project;
pub use storage::Storage;
pub use tsconfig::CompilerSettings;
pub use yarn::Install;

#[derive(Default)]
pub struct TypeCache {
    /// By importing file and specifier.
    imports: Table<Memo<Import>>,
    /// By file.
    exports: Table<Memo<Exports>>,
    /// By folder.
    projects: Table<Memo<Option<Arc<Memo<Project>>>>>,
    /// The major version of the installed TypeScript, by folder.
    typescript_versions: Table<Memo<Option<u32>>>,
    /// By tsconfig.json.
    project_roots: Table<Memo<Project>>,
    /// By folder, specifier and rules.
    packages: Table<Memo<Option<String>>>,
    /// By package.json and the way that it is read.
    manifests: Arc<Table<Memo<Option<Manifest>>>>,
    /// By file.
    parsed: Table<Memo<ParsedFile>>,
    /// By folder.
    installs: Table<Memo<Option<Arc<Memo<Install>>>>>,
    /// By .pnp.cjs.
    install_roots: Table<Memo<Install>>,
    disk: Arc<Disk>,
}

impl TypeCache {
    /// Makes later questions see the disk as it is now. Between two refreshes a file is checked at
    /// most once.
    pub fn refresh(&self) {
        self.disk.clock.refresh();
    }

    /// The Yarn project of the component at an absolute path, if it uses Plug'n'Play.
    pub(crate) fn install_for(&self, filename: &str) -> Option<Arc<Memo<Install>>> {
        self.reader(None).install_for(paths::folder_of(filename))
    }

    /// What `specifier` means in the file at the absolute path `importer`, to a component of
    /// `install`.
    pub(crate) fn import(
        &self,
        importer: &str,
        specifier: &str,
        install: Option<&Arc<Memo<Install>>>,
    ) -> Arc<Memo<Import>> {
        let key = [importer, "\0", specifier].concat();
        self.reader(install).memo(&self.imports, &key, |reader| reader.import(importer, specifier))
    }

    pub(crate) fn file(&self, path: &str) -> Arc<Memo<ParsedFile>> {
        self.reader(None).parsed(&paths::absolute(path))
    }

    fn reader<'c>(&'c self, install: Option<&'c Arc<Memo<Install>>>) -> Reader<'c> {
        Reader { cache: self, install, generation: self.disk.clock.now(), basis: None }
    }
}

/// Asks the cache, and notes the answers as the basis of the result that is being made.
struct Reader<'c> {
    cache: &'c TypeCache,
    install: Option<&'c Arc<Memo<Install>>>,
    generation: Generation,
    basis: Option<Vec<Arc<dyn Evidence>>>,
}

impl Reader<'_> {
    fn note<T: Evidence + 'static>(&mut self, evidence: Arc<T>) -> Arc<T> {
        if let Some(basis) = &mut self.basis {
            basis.push(Arc::clone(&evidence) as _);
        }
        evidence
    }

    fn memo<T: Send + Sync + 'static>(
        &mut self,
        table: &Table<Memo<T>>,
        key: &str,
        make: impl FnOnce(&mut Self) -> T,
    ) -> Arc<Memo<T>> {
        // Yarn's projects share the files of a package, and each gives it dependencies of its own.
        let own_key = self.install.map(|install| [&install.manifest_path, "\0", key].concat());
        let memo = table.get(own_key.as_deref().unwrap_or(key), self.generation, || {
            let mut reader = Self { basis: Some(Vec::new()), ..*self };
            let value = make(&mut reader);
            Memo::new(value, reader.basis.unwrap_or_default(), self.generation)
        });
        self.note(memo)
    }

    fn kind(&mut self, path: &str) -> Kind {
        self.note(self.cache.disk.entry(path, self.generation)).kind
    }

    fn is_file(&mut self, path: &str) -> bool {
        self.kind(path) == Kind::File
    }

    fn text(&mut self, path: &str) -> Arc<Text> {
        self.note(self.cache.disk.text(path, self.generation))
    }
}
