//! Modules as a browser needs them.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::script::Script;
use crate::error::Error;
use crate::module::Format;
use crate::module::script::transpile;
use crate::project::{Conditions, Project};
use crate::site::{component, is_component};

/// The specifier of `browser/index.ts`.
pub const ISLANDS: &str = "vivace/islands";

/// Goes before a path to make a specifier of it.
pub const RESOLVED: &str = "\0";

const ISLANDS_CODE: &str = include_str!(concat!(env!("OUT_DIR"), "/browser-islands.js"));
const VUE: &str = include_str!(concat!(env!("OUT_DIR"), "/browser-vue.js"));
const VUE_WITH_OPTIONS: &str = include_str!(concat!(env!("OUT_DIR"), "/browser-vue-options.js"));

/// A project's modules, by path.
#[derive(Default)]
pub struct Scripts(RefCell<FxHashMap<String, Rc<Script>>>);

#[derive(Clone, Copy)]
pub struct Loader<'p> {
    pub project: &'p Project,
    /// Whether `vue` is the larger build, which has the Options API.
    pub has_options_api: bool,
}

impl Loader<'_> {
    pub(super) fn resolve(&self, specifier: &str, importer: &str) -> Result<String, Error> {
        if let Some(path) = specifier.strip_prefix(RESOLVED) {
            return Ok(path.to_owned());
        }
        match specifier {
            "vue" | ISLANDS => Ok(specifier.to_owned()),
            _ => self.project.resolve(specifier, importer, Conditions::Browser),
        }
    }

    pub(super) fn load(&self, path: &str) -> Result<Rc<Script>, Error> {
        let key = if path == "vue" && self.has_options_api { "vue?options" } else { path };
        let cache = &self.project.site.scripts.0;
        if let Some(script) = cache.borrow().get(key) {
            return Ok(script.clone());
        }
        let script = Rc::new(self.parse(path)?);
        cache.borrow_mut().insert(key.to_owned(), script.clone());
        Ok(script)
    }

    fn parse(&self, path: &str) -> Result<Script, Error> {
        let name = self.project.relative(path);
        match path {
            ISLANDS => Script::parse(name, ISLANDS_CODE, false),
            "vue" => {
                let code = if self.has_options_api { VUE_WITH_OPTIONS } else { VUE };
                let mut script = Script::parse(name, code, false)?;
                // None of Vue's declarations has effects, but minifying drops the marks that say
                // so.
                for part in &mut script.parts {
                    part.has_effects &= part.keyword.is_none();
                }
                Ok(script)
            }
            "vue/server-renderer" | "vivace/html" => {
                Err(Error::new(format!("An island cannot import {path}, which is for the server")))
            }
            _ if is_component(path) => {
                Script::minify(name, &component::for_browser(self.project, path)?, false)
            }
            _ => {
                let module = self.project.module(path)?;
                // The server's code of a script has calls that only its runtime answers.
                let code = match path.rsplit_once('.').map_or("", |(_, extension)| extension) {
                    "js" | "mjs" | "cjs" => module.source.clone(),
                    "ts" | "mts" | "cts" => transpile(self.project, path, &module.source)?.0,
                    "json" => format!("module.exports=JSON.parse({})", super::string(&module.code)),
                    _ => module.code.clone(),
                };
                Script::minify(name, &code, module.format != Format::Esm)
            }
        }
    }
}
