//! The one way in which the compiler sees files. The host supplies it.

pub mod memo;
mod memory;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use vivace_syntax::decode::decode_source;
use vivace_syntax::{Diagnostic, SourceFile};

pub use self::memo::{Generation, MemoInput, MemoInputs};
pub use self::memory::MemoryFileSystem;

/// Files that never change need only the first three methods, and can ignore `inputs`.
///
/// Where files do change, each answer records a [`MemoInput`] that can tell later whether it is
/// still true. Whatever was worked out from it is kept until, in a later [`Generation`], it is not.
pub trait FileSystem: Send + Sync {
    /// The absolute path that relative file names start from.
    fn current_dir(&self) -> String;

    /// What a file holds now. The path is a job's file name, and so may be relative.
    fn read(&self, path: &str) -> io::Result<Vec<u8>>;

    /// What an absolute path names.
    fn metadata(&self, path: &str, inputs: &mut MemoInputs) -> Metadata;

    /// The text of a type file, tsconfig or package.json at an absolute path.
    fn text(&self, path: &str, _inputs: &mut MemoInputs) -> Result<Arc<SourceFile>, Diagnostic> {
        let text = read_source(self, path)?;
        Ok(Arc::new(SourceFile { path: path.to_owned(), text }))
    }

    /// Goes up whenever a file may have changed.
    fn generation(&self) -> Generation {
        0
    }

    /// The file to watch for changes to `path`: for a file in an archive, the archive.
    fn backing_file(&self, path: &str) -> String {
        path.to_owned()
    }

    /// Loads the `.pnp.cjs` of a project that uses Yarn's Plug'n'Play.
    fn pnp_manifest(&self, _path: &str, _inputs: &mut MemoInputs) -> Option<Box<dyn PnpManifest>> {
        None
    }
}

/// Reads a file as text, past any cache.
pub fn read_source(fs: &(impl FileSystem + ?Sized), path: &str) -> Result<String, Diagnostic> {
    decode_source(Path::new(path), fs.read(path))
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Metadata {
    /// After following links.
    pub kind: FileKind,
    /// Where the path points, if its last step is a symbolic link.
    pub link: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Missing,
    File,
    Folder,
}

/// Says where each package's dependencies are, in place of `node_modules`.
pub trait PnpManifest: Send + Sync {
    /// The path that `kit/button` stands for in the folder `importer`, before any extension or
    /// `exports` is applied.
    fn resolve(&self, specifier: &str, importer: &Path) -> Option<PathBuf>;
}
