//! What a conversion says about itself.

use serde::Serialize;
use vivace_syntax::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// Hooks and derived values, without the adapter.
    Plain,
    /// The author's script, run once for each instance by the adapter.
    #[default]
    Reactive,
}

/// Something that rules the plain form out.
#[derive(Clone, Debug)]
pub struct Reason {
    /// A stable name to count by, such as `custom-directive`.
    pub rule: &'static str,
    pub message: String,
    pub span: Span,
}

/// Work that is left for a person.
#[derive(Clone, Debug)]
pub struct Note {
    pub kind: NoteKind,
    /// The package or the name that it is about.
    pub subject: Option<String>,
    /// Its place, the reason and what to do.
    pub diagnostic: Diagnostic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum NoteKind {
    Library,
    AutoImport,
    Unsupported,
}

/// A component or a directive that the template uses.
#[derive(Clone, Debug, Serialize)]
pub struct Usage {
    pub name: String,
    /// `None` if it is not imported.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ModuleImport {
    /// As the author or the options wrote it.
    pub specifier: String,
    pub names: Vec<String>,
    pub dynamic: bool,
    pub type_only: bool,
}
