//! `v-on`.

use oxc_allocator::StringBuilder;
use vivace_syntax::{
    Helper,
    catalogue::template as problem,
    output::{camelize, capitalize},
    tree::Snippet,
};

use super::{Blocking, Builder, EventSource, Key, Modifiers, Part, Value, builder::key};
use crate::{
    expression::{Constancy, Expression, Shape},
    ir::{Directive, Operand, Tag},
    writer::Writer,
};

pub struct Handler<'a> {
    expression: Option<&'a Expression<'a>>,
    modifiers: Modifiers<'a>,
    pub is_cached: bool,
}

/// An event whose name is computed.
pub struct Event<'a> {
    name: &'a Expression<'a>,
    modifiers: Modifiers<'a>,
}

/// Only the main button fires `click`. These are the events that the others do fire.
const BUTTONS: [(&str, &str); 2] = [("right", "onContextmenu"), ("middle", "onMouseup")];

impl<'a> Builder<'a, '_> {
    /// The server passes handlers on to components without their modifiers.
    pub fn on(&mut self, directive: &'a Directive<'a>, with_modifiers: bool) {
        let is_component = self.element.is_component();
        if directive.value.is_none()
            && (directive.modifiers.is_empty() || directive.argument.is_none())
        {
            return self.diagnostics.push(problem::on_without_expression(directive.span));
        }
        let names = if with_modifiers { directive.modifiers } else { &[] };
        let (key, modifiers) = match (directive.argument, directive.value) {
            (Some(Operand::Static(event)), _) => self.static_event(event, names),
            (Some(Operand::Dynamic(name)), _) => {
                let modifiers = Modifiers::new(self.context, names, EventSource::Unknown);
                (Key::Event(self.context.allocator.alloc(Event { name, modifiers })), modifiers)
            }
            (None, Some(object)) => {
                return self.merge(Part::Handlers { object, keeps_case: !is_component });
            }
            (None, None) => return,
        };

        let expression = directive.value.filter(|value| !value.is_empty());
        // A component may count a method's parameters, so it must get the method itself.
        let must_stay = |it: &Expression<'_>| {
            it.mentions_scope()
                || it.simple_constancy() > Constancy::Dynamic
                || (is_component && it.is_place())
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
        self.context.options.cache_handlers && !self.context.target.ssr && !self.element.in_once
    }

    fn static_event(
        &mut self,
        Snippet { text: event, span }: Snippet<'a>,
        names: &'a [&'a str],
    ) -> (Key<'a>, Modifiers<'a>) {
        if event.starts_with("vnode") {
            self.diagnostics.push(self.context.development_error(problem::vnode_hook(span)));
        }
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
        if names.is_empty() {
            return (key(name, span), Modifiers::new(self.context, names, EventSource::Other));
        }

        let modifiers = Modifiers::new(self.context, names, EventSource::of(&name[2..]));
        if name.eq_ignore_ascii_case("onclick") {
            name = BUTTONS
                .iter()
                .find(|(button, _)| modifiers.has(button))
                .map_or(name, |(_, event)| event);
        }
        let name =
            self.context.allocator.alloc_concat_strs_array([name, &modifiers.option_suffix()]);
        (key(name, span), modifiers)
    }
}

impl<'a> Event<'a> {
    pub fn write(&self, out: &mut Writer<'a>) {
        let suffix = self.modifiers.option_suffix();
        out.push(if suffix.is_empty() { "" } else { "(" });
        self.write_for_buttons(out, &BUTTONS);
        if !suffix.is_empty() {
            out.push(") + ").push_string(&suffix);
        }
    }

    fn write_for_buttons(&self, out: &mut Writer<'a>, buttons: &[(&str, &str)]) {
        match buttons {
            [] => _ = out.call(Helper::ToHandlerKey).value(self.name).push(")"),
            [earlier @ .., (button, event)] if self.modifiers.has(button) => {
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
        usize::from(self.modifiers.guards().next().is_some())
            + usize::from(self.modifiers.keys().next().is_some())
    }

    /// Vue looks for a constant through one wrapper, but not through two.
    pub(super) fn is_stable(&self) -> bool {
        self.is_cached
            || (self.expression.is_some_and(|it| it.constancy > Constancy::Dynamic)
                && self.wrappers() < 2)
    }

    pub(super) fn constancy(&self) -> Constancy {
        let is_bare = |it: &&Expression<'_>| {
            (it.is_place() || it.shape == Shape::Function) && self.wrappers() == 0
        };
        self.expression.filter(is_bare).map_or(Constancy::Dynamic, Expression::simple_constancy)
    }

    pub fn write(&self, out: &mut Writer<'a>) {
        let (has_guards, has_keys) =
            (self.modifiers.guards().next().is_some(), self.modifiers.keys().next().is_some());
        if has_keys {
            out.call(Helper::WithKeys);
        }
        if has_guards {
            out.call(Helper::WithModifiers);
        }
        self.write_function(out);
        self.modifiers.close_wrappers(out);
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
