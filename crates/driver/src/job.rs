//! What a caller asks of the compiler.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use vivace_syntax::VueVersion;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Task {
    /// A component, as a finished module.
    #[default]
    Module,
    /// A component for a bundler plugin, which imports the other blocks ahead of the export.
    Body,
    /// Only the list of a component's blocks.
    Blocks,
    /// Only the names of a component's elements, for an `isCustomElement` function to choose from.
    Tags,
    /// The same for a template that stands alone.
    TemplateTags,
    /// A template that stands alone.
    Template,
    /// Plain CSS.
    Style,
    /// A component's scripts without their comments and layout, to tell whether an edit changed the
    /// program.
    PrintScripts,
    /// A component with its opening tags tidied.
    Format,
    /// The order of declarations, and the component with it fixed.
    Lint,
    /// A component, as a React component.
    React,
}

#[derive(Debug, Default, PartialEq)]
pub struct Job {
    pub task: Task,
    pub filename: String,
    /// Read from `filename` when it is `None`.
    pub source: Option<String>,
    /// The component's id, without `data-v-`. A hash of `filename` when it is `None`.
    pub id: Option<String>,
    pub mode: Mode,
    pub options: Options,
}

/// The switches that nearly every call sets.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mode {
    pub production: bool,
    pub inline_template: bool,
    pub ssr: bool,
    pub vapor: bool,
    pub source_map: bool,
    /// `None` stands for 3.6 in a Vapor component and for 3.5 in any other.
    pub vue: Option<VueVersion>,
}

impl Mode {
    /// The release to match where no component says that it is in Vapor.
    pub(crate) fn vue_or_default(self) -> VueVersion {
        self.vue.unwrap_or(if self.vapor { VueVersion::V3_6 } else { VueVersion::V3_5 })
    }
}

/// The rarer options. `None` stands for Vue's default.
#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Options {
    pub preserve_whitespace: bool,
    pub comments: Option<bool>,
    pub delimiters: Option<(String, String)>,
    pub custom_tags: BTreeSet<String>,
    pub asset_urls: AssetUrls,
    pub hoist_script: Option<bool>,
    pub hoist_template: Option<bool>,
    pub cache_handlers: Option<bool>,
    pub custom_element: bool,
    pub props_destructure: PropsDestructure,
    pub global_type_files: Vec<String>,
    pub page_meta: bool,
    /// For [`Task::Body`]: the bundler's own transform of TypeScript.
    pub transpiler: Option<Transpiler>,
    /// For [`Task::Body`]: what a preprocessor made of a template in another language.
    pub template_html: Option<String>,
    pub lint: vivace_lint::Options,
    /// Whether a template or a style sheet that stands alone is scoped.
    pub scoped: bool,
    pub component: Option<TemplateOwner>,
    pub format: Option<vivace_format::Options>,
    pub react: Option<Box<vivace_react::Options>>,
}

/// See [`vivace_script::vue::Transpiler`].
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Transpiler {
    pub is_oxc: bool,
    pub takes_all: bool,
    pub may_keep_imports: bool,
}

/// The component of a template that stands alone.
#[derive(Debug, PartialEq, Deserialize)]
pub struct TemplateOwner {
    pub source: String,
    pub filename: Option<String>,
}

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct AssetUrls {
    pub disabled: bool,
    pub base: Option<String>,
    pub include_absolute: bool,
    pub tags: Option<BTreeMap<String, Vec<String>>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum PropsDestructure {
    #[default]
    Reactive,
    Plain,
    Error,
}
