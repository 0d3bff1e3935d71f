//! Yarn's Plug'n'Play, where a manifest says where each package's dependencies are, in place of
//! `node_modules`.
//!
//! `oxc_resolver` follows it for JavaScript but not for types, so it is shown the `node_modules`
//! that the manifest describes.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;

use pnp::Resolution;

use super::disk::Kind;
use super::paths::{absolute, ancestors, folder_of, into_string, join};
use super::{Memo, Reader};

/// The packages of one Yarn project.
pub struct Install {
    pub manifest_path: String,
    /// `None` if it cannot be read.
    manifest: Option<pnp::Manifest>,
}

impl Reader<'_> {
    /// The nearest one. A package that Yarn keeps outside the project has none above it, and gets
    /// that of the process.
    pub fn install_for(&mut self, folder: &str) -> Option<Arc<Memo<Install>>> {
        let nearest = self.memo(&self.cache.installs, folder, |reader| {
            let current = absolute("");
            let mut manifests =
                ancestors(folder).chain(ancestors(&current)).map(|folder| join(folder, ".pnp.cjs"));
            let path = manifests.find(|path| reader.is_file(path))?;
            let path = reader.real_path(&path);
            Some(reader.memo(&reader.cache.install_roots, &path, |reader| Install {
                manifest: reader.read_manifest(&path),
                manifest_path: path.clone(),
            }))
        });
        (**nearest).clone()
    }

    fn read_manifest(&mut self, path: &str) -> Option<pnp::Manifest> {
        // The `pnp` crate reads the file for itself. This makes the result rest on it.
        self.text(path);
        pnp::load_pnp_manifest(Path::new(path)).ok().or_else(|| {
            // With `pnpEnableInlining: false`.
            let data = self.text(&join(folder_of(path), ".pnp.data.json"));
            let mut manifest = serde_json::from_str(&data.content.as_ref().ok()?.text).ok()?;
            pnp::init_pnp_manifest(&mut manifest, Path::new(path));
            Some(manifest)
        })
    }

    /// What `folder` may import, if Yarn has a say in `specifier`.
    pub fn yarn_modules(&mut self, folder: &str, specifier: &str) -> Option<NodeModules> {
        let install = self.install.filter(|_| !specifier.starts_with('.'))?;
        let install = self.note(Arc::clone(install));
        // A project that has moved on to another package manager may still have the manifest.
        let (name, _) = pnp::parse_bare_identifier(specifier).ok()?;
        let installed = join(folder_of(&install.manifest_path), &format!("node_modules/{name}"));
        (self.kind(&installed) == Kind::Missing).then(|| NodeModules {
            install,
            path: Path::new(folder).join("node_modules"),
            importer: self.real_path(folder).into(),
        })
    }
}

/// The `node_modules` that one folder would have without Plug'n'Play.
#[derive(Clone)]
pub struct NodeModules {
    install: Arc<Memo<Install>>,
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
        let manifest = self.install.manifest.as_ref()?;
        match pnp::resolve_to_unqualified_via_manifest(
            manifest,
            &self.specifier(path)?,
            &self.importer,
        )
        .ok()?
        {
            Resolution::Resolved(package, inner) => {
                Some(join("", &into_string(package.join(inner.unwrap_or_default()))))
            }
            Resolution::Skipped => None,
        }
    }

    fn specifier(&self, path: &Path) -> Option<String> {
        Some(path.strip_prefix(&self.path).ok()?.to_str()?.replace(MAIN_SEPARATOR, "/"))
    }
}
