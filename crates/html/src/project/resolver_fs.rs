//! A project's files as `oxc_resolver` sees them.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use oxc_resolver::{FileMetadata, ResolveError};
use vivace_driver::fs::{FileKind, FileSystem, MemoInputs, MemoryFileSystem};

/// It shows no links: the project follows them itself.
pub struct ResolverFileSystem(pub Arc<dyn FileSystem>);

impl oxc_resolver::FileSystem for ResolverFileSystem {
    fn new() -> Self {
        Self(Arc::new(MemoryFileSystem::default()))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.read(&path.to_string_lossy())
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        String::from_utf8(self.read(path)?).map_err(|_| io::ErrorKind::InvalidData.into())
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        match self.0.metadata(&path.to_string_lossy(), &mut MemoInputs::discarding(0)).kind {
            FileKind::Missing => Err(io::ErrorKind::NotFound.into()),
            kind => Ok(FileMetadata::new(kind == FileKind::File, kind == FileKind::Folder, false)),
        }
    }

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.metadata(path)
    }

    fn read_link(&self, _: &Path) -> Result<PathBuf, ResolveError> {
        Err(io::Error::from(io::ErrorKind::InvalidInput).into())
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }
}
