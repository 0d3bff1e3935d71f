//! An imported file together with all that it passes on with `export *`.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use vivace_syntax::Diagnostic;
use vivace_syntax::catalogue::types as catalogue;

use super::{FileFault, Loader, Memo, ParsedFile};

pub enum ResolvedImport {
    Found { exports: Arc<Memo<Exports>>, vue_finds_it: bool },
    Missing { config_fault: Option<Diagnostic> },
}

pub struct Exports {
    pub file: Arc<Memo<ParsedFile>>,
    /// The files behind `export *`, however many steps away, the last statement's first.
    pub stars: Vec<Star>,
    /// The first fault among all these files.
    pub fault: Option<FileFault>,
    /// The official compiler follows every `export *` at once, and does without all the files if it
    /// fails on one: beside `export * from "./missing"`, a prop of `export type T = boolean` gets
    /// `type: null`.
    pub vue_loads_it: bool,
}

pub struct Star {
    pub file: Arc<Memo<ParsedFile>>,
    /// The place in the first file of the statement that leads here.
    pub position: u32,
}

enum TraversalStep {
    Enter(Star),
    Leave(String),
}

impl Loader<'_> {
    pub fn import(&mut self, importer: &str, specifier: &str) -> ResolvedImport {
        match self.locate(importer, specifier) {
            Ok(location) => ResolvedImport::Found {
                exports: self.memo(&self.cache.exports, &location.path, |loader| {
                    loader.follow_stars(&location.path)
                }),
                vue_finds_it: location.vue_finds_it,
            },
            Err(config_fault) => ResolvedImport::Missing { config_fault },
        }
    }

    fn follow_stars(&mut self, path: &str) -> Exports {
        let file = self.parsed(path);
        let mut exports =
            Exports { file: Arc::clone(&file), stars: Vec::new(), fault: None, vue_loads_it: true };
        let mut seen = FxHashSet::default();
        let mut open = FxHashSet::default();
        let mut steps = vec![TraversalStep::Enter(Star { file, position: 0 })];
        while let Some(step) = steps.pop() {
            let star = match step {
                TraversalStep::Enter(star) => star,
                TraversalStep::Leave(path) => {
                    open.remove(&path);
                    continue;
                }
            };
            let source = star.file.source();
            exports.vue_loads_it &= !open.contains(&source.path);
            if !seen.insert(source.path.clone()) {
                continue;
            }
            let is_first = open.is_empty();
            open.insert(source.path.clone());
            steps.push(TraversalStep::Leave(source.path.clone()));
            exports.vue_loads_it &= star.file.vue_parses_it();
            exports.fault = exports.fault.or_else(|| star.file.fault.clone());

            for statement in &star.file.module().stars {
                match self.locate(&source.path, statement.specifier) {
                    Ok(location) => {
                        exports.vue_loads_it &= location.vue_finds_it;
                        let position = if is_first { statement.span.start } else { star.position };
                        steps.push(TraversalStep::Enter(Star {
                            file: self.parsed(&location.path),
                            position,
                        }));
                    }
                    Err(config_fault) => {
                        let missing = || {
                            catalogue::missing_module(statement.span, statement.specifier)
                                .in_file(Arc::clone(source))
                        };
                        exports.fault.get_or_insert_with(|| {
                            FileFault::Unusable(config_fault.unwrap_or_else(missing))
                        });
                    }
                }
            }
            if !is_first {
                exports.stars.push(star);
            }
        }
        exports.vue_loads_it &= exports.fault.is_none();
        exports
    }
}
