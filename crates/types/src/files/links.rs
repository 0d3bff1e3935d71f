//! Following symbolic links, with each step recorded, so that a relinked package is noticed.
//! `oxc_resolver` only does so for what it has resolved itself, and importers, folders and the
//! targets of aliases need it too.

use std::path::Path;

use super::Loader;
use super::paths::{ancestors, folder_of, join};

/// As many as Linux follows. More than that are a circle.
const MAX_LINKS: usize = 40;

impl Loader<'_> {
    /// Where the file or folder at an absolute path really is.
    pub fn real_path(&mut self, path: &str) -> String {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            let Some(followed) = self.follow_first_link(&path) else { break };
            path = followed;
        }
        path
    }

    /// From the root down, because a `..` in a link's target starts from the link's real folder.
    fn follow_first_link(&mut self, path: &str) -> Option<String> {
        let steps: Vec<_> = ancestors(path).collect();
        steps.into_iter().rev().find_map(|step| {
            let link = self.cache.fs.metadata(step, &mut self.inputs).link?;
            let target = join(folder_of(step), link.to_str()?);
            Some(join(&target, Path::new(path).strip_prefix(step).ok()?.to_str()?))
        })
    }
}
