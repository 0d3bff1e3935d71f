//! `v-bind`.

use vivace_syntax::{Span, output::camelize, tree::Snippet};
use vivace_template::{
    expression::Expression,
    ir::{Binding, Operand},
};

use super::{Blocking, Key, PatchFlags, PropsBuilder, PropsPart, Value};
use crate::shared::Context;

/// What tells the runtime to set a property or an attribute. HTML has only attributes.
fn prefixes(context: Context<'_>, binding: &Binding<'_>) -> &'static str {
    match (binding.as_property, binding.as_attribute) {
        _ if context.target.ssr => "",
        (false, false) => "",
        (true, false) => ".",
        (false, true) => "^",
        (true, true) => "^.",
    }
}

/// The key of `:name`, with its modifiers applied.
pub fn static_name<'a>(context: Context<'a>, binding: &Binding<'a>, name: &'a str) -> &'a str {
    let name = if binding.camel { context.keep(camelize(name)) } else { name };
    match prefixes(context, binding) {
        "" => name,
        prefixes => context.allocator.alloc_concat_strs_array([prefixes, name]),
    }
}

impl<'a> PropsBuilder<'a> {
    pub fn binding(&mut self, binding: &Binding<'a>) {
        let key = match binding.name {
            Operand::Static(Snippet { text, span }) => {
                let name = if self.is_outlet() { self.context.keep(camelize(text)) } else { text };
                match name {
                    "key" => self.blocking = self.blocking.max(Blocking::Usually),
                    "ref" => self.mark_ref_in_loop(span),
                    _ => {}
                }
                Key::Static(Snippet { text: static_name(self.context, binding, name), span })
            }
            Operand::Dynamic(name) => Key::Bound {
                name,
                camelize: binding.camel,
                prefixes: prefixes(self.context, binding),
            },
        };
        if binding.as_property {
            self.flags |= PatchFlags::NEED_HYDRATION;
        }
        self.push(key, Value::Expression(binding.value));
    }

    /// `v-bind="object"`.
    pub fn spread(&mut self, object: &'a Expression<'a>) {
        self.merge_object(PropsPart::Spread(object), object.snippet.span);
    }

    pub fn spread_variable(&mut self, name: Snippet<'a>) {
        self.merge_object(PropsPart::Variable(name), name.span);
    }

    /// The object may hold a `ref`.
    fn merge_object(&mut self, object: PropsPart<'a>, span: Span) {
        self.end_object();
        self.mark_ref_in_loop(span);
        self.merge(object);
    }
}
