//! What `oxc_resolver` finds by itself. `__test__/types/resolution.test.ts` holds TypeScript and
//! Vivace to the `typescript` of the same cases. Where the two differ, `crates/types/src/files` has
//! code of its own, which can go when a case fails here because they have come to agree.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use oxc_resolver::{
    ResolveOptions, Resolver, TsconfigDiscovery, TsconfigOptions, TsconfigReferences,
};
use serde::Deserialize;

#[derive(Deserialize)]
struct Case {
    name: String,
    importer: String,
    specifier: String,
    json: BTreeMap<String, serde_json::Value>,
    modules: Vec<String>,
    oxc: Option<String>,
}

fn write_files(root: &Path, case: &Case) {
    let json = case.json.iter().map(|(path, value)| (path, value.to_string()));
    let modules = case.modules.iter().chain([&case.importer]).map(|path| (path, String::new()));
    for (path, text) in json.chain(modules) {
        let path = root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

/// `resolve_dts` only reads a tsconfig that it is given, so that is found first.
fn resolve(importer: &Path, specifier: &str) -> Option<PathBuf> {
    let resolver = |tsconfig| {
        let condition_names = vec!["import".into(), "types".into()];
        Resolver::new(ResolveOptions {
            tsconfig,
            condition_names,
            symlinks: false,
            ..ResolveOptions::default()
        })
    };
    let found = resolver(Some(TsconfigDiscovery::Auto)).find_tsconfig(importer).ok()?;
    let tsconfig = found.map(|tsconfig| {
        let config_file = tsconfig.path().to_owned();
        TsconfigDiscovery::Manual(TsconfigOptions {
            config_file,
            references: TsconfigReferences::Disabled,
        })
    });
    Some(resolver(tsconfig).resolve_dts(importer, specifier).ok()?.into_path_buf())
}

#[test]
#[cfg_attr(windows, ignore = "one case has a star in the name of a folder")]
fn oxc_resolver_differs_from_typescript_where_the_cases_say_so() {
    let cases = include_str!("../../../__test__/types/resolution.json");
    let root = std::env::temp_dir().join(format!("vivace-resolution-{}", std::process::id()));
    for case in serde_json::from_str::<Vec<Case>>(cases).unwrap() {
        write_files(&root, &case);
        let found = resolve(&root.join(&case.importer), &case.specifier);
        fs::remove_dir_all(&root).unwrap();
        assert_eq!(found, case.oxc.map(|path| root.join(path)), "{}", case.name);
    }
}
