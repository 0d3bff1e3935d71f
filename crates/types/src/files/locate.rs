//! From an import's specifier to a file.
//!
//! The official compiler tries a relative path by its own rules, and asks TypeScript about the
//! rest. Where both fail, a bundler's rules are tried.

use std::path::Path;

use vivace_syntax::Diagnostic;

use super::Loader;
use super::packages::{ResolveKind, ResolveRules};
use super::paths::{folder_of, join};
use super::tsconfig::{ModuleResolution, Tsconfig};

pub struct ResolvedModule {
    pub path: String,
    /// False if only a bundler's rules lead here, so that the official compiler goes without the
    /// file.
    pub vue_finds_it: bool,
}

impl Loader<'_> {
    /// The error is the fault in the tsconfig that may be to blame, if there is one.
    pub fn locate(
        &mut self,
        importer: &str,
        specifier: &str,
    ) -> Result<ResolvedModule, Option<Diagnostic>> {
        if specifier.len() > LONGEST_PATH {
            return Err(None);
        }
        self.locate_from(importer, specifier).or_else(|fault| {
            // Vue leaves the links in a relative import as they are: if `src/ui` links to
            // `packages/ui`, it looks for the `../p` of `src/ui/a.ts` in `src`. A bundler goes on
            // from the real file, and finds `packages/p.ts`.
            let real = self.real_path(importer);
            let found =
                if real == importer { None } else { self.locate_from(&real, specifier).ok() };
            found.map(|location| ResolvedModule { vue_finds_it: false, ..location }).ok_or(fault)
        })
    }

    fn locate_from(
        &mut self,
        importer: &str,
        specifier: &str,
    ) -> Result<ResolvedModule, Option<Diagnostic>> {
        let folder = folder_of(importer);
        let is_path = specifier.starts_with('.') || Path::new(specifier).is_absolute();
        let path = is_path
            .then(|| join(folder, specifier) + if specifier.ends_with('/') { "/" } else { "" });
        // Vue looks for itself first, and only then asks TypeScript, which goes by the tsconfig. So
        // `./p` is `p.ts` even where `moduleSuffixes` prefers `p.web.ts`.
        if let Some(path) = path.as_ref().and_then(|path| self.module_at(path, &[""])) {
            return Ok(ResolvedModule { path, vue_finds_it: true });
        }

        let project = self.project(folder);
        let no_config = Tsconfig::default();
        let config =
            project.as_ref().map_or(&no_config, |project| project.vue_config_for(importer));
        if let Some(path) = path {
            let others = config.in_other_roots(&path);
            let path = self.first_module([path].into_iter().chain(others), config).ok_or(None)?;
            return Ok(ResolvedModule { path, vue_finds_it: true });
        }
        let rules: Option<(_, &[_])> = match config.module_resolution() {
            ModuleResolution::Classic => None,
            ModuleResolution::Node10 => Some(NODE_10),
            ModuleResolution::Node16 => Some((ResolveKind::Types, &["require", "types", "node"])),
            ModuleResolution::Bundler => Some((ResolveKind::Types, &["import", "types"])),
        };
        if let Some(path) = self.named_module(folder, specifier, config, rules) {
            // Without an alias, TypeScript 5 takes neither `#/p` nor `#P.vue` for an import of
            // package.json.
            let is_refused = specifier.starts_with("#/")
                || (specifier.starts_with('#') && path.ends_with(".vue"));
            return Ok(ResolvedModule {
                path,
                vue_finds_it: !is_refused || !config.aliases.candidates(specifier).is_empty(),
            });
        }
        let config = project.as_ref().map_or(&no_config, |project| project.config_for(importer));
        let found = [BUNDLER, NODE_10]
            .into_iter()
            .find_map(|rules| self.named_module(folder, specifier, config, Some(rules)));
        found
            .map(|path| ResolvedModule { path, vue_finds_it: false })
            .ok_or_else(|| config.fault.clone())
    }

    /// Without `rules`, packages are not searched.
    fn named_module(
        &mut self,
        folder: &str,
        specifier: &str,
        config: &Tsconfig,
        rules: Option<(ResolveKind, &[&str])>,
    ) -> Option<String> {
        if let Some(path) = self.first_module(config.aliases.candidates(specifier), config) {
            return Some(path);
        }
        let (kind, conditions) = rules?;
        let rules = ResolveRules {
            kind,
            conditions: conditions.iter().copied().chain(config.custom_conditions()).collect(),
        };
        let has_types = |path: &String| {
            !matches!(path.rsplit_once('.'), Some((_, "js" | "jsx" | "mjs" | "cjs")))
        };
        let found = self.package(folder, specifier, &rules);
        if found.as_ref().is_some_and(has_types) {
            return found;
        }
        // `oxc_resolver` stops at the first target of `exports`: at `m.mjs` in
        // `{ "import": "./m.mjs", "types": "./t.d.ts" }`. TypeScript goes on past JavaScript: to
        // that `t.d.ts`, to `@types/kit`, and to `types/kit` under `"typeRoots": ["./types"]`.
        let apart = format!(
            "@types/{}",
            specifier
                .strip_prefix('@')
                .map_or(specifier.to_owned(), |it| it.replacen('/', "__", 1))
        );
        let by_condition = self
            .package(folder, specifier, &ResolveRules { kind, conditions: vec!["types"] })
            .filter(has_types);
        by_condition
            .or_else(|| self.package(folder, &apart, &rules))
            .or_else(|| {
                self.first_module(
                    config.type_roots.iter().map(|root| join(root, specifier)),
                    config,
                )
            })
            .or(found)
    }

    /// The real path, since a package that pnpm has linked finds its own dependencies only from
    /// there.
    fn first_module(
        &mut self,
        paths: impl IntoIterator<Item = String>,
        config: &Tsconfig,
    ) -> Option<String> {
        let found =
            paths.into_iter().find_map(|path| self.module_at(&path, &config.module_suffixes()))?;
        Some(self.real_path(&found))
    }

    /// The file for a path that may lack its extension, have that of the compiled file, or be a
    /// folder.
    ///
    /// The official compiler, unlike TypeScript and `oxc_resolver`, takes a file of the very name
    /// first, and finds `p.mts` for `./p`. The same search serves `moduleSuffixes`.
    fn module_at(&mut self, path: &str, suffixes: &[&str]) -> Option<String> {
        let (stem, endings): (_, &[_]) = match path.rsplit_once('.') {
            Some((stem, "mjs")) => (stem, &["", ".mts", ".d.mts", ".ts", ".tsx", ".d.ts"]),
            Some((stem, "cjs")) => (stem, &["", ".cts", ".d.cts", ".ts", ".tsx", ".d.ts"]),
            Some((stem, "js" | "jsx")) => (stem, ENDINGS),
            _ => (path, ENDINGS),
        };
        let files = endings
            .iter()
            .flat_map(|ending| suffixes.iter().map(move |suffix| [stem, suffix, ending].concat()));
        let indexes = [".ts", ".tsx", ".d.ts"].iter().flat_map(|ending| {
            suffixes.iter().map(move |suffix| join(stem, &["index", suffix, ending].concat()))
        });
        files.chain(indexes).find(|path| self.is_file(path)).or_else(|| {
            // What is left is JavaScript, or a folder with a package.json.
            let name = format!("./{}", Path::new(path).file_name()?.to_str()?);
            self.package(
                folder_of(path),
                &name,
                &ResolveRules { kind: ResolveKind::LegacyTypes, conditions: Vec::new() },
            )
        })
    }
}

/// No file has a longer one, and each step of a path costs as much as its length.
const LONGEST_PATH: usize = 4096;

const NODE_10: (ResolveKind, &[&str]) = (ResolveKind::LegacyTypes, &[]);
const BUNDLER: (ResolveKind, &[&str]) = (ResolveKind::BundledTypes, &["import", "types"]);

const ENDINGS: &[&str] = &["", ".ts", ".tsx", ".d.ts", ".mts", ".d.mts", ".cts", ".d.cts"];
