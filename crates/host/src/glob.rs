//! Finds a project's files by glob.

use std::path::Path;

use fast_glob::glob_match;

/// The files that match one of `patterns` and none of `ignored`. All are relative to `root`, with
/// forward slashes.
///
/// A wildcard matches no hidden name, and links are not followed: a bundler knows a file by its
/// real path.
pub fn find_files(root: &Path, patterns: &[String], ignored: &[String]) -> Vec<String> {
    let is_ignored = |path: &str| {
        ignored.iter().any(|glob| glob_match(glob.strip_suffix("/**").unwrap_or(glob), path))
    };
    let mut files = Vec::new();
    for pattern in patterns {
        let start = fixed_folder(pattern);
        let starts_ignored = start.match_indices('/').any(|(end, _)| is_ignored(&start[..end]));
        let mut folders = Vec::from_iter((!starts_ignored).then(|| start.to_owned()));
        while let Some(folder) = folders.pop() {
            for entry in std::fs::read_dir(root.join(&folder)).into_iter().flatten().flatten() {
                let (Ok(name), Ok(kind)) = (entry.file_name().into_string(), entry.file_type())
                else {
                    continue;
                };
                if name.starts_with('.') {
                    continue;
                }
                let path = folder.clone() + &name;
                if kind.is_dir() && may_hold_matches(&path, pattern) && !is_ignored(&path) {
                    folders.push(path + "/");
                } else if kind.is_file() && glob_match(pattern, &path) && !is_ignored(&path) {
                    files.push(path);
                }
            }
        }
    }
    files.sort_unstable();
    files.dedup();
    files
}

/// Compares `folder` with as many steps of the pattern.
fn may_hold_matches(folder: &str, pattern: &str) -> bool {
    let splits_braces = |step: &str| step.matches('{').count() != step.matches('}').count();
    let head =
        pattern.match_indices('/').nth(folder.matches('/').count()).map(|(end, _)| &pattern[..end]);
    head.unwrap_or(pattern).contains("**")
        || pattern.split('/').any(splits_braces)
        || head.is_some_and(|head| glob_match(head, folder))
}

/// The folders at the start of a pattern that hold no wildcard, with their last slash.
fn fixed_folder(pattern: &str) -> &str {
    let fixed = &pattern[..pattern.find(['*', '?', '[', '{', '\\']).unwrap_or(pattern.len())];
    &fixed[..fixed.rfind('/').map_or(0, |slash| slash + 1)]
}

#[cfg(test)]
mod tests {
    use super::may_hold_matches;

    #[test]
    fn only_folders_that_a_pattern_can_reach_are_entered() {
        for (folder, pattern) in
            [("a/b/c", "**/*.vue"), ("a/b", "a/**"), ("b", "{a,b}/*.vue"), ("a/d", "{a,b/c}/d/*")]
        {
            assert!(may_hold_matches(folder, pattern), "{pattern}");
        }
        for (folder, pattern) in [("a", "*.vue"), ("c", "{a,b}/**/*.vue"), ("a/b", "a/*.vue")] {
            assert!(!may_hold_matches(folder, pattern), "{pattern}");
        }
    }
}
