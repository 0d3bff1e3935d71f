//! Runs a job: reads its file, does its task, and gives each diagnostic its line and column.

mod blocks;
mod component;
mod format;
mod lint;
mod module;
mod page;
mod preprocessed;
mod react;
mod render;
mod script;
mod styles;

use std::borrow::Cow;
use std::cell::OnceCell;

use oxc_allocator::Allocator;
use sha2::{Digest, Sha256};
use vivace_script::Script;
use vivace_syntax::catalogue::file;
use vivace_syntax::limits::MAX_FILE_SIZE;
use vivace_syntax::{Code, Diagnostic, Diagnostics, ParseOptions, Span};
use vivace_template::ir::Template;
use vivace_types::TypeCache;
use vivace_types::fs::{FileSystem, read_source};

pub use self::module::ModuleExport;
use crate::report::{LineIndex, Reports};
use crate::{Details, Job, Output, Task, source_map};
pub use react::Conversion;

/// Runs a job. Whatever is wrong with its input is among the output's errors.
///
/// `allocator` may be reset afterwards. The compiler recurses as deep as its input is nested, so
/// the caller provides a stack that is large enough for `vivace_syntax::limits`.
pub fn compile(job: &Job, allocator: &Allocator, types: &TypeCache) -> Output {
    compile_and_inspect(job, allocator, types, &|_, _| {})
}

/// Looks at a component's script model and template IR while they exist.
pub type Inspector<'i> = dyn Fn(Option<&Script<'_>>, Option<&Template<'_>>) + 'i;

/// [`compile`], for a caller that draws its own conclusions from the analysis of a component.
pub fn compile_and_inspect(
    job: &Job,
    allocator: &Allocator,
    types: &TypeCache,
    inspect: &Inspector<'_>,
) -> Output {
    let source = match load(job, types.file_system()) {
        Ok(source) => source,
        Err(error) => return failure(job, error),
    };
    let derived_id = derived_id(job);
    let id = job.id.as_deref().or(derived_id.as_deref()).unwrap_or_default();
    let mut output = run_task(allocator, types, job, &source, id, inspect);
    if let (Cow::Owned(source), true) = (source, job.mode.source_map) {
        output.details.source = Some(source);
    }
    output.details.id = derived_id;
    output
}

/// The output of a job that could not be run at all.
pub fn failure(job: &Job, error: Diagnostic) -> Output {
    let reports = Reports::new(&[error], &job.filename, "");
    let details = Details { reports, id: derived_id(job), ..Details::default() };
    Output { details, ..Output::default() }
}

/// The id of a job that gives none.
fn derived_id(job: &Job) -> Option<String> {
    job.id.is_none().then(|| short_hash(&[&job.filename]))
}

/// The first eight hexadecimal digits of the SHA-256 of the texts, end to end.
pub fn short_hash(texts: &[&str]) -> String {
    let digest = texts.iter().fold(Sha256::new(), Sha256::chain_update).finalize();
    format!("{:08x}", u32::from_be_bytes([digest[0], digest[1], digest[2], digest[3]]))
}

fn load<'j>(job: &'j Job, fs: &dyn FileSystem) -> Result<Cow<'j, str>, Diagnostic> {
    let component = job.options.component.as_ref().map(|component| &component.source);
    if job
        .source
        .iter()
        .chain(component)
        .chain(&job.options.template_html)
        .any(|text| text.len() > MAX_FILE_SIZE)
    {
        return Err(file::too_large(Span::default(), MAX_FILE_SIZE >> 20));
    }
    match &job.source {
        Some(source) => Ok(Cow::Borrowed(source)),
        None => read_source(fs, &job.filename).map(Cow::Owned),
    }
}

/// A job with its file read and its id settled.
struct Unit<'a> {
    allocator: &'a Allocator,
    types: &'a TypeCache,
    job: &'a Job,
    file: &'a str,
    /// What spans point into: the file, and behind it any [preprocessed] template.
    source: &'a str,
    id: &'a str,
    inspect: &'a Inspector<'a>,
    lines: OnceCell<LineIndex<'a>>,
}

impl<'a> Unit<'a> {
    fn lines(&self) -> &LineIndex<'a> {
        self.lines.get_or_init(|| LineIndex::new(self.file))
    }

    fn mappings(&self, code: &Code) -> Option<String> {
        self.job.mode.source_map.then(|| source_map::encode(code, self.lines()))
    }

    fn with_parse_options<T>(&self, parse: impl FnOnce(ParseOptions<'_>) -> T) -> T {
        let Job { mode, options, .. } = self.job;
        let defaults = ParseOptions::default();
        let is_custom = |tag: &str| options.custom_tags.contains(tag);
        parse(ParseOptions {
            preserve_whitespace: options.preserve_whitespace,
            comments: options.comments.unwrap_or(!mode.production),
            delimiters: options
                .delimiters
                .as_ref()
                .map_or(defaults.delimiters, |(open, close)| (open, close)),
            is_custom_element: (!options.custom_tags.is_empty()).then_some(&is_custom),
            has_vapor: mode.vue.is_none_or(vivace_syntax::VueVersion::is_3_6),
            infers_namespaces: mode.vue_or_default().is_3_6(),
            vue: mode.vue_or_default(),
        })
    }
}

fn run_task(
    allocator: &Allocator,
    types: &TypeCache,
    job: &Job,
    file: &str,
    id: &str,
    inspect: &Inspector<'_>,
) -> Output {
    let source = preprocessed::append(allocator, file, job.options.template_html.as_deref());
    let unit = Unit { allocator, types, job, file, source, id, inspect, lines: OnceCell::new() };
    let (mut details, mut diagnostics) = (Details::default(), Diagnostics::new());
    let code = match job.task {
        Task::Module | Task::Body => {
            Some(component::compile(&unit, &mut details, &mut diagnostics))
        }
        Task::Template => Some(render::standalone(&unit, &mut diagnostics)),
        Task::Style => Some(styles::standalone(&unit, &mut diagnostics)),
        Task::PrintScripts => Some(script::print(&unit, &mut diagnostics)),
        Task::Format => Some(format::format(&unit, &mut diagnostics)),
        Task::Lint => lint::fix(&unit, &mut diagnostics),
        Task::React => react::convert(&unit, &mut details, &mut diagnostics),
        Task::Blocks => {
            details.blocks =
                Some(blocks::list(&unit, &blocks::parse(&unit, source, &mut diagnostics)));
            None
        }
        Task::Tags | Task::TemplateTags => {
            details.tags = blocks::tags(&unit);
            None
        }
    };
    if !diagnostics.is_empty() {
        let template = details.blocks.as_ref().and_then(|blocks| blocks.template.as_ref());
        let in_html = template
            .filter(|_| job.options.template_html.is_some())
            .map(|block| preprocessed::take_reports(&unit, block.loc, &mut diagnostics));
        details.reports = Reports::new(&diagnostics, &job.filename, file);
        details.reports.append(in_html.unwrap_or_default());
    }
    match code.filter(|_| details.reports.errors.is_empty()) {
        Some(code) => Output { mappings: unit.mappings(&code), code: code.into_string(), details },
        None => Output { details, ..Output::default() },
    }
}
