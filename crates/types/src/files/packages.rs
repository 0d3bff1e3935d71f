//! `node_modules`, `exports`, `imports` and `types`: `oxc_resolver`, on a file system that notes
//! what it looks at.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use oxc_resolver::{FileMetadata, ResolveError, ResolveOptions, ResolverGeneric};

use super::Loader;
use super::manifest::{Manifest, ManifestView};
use super::paths::{self, into_string};
use super::yarn::NodeModules;
use crate::fs::memo::{Memo, MemoTable, lock};
use crate::fs::{FileKind, FileSystem, Generation, Inputs, MemoryFileSystem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResolveKind {
    Types,
    /// As a bundler would find them, which also completes the targets of `imports`.
    BundledTypes,
    /// As Node 10 would find them, without `exports` and `imports`.
    LegacyTypes,
    Tsconfig,
}

#[derive(Debug)]
pub struct ResolveRules<'r> {
    pub kind: ResolveKind,
    pub conditions: Vec<&'r str>,
}

impl ResolveRules<'_> {
    /// With a new resolver each time: what an old one had cached would go unnoted.
    fn resolve(&self, files: ResolverFileSystem, folder: &str, specifier: &str) -> Option<String> {
        let yarn_modules = files.yarn_modules.clone();
        let resolver = ResolverGeneric::new_with_file_system(files, self.options());
        let found = match self.kind {
            ResolveKind::Tsconfig => resolver.resolve(folder, specifier),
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
        match self.kind {
            ResolveKind::Types | ResolveKind::BundledTypes => ResolveOptions {
                // The targets of `imports` name the JavaScript that the types will become.
                extension_alias: vec![
                    (".js".to_owned(), owned(&[".ts", ".tsx", ".d.ts", ".js"])),
                    (".mjs".to_owned(), owned(&[".mts", ".d.mts", ".mjs"])),
                    (".cjs".to_owned(), owned(&[".cts", ".d.cts", ".cjs"])),
                ],
                extensions: owned(if self.kind == ResolveKind::Types {
                    &[]
                } else {
                    &[".ts", ".tsx", ".d.ts"]
                }),
                main_fields: owned(&["types", "typings", "main"]),
                ..base
            },
            ResolveKind::LegacyTypes => ResolveOptions { imports_fields: Vec::new(), ..base },
            ResolveKind::Tsconfig => ResolveOptions {
                extensions: owned(&[".json"]),
                main_fields: owned(&["tsconfig"]),
                main_files: owned(&["tsconfig"]),
                ..base
            },
        }
    }
}

impl Loader<'_> {
    /// The real path of the file that `specifier` names from `folder`.
    pub fn package(
        &mut self,
        folder: &str,
        specifier: &str,
        rules: &ResolveRules<'_>,
    ) -> Option<String> {
        let folder =
            if specifier.starts_with('.') { folder } else { self.first_that_matters(folder) };
        let key = format!("{folder}\0{specifier}\0{rules:?}");
        let found = self.memo(&self.cache.packages, &key, |loader| {
            let yarn_modules = loader.yarn_modules(folder, specifier);
            for choice in 0..MAX_FALLBACKS {
                let view =
                    ManifestView { hides_exports: rules.kind == ResolveKind::LegacyTypes, choice };
                let log = ResolverLog::shared(loader.inputs.generation());
                let files = ResolverFileSystem {
                    fs: Arc::clone(&loader.cache.fs),
                    manifests: Arc::clone(&loader.cache.manifests),
                    view,
                    yarn_modules: yarn_modules.clone(),
                    log: Arc::clone(&log),
                };
                // A target of `exports` comes back whether it exists or not.
                let found =
                    rules.resolve(files, folder, specifier).filter(|path| loader.is_file(path));
                let mut log = lock(&log);
                loader.inputs.append(&mut log.inputs);
                if found.is_some() || !log.has_more_choices {
                    return found.map(|path| loader.real_path(&path));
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
                .all(|name| self.kind(&paths::join(folder, name)) == FileKind::Missing)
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
struct ResolverFileSystem {
    fs: Arc<dyn FileSystem>,
    manifests: Arc<MemoTable<Memo<Option<Manifest>>>>,
    view: ManifestView,
    yarn_modules: Option<NodeModules>,
    log: Arc<Mutex<ResolverLog>>,
}

struct ResolverLog {
    inputs: Inputs,
    has_more_choices: bool,
}

impl ResolverLog {
    fn shared(generation: Generation) -> Arc<Mutex<Self>> {
        let inputs = Inputs::recording(generation);
        Arc::new(Mutex::new(Self { inputs, has_more_choices: false }))
    }
}

impl ResolverFileSystem {
    fn kind(&self, path: &Path) -> FileKind {
        let kind_of = |path: &str| self.fs.metadata(path, &mut lock(&self.log).inputs).kind;
        let path = stored_path(self.yarn_modules.as_ref(), path);
        match (kind_of(&path), component_behind(&path)) {
            (FileKind::Missing, Some(component)) => kind_of(&component),
            (kind, _) => kind,
        }
    }
}

fn metadata_of(kind: FileKind) -> io::Result<FileMetadata> {
    match kind {
        FileKind::Missing => Err(io::ErrorKind::NotFound.into()),
        _ => Ok(FileMetadata::new(kind == FileKind::File, kind == FileKind::Folder, false)),
    }
}

impl oxc_resolver::FileSystem for ResolverFileSystem {
    fn new() -> Self {
        Self {
            fs: Arc::new(MemoryFileSystem::default()),
            manifests: Arc::default(),
            view: ManifestView::default(),
            yarn_modules: None,
            log: ResolverLog::shared(0),
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        metadata_of(self.kind(path))?;
        let path = stored_path(self.yarn_modules.as_ref(), path);
        let mut log = lock(&self.log);
        let generation = log.inputs.generation();
        let memo = self.manifests.get(&format!("{path}\0{:?}", self.view), generation, || {
            let mut inputs = Inputs::recording(generation);
            let file = self.fs.text(&path, &mut inputs).ok();
            Memo::new(file.and_then(|file| self.view.rewrite(&file.text)), inputs)
        });
        let memo = log.inputs.record(memo);
        let manifest = (**memo).as_ref().ok_or(io::ErrorKind::InvalidData)?;
        log.has_more_choices |= manifest.has_more_choices;
        Ok(manifest.text.clone())
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        let holds_packages =
            self.yarn_modules.as_ref().is_some_and(|modules| modules.holds_packages(path));
        metadata_of(if holds_packages { FileKind::Folder } else { self.kind(path) })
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
