//! The parts of modules that some exports lead to.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::load::Loader;
use super::script::{Binding, Part, Script};
use crate::error::Error;
use crate::site::is_component;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// All that has to run, for a bundle.
    Program,
    /// Only what the names refer to, and no other component.
    Definitions,
}

pub struct Reached {
    pub path: String,
    pub script: Rc<Script>,
    pub parts: BTreeSet<usize>,
    pub exports: BTreeSet<String>,
    /// The module at each position of the script's imports, where that is needed.
    pub imports: Vec<Option<usize>>,
    is_whole: bool,
}

pub struct Reach<'p> {
    loader: Loader<'p>,
    depth: Depth,
    pub modules: Vec<Reached>,
    indexes: FxHashMap<String, usize>,
    /// A list in place of recursion, as chains of uses are as long as a package likes.
    pending: Vec<(usize, Binding)>,
}

impl Reached {
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().map(|&index| &self.script.parts[index])
    }
}

impl<'p> Reach<'p> {
    /// Follows the statements of the module `code`, which imports as if it were the file `path`.
    pub fn from(loader: Loader<'p>, depth: Depth, path: &str, code: &str) -> Result<Self, Error> {
        let mut reach = Self {
            loader,
            depth,
            modules: Vec::new(),
            indexes: FxHashMap::default(),
            pending: Vec::new(),
        };
        reach.add(path, Rc::new(Script::parse(path, code, false)?), true);
        let mut next = 0;
        while next < reach.modules.len() {
            let script = reach.modules[next].script.clone();
            for (position, import) in script.imports.iter().enumerate() {
                if import.is_static && depth == Depth::Program {
                    reach.import(next, position)?;
                }
            }
            while let Some((module, binding)) = reach.pending.pop() {
                reach.follow(module, binding)?;
            }
            next += 1;
        }
        Ok(reach)
    }

    /// Whether any of these exports of `vue` is used.
    pub fn uses_vue(&self, names: &[&str]) -> bool {
        let vue = self.indexes.get("vue").map(|&index| &self.modules[index]);
        vue.is_some_and(|vue| names.iter().any(|&name| vue.exports.contains(name)))
    }

    pub fn relative<'t>(&self, path: &'t str) -> &'t str {
        self.loader.project.relative(path)
    }

    fn add(&mut self, path: &str, script: Rc<Script>, with_effects: bool) -> usize {
        let index = self.modules.len();
        self.modules.push(Reached {
            path: path.to_owned(),
            script: script.clone(),
            parts: BTreeSet::new(),
            exports: BTreeSet::new(),
            imports: vec![None; script.imports.len()],
            is_whole: false,
        });
        for (part, Part { has_effects, .. }) in script.parts.iter().enumerate() {
            if *has_effects && (with_effects || script.is_common_js) {
                self.take(index, part);
            }
        }
        index
    }

    fn take(&mut self, module: usize, part: usize) {
        let reached = &mut self.modules[module];
        if reached.parts.insert(part) {
            let uses = &reached.script.parts[part].uses;
            self.pending.extend(uses.iter().map(|binding| (module, binding.clone())));
        }
    }

    /// The module at a position of another's imports, unless it is none of our business.
    fn import(&mut self, importer: usize, position: usize) -> Result<Option<usize>, Error> {
        let Reached { path, script, imports, .. } = &self.modules[importer];
        if imports[position].is_some() {
            return Ok(imports[position]);
        }
        let is_program = self.depth == Depth::Program;
        let path = match self.loader.resolve(&script.imports[position].specifier, path) {
            Ok(path) if is_program || !is_component(&path) => path,
            // CommonJS often tries for one of Node's modules, and copes when that throws.
            Err(error) if is_program && !script.is_common_js => return Err(error),
            _ => return Ok(None),
        };
        let index = match self.indexes.get(&path) {
            Some(&index) => index,
            None => {
                let script = match self.loader.load(&path) {
                    Ok(script) => script,
                    Err(error) if is_program => return Err(error),
                    Err(_) => return Ok(None),
                };
                let index = self.add(&path, script, is_program);
                self.indexes.insert(path, index);
                index
            }
        };
        self.modules[importer].imports[position] = Some(index);
        Ok(Some(index))
    }

    fn follow(&mut self, module: usize, binding: Binding) -> Result<(), Error> {
        match binding {
            Binding::Local(name) => {
                let script = self.modules[module].script.clone();
                for &part in script.declarations.get(&name).into_iter().flatten() {
                    self.take(module, part);
                }
            }
            Binding::Imported(position, name) => match (self.import(module, position)?, name) {
                (Some(target), Some(name)) => self.need_export(target, name),
                (Some(target), None) => self.need_all(target),
                (None, _) => {}
            },
        }
        Ok(())
    }

    fn need_export(&mut self, module: usize, name: String) {
        let reached = &mut self.modules[module];
        if !reached.exports.insert(name.clone()) {
            return;
        }
        match reached.script.exports.get(&name) {
            Some(binding) => self.pending.push((module, binding.clone())),
            None if name == "default" => {}
            None => {
                let in_star = |&star| (module, Binding::Imported(star, Some(name.clone())));
                self.pending.extend(reached.script.stars.iter().map(in_star));
            }
        }
    }

    fn need_all(&mut self, module: usize) {
        if std::mem::replace(&mut self.modules[module].is_whole, true) {
            return;
        }
        let script = self.modules[module].script.clone();
        script.exports.keys().for_each(|name| self.need_export(module, name.clone()));
        self.pending
            .extend(script.stars.iter().map(|&star| (module, Binding::Imported(star, None))));
    }

    /// The needed names that a module has through `export *`, each with the position of the import
    /// that brings it.
    pub fn star_exports(&self, module: usize) -> Vec<(&str, usize)> {
        let reached = &self.modules[module];
        let mut found = Vec::new();
        let mut names: BTreeSet<&str> = reached.script.exports.keys().map(String::as_str).collect();
        names.insert("default");
        let mut visited = BTreeSet::from([module]);
        for &star in &reached.script.stars {
            let mut sources = Vec::from_iter(reached.imports[star]);
            while let Some(index) = sources.pop() {
                if !visited.insert(index) {
                    continue;
                }
                let Reached { script, exports, imports, .. } = &self.modules[index];
                for name in exports {
                    let has_it = script.is_common_js || script.exports.contains_key(name);
                    let is_needed = reached.is_whole || reached.exports.contains(name);
                    if has_it && is_needed && names.insert(name) {
                        found.push((name.as_str(), star));
                    }
                }
                sources.extend(script.stars.iter().filter_map(|&star| imports[star]));
            }
        }
        found
    }
}
