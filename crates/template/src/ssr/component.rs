//! Components, and the props that the server passes to them.

use vivace_syntax::{
    Change, Helper, Span,
    catalogue::template as problem,
    limits::MAX_REPEATED_CODE,
    tree::{DirectiveKind, Snippet},
};

use super::{Around, Server, inherit::Inherited, model};
use crate::{
    expression::{Constancy, Expression},
    ir::{Component, Element, Node, Prop, Tag},
    props::{Builder, Part, Props, Value},
    slots::{self, Content, Origin, Slots},
    writer::Writer,
};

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
        let props = self.props(element, true, None);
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
        function: fn(&mut Self, &Content<'a>),
    ) {
        let slots =
            Slots::collect(self.context, element, element.children, self.client.diagnostics);
        slots.write(
            self,
            element,
            slots.is_dynamic || element.in_loop || element.in_scoped_slot,
            function,
        );
        if self.repeated > MAX_REPEATED_CODE && !std::mem::replace(&mut self.is_refused, true) {
            let start = Span::sized(element.syntax.span.start, 1);
            self.client.diagnostics.push(problem::slots_too_large(start, MAX_REPEATED_CODE >> 20));
        }
    }

    fn slot(&mut self, content: &Content<'a>) {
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
                for node in slot_nodes(content) {
                    // Vue opens a string before a wrapper that renders nothing itself.
                    if matches!(node, Node::Element(element) if element.built_in().is_some_and(super::built_in::is_wrapper)) {
                        this.string();
                    }
                    this.node(node, Around::default(), false);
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

    fn fallback(&mut self, content: &Content<'a>) {
        if self.repeated <= MAX_REPEATED_CODE {
            let start = self.out().len();
            self.client.fallback_for_server(content);
            self.repeated += (self.out().len() - start) as usize;
        }
    }

    /// Handlers only matter to components and slots. `except` is a prop that the caller has used
    /// up.
    pub(super) fn props(
        &mut self,
        element: &'a Element<'a>,
        with_handlers: bool,
        except: Option<&Prop<'a>>,
    ) -> Props<'a> {
        let inherited = if matches!(element.tag, Tag::Outlet) {
            Inherited::empty()
        } else {
            self.inherited[element.id]
        };
        if element.props.is_empty() && inherited.is_empty() {
            return Props::default();
        }
        let context = self.context;
        let mut builder = Builder::new(context, element, self.client.diagnostics);
        let mut hidden_last = None;
        for prop in element
            .props
            .iter()
            .filter(|prop| !except.is_some_and(|except| std::ptr::eq(*prop, except)))
        {
            let Some(directive) = builder.add(prop) else { continue };
            match (directive.kind, directive.value) {
                (DirectiveKind::On, _) if with_handlers => builder.on(directive, false),
                (DirectiveKind::Model, _) if matches!(element.tag, Tag::Native(_)) => {
                    let control = model::control(
                        self.context,
                        element,
                        directive,
                        !inherited.is_empty(),
                        builder.diagnostics,
                    );
                    if let Some((name, value)) = control.and_then(|control| control.attribute()) {
                        builder.set(name, directive.span, value);
                    }
                }
                (DirectiveKind::Model, _) => _ = builder.model(directive),
                (DirectiveKind::Show, None) => {
                    builder.diagnostics.push(problem::show_without_expression(directive.span))
                }
                // On an element it comes last, so that no other style overrides `display: none`.
                (DirectiveKind::Show, Some(shown))
                    if matches!(element.tag, Tag::Native(_))
                        && context.has(Change::SsrShowLast) =>
                {
                    hidden_last = Some((directive.span, shown))
                }
                (DirectiveKind::Show, Some(shown)) => {
                    builder.set("style", directive.span, Value::Shown(shown))
                }
                _ => {}
            }
        }
        for text in inherited.variables() {
            let variable = Snippet { text, span: Span::empty(element.syntax.span.start) };
            builder.spread(
                context.allocator.alloc(Expression::generated(variable, Constancy::Dynamic)),
            );
        }
        if let Some((span, shown)) = hidden_last {
            builder.set("style", span, Value::Shown(shown));
        }
        builder.finish()
    }
}

pub fn slot_nodes<'a>(content: &Content<'a>) -> impl Iterator<Item = &'a Node<'a>> {
    content
        .children
        .iter()
        .filter(|node| content.origin != Origin::Leftover || slots::is_leftover(node))
}

/// Writes the props together with those that custom directives add on the server, or `null`.
pub fn write_merged<'a>(out: &mut Writer<'a>, props: &Props<'a>) {
    // Vue takes a lone `toHandlers(object)` apart like a `mergeProps()`, and passes the object
    // itself.
    let lone_handlers = match props.parts {
        [Part::Handlers { object, .. }] => Some(*object),
        _ => None,
    };
    let count = props.parts.len() + props.directives.len();
    match count {
        0 => _ = out.push("null"),
        1 => {}
        _ => _ = out.call(Helper::MergeProps),
    }
    match lone_handlers {
        Some(object) => out.value(object),
        None => out.separated(props.parts, |out, part| out.part(part, None)),
    };
    for (index, directive) in props.directives.iter().enumerate() {
        out.push(if index + props.parts.len() > 0 { ", " } else { "" });
        out.call(Helper::SsrGetDirectiveProps).push("_ctx, ");
        out.directive_arguments(*directive).push(")");
    }
    out.push(if count > 1 { ")" } else { "" });
}
