//! The names that `export default { ... }` offers to the template.

use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, ObjectExpression, Statement};
use vivace_syntax::{BindingKind, Bindings};

use crate::ast::{as_object, is_method, listed_names, properties, word};

pub(super) fn declare<'a>(
    allocator: &'a Allocator,
    options: &'a ObjectExpression<'a>,
    bindings: &mut Bindings<'a>,
) {
    let mut declare_all =
        |list, kind| listed_names(allocator, list, |name| bindings.insert(name, kind));
    for option in properties(options) {
        let value = &option.value;
        match word(&option.key) {
            Some("props") => declare_all(value, BindingKind::Props),
            Some("inject") => declare_all(value, BindingKind::Options),
            Some("computed" | "methods") if as_object(value).is_some() => {
                declare_all(value, BindingKind::Options)
            }
            Some("setup") if is_method(option) => {
                returned_objects(value)
                    .for_each(|object| declare_all(object, BindingKind::SetupMaybeRef));
            }
            Some("data") if is_method(option) => {
                returned_objects(value).for_each(|object| declare_all(object, BindingKind::Data));
            }
            _ => {}
        }
    }
}

/// The object literals that a method returns from its top level.
fn returned_objects<'a>(method: &'a Expression<'a>) -> impl Iterator<Item = &'a Expression<'a>> {
    let body = match method {
        Expression::FunctionExpression(function) => function.body.as_ref(),
        _ => None,
    };
    body.into_iter().flat_map(|body| &body.statements).filter_map(|statement| match statement {
        Statement::ReturnStatement(it) => {
            it.argument.as_ref().filter(|value| as_object(value).is_some())
        }
        _ => None,
    })
}
