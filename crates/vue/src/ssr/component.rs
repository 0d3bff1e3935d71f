//! Components and their slots.

use vivace_syntax::{Helper, Span, catalogue::template as problem, limits::MAX_REPEATED_CODE};
use vivace_template::ir::{Component, Element, Node, SlotContent};

use super::{ParentRules, Server, built_in::is_wrapper, props::write_merged};
use crate::shared::slots::{self, Stability};

impl<'a> Server<'a, '_> {
    pub(super) fn component(&mut self, element: &'a Element<'a>, component: Component<'a>) {
        // Only the runtime knows whether a dynamic component is an element, so it gets a virtual
        // node.
        let (between, closing) = match component {
            Component::BuiltIn(built_in) => return self.built_in(element, built_in),
            Component::Dynamic(_) => {
                self.statement().call(Helper::SsrRenderVNode).push("_push, ");
                self.out().call(Helper::CreateVNode);
                ("), _parent", ")")
            }
            Component::Named(_) => {
                self.statement().push("_push(");
                self.out().call(Helper::SsrRenderComponent);
                (", _parent", "))")
            }
        };
        let props = self.props(element, None);
        self.out().component(component, element).push(", ");
        write_merged(self.out(), &props);
        self.out().push(", ");
        if element.children.is_empty() {
            self.out().push("null");
        } else {
            self.slots(element, Self::slot);
        }
        let scope_id = if self.in_slot { ", _scopeId" } else { "" };
        self.out().push(between).push(scope_id).push(closing);
    }

    pub(super) fn slots(
        &mut self,
        element: &'a Element<'a>,
        function: fn(&mut Self, &SlotContent<'a>),
    ) {
        let annotation = self.context.annotations.of(element.id);
        let is_dynamic = element.slots.is_dynamic() || element.in_loop || annotation.in_scoped_slot;
        let stability = Stability::new(is_dynamic, annotation.forwards_slots);
        slots::write(self, element.slots, stability, function);
        if self.repeated > MAX_REPEATED_CODE && !std::mem::replace(&mut self.is_refused, true) {
            let start = Span::sized(element.syntax.span.start, 1);
            self.client.diagnostics.push(problem::slots_too_large(start, MAX_REPEATED_CODE >> 20));
        }
    }

    fn slot(&mut self, content: &SlotContent<'a>) {
        self.out().call(Helper::WithCtx).push("(");
        match content.params().filter(|params| !params.is_empty()) {
            Some(params) if !params.can_precede_params() => {
                self.client.diagnostics.push(problem::closed_slot_params(params.snippet.span));
            }
            Some(params) => _ = self.out().expression(params),
            None => _ = self.out().push("_"),
        }
        self.out().push(", _push, _parent, _scopeId) => ");
        self.block(|this| {
            this.statement().push("if (_push) ");
            let was_in_slot = std::mem::replace(&mut this.in_slot, true);
            this.block(|this| {
                for node in content.nodes() {
                    // Vue opens a string before a wrapper that renders nothing itself, so that
                    // `<KeepAlive><A/></KeepAlive>` starts with an empty `_push()`.
                    if let Node::Element(element) = node
                        && element.built_in().is_some_and(is_wrapper)
                    {
                        this.string();
                    }
                    this.node(node, ParentRules::default(), false);
                }
            });
            this.in_slot = was_in_slot;
            this.out().push(" else ");
            this.block(|this| {
                this.statement().push("return ");
                this.fallback(content);
            });
        });
        self.out().push(")");
    }

    fn fallback(&mut self, content: &SlotContent<'a>) {
        if self.repeated <= MAX_REPEATED_CODE {
            let start = self.out().len();
            self.client.fallback_for_server(content);
            self.repeated += (self.out().len() - start) as usize;
        }
    }
}
