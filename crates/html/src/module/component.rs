//! A component, compiled for the server.

use std::cell::{Cell, RefCell};

use serde_json::json;
use vivace_driver::{Job, Mode};

use super::{Format, Module, direct, placeholders};
use crate::project::Project;
use crate::{Error, site};

/// By this a module imports itself, which gives the lines after its export the finished component.
pub const SELF_SPECIFIER: &str = "vivace:self";

pub const SERVER_MODE: Mode = Mode {
    production: true,
    inline_template: true,
    ssr: true,
    vapor: false,
    source_map: true,
    vue: None,
};

pub fn load(project: &Project, path: &str) -> Result<Module, Error> {
    let source = project.text(path)?;
    let mut job = Job {
        filename: path.to_owned(),
        source: Some(source.clone()),
        id: Some(project.scope_id(path)),
        mode: SERVER_MODE,
        ..Job::default()
    };
    site::prepare_component(project, path, &mut job)?;
    placeholders::leave_placeholders(project, &mut job)?;

    let (is_direct, info) = (Cell::new(false), RefCell::default());
    let output = project.compile_and_inspect(&job, &|script, template| {
        info.replace(site::inspect_component(script, template));
        is_direct.set(template.is_some_and(|it| direct::needs_no_instance(script, it)));
    })?;
    let mut site = info.into_inner();

    let footer = site::finish_component(project, path, &output, &mut site)?;
    let code = format!(
        "{}\nimport _sfc_self from \"{SELF_SPECIFIER}\";\n\
         _sfc_self.__file = {};\n_sfc_self.__direct = {};\n{footer}",
        output.code,
        json!(path),
        is_direct.get(),
    );
    Ok(Module { code, mappings: output.mappings, site, ..Module::new(path, source, Format::Esm) })
}
