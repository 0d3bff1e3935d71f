//! What the JSX must know of the script. Each form of output answers in its own way.

use crate::Form;
use crate::module::Module;

/// How the JSX reaches a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access<'a> {
    /// `title`.
    Variable(&'a str),
    /// `vm.title`.
    Member { object: &'a str, key: &'a str },
    /// Read as `count`, and written as `setCount(count + 1)`. That is only the same as an
    /// assignment where its value is not used and nothing reads `count` afterwards.
    ///
    /// If it `is_queued`, a write that reads the state gets the latest value:
    /// `setCount((count) => count + 1)`.
    State { value: &'a str, setter: &'a str, is_queued: bool },
}

/// What is certain about a value. The more is, the fewer helpers the JSX needs: `{name}` for
/// `{display(name)}`, and `list.map()` for `renderList(list)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType<'a> {
    Unknown,
    String,
    Number,
    /// A string or a number.
    Text,
    Boolean,
    /// That type, `null` or `undefined`.
    Optional(&'a ValueType<'a>),
    Array(&'a ValueType<'a>),
    /// An object with at least these properties.
    Object(&'a [(&'a str, ValueType<'a>)]),
    Function(EventUse),
}

/// What a function would do with an event as its first argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EventUse {
    Ignores,
    /// It uses only members for which [`is_plain_event_member`] holds.
    Reads,
    Unknown,
}

/// Whether a member of an event is the same when React's one listener at the root gets the event
/// as when a listener on the element does. `currentTarget` and `stopPropagation` are not.
#[rustfmt::skip]
pub fn is_plain_event_member(name: &str) -> bool {
    matches!(
        name,
        "altKey" | "button" | "buttons" | "clientX" | "clientY" | "code" | "ctrlKey" | "detail"
        | "key" | "keyCode" | "metaKey" | "pageX" | "pageY" | "preventDefault" | "relatedTarget"
        | "repeat" | "screenX" | "screenY" | "shiftKey" | "target" | "timeStamp" | "type"
    )
}

pub trait Scope<'a> {
    fn form(&self) -> Form;

    /// Any name but a global, a CSS module, or a variable of `v-for` or `v-slot`. A renamed prop is
    /// asked for by its local name. `None` if this form cannot reach it.
    fn access(&mut self, name: &'a str, module: &mut Module<'a>) -> Option<Access<'a>>;

    fn value_type(&self, name: &str) -> ValueType<'a>;

    /// Whether reading the name runs code, as a `computed` does, which could throw.
    fn is_computed(&self, name: &str) -> bool;

    /// Reactive form: the render context, which `this` stands for.
    fn instance(&mut self) -> Option<&'a str> {
        None
    }

    /// Plain form: a way to `name.key` that does without `name`, as `title` for `props.title` and
    /// `header` for `$slots.header`. It is asked before [`access`](Self::access).
    fn member(&mut self, _name: &str, _key: &'a str) -> Option<Access<'a>> {
        None
    }

    /// Plain form: whether calling the name emits an event.
    fn is_emit(&self, name: &str) -> bool {
        name == "$emit"
    }

    /// Plain form: the variable that holds a slot.
    fn slot(&mut self, _name: &str) -> Option<&'a str> {
        None
    }

    /// Plain form: the variable that holds the callback of a declared event, so that
    /// `$emit('pick', a)` is `onPick?.(a)`.
    fn callback(&mut self, _event: &str) -> Option<&'a str> {
        None
    }

    /// Plain form: whether the component declares the event, whose listener then does not fall
    /// through.
    fn emits(&self, _event: &str) -> bool {
        false
    }

    /// Plain form: the variable that holds the props which fall through, `className` and `style`
    /// among them. It is asked for only if a root takes them.
    fn attrs(&mut self) -> Option<&'a str> {
        None
    }
}
