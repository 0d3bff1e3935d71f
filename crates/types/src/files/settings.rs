//! What the tsconfigs above a file say about the JavaScript that it becomes.

use std::path::Path;

use serde_json::Value;

use super::paths::{ancestors, folder_of, join};
use super::{CompilerSettings, Loader, TypeCache};

impl TypeCache {
    /// The switches of the tsconfig that governs a file. An app's tsconfig does not govern the
    /// packages that it installs.
    pub fn compiler_settings(&self, filename: &str) -> CompilerSettings {
        let filename = self.absolute(filename);
        let pnp_project = self.pnp_project_for(&filename);
        let mut loader = self.loader(pnp_project.as_ref());
        let is_in_package = |root: &str| {
            let below_root = Path::new(&*filename).strip_prefix(root);
            below_root.is_ok_and(|path| path.iter().any(|name| name == "node_modules"))
        };
        match loader
            .project(folder_of(&filename))
            .filter(|project| !is_in_package(project.folder()))
        {
            Some(project) => {
                project.config_for(&filename).settings(loader.has_typescript_6(project.folder()))
            }
            None => CompilerSettings::default(),
        }
    }

    /// The places that the `paths` or `baseUrl` of a file's tsconfig give for a specifier.
    pub fn alias_candidates(&self, filename: &str, specifier: &str) -> Vec<String> {
        let filename = self.absolute(filename);
        let project = self.loader(None).project(folder_of(&filename));
        project.map_or_else(Vec::new, |it| it.config_for(&filename).aliases.candidates(specifier))
    }

    /// Whether any tsconfig that a bundler might choose for a file keeps the imports that no value
    /// uses. Each bundler chooses in its own way, so this asks them all: those in every folder
    /// above it, and all that they reference.
    pub fn may_keep_unused_imports(&self, filename: &str) -> bool {
        let filename = self.absolute(filename);
        let pnp_project = self.pnp_project_for(&filename);
        let mut loader = self.loader(pnp_project.as_ref());
        let nearest = loader.project(folder_of(&filename));
        let mut projects = std::iter::successors(nearest, |below| {
            loader.project(ancestors(below.folder()).nth(1)?)
        });
        projects.any(|project| project.configs().iter().any(|config| config.keeps_unused_imports()))
    }
}

impl Loader<'_> {
    /// Whether the TypeScript that is installed for `folder` has the defaults that came with
    /// version 6.
    fn has_typescript_6(&mut self, folder: &str) -> bool {
        let read = |loader: &mut Self| {
            let mut manifests = ancestors(folder)
                .map(|folder| join(folder, "node_modules/typescript/package.json"));
            let manifest = manifests.find(|path| loader.is_file(path))?;
            let manifest: Value = serde_json::from_str(&loader.text(&manifest).ok()?.text).ok()?;
            manifest["version"].as_str()?.split('.').next()?.parse::<u32>().ok()
        };
        self.memo(&self.cache.typescript_versions, folder, read).is_some_and(|major| major >= 6)
    }
}
