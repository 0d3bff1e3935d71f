//! Props as an object: for a component or a slot, and for an element whose attributes are merged at
//! run time.

use vivace_syntax::{Change, Helper, Span, tree::Snippet};
use vivace_template::ir::{Element, EventModifiers, Prop, Tag};

use super::{Server, inherit::Inherited};
use crate::shared::{
    props::{Props, PropsBuilder, PropsPart, Value},
    writer::Writer,
};

impl<'a> Server<'a, '_> {
    /// `except` is a prop that the caller has used up.
    pub(super) fn props(
        &mut self,
        element: &'a Element<'a>,
        except: Option<&Prop<'a>>,
    ) -> Props<'a> {
        let inherited = match element.tag {
            Tag::Outlet => Inherited::empty(),
            _ => self.inherited[element.id],
        };
        if element.props.is_empty() && inherited.is_empty() {
            return Props::default();
        }
        let is_native = matches!(element.tag, Tag::Native(_));
        // HTML has no handlers. Components and slots get them, though without their modifiers.
        let takes_handlers = !is_native && element.built_in().is_none();
        let is_passed = |prop: &&Prop<'a>| {
            !element.is_named_by(prop) && !except.is_some_and(|it| std::ptr::eq(*prop, it))
        };
        let mut builder = PropsBuilder::new(self.context, element);
        let mut shown_last = None;
        for prop in element.props.iter().filter(is_passed) {
            match *prop {
                Prop::Attribute(attribute) => builder.attribute(attribute),
                Prop::Binding(binding) => builder.binding(binding),
                Prop::Spread(object) => builder.spread(object.value),
                Prop::Listener(it) if takes_handlers => builder.listener(it, EventModifiers::NONE),
                Prop::Listeners(object) if takes_handlers => builder.listeners(object.value),
                Prop::Model(model) if is_native => {
                    if let Some((name, value)) = self.model_prop(element, model) {
                        builder.set(name, model.span, value);
                    }
                }
                Prop::Model(model) => builder.model(model),
                // On an element it comes last, so that no other style overrides `display: none`.
                Prop::Show(show) if is_native && self.context.has(Change::SsrShowLast) => {
                    shown_last = Some(show);
                }
                Prop::Show(show) => builder.set("style", show.span, Value::Shown(show.condition)),
                Prop::Custom(directive) => builder.custom_directive(directive),
                Prop::Listener(_)
                | Prop::Listeners(_)
                | Prop::Html(_)
                | Prop::Text(_)
                | Prop::Inert(_) => {}
            }
        }
        for text in inherited.variables() {
            builder.spread_variable(Snippet { text, span: Span::empty(element.syntax.span.start) });
        }
        if let Some(show) = shown_last {
            builder.set("style", show.span, Value::Shown(show.condition));
        }
        builder.finish()
    }
}

/// Writes the props together with those that custom directives add on the server, or `null`.
pub fn write_merged<'a>(out: &mut Writer<'a>, props: &Props<'a>) {
    let count = props.parts.len() + props.directives.len();
    match count {
        0 => _ = out.push("null"),
        1 => {}
        _ => _ = out.call(Helper::MergeProps),
    }
    match props.parts {
        // Vue takes a lone `toHandlers(object)` apart like a `mergeProps()`. So `<A v-on="all">` is
        // given `all`, with its keys unchanged.
        [PropsPart::Handlers { object, .. }] => out.value(object),
        parts => out.separated(parts, |out, part| out.part(part, None)),
    };
    for (index, directive) in props.directives.iter().enumerate() {
        out.push(if index + props.parts.len() > 0 { ", " } else { "" });
        out.call(Helper::SsrGetDirectiveProps).push("_ctx, ");
        out.directive_arguments(directive).push(")");
    }
    out.push(if count > 1 { ")" } else { "" });
}
