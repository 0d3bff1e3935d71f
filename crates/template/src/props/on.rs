//! `v-on`.

use oxc_allocator::StringBuilder;
use vivace_syntax::{
    Helper,
    catalogue::template as problem,
    output::{camelize, capitalize},
    tree::Snippet,
};

use super::{Blocking, Builder, Key, Part, Value, builder::key};
use crate::{
    expression::{Constancy, Expression, Shape},
    ir::{Directive, Operand, Tag},
    writer::Writer,
};

pub struct Handler<'a> {
    expression: Option<&'a Expression<'a>>,
    modifiers: &'a [&'a str],
    source: Source,
    pub is_cached: bool,
}

/// An event whose name is computed.
pub struct Event<'a> {
    name: &'a Expression<'a>,
    modifiers: &'a [&'a str],
}

/// What fires the event, which decides what `.left` and `.right` mean.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Keyboard,
    Other,
    Unknown,
}

/// Whether the modifier is an option of `addEventListener`.
fn is_option(modifier: &str) -> bool {
    matches!(modifier, "passive" | "once" | "capture")
}

/// Whether the runtime checks it without looking at `event.key`.
fn is_guard(modifier: &str, source: Source) -> bool {
    match modifier {
        "left" | "right" => source != Source::Keyboard,
        _ => matches!(modifier, "stop" | "prevent" | "self" | "ctrl" | "shift" | "alt" | "meta" | "exact" | "middle"),
    }
}

fn is_key(modifier: &str, source: Source) -> bool {
    source != Source::Other && !is_option(modifier) && !is_guard(modifier, Source::Keyboard)
}

/// Only the main button fires `click`. These are the events that the others do fire.
const BUTTONS: [(&str, &str); 2] = [("right", "onContextmenu"), ("middle", "onMouseup")];

impl<'a> Builder<'a, '_> {
    /// The server passes handlers on to components without their modifiers.
    pub fn on(&mut self, directive: &'a Directive<'a>, with_modifiers: bool) {
        let is_component = self.element.is_component();
        if directive.value.is_none() && (directive.modifiers.is_empty() || directive.argument.is_none()) {
            return self.diagnostics.push(problem::on_without_expression(directive.span));
        }
        let modifiers = if with_modifiers { directive.modifiers } else { &[] };
        let (key, source) = match (directive.argument, directive.value) {
            (Some(Operand::Static(event)), _) => self.static_event(event, modifiers),
            (Some(Operand::Dynamic(name)), _) => {
                (Key::Event(self.context.allocator.alloc(Event { name, modifiers })), Source::Unknown)
            }
            (None, Some(object)) => return self.merge(Part::Handlers { object, keeps_case: !is_component }),
            (None, None) => return,
        };

        let expression = directive.value.filter(|value| !value.is_empty());
        // A component may count a method's parameters, so it must get the method itself.
        let must_stay = |it: &Expression<'_>| {
            it.mentions_scope() || it.simple_constancy() > Constancy::Dynamic || (is_component && it.is_place())
        };
        let is_cached = self.caches_handlers() && !expression.is_some_and(must_stay);
        self.cached_values += u32::from(is_cached);
        let handler =
            Value::Handler(self.context.allocator.alloc(Handler { expression, modifiers, source, is_cached }));
        if source == Source::Unknown {
            // It may turn out to be an event that another handler has too, so it is merged at run time.
            self.end_object();
            self.push(key, handler);
            self.end_object();
        } else {
            self.push(key, handler);
        }
    }

    pub(super) fn caches_handlers(&self) -> bool {
        self.context.options.cache_handlers && !self.context.target.ssr && !self.element.in_once
    }

    fn static_event(&mut self, Snippet { text: event, span }: Snippet<'a>, modifiers: &[&str]) -> (Key<'a>, Source) {
        if event.starts_with("vnode") {
            self.diagnostics.push(self.context.development_error(problem::vnode_hook(span)));
        }
        let hook = event.strip_prefix("vue:");
        if !self.element.children.is_empty() && hook.is_some_and(|hook| camelize(hook) == "beforeUpdate") {
            self.blocking = Blocking::Always;
        }

        let mut name = StringBuilder::with_capacity_in(event.len() + 8, self.context.allocator);
        // A custom element may fire events with capitals in their names.
        let keeps_case =
            matches!(self.element.tag, Tag::Native(_)) && event.bytes().any(|byte| byte.is_ascii_uppercase());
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
        if modifiers.is_empty() {
            return (key(name, span), Source::Other);
        }

        let is_keyboard = ["onkeyup", "onkeydown", "onkeypress"].iter().any(|event| name.eq_ignore_ascii_case(event));
        if name.eq_ignore_ascii_case("onclick") {
            name = BUTTONS.iter().find(|(button, _)| modifiers.contains(button)).map_or(name, |(_, event)| event);
        }
        let name = self.context.allocator.alloc_concat_strs_array([name, &option_suffix(modifiers)]);
        (key(name, span), if is_keyboard { Source::Keyboard } else { Source::Other })
    }
}

/// `CaptureOnce` for `.capture.once`.
fn option_suffix(modifiers: &[&str]) -> String {
    modifiers.iter().filter(|modifier| is_option(modifier)).map(|option| capitalize(option)).collect()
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

    fn write_for_buttons(&self, out: &mut Writer<'a>, buttons: &[(&str, &str)]) {
        match buttons {
            [] => _ = out.call(Helper::ToHandlerKey).value(self.name).push(")"),
            [earlier @ .., (button, event)] if self.modifiers.contains(button) => {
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
    fn guards(&self) -> impl Iterator<Item = &'a str> {
        self.modifiers.iter().copied().filter(|modifier| is_guard(modifier, self.source))
    }

    fn keys(&self) -> impl Iterator<Item = &'a str> {
        self.modifiers.iter().copied().filter(|modifier| is_key(modifier, self.source))
    }

    /// How many helpers wrap the function.
    fn wrappers(&self) -> usize {
        usize::from(self.guards().next().is_some()) + usize::from(self.keys().next().is_some())
    }

    /// Vue looks for a constant through one wrapper, but not through two.
    pub(super) fn is_stable(&self) -> bool {
        self.is_cached || (self.expression.is_some_and(|it| it.constancy > Constancy::Dynamic) && self.wrappers() < 2)
    }

    pub(super) fn constancy(&self) -> Constancy {
        let is_bare = |it: &&Expression<'_>| (it.is_place() || it.shape == Shape::Function) && self.wrappers() == 0;
        self.expression.filter(is_bare).map_or(Constancy::Dynamic, Expression::simple_constancy)
    }

    pub fn write(&self, out: &mut Writer<'a>) {
        let (has_guards, has_keys) = (self.guards().next().is_some(), self.keys().next().is_some());
        if has_keys {
            out.call(Helper::WithKeys);
        }
        if has_guards {
            out.call(Helper::WithModifiers);
        }
        self.write_function(out);
        if has_guards {
            out.push(", ");
            out.strings(self.guards()).push(")");
        }
        if has_keys {
            out.push(", ");
            out.strings(self.keys()).push(")");
        }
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
