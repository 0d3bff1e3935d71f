//! Why a request failed, and where.

use std::any::Any;
use std::fmt;

use serde::Serialize;
use vivace_driver::{LineIndex, Output, frame_between};
use vivace_syntax::Diagnostic;

#[derive(Clone, Debug)]
pub struct Error {
    pub message: String,
    pub location: Option<Box<Location>>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Location {
    /// Relative to the project's root, if it is inside.
    pub file: String,
    /// From 1.
    pub line: u32,
    /// From 1, in UTF-16 units.
    pub column: u32,
    pub frame: String,
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), location: None }
    }

    /// An error at a byte of `source`.
    pub fn at(message: impl Into<String>, file: &str, source: &str, offset: usize) -> Self {
        let position = LineIndex::new(source).position(source.floor_char_boundary(offset) as u32);
        let location = Location {
            file: file.to_owned(),
            line: position.line,
            column: position.column,
            frame: frame_between(source, position.offset, position.offset),
        };
        Self { message: message.into(), location: Some(Box::new(location)) }
    }

    /// The first error of a compilation.
    pub fn from_output(output: &Output) -> Option<Self> {
        let report = output.details.reports.errors.first()?;
        let message = with_help(&report.message, &report.help);
        let Some(excerpt) = &report.excerpt else {
            return Some(Self::new(format!("{}: {message}", report.filename)));
        };
        let location = Location {
            file: report.filename.clone(),
            line: excerpt.loc.start.line,
            column: excerpt.loc.start.column,
            frame: excerpt.frame.clone(),
        };
        Some(Self { message, location: Some(Box::new(location)) })
    }

    /// The first error among the diagnostics of one file.
    pub fn from_diagnostics(diagnostics: &[Diagnostic], file: &str, source: &str) -> Option<Self> {
        let first = diagnostics.iter().find(|diagnostic| diagnostic.is_error())?;
        let message = with_help(&first.message, &first.help);
        Some(Self::at(message, file, source, first.span.start as usize))
    }

    pub(crate) fn from_panic(panic: &(dyn Any + Send)) -> Self {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let cause = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
        Self::new(format!("Vivace failed on this request: {cause}."))
    }
}

fn with_help(message: &str, help: &str) -> String {
    format!("{message} {help}").trim_end().to_owned()
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.location.as_deref() {
            Some(Location { file, line, column, frame }) => {
                write!(out, "{file}:{line}:{column}: {}\n{frame}", self.message)
            }
            None => out.write_str(&self.message),
        }
    }
}

impl std::error::Error for Error {}
