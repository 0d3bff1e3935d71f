//! What is on disk, and the cheapest way to tell that it is still so.

mod generations;
#[cfg(target_os = "linux")]
mod inotify;
mod stamp;
mod storage;
mod yarn;

use std::path::Path;
use std::sync::{Arc, Mutex};
use std::{fs, io};

use oxc_resolver::FileSystemOs;
use pnp::fs::FileType;
use vivace_driver::fs::memo::{MemoTable, VerifiedAt, lock};
use vivace_driver::fs::{
    FileKind, FileSystem, Generation, MemoInput, MemoInputs, Metadata, PnpManifest,
};
use vivace_syntax::{Diagnostic, SourceFile};

use self::generations::Generations;
use self::stamp::FileStamp;
use self::storage::Storage;

/// The machine's file system, with what lies in Yarn's archives.
#[derive(Default)]
pub struct Disk {
    generations: Arc<Generations>,
    folders: MemoTable<Folder>,
    entries: MemoTable<PathEntry>,
    texts: MemoTable<FileText>,
}

impl FileSystem for Disk {
    fn current_dir(&self) -> String {
        std::env::current_dir().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        Storage::of(path).read()
    }

    fn metadata(&self, path: &str, inputs: &mut MemoInputs) -> Metadata {
        inputs.record(self.entry(path, inputs.generation())).metadata.clone()
    }

    fn text(&self, path: &str, inputs: &mut MemoInputs) -> Result<Arc<SourceFile>, Diagnostic> {
        inputs.record(self.file_text(path, inputs.generation())).content.clone()
    }

    fn generation(&self) -> Generation {
        self.generations.current()
    }

    fn backing_file(&self, path: &str) -> String {
        Storage::of(path).on_disk().to_string_lossy().into_owned()
    }

    fn pnp_manifest(&self, path: &str, inputs: &mut MemoInputs) -> Option<Box<dyn PnpManifest>> {
        Some(Box::new(yarn::load_manifest(self, path, inputs)?))
    }
}

impl Disk {
    /// Makes later questions see the disk as it is now. Between two refreshes a file is checked at
    /// most once.
    pub fn refresh(&self) {
        self.generations.refresh();
    }

    fn entry(&self, path: &str, generation: Generation) -> Arc<PathEntry> {
        self.entries.get(path, generation, || {
            // Only Unix file systems promise to stamp a folder when a name in it comes or goes.
            let folder = Path::new(path).parent().and_then(Path::to_str).filter(|_| cfg!(unix));
            let folder =
                folder.map(|folder| self.folders.get(folder, generation, || Folder::new(folder)));
            let folder_stamp = Mutex::new(
                folder.as_ref().map_or(FileStamp::Unsettled, |folder| folder.stamp(generation)),
            );
            self.generations.watch(path, false);
            PathEntry {
                path: path.into(),
                metadata: look_at(path),
                folder,
                folder_stamp,
                generations: Arc::clone(&self.generations),
                verified: VerifiedAt::new(generation),
            }
        })
    }

    fn file_text(&self, path: &str, generation: Generation) -> Arc<FileText> {
        self.texts.get(path, generation, || {
            self.generations.watch(path, true);
            let stamp = Mutex::new(FileStamp::of(path));
            let content = Storage::of(path)
                .read_text()
                .map(|text| Arc::new(SourceFile { path: path.to_owned(), text }));
            FileText {
                path: path.into(),
                content,
                stamp,
                generations: Arc::clone(&self.generations),
                verified: VerifiedAt::new(generation),
            }
        })
    }
}

/// One look at a folder answers for every name that was tried in it.
struct Folder {
    path: Box<str>,
    last: Mutex<Option<(Generation, FileStamp)>>,
}

impl Folder {
    fn new(path: &str) -> Self {
        Self { path: path.into(), last: Mutex::new(None) }
    }

    fn stamp(&self, generation: Generation) -> FileStamp {
        let mut last = lock(&self.last);
        match *last {
            Some((seen, stamp)) if seen >= generation => stamp,
            _ => last.insert((generation, FileStamp::of(&self.path))).1,
        }
    }
}

impl MemoInput for Folder {
    fn is_current(&self, _: Generation) -> bool {
        true
    }
}

/// What a path names.
struct PathEntry {
    path: Box<str>,
    metadata: Metadata,
    folder: Option<Arc<Folder>>,
    folder_stamp: Mutex<FileStamp>,
    generations: Arc<Generations>,
    verified: VerifiedAt,
}

fn look_at(path: &str) -> Metadata {
    let kind =
        |metadata: fs::Metadata| if metadata.is_dir() { FileKind::Folder } else { FileKind::File };
    let follow = |path: &Path| fs::metadata(path).map_or(FileKind::Missing, kind);
    let (kind, link) = match Storage::of(path) {
        Storage::Plain(path) => match fs::symlink_metadata(path) {
            Ok(link) if link.is_symlink() => (follow(path), FileSystemOs::read_link(path).ok()),
            found => (found.map_or(FileKind::Missing, kind), None),
        },
        Storage::Virtual(path) => (follow(&path), None),
        Storage::Zipped(entry) => match entry.file_type() {
            Ok(FileType::File) => (FileKind::File, None),
            Ok(FileType::Directory) => (FileKind::Folder, None),
            Err(_) => (FileKind::Missing, None),
        },
    };
    Metadata { kind, link }
}

impl MemoInput for PathEntry {
    fn is_current(&self, generation: Generation) -> bool {
        let is_unchanged = || look_at(&self.path) == self.metadata;
        self.verified.or_check(generation, || match &self.folder {
            // The folder may have been stamped before this name was watched.
            _ if self.generations.watch(&self.path, false) => is_unchanged(),
            // The target of a link comes and goes without a trace in the link's folder.
            Some(folder) if self.metadata.link.is_none() => {
                lock(&self.folder_stamp).confirm(folder.stamp(generation), is_unchanged)
            }
            _ => is_unchanged(),
        })
    }
}

/// What a file holds.
struct FileText {
    path: Box<str>,
    content: Result<Arc<SourceFile>, Diagnostic>,
    stamp: Mutex<FileStamp>,
    generations: Arc<Generations>,
    verified: VerifiedAt,
}

impl MemoInput for FileText {
    fn is_current(&self, generation: Generation) -> bool {
        let read = || Storage::of(&self.path).read_text();
        let is_unchanged =
            || self.content.as_ref().is_ok_and(|old| read().is_ok_and(|text| text == old.text));
        self.verified.or_check(generation, || {
            self.generations.watch(&self.path, true);
            lock(&self.stamp).confirm(FileStamp::of(&self.path), is_unchanged)
        })
    }
}
