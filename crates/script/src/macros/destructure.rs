//! `const { a, b: c = 1, ...rest } = defineProps()`: the names are not variables, but other
//! spellings of the props.

use oxc_ast::ast::{BindingPattern, BindingProperty, Expression, ObjectPattern};
use oxc_span::{GetSpan, Span};
use vivace_js::Piece;
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{Code, Helper};
use vivace_types::{RuntimeType, RuntimeTypes};

use super::{Call, Expander, Macro, Outcome};
use crate::OrderedMap;
use crate::ast::key_name;

#[derive(Default)]
pub(crate) struct Pattern<'a> {
    /// The props that it names, each with its default.
    pub props: OrderedMap<'a, Option<&'a Expression<'a>>>,
    /// Each local name with its prop. One prop may have several.
    pub locals: OrderedMap<'a, &'a str>,
    pub rest: Option<&'a str>,
}

impl<'a> Expander<'_, 'a> {
    pub(super) fn destructure(&mut self, node: &'a ObjectPattern<'a>, call: Call<'a>) -> Outcome {
        let mut pattern = Pattern::default();
        for property in &node.properties {
            self.destructure_one(property, &mut pattern);
        }
        self.hoist(Macro::Props, node.span);
        self.check_defaults(&pattern);

        let rest = node.rest.as_ref().and_then(|rest| rest.argument.get_binding_identifier());
        if let Some(rest) = rest {
            pattern.rest = Some(rest.name.as_str());
            let mut arguments = Code::default();
            arguments.push("(__props, [");
            for (index, key) in pattern.props.keys().enumerate() {
                arguments.push(if index > 0 { ", " } else { "" }).push_string(key);
            }
            self.body.remove(Span::new(node.span.start, rest.span.start));
            self.body.remove(Span::new(rest.span.end, node.span.end));
            self.body.replace(call.node.span, Helper::CreatePropsRestProxy);
            self.body.replace(
                call.node.span,
                Piece::Glue(self.allocator.alloc_str(arguments.push("])").as_str())),
            );
        }
        self.macros.props.pattern = Some(pattern);
        if rest.is_some() { Outcome::Stays } else { Outcome::Goes }
    }

    fn destructure_one(&mut self, property: &'a BindingProperty<'a>, pattern: &mut Pattern<'a>) {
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

    fn check_defaults(&mut self, pattern: &Pattern<'a>) {
        let props = &self.macros.props;
        let mut is_written = vec![props.runtime.is_some(); pattern.props.len()];
        for prop in &props.typed {
            let Some((index, _, &Some(default))) = pattern.props.get_full(prop.name) else {
                continue;
            };
            is_written[index] = true;
            if let Some(found) = mismatch(default.get_inner_expression(), &prop.types) {
                let place = self.source.locate(default.span());
                self.diagnostics.push(errors::default_mismatch(
                    place,
                    prop.name,
                    found.as_str(),
                    prop.types,
                ));
            }
        }
        let unwritten = pattern
            .props
            .values()
            .zip(is_written)
            .filter_map(|(default, is_written)| default.filter(|_| !is_written));
        self.macros.dropped.extend(unwritten.map(GetSpan::span));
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
