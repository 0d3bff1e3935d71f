//! Our file system as `oxc_resolver` sees it, with a record of what it looks at.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use oxc_resolver::{FileMetadata, ResolveError};

use super::manifest::{Manifest, ManifestView};
use super::paths::into_string;
use super::yarn::NodeModules;
use crate::fs::memo::{Memo, MemoTable, lock};
use crate::fs::{FileKind, FileSystem, Generation, MemoInputs, MemoryFileSystem};

/// TypeScript looks for the types of `A.vue` in `A.d.vue.ts`. A component stands in for that file.
pub fn component_behind(path: &str) -> Option<String> {
    path.strip_suffix(".d.vue.ts").map(|stem| format!("{stem}.vue"))
}

pub fn stored_path(yarn_modules: Option<&NodeModules>, path: &Path) -> String {
    yarn_modules
        .and_then(|modules| modules.locate(path))
        .unwrap_or_else(|| into_string(path.to_owned()))
}

/// It shows no links: the resolver is not asked to follow them.
pub struct ResolverFileSystem {
    pub fs: Arc<dyn FileSystem>,
    pub manifests: Arc<MemoTable<Memo<Option<Manifest>>>>,
    pub view: ManifestView,
    pub yarn_modules: Option<NodeModules>,
    pub log: Arc<Mutex<ResolverLog>>,
}

pub struct ResolverLog {
    pub inputs: MemoInputs,
    pub has_more_choices: bool,
}

impl ResolverLog {
    pub fn shared(generation: Generation) -> Arc<Mutex<Self>> {
        let inputs = MemoInputs::recording(generation);
        Arc::new(Mutex::new(Self { inputs, has_more_choices: false }))
    }
}

impl ResolverFileSystem {
    pub fn in_memory(files: MemoryFileSystem) -> Self {
        Self {
            fs: Arc::new(files),
            manifests: Arc::default(),
            view: ManifestView::default(),
            yarn_modules: None,
            log: ResolverLog::shared(0),
        }
    }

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
        Self::in_memory(MemoryFileSystem::default())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        metadata_of(self.kind(path))?;
        let path = stored_path(self.yarn_modules.as_ref(), path);
        let mut log = lock(&self.log);
        if !path.ends_with("package.json") {
            let file = self.fs.text(&path, &mut log.inputs);
            return Ok(file.map_err(|_| io::ErrorKind::InvalidData)?.text.clone());
        }
        let generation = log.inputs.generation();
        let memo = self.manifests.get(&format!("{path}\0{:?}", self.view), generation, || {
            let mut inputs = MemoInputs::recording(generation);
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
