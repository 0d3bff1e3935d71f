//! `defineModel()`

use oxc_allocator::ArenaVec;
use oxc_ast::ast::{Expression, ObjectExpression};
use vivace_syntax::catalogue::script as errors;

use super::MacroCollector;
use crate::ast::{as_object, key_name, properties};
use crate::model::{Macro, MacroCall, Model, ModelOptions};

impl<'a> MacroCollector<'_, 'a> {
    pub(super) fn define_model(&mut self, call: MacroCall<'a>) {
        let given_name = call.argument(0).and_then(|first| match first.get_inner_expression() {
            Expression::StringLiteral(name) => Some(name.value.as_str()),
            Expression::TemplateLiteral(name) => name.single_quasi().map(|name| name.as_str()),
            _ => None,
        });
        let (name, is_named) = (given_name.unwrap_or("modelValue"), given_name.is_some());
        let options = call.argument(usize::from(is_named)).map(|argument| {
            // Vue splits `defineModel({ set } as T)`, but hands all of the object in
            // `defineModel('a', { set } as T)` to both the prop and `useModel()`.
            let value = if is_named { argument } else { argument.get_inner_expression() };
            match as_object(value).filter(|object| has_only_known_keys(object)) {
                Some(object) => self.split_options(object),
                None => ModelOptions::Shared(argument),
            }
        });
        let types =
            call.type_argument().map(|ty| self.resolver.runtime_types(name, ty, self.diagnostics));
        self.macros.models.push(Model { name, is_named, call, types, options });
        if !self.model_names.insert(name) {
            self.diagnostics.push(errors::model_repeated(self.source.locate(call.node.span), name));
        }
    }

    fn split_options(&mut self, object: &'a ObjectExpression<'a>) -> ModelOptions<'a> {
        let select = |wants_accessors: bool| {
            let selected = properties(object).filter(|option| {
                matches!(key_name(self.allocator, &option.key), Some("get" | "set"))
                    == wants_accessors
            });
            ArenaVec::from_iter_in(selected, &self.allocator).into_arena_slice()
        };
        let (accessors, prop) = (select(true), select(false));
        self.static_arguments.extend(prop.iter().map(|option| (Macro::Model, option.span)));
        ModelOptions::Listed { prop, accessors }
    }
}

fn has_only_known_keys(object: &ObjectExpression<'_>) -> bool {
    object
        .properties
        .iter()
        .all(|property| property.as_property().is_some_and(|property| !property.computed))
}
