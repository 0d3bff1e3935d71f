//! Diagnostics as users read them: with a line, a column and a code frame.

mod frame;
mod position;

use std::collections::HashMap;

use serde::Serialize;
use vivace_syntax::{Diagnostic, Span};

use self::{frame::code_frame, position::byte_offset};
pub use position::{LineIndex, Location};

#[derive(Debug, Serialize)]
pub struct Report {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<u16>,
    pub message: String,
    pub help: String,
    pub filename: String,
    #[serde(flatten)]
    pub excerpt: Option<SourceExcerpt>,
}

#[derive(Debug, Serialize)]
pub struct SourceExcerpt {
    pub loc: Location,
    pub frame: String,
}

#[derive(Debug, Default, Serialize)]
pub struct Reports {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Report>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Report>,
}

impl Report {
    /// `lines` is `None` for a file without text.
    pub fn new(diagnostic: &Diagnostic, filename: &str, lines: Option<&LineIndex<'_>>) -> Self {
        Self {
            code: diagnostic.code,
            message: diagnostic.message.clone(),
            help: diagnostic.help.clone(),
            filename: filename.to_owned(),
            excerpt: lines.map(|lines| SourceExcerpt {
                loc: lines.location(diagnostic.span),
                frame: code_frame(lines, diagnostic.span),
            }),
        }
    }
}

impl Reports {
    /// Lists the file's own diagnostics in reading order, then those in other files.
    pub fn new(diagnostics: &[Diagnostic], filename: &str, source: &str) -> Self {
        let mut sorted: Vec<_> = diagnostics.iter().collect();
        sorted.sort_by_key(|diagnostic| place_of(diagnostic));
        // Server rendering walks a slot twice, and two props may share one broken type.
        sorted.dedup_by_key(|diagnostic| place_of(diagnostic));

        let mut reports = Self::default();
        let mut indexes = HashMap::new();
        for diagnostic in sorted {
            let file = diagnostic.file.as_deref();
            let (filename, text) = file.map_or((filename, source), |file| (&file.path, &file.text));
            let index =
                indexes.entry(file.map(|file| &file.path)).or_insert_with(|| LineIndex::new(text));
            let list =
                if diagnostic.is_error() { &mut reports.errors } else { &mut reports.warnings };
            list.push(Report::new(diagnostic, filename, (!text.is_empty()).then_some(index)));
        }
        reports
    }

    pub fn append(&mut self, more: Self) {
        self.errors.extend(more.errors);
        self.warnings.extend(more.warnings);
    }
}

fn place_of(diagnostic: &Diagnostic) -> (Option<&str>, Span, &str) {
    (diagnostic.file.as_ref().map(|file| file.path.as_str()), diagnostic.span, &diagnostic.message)
}

/// The code frame for two UTF-16 offsets.
pub fn frame_between(source: &str, start: u32, end: u32) -> String {
    code_frame(
        &LineIndex::new(source),
        Span::new(byte_offset(source, start), byte_offset(source, end.max(start))),
    )
}
