//! `vivace-html generate`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path};

use vivace_html::Error;

use super::site::{DATA, Site, io_error};
use crate::print;

pub const HELP: &str = "\
Writes each page of src/pages as a static file, with its data from data/index.json, and copies
public. If any page fails, nothing is written.

Usage: vivace-html generate [folder] [options]

Options:
  --out-dir <folder>     Where to write (dist in the site's folder)
  --asset-prefix <path>  Writes styles and scripts as files under this path, such as /assets";

pub fn run(site: &mut Site, out: &Path, asset_prefix: Option<String>) -> Result<(), Error> {
    if asset_prefix.as_deref().is_some_and(|prefix| !is_plain_path(prefix)) {
        return Err(Error::new(
            "--asset-prefix takes a path from the site's root, such as /assets",
        ));
    }
    let (routes, data, public) = (site.routes()?, site.data()?, site.public_files()?);
    if routes.is_empty() {
        return Err(Error::new("src/pages has no .vue or .van file"));
    }
    for key in data.keys().filter(|&key| routes.iter().all(|route| route.key != *key)) {
        eprintln!("{DATA}: \"{key}\" is not the name of a page, such as \"{}\"", routes[0].key);
    }
    let mut files = BTreeMap::new();
    for route in &routes {
        let page = site.render(route, &data, asset_prefix.clone()).inspect_err(|_| {
            eprintln!("{} failed:", route.file);
        })?;
        files.insert(format!("/{}/index.html", route.url), page.html);
        files.extend(page.assets);
    }
    let files: Vec<_> =
        files.iter().map(|(url, text)| (url.trim_start_matches('/'), text)).collect();
    if let Some((name, _)) = files.iter().find(|(name, _)| public.contains_key(*name)) {
        return Err(Error::new(format!("public/{name} has the name of a generated file")));
    }

    let prepare = |name: &str| {
        let path = out.join(name);
        let folder = path.parent().unwrap_or(out);
        fs::create_dir_all(folder).map_err(io_error(folder))?;
        Ok::<_, Error>(path)
    };
    for (name, source) in &public {
        // `fs::copy` would empty a file that is copied onto itself.
        let (bytes, path) = (fs::read(source).map_err(io_error(source))?, prepare(name)?);
        fs::write(&path, bytes).map_err(io_error(&path))?;
    }
    for (name, text) in files {
        let path = prepare(name)?;
        fs::write(&path, text).map_err(io_error(&path))?;
    }
    let pages = if routes.len() == 1 { "page" } else { "pages" };
    print(&format!("Wrote {} {pages} to {}", routes.len(), out.display()));
    Ok(())
}

fn is_plain_path(prefix: &str) -> bool {
    let is_name = |step| matches!(step, Component::Normal(_));
    prefix.strip_prefix('/').is_some_and(|rest| Path::new(rest).components().all(is_name))
}
