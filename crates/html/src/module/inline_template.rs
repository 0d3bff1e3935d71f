//! The `template` option of a component, which is only known once its script runs.

use vivace_driver::{Job, Task};

use super::component::SERVER_MODE;
use crate::project::Project;

/// The body of a function that takes `modules` and returns the render function. Rendering cannot
/// wait for a module to load.
pub fn compile(project: &Project, template: String, options: &str) -> Result<String, String> {
    let job = Job {
        task: Task::Template,
        filename: "template".to_owned(),
        source: Some(template),
        id: None,
        mode: SERVER_MODE,
        options: serde_json::from_str(options).map_err(|error| error.to_string())?,
    };
    let code = project.compile(&job).map_err(|error| error.to_string())?.code;

    // The driver starts a module with a line of helpers for each source, and ends it with the
    // export.
    let (mut rest, _) = code.rsplit_once("\nexport ").unwrap_or_default();
    let mut body = String::new();
    while let Some((import, after)) =
        rest.strip_prefix("import ").and_then(|it| it.split_once('\n'))
    {
        let (names, source) = import.rsplit_once(" from ").unwrap_or_default();
        body += &format!("const {} = modules[{source}];\n", names.replace(" as ", ": "));
        rest = after;
    }
    Ok(body + rest + "\nreturn _sfc_ssrRender")
}
