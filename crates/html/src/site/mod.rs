//! What makes a page of a rendered component: its document, styles, images and islands.

mod assets;
mod bundle;
mod component;
mod css;
mod document;
mod islands;
mod raw_text;
mod resource;
mod van;

use std::collections::BTreeSet;
use std::rc::Rc;

use oxc_span::Span;
use rustc_hash::FxHashSet;
use serde::Serialize;
use serde_json::{Map, Value, json};
use vivace_types::paths::{ancestors, folder_of, join};

use self::assets::Assets;
pub use self::assets::media_type;
pub use self::component::{finish_component, inspect_component, prepare_component};
use self::islands::{Attempt, Islands, Outcome};
pub use self::resource::load_resource;
use crate::Error;
use crate::engine::{Engine, Render, Rendered};
use crate::module::Module;
use crate::project::Project;
use crate::protocol::{Page, Request};

/// The file whose default export is given the app, to install plugins.
const APP_FILES: [&str; 2] = ["vivace.app.ts", "vivace.app.js"];

#[derive(Default)]
pub struct Cache {
    scripts: bundle::Scripts,
    programs: islands::Programs,
}

#[derive(Default)]
pub struct ModuleInfo {
    facts: islands::Facts,
    styles: css::Styles,
    /// The classes of each `<style module>`, by its name.
    css_modules: Map<String, Value>,
}

/// `Options` in `runtime/site/index.ts`.
#[derive(Serialize)]
struct RenderOptions<'a> {
    interactive: bool,
    promoted: &'a BTreeSet<String>,
}

pub fn render(engine: &mut Engine, request: &Request) -> Result<Page, Error> {
    let project = engine.open(request)?;
    let entry = project.entry(&request.entry_path)?;
    let app_file = find_app_file(&project, &entry)?;
    let data = request.data.as_deref();
    // Each turn adds a file, so the turns end.
    let mut promoted = BTreeSet::new();
    loop {
        let options = RenderOptions { interactive: request.interactive, promoted: &promoted };
        let options = &json!(options).to_string();
        let render = Render {
            entry: &entry,
            companions: app_file.as_slice(),
            data,
            options,
            instances: false,
        };
        let rendered = engine.render(&project, &render)?;
        let attempt = Attempt {
            project: &project,
            entry: &entry,
            rendered: &rendered,
            app_file: app_file.as_deref(),
            data,
            promoted: &promoted,
            has_additions: !request.fragment
                && (document::is_whole(&rendered.html)
                    || rendered.teleports.keys().any(|target| target.starts_with('#'))),
        };
        match attempt.outcome()? {
            Outcome::Promote(more) => promoted.extend(more),
            Outcome::Static => return page(request, rendered, None),
            Outcome::Islands(islands) => return page(request, rendered, Some(islands)),
        }
    }
}

/// The nearest, from the entry's folder up to the root.
fn find_app_file(project: &Project, entry: &str) -> Result<Option<String>, Error> {
    let folders = ancestors(folder_of(entry)).take_while(|it| it.len() >= project.root().len());
    let mut paths = folders.flat_map(|folder| APP_FILES.map(|name| join(folder, name)));
    let found = paths.find(|path| project.is_file(path));
    found.map(|path| project.entry(project.relative(&path))).transpose()
}

fn page(request: &Request, rendered: Rendered, islands: Option<Islands>) -> Result<Page, Error> {
    let prefix = request.asset_prefix.as_deref();
    let in_browser = islands.iter().flat_map(|islands| &islands.program.modules);
    let (css, mut assets) = collect_styles(rendered.modules.iter().chain(in_browser));
    let (scripts, live_teleports) = islands.map_or_else(Default::default, |islands| {
        let script = assets::script_element(&islands.program.code, prefix, &mut assets);
        (islands.payload + &script, islands.teleports)
    });
    let Rendered { html, teleports, .. } = rendered;
    if request.fragment {
        let mut teleports = document::merge_teleports(teleports, live_teleports);
        let head = teleports.remove("head").unwrap_or_default();
        return Ok(Page { html: html + &scripts, assets, head, css, teleports });
    }
    let styles = assets::style_element(&css, prefix, &mut assets);
    let parts = document::Parts { html, teleports, live_teleports, styles, scripts };
    let html = document::assemble(parts)?;
    Ok(Page { html, assets, ..Page::default() })
}

fn collect_styles<'m>(modules: impl Iterator<Item = &'m Rc<Module>>) -> (String, Assets) {
    let (mut imports, mut css, mut assets) = (String::new(), String::new(), Assets::new());
    let mut seen = FxHashSet::default();
    for module in modules.filter(|module| seen.insert(&module.path)) {
        let styles = &module.site.styles;
        imports += &styles.remote_imports;
        css += &styles.css;
        assets.extend(styles.assets.clone());
    }
    (imports + &css, assets)
}

fn is_component(path: &str) -> bool {
    path.ends_with(".vue") || path.ends_with(".van")
}

/// A part of `text` with each edit's span replaced. An edit inside an earlier one is dropped.
fn splice(text: &str, part: Span, mut edits: Vec<(Span, String)>) -> String {
    edits.sort_by_key(|(span, _)| span.start);
    let (mut result, mut done) = (String::with_capacity(part.size() as usize), part.start);
    for (span, replacement) in edits {
        if span.start >= done {
            result.extend([Span::new(done, span.start).source_text(text), &replacement]);
            done = span.end;
        }
    }
    result + Span::new(done, part.end).source_text(text)
}
