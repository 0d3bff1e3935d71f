//! The attributes and directives of an opening tag.

use oxc_allocator::Vec as ArenaVec;
use oxc_span::Span;
use rustc_hash::FxHashSet;

use super::{Parser, cursor::span, is_space, text::condensed};
use crate::{
    Change,
    catalogue::markup as problem,
    tree::{Argument, Attribute, Directive, DirectiveKind, Snippet},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TagEnd {
    Open,
    SelfClosing,
}

/// Up to this many attributes, comparing every pair of names is quicker than hashing them.
const FEW_ATTRIBUTES: usize = 24;

impl<'a> Parser<'a, '_> {
    /// Reads to the end of the tag. `None` if the source ends first.
    pub(super) fn attributes(&mut self) -> Option<(&'a [Attribute<'a>], TagEnd)> {
        self.attributes.clear();
        let end = loop {
            self.cursor.skip_space();
            match self.cursor.peek()? {
                b'>' => {
                    self.cursor.position += 1;
                    break TagEnd::Open;
                }
                b'/' if self.cursor.eat("/>") => break TagEnd::SelfClosing,
                b'/' => {
                    self.diagnostics.push(problem::slash_in_tag(self.cursor.here()));
                    self.cursor.position += 1;
                }
                // Someone is still typing `<div </div>`.
                b'<' if self.cursor.rest().starts_with(b"</") => break TagEnd::Open,
                _ => {
                    let attribute = self.attribute()?;
                    self.attributes.push(attribute);
                }
            }
        };
        self.report_duplicates();
        if !self.in_v_pre
            && self.attributes.iter().any(|attribute| attribute.kind() == Some(DirectiveKind::Pre))
        {
            self.enter_v_pre();
        }
        Some((self.allocator.alloc_slice_copy(&self.attributes), end))
    }

    fn attribute(&mut self) -> Option<Attribute<'a>> {
        let start = self.cursor.position;
        if self.cursor.eat("=") {
            self.diagnostics
                .push(problem::equals_before_attribute_name(self.cursor.span_from(start)));
        }
        let is_plain = self.cursor.skip_name();
        let written = self.snippet(start, self.cursor.position);
        let mut attribute =
            Attribute { name: written.text, value: None, directive: None, span: written.span };

        if !matches!(written.text.as_bytes(), [b':' | b'@' | b'#' | b'.', ..] | [b'v', b'-', ..]) {
            if !is_plain {
                self.check_name(written);
            }
        } else if self.in_v_pre {
            attribute.name = self.inert_name(written.text);
        } else {
            attribute.directive =
                self.directive(written).map(|directive| &*self.allocator.alloc(directive));
        }

        self.cursor.skip_space();
        if self.cursor.eat("=") {
            let mut value = self.value()?;
            if attribute.name == "class" {
                value.text = condensed(self.allocator, value.text).trim();
            }
            attribute.value = Some(value);
            attribute.span = self.cursor.span_from(start);
        }
        Some(attribute)
    }

    #[cold]
    fn check_name(&mut self, name: Snippet<'a>) {
        let Some(at) = name.text.bytes().rposition(|byte| matches!(byte, b'"' | b'\'' | b'<'))
        else {
            return;
        };
        let place = Span::sized(name.span.start + at as u32, 1);
        // Vue does not look at the first character, so it compiles `id="a""`.
        self.diagnostics.push(if at == 0 {
            problem::stray_character_in_tag(place)
        } else {
            problem::bad_attribute_name(place)
        });
    }

    fn value(&mut self) -> Option<Snippet<'a>> {
        self.cursor.skip_space();
        let start = self.cursor.position;
        let value = match self.cursor.peek()? {
            quote @ (b'"' | b'\'') => {
                self.cursor.position += 1;
                // Most values end before any `&`, and so need no second look.
                if self.cursor.skip_to_either(quote, b'&') == Some(quote) {
                    self.cursor.position += 1;
                    return Some(self.snippet(start + 1, self.cursor.position - 1));
                }
                let end = self.cursor.skip_past(if quote == b'"' { "\"" } else { "'" })?;
                self.snippet(start + 1, end)
            }
            _ => {
                let text = self.cursor.take_until(|byte| byte == b'>' || is_space(byte));
                if text.is_empty() {
                    self.diagnostics.push(problem::missing_attribute_value(self.cursor.here()));
                } else if let Some(at) = text.find(['"', '\'', '<', '=', '`']) {
                    self.diagnostics
                        .push(problem::bad_unquoted_value(span(start + at, start + at + 1)));
                }
                self.snippet(start, self.cursor.position)
            }
        };
        Some(self.decoded(value, htmlize::Context::Attribute))
    }

    /// Splits `v-name:argument.modifier` and its shorthands.
    fn directive(&mut self, written: Snippet<'a>) -> Option<Directive<'a>> {
        let (name, argument_start) = split_name(written.text);
        if name.is_empty() {
            self.diagnostics.push(problem::missing_directive_name(written.span));
            return None;
        }
        let kind = DirectiveKind::from_name(name);
        let rest = &written.text[argument_start..];
        let (mut length, is_closed) = argument_length(rest);
        if !is_closed {
            self.diagnostics.push(problem::unclosed_dynamic_argument(written.span));
        }
        // A slot takes no modifiers: the dots belong to its name.
        if kind == DirectiveKind::Slot && length > 0 && !rest.starts_with('[') {
            length = rest.len();
        }

        let start = written.span.start as usize + argument_start;
        let argument = match &rest.as_bytes()[..length] {
            [] => None,
            [b'[', .., b']'] => {
                Some(Argument::Dynamic(self.snippet(start + 1, start + length - 1)))
            }
            [b'[', ..] => Some(Argument::Dynamic(self.snippet(start + 1, start + length))),
            _ => Some(Argument::Static(self.snippet(start, start + length))),
        };
        let mut modifiers = ArenaVec::new_in(&self.allocator);
        if written.text.starts_with('.') {
            modifiers.push("prop");
        }
        if length < rest.len() && kind != DirectiveKind::Slot {
            modifiers.extend(rest[length + 1..].split('.'));
        }
        Some(Directive { kind, name, argument, modifiers: modifiers.into_arena_slice() })
    }

    /// `v-pre` also holds for the tag that carries it.
    fn enter_v_pre(&mut self) {
        self.in_v_pre = true;
        let mut seen = false;
        for index in 0..self.attributes.len() {
            let Attribute { name, directive: Some(directive), .. } = self.attributes[index] else {
                continue;
            };
            if directive.kind == DirectiveKind::Pre && !seen {
                seen = true;
                continue;
            }
            self.attributes[index].directive = None;
            if seen {
                self.attributes[index].name = self.inert_name(name);
            }
        }
    }

    /// After `v-pre`, older releases render `v-on:click` as the attribute `v-onclick`.
    fn inert_name(&self, written: &'a str) -> &'a str {
        match split_name(written).1 {
            _ if self.options.vue.has(Change::VPreKeepsNames) => written,
            start if start > 2 && written.as_bytes()[start - 1] == b':' => {
                self.allocator.alloc_concat_strs_array([&written[..start - 1], &written[start..]])
            }
            _ => written,
        }
    }

    fn report_duplicates(&mut self) {
        let mut seen = FxHashSet::default();
        for (index, attribute) in self.attributes.iter().enumerate() {
            let is_repeated = if self.attributes.len() <= FEW_ATTRIBUTES {
                self.attributes[..index].iter().any(|earlier| earlier.name == attribute.name)
            } else {
                !seen.insert(attribute.name)
            };
            if is_repeated {
                self.diagnostics.push(problem::duplicate_attribute(attribute.span, attribute.name));
            }
        }
    }
}

/// The directive's name, and where its argument would start.
fn split_name(written: &str) -> (&str, usize) {
    match written.as_bytes()[0] {
        b':' | b'.' => ("bind", 1),
        b'@' => ("on", 1),
        b'#' => ("slot", 1),
        _ => {
            let end = written
                .bytes()
                .position(|byte| byte == b':' || byte == b'.')
                .unwrap_or(written.len());
            (&written[2..end], end + usize::from(written[end..].starts_with(':')))
        }
    }
}

/// An argument ends at the first dot outside brackets. Also says whether its brackets are closed.
fn argument_length(rest: &str) -> (usize, bool) {
    let mut in_brackets = false;
    for (index, byte) in rest.bytes().enumerate() {
        match byte {
            b'[' => in_brackets = true,
            b']' => in_brackets = false,
            b'.' if !in_brackets => return (index, true),
            _ => {}
        }
    }
    (rest.len(), !in_brackets)
}
