//! `v-on`, where the adapter is there to apply modifiers and to pass the DOM's own event.

use std::borrow::Cow;

use oxc_ast::ast::Expression as Js;
use oxc_span::GetSpan;
use vivace_syntax::Span;
use vivace_template::expression::{Expression, Origin, Shape};
use vivace_template::ir::{Element, Listener, Model, Tag};

use super::{EventUse, ValueType, Writer, names};

#[derive(Clone, Copy)]
pub enum Handler<'a> {
    Listener(&'a Listener<'a>),
    /// The assignment of a `v-model`.
    Model(&'a Model<'a>),
}

/// The event that is listened to, unless it is computed.
pub fn event_name<'a>(listener: &Listener<'a>) -> Option<&'a str> {
    let event = listener.event.text()?;
    Some(listener.modifiers.instead_of_click().filter(|_| event == "click").unwrap_or(event))
}

/// React's prop for the listener, if there is one.
pub fn listener_prop(element: &Element<'_>, listener: &Listener<'_>) -> Option<Cow<'static, str>> {
    let event = event_name(listener).filter(|event| !event.starts_with("vue:"))?;
    match element.tag {
        Tag::Native(_) => names::dom_listener(event).map(Cow::Borrowed),
        _ => Some(names::listener(event)).filter(|prop| names::is_attribute_name(prop)),
    }
}

/// Whether the handler is a function to call, and not code to run.
pub fn is_callable(handler: &Expression<'_>) -> bool {
    handler.is_path() || handler.shape == Shape::Function
}

pub fn uses_event(handler: &Expression<'_>) -> bool {
    handler.references.iter().any(|reference| reference.origin == Origin::Event)
}

impl<'a> Writer<'a, '_> {
    pub(super) fn handlers(
        &mut self,
        element: &'a Element<'a>,
        handlers: &[Handler<'a>],
        span: Span,
    ) {
        if let [only] = handlers {
            return self.handler(element, *only);
        }
        self.call("all", span)
            .separated(handlers, |writer, handler| writer.handler(element, *handler));
        self.push(")");
    }

    pub(super) fn handler(&mut self, element: &'a Element<'a>, handler: Handler<'a>) {
        let listener = match handler {
            Handler::Listener(listener) => listener,
            Handler::Model(model) => return self.assigner(model),
        };
        let code = listener.handler.filter(|code| !code.is_empty());
        let is_native = matches!(element.tag, Tag::Native(_));
        // `on` also gives types to the parameters of the author's own function.
        let lacks_types = self.is_untyped
            && code.is_some_and(|it| it.shape == Shape::Function && self.sees_event(it));
        let needs_adapter = !listener.modifiers.written.is_empty()
            || lacks_types
            || match event_name(listener) {
                _ if matches!(element.tag, Tag::Outlet) => false,
                Some(event) if names::is_safe_event(event) => {
                    code.is_some_and(|it| self.sees_event(it))
                }
                Some(event) if event.starts_with("vue:") => false,
                Some(event) => is_native || names::dom_listener(event).is_some(),
                None => true,
            };
        if !needs_adapter {
            return self.function(code, is_native);
        }
        let is_untyped = std::mem::take(&mut self.is_untyped);
        self.call("on", listener.span).function(code, is_native);
        self.is_untyped = is_untyped;
        for modifier in listener.modifiers.written {
            self.push(", ").string(modifier);
        }
        self.push(")");
    }

    pub(super) fn sees_event(&self, handler: &Expression<'a>) -> bool {
        match is_callable(handler) {
            true => self.type_of(handler).present() != ValueType::Function(EventUse::Ignores),
            false => uses_event(handler),
        }
    }

    /// The handler as a function.
    pub(super) fn function(&mut self, handler: Option<&'a Expression<'a>>, is_native: bool) {
        let Some(handler) = handler else {
            self.push("() => {}");
            return;
        };
        if handler.shape == Shape::Member && is_native && self.method(handler) {
            return;
        }
        if handler.is_path() {
            self.expression(handler);
        } else if handler.shape == Shape::Function {
            self.in_function(|writer| _ = writer.expression(handler));
        } else {
            self.arrow(uses_event(handler).then_some("$event"))
                .in_function(|writer| writer.body(handler));
        }
    }

    /// Writes an arrow function up to its body.
    pub(super) fn arrow(&mut self, parameter: Option<&str>) -> &mut Self {
        let annotation = if self.is_untyped && parameter.is_some() { ": any" } else { "" };
        self.push("(").push(parameter.unwrap_or_default()).push(annotation).push(") => ")
    }

    /// Inline code as the body of an arrow function.
    pub(super) fn body(&mut self, code: &Expression<'a>) {
        match code.shape {
            Shape::Statements => self.push("{ ").whole(code).push(" }"),
            _ => self.operand(code),
        };
    }

    /// On an element, Vue compiles `@click="cart.clear"` to a function that reads `cart.clear` at
    /// the click and calls it as a method, unless a variable of `v-for` or `v-slot` is in it.
    fn method(&mut self, handler: &'a Expression<'a>) -> bool {
        if handler.references.iter().any(|reference| reference.origin == Origin::Scope) {
            return false;
        }
        match handler.ast() {
            // TypeScript refuses an argument for a method that takes none.
            Some(Js::StaticMemberExpression(member)) if self.module.typescript => {
                self.push("(").part(handler, member.object.span()).push(")?.");
                self.push(&member.property.name).push("?.bind(");
                self.part(handler, member.object.span()).push(")");
            }
            _ if self.module.typescript => return false,
            _ => {
                let event = self.parameter("event", [handler].into_iter());
                self.arrow(Some(event)).whole(handler).push("?.(").push(event).push(")");
            }
        }
        true
    }
}
