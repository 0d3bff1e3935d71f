//! The props of the plain form, as the pattern in the function's parameter.

use oxc_ast::ast::Expression;
use oxc_span::Span;
use rustc_hash::FxHashSet;
use vivace_script::ast::{as_object, is_method, properties, word};
use vivace_script::model::{Defaults, Prop, PropDefault};
use vivace_script::{OrderedMap, Script};
use vivace_types::RuntimeType;

use super::rules::Rule;
use crate::jsx::{ValueType, names};
use crate::module::Module;
use crate::script::interface::{Interface, react_name};
use crate::script::value_types::ValueTypes;

#[derive(Clone, Copy)]
pub struct PlainProp<'a> {
    pub declared: Prop<'a>,
    pub ty: ValueType<'a>,
    /// The value itself, not its factory.
    pub default: Option<&'a Expression<'a>>,
    /// Its name in `const { a: local } = defineProps()`.
    pub local: Option<&'a str>,
}

impl<'a> PlainProp<'a> {
    /// Vue makes an absent boolean `false`.
    pub fn is_cast(&self) -> bool {
        self.declared.default.is_none() && self.declared.types.contains(RuntimeType::Boolean)
    }

    /// The function that Vue asks, in development, whether to warn of a value.
    pub fn validator(&self) -> Option<Span> {
        let options = as_object(self.declared.definition?.get_inner_expression())?;
        properties(options).find(|it| word(&it.key) == Some("validator")).map(|it| it.span)
    }
}

/// By camelized name.
pub fn collect<'a>(
    script: &'a Script<'a>,
    interface: &Interface<'a>,
    module: &mut Module<'a>,
) -> OrderedMap<'a, PlainProp<'a>> {
    // A mixin is one reason, though it also hides the props and the events.
    if script.has_unknown_options() && module.has_obstacles() {
        return OrderedMap::default();
    }
    let declared = script.macros().map(|macros| &macros.props);
    let whole =
        script.blocks().last().map(|block| Span::empty(block.source.base)).unwrap_or_default();
    if interface.has_unknown_events {
        Rule::Events.raise(whole, module);
    }
    let has_dynamic_defaults =
        declared.is_some_and(|it| matches!(it.defaults, Some(Defaults::Dynamic(_))));
    let Some(list) = interface.props.as_ref().filter(|_| !has_dynamic_defaults) else {
        Rule::Props.raise(whole, module);
        return OrderedMap::default();
    };

    let listeners = interface.events.keys().map(|event| names::listener(event));
    let slots = interface.slots.keys().filter_map(|slot| names::slot_prop(slot));
    let mut taken: FxHashSet<String> =
        listeners.map(String::from).chain(slots.map(String::from)).collect();
    let mut props = OrderedMap::default();
    for (&prop, (name, ty)) in
        list.iter().zip(ValueTypes { script, allocator: module.allocator }.of_props(list))
    {
        let default = prop.default.map(|default| default_value(&prop, default));
        if !can_be_parameter(&prop, name)
            || matches!(default, Some(None))
            || !taken.insert(react_name(prop.name))
        {
            Rule::Props.raise(prop.span, module);
        }
        props.insert(
            name,
            PlainProp { declared: prop, ty, default: default.flatten(), local: None },
        );
    }
    if let Some((setup, pattern)) =
        script.setup.as_ref().zip(declared.and_then(|it| it.pattern.as_ref()))
    {
        for (&local, &key) in &pattern.locals {
            match props.get_mut(key).filter(|prop| prop.local.is_none()) {
                Some(prop) => prop.local = Some(local),
                None => Rule::Props.raise(setup.block.locate(pattern.node.span), module),
            }
        }
    }
    props
}

fn can_be_parameter(prop: &Prop<'_>, name: &str) -> bool {
    // A parent writes `data-id` for the prop `dataId`, and React keeps that spelling.
    let is_hyphenated = ["data", "aria"].iter().any(|prefix| {
        name.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(char::is_uppercase))
    });
    // `<Kid open />` passes `true` in React, where Vue passes `''` if `String` comes first.
    let first =
        prop.types.iter().find(|it| matches!(it, RuntimeType::String | RuntimeType::Boolean));
    let is_string_first =
        first == Some(RuntimeType::String) && prop.types.contains(RuntimeType::Boolean);
    // Anything else, such as a variable, may hide a default or a `Boolean`.
    let is_spelled_out =
        prop.definition.is_none_or(|definition| match definition.get_inner_expression() {
            Expression::ObjectExpression(options) => options
                .properties
                .iter()
                .all(|it| it.as_property().is_some_and(|it| word(&it.key).is_some())),
            _ => true,
        }) && (prop.definition.is_none() || !prop.types.contains(RuntimeType::Unknown));
    is_spelled_out
        && !is_hyphenated
        && !is_string_first
        && !matches!(
            name,
            "children" | "class" | "className" | "key" | "ref" | "style" | "__proto__"
        )
}

/// `None` if it takes more than an expression.
fn default_value<'a>(prop: &Prop<'a>, default: PropDefault<'a>) -> Option<&'a Expression<'a>> {
    let property = match default {
        PropDefault::Destructured(value) => return Some(value),
        PropDefault::Property(property) => property,
    };
    let takes_only_functions = prop.types.iter().eq([RuntimeType::Function]);
    let body = match property.value.get_inner_expression() {
        _ if takes_only_functions => return (!is_method(property)).then_some(&property.value),
        Expression::ArrowFunctionExpression(factory)
            if factory.params.is_empty() && !factory.r#async =>
        {
            match factory.get_expression() {
                Some(value) => return Some(unwrap(value)),
                None => factory.get_function_body()?,
            }
        }
        Expression::FunctionExpression(factory)
            if factory.params.is_empty() && !factory.r#async =>
        {
            factory.body.as_deref()?
        }
        // A variable may hold a factory.
        Expression::Identifier(id) if id.name != "undefined" => return None,
        Expression::ArrowFunctionExpression(_) | Expression::FunctionExpression(_) => return None,
        _ => return Some(&property.value),
    };
    match body.statements.as_slice() {
        [oxc_ast::ast::Statement::ReturnStatement(only)] => only.argument.as_ref().map(unwrap),
        _ => None,
    }
}

/// Without the parentheses that only an arrow's body needs.
pub fn unwrap<'a>(value: &'a Expression<'a>) -> &'a Expression<'a> {
    match value.without_parentheses() {
        Expression::SequenceExpression(_) => value,
        inner => inner,
    }
}
