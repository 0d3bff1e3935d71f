//! `style` and `:style`, as one object.

use std::borrow::Cow;

use oxc_ast::ast::{Expression as Js, ObjectPropertyKind, PropertyKind};
use oxc_span::{GetSpan, Span};
use vivace_syntax::output::camelize;
use vivace_template::expression::Expression;
use vivace_template::html;
use vivace_template::ir::Operand;

use super::helpers::Helper;
use super::{ValueType, Writer};

enum Value<'a> {
    Written(&'a str),
    Part(&'a Expression<'a>, Span),
}

/// `-webkit-line-clamp` is `WebkitLineClamp`, but `-ms-flex` is `msFlex`.
fn property(name: &str) -> Cow<'_, str> {
    match name {
        _ if name.starts_with("--") => Cow::Borrowed(name),
        _ if name.starts_with("-ms-") => camelize(&name[1..]),
        _ => camelize(name),
    }
}

/// Whether a number means the same for it in React, which adds `px` to most, as in Vue, which never
/// does.
#[rustfmt::skip]
fn takes_no_length(property: &str) -> bool {
    property.ends_with("Color")
        || matches!(
            property,
            "color" | "cursor" | "display" | "flex" | "flexGrow" | "flexShrink" | "fontWeight"
            | "lineHeight" | "opacity" | "order" | "transform" | "visibility" | "zIndex"
        )
}

impl<'a> Writer<'a, '_> {
    /// `shown` is the condition of `v-show`, and `attrs` may hold a `style` that falls through.
    pub(super) fn style(
        &mut self,
        parts: &[Operand<'a>],
        shown: Option<&'a Expression<'a>>,
        attrs: Option<&str>,
        span: Span,
    ) {
        let is_important = |part: &Operand<'_>| {
            part.expression()
                .map_or(part.text(), |it| Some(it.snippet.text))
                .is_some_and(|it| it.contains("important"))
        };
        let has_important = parts.iter().any(is_important);
        if has_important {
            self.not_plain("important-style", span, "React's `style` takes no `!important`.");
        }
        let entries = if has_important { None } else { self.style_entries(parts) };
        let has_more = attrs.is_some() || shown.is_some();
        let mut is_first = true;
        let mut next = |writer: &mut Self| {
            _ = writer.push(if std::mem::take(&mut is_first) { "" } else { ", " })
        };
        self.push("={");
        match &entries {
            Some(entries) => {
                self.push("{ ");
                for (name, value) in entries {
                    next(self);
                    self.property_key(name);
                    match *value {
                        Value::Written(text) => self.push(": ").string(text),
                        Value::Part(whole, part) if self.is_own_key(whole, part, name) => self,
                        Value::Part(whole, part) => self.push(": ").part(whole, part),
                    };
                }
            }
            None => {
                next(self);
                self.push(if has_more { "{ ..." } else { "" }).call_helper(Helper::Style, span);
                self.separated(parts, |writer, part| _ = writer.either(*part));
                self.push(")");
            }
        }
        if let Some(attrs) = attrs {
            next(self);
            self.push("...").push(attrs).push(".style");
        }
        if let Some(shown) = shown {
            next(self);
            if attrs.is_none()
                && entries.as_ref().is_some_and(|all| all.iter().all(|(name, _)| name != "display"))
            {
                self.push("display: ").operand(shown).push(" ? undefined : 'none'");
            } else {
                self.push("...(!").operand(shown).push(" && { display: 'none' })");
            }
        }
        self.push(if entries.is_some() || has_more { " }" } else { "" });
        // React's type knows no custom properties.
        if self.module.typescript
            && entries.iter().flatten().any(|(name, _)| name.starts_with("--"))
        {
            let style_type = self.module.react_type("CSSProperties");
            self.push(" as ").push(style_type);
        }
        self.push("}");
    }

    /// The properties, if React can take them as they are.
    fn style_entries(&self, parts: &[Operand<'a>]) -> Option<Vec<(Cow<'a, str>, Value<'a>)>> {
        let mut entries = Vec::new();
        for part in parts {
            match *part {
                Operand::Static(text) => {
                    for (name, value) in html::style::parse(self.module.allocator, text.text) {
                        entries.push((property(name), Value::Written(value)));
                    }
                }
                Operand::Dynamic(whole) if self.is_plain => {
                    let Js::ObjectExpression(object) = whole.ast()? else { return None };
                    for entry in object.properties.get(..).filter(|all| all.len() <= 32)? {
                        let ObjectPropertyKind::ObjectProperty(entry) = entry else { return None };
                        let is_data =
                            !entry.computed && !entry.method && entry.kind == PropertyKind::Init;
                        let name =
                            property(self.keep(&entry.key.static_name().filter(|_| is_data)?));
                        let is_string =
                            self.type_of_part(whole, &entry.value).present() == ValueType::String;
                        if !is_string && !takes_no_length(&name)
                            || entries.iter().any(|(it, _)| *it == name)
                        {
                            return None;
                        }
                        entries.push((name, Value::Part(whole, entry.value.span())));
                    }
                }
                Operand::Dynamic(_) => return None,
            }
        }
        Some(entries)
    }
}
