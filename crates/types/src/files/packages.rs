//! `node_modules`, `exports`, `imports` and `types`: `oxc_resolver`, on a file system that notes
//! what it looks at.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use oxc_resolver::{FileMetadata, FileSystem, ResolveError, ResolveOptions, ResolverGeneric};

use super::Reader;
use super::disk::{Disk, Entry, Kind};
use super::manifest::{Manifest, Reading};
use super::memo::{Evidence, Generation, Memo, Table, lock};
use super::paths::{self, into_string};
use super::yarn::NodeModules;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Types,
    /// As a bundler would find them, which also completes the targets of `imports`.
    BundledTypes,
    /// As Node 10 would find them, without `exports` and `imports`.
    LegacyTypes,
    Tsconfig,
}

#[derive(Debug)]
pub struct Rules<'r> {
    pub wanted: Wanted,
    pub conditions: Vec<&'r str>,
}

impl Rules<'_> {
    /// With a new resolver each time: what an old one had cached would go unnoted.
    fn resolve(&self, files: NotingFiles, folder: &str, specifier: &str) -> Option<String> {
        let yarn_modules = files.yarn_modules.clone();
        let resolver = ResolverGeneric::new_with_file_system(files, self.options());
        let found = match self.wanted {
            Wanted::Tsconfig => resolver.resolve(folder, specifier),
            _ => resolver.resolve_dts(Path::new(folder).join("index.ts"), specifier),
        };
        let path = stored_path(yarn_modules.as_ref(), found.ok()?.path());
        Some(component_behind(&path).unwrap_or(path))
    }

    fn options(&self) -> ResolveOptions {
        let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>();
        let base = ResolveOptions {
            condition_names: owned(&self.conditions),
            node_path: false,
            symlinks: false,
            ..Default::default()
        };
        match self.wanted {
            Wanted::Types | Wanted::BundledTypes => ResolveOptions {
                // The targets of `imports` name the JavaScript that the types will become.
                extension_alias: vec![
                    (".js".to_owned(), owned(&[".ts", ".tsx", ".d.ts", ".js"])),
                    (".mjs".to_owned(), owned(&[".mts", ".d.mts", ".mjs"])),
                    (".cjs".to_owned(), owned(&[".cts", ".d.cts", ".cjs"])),
                ],
                extensions: owned(if self.wanted == Wanted::Types {
                    &[]
                } else {
                    &[".ts", ".tsx", ".d.ts"]
                }),
                main_fields: owned(&["types", "typings", "main"]),
                ..base
            },
            Wanted::LegacyTypes => ResolveOptions { imports_fields: Vec::new(), ..base },
            Wanted::Tsconfig => ResolveOptions {
                extensions: owned(&[".json"]),
                main_fields: owned(&["tsconfig"]),
                main_files: owned(&["tsconfig"]),
                ..base
            },
        }
    }
}

impl Reader<'_> {
    /// The real path of the file that `specifier` names from `folder`.
    pub fn package(&mut self, folder: &str, specifier: &str, rules: &Rules<'_>) -> Option<String> {
        let folder =
            if specifier.starts_with('.') { folder } else { self.first_that_matters(folder) };
        let key = format!("{folder}\0{specifier}\0{rules:?}");
        let found = self.memo(&self.cache.packages, &key, |reader| {
            let yarn_modules = reader.yarn_modules(folder, specifier);
            for choice in 0..MAX_FALLBACKS {
                let reading =
                    Reading { hides_exports: rules.wanted == Wanted::LegacyTypes, choice };
                let notes = Arc::<Mutex<Notes>>::default();
                let files = NotingFiles {
                    disk: Arc::clone(&reader.cache.disk),
                    manifests: Arc::clone(&reader.cache.manifests),
                    generation: reader.generation,
                    reading,
                    yarn_modules: yarn_modules.clone(),
                    notes: Arc::clone(&notes),
                };
                // A target of `exports` comes back whether it exists or not.
                let found =
                    rules.resolve(files, folder, specifier).filter(|path| reader.is_file(path));
                let mut notes = lock(&notes);
                reader.basis.get_or_insert_default().append(&mut notes.basis);
                if found.is_some() || !notes.has_more_choices {
                    return found.map(|path| reader.real_path(&path));
                }
            }
            None
        });
        (**found).clone()
    }

    /// The nearest folder with a say in what a package's name means. All below it share its
    /// answers.
    fn first_that_matters<'f>(&mut self, mut folder: &'f str) -> &'f str {
        while let Some(parent) = Path::new(folder).parent().and_then(Path::to_str)
            && !folder.ends_with("node_modules")
            && ["package.json", "node_modules"]
                .iter()
                .all(|name| self.kind(&paths::join(folder, name)) == Kind::Missing)
        {
            folder = parent;
        }
        folder
    }
}

