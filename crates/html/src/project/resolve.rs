//! From an import's specifier to a file that the importer is allowed to read.
//!
//! After all links are followed, that file must be in the root, in the importer's own package, or
//! in a package that the import names.

use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;

use oxc_resolver::{ResolveError, ResolveOptions, ResolverGeneric};
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_driver::fs::{FileKind, FileSystem};
use vivace_types::paths::{ancestors, folder_of, into_string, join};

use super::Project;
use super::resolver_fs::ResolverFileSystem;
use crate::Error;

/// Each specifier with the module in `runtime/modules.ts` that it stands for. A package that
/// imports a part of Vue must get the same copy as the components.
const EMBEDDED: [(&str, &str); 7] = [
    ("vue", "vue"),
    ("@vue/reactivity", "vue"),
    ("@vue/runtime-core", "vue"),
    ("@vue/runtime-dom", "vue"),
    ("vue/server-renderer", "vue/server-renderer"),
    ("@vue/server-renderer", "vue/server-renderer"),
    ("vivace/html", "vivace/html"),
];

/// Whether a result of [`Project::resolve`] is a module in the executable, and not a file.
pub fn is_embedded(path: &str) -> bool {
    EMBEDDED.iter().any(|&(_, name)| name == path)
}

pub fn is_in_package(path: &str) -> bool {
    Path::new(path).iter().any(|name| name == "node_modules")
}

/// Which of a package's builds is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Conditions {
    Import,
    Require,
    Browser,
}

pub(super) struct Resolver {
    /// By [`Conditions`].
    resolvers: [ResolverGeneric<ResolverFileSystem>; 3],
    /// By specifier and importer.
    resolved: RefCell<FxHashMap<(String, String, Conditions), String>>,
    /// The real folders of the packages that have been imported.
    packages: RefCell<FxHashSet<String>>,
}

impl Resolver {
    pub(super) fn new(files: &Arc<dyn FileSystem>) -> Self {
        let files = ResolverFileSystem(Arc::clone(files));
        let import = ResolverGeneric::new_with_file_system(files, options(Conditions::Import));
        let [require, browser] = [Conditions::Require, Conditions::Browser]
            .map(|conditions| import.clone_with_options(options(conditions)));
        Self {
            resolvers: [import, require, browser],
            resolved: RefCell::default(),
            packages: RefCell::default(),
        }
    }
}

fn options(conditions: Conditions) -> ResolveOptions {
    let strings = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>();
    let (names, main_fields): (&[_], &[_]) = match conditions {
        Conditions::Import => (&["node", "import"], &["main", "module"]),
        Conditions::Require => (&["node", "require"], &["main"]),
        Conditions::Browser => {
            (&["browser", "module", "import", "production"], &["browser", "module", "main"])
        }
    };
    ResolveOptions {
        condition_names: strings(names),
        main_fields: strings(main_fields),
        extensions: strings(&[".js", ".mjs", ".ts", ".mts", ".cjs", ".json"]),
        // TypeScript has `./a.js` stand for `a.ts`.
        extension_alias: vec![
            (".js".to_owned(), strings(&[".js", ".ts"])),
            (".mjs".to_owned(), strings(&[".mjs", ".mts"])),
        ],
        node_path: false,
        symlinks: false,
        ..ResolveOptions::default()
    }
}

impl Project {
    /// The real path of what `importer` imports, with any `?query` still on it.
    pub fn resolve(
        &self,
        specifier: &str,
        importer: &str,
        conditions: Conditions,
    ) -> Result<String, Error> {
        if let Some((_, name)) = EMBEDDED.iter().find(|&&(known, _)| known == specifier) {
            return Ok((*name).to_owned());
        }
        let key = (specifier.to_owned(), importer.to_owned(), conditions);
        if let Some(path) = self.resolver.resolved.borrow().get(&key) {
            return Ok(path.clone());
        }
        self.lookups.update(|count| count + 1);
        let (name, query) = specifier.split_at(specifier.find('?').unwrap_or(specifier.len()));
        let path = self.find(name, importer, conditions).map_err(|reason| {
            self.failed_lookups.update(|count| count + 1);
            self.error_at_import(format!("Cannot import \"{specifier}\": {reason}"), &key.0, &key.1)
        })? + query;
        self.resolver.resolved.borrow_mut().insert(key, path.clone());
        Ok(path)
    }

