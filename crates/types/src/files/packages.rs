//! `node_modules`, `@types`, `exports`, `imports`, `types` and `typesVersions`, which
//! `oxc_resolver` follows for us.

use std::path::Path;
use std::sync::Arc;

use oxc_resolver::{ResolveOptions, ResolverGeneric};

use super::Loader;
use super::manifest::ManifestView;
use super::paths;
use super::resolver_fs::{ResolverFileSystem, ResolverLog, component_behind, stored_path};
use crate::fs::FileKind;
use crate::fs::memo::lock;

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
    /// With a new resolver each time: what an old one had cached would go unrecorded.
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
