use serde::Deserialize;

#[derive(Debug, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Options {
    /// Groups the attributes. The other options then sort within each group.
    pub preset: Option<Preset>,
    pub sort_classes: bool,
    pub remove_duplicate_classes: bool,
    pub directive_form: Notation,
    pub same_name_bindings: Notation,
    pub sort_directives: bool,
    /// Names without `v-`. The directives that it leaves out follow, by name.
    pub directive_order: Vec<String>,
    pub sort_attributes: bool,
    pub layout: TagLayout,
    /// The text of styles that apply to the component beside its own.
    pub stylesheets: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Preset {
    VueStyleGuide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Notation {
    Short,
    Long,
    Preserve,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum TagLayout {
    Inline,
    Preserve,
}

impl Options {
    pub(crate) fn sorts_by_kind(&self) -> bool {
        self.sort_directives || self.sort_attributes
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            preset: None,
            sort_classes: true,
            remove_duplicate_classes: true,
            directive_form: Notation::Short,
            same_name_bindings: Notation::Preserve,
            sort_directives: true,
            directive_order: ["if", "else", "else-if", "for", "on", "model", "bind"]
                .map(String::from)
                .into(),
            sort_attributes: true,
            layout: TagLayout::Preserve,
            stylesheets: Vec::new(),
        }
    }
}
