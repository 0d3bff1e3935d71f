//! The files of a request, with all that has been worked out from them.

mod disk;
mod resolve;
mod resolver_fs;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use vivace_driver::fs::{FileKind, FileSystem, MemoInputs, MemoryFileSystem, read_source};
use vivace_driver::{Allocator, Inspector, Job, Output, TypeCache, short_hash};
use vivace_types::paths::join;

use self::disk::Disk;
use self::resolve::Resolver;
pub use self::resolve::{Conditions, is_embedded, is_in_package};
use crate::module::{self, Module};
use crate::protocol::{Origin, Request};
use crate::{Error, site};

/// The parts of a request, beside its files, that the compiled modules depend on.
#[derive(Clone, PartialEq, Eq)]
pub struct Settings {
    pub asset_prefix: Option<String>,
    pub interactive: bool,
    pub has_data: bool,
}

/// It never changes what it has once read. When a file changes, a new project takes its place.
pub struct Project {
    pub settings: Settings,
    pub site: site::Cache,
    origin: Origin,
    /// Without links. The `files` of a request are in `/`.
    root: String,
    disk: Option<Arc<Disk>>,
    types: TypeCache,
    resolver: Resolver,
    modules: RefCell<FxHashMap<String, Rc<Module>>>,
    lookups: Cell<usize>,
    failed_lookups: Cell<usize>,
}

/// Each lookup of a new name leaves something in a cache, and requests can make up names for ever.
const MOST_LOOKUPS: usize = 20_000;
/// Every request looks again at each missing file that is on record.
const MOST_FAILED_LOOKUPS: usize = 500;

impl Project {
    pub(crate) fn open(request: &Request) -> Result<Self, Error> {
        let (root, disk, files): (_, _, Arc<dyn FileSystem>) = match &request.origin {
            Origin::Files(json) => {
                let files: BTreeMap<String, String> = serde_json::from_str(json.get())
                    .map_err(|_| Error::new("`files` must be an object of strings."))?;
                ("/".to_owned(), None, Arc::new(MemoryFileSystem::from_iter(files)))
            }
            Origin::Root(root) => {
                let disk = Arc::new(Disk::open(root)?);
                (disk.current_dir(), Some(Arc::clone(&disk)), disk)
            }
        };
        Ok(Self {
            settings: Settings::of(request),
            site: site::Cache::default(),
            origin: request.origin.clone(),
            root,
            disk,
            resolver: Resolver::new(&files),
            types: TypeCache::new(files),
            modules: RefCell::default(),
            lookups: Cell::new(0),
            failed_lookups: Cell::new(0),
        })
    }

    pub(crate) fn serves(&self, request: &Request) -> bool {
        let is_same_origin = match (&self.origin, &request.origin) {
            (Origin::Files(own), Origin::Files(other)) => own.get() == other.get(),
            (Origin::Root(own), Origin::Root(other)) => own == other,
            _ => false,
        };
        is_same_origin && self.settings == Settings::of(request)
    }

    /// Whether anything that it has looked at has changed since.
    pub fn is_stale(&self) -> bool {
        self.lookups.get() > MOST_LOOKUPS
            || self.failed_lookups.get() > MOST_FAILED_LOOKUPS
            || self.disk.as_ref().is_some_and(|it| it.has_changed())
    }

    /// Roughly how many bytes it holds.
    pub(crate) fn size(&self) -> usize {
        let files = match &self.origin {
            Origin::Files(json) => json.get().len() * 2,
            Origin::Root(_) => 0,
        };
        let modules = self.modules.borrow();
        files + modules.values().map(|it| it.source.len() + it.code.len()).sum::<usize>()
    }

    pub fn root(&self) -> &str {
        &self.root
    }

    /// A path from the root, or the whole of one that lies outside.
    pub fn relative<'p>(&self, path: &'p str) -> &'p str {
        Path::new(path).strip_prefix(&self.root).ok().and_then(Path::to_str).unwrap_or(path)
    }

    /// The file that a request's `entry_path` names.
    pub fn entry(&self, entry_path: &str) -> Result<String, Error> {
        let path = self.real_path(&join(&self.root, entry_path));
        let fault = if !Path::new(&path).starts_with(&self.root) {
            "is outside the root"
        } else if !self.is_file(&path) {
            "does not exist"
        } else {
            return Ok(path);
        };
        self.failed_lookups.update(|count| count + 1);
        Err(Error::new(format!("The entry \"{entry_path}\" {fault}.")))
    }

    pub fn is_file(&self, path: &str) -> bool {
        self.kind(path) == FileKind::File
    }

    fn kind(&self, path: &str) -> FileKind {
        self.types.file_system().metadata(path, &mut MemoInputs::discarding(0)).kind
    }

    fn real_path(&self, path: &str) -> String {
        self.disk.as_ref().map_or_else(|| path.to_owned(), |disk| disk.real_path(path))
    }

    pub fn read(&self, path: &str) -> Result<Vec<u8>, Error> {
        let bytes = self.types.file_system().read(path);
        bytes.map_err(|error| Error::new(format!("Cannot read {}: {error}.", self.relative(path))))
    }

    pub fn text(&self, path: &str) -> Result<String, Error> {
        read_source(self.types.file_system(), path)
            .map_err(|fault| Error::new(format!("{}: {}", self.relative(path), fault.message)))
    }

    /// A file as the server runs it.
    pub fn module(&self, path: &str) -> Result<Rc<Module>, Error> {
        if let Some(module) = self.loaded_module(path) {
            return Ok(module);
        }
        let module = Rc::new(module::load(self, path)?);
        self.modules.borrow_mut().insert(path.to_owned(), Rc::clone(&module));
        Ok(module)
    }

    pub(crate) fn loaded_module(&self, path: &str) -> Option<Rc<Module>> {
        self.modules.borrow().get(path).cloned()
    }

    /// A component's id, without `data-v-`. It does not depend on where the root is.
    pub fn scope_id(&self, path: &str) -> String {
        short_hash(&[&self.relative(path).replace('\\', "/")])
    }

    pub fn compile(&self, job: &Job) -> Result<Output, Error> {
        self.compile_and_inspect(job, &|_, _| {})
    }

    pub fn compile_and_inspect(&self, job: &Job, inspect: &Inspector<'_>) -> Result<Output, Error> {
        let output =
            vivace_driver::compile_and_inspect(job, &Allocator::default(), &self.types, inspect);
        let Some(mut error) = Error::from_output(&output) else { return Ok(output) };
        if let Some(location) = &mut error.location {
            location.file = self.relative(&location.file).to_owned();
        }
        Err(error)
    }

    pub(crate) fn types(&self) -> &TypeCache {
        &self.types
    }
}

impl Settings {
    fn of(request: &Request) -> Self {
        Self {
            asset_prefix: request.asset_prefix.clone(),
            interactive: request.interactive,
            has_data: request.data.is_some(),
        }
    }
}
