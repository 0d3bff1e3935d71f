//! One request as its scripts see it: the modules that they may load, and the way they report back.

use std::cell::{Cell, RefCell};
use std::ffi::CStr;
use std::io::{self, Write};
use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::time::Instant;

use rustc_hash::FxHashSet;

use super::failure::{self, Thrown};
use super::{Rendered, web};
use crate::Error;
use crate::limits::Limits;
use crate::module::{Format, Module, SELF_SPECIFIER, inline_template};
use crate::project::{Conditions, Project, is_embedded};
use crate::quickjs::{Exception, Host, Running, Snapshot, Vm};

/// What a request logs beyond this is dropped.
const LOG_BYTES: usize = 1 << 20;

pub enum Outcome {
    Loaded {
        is_volatile: bool,
    },
    Rendered(Rendered),
    /// The path of a component that was called directly and reached for its instance.
    NeedsInstance(String),
    /// Such a component threw, and only Vue knows who is to hear of it.
    NeedsAllInstances,
}

pub struct Session<'a> {
    project: &'a Project,
    /// The entry, then its companions.
    paths: &'a [String],
    limits: Limits,
    deadline: Instant,
    /// The first report counts, and stops the scripts.
    outcome: RefCell<Option<Result<Outcome, Error>>>,
    has_outcome: Cell<bool>,
    /// The only files that scripts can load.
    resolved: RefCell<FxHashSet<String>>,
    modules: RefCell<Vec<Rc<Module>>>,
    log: RefCell<String>,
}

impl<'a> Session<'a> {
    pub fn new(
        project: &'a Project,
        paths: &'a [String],
        limits: Limits,
        deadline: Instant,
    ) -> Self {
        Self {
            project,
            paths,
            limits,
            deadline,
            outcome: RefCell::default(),
            has_outcome: Cell::default(),
            resolved: RefCell::new(paths.iter().cloned().collect()),
            modules: RefCell::default(),
            log: RefCell::default(),
        }
    }

    pub fn paths(&self) -> &'a [String] {
        self.paths
    }

    /// Those that were loaded since the last call.
    pub fn take_modules(&self) -> Vec<Rc<Module>> {
        self.modules.take()
    }

    pub fn forget_attempt(&self) {
        self.modules.take();
        self.log.take();
    }

    pub fn flush_log(&self) {
        // A host that has closed standard error still gets its page.
        _ = io::stderr().write_all(self.log.take().as_bytes());
    }

    /// Calls a function of `runtime/main.ts`, and runs jobs and timers until it has reported.
    pub fn run(
        &self,
        vm: &mut Vm,
        from: &Snapshot,
        function: &CStr,
        arguments: &[&str],
    ) -> Result<Outcome, Error> {
        let drive = |running: &Running<'_>| -> Result<(), Exception> {
            running.call(function, arguments)?;
            while !running.should_stop()
                && (running.run_job()? || running.call(c"runTimer", &[])?)
            {}
            Ok(())
        };
        let exception = vm.run(Some(from), self, self.deadline, drive).and_then(Result::err);
        self.has_outcome.set(false);
        let outcome = self.outcome.take();

        let message = if vm.is_out_of_memory() {
            let size = self.limits.memory >> 20;
            format!(
                "The page needs more than {size} MB of memory. --max-memory-mb raises the limit."
            )
        } else if Instant::now() >= self.deadline
            && !matches!(outcome, Some(Ok(Outcome::Rendered(_))))
        {
            let time = self.limits.time.as_millis();
            format!("The page timed out after {time} ms. --timeout-ms raises the limit.")
        } else if let Some(outcome) = outcome {
            return outcome;
        } else if let Some(exception) = &exception {
            exception.message.clone()
        } else {
            "The page waits for a promise that nothing is left to settle.".to_owned()
        };
        // A script may have caught the error of a limit, and reported it with its place.
        if let Some(Err(Error { location: location @ Some(_), .. })) = outcome {
            return Err(Error { message, location });
        }
        let stack = exception.map(|exception| exception.stack).unwrap_or_default();
        Err(self.locate(&Thrown { message, stack, component: String::new() }))
    }

    fn locate(&self, thrown: &Thrown) -> Error {
        failure::locate(self.project, thrown, &self.modules.borrow(), self.paths.first())
    }

    fn report(&self, outcome: Result<Outcome, Error>) {
        if !self.has_outcome.replace(true) {
            self.outcome.replace(Some(outcome));
        }
    }

    /// Ends the request on an error, even if a script catches what is thrown. A panic must not
    /// unwind into QuickJS.
    fn fatally<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<T, String> {
        let result = catch_unwind(AssertUnwindSafe(work));
        result.unwrap_or_else(|panic| Err(Error::from_panic(&*panic))).map_err(|error| {
            self.report(Err(error.clone()));
            error.message
        })
    }

    fn find(&self, specifier: &str, importer: &str, kind: Conditions) -> Result<String, Error> {
        if self.project.loaded_module(importer).is_none() {
            return Err(Error::new(format!("Only a module can import \"{specifier}\".")));
        }
        let path = match specifier {
            SELF_SPECIFIER => importer.to_owned(),
            _ => self.project.resolve(specifier, importer, kind)?,
        };
        self.resolved.borrow_mut().insert(path.clone());
        Ok(path)
    }

    fn module(&self, path: &str) -> Result<Rc<Module>, Error> {
        if !self.resolved.borrow().contains(path) {
            return Err(Error::new(format!("Nothing imports \"{path}\".")));
        }
        self.project.module(path)
    }

    /// For `require()`: a letter for the format, and then the code.
    fn required(&self, path: &str) -> Result<String, String> {
        let module = self.fatally(|| self.module(path))?;
        let format = match module.format {
            Format::CommonJs => 'c',
            Format::Json => 'j',
            Format::Esm => {
                let file = self.project.relative(path);
                return Err(format!("{file} is an ES module, which require() cannot load."));
            }
        };
        Ok(format!("{format}{}", module.code))
    }

    fn write_log(&self, line: &str) {
        let mut log = self.log.borrow_mut();
        if log.len() < LOG_BYTES {
            let room = LOG_BYTES - log.len();
            log.extend([&line[..line.floor_char_boundary(room)], "\n"]);
            if log.len() >= LOG_BYTES {
                log.push_str("(The rest of this request's log is left out.)\n");
            }
        }
    }
}

