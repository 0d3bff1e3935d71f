//! A tsconfig's `paths` and `baseUrl`, which `oxc_resolver` matches specifiers against.

use std::sync::Arc;

use oxc_resolver::{ResolveOptions, ResolverGeneric};
use serde_json::{Map, Value, json};

use super::paths::{into_string, join};
use super::resolver_fs::ResolverFileSystem;
use super::tsconfig::{expand, strings};

#[derive(Default)]
pub struct Aliases(Option<Arc<oxc_resolver::TsConfig>>);

/// Stands for a `*` in the name of a folder. `oxc_resolver` would take that for the wildcard, and
/// turn `@/p` into `/ap/src/*` where TypeScript finds `/a*/src/p`.
const LITERAL_STAR: &str = "\0";

impl Aliases {
    /// `paths` is an option of the tsconfig in `folder`, and its targets start from `base`.
    /// `oxc_resolver` only takes options from a file, so it is shown one with what is left of them
    /// after `extends`.
    pub fn new(folder: &str, base_url: Option<&str>, paths: &Value, base: &str) -> Self {
        if base_url.is_none() && paths.is_null() {
            return Self(None);
        }
        let hide_stars = |path: &str| path.replace('*', LITERAL_STAR);
        let (folder, base) = (hide_stars(folder), hide_stars(base));
        let paths = paths.as_object().into_iter().flatten().map(|(pattern, targets)| {
            (pattern.clone(), strings(targets).map(|it| expand(&folder, &base, it)).collect())
        });
        let options = json!({ "baseUrl": base_url, "paths": paths.collect::<Map<_, _>>() });
        let path = join(&folder, "tsconfig.json");
        let files = [(&path, json!({ "compilerOptions": options }).to_string())];
        let resolver = ResolverGeneric::new_with_file_system(
            ResolverFileSystem::in_memory(files.into_iter().collect()),
            ResolveOptions { node_path: false, symlinks: false, ..ResolveOptions::default() },
        );
        Self(resolver.resolve_tsconfig(&path).ok())
    }

    /// The places that `paths`, or else `baseUrl`, gives for a specifier.
    pub fn candidates(&self, specifier: &str) -> Vec<String> {
        let paths = self.0.iter().flat_map(|it| it.resolve_path_alias_or_base_url(specifier));
        paths.map(|path| join("", &into_string(path).replace(LITERAL_STAR, "*"))).collect()
    }
}
