//! Errors and warnings. Their wording lives in the [catalogue](crate::catalogue).

use std::sync::Arc;

use oxc_span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// A file other than the component, such as an imported type file.
#[derive(Debug)]
pub struct SourceFile {
    pub path: String,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    /// Vue's number, where Vue has one.
    pub code: Option<u16>,
    pub message: String,
    pub help: String,
    /// Byte offsets in the whole file.
    pub span: Span,
    /// The file that `span` points into, when that is not the component.
    pub file: Option<Arc<SourceFile>>,
}

impl Diagnostic {
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    #[must_use]
    pub fn in_file(self, file: Arc<SourceFile>) -> Self {
        Self { file: Some(file), ..self }
    }
}

pub type Diagnostics = Vec<Diagnostic>;
