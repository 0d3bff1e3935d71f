//! Where the bytes behind a path are. Yarn's Plug'n'Play gives files two kinds of path that the
//! system does not know.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::UNIX_EPOCH;

use pnp::fs::{FileType, LruZipCache, VPath, VPathInfo, ZipCache, open_zip_via_read};
use vivace_syntax::Diagnostic;
use vivace_syntax::decode::decode_source;
use vivace_syntax::limits::MAX_FILE_SIZE;

const VIRTUAL: &str = "__virtual__";

pub enum Storage<'p> {
    Plain(&'p Path),
    /// `.yarn/__virtual__/ui-123/1/packages/ui`: one of the names that a package has for each set
    /// of its peers.
    Virtual(PathBuf),
    /// `cache/ui.zip/node_modules/ui`
    Zipped(ZipEntry),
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
                    Self::Zipped(ZipEntry { archive, name: info.zip_path })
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
            Self::Virtual(path) | Self::Zipped(ZipEntry { archive: path, .. }) => path,
        }
    }

    pub fn read(&self) -> io::Result<Vec<u8>> {
        match self {
            Self::Zipped(entry) => entry.read(),
            _ => read_bytes(self.on_disk()),
        }
    }

    /// A diagnostic names the place where the bytes really are.
    pub fn read_text(&self) -> Result<String, Diagnostic> {
        match self {
            Self::Zipped(entry) => decode_source(&entry.archive.join(&entry.name), self.read()),
            _ => decode_source(self.on_disk(), self.read()),
        }
    }
}

/// Stops one byte past the size limit.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = std::fs::metadata(path)?;
    if !metadata.is_file() {
        // Opening a named pipe would wait for a writer.
        return Err(io::ErrorKind::Unsupported.into());
    }
    let most = MAX_FILE_SIZE as u64 + 1;
    let mut bytes = Vec::with_capacity(metadata.len().min(most) as usize + 1);
    File::open(path)?.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub struct ZipEntry {
    archive: PathBuf,
    name: String,
}

/// By [`ZipEntry::archive_key`].
static OPEN_ARCHIVES: LazyLock<LruZipCache<Vec<u8>>> =
    LazyLock::new(|| LruZipCache::new(64, |key| open_zip_via_read(key.parent().unwrap_or(key))));

impl ZipEntry {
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
