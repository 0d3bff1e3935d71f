//! `const { a, b: c = 1, ...rest } = defineProps()`

use oxc_ast::ast::{BindingPattern, BindingProperty, Expression, ObjectPattern};
use oxc_span::GetSpan;
use vivace_syntax::catalogue::script as errors;
use vivace_types::{RuntimeType, RuntimeTypes};

use super::MacroCollector;
use crate::ast::key_name;
use crate::model::{Macro, PropsPattern};

impl<'a> MacroCollector<'_, 'a> {
    pub(super) fn destructure(&mut self, node: &'a ObjectPattern<'a>) {
        let rest = node.rest.as_ref().and_then(|rest| rest.argument.get_binding_identifier());
        let mut pattern =
            PropsPattern { node, props: Default::default(), locals: Default::default(), rest };
        for property in &node.properties {
            self.destructure_one(property, &mut pattern);
        }
        self.static_arguments.push((Macro::Props, node.span));
        self.check_defaults(&pattern);
        self.macros.props.pattern = Some(pattern);
    }

    fn destructure_one(
        &mut self,
        property: &'a BindingProperty<'a>,
        pattern: &mut PropsPattern<'a>,
    ) {
        let Some(key) = key_name(self.allocator, &property.key) else {
            return self
                .diagnostics
                .push(errors::destructure_computed_key(self.source.locate(property.key.span())));
        };
        let (target, default) = match &property.value {
            BindingPattern::AssignmentPattern(defaulted) => {
                (&defaulted.left, Some(&defaulted.right))
            }
            target => (target, None),
        };
        let BindingPattern::BindingIdentifier(local) = target else {
            return self
                .diagnostics
                .push(errors::destructure_nested(self.source.locate(target.span())));
        };
        pattern.locals.insert(local.name.as_str(), key);
        pattern.props.insert(key, default);
    }

    fn check_defaults(&mut self, pattern: &PropsPattern<'a>) {
        let props = &self.macros.props;
        let mut is_declared = vec![props.runtime.is_some(); pattern.props.len()];
        for prop in &props.typed {
            let Some((index, _, &Some(default))) = pattern.props.get_full(prop.name) else {
                continue;
            };
            is_declared[index] = true;
            if let Some(found) = mismatch(default.get_inner_expression(), &prop.types) {
                let span = self.source.locate(default.span());
                self.diagnostics.push(errors::default_mismatch(
                    span,
                    prop.name,
                    found.as_str(),
                    prop.types,
                ));
            }
        }
        let undeclared = pattern
            .props
            .values()
            .zip(is_declared)
            .filter_map(|(default, is_declared)| default.filter(|_| !is_declared));
        self.macros.inert.extend(undeclared.map(GetSpan::span));
    }
}

/// The type of `value`, if it is evident and not one of `declared`.
fn mismatch(value: &Expression<'_>, declared: &RuntimeTypes) -> Option<RuntimeType> {
    let found = match value {
        Expression::StringLiteral(_) => RuntimeType::String,
        Expression::NumericLiteral(_) => RuntimeType::Number,
        Expression::BooleanLiteral(_) => RuntimeType::Boolean,
        Expression::ObjectExpression(_) => RuntimeType::Object,
        Expression::ArrayExpression(_) => RuntimeType::Array,
        Expression::FunctionExpression(_) | Expression::ArrowFunctionExpression(_) => {
            RuntimeType::Function
        }
        _ => return None,
    };
    (!declared.is_empty() && !declared.contains(RuntimeType::Null) && !declared.contains(found))
        .then_some(found)
}
