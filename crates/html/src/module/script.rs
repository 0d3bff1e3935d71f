//! JavaScript and TypeScript files.

use oxc_allocator::Allocator;
use oxc_span::SourceType;
use vivace_driver::{LineIndex, encode_mappings};
use vivace_js::{Lowering, ScopeAnalysis, Source, check_namespaces, parse_program, source_type};
use vivace_syntax::{Code, Diagnostics, ScriptLang};

use super::{Format, Module};
use crate::Error;
use crate::project::Project;

pub(super) fn load(project: &Project, path: &str, extension: &str) -> Result<Module, Error> {
    let source = project.text(path)?;
    let (format, (code, mappings)) = match extension {
        "ts" | "mts" => (Format::Esm, transpile(project, path, &source)?),
        "cts" => (Format::CommonJs, transpile(project, path, &source)?),
        _ => (format_of(project.relative(path), &source, extension)?, (source.clone(), None)),
    };
    Ok(Module { code, mappings, ..Module::new(path, source, format) })
}

/// A `.js` file is told by its syntax, because many packages ship ES modules without saying so.
fn format_of(file: &str, source: &str, extension: &str) -> Result<Format, Error> {
    let parse = |source_type| {
        let (allocator, mut diagnostics) = (Allocator::default(), Diagnostics::new());
        let text = Source::new(source, 0);
        let program = parse_program(&allocator, text, source_type, &mut diagnostics);
        let is_module = program.is_some_and(|program| program.source_type.is_module());
        let format = if is_module { Format::Esm } else { Format::CommonJs };
        Error::from_diagnostics(&diagnostics, file, source).map_or(Ok(format), Err)
    };
    match extension {
        "mjs" => parse(SourceType::mjs()),
        "cjs" => parse(SourceType::cjs()),
        // Only CommonJS may `return` at the top level.
        _ => parse(SourceType::unambiguous())
            .or_else(|error| parse(SourceType::cjs()).map_err(|_| error)),
    }
}

/// TypeScript as JavaScript, with the mappings of its source map.
pub fn transpile(
    project: &Project,
    path: &str,
    source: &str,
) -> Result<(String, Option<String>), Error> {
    let (allocator, mut diagnostics) = (Allocator::default(), Diagnostics::new());
    let text = Source::new(source, 0);
    let mut code = Code::new(source.len(), true);
    let program = parse_program(&allocator, text, source_type(ScriptLang::Ts), &mut diagnostics);
    if let Some(program) = program.filter(|_| diagnostics.is_empty()) {
        check_namespaces(&[(program, &ScopeAnalysis::module(text, program))], &mut diagnostics);
        let settings = project.types().compiler_settings(path);
        let lowering = Lowering {
            legacy_decorators: settings.experimental_decorators,
            decorator_metadata: settings.emit_decorator_metadata,
            strict_null_checks: settings.strict_null_checks,
            assign_class_fields: !settings.use_define_for_class_fields,
            drops_imports: !settings.verbatim_module_syntax,
        };
        let mut input = Code::new(source.len(), true);
        text.copy(text.span(), &mut input);
        vivace_js::lower(&input, ScriptLang::Ts, lowering, &mut code, &mut diagnostics);
    }
    if let Some(error) = Error::from_diagnostics(&diagnostics, project.relative(path), source) {
        return Err(error);
    }
    let mappings = encode_mappings(&code, &LineIndex::new(source));
    Ok((code.into_string(), Some(mappings)))
}

/// Text to put before a byte. It has no line break, so errors keep their lines.
pub(super) type Insertion = (u32, String);

pub(super) fn insert(text: &str, mut insertions: Vec<Insertion>) -> String {
    insertions.sort_by_key(|&(offset, _)| offset);
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for (offset, insertion) in insertions {
        result.extend([&text[done..offset as usize], &insertion]);
        done = offset as usize;
    }
    result + &text[done..]
}
