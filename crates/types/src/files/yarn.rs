//! Yarn's Plug'n'Play, where a manifest says where each package's dependencies are, in place of
//! `node_modules`.
//!
//! `oxc_resolver` follows it for JavaScript but not for types, so it is shown the `node_modules`
//! that the manifest describes. `__test__/ecosystem/yarn.test.ts` has real installs.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;

use super::paths::{ancestors, folder_of, into_string, join};
use super::{Loader, Memo};
use crate::fs::{FileKind, PnpManifest};

/// The packages of one Yarn project.
pub struct PnpProject {
    pub manifest_path: String,
    /// `None` if it cannot be read.
    manifest: Option<Box<dyn PnpManifest>>,
}

impl Loader<'_> {
    /// The nearest one. A package that Yarn keeps outside the project has none above it, and gets
    /// that of the current folder.
    pub fn pnp_project_for(&mut self, folder: &str) -> Option<Arc<Memo<PnpProject>>> {
        let nearest = self.memo(&self.cache.pnp_projects, folder, |loader| {
            let current = loader.cache.fs.current_dir();
            let mut manifests =
                ancestors(folder).chain(ancestors(&current)).map(|folder| join(folder, ".pnp.cjs"));
            let path = manifests.find(|path| loader.is_file(path))?;
            let path = loader.real_path(&path);
            Some(loader.memo(&loader.cache.pnp_roots, &path, |loader| PnpProject {
                manifest: loader.cache.fs.pnp_manifest(&path, &mut loader.inputs),
                manifest_path: path.clone(),
            }))
        });
        (**nearest).clone()
    }

    /// What `folder` may import, if Yarn has a say in `specifier`.
    pub fn yarn_modules(&mut self, folder: &str, specifier: &str) -> Option<NodeModules> {
        let pnp_project = self.pnp_project.filter(|_| !specifier.starts_with('.'))?;
        let pnp_project = self.inputs.record(Arc::clone(pnp_project));
        // A project that has moved on to another package manager may still have the manifest.
        let name = package_name(specifier)?;
        let installed =
            join(folder_of(&pnp_project.manifest_path), &format!("node_modules/{name}"));
        (self.kind(&installed) == FileKind::Missing).then(|| NodeModules {
            pnp_project,
            path: Path::new(folder).join("node_modules"),
            importer: self.real_path(folder).into(),
        })
    }
}

/// `kit` of `kit/button`, and `@scope/kit` of `@scope/kit/button`.
fn package_name(specifier: &str) -> Option<&str> {
    let start = if specifier.starts_with('@') { specifier.find('/')? + 1 } else { 0 };
    Some(specifier[start..].find('/').map_or(specifier, |length| &specifier[..start + length]))
}

/// The `node_modules` that one folder would have without Plug'n'Play.
#[derive(Clone)]
pub struct NodeModules {
    pnp_project: Arc<Memo<PnpProject>>,
    path: PathBuf,
    importer: PathBuf,
}

impl NodeModules {
    /// Whether `path` is the folder itself, or that of a scope such as `@vue`.
    pub fn holds_packages(&self, path: &Path) -> bool {
        self.specifier(path)
            .is_some_and(|name| name.is_empty() || (name.starts_with('@') && !name.contains('/')))
    }

    /// Where Yarn keeps what `path` names in one of the packages.
    pub fn locate(&self, path: &Path) -> Option<String> {
        let manifest = self.pnp_project.manifest.as_ref()?;
        let stored = manifest.resolve(&self.specifier(path)?, &self.importer)?;
        Some(join("", &into_string(stored)))
    }

    fn specifier(&self, path: &Path) -> Option<String> {
        Some(path.strip_prefix(&self.path).ok()?.to_str()?.replace(MAIN_SEPARATOR, "/"))
    }
}
