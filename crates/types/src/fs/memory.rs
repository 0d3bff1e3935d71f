//! Files that exist only in memory.

use std::io;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{FileKind, FileSystem, MemoInputs, Metadata};
use crate::files::paths::{ancestors, folder_of, join};

/// A fixed set of files, collected from pairs of a path and a content. Relative paths start from
/// `/`.
#[derive(Default)]
pub struct MemoryFileSystem {
    files: FxHashMap<String, Vec<u8>>,
    folders: FxHashSet<String>,
}

const ROOT: &str = "/";

impl<P: AsRef<str>, C: Into<Vec<u8>>> FromIterator<(P, C)> for MemoryFileSystem {
    fn from_iter<I: IntoIterator<Item = (P, C)>>(files: I) -> Self {
        let mut fs = Self::default();
        for (path, content) in files {
            let path = join(ROOT, path.as_ref());
            fs.folders.extend(ancestors(folder_of(&path)).map(str::to_owned));
            fs.files.insert(path, content.into());
        }
        fs
    }
}

impl FileSystem for MemoryFileSystem {
    fn current_dir(&self) -> String {
        ROOT.to_owned()
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        self.files.get(&join(ROOT, path)).cloned().ok_or(io::ErrorKind::NotFound.into())
    }

    fn metadata(&self, path: &str, _: &mut MemoInputs) -> Metadata {
        let normal = join(ROOT, path);
        // As on a disk, `./button/` can only name a folder.
        let kind = if self.files.contains_key(&normal) && !path.ends_with('/') {
            FileKind::File
        } else if self.folders.contains(&normal) {
            FileKind::Folder
        } else {
            FileKind::Missing
        };
        Metadata { kind, link: None }
    }
}
