//! `v-on`.

use vivace_syntax::{catalogue::template as problem, output::camelize, tree::ElementKind};

use super::Unchecked;
use crate::{
    analysis::Analyzer,
    ir::{EventModifiers, EventSource, Listener, Operand, Prop, Valued},
    leniency::Fault,
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn v_on(&mut self, directive: &Unchecked<'a>) -> Prop<'a> {
        let Unchecked { syntax, argument, value, span, .. } = *directive;
        if value.is_none() && (syntax.modifiers.is_empty() || argument.is_none()) {
            self.reject(directive, Fault::MissingHandler, problem::on_without_expression(span));
        } else if let Some(Operand::Static(event)) = argument
            && event.text.starts_with("vnode")
        {
            self.reject(directive, Fault::VnodeHook, problem::vnode_hook(event.span));
        }
        let Some(event) = argument else {
            return value
                .map_or(directive.inert(), |value| Prop::Listeners(Valued { value, span }));
        };
        let modifiers = match syntax.modifiers {
            [] => EventModifiers::NONE,
            written => {
                let source = self.event_source(event, directive.site.element.kind);
                EventModifiers::sort(self.input.allocator, written, source, self.input.vue)
            }
        };
        let handler = value.filter(|handler| !handler.is_empty());
        Prop::Listener(self.alloc(Listener { event, handler, modifiers, span }))
    }

    /// Outside Vapor, Vue looks at the prop that the listener becomes. So `.enter` filters
    /// `@key-up`, which is `onKeyUp`, but not `<input @keyUp>`, which is `on:keyUp`.
    fn event_source(&self, event: Operand<'a>, kind: ElementKind) -> EventSource {
        let has_capitals = |event: &str| event.bytes().any(|byte| byte.is_ascii_uppercase());
        match event.text() {
            None => EventSource::Unknown,
            Some(event) if self.input.is_vapor() => EventSource::of(event),
            Some(event) if kind == ElementKind::Native && has_capitals(event) => EventSource::Other,
            Some(event) => EventSource::of(&camelize(event)),
        }
    }
}
