//! Listeners and their handlers.

use vivace_syntax::{BindingKind, Helper};
use vivace_template::{
    expression::{Expression, Origin, Shape},
    ir::{EventModifiers, Operand},
};

use super::Printer;
use crate::{
    shared::{Classify, listeners::close_wrappers},
    vapor::program::{Delegation, DomListener, Handler, NodeNumber},
};

impl<'a> Printer<'a, '_> {
    pub(super) fn listener(&mut self, node: NodeNumber, listener: &DomListener<'a>) {
        let DomListener { event, handler, modifiers, delegation } = *listener;
        let helper = match (delegation, event) {
            (Delegation::Sole, Operand::Static(event)) => {
                return self.delegated(node, event.text, listener);
            }
            (Delegation::Several, _) => Helper::Delegate,
            (_, Operand::Static(_)) => Helper::On,
            (_, Operand::Dynamic(_)) => Helper::OnBinding,
        };
        self.call_on(helper, node).push(", ");
        if let (Operand::Dynamic(_), Some(other)) = (event, modifiers.instead_of_click()) {
            self.enclosed("(", event, ") === \"click\" ? ");
            self.out.push_string(other).push(" : ");
        }
        self.enclosed("", event, ", ");
        self.guarded(modifiers, [Helper::WithKeys, Helper::WithModifiers], |this| {
            this.late_bound(handler)
        });
        let mut separator = ", { ";
        for option in modifiers.options {
            self.out
                .push(std::mem::replace(&mut separator, ", "))
                .push(option.as_str())
                .push(": true");
        }
        self.out.push(if separator == ", " { " })" } else { ")" });
    }

    /// The document's listener finds the handler on the node. The outermost helper reports its
    /// errors to the component.
    fn delegated(
        &mut self,
        node: NodeNumber,
        event: &str,
        &DomListener { handler, modifiers, .. }: &DomListener<'a>,
    ) {
        self.out.push("n").push_number(node).push(".$evt").push(event).push(" = ");
        let helpers = match (modifiers.keys.first(), modifiers.guards.first()) {
            (Some(_), _) => [Helper::WithVaporKeys, Helper::WithModifiers],
            (None, Some(_)) => [Helper::WithKeys, Helper::WithVaporModifiers],
            (None, None) => {
                self.call(Helper::CreateInvoker);
                self.late_bound(handler);
                self.out.push(")");
                return;
            }
        };
        self.guarded(modifiers, helpers, |this| this.late_bound(handler));
    }

    /// The handler that a component is given.
    pub(super) fn handler(&mut self, handler: Handler<'a>) {
        let helpers = [Helper::WithKeys, Helper::WithModifiers];
        match handler {
            Handler::Written(expression, modifiers) => {
                self.guarded(modifiers, helpers, |this| this.function_for(expression))
            }
            Handler::Variable(name, modifiers) => {
                self.guarded(modifiers, helpers, |this| _ = this.out.push(name))
            }
            Handler::Setter(target) => self.setter(target),
        }
    }

    fn guarded(
        &mut self,
        modifiers: &'a EventModifiers<'a>,
        [for_keys, for_guards]: [Helper; 2],
        function: impl FnOnce(&mut Self),
    ) {
        if !modifiers.keys.is_empty() {
            self.call(for_keys);
        }
        if !modifiers.guards.is_empty() {
            self.call(for_guards);
        }
        function(self);
        close_wrappers(&mut self.out, modifiers);
    }

    /// A listener is added only once, so it must call whatever the name holds when the event comes.
    fn late_bound(&mut self, handler: Option<&'a Expression<'a>>) {
        let is_constant = |it: &Expression<'a>| {
            it.lone_name().is_some_and(|it| it.origin == Origin::Script(BindingKind::SetupConst))
        };
        let Some(method) = handler.filter(|it| it.is_path() && !is_constant(it)) else {
            return self.function_for(handler);
        };
        let hides_variable = method.bound_references().any(|it| {
            it.name == "e"
                && self.out.locals.get("e").map_or(self.out.inline, |spelling| spelling == "e")
        });
        let event = if hides_variable { "_event" } else { "e" };
        self.out.push(event).push(" => ");
        self.out.expression(method).push("(").push(event).push(")");
    }

    pub(super) fn function_for(&mut self, handler: Option<&'a Expression<'a>>) {
        let Some(handler) = handler else {
            self.out.push("() => {}");
            return;
        };
        let params = if handler.snippet.text.contains("$event") { "$event" } else { "()" };
        let (params, before, after) = match handler.shape {
            Shape::Name | Shape::Member | Shape::Function => ("", "", ""),
            Shape::Statements => (params, " => {", "}"),
            _ => (params, " => (", ")"),
        };
        self.out.push(params).push(before);
        self.out.expression(handler).push(after);
    }
}
