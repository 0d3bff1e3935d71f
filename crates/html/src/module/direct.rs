//! Which components can be rendered without an instance, by calling `setup()` and the render
//! function directly.
//!
//! This proves it for the component's own code. What an imported function does cannot be seen from
//! here, so `runtime/direct.ts` watches for that.

use vivace_script::Script;
use vivace_script::model::Macro;
use vivace_template::expression::Origin;
use vivace_template::ir::{LookupKind, Template};

/// The functions of Vue that give out the instance, or that keep something on it.
const NEED_INSTANCE: [&str; 8] = [
    "getCurrentInstance",
    "getCurrentScope",
    "onErrorCaptured",
    "onServerPrefetch",
    "useAttrs",
    "useModel",
    "useSlots",
    "useTemplateRef",
];

/// The properties that Vue gives each template, but for `$attrs`, `$props` and `$slots`, which a
/// direct call has too, and `$emit`, which only handlers use.
const INSTANCE_PROPERTIES: [&str; 11] = [
    "$",
    "$data",
    "$el",
    "$forceUpdate",
    "$host",
    "$nextTick",
    "$options",
    "$parent",
    "$refs",
    "$root",
    "$watch",
];

pub fn needs_no_instance(script: Option<&Script<'_>>, template: &Template<'_>) -> bool {
    script.is_none_or(is_plain_script) && is_plain_template(template)
}

fn is_plain_script(script: &Script<'_>) -> bool {
    let Some(setup) = &script.setup else { return false };
    let mut from_vue = script.imports.values().filter(|import| import.module == "vue");
    script.default_export().is_none()
        && !setup.block.is_async()
        && setup.macros.models.is_empty()
        && setup.macros.call(Macro::Slots).is_none_or(|call| call.receiver.is_none())
        && !from_vue.any(|import| NEED_INSTANCE.contains(&import.imported))
}

fn is_plain_template(template: &Template<'_>) -> bool {
    let mut references = template.expressions.iter().flat_map(|it| it.references);
    // A directive is handed the instance.
    template.lookups.iter().all(|lookup| lookup.kind != LookupKind::Directive)
        && !references
            .any(|it| it.origin == Origin::Instance && INSTANCE_PROPERTIES.contains(&it.name))
}
