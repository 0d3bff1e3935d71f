//! What makes a page of a rendered component.

use vivace_driver::{Job, Output};
use vivace_script::Script;
use vivace_template::ir::Template;

use crate::Error;
use crate::engine::{Engine, Render};
use crate::project::Project;
use crate::protocol::{Page, Request};

#[derive(Default)]
pub struct Cache {}

#[derive(Default)]
pub struct ModuleInfo {}

pub fn render(engine: &mut Engine, request: &Request) -> Result<Page, Error> {
    let project = engine.open(request)?;
    let entry = project.entry(&request.entry_path)?;
    let render = Render {
        entry: &entry,
        companions: &[],
        data: request.data.as_deref(),
        options: "{}",
        instances: false,
    };
    Ok(Page { html: engine.render(&project, &render)?.html, ..Page::default() })
}

pub fn load_resource(project: &Project, path: &str) -> Result<(String, ModuleInfo), Error> {
    if path.ends_with(".css") {
        return Ok((String::new(), ModuleInfo::default()));
    }
    Err(Error::new(format!("{} cannot be imported.", project.relative(path))))
}

pub fn prepare_component(_: &Project, _: &str, _: &mut Job) -> Result<(), Error> {
    Ok(())
}

pub fn inspect_component(_: Option<&Script<'_>>, _: Option<&Template<'_>>) -> ModuleInfo {
    ModuleInfo::default()
}

pub fn finish_component(
    _: &Project,
    _: &str,
    _: &Output,
    _: &mut ModuleInfo,
) -> Result<String, Error> {
    Ok(String::new())
}
