//! Finds the place in the user's files that an exception came from.

use std::rc::Rc;

use crate::Error;
use crate::module::Module;
use crate::project::{Project, is_in_package};

pub struct Thrown {
    pub message: String,
    /// As QuickJS prints it. Empty if it is unknown.
    pub stack: String,
    /// The path of the component that Vue blames. Empty if there is none.
    pub component: String,
}

/// The innermost frame in the project's own files counts, or else the innermost in a package.
/// Without any, the error stands at the start of the component, or else of the entry.
pub fn locate(
    project: &Project,
    thrown: &Thrown,
    loaded: &[Rc<Module>],
    entry: Option<&String>,
) -> Error {
    let frames = || thrown.stack.lines().filter_map(|line| origin_of_frame(project, line));
    let start_of = |path: &String| {
        let module = project.loaded_module(path)?;
        let offset = module.source.find("<script").unwrap_or(0);
        Some((module, offset))
    };
    let place = frames()
        .find(|(module, _)| !is_in_package(project.relative(&module.path)))
        .or_else(|| frames().next())
        .or_else(|| missing_import(&thrown.message, loaded))
        .or_else(|| start_of(&thrown.component))
        .or_else(|| start_of(entry?));
    let mut message = thrown.message.clone();
    if message.contains("Maximum call stack size exceeded") {
        message.push_str(". --max-stack-kb raises the limit on recursion.");
    }
    match place {
        Some((module, offset)) => {
            Error::at(message, project.relative(&module.path), &module.source, offset)
        }
        None => Error::new(message),
    }
}

/// Reads `at name (/a/b.vue:3:7)` or `at /a/b.vue:3:7`. Both the name and the path may have
/// brackets.
fn origin_of_frame(project: &Project, frame: &str) -> Option<(Rc<Module>, usize)> {
    let frame = frame.trim().strip_prefix("at ")?.trim_end_matches(')');
    let (rest, column) = frame.rsplit_once(':')?;
    let (rest, line) = rest.rsplit_once(':')?;
    let mut paths = rest.match_indices('(').map(|(index, _)| &rest[index + 1..]).chain([rest]);
    let module = paths.find_map(|path| project.loaded_module(path))?;
    let from_zero = |number: &str| Some(number.parse::<u32>().ok()?.saturating_sub(1));
    let offset = module.origin(from_zero(line)?, from_zero(column)?)?;
    Some((module, offset))
}

/// QuickJS finds an import of a name that is not exported while it links, and so has no stack.
fn missing_import(message: &str, loaded: &[Rc<Module>]) -> Option<(Rc<Module>, usize)> {
    let (name, _) = message.split_once("Could not find export '")?.1.split_once('\'')?;
    let is_word_at = |text: &str, index: usize| {
        let is_word = |c: char| c.is_alphanumeric() || "_$".contains(c);
        !text[..index].ends_with(is_word) && !text[index + name.len()..].starts_with(is_word)
    };
    loaded.iter().find_map(|module| {
        let source = &module.source;
        let offset = source.match_indices("import").find_map(|(start, _)| {
            let names = &source[start..start + source[start..].find(['"', '\''])?];
            let mut found = names.match_indices(name).map(|(index, _)| index);
            Some(start + found.find(|&index| is_word_at(names, index))?)
        })?;
        Some((Rc::clone(module), offset))
    })
}
