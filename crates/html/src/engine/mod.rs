//! Renders a component on Vue's server renderer, in a runtime that no other request has touched.
//!
//! A page's modules are compiled and evaluated once, before they have seen any data. Each request
//! starts from a snapshot of that moment.

mod cache;
mod failure;
mod session;
mod web;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::time::Instant;

use serde_json::json;

use self::cache::Cache;
use self::session::{Outcome, Session};
use crate::Error;
use crate::limits::Limits;
use crate::module::Module;
use crate::project::Project;
use crate::protocol::Request;
use crate::quickjs::{Snapshot, Vm};

const MOST_PROJECTS: usize = 64;
const PROJECT_BYTES: usize = 32 << 20;
const MOST_PAGES: usize = 64;
const PAGE_BYTES: usize = 48 << 20;
/// A heap that has grown by more than this in one request is freed, to give its pages back.
const LARGEST_KEPT_GROWTH: usize = 48 << 20;
/// After so many components have turned out to need their instances, the request gives all of them
/// one. The next request goes on from what this one has learnt.
const MOST_RESTARTS: usize = 8;

/// One thread's runtime and caches.
pub struct Engine {
    limits: Limits,
    projects: Cache<Rc<Project>>,
    runtime: Option<Runtime>,
}

struct Runtime {
    vm: Vm,
    /// With Vue and the globals, and nothing of any project.
    blank: Snapshot,
    pages: Cache<LoadedPage>,
}

/// An entry and its companions, evaluated.
struct LoadedPage {
    project: Rc<Project>,
    paths: Vec<String>,
    snapshot: Snapshot,
    modules: Vec<Rc<Module>>,
    /// Whether the top level of a module read the clock or drew a random number. Later requests
    /// must not see that value, so each loads the page again.
    is_volatile: bool,
    /// The components that were called directly and reached for their instance.
    need_instances: BTreeSet<String>,
}

pub struct Render<'a> {
    pub entry: &'a str,
    /// More modules to evaluate for `runtime/site`.
    pub companions: &'a [String],
    /// The JSON text of an object.
    pub data: Option<&'a str>,
    /// JSON for `runtime/site`.
    pub options: &'a str,
    /// Whether every component gets an instance, even one that needs none.
    pub instances: bool,
}

pub struct Rendered {
    pub html: String,
    /// By target.
    pub teleports: BTreeMap<String, String>,
    /// JSON from `runtime/site`.
    pub extra: String,
    /// All that were loaded, each after those that it imports.
    pub modules: Vec<Rc<Module>>,
}

impl Engine {
    pub fn new(limits: Limits) -> Self {
        Self { limits, projects: Cache::new(MOST_PROJECTS, PROJECT_BYTES), runtime: None }
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The same project as for an earlier request, unless its files have changed.
    pub fn open(&mut self, request: &Request) -> Result<Rc<Project>, Error> {
        let known = self.projects.take(|project| project.serves(request));
        let (project, is_new) = match known.filter(|project| !project.is_stale()) {
            Some(project) => (project, false),
            None => (Rc::new(Project::open(request)?), true),
        };
        self.projects.put(Rc::clone(&project), project.size());
        if let Some(runtime) = self.runtime.as_mut().filter(|_| is_new) {
            let projects = &self.projects;
            runtime.pages.retain(|page| projects.contains(|it| Rc::ptr_eq(it, &page.project)));
        }
        Ok(project)
    }

    pub fn render(
        &mut self,
        project: &Rc<Project>,
        render: &Render<'_>,
    ) -> Result<Rendered, Error> {
        let mut runtime = match self.runtime.take() {
            Some(runtime) => runtime,
            None => Runtime::start(project, self.limits)?,
        };
        let paths = [render.entry].into_iter().chain(render.companions.iter().map(String::as_str));
        let paths: Vec<_> = paths.map(str::to_owned).collect();
        let session = Session::new(project, &paths, self.limits, Instant::now() + self.limits.time);

        let mut loaded_size = runtime.blank.size();
        let result = runtime.take_page(project, &session).and_then(|mut page| {
            let result = render_page(&mut runtime.vm, &mut page, render, &session);
            loaded_size = page.snapshot.size();
            runtime.pages.put(page, loaded_size);
            result
        });
        session.flush_log();
        if runtime.vm.memory_used() <= loaded_size + LARGEST_KEPT_GROWTH {
            self.runtime = Some(runtime);
        }
        result
    }
}

impl Runtime {
    fn start(project: &Project, limits: Limits) -> Result<Self, Error> {
        let mut vm = Vm::new(limits).ok_or_else(|| {
            Error::new("The system has too little memory. --max-memory-mb lowers what is reserved.")
        })?;
        let deadline = Instant::now() + Limits::default().time.max(limits.time);
        let session = Session::new(project, &[], limits, deadline);
        match vm.run(None, &session, deadline, |running| running.start_runtime()) {
            Some(Ok(())) => {
                Ok(Self { blank: vm.snapshot(), vm, pages: Cache::new(MOST_PAGES, PAGE_BYTES) })
            }
            failure => {
                let cause = failure.and_then(Result::err).map(|exception| exception.message);
                Err(Error::new(format!("The runtime did not start: {}", cause.unwrap_or_default())))
            }
        }
    }

    fn take_page(
        &mut self,
        project: &Rc<Project>,
        session: &Session<'_>,
    ) -> Result<LoadedPage, Error> {
        let paths = session.paths();
        let known = self.pages.take(|it| Rc::ptr_eq(&it.project, project) && it.paths == paths);
        let need_instances = match known {
            Some(page) if !page.is_volatile => return Ok(page),
            Some(page) => page.need_instances,
            None => BTreeSet::new(),
        };
        let outcome = session.run(&mut self.vm, &self.blank, c"load", &[&json!(paths).to_string()]);
        session.flush_log();
        let Outcome::Loaded { is_volatile } = outcome? else {
            return Err(Error::new("The modules were rendered before they were loaded."));
        };
        Ok(LoadedPage {
            project: Rc::clone(project),
            paths: paths.to_vec(),
            snapshot: self.vm.snapshot(),
            modules: session.take_modules(),
            is_volatile,
            need_instances,
        })
    }
}

/// Starts again whenever a component that was called directly reaches for its instance, or throws.
/// Scripts can do nothing but log, so an attempt that is given up leaves no trace.
fn render_page(
    vm: &mut Vm,
    page: &mut LoadedPage,
    render: &Render<'_>,
    session: &Session<'_>,
) -> Result<Rendered, Error> {
    let mut restarts_left = if render.instances { 0 } else { MOST_RESTARTS };
    loop {
        let need_instances = json!((restarts_left > 0).then_some(&page.need_instances)).to_string();
        let arguments = [render.data.unwrap_or_default(), render.options, &need_instances];
        match session.run(vm, &page.snapshot, c"render", &arguments)? {
            Outcome::Rendered(mut rendered) => {
                rendered.modules = [&page.modules[..], &session.take_modules()].concat();
                return Ok(rendered);
            }
            Outcome::NeedsInstance(path) if restarts_left > 0 => {
                page.need_instances.insert(path);
                restarts_left -= 1;
            }
            Outcome::NeedsAllInstances if restarts_left > 0 => restarts_left = 0,
            _ => return Err(Error::new("The page could not be rendered with instances either.")),
        }
        session.forget_attempt();
    }
}
