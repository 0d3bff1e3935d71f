//! Islands: the parts of a page that are hydrated in the browser.
//!
//! [`facts`] tells which components have handlers or state. While the page renders,
//! `runtime/site/islands.ts` marks the outermost of those and reports them. This module then
//! decides whether any needs its parent, and if not writes the [`program`] and its [`payload`].

mod facts;
mod payload;
mod program;
mod selection;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value};

pub use self::facts::Facts;
use self::payload::Payload;
use self::program::Recipe;
pub use self::program::{Program, imports_state};
use crate::engine::Rendered;
use crate::error::Error;
use crate::project::Project;

/// Data decides which islands a page has, so there is no end to their combinations.
const MAX_PROGRAMS: usize = 64;

#[derive(Default)]
pub struct Programs(RefCell<FxHashMap<Recipe, Rc<Program>>>);

/// `Report` in `runtime/site/index.ts`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    islands: Vec<Island>,
    refusals: Vec<Refusal>,
    registered: BTreeMap<String, Option<String>>,
    setup_reads: Vec<String>,
    placeholders: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Island {
    file: String,
    props: Box<RawValue>,
    scope_ids: Vec<String>,
    slots: Map<String, Value>,
    nested: bool,
    provider: Option<String>,
    teleports: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Refusal {
    file: Option<String>,
    owner: Option<String>,
    reason: String,
}

/// One rendering of a page.
pub struct Attempt<'a> {
    pub project: &'a Project,
    pub entry: &'a str,
    pub rendered: &'a Rendered,
    pub app_file: Option<&'a str>,
    pub data: Option<&'a str>,
    pub promoted: &'a BTreeSet<String>,
    /// Whether the document will be given content that an island must not take for its own.
    pub has_additions: bool,
}

pub enum Outcome {
    Static,
    /// The page must be rendered again, with these components as islands too.
    Promote(BTreeSet<String>),
    Islands(Islands),
}

pub struct Islands {
    pub program: Rc<Program>,
    /// The element with the JSON, which must come right before the script.
    pub payload: String,
    pub teleports: BTreeMap<String, String>,
}

impl Attempt<'_> {
    pub fn outcome(&self) -> Result<Outcome, Error> {
        if !self.project.settings.interactive {
            return Ok(Outcome::Static);
        }
        let mut report: Report =
            serde_json::from_str(&self.rendered.extra).map_err(payload::unsendable)?;
        if !report.refusals.is_empty() {
            let owners = report.refusals.iter().map(|refusal| self.owner(refusal));
            return owners.collect::<Result<_, _>>().map(Outcome::Promote);
        }
        if !super::is_component(self.entry) && self.exports_state(self.entry) {
            return Err(Error::new(format!(
                "{} has handlers or state, but only a .vue file can be an island. Use it from one, \
                 or set `interactive` to false.",
                self.project.relative(self.entry)
            )));
        }
        if report.islands.is_empty() {
            return Ok(Outcome::Static);
        }
        for island in &mut report.islands {
            let module = self.project.module(&island.file)?;
            island.props = payload::prune_props(&island.props, &module.site.facts)?;
        }
        let recipe = self.recipe(&report);
        let program = self.program(&recipe)?;
        let index_of = |it: &Island| recipe.components.partition_point(|file| *file < it.file);

        let injecting = report.islands.iter().filter(|island| program.injects[index_of(island)]);
        let mut more: BTreeSet<_> = injecting.filter_map(|it| it.provider.clone()).collect();
        more.extend(self.readers_of_app_state());
        more.retain(|file| !self.promoted.contains(file));
        if !more.is_empty() {
            return Ok(Outcome::Promote(more));
        }

        let mut selection = program.data.clone();
        report.setup_reads.iter().for_each(|name| selection.add([name.as_str()]));
        let islands = report.islands.iter().map(|island| payload::Island {
            component: index_of(island),
            props: &island.props,
            scope_ids: &island.scope_ids,
            slots: &island.slots,
            nested: island.nested,
        });
        let data = payload::select_data(self.data, &selection)?;
        let payload =
            payload::placeholder_elements(report.placeholders.iter().chain(&program.placeholders))
                + &Payload { data, islands: islands.collect() }.to_element()?;
        let teleports = teleports(&report.islands, &program);
        Ok(Outcome::Islands(Islands { program, payload, teleports }))
    }

    fn owner(&self, Refusal { file, owner, reason }: &Refusal) -> Result<String, Error> {
        owner.clone().filter(|owner| !self.promoted.contains(owner)).ok_or_else(|| {
            let file = file.as_deref().map_or("The page", |file| self.project.relative(file));
            Error::new(format!(
                "{file} cannot be an island, as {reason}, and no .vue file around it can be one \
                 instead. Use it from a .vue file, or set `interactive` to false."
            ))
        })
    }

    /// The components without state of their own that may show what an island changes in a store.
    fn readers_of_app_state(&self) -> Vec<String> {
        let modules = self.rendered.modules.iter();
        let readers = modules.filter(|it| it.site.facts.injects && !it.site.facts.is_interactive);
        let readers: Vec<_> = readers.map(|module| module.path.clone()).collect();
        if !readers.is_empty() && self.app_file.is_some_and(|file| self.exports_state(file)) {
            readers
        } else {
            Vec::new()
        }
    }

    /// Whether the default export of a script has handlers or state.
    fn exports_state(&self, file: &str) -> bool {
        let import = (format!("{}{file}", super::bundle::RESOLVED), "default".to_owned());
        imports_state(self.project, file, &[import])
    }

    fn recipe(&self, Report { islands, registered, .. }: &Report) -> Recipe {
        let components: BTreeSet<_> = islands.iter().map(|island| island.file.clone()).collect();
        let has_teleports = islands.iter().any(|island| !island.teleports.is_empty());
        let features = [
            ("withRichProps", islands.iter().any(|island| payload::has_tags(&island.props))),
            ("withSlots", islands.iter().any(|island| !island.slots.is_empty())),
            ("withTeleports", has_teleports),
            ("withAdditions", has_teleports || self.has_additions),
        ];
        Recipe {
            components: components.into_iter().collect(),
            app_file: self.app_file.map(str::to_owned),
            registered: registered.clone(),
            unfilled_entry: self.data.is_none().then(|| self.entry.to_owned()),
            features: features.into_iter().filter(|it| it.1).map(|it| it.0).collect(),
        }
    }

    fn program(&self, recipe: &Recipe) -> Result<Rc<Program>, Error> {
        let cache = &self.project.site.programs.0;
        if let Some(program) = cache.borrow().get(recipe) {
            return Ok(program.clone());
        }
        let program = Rc::new(Program::build(self.project, recipe)?);
        let mut cache = cache.borrow_mut();
        if cache.len() == MAX_PROGRAMS {
            cache.clear();
        }
        cache.insert(recipe.clone(), program.clone());
        Ok(program)
    }
}

/// What the islands have teleported. A target that they will only use later is listed too, so that
/// the document has it.
fn teleports(islands: &[Island], program: &Program) -> BTreeMap<String, String> {
    let later = program.teleport_targets.iter().filter(|target| target.starts_with('#'));
    let mut all: BTreeMap<_, _> = later.map(|target| (target.clone(), String::new())).collect();
    for (index, island) in islands.iter().enumerate() {
        for (target, html) in &island.teleports {
            *all.entry(target.clone()).or_default() += &format!("<!--teleports {index}-->{html}");
        }
    }
    all
}
