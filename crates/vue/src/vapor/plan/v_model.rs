//! `v-model`: a helper that binds a control, or the props of a component.

use vivace_syntax::{Helper, Span, tree::Snippet};
use vivace_template::ir::{Control, Model, Operand};

use super::{
    Planner,
    props::{PropsCollector, Receiver},
};
use crate::{
    shared::props::{MODEL_KEY_AFFIXES, model_keys},
    vapor::program::{Action, Handler, Key, NodeNumber, Property, Value},
};

impl<'a> Planner<'a, '_> {
    pub(super) fn bind_control(
        &mut self,
        model: &'a Model<'a>,
        node: &mut Option<NodeNumber>,
        once: bool,
    ) {
        let helper = match model.control {
            None => return,
            Some(Control::Text) => Helper::ApplyTextModel,
            Some(Control::Radio) => Helper::ApplyRadioModel,
            Some(Control::Checkbox) => Helper::ApplyCheckboxModel,
            Some(Control::Select) => Helper::ApplySelectModel,
            Some(Control::Dynamic) => Helper::ApplyDynamicModel,
        };
        self.run_last(node, Action::Model { helper, model, once });
    }

    pub(super) fn model_props(&self, model: &'a Model<'a>, all: &mut PropsCollector<'a>) {
        let values = [
            all.bound(Operand::Dynamic(model.target), None),
            Value::Handlers(all.one(Handler::Setter(model.target))),
            Value::Modifiers(model.modifiers),
        ];
        let values = values.into_iter().take(if model.modifiers.is_empty() { 2 } else { 3 });
        let default = Snippet { text: "modelValue", span: Span::empty(model.span.start) };
        match model.name.unwrap_or(Operand::Static(default)) {
            Operand::Static(name) => {
                for (text, value) in model_keys(self.context, name.text).into_iter().zip(values) {
                    if !all.push(Key::Static(Snippet { text, ..name }), value) {
                        break;
                    }
                }
            }
            Operand::Dynamic(name) => {
                let keys =
                    MODEL_KEY_AFFIXES.map(|(before, after)| Key::Model { before, name, after });
                let properties = keys.into_iter().zip(values);
                all.computed(
                    Receiver::Component,
                    properties.map(|(key, value)| Property { key, value }),
                );
            }
        }
    }
}
