//! The modifiers of `v-on`, sorted by what they do.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use vivace_syntax::VueVersion;

/// Each list keeps the order written, which matters: `.prevent.self` prevents every click, and
/// `.self.prevent` only those on the element itself.
pub struct EventModifiers<'a> {
    pub options: &'a [ListenerOption],
    /// Applied to the event before the handler is called.
    pub guards: &'a [Guard],
    /// The handler is called only for one of these keys, such as `enter` or `page-down`.
    pub keys: &'a [&'a str],
    /// From Vue 3.6 on, `.delegate`.
    pub delegate: bool,
    /// All of them, unsorted.
    pub written: &'a [&'a str],
}

/// An option of `addEventListener`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListenerOption {
    Passive,
    Once,
    Capture,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    Stop,
    Prevent,
    /// `.self`.
    OnSelf,
    Ctrl,
    Shift,
    Alt,
    Meta,
    Exact,
    /// This and the next two are mouse buttons.
    Left,
    Middle,
    Right,
}

/// What fires the event. It decides whether `.left` and `.right` are arrow keys or mouse buttons,
/// and whether there are keys at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EventSource {
    Keyboard,
    Other,
    /// The event's name is computed, so `.left` and `.right` count as both.
    Unknown,
}

impl EventSource {
    pub fn of(event: &str) -> Self {
        let is_keyboard =
            ["keyup", "keydown", "keypress"].iter().any(|known| event.eq_ignore_ascii_case(known));
        if is_keyboard { Self::Keyboard } else { Self::Other }
    }
}

impl ListenerOption {
    fn parse(modifier: &str) -> Option<Self> {
        [Self::Passive, Self::Once, Self::Capture].into_iter().find(|it| it.as_str() == modifier)
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Passive => "passive",
            Self::Once => "once",
            Self::Capture => "capture",
        }
    }
}

impl Guard {
    fn parse(modifier: &str, source: EventSource) -> Option<Self> {
        use Guard::*;
        let guard = [Stop, Prevent, OnSelf, Ctrl, Shift, Alt, Meta, Exact, Left, Middle, Right]
            .into_iter()
            .find(|guard| guard.as_str() == modifier)?;
        (source != EventSource::Keyboard || !matches!(guard, Left | Right)).then_some(guard)
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Stop => "stop",
            Self::Prevent => "prevent",
            Self::OnSelf => "self",
            Self::Ctrl => "ctrl",
            Self::Shift => "shift",
            Self::Alt => "alt",
            Self::Meta => "meta",
            Self::Exact => "exact",
            Self::Left => "left",
            Self::Middle => "middle",
            Self::Right => "right",
        }
    }
}

impl<'a> EventModifiers<'a> {
    pub const NONE: &'static EventModifiers<'static> =
        &EventModifiers { options: &[], guards: &[], keys: &[], delegate: false, written: &[] };

    pub fn sort(
        allocator: &'a Allocator,
        written: &'a [&'a str],
        source: EventSource,
        vue: VueVersion,
    ) -> &'a Self {
        if written.is_empty() {
            return Self::NONE;
        }
        let names = written.iter().copied();
        let is_delegate = |name: &str| name == "delegate" && vue.is_3_6();
        let options = names.clone().filter_map(ListenerOption::parse);
        let guards = names.clone().filter_map(|name| Guard::parse(name, source));
        let keys = names.clone().filter(|name| {
            source != EventSource::Other
                && ListenerOption::parse(name).is_none()
                && Guard::parse(name, EventSource::Keyboard).is_none()
                && !is_delegate(name)
        });
        allocator.alloc(Self {
            options: ArenaVec::from_iter_in(options, &allocator).into_arena_slice(),
            guards: ArenaVec::from_iter_in(guards, &allocator).into_arena_slice(),
            keys: ArenaVec::from_iter_in(keys, &allocator).into_arena_slice(),
            delegate: names.clone().any(is_delegate),
            written,
        })
    }

    /// Only the main button fires `click`. This is the event that `@click.right` or `@click.middle`
    /// listens to instead.
    pub fn instead_of_click(&self) -> Option<&'static str> {
        [(Guard::Right, "contextmenu"), (Guard::Middle, "mouseup")]
            .into_iter()
            .find_map(|(button, event)| self.guards.contains(&button).then_some(event))
    }
}
