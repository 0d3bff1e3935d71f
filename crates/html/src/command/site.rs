//! A site's folder: `src/pages`, `data/index.json` and `public`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde_json::value::RawValue;
use vivace_html::Error;
use vivace_html::engine::Engine;
use vivace_html::limits::Limits;
use vivace_html::protocol::{Origin, Page, Request};
use vivace_syntax::decode::decode_source;

const PAGES: &str = "src/pages";
pub const DATA: &str = "data/index.json";

pub struct Site {
    pub folder: PathBuf,
    engine: Engine,
}

pub struct Route {
    /// Without slashes at its ends: `docs` for `pages/docs/index`, and empty for `pages/index`.
    pub url: String,
    /// Its key in the data, such as `pages/docs/index`.
    pub key: String,
    pub file: String,
}

/// The JSON text of each page's data, by its key.
pub type Data = BTreeMap<String, Box<RawValue>>;

pub fn io_error(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::new(format!("{}: {error}", path.display()))
}

/// The files below a folder, by their paths from it with `/`. None if there is no such folder.
pub fn files_in(
    folder: &Path,
    skips: impl Fn(&str) -> bool,
) -> Result<BTreeMap<String, PathBuf>, Error> {
    let mut files = BTreeMap::new();
    if !folder.is_dir() {
        return Ok(files);
    }
    let walk = walkdir::WalkDir::new(folder).min_depth(1).follow_links(true).into_iter();
    for entry in walk.filter_entry(|entry| !skips(&entry.file_name().to_string_lossy())) {
        let entry = entry.map_err(|error| Error::new(error.to_string()))?;
        if entry.file_type().is_file() {
            let steps = entry.path().iter().skip(entry.path().iter().count() - entry.depth());
            let steps: Vec<_> = steps.map(|step| step.to_string_lossy()).collect();
            files.insert(steps.join("/"), entry.path().to_owned());
        }
    }
    Ok(files)
}

/// Editors and tools keep files of their own under such names.
pub fn is_hidden(name: &str) -> bool {
    name.starts_with('.') && name != ".well-known"
}

impl Site {
    pub fn open(folder: &Path, limits: Limits) -> Result<Self, Error> {
        if !folder.join(PAGES).is_dir() {
            let folder = folder.display();
            return Err(Error::new(format!(
                "{folder} has no {PAGES}. `vivace-html init` makes a site."
            )));
        }
        Ok(Self { folder: folder.to_owned(), engine: Engine::new(limits) })
    }

    pub fn routes(&self) -> Result<Vec<Route>, Error> {
        let mut routes: Vec<Route> = Vec::new();
        for path in files_in(&self.folder.join(PAGES), is_hidden)?.into_keys() {
            let Some((name, "vue" | "van")) = path.rsplit_once('.') else { continue };
            let url =
                if name == "index" { "" } else { name.strip_suffix("/index").unwrap_or(name) };
            let file = format!("{PAGES}/{path}");
            if let Some(other) = routes.iter().find(|route| route.url == url) {
                return Err(Error::new(format!(
                    "{} and {file} are both the page /{url}",
                    other.file
                )));
            }
            routes.push(Route { url: url.to_owned(), key: format!("pages/{name}"), file });
        }
        Ok(routes)
    }

    pub fn public_files(&self) -> Result<BTreeMap<String, PathBuf>, Error> {
        files_in(&self.folder.join("public"), is_hidden)
    }

    pub fn data(&self) -> Result<Data, Error> {
        let path = self.folder.join(DATA);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Data::new()),
            other => other.map_err(io_error(&path))?,
        };
        let text = &decode_source(Path::new(DATA), Ok(bytes)).map_err(|fault| {
            let text = fault.file.as_ref().map_or("", |file| &file.text);
            Error::at(
                format!("{} {}", fault.message, fault.help),
                DATA,
                text,
                fault.span.start as usize,
            )
        })?;
        let data: Data = serde_json::from_str(text).map_err(|error| {
            let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            Error::at(format!("This is not a JSON object: {error}"), DATA, text, offset)
        })?;
        Ok(data)
    }

    pub fn render(
        &mut self,
        route: &Route,
        data: &Data,
        asset_prefix: Option<String>,
    ) -> Result<Page, Error> {
        let data = data.get(&route.key).map_or("{}", |json| json.get());
        if !data.starts_with('{') {
            return Err(Error::new(format!("{DATA}: \"{}\" must be an object", route.key)));
        }
        let root = Origin::Root(self.folder.to_string_lossy().into_owned());
        let data = Some(data.to_owned());
        let request = Request { data, asset_prefix, ..Request::new(&route.file, root) };
        vivace_html::site::render(&mut self.engine, &request)
    }
}
