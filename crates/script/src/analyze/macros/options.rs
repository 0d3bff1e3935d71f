//! `defineOptions()`

use oxc_ast::ast::Expression;
use oxc_span::GetSpan;
use vivace_syntax::catalogue::script as errors;

use super::MacroCollector;
use crate::ast::{as_object, properties, word};
use crate::model::{Macro, MacroCall};

impl<'a> MacroCollector<'_, 'a> {
    pub(super) fn define_options(&mut self, call: MacroCall<'a>) {
        if call.receiver.is_some() {
            self.diagnostics.push(errors::options_assigned(self.source.locate(call.node.span)));
        }
        if let Some(types) = &call.node.type_arguments {
            self.diagnostics.push(errors::options_type_argument(self.source.locate(types.span)));
        }
        let Some(options) = call.argument(0) else { return };
        self.macros.options = Some(options);
        self.static_arguments.push((Macro::Options, options.span()));

        for option in
            as_object(Expression::get_inner_expression(options)).into_iter().flat_map(properties)
        {
            let (name, instead) = match word(&option.key) {
                Some(name @ "props") => (name, Macro::Props),
                Some(name @ "emits") => (name, Macro::Emits),
                Some(name @ "expose") => (name, Macro::Expose),
                Some(name @ "slots") => (name, Macro::Slots),
                _ => continue,
            };
            self.diagnostics.push(errors::option_has_macro(
                self.source.locate(option.span),
                name,
                instead.name(),
            ));
        }
    }
}