    fn find(&self, name: &str, importer: &str, conditions: Conditions) -> Result<String, String> {
        let (resolver, folder) =
            (&self.resolver.resolvers[conditions as usize], folder_of(importer));
        let mut candidates = Vec::new();
        if name.starts_with('/') {
            // As in Vite, `/logo.svg` starts from the root.
            candidates.push(join(&self.root, name.trim_start_matches('/')));
        } else if !name.starts_with('.') && !is_in_package(self.relative(importer)) {
            candidates = self.types.alias_candidates(importer, name);
        }
        let found = candidates.iter().find_map(|path| resolver.resolve(folder, path).ok());
        let found = found.map_or_else(|| resolver.resolve(folder, name), Ok);
        let found = into_string(found.map_err(|error| reason(name, &error))?.into_path_buf());

        let path = self.real_path(&found);
        let is_inside = |folder: &str| Path::new(&path).starts_with(folder);
        // A package's `imports` can lead from `#dep` to another package.
        let named = if name.starts_with('#') { after_node_modules(&found) } else { Some(name) };
        let package = named.and_then(|name| self.package_folder(name, folder));
        if let Some(package) = package.filter(|package| is_inside(package)) {
            self.resolver.packages.borrow_mut().insert(package);
            return Ok(path);
        }
        let packages = self.resolver.packages.borrow();
        let own_package = ancestors(folder).find(|&folder| packages.contains(folder));
        if is_inside(&self.root) || own_package.is_some_and(is_inside) {
            return Ok(path);
        }
        Err("it is outside the root and its packages.".to_owned())
    }

    /// The real folder of the package `kit` or `@scope/kit`, for a specifier that starts with that.
    fn package_folder(&self, specifier: &str, from: &str) -> Option<String> {
        let length = if specifier.starts_with('@') { 2 } else { 1 };
        let steps: Vec<_> = specifier.split(['/', '\\']).take(length).collect();
        if steps.len() < length || steps.iter().any(|step| matches!(*step, "" | "." | "..")) {
            return None;
        }
        let below = format!("node_modules/{}", steps.join("/"));
        let mut folders = ancestors(from).map(|folder| join(folder, &below));
        folders.find(|path| self.kind(path) == FileKind::Folder).map(|path| self.real_path(&path))
    }

    /// An error at the place where `importer` spells `specifier`.
    pub(crate) fn error_at_import(
        &self,
        message: String,
        specifier: &str,
        importer: &str,
    ) -> Error {
        let Ok(source) = self.text(importer) else { return Error::new(message) };
        let quoted = ['"', '\'', '`'].map(|quote| format!("{quote}{specifier}{quote}"));
        let offset = quoted.iter().filter_map(|quoted| source.find(quoted)).min();
        let offset = offset.or_else(|| source.find(specifier)).unwrap_or(0);
        Error::at(message, self.relative(importer), &source, offset)
    }
}

fn after_node_modules(path: &str) -> Option<&str> {
    path.rsplit_once("node_modules").and_then(|(_, rest)| rest.get(1..))
}

fn reason(name: &str, error: &ResolveError) -> String {
    if name.starts_with("node:") || nodejs_built_in_modules::is_nodejs_builtin_module(name) {
        return "Node's own modules do not exist here.".to_owned();
    }
    match error {
        ResolveError::NotFound(_) | ResolveError::ExtensionAlias(..) => {
            "there is no such file or package.".to_owned()
        }
        other => format!("{other}."),
    }
}
