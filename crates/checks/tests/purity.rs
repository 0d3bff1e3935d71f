//! No crate of the core depends directly on one that reaches the machine. `clippy.toml` does the
//! same for `std`, and for the part of `oxc_resolver` that reads the disk.

const LOCK_FILE: &str = include_str!("../../../Cargo.lock");

const HOST_ONLY: [&str; 7] =
    ["corosensei", "libc", "pnp", "rayon", "rustix", "stacker", "vivace_host"];

/// The names of a package's direct dependencies.
fn dependencies(package: &str) -> Vec<&'static str> {
    let name = format!("name = \"{package}\"");
    let entry = LOCK_FILE.split("[[package]]").find(|entry| entry.contains(&name)).unwrap();
    entry.lines().filter_map(|line| line.strip_prefix(" \"")?.split([' ', '"']).next()).collect()
}

/// Which of [`HOST_ONLY`] a crate of ours uses, itself or through another of ours.
fn host_only_dependencies(package: &str) -> Vec<String> {
    let found = dependencies(package).into_iter().flat_map(|name| match name {
        _ if HOST_ONLY.contains(&name) => vec![format!("{package} uses {name}")],
        _ if name.starts_with("vivace_") => host_only_dependencies(name),
        _ => Vec::new(),
    });
    found.collect()
}

#[test]
fn only_the_host_depends_on_crates_for_threads_stacks_and_the_disk() {
    assert_eq!(host_only_dependencies("vivace_driver"), Vec::<String>::new());
    assert!(host_only_dependencies("vivace_host").contains(&"vivace_host uses rayon".to_owned()));
}
