//! `v-model`. A component gets only [props](PropsBuilder::model). A control also gets the runtime
//! directive that keeps it in step with the model.

use vivace_syntax::Helper;
use vivace_template::ir::{Control, Model};

use crate::shared::props::{DirectiveSource, PropsBuilder, RuntimeDirective};

pub fn add<'a>(builder: &mut PropsBuilder<'a>, model: &'a Model<'a>) {
    builder.model(model);
    let helper = match model.control {
        None => return,
        Some(Control::Text) => Helper::VModelText,
        Some(Control::Radio) => Helper::VModelRadio,
        Some(Control::Checkbox) => Helper::VModelCheckbox,
        Some(Control::Select) => Helper::VModelSelect,
        Some(Control::Dynamic) => Helper::VModelDynamic,
    };
    builder.apply(RuntimeDirective {
        source: DirectiveSource::BuiltIn(helper),
        value: Some(model.target),
        argument: model.name,
        modifiers: model.modifiers,
    });
}