/// Each one that is tried means reading package.json again.
const MAX_FALLBACKS: usize = 16;

/// TypeScript looks for the types of `A.vue` in `A.d.vue.ts`. A component stands in for that file.
fn component_behind(path: &str) -> Option<String> {
    path.strip_suffix(".d.vue.ts").map(|stem| format!("{stem}.vue"))
}

fn stored_path(yarn_modules: Option<&NodeModules>, path: &Path) -> String {
    yarn_modules
        .and_then(|modules| modules.locate(path))
        .unwrap_or_else(|| into_string(path.to_owned()))
}

/// It shows no links: the resolver is not asked to follow them.
#[derive(Default)]
struct NotingFiles {
    disk: Arc<Disk>,
    manifests: Arc<Table<Memo<Option<Manifest>>>>,
    generation: Generation,
    reading: Reading,
    yarn_modules: Option<NodeModules>,
    notes: Arc<Mutex<Notes>>,
}

#[derive(Default)]
struct Notes {
    basis: Vec<Arc<dyn Evidence>>,
    has_more_choices: bool,
}

impl NotingFiles {
    fn entry(&self, path: &Path) -> Arc<Entry> {
        let look = |path: &str| {
            let entry = self.disk.entry(path, self.generation);
            lock(&self.notes).basis.push(Arc::clone(&entry) as _);
            entry
        };
        let path = stored_path(self.yarn_modules.as_ref(), path);
        let entry = look(&path);
        match component_behind(&path) {
            Some(component) if entry.kind == Kind::Missing => look(&component),
            _ => entry,
        }
    }
}

fn metadata_of(kind: Kind) -> io::Result<FileMetadata> {
    match kind {
        Kind::Missing => Err(io::ErrorKind::NotFound.into()),
        _ => Ok(FileMetadata::new(kind == Kind::File, kind == Kind::Folder, false)),
    }
}

impl FileSystem for NotingFiles {
    fn new() -> Self {
        Self::default()
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        metadata_of(self.entry(path).kind)?;
        let path = stored_path(self.yarn_modules.as_ref(), path);
        let memo =
            self.manifests.get(&format!("{path}\0{:?}", self.reading), self.generation, || {
                let text = self.disk.text(&path, self.generation);
                let manifest =
                    text.content.as_ref().ok().and_then(|file| self.reading.rewrite(&file.text));
                Memo::new(manifest, vec![text], self.generation)
            });
        let mut notes = lock(&self.notes);
        notes.basis.push(Arc::clone(&memo) as _);
        let manifest = (**memo).as_ref().ok_or(io::ErrorKind::InvalidData)?;
        notes.has_more_choices |= manifest.has_more_choices;
        Ok(manifest.text.clone())
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        let holds_packages =
            self.yarn_modules.as_ref().is_some_and(|modules| modules.holds_packages(path));
        metadata_of(if holds_packages { Kind::Folder } else { self.entry(path).kind })
    }

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.metadata(path)
    }

    fn read_link(&self, _: &Path) -> Result<PathBuf, ResolveError> {
        Err(io::Error::from(io::ErrorKind::InvalidInput).into())
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }
}
