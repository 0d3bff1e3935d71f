//! Imports of what is not code: style sheets, images, and any file with `?raw` or `?url`.

use serde_json::json;

use super::css::{Linker, Styles, is_preprocessed};
use super::{ModuleInfo, assets};
use crate::error::Error;
use crate::project::Project;

/// Gives an ES module that is the same for the server and the browser.
pub fn load_resource(project: &Project, path: &str) -> Result<(String, ModuleInfo), Error> {
    let (file, query) = path.split_once('?').unwrap_or((path, ""));
    let extension = file.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_css = extension == "css" || is_preprocessed(extension);
    let mut styles = Styles::default();
    let mut named_exports = String::new();
    let default = match query {
        "raw" => json!(project.text(file)?),
        "inline" if is_css => {
            Linker::new(project, &mut styles).add_file(file, false)?;
            json!(std::mem::take(&mut styles.remote_imports) + &std::mem::take(&mut styles.css))
        }
        "" if is_css => {
            let is_module = file.ends_with(".module.css");
            let classes = Linker::new(project, &mut styles).add_file(file, is_module)?;
            for (index, (name, local)) in
                classes.iter().enumerate().filter(|it| it.1.0 != "default")
            {
                let (name, local) = (json!(name), json!(local));
                named_exports +=
                    &format!("const c{index} = {local}; export {{ c{index} as {name} }};");
            }
            json!(classes)
        }
        "" | "inline" | "url" if assets::media_type(file).is_some() => {
            json!(assets::url_of(project, file, &mut styles.assets)?)
        }
        _ => {
            return Err(Error::new(format!(
                "{} cannot be imported: it is not code, CSS, an image, a font or other media. \
                 With `?raw` after its name, you get its text.",
                project.relative(path)
            )));
        }
    };
    let code = format!("export default {default};{named_exports}");
    Ok((code, ModuleInfo { styles, ..ModuleInfo::default() }))
}
