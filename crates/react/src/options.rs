//! What the caller knows about the project around a component.

use std::collections::BTreeMap;

use serde::Deserialize;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Options {
    /// The specifier of the adapter. `None` stands for `#adapter`.
    pub adapter: Option<String>,
    /// Whether the plain form is not to be tried.
    pub always_reactive: bool,
    /// Whether a component without a script becomes TypeScript.
    pub typescript: bool,
    /// What the names of the style files start with. `None` stands for the component's file.
    pub style_name: Option<String>,
    /// The prefixes of the project's own specifiers, beside those of paths.
    pub aliases: Option<Vec<String>>,
    /// What to write for a specifier. Each is the project's own.
    pub specifiers: BTreeMap<String, String>,
    /// By PascalCase name. `None` for one that the app registers at run time.
    pub components: BTreeMap<String, Option<Export>>,
    /// The same, by camelCase name without `v`.
    pub directives: BTreeMap<String, Option<Export>>,
    /// The names that scripts use without importing them.
    pub auto_imports: BTreeMap<String, Export>,
}

/// Something that a module exports.
#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Export {
    pub from: String,
    /// `None` for the default export.
    pub name: Option<String>,
}
