//! Functions, their parameters, and patterns.

use oxc_ast::ast::{
    ArrowFunctionBody, ArrowFunctionExpression, BindingPattern, Expression, FormalParameters,
    Function, FunctionBody,
};

use super::Layout;
use super::doc::{
    Brackets, CLOSE_IF_FLAT, Doc, LINE, NIL, OPEN_IF_FLAT, SOFT_LINE, TRAILING_COMMA, token,
};
use super::expression::Parent;

/// Both layouts share the body's document. Building it for each would double the work at every
/// level of nested loops.
pub struct Arrow<'a> {
    pub plain: Doc<'a>,
    /// As a last argument that stays on the line of its call.
    pub hugged: Doc<'a>,
}

impl<'a> Layout<'a> {
    pub(super) fn arrow(
        &mut self,
        arrow: &'a ArrowFunctionExpression<'a>,
        parent: Parent,
    ) -> Arrow<'a> {
        let docs = self.docs;
        let signature = [
            if arrow.r#async { token("async ") } else { NIL },
            self.verbatim_if_any(arrow.type_parameters.as_deref()),
            self.parameters(&arrow.params),
            self.verbatim_if_any(arrow.return_type.as_deref()),
            token(" =>"),
        ];
        let (body, stays_on_line) = match &arrow.body {
            ArrowFunctionBody::FunctionBody(body) => (self.function_body(body), true),
            body => self.arrow_body(body.to_expression().without_parentheses(), parent),
        };
        let assemble = |signature: Doc<'a>, end: &[Doc<'a>]| {
            let body = if stays_on_line {
                docs.concat(&[token(" "), body])
            } else {
                docs.group(&[docs.indent(&[LINE, body]), docs.concat(end)])
            };
            docs.group(&[signature, body])
        };
        let end: &[Doc<'a>] = if parent.is_jsx() { &[SOFT_LINE] } else { &[] };
        let plain = assemble(docs.group(&signature), end);
        let hugged = match parent {
            Parent::Argument | Parent::ArgumentInJsx => {
                assemble(docs.flat(&signature), &[TRAILING_COMMA, SOFT_LINE])
            }
            _ => plain,
        };
        Arrow { plain, hugged }
    }

    /// Also says whether it starts on the line of the arrow however long it is.
    fn arrow_body(&mut self, body: &'a Expression<'a>, parent: Parent) -> (Doc<'a>, bool) {
        let docs = self.docs;
        let in_jsx = parent == Parent::ArgumentInJsx;
        let doc =
            self.expression(body, if in_jsx { Parent::ArrowBodyInJsx } else { Parent::ArrowBody });
        // A brace would start a block.
        let starts_object = doc.first_byte() == Some(b'{');
        match body {
            Expression::SequenceExpression(_) => (docs.enclose(token("("), doc, token(")")), true),
            _ if starts_object => {
                (docs.parenthesize(doc), matches!(body, Expression::ObjectExpression(_)))
            }
            Expression::ConditionalExpression(_) => {
                (docs.concat(&[OPEN_IF_FLAT, doc, CLOSE_IF_FLAT]), false)
            }
            Expression::ArrayExpression(_) | Expression::ArrowFunctionExpression(_) => (doc, true),
            _ => (doc, body.is_jsx()),
        }
    }

    pub(super) fn function(&mut self, function: &'a Function<'a>) -> Doc<'a> {
        let (Some(body), None) = (&function.body, &function.this_param) else {
            return self.verbatim(function);
        };
        let head = [
            if function.r#async { token("async ") } else { NIL },
            token(if function.generator { "function* " } else { "function " }),
            self.verbatim_if_any(function.id.as_ref()),
            self.verbatim_if_any(function.type_parameters.as_deref()),
            self.parameters(&function.params),
            self.verbatim_if_any(function.return_type.as_deref()),
        ];
        self.docs.concat(&[self.docs.group(&head), token(" "), self.function_body(body)])
    }

    fn function_body(&mut self, body: &'a FunctionBody<'a>) -> Doc<'a> {
        if body.directives.is_empty() {
            self.block(&body.statements, body.span)
        } else {
            self.verbatim(body)
        }
    }

    fn parameters(&mut self, parameters: &'a FormalParameters<'a>) -> Doc<'a> {
        let docs = self.docs;
        // A lone object pattern breaks in place of the list: `({`, and `}: Props)`.
        let is_hugged = parameters.rest.is_none()
            && matches!(&parameters.items[..], [only] if only.pattern.is_object_pattern());
        let mut items = self.each(&parameters.items, |layout, parameter| {
            let pattern = layout.pattern(&parameter.pattern);
            docs.concat(&[
                if is_hugged { pattern } else { docs.group(&[pattern]) },
                if parameter.optional { token("?") } else { NIL },
                layout.verbatim_if_any(parameter.type_annotation.as_deref()),
                parameter.initializer.as_deref().map_or(NIL, |value| layout.default_value(value)),
            ])
        });
        if is_hugged {
            return docs.parenthesize(items[0]);
        }
        items.extend(parameters.rest.as_deref().map(|rest| self.verbatim(rest)));
        docs.delimited(Brackets::Round, &items, parameters.rest.is_none())
    }

    fn default_value(&mut self, value: &'a Expression<'a>) -> Doc<'a> {
        self.docs.concat(&[token(" = "), self.expression(value, Parent::Other)])
    }

    /// It is no group by itself.
    pub(super) fn pattern(&mut self, pattern: &'a BindingPattern<'a>) -> Doc<'a> {
        let docs = self.docs;
        let (brackets, mut items, rest) = match pattern {
            BindingPattern::AssignmentPattern(pattern) => {
                let left = self.pattern(&pattern.left);
                return docs.concat(&[left, self.default_value(&pattern.right)]);
            }
            BindingPattern::ObjectPattern(object)
                if object.properties.iter().all(|property| !property.computed) =>
            {
                let items = self.each(&object.properties, |layout, property| {
                    let value = docs.group(&[layout.pattern(&property.value)]);
                    if property.shorthand {
                        return value;
                    }
                    docs.concat(&[layout.verbatim(&property.key), token(": "), value])
                });
                (Brackets::Curly, items, &object.rest)
            }
            BindingPattern::ArrayPattern(array) if array.elements.iter().all(Option::is_some) => {
                let items = self.each(&array.elements, |layout, item| {
                    item.as_ref().map_or(NIL, |item| docs.group(&[layout.pattern(item)]))
                });
                (Brackets::Square, items, &array.rest)
            }
            _ => return self.verbatim(pattern),
        };
        items.extend(rest.as_deref().map(|rest| self.verbatim(rest)));
        docs.delimited(brackets, &items, rest.is_none())
    }
}
