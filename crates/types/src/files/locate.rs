//! From an import's specifier to a file.

use std::path::Path;

use vivace_syntax::Diagnostic;

use super::Reader;
use super::packages::{Rules, Wanted};
use super::paths::{folder_of, join};
use super::tsconfig::{ModuleResolution, Tsconfig};

pub struct Location {
    pub path: String,
    /// False if only a bundler's rules lead here, so that the official compiler goes without the file.
    pub vue_finds_it: bool,
}

impl Reader<'_> {
    /// The error is the fault in the tsconfig that may be to blame, if there is one.
    pub fn locate(&mut self, importer: &str, specifier: &str) -> Result<Location, Option<Diagnostic>> {
        if specifier.len() > LONGEST_PATH {
            return Err(None);
        }
        let folder = folder_of(importer);
        if specifier.starts_with('.') || Path::new(specifier).is_absolute() {
            let path = self.module_at(&join(folder, specifier)).ok_or(None)?;
            return Ok(Location { path, vue_finds_it: true });
        }

        let project = self.project(folder);
        let no_config = Tsconfig::default();
        let config = project.as_ref().map_or(&no_config, |project| project.vue_config_for(importer));
        if let Some(path) = self.named_module(folder, specifier, config, config.module_resolution()) {
            return Ok(Location { path, vue_finds_it: true });
        }
        let config = project.as_ref().map_or(&no_config, |project| project.config_for(importer));
        let found = [ModuleResolution::Bundler, ModuleResolution::Node10]
            .into_iter()
            .find_map(|resolution| self.named_module(folder, specifier, config, resolution));
        found.map(|path| Location { path, vue_finds_it: false }).ok_or_else(|| config.fault.clone())
    }

    fn named_module(
        &mut self,
        folder: &str,
        specifier: &str,
        config: &Tsconfig,
        resolution: ModuleResolution,
    ) -> Option<String> {
        if let Some(path) = config.aliases(specifier).iter().find_map(|path| self.module_at(path)) {
            return Some(path);
        }
        let (wanted, conditions): (_, &[_]) = match resolution {
            ModuleResolution::Classic => return None,
            ModuleResolution::Node10 => (Wanted::LegacyTypes, &[]),
            ModuleResolution::Node16 => (Wanted::Types, &["require", "types", "node"]),
            ModuleResolution::Bundler => (Wanted::Types, &["import", "types"]),
        };
        let conditions = conditions.iter().copied().chain(config.custom_conditions()).collect();
        self.package(folder, specifier, &Rules { wanted, conditions })
    }

    /// The file for a path that may lack its extension, have that of the compiled file, or be a folder.
    fn module_at(&mut self, path: &str) -> Option<String> {
        let (stem, endings): (_, &[_]) = match path.rsplit_once('.') {
            Some((stem, "mjs")) => (stem, &["", ".mts", ".d.mts", ".ts", ".tsx", ".d.ts"]),
            Some((stem, "cjs")) => (stem, &["", ".cts", ".d.cts", ".ts", ".tsx", ".d.ts"]),
            Some((stem, "js" | "jsx")) => (stem, ENDINGS),
            _ => (path, ENDINGS),
        };
        let files = endings.iter().map(|ending| [stem, ending].concat());
        let indexes = ["index.ts", "index.tsx", "index.d.ts"].iter().map(|index| join(stem, index));
        files.chain(indexes).find(|path| self.is_file(path)).or_else(|| {
            // What is left is JavaScript, or a folder with a package.json.
            let name = format!("./{}", Path::new(path).file_name()?.to_str()?);
            self.package(folder_of(path), &name, &Rules { wanted: Wanted::LegacyTypes, conditions: Vec::new() })
        })
    }
}

/// No file has a longer one, and each step of a path costs as much as its length.
const LONGEST_PATH: usize = 4096;

const ENDINGS: &[&str] = &["", ".ts", ".tsx", ".d.ts", ".mts", ".d.mts", ".cts", ".d.cts"];
