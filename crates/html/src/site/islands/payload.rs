//! The JSON that islands start from.

use std::collections::BTreeSet;

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use vivace_syntax::output::camelize;

use super::facts::Facts;
use super::selection::{Selection, map_members};
use crate::error::Error;

/// `Page` in `browser/islands.ts`.
#[derive(Serialize)]
pub struct Payload<'a> {
    pub data: Box<RawValue>,
    pub islands: Vec<Island<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Island<'a> {
    pub component: usize,
    pub props: &'a RawValue,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub scope_ids: &'a [String],
    #[serde(skip_serializing_if = "Map::is_empty")]
    pub slots: &'a Map<String, Value>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub nested: bool,
}

impl Payload<'_> {
    /// Nothing in a string can end the element, or look like a placeholder to the host.
    pub fn to_element(&self) -> Result<String, Error> {
        let json = serde_json::to_string(self).map_err(unsendable)?;
        let json = json.replace('<', "\\u003c").replace("{{", "\\u007b\\u007b");
        Ok(format!("<script type=\"application/json\">{json}</script>"))
    }
}

/// For a request without data: an element for each placeholder in an island, which the host fills
/// in with the rest of the page, and `browser/placeholders.ts` reads.
pub fn placeholder_elements<'t>(expressions: impl Iterator<Item = &'t String>) -> String {
    let element = |expression: &String| {
        let key = crate::site::assets::attribute(expression);
        // With `<`, it could end the element in a page that no host has filled in.
        let text = expression.replace("</", "< /").replace("<!", "< !");
        format!("<template data-placeholder=\"{key}\">{{{{ {text} }}}}</template>")
    };
    expressions.collect::<BTreeSet<_>>().into_iter().map(element).collect()
}

pub fn unsendable(error: serde_json::Error) -> Error {
    Error::new(format!("An island's data cannot be sent to the browser: {error}"))
}

/// The key by which `runtime/site/encode.ts` marks a value that JSON has no form for.
const TAG: &str = "$type";

pub fn has_tags(props: &RawValue) -> bool {
    props.get().contains(TAG)
}

/// Without the declared props, and the members of props, that the component never reads.
pub fn prune_props(props: &RawValue, facts: &Facts) -> Result<Box<RawValue>, Error> {
    let pruned = map_members(props, Some(TAG), |name, value| {
        let name = camelize(name);
        if !facts.declared_props.iter().any(|declared| *declared == name) {
            return Some(Ok(value.get().to_owned()));
        }
        facts.props.member(&name).map(|selection| selection.prune(value, Some(TAG)))
    });
    pruned.and_then(RawValue::from_string).map_err(unsendable)
}

pub fn select_data(data: Option<&str>, selection: &Selection) -> Result<Box<RawValue>, Error> {
    let data = serde_json::from_str(data.filter(|_| !selection.is_empty()).unwrap_or("{}"));
    let selected = data.and_then(|data| selection.prune(data, None));
    selected.and_then(RawValue::from_string).map_err(unsendable)
}
