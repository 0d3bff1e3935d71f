//! The steps that a component goes through here, around its compilation.

use std::cell::RefCell;

use serde_json::{Map, Value, json};
use vivace_driver::{Allocator, Job, Mode, Output, VueVersion};
use vivace_script::Script;
use vivace_syntax::parse_blocks;
use vivace_template::ir::Template;

use super::css::{Linker, Sheet, needs_preprocessor};
use super::islands::{Facts, imports_state};
use super::{ModuleInfo, raw_text, van};
use crate::error::Error;
use crate::module::leave_placeholders;
use crate::project::{Conditions, Project};

/// Turns a `.van` file into a Vue component.
pub fn prepare_component(project: &Project, path: &str, job: &mut Job) -> Result<(), Error> {
    let Some(source) = job.source.as_ref().filter(|_| path.ends_with(".van")) else {
        return Ok(());
    };
    let rewritten = RefCell::new(None);
    project.compile_and_inspect(job, &|script, template| {
        rewritten.replace(Some(van::rewrite(source, script, template)));
    })?;
    job.source = rewritten.into_inner().or(job.source.take());
    Ok(())
}

pub fn inspect_component(
    script: Option<&Script<'_>>,
    template: Option<&Template<'_>>,
) -> ModuleInfo {
    ModuleInfo { facts: Facts::new(script, template), ..ModuleInfo::default() }
}

/// Gives the lines that end the server's module, in which `_sfc_self` is the component.
pub fn finish_component(
    project: &Project,
    path: &str,
    output: &Output,
    info: &mut ModuleInfo,
) -> Result<String, Error> {
    let mut footer = String::new();
    if !output.details.styles.is_empty() {
        link_styles(project, path, output, info)?;
    }
    if !info.css_modules.is_empty() {
        footer += &format!("_sfc_self.__cssModules = {};\n", json!(info.css_modules));
    }
    if project.settings.interactive {
        let facts = &mut info.facts;
        facts.is_interactive = facts.is_interactive || imports_state(project, path, &facts.imports);
        footer += &format!(
            "import {{ register as _sfc_register }} from \"vivace/html\";\n\
             _sfc_register(_sfc_self, {}, {});\n",
            facts.is_interactive, facts.wraps_slots,
        );
    }
    Ok(footer)
}

fn link_styles(
    project: &Project,
    path: &str,
    output: &Output,
    info: &mut ModuleInfo,
) -> Result<(), Error> {
    let (allocator, source) = (Allocator::default(), project.text(path)?);
    let mut linker = Linker::new(project, &mut info.styles);
    for (block, style) in
        parse_blocks(&allocator, &source).styles.iter().zip(&output.details.styles)
    {
        if let Some(language) = block.lang().filter(|&language| language != "css") {
            let message = needs_preprocessor(language);
            return Err(Error::at(
                message,
                project.relative(path),
                &source,
                block.span.start as usize,
            ));
        }
        for bound in vivace_style::bound_expressions(block.content, 0) {
            info.facts.read_words(&bound.text);
        }
        linker.owner = Some((project.scope_id(path), style.scoped));
        let is_module = style.module.is_some();
        let classes = match block.src() {
            Some(src) => {
                linker.add_file(&project.resolve(src, path, Conditions::Browser)?, is_module)?
            }
            None => {
                let span = block.content_span;
                linker.add(&Sheet { path, source: &source, span, css: &style.code, is_module })?
            }
        };
        if is_module {
            let name = block.value("module").unwrap_or("$style");
            let all = info.css_modules.entry(name).or_insert_with(|| Value::Object(Map::new()));
            classes.into_iter().for_each(|(name, local)| all[name] = local.into());
        }
    }
    Ok(())
}

fn browser_job(project: &Project, path: &str) -> Result<Job, Error> {
    let vue = Some(VueVersion::V3_5);
    let mut job = Job {
        filename: path.to_owned(),
        source: Some(raw_text::keep_in_browser(&project.module(path)?.source)),
        id: Some(project.scope_id(path)),
        mode: Mode { production: true, inline_template: true, vue, ..Mode::default() },
        ..Job::default()
    };
    prepare_component(project, path, &mut job)?;
    Ok(job)
}

/// The component as an ES module for the virtual DOM.
pub fn for_browser(project: &Project, path: &str) -> Result<String, Error> {
    let mut job = browser_job(project, path)?;
    leave_placeholders(project, &mut job)?;
    let mut code = project.compile(&job)?.code;
    let css_modules = &project.module(path)?.site.css_modules;
    if !css_modules.is_empty() {
        code += &format!("_sfc_main.__cssModules = {};\n", json!(css_modules));
    }
    Ok(code)
}

/// The interpolations that need nothing but data, as their author wrote them. The server's module
/// cannot tell, as it was compiled after they had been rewritten.
pub fn placeholders(project: &Project, path: &str) -> Result<Vec<String>, Error> {
    let found = RefCell::default();
    project.compile_and_inspect(&browser_job(project, path)?, &|script, template| {
        found.replace(Facts::new(script, template).placeholders);
    })?;
    Ok(found.into_inner())
}
