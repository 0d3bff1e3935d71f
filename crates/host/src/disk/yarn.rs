//! The manifest of Yarn's Plug'n'Play.

use std::path::{Path, PathBuf};

use pnp::Resolution;
use vivace_driver::fs::{FileSystem, MemoInputs, PnpManifest};

use super::Disk;

pub struct YarnManifest(pnp::Manifest);

/// `path` is that of a `.pnp.cjs`.
pub fn load_manifest(disk: &Disk, path: &str, inputs: &mut MemoInputs) -> Option<YarnManifest> {
    // The `pnp` crate reads the file for itself. This makes it an input of the result.
    let _ = disk.text(path, inputs);
    let path = Path::new(path);
    let manifest = pnp::load_pnp_manifest(path).ok().or_else(|| {
        // With `pnpEnableInlining: false`.
        let data = disk.text(path.with_file_name(".pnp.data.json").to_str()?, inputs).ok()?;
        let mut manifest = serde_json::from_str(&data.text).ok()?;
        pnp::init_pnp_manifest(&mut manifest, path);
        Some(manifest)
    });
    manifest.map(YarnManifest)
}

impl PnpManifest for YarnManifest {
    fn resolve(&self, specifier: &str, importer: &Path) -> Option<PathBuf> {
        match pnp::resolve_to_unqualified_via_manifest(&self.0, specifier, importer).ok()? {
            Resolution::Resolved(package, inner) => Some(package.join(inner.unwrap_or_default())),
            Resolution::Skipped => None,
        }
    }
}
