//! What one question about a type may draw on: the component's files, and a bounded amount of work.

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;

use indexmap::IndexSet;
use oxc_allocator::Allocator;
use rustc_hash::{FxBuildHasher, FxHashMap};
use vivace_syntax::catalogue::types as catalogue;
use vivace_syntax::limits::MAX_DEPTH;
use vivace_syntax::{Diagnostic, SourceFile, Span};

use crate::OrderedMap;
use crate::files::{FileFault, Memo, ParsedFile, PnpProject, ResolvedImport, TypeCache};
use crate::scope::{Module, ScriptSource};

/// The files that a component has used. They stay as they are until it is compiled, whatever
/// happens to the cache.
pub struct OpenFiles<'a> {
    cache: &'a TypeCache,
    filename: &'a str,
    global_paths: &'a [String],
    pnp_project: OnceCell<Option<Arc<Memo<PnpProject>>>>,
    /// By the address of the specifier. Nothing is ever replaced or taken out.
    imports: RefCell<FxHashMap<usize, Arc<Memo<ResolvedImport>>>>,
    misses: Cell<usize>,
    globals: Box<[OnceCell<Arc<Memo<ParsedFile>>>]>,
    /// By address.
    dependencies: RefCell<OrderedMap<usize, Arc<SourceFile>>>,
}

impl<'a> OpenFiles<'a> {
    pub fn new(cache: &'a TypeCache, filename: &'a str, global_paths: &'a [String]) -> Self {
        Self {
            cache,
            filename,
            global_paths,
            pnp_project: OnceCell::new(),
            imports: RefCell::default(),
            misses: Cell::new(0),
            globals: global_paths.iter().map(|_| OnceCell::new()).collect(),
            dependencies: RefCell::default(),
        }
    }

    pub fn import(&self, module: &Module<'_>, specifier: &str) -> &ResolvedImport {
        let mut imports = self.imports.borrow_mut();
        let import = imports.entry(specifier.as_ptr().addr()).or_insert_with(|| {
            let component = || self.cache.absolute(self.filename);
            let pnp_project =
                self.pnp_project.get_or_init(|| self.cache.pnp_project_for(&component())).as_ref();
            let import = match module.file {
                Some(file) => self.cache.import(&file.path, specifier, pnp_project),
                None => self.cache.import(&component(), specifier, pnp_project),
            };
            if let ResolvedImport::Found { exports, .. } = &**import {
                self.depend_on(&exports.file);
            }
            import
        });
        let vue_loads_it = match &***import {
            ResolvedImport::Found { exports, vue_finds_it } => {
                *vue_finds_it && exports.vue_loads_it
            }
            ResolvedImport::Missing { .. } => false,
        };
        if !vue_loads_it {
            self.misses.update(|count| count + 1);
        }
        // SAFETY: The value is behind an `Arc`, so it does not move, and the map holds on to it as
        // long as `self` lives.
        unsafe { &*Arc::as_ptr(import) }
    }

    /// How often an import was asked for that the official compiler cannot load.
    pub fn misses(&self) -> usize {
        self.misses.get()
    }

    /// Each is read when the search gets to it.
    pub fn globals(&self) -> impl Iterator<Item = &ParsedFile> {
        self.global_paths.iter().zip(&self.globals).map(|(path, slot)| {
            let file: &ParsedFile = slot.get_or_init(|| self.cache.file(path));
            self.depend_on(file);
            file
        })
    }

    pub fn depend_on(&self, file: &ParsedFile) {
        let source = file.source();
        self.dependencies
            .borrow_mut()
            .entry(Arc::as_ptr(source).addr())
            .or_insert_with(|| Arc::clone(source));
    }

    /// The files to watch: for a file in an archive, the archive.
    pub fn dependencies(&self) -> Vec<String> {
        let files = self.dependencies.borrow();
        let others = files.values().filter(|file| file.path != self.filename);
        let watched = others.map(|file| self.cache.file_system().backing_file(&file.path));
        watched.collect::<IndexSet<_, FxBuildHasher>>().into_iter().collect()
    }
}

/// A level of nesting takes a few steps: from a reference to its alias, and into the type that it
/// wraps.
const MAX_STEPS_DEEP: u32 = 4 * MAX_DEPTH;

/// Generic types can describe exponentially more than they spell out.
const MAX_INSTANTIATIONS: usize = 1_000_000;

pub struct Query<'q> {
    pub arena: &'q Allocator,
    pub files: &'q OpenFiles<'q>,
    /// An error that no fallback may hide. Once it is set, all further work is refused.
    pub fatal: Option<Diagnostic>,
    depth: u32,
    instantiations: usize,
}

impl<'q> Query<'q> {
    pub fn new(arena: &'q Allocator, files: &'q OpenFiles<'q>) -> Self {
        Self { arena, files, fatal: None, depth: 0, instantiations: 0 }
    }

    pub fn note_fault(&mut self, fault: &FileFault) {
        if let FileFault::Unreadable(error) = fault {
            self.fatal.get_or_insert_with(|| error.clone());
        }
    }

    /// Goes one step deeper, if it may. A `true` must be followed by [`Self::leave`].
    pub fn enter(&mut self, script: &ScriptSource<'_>, span: Span) -> bool {
        if self.depth == MAX_STEPS_DEEP {
            self.fatal
                .get_or_insert_with(|| script.locate(catalogue::type_too_deep(span, MAX_DEPTH)));
        }
        self.depth += u32::from(self.fatal.is_none());
        self.fatal.is_none()
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Accounts for `count` types that the source does not spell out.
    pub fn instantiate(&mut self, count: usize, script: &ScriptSource<'_>, span: Span) -> bool {
        self.instantiations = self.instantiations.saturating_add(count);
        if self.instantiations > MAX_INSTANTIATIONS {
            self.fatal.get_or_insert_with(|| {
                script.locate(catalogue::type_too_large(span, MAX_INSTANTIATIONS))
            });
        }
        self.fatal.is_none()
    }
}

/// The cost of joining each of `starts` to each of `keys` and to `tail`. A long string counts as
/// several.
pub fn cost_of_joining(starts: &[&str], keys: &[&str], tail: &str) -> usize {
    let longest = |texts: &[&str]| texts.iter().map(|text| text.len()).max().unwrap_or(0);
    let each = 1 + (longest(starts) + longest(keys) + tail.len()) / 64;
    starts.len().saturating_mul(keys.len()).saturating_mul(each)
}

/// The cost of going over `count` types that are already known.
pub fn cost_of_copying(count: usize) -> usize {
    count / 16
}
