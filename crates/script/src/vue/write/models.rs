//! The props and events of models, and the `emits` option.

use oxc_span::GetSpan;
use vivace_js::Edits;
use vivace_syntax::{Change, Code, Helper};
use vivace_types::RuntimeType;

use super::{Setup, Writer, join};
use crate::model::{Model, ModelOptions};

impl<'a> Writer<'_, 'a> {
    /// Writes an option that its own macro, the models, or both may fill.
    pub(super) fn option_with_models(
        name: &str,
        setup: Setup<'_, 'a>,
        own: Option<impl FnOnce(&mut Code)>,
        models: impl FnOnce(&mut Code),
        code: &mut Code,
    ) {
        let has_models = !setup.macros.models.is_empty();
        if own.is_none() && !has_models {
            return;
        }
        code.push("\n  ").push(name).push(": ");
        match own {
            Some(own) if has_models => {
                own(code.push("/*@__PURE__*/").push_helper(Helper::MergeModels).push("("));
                models(code.push(", "));
                code.push(")");
            }
            Some(own) => own(code),
            None => models(code),
        }
        code.push(",");
    }

    pub(super) fn emits_option(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        let emits = &setup.macros.emits;
        let own =
            (emits.runtime.is_some() || !emits.typed.is_empty()).then_some(|code: &mut Code| {
                match emits.runtime {
                    Some(runtime) => setup.edits.write(runtime.span(), code),
                    None => event_list("", emits.typed.iter().copied(), code),
                }
            });
        Self::option_with_models(
            "emits",
            setup,
            own,
            |code| event_list("update:", setup.macros.models.iter().map(|model| model.name), code),
            code,
        );
    }

    pub(super) fn model_props(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        code.push("{");
        for model in &setup.macros.models {
            let name = model.name;
            self.model_prop(model, setup.edits, code.push("\n    ").push_string(name).push(": "));
            let (stem, suffix) = match name {
                "modelValue" => ("model", "Modifiers"),
                "model-value" if self.is_3_6() => ("model", "Modifiers"),
                // So that it does not clash with the default model's.
                "model" if self.is_3_6() => (name, "Modifiers$"),
                _ => (name, "Modifiers"),
            };
            code.push(",\n    \"").push_string_content(stem).push(suffix).push("\": {},");
        }
        code.push("\n  }");
    }

    fn model_prop(&self, model: &Model<'a>, edits: &Edits<'a>, code: &mut Code) {
        let is_checked = !self.script.target.production;
        let types = model.types.filter(|types| {
            is_checked
                || types.contains(RuntimeType::Boolean)
                || types.contains(RuntimeType::Function) && model.options.is_some()
                || self.script.options.custom_element
                    && self.script.target.vue.has(Change::CustomElementModelTypes)
        });
        if let Some(types) = types {
            types.write(code.push("{ type: "));
            code.push(if is_checked && types.skip_check() { ", skipCheck: true" } else { "" });
            code.push(if model.options.is_some() { ", ..." } else { "" });
        }
        match &model.options {
            Some(ModelOptions::Shared(options)) => edits.write(options.span(), code),
            Some(ModelOptions::Listed { prop, .. }) => {
                join(*prop, ", ", code.push("{ "), |option, code| edits.write(option.span, code));
                code.push(" }");
            }
            None if types.is_none() => _ = code.push("{}"),
            None => {}
        }
        if types.is_some() {
            code.push(" }");
        }
    }
}

fn event_list<'n>(prefix: &str, names: impl Iterator<Item = &'n str>, code: &mut Code) {
    join(names, ", ", code.push("["), |name, code| {
        _ = code.push("\"").push(prefix).push_string_content(name).push("\"")
    });
    code.push("]");
}
