//! `v-on`.

use vivace_syntax::{
    catalogue::{template, vapor as problem},
    tree::{DirectiveKind, Snippet},
};

use super::Planner;
use crate::{
    ir::{Directive, Element, Operand},
    props::{EventSource, Modifiers},
    vapor::{
        literal,
        program::{Action, Delegation, Listener, NodeId},
    },
};

/// The events that bubble and that Vue can delegate: `delegatedEvents` of `@vue/compiler-vapor`.
#[rustfmt::skip]
const DELEGABLE: [&str; 22] = [
    "beforeinput", "click", "contextmenu", "dblclick", "focusin", "focusout", "input", "keydown", "keyup", "mousedown",
    "mousemove", "mouseout", "mouseover", "mouseup", "pointerdown", "pointermove", "pointerout", "pointerover",
    "pointerup", "touchend", "touchmove", "touchstart",
];

/// How an element's handlers of each of the [`DELEGABLE`] events are attached, if they ask for
/// delegation.
pub type Delegations = [Delegation; DELEGABLE.len()];

fn delegable(event: Operand<'_>) -> Option<usize> {
    let Operand::Static(event) = event else { return None };
    DELEGABLE.binary_search(&event.text).ok()
}

/// The document's listener has no options of its own for each handler.
fn asks_for_delegation(modifiers: Modifiers<'_>) -> bool {
    modifiers.has("delegate") && modifiers.options().next().is_none()
}

impl<'a> Planner<'a, '_> {
    /// The event that the directive really listens to.
    pub(super) fn event(&self, directive: &Directive<'a>) -> Option<(Operand<'a>, Modifiers<'a>)> {
        let event = literal::resolve(self.context, directive.argument?, false);
        let Operand::Static(Snippet { text, span }) = event else {
            return Some((
                event,
                Modifiers::new(self.context, directive.modifiers, EventSource::Unknown),
            ));
        };
        let modifiers = Modifiers::new(self.context, directive.modifiers, EventSource::of(text));
        let text = match text.strip_prefix("vue:") {
            Some(hook) => self.context.allocator.alloc_concat_strs_array(["vnode-", hook]),
            None => modifiers
                .instead_of_click()
                .filter(|_| text.eq_ignore_ascii_case("click"))
                .unwrap_or(text),
        };
        Some((Operand::Static(Snippet { text, span }), modifiers))
    }

    pub(super) fn checked_event(
        &mut self,
        directive: &Directive<'a>,
        is_element: bool,
    ) -> Option<(Operand<'a>, Modifiers<'a>)> {
        if directive.value.is_none() && directive.modifiers.is_empty() {
            self.diagnostics.push(template::on_without_expression(directive.span));
        }
        let (event, modifiers) = self.event(directive)?;
        if modifiers.has("delegate") && (!is_element || delegable(event).is_none()) {
            self.diagnostics.push(problem::cannot_delegate(directive.span));
        }
        Some((event, modifiers))
    }

    pub(super) fn listen(
        &mut self,
        element: &Element<'a>,
        directive: &Directive<'a>,
        node: &mut Option<NodeId>,
        once: bool,
        delegations: &mut Option<Delegations>,
    ) {
        let Some((event, modifiers)) = self.checked_event(directive, true) else { return };
        let mut delegation = Delegation::None;
        if let Some(index) = asks_for_delegation(modifiers).then(|| delegable(event)).flatten() {
            delegation = delegations.get_or_insert_with(|| self.delegations(element))[index];
            if delegation != Delegation::None && !self.delegated_events.contains(&DELEGABLE[index])
            {
                self.delegated_events.push(DELEGABLE[index]);
            }
        }
        let listener =
            self.alloc(Listener { event, handler: directive.value, modifiers, delegation });
        self.update(node, Action::Listen(listener), &[event], once);
    }

    /// An event that the element stops never reaches the document.
    fn delegations(&self, element: &Element<'a>) -> Delegations {
        let mut handlers = [(0, false); DELEGABLE.len()];
        let events = element
            .directives()
            .filter(|it| it.kind == DirectiveKind::On)
            .filter_map(|it| self.event(it));
        for (event, modifiers) in events {
            if let Some((count, is_stopped)) = delegable(event).map(|index| &mut handlers[index]) {
                *count += u32::from(asks_for_delegation(modifiers));
                *is_stopped |= modifiers.has("stop");
            }
        }
        handlers.map(|handlers| match handlers {
            (_, true) => Delegation::None,
            (1, false) => Delegation::Sole,
            (_, false) => Delegation::Several,
        })
    }
}