impl Host for Session<'_> {
    fn call(&self, operation: &str, mut arguments: Vec<String>) -> Result<String, String> {
        match (operation, &mut arguments[..]) {
            ("log", [line]) => self.write_log(line),
            ("resolve", [specifier, importer]) => {
                // Packages try `require()` for what is optional, so this error can be caught.
                let found =
                    self.fatally(|| Ok(self.find(specifier, importer, Conditions::Require)));
                return found?.map_err(|error| error.message);
            }
            ("read", [path]) => return self.required(path),
            ("compileTemplate", [template, options]) => {
                let mut compile =
                    || inline_template::compile(self.project, take(template), options);
                return self.fatally(|| Ok(compile()))?;
            }
            ("loaded", [volatility]) => {
                self.report(Ok(Outcome::Loaded { is_volatile: volatility == "volatile" }));
            }
            ("rendered", [html, teleports, extra]) => {
                self.report(Ok(Outcome::Rendered(Rendered {
                    html: take(html),
                    teleports: serde_json::from_str(teleports).map_err(|it| it.to_string())?,
                    extra: take(extra),
                    modules: Vec::new(),
                })));
            }
            ("needsInstance", [path]) => self.report(Ok(Outcome::NeedsInstance(take(path)))),
            ("needsAllInstances", []) => self.report(Ok(Outcome::NeedsAllInstances)),
            ("failed", [_, _, _]) if self.has_outcome.get() => {}
            ("failed", [message, stack, component]) => {
                let (message, stack, component) = (take(message), take(stack), take(component));
                let thrown = Thrown { message, stack, component };
                _ = self.fatally(|| Err::<(), _>(self.locate(&thrown)));
            }
            (_, arguments) => return self.fatally(|| Ok(web::call(operation, arguments)))?,
        }
        Ok(String::new())
    }

    fn resolve(&self, specifier: &str, importer: &str) -> Result<String, String> {
        if importer.is_empty() && self.paths.iter().any(|path| path == specifier) {
            return Ok(specifier.to_owned());
        }
        self.fatally(|| {
            let path = self.find(specifier, importer, Conditions::Import)?;
            // Here the import is still known, for an error that has no place of its own.
            match (!is_embedded(&path)).then(|| self.module(&path)) {
                Some(Err(Error { message, location: None })) => {
                    Err(self.project.error_at_import(message, specifier, importer))
                }
                Some(Err(error)) => Err(error),
                _ => Ok(path),
            }
        })
    }

    fn load(&self, path: &str) -> Result<Option<String>, String> {
        if is_embedded(path) {
            return Ok(None);
        }
        let module = self.fatally(|| self.module(path))?;
        Ok((module.format == Format::Esm).then(|| module.code.clone()))
    }

    fn loaded(&self, path: &str) {
        self.modules.borrow_mut().extend(self.project.loaded_module(path));
    }

    fn should_stop(&self) -> bool {
        self.has_outcome.get() || Instant::now() >= self.deadline
    }
}
