//! `defineModel()`: a prop, an event, and a call of `useModel()` that ties them together.

use oxc_ast::ast::{Expression, ObjectExpression};
use oxc_span::{GetSpan, Span};
use vivace_syntax::Helper;
use vivace_syntax::catalogue::script as errors;
use vivace_types::RuntimeTypes;

use super::{Call, Expander, Macro};
use crate::ast::{as_object, key_name, properties};

pub(crate) struct Model<'a> {
    pub types: Option<RuntimeTypes>,
    pub options: Option<ModelOptions<'a>>,
}

/// The options of the model's prop.
pub(crate) enum ModelOptions<'a> {
    /// The properties of an object literal, without the `get` and `set` that are for `useModel()`.
    Listed(Vec<Span>),
    /// An expression that cannot be split, and goes to both.
    Shared(&'a Expression<'a>),
}

impl<'a> Expander<'_, 'a> {
    pub(super) fn define_model(&mut self, call: Call<'a>) {
        let first = call.argument(0);
        let given_name = first.and_then(|first| match first.get_inner_expression() {
            Expression::StringLiteral(name) => Some(name.value.as_str()),
            Expression::TemplateLiteral(name) => name.single_quasi().map(|name| name.as_str()),
            _ => None,
        });
        let name = given_name.unwrap_or("modelValue");
        let argument = if given_name.is_some() { call.argument(1) } else { first };
        let options = argument.map(|argument| {
            let value =
                if given_name.is_some() { argument } else { argument.get_inner_expression() };
            match as_object(value).filter(|object| has_only_known_keys(object)) {
                Some(object) => ModelOptions::Listed(self.split_options(object)),
                None => ModelOptions::Shared(argument),
            }
        });

        self.body.replace(call.node.callee.span(), Helper::UseModel);
        let leading = if given_name.is_some() { "__props, " } else { "__props, \"modelValue\", " };
        match (first, argument.filter(|argument| is_emptied(argument, options.as_ref()))) {
            (None, _) => self
                .body
                .replace(Span::sized(call.node.span.end - 1, 1), "__props, \"modelValue\")"),
            (Some(first), Some(_)) if given_name.is_none() => {
                self.body.replace(first.span(), "__props, \"modelValue\"")
            }
            (Some(first), emptied) => {
                self.body.before(first.span(), leading);
                if let Some(emptied) = emptied {
                    self.body.remove(Span::new(first.span().end, emptied.span().end));
                }
            }
        }

        let types =
            call.type_argument().map(|ty| self.resolver.runtime_types(name, ty, self.diagnostics));
        if self.macros.models.insert(name, Model { types, options }).is_some() {
            self.diagnostics.push(errors::model_repeated(self.source.locate(call.node.span), name));
        }
    }

    /// Takes the prop's options out of the call.
    fn split_options(&mut self, object: &'a ObjectExpression<'a>) -> Vec<Span> {
        let is_for_prop = |key| !matches!(key_name(self.allocator, key), Some("get" | "set"));
        let moved: Vec<_> = properties(object)
            .filter(|option| is_for_prop(&option.key))
            .map(|option| option.span)
            .collect();
        for &span in &moved {
            self.hoist(Macro::Model, span);
            self.body.remove(self.source.with_comma(span));
        }
        moved
    }
}

fn has_only_known_keys(object: &ObjectExpression<'_>) -> bool {
    object
        .properties
        .iter()
        .all(|property| property.as_property().is_some_and(|property| !property.computed))
}

/// Whether `useModel()` is left with none of the options in `argument`.
fn is_emptied<'a>(argument: &'a Expression<'a>, options: Option<&ModelOptions<'a>>) -> bool {
    match (as_object(argument.get_inner_expression()), options) {
        (Some(object), Some(ModelOptions::Listed(moved))) => moved.len() == object.properties.len(),
        _ => false,
    }
}
