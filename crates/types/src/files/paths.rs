//! Paths as text, without asking the file system.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};

pub fn folder_of(path: &str) -> &str {
    Path::new(path).parent().and_then(Path::to_str).unwrap_or(path)
}

/// `folder` itself, then each folder above it.
pub fn ancestors(folder: &str) -> impl Iterator<Item = &str> {
    Path::new(folder).ancestors().filter_map(Path::to_str)
}

/// Joins and takes out `.` and `..`. An absolute `path` stands alone.
pub fn join(folder: &str, path: &str) -> String {
    let mut joined = PathBuf::with_capacity(folder.len() + path.len() + 1);
    joined.push(folder);
    for component in Path::new(path).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(joined.pop()),
            other => joined.push(other),
        }
    }
    into_string(joined)
}

pub fn absolute(path: &str, current_dir: impl FnOnce() -> String) -> Cow<'_, str> {
    match Path::new(path).is_absolute() {
        true if cfg!(unix) && !path.contains("/../") && !path.contains("/./") => path.into(),
        true => join("", path).into(),
        false => join(&current_dir(), path).into(),
    }
}

pub fn into_string(path: PathBuf) -> String {
    path.into_os_string().into_string().unwrap_or_else(|path| path.to_string_lossy().into_owned())
}
