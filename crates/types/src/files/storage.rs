//! Where the bytes behind a path are. Yarn's Plug'n'Play gives files two kinds of path that the
//! system does not know.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::UNIX_EPOCH;

use pnp::fs::{FileType, LruZipCache, VPath, VPathInfo, ZipCache, open_zip_via_read};
use vivace_syntax::Diagnostic;
use vivace_syntax::decode::{decode_source, read_source};

const VIRTUAL: &str = "__virtual__";

pub enum Storage<'p> {
    Plain(&'p Path),
    /// `.yarn/__virtual__/ui-123/1/packages/ui`: one of the names that a package has for each set
    /// of its peers.
    Virtual(PathBuf),
    /// `cache/ui.zip/node_modules/ui`
    Zipped(Member),
}

impl<'p> Storage<'p> {
    pub fn of(path: &'p str) -> Self {
        let plain = Self::Plain(Path::new(path));
        // A project may have real folders of these names.
        let is_virtual =
            path.find(VIRTUAL).is_some_and(|at| !Path::new(&path[..at + VIRTUAL.len()]).exists());
        if !is_virtual && !path.contains(".zip") {
            return plain;
        }
        match VPath::from(Path::new(path)) {
            Ok(VPath::Virtual(info)) if is_virtual => Self::Virtual(info.physical_base_path()),
            Ok(VPath::Zip(info)) => match info.physical_base_path() {
                archive if archive.is_file() => {
                    Self::Zipped(Member { archive, name: info.zip_path })
                }
                folder if is_virtual => Self::Virtual(folder.join(info.zip_path)),
                _ => plain,
            },
            _ => plain,
        }
    }

    /// The file that changes when the content does.
    pub fn on_disk(&self) -> &Path {
        match self {
            Self::Plain(path) => path,
            Self::Virtual(path) | Self::Zipped(Member { archive: path, .. }) => path,
        }
    }

    pub fn read(&self) -> Result<String, Diagnostic> {
        match self {
            Self::Zipped(member) => {
                decode_source(&member.archive.join(&member.name), member.read())
            }
            _ => read_source(self.on_disk()),
        }
    }
}

pub struct Member {
    archive: PathBuf,
    name: String,
}

/// By [`Member::archive_key`].
static OPEN_ARCHIVES: LazyLock<LruZipCache<Vec<u8>>> =
    LazyLock::new(|| LruZipCache::new(64, |key| open_zip_via_read(key.parent().unwrap_or(key))));

impl Member {
    pub fn file_type(&self) -> io::Result<FileType> {
        OPEN_ARCHIVES.file_type(self.archive_key()?, &self.name)
    }

    fn read(&self) -> io::Result<Vec<u8>> {
        OPEN_ARCHIVES.read(self.archive_key()?, &self.name)
    }

    /// The archive's path and then its version, so that one that was replaced is opened again.
    fn archive_key(&self) -> io::Result<PathBuf> {
        /// The record that ends every archive. The `pnp` crate takes it for granted.
        const SMALLEST_ARCHIVE: u64 = 22;
        let metadata = self.archive.metadata()?;
        if metadata.len() < SMALLEST_ARCHIVE {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let modified = metadata.modified()?.duration_since(UNIX_EPOCH).unwrap_or_default();
        Ok(self.archive.join(format!("{}-{}", metadata.len(), modified.as_nanos())))
    }
}
