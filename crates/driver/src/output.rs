//! What a job gives back. `bindings/result.ts` reads it as JSON, where whatever is empty is left
//! out.

use serde::Serialize;
use serde_json::{Map, Value};

use crate::report::{Location, Reports};

#[derive(Debug, Default)]
pub struct Output {
    /// Empty when there are errors.
    pub code: String,
    pub mappings: Option<String>,
    pub details: Details,
}

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Details {
    #[serde(flatten)]
    pub reports: Reports,
    /// The id, if the job gave none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// The text, if it was read from a file and a source map needs it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub styles: Vec<Style>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub custom_blocks: Vec<CustomBlock>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub dependencies: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tags: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blocks: Option<Box<Blocks>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub body: Option<BodyInfo>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<Page>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub react: Option<Box<crate::task::Conversion>>,
}

#[derive(Debug, Serialize)]
pub struct Page {
    pub code: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mappings: Option<String>,
}

#[derive(Debug, Serialize)]
pub struct Style {
    pub code: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mappings: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lang: Option<String>,
    pub scoped: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub module: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub src: Option<String>,
}

#[derive(Debug, Serialize)]
pub struct CustomBlock {
    pub r#type: String,
    pub content: String,
    pub attrs: Map<String, Value>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Blocks {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub template: Option<BlockDescriptor>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub script: Option<BlockDescriptor>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub script_setup: Option<BlockDescriptor>,
    pub styles: Vec<BlockDescriptor>,
    pub custom_blocks: Vec<BlockDescriptor>,
}

/// The caller has the source, and cuts the content from it.
#[derive(Debug, Serialize)]
pub struct BlockDescriptor {
    pub r#type: String,
    pub attrs: Map<String, Value>,
    pub loc: Location,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lang: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub src: Option<String>,
    /// From a style block's content to the file, for the preprocessors of a bundler.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mappings: Option<String>,
}

/// What a bundler plugin must know to finish a module and to update it in place.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct BodyInfo {
    /// Whether the code declares `_sfc_main`. If not, the script is in another file or another
    /// language.
    pub has_main: bool,
    /// Whether the code declares `_sfc_render` or `_sfc_ssrRender`.
    pub has_render: bool,
    pub has_inline_render: bool,
    /// Whether the code still holds JSX or TypeScript.
    pub needs_transform: bool,
    /// For [`ModuleExport`](crate::ModuleExport).
    pub avoids_assign: bool,
    pub vapor: bool,
    /// The expressions of `v-bind()` in the styles.
    pub css_vars: Vec<String>,
    /// The imports that `setup()` returns. In TypeScript they are only those that the template
    /// uses.
    pub template_imports: Vec<String>,
}
