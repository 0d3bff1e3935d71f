//! The modifiers of `v-on`, as Vue's runtime takes them.

use vivace_syntax::output::capitalize;
use vivace_template::ir::EventModifiers;

use super::writer::Writer;

/// `CaptureOnce` for `.capture.once`.
pub fn option_suffix(modifiers: &EventModifiers<'_>) -> String {
    modifiers.options.iter().map(|option| capitalize(option.as_str())).collect()
}

/// Ends the calls around a handler: first that which checks the guards, then that which checks the
/// keys.
pub fn close_wrappers(out: &mut Writer<'_>, modifiers: &EventModifiers<'_>) {
    if !modifiers.guards.is_empty() {
        out.push(", ");
        out.strings(modifiers.guards.iter().map(|guard| guard.as_str())).push(")");
    }
    if !modifiers.keys.is_empty() {
        out.push(", ");
        out.strings(modifiers.keys.iter().copied()).push(")");
    }
}
