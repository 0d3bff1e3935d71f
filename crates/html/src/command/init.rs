//! `vivace-html init`.

use std::fs;
use std::path::Path;

use vivace_html::Error;

use super::site::io_error;
use crate::print;

pub const HELP: &str = "\
Makes a small site: two pages, a layout, a counter and their data. It overwrites nothing.

Usage: vivace-html init [folder]";

macro_rules! starter {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../starter/", $name)))),*] };
}

const FILES: [(&str, &str); 5] = starter![
    "data/index.json",
    "src/components/Counter.vue",
    "src/layouts/Default.vue",
    "src/pages/about.vue",
    "src/pages/index.vue"
];

pub fn run(folder: &Path) -> Result<(), Error> {
    let files = FILES.map(|(name, text)| (folder.join(name), text));
    if let Some((path, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
        return Err(Error::new(format!(
            "{} exists already, so nothing was written.",
            path.display()
        )));
    }
    for (path, text) in &files {
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent).and_then(|()| fs::write(path, text)).map_err(io_error(path))?;
    }
    print(&format!("Made a site. To see it, run: vivace-html dev {}", folder.display()));
    Ok(())
}
