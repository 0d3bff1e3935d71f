//! Runs a job: reads its file, guards the compiler, and places what it found.

mod blocks;
mod component;
mod format;
mod lint;
mod module;
mod page;
mod preprocessed;
mod render;
mod script;
mod styles;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::sync::LazyLock;

use oxc_allocator::Allocator;
use sha2::{Digest, Sha256};
use vivace_syntax::catalogue::file;
use vivace_syntax::limits::MAX_FILE_SIZE;
use vivace_syntax::{Code, Diagnostic, Diagnostics, ParseOptions, Span, decode};
use vivace_types::TypeCache;

use crate::report::{LineIndex, Reports};
use crate::{Details, Job, Output, Task, source_map, workspace};

static TYPES: LazyLock<TypeCache> = LazyLock::new(TypeCache::default);

/// Makes the jobs that follow look again at the type files on disk.
pub fn refresh_types() {
    TYPES.refresh();
}

/// Never panics and never fails: whatever goes wrong is among the output's errors.
pub fn run(job: &Job) -> Output {
    let id =
        job.id.as_deref().map_or_else(|| Cow::Owned(short_hash(&[&job.filename])), Cow::Borrowed);
    let attempt = load(job).and_then(|source| {
        let mut output =
            workspace::with_workspace(|allocator| compile(allocator, job, &source, &id))?;
        if let (Cow::Owned(source), true) = (source, job.mode.source_map) {
            output.details.source = Some(source);
        }
        Ok(output)
    });
    let mut output = attempt.unwrap_or_else(|fault| Output {
        details: Details {
            reports: Reports::new(&[fault], &job.filename, ""),
            ..Details::default()
        },
        ..Output::default()
    });
    if !output.details.reports.errors.is_empty() {
        workspace::release_stack();
    }
    output.details.id = job.id.is_none().then(|| id.into_owned());
    output
}

/// The first eight hexadecimal digits of the SHA-256 of the texts, end to end.
pub(crate) fn short_hash(texts: &[&str]) -> String {
    let digest = texts.iter().fold(Sha256::new(), Sha256::chain_update).finalize();
    format!("{:08x}", u32::from_be_bytes([digest[0], digest[1], digest[2], digest[3]]))
}

fn load(job: &Job) -> Result<Cow<'_, str>, Diagnostic> {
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
        None => decode::read_source(&job.filename).map(Cow::Owned),
    }
}

/// A job with its file read and its id settled.
struct Unit<'a> {
    allocator: &'a Allocator,
    job: &'a Job,
    file: &'a str,
    /// What spans point into: the file, and behind it any [preprocessed] template.
    source: &'a str,
    id: &'a str,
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

fn compile(allocator: &Allocator, job: &Job, file: &str, id: &str) -> Output {
    let source = preprocessed::append(allocator, file, job.options.template_html.as_deref());
    let unit = Unit { allocator, job, file, source, id, lines: OnceCell::new() };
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
