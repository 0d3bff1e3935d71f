//! The script for a set of islands, and what it needs of the page.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use vivace_syntax::output::camelize;

use super::facts::{Facts, STATEFUL};
use super::selection::Selection;
use crate::error::Error;
use crate::module::Module;
use crate::project::{Project, is_embedded, is_in_package};
use crate::site::bundle::{self, Depth, ISLANDS, Loader, Reach, string};
use crate::site::{component, is_component};

/// All that a [`Program`] depends on, beside the project's files.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Recipe {
    pub components: Vec<String>,
    pub app_file: Option<String>,
    /// The files of the components that the app registers, by name.
    pub registered: BTreeMap<String, Option<String>>,
    /// The exports of `browser/index.ts` that the page needs.
    pub features: Vec<&'static str>,
    /// For a request without data, the entry.
    pub unfilled_entry: Option<String>,
}

pub struct Program {
    pub code: String,
    pub data: Selection,
    /// The project's files among its modules, whose styles the page needs.
    pub modules: Vec<Rc<Module>>,
    pub teleport_targets: BTreeSet<String>,
    /// For a request without data. Rendering does not meet those in a branch that is hidden.
    pub placeholders: Vec<String>,
    /// Whether each of the recipe's components, or anything below it, may call `inject()`.
    pub injects: Vec<bool>,
}

fn follow<'p>(project: &'p Project, path: &str, code: &str) -> Result<Reach<'p>, Error> {
    Reach::from(Loader { project, has_options_api: false }, Depth::Program, path, code)
}

/// Whether any of a file's imports is state, makes state, or is a component with handlers.
pub fn imports_state(project: &Project, path: &str, imports: &[(String, String)]) -> bool {
    let mut code = String::new();
    for (index, (specifier, name)) in imports.iter().enumerate().filter(|it| !is_component(&it.1.0))
    {
        let clause = match name.as_str() {
            "*" => format!("* as a{index}"),
            _ => format!("{{{} as a{index}}}", string(name)),
        };
        code += &format!("import {clause} from {};a{index};", string(specifier));
    }
    let loader = Loader { project, has_options_api: false };
    !code.is_empty()
        && Reach::from(loader, Depth::Definitions, path, &code).is_ok_and(|reach| {
            let own = reach.modules.iter().filter(|module| module.path != "vue");
            reach.uses_vue(STATEFUL)
                || own.flat_map(|it| it.parts()).any(|it| it.hints.has_listener)
        })
}

/// The modules that one island may run.
#[derive(Default)]
struct IslandGraph {
    modules: Vec<Rc<Module>>,
    data: Selection,
    injects: bool,
}

impl IslandGraph {
    /// Follows imports, and the names of registered components.
    fn of(project: &Project, file: &str, recipe: &Recipe) -> Result<Self, Error> {
        let mut graph = Self::default();
        let (mut pending, mut seen) = (vec![file.to_owned()], BTreeSet::new());
        while let Some(file) = pending.pop() {
            if seen.contains(&file) {
                continue;
            }
            let reach = follow(project, &file, &(import_default(&file, "a") + "a"))?;
            graph.injects |= reach.uses_vue(&["inject"]);
            for reached in reach.modules.iter().skip(1).filter(|it| it.path != "vue") {
                if !seen.insert(reached.path.clone()) {
                    continue;
                }
                let module = project.module(&reached.path)?;
                let facts = &module.site.facts;
                graph.injects |= facts.injects;
                graph.data.merge(&facts.data);
                if !is_component(&module.path) && !is_in_package(&module.path) {
                    let members = reached.parts().flat_map(|part| &part.hints.members);
                    members.for_each(|name| graph.data.add([name.as_str()]));
                }
                for (name, file) in &recipe.registered {
                    match file.as_ref().filter(|file| is_component(file)) {
                        _ if !may_use(facts, name) => {}
                        Some(file) => pending.push(file.clone()),
                        None => graph.injects = true,
                    }
                }
                graph.modules.push(module);
            }
        }
        Ok(graph)
    }
}

fn may_use(facts: &Facts, registered: &str) -> bool {
    let is_it = |tag: &String| camelize(tag).eq_ignore_ascii_case(&camelize(registered));
    facts.has_dynamic_component || facts.lookups.iter().any(is_it)
}

fn import_default(file: &str, local: &str) -> String {
    format!("import {local} from {};", string(&format!("{}{file}", bundle::RESOLVED)))
}

impl Program {
    pub fn build(project: &Project, recipe: &Recipe) -> Result<Self, Error> {
        let (mut data, mut modules, mut injects) = (Selection::default(), Vec::new(), Vec::new());
        for file in &recipe.components {
            let graph = IslandGraph::of(project, file, recipe)?;
            data.merge(&graph.data);
            modules.extend(graph.modules);
            injects.push(graph.injects);
        }
        let facts = || modules.iter().map(|module| &module.site.facts);
        let code = entry(recipe, facts().any(|facts| facts.is_async));
        let mut reach = follow(project, ISLANDS, &code)?;
        // A component that is written as a plain object shows itself by reading from `this`.
        let has_options_api = recipe.app_file.is_some()
            || facts().any(|facts| facts.has_options_api)
            || reach.modules.iter().filter(|it| it.path != ISLANDS && !is_embedded(&it.path)).any(
                |module| {
                    !is_component(&module.path)
                        && (is_in_package(&module.path)
                            || module.parts().any(|part| !part.hints.members.is_empty()))
                },
            );
        if has_options_api {
            reach =
                Reach::from(Loader { project, has_options_api }, Depth::Program, ISLANDS, &code)?;
        }
        let teleport_targets = facts().flat_map(|it| it.teleport_targets.iter().cloned()).collect();
        let mut placeholders = Vec::new();
        for module in
            modules.iter().filter(|it| !project.settings.has_data && is_component(&it.path))
        {
            placeholders.extend(component::placeholders(project, &module.path)?);
        }
        let code = bundle::write(&reach)?;
        Ok(Self { code, data, modules, teleport_targets, placeholders, injects })
    }
}

fn entry(recipe: &Recipe, is_async: bool) -> String {
    let mut features: Vec<&str> = recipe.features.clone();
    features.extend(is_async.then_some("withSuspense"));
    let mut code = format!(
        "import {{start,withApp,withPlaceholders,{}}} from '{ISLANDS}';",
        features.join(",")
    );
    if let Some(file) = &recipe.app_file {
        code += &import_default(file, "app");
        features.push("withApp(app)");
    }
    let entry = recipe.components.iter().position(|it| Some(it) == recipe.unfilled_entry.as_ref());
    let placeholders = entry.map_or_else(String::new, |index| format!("c{index}"));
    let placeholders = format!("withPlaceholders({placeholders})");
    features.extend(recipe.unfilled_entry.as_ref().map(|_| placeholders.as_str()));
    let mut components = String::new();
    for (index, file) in recipe.components.iter().enumerate() {
        code += &import_default(file, &format!("c{index}"));
        components += &format!("c{index},");
    }
    code + &format!("start(document.currentScript,[{components}],[{}])", features.join(","))
}
