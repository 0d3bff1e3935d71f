//! `class` and `:class`, as one `className`.

use oxc_ast::ast::{Expression as Js, ObjectPropertyKind, PropertyKind};
use oxc_span::{GetSpan, Span};
use vivace_template::expression::Expression;
use vivace_template::ir::Operand;

use super::helpers::Helper;
use super::{ValueType, Writer, string};

/// Something that is a string of class names, or else falsy.
enum Item<'a> {
    Written(&'a str),
    Part(&'a Expression<'a>, Span),
    /// A condition, and the names that it switches on.
    Switched(&'a Expression<'a>, Span, &'a str),
}

impl<'a> Writer<'a, '_> {
    /// `attrs` may hold a `className` that falls through.
    pub(super) fn class(&mut self, parts: &[Operand<'a>], attrs: Option<&str>, span: Span) {
        match (parts, attrs) {
            ([], None) => {
                self.push("=\"\"");
                return;
            }
            ([Operand::Static(only)], None) => {
                self.push("=").push(&string::jsx_attribute(only.text));
                return;
            }
            ([Operand::Dynamic(only)], None) if self.is_class_name(self.type_of(only)) => {
                self.push("={").expression(only).push("}");
                return;
            }
            _ => self.push("={"),
        };
        let items = if self.is_plain { self.class_items(parts) } else { None };
        if let (Some(items), None) = (&items, attrs)
            && self.one_switch(items)
        {
            return;
        }
        match &items {
            Some(items) => self.push("[").separated(items, |writer, item| match *item {
                Item::Written(names) => _ = writer.string(names),
                Item::Part(whole, part) => _ = writer.part(whole, part),
                Item::Switched(whole, condition, names) => {
                    writer.push("(").part(whole, condition).push(") && ").string(names);
                }
            }),
            None => self.call_helper(Helper::Class, span).class_arguments(parts),
        }
        if let Some(attrs) = attrs {
            let is_first = items.as_ref().map_or(parts.is_empty(), Vec::is_empty);
            self.push(if is_first { "" } else { ", " }).push(attrs).push(".className");
        }
        self.push(if items.is_some() { "].filter(Boolean).join(' ')}" } else { ")}" });
    }

    /// React's type for a `className` has no `null`.
    fn is_class_name(&self, value: ValueType<'a>) -> bool {
        value == ValueType::String
            || !self.module.typescript && value.present() == ValueType::String
    }

    /// Writes `on ? 'a b' : 'a'`, if there is just one condition, and says whether it did.
    fn one_switch(&mut self, items: &[Item<'a>]) -> bool {
        let (always, whole, condition, names) = match *items {
            [Item::Switched(whole, condition, names)] => (None, whole, condition, names),
            [Item::Written(always), Item::Switched(whole, condition, names)] => {
                (Some(always), whole, condition, names)
            }
            _ => return false,
        };
        self.push("(").part(whole, condition).push(") ? ");
        match always {
            Some(always) => self.string(&format!("{always} {names}")).push(" : ").string(always),
            None => self.string(names).push(" : undefined"),
        };
        self.push("}");
        true
    }

    /// The helper takes any number, so an array's items need no brackets.
    fn class_arguments(&mut self, parts: &[Operand<'a>]) {
        self.separated(parts, |writer, part| {
            let has_comment = |text: &str| text.contains("//") || text.contains("/*");
            let whole = part.expression().filter(|it| !has_comment(it.snippet.text));
            match whole.zip(whole.and_then(Expression::ast)) {
                Some((whole, Js::ArrayExpression(array)))
                    if !array.elements.iter().any(|item| item.is_elision())
                        && let Some(items) =
                            array.elements.iter().map(GetSpan::span).reduce(Span::merge) =>
                {
                    writer.part(whole, items)
                }
                _ => writer.either(*part),
            };
        });
    }

    /// `None` if only a helper can tell what some part is.
    fn class_items(&self, parts: &[Operand<'a>]) -> Option<Vec<Item<'a>>> {
        let mut items = Vec::new();
        for part in parts {
            match *part {
                Operand::Static(names) => items.push(Item::Written(names.text)),
                Operand::Dynamic(value) => match value.ast() {
                    Some(tree) => self.add_class_items(value, tree, &mut items)?,
                    None if self.type_of(value).present() == ValueType::String => {
                        items.push(Item::Part(
                            value,
                            Span::sized(0, value.snippet.text.len() as u32),
                        ));
                    }
                    None => return None,
                },
            }
        }
        // Each part is written by a walk of its own.
        (items.len() <= 32).then_some(items)
    }

    fn add_class_items(
        &self,
        whole: &'a Expression<'a>,
        part: &'a Js<'a>,
        items: &mut Vec<Item<'a>>,
    ) -> Option<()> {
        let is_string = |part| self.type_of_part(whole, part).present() == ValueType::String;
        match part {
            Js::ArrayExpression(array) => {
                for item in &array.elements {
                    self.add_class_items(whole, item.as_expression()?, items)?;
                }
            }
            Js::ObjectExpression(object) => {
                for property in &object.properties {
                    let ObjectPropertyKind::ObjectProperty(property) = property else {
                        return None;
                    };
                    let is_data = !property.computed
                        && !property.method
                        && property.kind == PropertyKind::Init;
                    let names = property.key.static_name().filter(|_| is_data)?;
                    items.push(Item::Switched(whole, property.value.span(), self.keep(&names)));
                }
            }
            Js::LogicalExpression(it) if it.operator.is_and() && is_string(&it.right) => {
                items.push(Item::Part(whole, part.span()));
            }
            _ if is_string(part) => items.push(Item::Part(whole, part.span())),
            _ => return None,
        }
        Some(())
    }
}
