//! Which tsconfig governs a file: the nearest one, or one of the projects that it references.
//!
//! `oxc_resolver`'s `find_tsconfig` differs from TypeScript with Vue's extension:
//!
//! - `App.vue` gets no tsconfig unless a pattern ends in `.vue`, so none from `"include": ["src"]`
//!   or from no `include` at all.
//! - The references of a referenced project are not followed.
//! - `"include": ["[id]/*.ts"]` is read as a class of characters.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::paths::{ancestors, join};
use super::tsconfig::Tsconfig;
use super::{Loader, Memo};

/// The nearest tsconfig, then everything that it references, depth first.
pub struct Project(Vec<Tsconfig>);

impl Loader<'_> {
    pub fn project(&mut self, folder: &str) -> Option<Arc<Memo<Project>>> {
        let nearest =
            self.memo(&self.cache.projects, folder, |loader| {
                let path = ancestors(folder)
                    .map(|folder| join(folder, "tsconfig.json"))
                    .find(|path| loader.is_file(path))?;
                Some(loader.memo(&loader.cache.project_roots, &path, |loader| {
                    Project::load(loader, &path)
                }))
            });
        (**nearest).clone()
    }
}

impl Project {
    fn load(loader: &mut Loader<'_>, path: &str) -> Self {
        let mut configs = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![path.to_owned()];
        while let Some(path) = pending.pop() {
            if loader.is_file(&path) && seen.insert(path.clone()) {
                let config = Tsconfig::load(loader, &path);
                pending.extend(config.references.iter().rev().cloned());
                configs.push(config);
            }
        }
        Self(configs)
    }

    /// The folder of the nearest tsconfig.
    pub fn folder(&self) -> &str {
        &self.0[0].folder
    }

    pub fn configs(&self) -> &[Tsconfig] {
        &self.0
    }

    /// TypeScript's choice: the first project that holds the file.
    pub fn config_for(&self, file: &str) -> &Tsconfig {
        let covers =
            |pattern: &String| matches(pattern, file) || matches(&join(pattern, "**/*"), file);
        let holds = |config: &&Tsconfig| {
            let is_included = match &config.include {
                Some(include) => include.iter().any(covers),
                None => config.files.is_none() && Path::new(file).starts_with(&config.folder),
            };
            config.files.iter().flatten().any(|listed| listed == file)
                || (is_included && !config.exclude.iter().flatten().any(covers))
        };
        self.choose(|referenced| referenced.iter().find(holds))
    }

    /// Vue's choice. It starts from the last project, ignores `files`, and takes a folder to match
    /// nothing in it: `"include": ["src"]` does not hold `src/App.vue`, which then gets the nearest
    /// tsconfig.
    pub fn vue_config_for(&self, file: &str) -> &Tsconfig {
        let covers = |pattern: &String| matches(pattern, file);
        let holds = |config: &&Tsconfig| {
            config
                .include
                .as_ref()
                .map_or(file.starts_with(&config.folder), |include| include.iter().any(covers))
                && !config.exclude.iter().flatten().any(covers)
        };
        self.choose(|referenced| referenced.iter().rfind(holds))
    }

    fn choose<'p>(
        &'p self,
        among: impl FnOnce(&'p [Tsconfig]) -> Option<&'p Tsconfig>,
    ) -> &'p Tsconfig {
        among(&self.0[1..]).unwrap_or(&self.0[0])
    }
}

/// In a tsconfig only `*` and `?` are special: a folder may well be called `[id]`.
fn matches(pattern: &str, file: &str) -> bool {
    let slashes = |path: &str| path.replace(std::path::MAIN_SEPARATOR, "/");
    let mut glob = String::with_capacity(pattern.len());
    for char in slashes(pattern).chars() {
        if matches!(char, '[' | ']' | '{' | '}' | '!' | '\\') {
            glob.push('\\');
        }
        glob.push(char);
    }
    fast_glob::glob_match(glob, slashes(file))
}
