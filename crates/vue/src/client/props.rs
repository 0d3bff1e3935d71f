//! What each prop of an element becomes in the browser.

use vivace_syntax::Helper;
use vivace_template::ir::{Attribute, Element, Prop, Valued};

use super::v_model;
use crate::shared::{
    Classify, Constancy, Context,
    props::{DirectiveSource, Props, PropsBuilder, RuntimeDirective, Value},
};

/// A transition `is_persisted` if its child is only hidden by `v-show`, and so stays mounted.
pub fn build<'a>(context: Context<'a>, element: &'a Element<'a>, is_persisted: bool) -> Props<'a> {
    if element.props.is_empty() && !is_persisted {
        return Props::default();
    }
    let mut builder = PropsBuilder::new(context, element);
    for prop in element.props.iter().filter(|prop| !element.is_named_by(prop)) {
        match *prop {
            Prop::Attribute(attribute) => builder.attribute(attribute),
            Prop::Binding(binding) => builder.binding(binding),
            Prop::Spread(object) => builder.spread(object.value),
            Prop::Listener(listener) => builder.listener(listener, listener.modifiers),
            Prop::Listeners(object) => builder.listeners(object.value),
            Prop::Model(model) => v_model::add(&mut builder, model),
            Prop::Show(show) => builder.apply(RuntimeDirective {
                source: DirectiveSource::BuiltIn(Helper::VShow),
                value: Some(show.condition),
                argument: show.argument,
                modifiers: show.modifiers,
            }),
            Prop::Html(Valued { value, span }) => {
                builder.set("innerHTML", span, Value::Expression(value));
            }
            // Vue does not convert a constant: `v-text="null"` becomes `textContent: null`.
            Prop::Text(Valued { value, span }) if value.constancy() > Constancy::Dynamic => {
                builder.set("textContent", span, Value::Expression(value));
            }
            Prop::Text(Valued { value, span }) => {
                builder.set("textContent", span, Value::Displayed(value));
            }
            Prop::Custom(directive) => builder.custom_directive(directive),
            Prop::Inert(_) => {}
        }
    }
    if is_persisted {
        let span = element.syntax.opening_tag;
        builder.attribute(Attribute { name: "persisted", value: None, span });
    }
    builder.finish()
}
