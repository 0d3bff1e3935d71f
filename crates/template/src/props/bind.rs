//! `v-bind`.

use vivace_syntax::{catalogue::template as problem, output::camelize, tree::Snippet};

use super::{Blocking, Builder, Key, PatchFlags, Value};
use crate::{
    Context,
    ir::{Directive, Operand},
};

/// What tells the runtime to set a property or an attribute. HTML has only attributes.
fn prefixes(context: Context<'_>, directive: &Directive<'_>) -> &'static str {
    match (directive.has_modifier("prop"), directive.has_modifier("attr")) {
        _ if context.target.ssr => "",
        (false, false) => "",
        (true, false) => ".",
        (false, true) => "^",
        (true, true) => "^.",
    }
}

/// The key of `:name`, with its modifiers applied.
pub fn static_name<'a>(context: Context<'a>, directive: &Directive<'a>, name: &'a str) -> &'a str {
    if directive.modifiers.is_empty() {
        return name;
    }
    let name = if directive.has_modifier("camel") { context.keep(camelize(name)) } else { name };
    context.allocator.alloc_concat_strs_array([prefixes(context, directive), name])
}

impl<'a> Builder<'a, '_> {
    pub(super) fn bind(&mut self, directive: &'a Directive<'a>) {
        let Some(value) = directive.value.filter(|value| !value.is_empty()) else {
            return self.diagnostics.push(problem::bind_without_expression(directive.span));
        };
        let key = match directive.argument {
            None => return self.spread(value),
            Some(Operand::Static(Snippet { text, span })) => {
                let name = if self.is_outlet() { self.context.keep(camelize(text)) } else { text };
                match name {
                    "key" => self.blocking = self.blocking.max(Blocking::Usually),
                    "ref" => self.mark_ref_in_loop(span),
                    _ => {}
                }
                Key::Static(Snippet { text: static_name(self.context, directive, name), span })
            }
            Some(Operand::Dynamic(name)) => Key::Bound {
                name,
                camelize: directive.has_modifier("camel"),
                prefixes: prefixes(self.context, directive),
            },
        };
        if directive.has_modifier("prop") {
            self.flags |= PatchFlags::NEED_HYDRATION;
        }
        self.push(key, Value::Expression(value));
    }
}
