//! Turns a file of any kind into JavaScript that QuickJS can run.

mod component;
mod direct;
pub(crate) mod inline_template;
mod placeholders;
pub mod script;
mod throws;

use std::path::Path;

use oxc_sourcemap::SourceMap;
use serde::de::IgnoredAny;
use serde_json::json;
use vivace_driver::LineIndex;

pub(crate) use self::component::SELF_SPECIFIER;
pub use self::placeholders::leave_placeholders;
use crate::project::Project;
use crate::{Error, site};

pub struct Module {
    pub path: String,
    /// What the file holds. Empty for a resource, such as an image.
    pub source: String,
    pub format: Format,
    pub code: String,
    /// From `code` to `source`. `None` if their lines are the same.
    pub mappings: Option<String>,
    pub site: site::ModuleInfo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Esm,
    CommonJs,
    Json,
}

pub(crate) fn load(project: &Project, path: &str) -> Result<Module, Error> {
    let name = Path::new(path).file_name().and_then(|name| name.to_str()).unwrap_or_default();
    let extension = name.rsplit_once('.').filter(|_| !name.contains('?')).map(|(_, end)| end);
    let mut module = match extension.unwrap_or_default() {
        "vue" | "van" => component::load(project, path)?,
        extension @ ("js" | "mjs" | "cjs" | "ts" | "mts" | "cts") => {
            script::load(project, path, extension)?
        }
        "json" => return load_json(project, path),
        "jsx" | "tsx" => {
            let file = project.relative(path);
            return Err(Error::new(format!("{file} is JSX, which needs a build step.")));
        }
        _ => {
            let (code, site) = site::load_resource(project, path)?;
            return Ok(Module { code, site, ..Module::new(path, String::new(), Format::Esm) });
        }
    };
    if !crate::project::is_in_package(path) {
        throws::mark(&mut module);
    }
    Ok(module)
}

fn load_json(project: &Project, path: &str) -> Result<Module, Error> {
    let source = project.text(path)?;
    let code = source.trim_start_matches('\u{feff}').to_owned();
    if let Err(error) = serde_json::from_str::<IgnoredAny>(&code) {
        let line = code.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = line.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = format!("This is not valid JSON: {error}.");
        return Err(Error::at(message, project.relative(path), &code, offset));
    }
    Ok(Module { code, ..Module::new(path, source, Format::Json) })
}

impl Module {
    fn new(path: &str, source: String, format: Format) -> Self {
        let (code, site) = Default::default();
        Self { path: path.to_owned(), source, format, code, mappings: None, site }
    }

    /// The byte of the source that a line and a byte column of the code came from. Both count from
    /// 0.
    pub(crate) fn origin(&self, line: u32, column: u32) -> Option<usize> {
        let lines = LineIndex::new(&self.source);
        let Some(mappings) = &self.mappings else {
            let (start, text) = lines.line(line as usize)?;
            return Some(start + text.len().min(column as usize));
        };
        let (_, text) = LineIndex::new(&self.code).line(line as usize)?;
        let column = text[..text.floor_char_boundary(column as usize)].encode_utf16().count();

        let json = json!({ "version": 3, "sources": [""], "names": [], "mappings": mappings });
        let json = json.to_string();
        let map = SourceMap::from_json_string(&json).ok()?;
        // A call of a helper has no origin, but the expression that it is given comes next.
        let on_line = || {
            map.get_tokens().filter(|it| it.get_dst_line() == line && it.get_source_id().is_some())
        };
        let before = on_line().filter(|token| token.get_dst_col() as usize <= column).last();
        let token = before.or_else(|| on_line().next())?;

        let (start, text) = lines.line(token.get_src_line() as usize)?;
        let mut units = 0;
        let before = text.chars().take_while(|character| {
            units += character.len_utf16();
            units <= token.get_src_col() as usize
        });
        Some(start + before.map(char::len_utf8).sum::<usize>())
    }
}
