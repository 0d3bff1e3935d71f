//! The attributes that a browser applies in order. Vue sets them one by one, so each finds only
//! those before it.
//!
//! All names are in lower case and without hyphens.

use vivace_syntax::tree::{Element, ElementKind};

/// A browser starts to load as soon as it gets `src`, with the settings that it has by then.
pub const LOADING_SETTINGS: [&str; 7] =
    ["allow", "crossorigin", "loading", "referrerpolicy", "sandbox", "sizes", "srcset"];

/// Whether `name` is one of the element's attributes that depend on each other, all of which keep
/// their order.
pub fn is_applied_in_order(element: &Element<'_>, name: &str) -> bool {
    // A component or a slot may hand its attributes on to a control, in their order.
    if element.kind != ElementKind::Native || element.tag.contains('-') {
        return shapes_value(name);
    }
    match element.tag {
        "input" | "meter" | "progress" => shapes_value(name),
        // Their content is their options or their first value, and a list box selects nothing by
        // itself.
        "select" | "textarea" | "output" => {
            shapes_value(name) || matches!(name, "innerhtml" | "size")
        }
        "option" => matches!(name, "selected" | "defaultselected"),
        // A new source resets the position and the speed.
        "audio" | "video" => {
            matches!(
                name,
                "src" | "srcobject" | "currenttime" | "playbackrate" | "defaultplaybackrate"
            )
        }
        "a" | "area" => {
            matches!(
                name,
                "href" | "protocol" | "host" | "hostname" | "port" | "pathname" | "search" | "hash"
            )
        }
        _ => matches!(name, "innerhtml" | "scrolltop" | "scrollleft"),
    }
}

/// A control fits its value to the type and the limits that it has at that moment: a text field
/// takes no `valueAsDate`, and a slider cuts 150 down to 100 until it has its `max`. `v-model`
/// waits for all of them.
fn shapes_value(name: &str) -> bool {
    let is_limit = matches!(name, "type" | "min" | "max" | "step" | "multiple");
    let is_value =
        matches!(name, "value" | "defaultvalue" | "valueasdate" | "valueasnumber" | "files");
    let is_choice = matches!(name, "checked" | "defaultchecked" | "selectedindex");
    let is_selection = matches!(name, "selectionstart" | "selectionend" | "selectiondirection");
    is_limit || is_value || is_choice || is_selection
}
