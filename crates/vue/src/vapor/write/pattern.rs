//! The variables of `v-for` and `v-slot`. Each use spells out its way from the item or the props,
//! to stay reactive.

use oxc_ast::ast::{BindingPattern, ObjectPattern, PropertyKey};
use oxc_span::{GetSpan, Span};
use vivace_syntax::{Code, Diagnostics, Helper};
use vivace_template::expression::{Expression, ExpressionParser, Role};

use super::Printer;

/// A longer way becomes a function, so that the output cannot grow faster than the input.
const MAX_SPELLING: usize = 1024;

impl<'a> Printer<'a, '_> {
    pub(super) fn numbered(&self, name: &str, number: u32, after: &str) -> &'a str {
        self.context.allocator.alloc_concat_strs_array([
            name,
            itoa::Buffer::new().format(number),
            after,
        ])
    }

    /// Brings the names of `params` into scope, as the parts of `value`.
    pub(super) fn declare_pattern(&mut self, params: &'a Expression<'a>, value: &'a str) {
        let Some(list) = params.params() else {
            return self.out.locals.declare(params.snippet.text, value);
        };
        for (index, param) in list.items.iter().enumerate() {
            let value = if index == 0 { value } else { "undefined" };
            let value = param
                .initializer
                .as_ref()
                .map_or(value, |default| self.or_default(params, value, default.span()));
            self.bind(params, &param.pattern, value);
        }
        if let Some(rest) = &list.rest {
            let value = if list.items.is_empty() { value } else { "" };
            self.bind(
                params,
                &rest.rest.argument,
                self.context.allocator.alloc_concat_strs_array(["[", value, "]"]),
            );
        }
    }

    fn bind(
        &mut self,
        params: &'a Expression<'a>,
        pattern: &BindingPattern<'a>,
        mut value: &'a str,
    ) {
        if value.len() > MAX_SPELLING {
            self.getters.push((self.numbered("_read_", self.getter_count, ""), value));
            value = self.numbered("_read_", self.getter_count, "()");
            self.getter_count += 1;
        }
        match pattern {
            BindingPattern::BindingIdentifier(id) => {
                self.out.locals.declare(id.name.as_str(), value)
            }
            BindingPattern::AssignmentPattern(it) => {
                let value = self.or_default(params, value, it.right.span());
                self.bind(params, &it.left, value);
            }
            BindingPattern::ObjectPattern(object) => self.bind_object(params, object, value),
            BindingPattern::ArrayPattern(array) => {
                for (index, item) in array.elements.iter().enumerate() {
                    if let Some(item) = item {
                        let value = self.spelled(|this| {
                            _ = this.out.push(value).push("[").push_number(index).push("]")
                        });
                        self.bind(params, item, value);
                    }
                }
                if let Some(rest) = &array.rest {
                    let start = array.elements.len();
                    let value = self.spelled(|this| {
                        _ = this.out.push(value).push(".slice(").push_number(start).push(")")
                    });
                    self.bind(params, &rest.argument, value);
                }
            }
        }
    }

    fn bind_object(
        &mut self,
        params: &'a Expression<'a>,
        object: &ObjectPattern<'a>,
        value: &'a str,
    ) {
        for property in &object.properties {
            let member = match &property.key {
                PropertyKey::StaticIdentifier(key) => {
                    self.context.allocator.alloc_concat_strs_array([value, ".", &key.name])
                }
                key => self.spelled(|this| {
                    this.out.push(value).push("[");
                    this.embedded(params, key.span());
                    this.out.push("]");
                }),
            };
            self.bind(params, &property.value, member);
        }
        let Some(rest) = &object.rest else { return };
        let others = self.spelled(|this| {
            this.call(Helper::GetRestElement).push(value).push(", [");
            for (index, property) in object.properties.iter().enumerate() {
                this.out.push(if index > 0 { ", " } else { "" });
                match property.key.static_name().filter(|_| !property.computed) {
                    Some(name) => _ = this.out.push_string(&name),
                    None => this.embedded(params, property.key.span()),
                }
            }
            this.out.push("])");
        });
        self.bind(params, &rest.argument, others);
    }

    fn or_default(&mut self, params: &'a Expression<'a>, value: &str, default: Span) -> &'a str {
        self.spelled(|this| {
            this.call(Helper::GetDefaultValue).push(value).push(", () => (");
            this.embedded(params, default);
            this.out.push("))");
        })
    }

    /// Writes an expression from inside the pattern. It is read on its own, since it may name the
    /// pattern's variables.
    fn embedded(&mut self, params: &'a Expression<'a>, span: Span) {
        let mut parser = ExpressionParser::new(self.context.input);
        let snippet = params.excerpt(span.move_left(Role::Params.prefix_length()));
        self.out.value(parser.parse(snippet, Role::Value, &mut Diagnostics::new()));
    }

    /// The code that `write` writes.
    fn spelled(&mut self, write: impl FnOnce(&mut Self)) -> &'a str {
        let function = std::mem::take(&mut *self.out);
        write(self);
        let code: Code = std::mem::replace(&mut *self.out, function);
        self.out.note_helpers(code.helpers());
        self.context.allocator.alloc_str(code.as_str())
    }
}
