//! `v-on`.

use vivace_syntax::{
    catalogue::vapor as problem,
    output::{camelize, capitalize},
    tree::Snippet,
};
use vivace_template::{
    expression::Expression,
    ir::{Element, EventModifiers, EventSource, Guard, Listener, Operand, Prop},
};

use super::{
    Planner, names,
    props::{PropsCollector, Receiver},
};
use crate::{
    shared::listeners::option_suffix,
    vapor::{
        literal,
        program::{Action, Delegation, DomListener, Handler, Key, NodeNumber, Property, Value},
    },
};

/// The events that bubble and that Vue can delegate: `delegatedEvents` of `@vue/compiler-vapor`.
#[rustfmt::skip]
const DELEGABLE: [&str; 22] = [
    "beforeinput", "click", "contextmenu", "dblclick", "focusin", "focusout", "input", "keydown",
    "keyup", "mousedown", "mousemove", "mouseout", "mouseover", "mouseup", "pointerdown",
    "pointermove", "pointerout", "pointerover", "pointerup", "touchend", "touchmove", "touchstart",
];

/// How an element's handlers of each of the [`DELEGABLE`] events are attached, if they ask for
/// delegation.
pub type Delegations = [Delegation; DELEGABLE.len()];

fn delegable(event: Operand<'_>) -> Option<usize> {
    let Operand::Static(event) = event else { return None };
    DELEGABLE.binary_search(&event.text).ok()
}

/// The document's listener has no options of its own for each handler.
fn asks_for_delegation(modifiers: &EventModifiers<'_>) -> bool {
    modifiers.delegate && modifiers.options.is_empty()
}

impl<'a> Planner<'a, '_> {
    /// The event that the listener really listens to.
    pub(super) fn event(&self, listener: &Listener<'a>) -> (Operand<'a>, &'a EventModifiers<'a>) {
        let (context, mut modifiers) = (self.context, listener.modifiers);
        let event = literal::resolve(context, listener.event, false);
        let Operand::Static(Snippet { text, span }) = event else { return (event, modifiers) };
        // Only now is `@['keyup'].left` known to be about a key.
        if let Operand::Dynamic(_) = listener.event {
            let source = EventSource::of(text);
            modifiers =
                EventModifiers::sort(context.allocator, modifiers.written, source, context.vue);
        }
        let text = match text.strip_prefix("vue:") {
            Some(hook) => context.allocator.alloc_concat_strs_array(["vnode-", hook]),
            None => modifiers
                .instead_of_click()
                .filter(|_| text.eq_ignore_ascii_case("click"))
                .unwrap_or(text),
        };
        (Operand::Static(Snippet { text, span }), modifiers)
    }

    fn checked_event(
        &mut self,
        listener: &Listener<'a>,
        is_element: bool,
    ) -> (Operand<'a>, &'a EventModifiers<'a>) {
        let (event, modifiers) = self.event(listener);
        if modifiers.delegate && (!is_element || delegable(event).is_none()) {
            self.diagnostics.push(problem::cannot_delegate(listener.span));
        }
        (event, modifiers)
    }

    /// A listener of a component or a slot.
    pub(super) fn handler_prop(
        &mut self,
        receiver: Receiver,
        listener: &Listener<'a>,
        all: &mut PropsCollector<'a>,
    ) {
        let (event, modifiers) = self.checked_event(listener, false);
        let mut handler = Handler::Written(listener.handler, modifiers);
        let event = match event {
            Operand::Static(event) => event,
            Operand::Dynamic(name) => {
                let value = Value::Handlers(all.one(handler));
                return all
                    .computed(receiver, [Property { key: Key::Event(name, modifiers), value }]);
            }
        };
        // A getter that made the function would give a new one each time it is read.
        if receiver == Receiver::Component
            && all.is_in_first_object()
            && !listener.handler.is_some_and(Expression::is_path)
        {
            let base =
                self.context.allocator.alloc_str(&names::stem(&["_on_", event.text].concat()));
            let variable = self.names.fresh(base, |name| name == "_on");
            all.handlers.push((variable, listener.handler));
            handler = Handler::Variable(variable, modifiers);
        }
        let key = Key::Static(Snippet { text: self.handler_key(event.text, modifiers), ..event });
        all.push(key, Value::Handlers(all.one(handler)));
    }

    pub(super) fn handler_key(&self, event: &str, modifiers: &EventModifiers<'_>) -> &'a str {
        let event = camelize(event);
        let parts = ["on", &capitalize(&event), &option_suffix(modifiers)];
        self.context.allocator.alloc_concat_strs_array(parts)
    }

    /// A listener of an element.
    pub(super) fn listen(
        &mut self,
        element: &Element<'a>,
        listener: &Listener<'a>,
        node: &mut Option<NodeNumber>,
        once: bool,
        delegations: &mut Option<Delegations>,
    ) {
        let (event, modifiers) = self.checked_event(listener, true);
        let mut delegation = Delegation::None;
        if let Some(index) = asks_for_delegation(modifiers).then(|| delegable(event)).flatten() {
            delegation = delegations.get_or_insert_with(|| self.delegations(element))[index];
            if delegation != Delegation::None && !self.delegated_events.contains(&DELEGABLE[index])
            {
                self.delegated_events.push(DELEGABLE[index]);
            }
        }
        let listener =
            self.alloc(DomListener { event, handler: listener.handler, modifiers, delegation });
        self.update(node, Action::Listen(listener), &[event], once);
    }

    /// An event that the element stops never reaches the document.
    fn delegations(&self, element: &Element<'a>) -> Delegations {
        let mut handlers = [(0, false); DELEGABLE.len()];
        let events = element.props.iter().filter_map(|prop| match prop {
            Prop::Listener(listener) => Some(self.event(listener)),
            _ => None,
        });
        for (event, modifiers) in events {
            if let Some((count, is_stopped)) = delegable(event).map(|index| &mut handlers[index]) {
                *count += u32::from(asks_for_delegation(modifiers));
                *is_stopped |= modifiers.guards.contains(&Guard::Stop);
            }
        }
        handlers.map(|handlers| match handlers {
            (_, true) => Delegation::None,
            (1, false) => Delegation::Sole,
            (_, false) => Delegation::Several,
        })
    }
}
