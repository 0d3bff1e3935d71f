//! `v-on`.

use oxc_allocator::StringBuilder;
use vivace_syntax::{
    Helper,
    output::{camelize, capitalize},
    tree::Snippet,
};
use vivace_template::{
    expression::{Expression, Shape},
    ir::{EventModifiers, Guard, Listener, Operand, Tag},
};

use super::{Blocking, Key, PropsBuilder, PropsPart, Value, builder::key};
use crate::shared::{
    Classify, Constancy,
    listeners::{close_wrappers, option_suffix},
    writer::Writer,
};

pub struct Handler<'a> {
    expression: Option<&'a Expression<'a>>,
    modifiers: &'a EventModifiers<'a>,
    pub is_cached: bool,
}

/// An event whose name is computed.
pub struct Event<'a> {
    name: &'a Expression<'a>,
    modifiers: &'a EventModifiers<'a>,
}

/// Only the main button fires `click`. These are the events that the others do fire.
const BUTTONS: [(Guard, &str); 2] = [(Guard::Right, "onContextmenu"), (Guard::Middle, "onMouseup")];

impl<'a> PropsBuilder<'a> {
    /// `v-on="object"`.
    pub fn listeners(&mut self, object: &'a Expression<'a>) {
        self.merge(PropsPart::Handlers { object, keeps_case: !self.element.is_component() });
    }

    /// `modifiers` are the listener's own, or none where the back end drops them.
    pub fn listener(&mut self, listener: &Listener<'a>, modifiers: &'a EventModifiers<'a>) {
        let key = match listener.event {
            Operand::Static(event) => self.static_event(event, modifiers),
            Operand::Dynamic(name) => {
                Key::Event(self.context.allocator.alloc(Event { name, modifiers }))
            }
        };

        let expression = listener.handler;
        // A component may count a method's parameters, so it must get the method itself.
        let must_stay = |it: &Expression<'_>| {
            self.context.annotations.mentions_scope(it)
                || it.simple_constancy() > Constancy::Dynamic
                || (self.element.is_component() && it.is_path())
        };
        let is_cached = self.caches_handlers() && !expression.is_some_and(must_stay);
        self.cached_values += u32::from(is_cached);
        let handler = Value::Handler(self.context.allocator.alloc(Handler {
            expression,
            modifiers,
            is_cached,
        }));
        if matches!(key, Key::Event(_)) {
            // It may turn out to be an event that another handler has too, so it is merged at run
            // time.
            self.end_object();
            self.push(key, handler);
            self.end_object();
        } else {
            self.push(key, handler);
        }
    }

    pub(super) fn caches_handlers(&self) -> bool {
        self.context.options.cache_handlers
            && !self.context.target.ssr
            && !self.context.annotations.of(self.element.id).in_once
    }

    fn static_event(
        &mut self,
        Snippet { text: event, span }: Snippet<'a>,
        modifiers: &EventModifiers<'a>,
    ) -> Key<'a> {
        let hook = event.strip_prefix("vue:");
        if !self.element.children.is_empty()
            && hook.is_some_and(|hook| camelize(hook) == "beforeUpdate")
        {
            self.blocking = Blocking::Always;
        }

        let mut name = StringBuilder::with_capacity_in(event.len() + 8, self.context.allocator);
        // A custom element may fire events with capitals in their names.
        let keeps_case = matches!(self.element.tag, Tag::Native(_))
            && event.bytes().any(|byte| byte.is_ascii_uppercase());
        let (prefix, rest) = match hook {
            Some(hook) => ("onVnode", Some(hook)),
            None if keeps_case && !event.starts_with("vnode") => ("on:", None),
            None => ("on", Some(event)),
        };
        name.push_str(prefix);
        match rest.map(camelize) {
            Some(rest) if rest.starts_with(|first: char| first.is_ascii()) => {
                name.push(rest.as_bytes()[0].to_ascii_uppercase().into());
                name.push_str(&rest[1..]);
            }
            Some(rest) => name.push_str(&capitalize(&rest)),
            None => name.push_str(event),
        }
        let mut name = name.into_str();
        if modifiers.written.is_empty() {
            return key(name, span);
        }
        if name.eq_ignore_ascii_case("onclick") {
            let other = BUTTONS.iter().find(|(button, _)| modifiers.guards.contains(button));
            name = other.map_or(name, |(_, event)| event);
        }
        key(self.context.allocator.alloc_concat_strs_array([name, &option_suffix(modifiers)]), span)
    }
}

impl<'a> Event<'a> {
    pub fn write(&self, out: &mut Writer<'a>) {
        let suffix = option_suffix(self.modifiers);
        out.push(if suffix.is_empty() { "" } else { "(" });
        self.write_for_buttons(out, &BUTTONS);
        if !suffix.is_empty() {
            out.push(") + ").push_string(&suffix);
        }
    }

    fn write_for_buttons(&self, out: &mut Writer<'a>, buttons: &[(Guard, &str)]) {
        match buttons {
            [] => _ = out.call(Helper::ToHandlerKey).value(self.name).push(")"),
            [earlier @ .., (button, event)] if self.modifiers.guards.contains(button) => {
                out.push("(");
                self.write_for_buttons(out, earlier);
                out.push(") === \"onClick\" ? ").push_string(event).push(" : (");
                self.write_for_buttons(out, earlier);
                out.push(")");
            }
            [earlier @ .., _] => self.write_for_buttons(out, earlier),
        }
    }
}

impl<'a> Handler<'a> {
    /// How many helpers wrap the function.
    fn wrappers(&self) -> usize {
        usize::from(!self.modifiers.guards.is_empty())
            + usize::from(!self.modifiers.keys.is_empty())
    }

    /// Vue looks for a constant through one wrapper, but not through two. With
    /// `const save = () => {}`, `@keyup.enter="save"` is never patched, while
    /// `@keyup.ctrl.enter="save"` gets the flag `PROPS`.
    pub(super) fn is_stable(&self) -> bool {
        self.is_cached
            || (self.expression.is_some_and(|it| it.constancy() > Constancy::Dynamic)
                && self.wrappers() < 2)
    }

    pub(super) fn constancy(&self) -> Constancy {
        let is_bare = |it: &&Expression<'_>| {
            (it.is_path() || it.shape == Shape::Function) && self.wrappers() == 0
        };
        self.expression.filter(is_bare).map_or(Constancy::Dynamic, Expression::simple_constancy)
    }

    pub fn write(&self, out: &mut Writer<'a>) {
        let (has_guards, has_keys) =
            (!self.modifiers.guards.is_empty(), !self.modifiers.keys.is_empty());
        if has_keys {
            out.call(Helper::WithKeys);
        }
        if has_guards {
            out.call(Helper::WithModifiers);
        }
        self.write_function(out);
        close_wrappers(out, self.modifiers);
    }

    fn write_function(&self, out: &mut Writer<'a>) {
        let Some(expression) = self.expression else {
            out.push("() => {}");
            return;
        };
        let (before, after) = match expression.shape {
            // The cached function must call whatever the name holds when the event comes.
            Shape::Name | Shape::Member if self.is_cached => {
                out.push("(...args) => (");
                out.expression(expression);
                (" && ", "(...args))")
            }
            Shape::Name | Shape::Member | Shape::Function => ("", ""),
            Shape::Statements => ("$event => {", "}"),
            _ => ("$event => (", ")"),
        };
        out.push(before);
        out.expression(expression).push(after);
    }
}
