//! The JSON that islands start from.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use serde_json::{Map, Value};

use vivace_syntax::output::camelize;

use super::facts::Facts;
use super::selection::Selection;
use crate::error::Error;

/// `Page` in `browser/islands.ts`.
#[derive(Serialize)]
pub struct Payload<'a> {
    pub data: Value,
    pub islands: Vec<Island<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Island<'a> {
    pub component: usize,
    pub props: &'a Value,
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

/// Whether it is how `runtime/site/encode.ts` writes a value that JSON has no form for.
fn is_tagged(value: &Value) -> bool {
    value.get("$type").is_some()
}

pub fn has_tags(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(has_tags),
        Value::Object(object) => is_tagged(value) || object.values().any(has_tags),
        _ => false,
    }
}

/// Removes the declared props, and the members of props, that the component never reads.
pub fn prune_props(props: &mut Value, facts: &Facts) {
    let Some(props) = Some(props).filter(|it| !is_tagged(it)).and_then(Value::as_object_mut) else {
        return;
    };
    props.retain(|name, value| {
        let name = camelize(name);
        !facts.declared_props.iter().any(|declared| *declared == name)
            || facts.props.member(&name).inspect(|it| it.prune(value, is_tagged)).is_some()
    });
}

pub fn select_data(data: Option<&str>, selection: &Selection) -> Result<Value, Error> {
    let mut selected = Map::new();
    if let Some(data) = data.filter(|_| !selection.is_empty()) {
        let members: BTreeMap<String, &serde_json::value::RawValue> =
            serde_json::from_str(data).map_err(unsendable)?;
        for (name, text) in members {
            if let Some(selection) = selection.member(&name) {
                let mut value = serde_json::from_str(text.get()).map_err(unsendable)?;
                selection.prune(&mut value, |_| false);
                selected.insert(name, value);
            }
        }
    }
    Ok(Value::Object(selected))
}
