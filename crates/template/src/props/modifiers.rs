//! What the modifiers of `v-on` mean. Their groups follow those of `@vue/compiler-dom`.

use vivace_syntax::output::capitalize;

use crate::{Context, writer::Writer};

#[derive(Clone, Copy)]
pub struct Modifiers<'a> {
    names: &'a [&'a str],
    source: EventSource,
    /// Before Vue 3.6, `.delegate` is taken for the name of a key.
    knows_delegate: bool,
}

/// What fires the event, which decides what `.left` and `.right` mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EventSource {
    Keyboard,
    Other,
    Unknown,
}

impl EventSource {
    pub fn of(event: &str) -> Self {
        let is_keyboard =
            ["keyup", "keydown", "keypress"].iter().any(|known| event.eq_ignore_ascii_case(known));
        if is_keyboard { Self::Keyboard } else { Self::Other }
    }
}

/// Whether the modifier is an option of `addEventListener`.
fn is_option(modifier: &str) -> bool {
    matches!(modifier, "passive" | "once" | "capture")
}

/// Whether the runtime checks it without looking at `event.key`.
fn is_guard(modifier: &str, source: EventSource) -> bool {
    match modifier {
        "left" | "right" => source != EventSource::Keyboard,
        _ => matches!(
            modifier,
            "stop" | "prevent" | "self" | "ctrl" | "shift" | "alt" | "meta" | "exact" | "middle"
        ),
    }
}

impl<'a> Modifiers<'a> {
    pub fn new(context: Context<'a>, names: &'a [&'a str], source: EventSource) -> Self {
        Self { names, source, knows_delegate: context.target.vue.is_3_6() }
    }

    pub fn has(self, modifier: &str) -> bool {
        self.names.contains(&modifier)
    }

    pub fn options(self) -> impl Iterator<Item = &'a str> {
        self.names.iter().copied().filter(|modifier| is_option(modifier))
    }

    pub fn guards(self) -> impl Iterator<Item = &'a str> {
        self.names.iter().copied().filter(move |modifier| is_guard(modifier, self.source))
    }

    pub fn keys(self) -> impl Iterator<Item = &'a str> {
        let names = if self.source == EventSource::Other { &[] } else { self.names };
        names.iter().copied().filter(move |modifier| {
            !(is_option(modifier)
                || is_guard(modifier, EventSource::Keyboard)
                || (self.knows_delegate && *modifier == "delegate"))
        })
    }

    /// `CaptureOnce` for `.capture.once`.
    pub fn option_suffix(self) -> String {
        self.options().map(capitalize).collect()
    }

    /// Only the main button fires `click`. This is the event that the chosen one does fire.
    pub fn instead_of_click(self) -> Option<&'static str> {
        [("right", "contextmenu"), ("middle", "mouseup")]
            .into_iter()
            .find_map(|(button, event)| self.has(button).then_some(event))
    }

    /// Ends the calls around a handler: first that which checks the guards, then that which checks
    /// the keys.
    pub fn close_wrappers(self, out: &mut Writer<'a>) {
        if self.guards().next().is_some() {
            out.push(", ");
            out.strings(self.guards()).push(")");
        }
        if self.keys().next().is_some() {
            out.push(", ");
            out.strings(self.keys()).push(")");
        }
    }
}
