//! `v-on` in the plain form: React's own events, where they behave as the DOM's.

use vivace_template::expression::{Expression, Shape};
use vivace_template::ir::{Element, Guard, Listener, Tag};

use super::events::{Handler, event_name, is_callable};
use super::{EventUse, ValueType, Writer, names};

/// React's `onFocus` bubbles, and its `onChange` fires for each key.
fn fires_alike(element: &Element<'_>, event: &str) -> bool {
    let kind = element.value_of("type").and_then(|kind| kind.text());
    let Tag::Native(tag) = element.tag else { return false };
    match event {
        "input" | "mouseenter" | "mouseleave" => true,
        "focus" | "blur" => matches!(tag, "input" | "textarea" | "select"),
        "change" => {
            tag == "select" || (tag == "input" && matches!(kind, Some("checkbox" | "radio")))
        }
        _ => names::is_safe_event(event),
    }
}

/// The values of `event.key` that a modifier accepts.
fn keys(modifier: &str) -> Option<&'static [&'static str]> {
    Some(match modifier {
        "enter" => &["Enter"],
        "tab" => &["Tab"],
        "esc" | "escape" => &["Escape"],
        "space" => &[" "],
        "up" => &["ArrowUp"],
        "down" => &["ArrowDown"],
        "left" => &["ArrowLeft"],
        "right" => &["ArrowRight"],
        "delete" => &["Backspace", "Delete"],
        _ => return None,
    })
}

/// The statement for a modifier, with `event` for the event.
fn guard_statement(guard: Guard) -> Option<&'static str> {
    Some(match guard {
        Guard::Stop => "event.stopPropagation();",
        Guard::Prevent => "event.preventDefault();",
        Guard::OnSelf => "if (event.target !== event.currentTarget) return;",
        Guard::Ctrl => "if (!event.ctrlKey) return;",
        Guard::Shift => "if (!event.shiftKey) return;",
        Guard::Alt => "if (!event.altKey) return;",
        Guard::Meta => "if (!event.metaKey) return;",
        Guard::Left | Guard::Middle | Guard::Right | Guard::Exact => return None,
    })
}

impl<'a> Writer<'a, '_> {
    /// `attrs` may hold a listener of the same name that falls through, and is called afterwards.
    pub(super) fn plain_handlers(
        &mut self,
        element: &'a Element<'a>,
        prop: &str,
        handlers: &[Handler<'a>],
        attrs: Option<&'a str>,
    ) {
        let span = element.syntax.opening_tag;
        // The second would read the state from before the first.
        let [handler] = *handlers else {
            self.runtime("all", span);
            return;
        };
        let event = match handler {
            Handler::Listener(listener) => event_name(listener).unwrap_or_default().to_owned(),
            Handler::Model(_) if !element.is_component() => "change".to_owned(),
            Handler::Model(model) => {
                format!("update:{}", super::model::prop_name(model).unwrap_or_default())
            }
        };
        let inherited =
            attrs.filter(|_| !self.scope.emits(&event)).map(|attrs| format!("{attrs}.{prop}"));
        if element.is_component() {
            if inherited.is_some() {
                let message = "A listener on the root component must be merged with the parent's.";
                self.not_plain("merged-props", span, message);
            }
            if names::dom_listener(&event).is_some() {
                self.runtime("on", span);
            }
            return self.handler(element, handler);
        }
        match handler {
            Handler::Model(model) => self.plain_assigner(element, model, inherited.as_deref()),
            Handler::Listener(listener) => {
                let reads_model = element.model().is_some() && event == "input";
                if !fires_alike(element, &event)
                    || reads_model
                    || !listener.modifiers.options.is_empty()
                {
                    self.runtime("on", listener.span);
                }
                self.plain_listener(listener, inherited.as_deref());
            }
        }
    }

    fn plain_listener(&mut self, listener: &'a Listener<'a>, inherited: Option<&str>) {
        let code = listener.handler.filter(|code| !code.is_empty());
        let event = self.parameter("event", code.into_iter());
        let guards = self.guards(listener).replace("event", event);
        let sees_event = code.is_some_and(|code| self.sees_event(code));
        if guards.is_empty() && inherited.is_none() && !sees_event {
            return self.function(code, true);
        }
        self.push("(").push(event).push(") => ");
        let is_statements = code.is_some_and(|code| code.shape == Shape::Statements);
        if let (Some(code), "", None, false) = (code, &*guards, inherited, is_statements) {
            return self.run(code, event);
        }
        if code.is_none()
            && inherited.is_none()
            && listener.modifiers.written.len() == 1
            && !guards.contains("return")
        {
            self.push(guards.trim_end_matches(';'));
            return;
        }
        // An early `return` must not keep the parent's listener from running.
        let returns =
            guards.contains("return") || code.is_some_and(|it| it.snippet.text.contains("return"));
        if inherited.is_some() && returns {
            self.runtime("all", listener.span);
        }
        self.push("{ ").push(&guards);
        if let Some(code) = code {
            self.run(code, event);
            self.push(";");
        }
        if let Some(inherited) = inherited {
            self.push(inherited).push("?.(").push(event).push(");");
        }
        self.push(" }");
    }

    /// The statements for the modifiers.
    fn guards(&mut self, listener: &Listener<'a>) -> String {
        let modifiers = listener.modifiers;
        let keys: Option<Vec<_>> = modifiers.keys.iter().map(|key| keys(key)).collect();
        let guards: Option<String> =
            modifiers.guards.iter().map(|it| guard_statement(*it)).collect();
        let (Some(keys), Some(guards)) = (keys, guards) else {
            self.runtime("on", listener.span);
            return String::new();
        };
        let others: Vec<_> =
            keys.concat().iter().map(|key| format!("event.key !== '{key}'")).collect();
        if others.is_empty() {
            guards
        } else {
            format!("if ({}) return;{guards}", others.join(" && "))
        }
    }

    /// Runs the code, or calls the function, with React's event in the variable `event`.
    fn run(&mut self, code: &'a Expression<'a>, event: &'a str) {
        if !is_callable(code) {
            self.event = Some(event);
            if code.shape == Shape::Statements {
                self.whole(code)
            } else {
                self.operand(code)
            };
            self.event = None;
            return;
        }
        let function = self.type_of(code);
        let open = if matches!(function, ValueType::Optional(_)) { "?.(" } else { "(" };
        self.operand(code).push(open);
        match function.present() {
            ValueType::Function(EventUse::Ignores) => {}
            ValueType::Function(EventUse::Reads) => _ = self.push(event).push(".nativeEvent"),
            _ => _ = self.runtime("on", code.snippet.span),
        }
        self.push(")");
    }
}
