//! Opening and closing elements.

use oxc_span::Span;

use super::{Parser, attribute::TagEnd, cursor::span, is_space, text::Spacing};
use crate::{
    Change,
    catalogue::markup as problem,
    limits::MAX_DEPTH,
    tags,
    tree::{Attribute, DirectiveKind, Element, ElementKind, Namespace, Node, Snippet},
};

pub struct OpenElement<'a> {
    pub tag: &'a str,
    pub namespace: Namespace,
    pub attributes: &'a [Attribute<'a>],
    pub opening_tag: Span,
    pub content: Content,
    /// Where its children start in the parser's list of nodes.
    first_child: usize,
    starts_v_pre: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Markup,
    /// Text with entities and interpolations, as in `<textarea>`.
    Text,
    /// Anything up to the closing tag, as in `<script>`.
    Raw,
}

impl<'a> OpenElement<'a> {
    fn is_html(&self, tag: &str) -> bool {
        self.tag == tag && self.namespace == Namespace::Html
    }

    fn value(&self, name: &str) -> Option<&'a str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name == name)?
            .value
            .map(|value| value.text)
    }

    /// Foreign elements have places where HTML resumes.
    fn namespace_for(&self, child: &str) -> Namespace {
        let resumes_html = match (self.namespace, self.tag) {
            (Namespace::Svg, "foreignObject" | "desc" | "title") => true,
            (Namespace::Math, "annotation-xml") => {
                child == "svg"
                    || matches!(self.value("encoding"), Some("text/html" | "application/xhtml+xml"))
            }
            (Namespace::Math, "mi" | "mo" | "mn" | "ms" | "mtext") => {
                !matches!(child, "mglyph" | "malignmark")
            }
            _ => false,
        };
        if resumes_html { Namespace::Html } else { self.namespace }
    }
}

impl<'a> Parser<'a, '_> {
    pub(super) fn opening_tag(&mut self, start: usize) {
        let tag = self.cursor.take_until(|byte| byte == b'>' || byte == b'/' || is_space(byte));
        let was_in_v_pre = self.in_v_pre;
        let Some((attributes, end)) = self.attributes() else {
            return self.diagnostics.push(problem::end_in_tag(self.cursor.here()));
        };
        let opening_tag = self.cursor.span_from(start);
        if self.open.len() > MAX_DEPTH as usize {
            self.diagnostics.push(problem::nested_too_deeply(opening_tag, MAX_DEPTH));
            self.open.clear();
            self.nodes.clear();
            return self.cursor.skip_to_end();
        }

        let namespace = match (
            self.open.last().map_or(Namespace::Html, |parent| parent.namespace_for(tag)),
            tag,
        ) {
            (Namespace::Html, "svg") => Namespace::Svg,
            (Namespace::Html, "math") => Namespace::Math,
            (Namespace::Html, _) if self.options.infers_namespaces && tags::is_svg(tag) => {
                Namespace::Svg
            }
            (Namespace::Html, _) if self.options.infers_namespaces && tags::is_math(tag) => {
                Namespace::Math
            }
            (inherited, _) => inherited,
        };
        let mut element = OpenElement {
            tag,
            namespace,
            attributes,
            opening_tag,
            content: Content::Markup,
            first_child: self.nodes.len(),
            starts_v_pre: self.in_v_pre && !was_in_v_pre,
        };
        let content = self.content_of(&element);
        element.content = content;
        self.open_pre_tags += u32::from(element.is_html("pre"));
        self.in_foreign_content |= namespace != Namespace::Html;
        self.open.push(element);

        if end == TagEnd::SelfClosing || tags::is_void(tag) {
            self.close(self.cursor.position);
        } else if content == Content::Text {
            self.text_until(|rest| closes(rest, tag));
        } else if content == Content::Raw {
            self.raw_text(tag);
        }
    }

    fn content_of(&self, element: &OpenElement<'a>) -> Content {
        match element.tag {
            "template"
                if self.at_block_level()
                    && matches!(element.value("lang"), None | Some("" | "html")) =>
            {
                Content::Markup
            }
            _ if self.at_block_level() => Content::Raw,
            "textarea" | "title" if !self.in_foreign_content => Content::Text,
            "script" | "style" if !self.in_foreign_content => Content::Raw,
            _ => Content::Markup,
        }
    }

    fn raw_text(&mut self, tag: &str) {
        let (start, rest) = (self.cursor.position, self.cursor.rest());
        let length = memchr::memchr_iter(b'<', rest)
            .find(|&at| closes(&rest[at..], tag))
            .unwrap_or(rest.len());
        self.cursor.position += length;
        if length > 0 {
            self.nodes.push(Node::Text(self.snippet(start, start + length)));
        }
    }

    /// Closes the innermost element, whose closing tag lies between `content_end` and the cursor.
    pub(super) fn close(&mut self, content_end: usize) {
        let Some(open) = self.open.pop() else { return };
        let spacing = match open.content {
            Content::Markup if self.open_pre_tags > 0 => Spacing::Preformatted,
            Content::Markup => Spacing::Normal,
            Content::Text | Content::Raw => Spacing::Untouched,
        };
        if open.is_html("pre")
            || (open.is_html("textarea") && self.options.vue.has(Change::TextareaFirstNewline))
        {
            self.drop_first_newline(open.first_child);
        }
        let children = self.take_children(open.first_child, spacing);
        let whole = span(open.opening_tag.start as usize, self.cursor.position);

        if self.at_block_level() {
            self.push_block(
                &open,
                children,
                self.snippet(open.opening_tag.end as usize, content_end),
                whole,
            );
        } else {
            let is_custom = self.options.is_custom_element.is_some_and(|claims| claims(open.tag));
            let kind = if self.in_v_pre { ElementKind::Native } else { kind_of(&open, is_custom) };
            let OpenElement { tag, namespace, attributes, opening_tag, .. } = open;
            let element = Element {
                tag,
                kind,
                namespace,
                is_custom,
                attributes,
                children,
                span: whole,
                opening_tag,
            };
            self.nodes.push(Node::Element(self.allocator.alloc(element)));
        }

        self.open_pre_tags -= u32::from(open.is_html("pre"));
        self.in_v_pre &= !open.starts_v_pre;
        self.in_foreign_content &=
            self.open.last().is_some_and(|parent| parent.namespace != Namespace::Html);
    }

    fn drop_first_newline(&mut self, first_child: usize) {
        if let Some(Node::Text(Snippet { text, .. })) = self.nodes.get_mut(first_child) {
            *text = text.strip_prefix("\r\n").or_else(|| text.strip_prefix('\n')).unwrap_or(text);
        }
    }
}

/// Whether `rest`, which starts with `<`, starts with the closing tag of `tag`.
fn closes(rest: &[u8], tag: &str) -> bool {
    rest.get(1) == Some(&b'/')
        && rest.get(tag.len() + 2).is_some_and(|&next| next == b'>' || is_space(next))
        && rest[2..tag.len() + 2].eq_ignore_ascii_case(tag.as_bytes())
}

fn kind_of(element: &OpenElement<'_>, is_custom: bool) -> ElementKind {
    use DirectiveKind::{Else, ElseIf, For, If, Slot};
    let is_structural = |attribute: &Attribute<'_>| {
        matches!(attribute.kind(), Some(If | ElseIf | Else | For | Slot))
    };
    match element.tag {
        "slot" => ElementKind::Outlet,
        "template" if element.attributes.iter().any(is_structural) => ElementKind::Template,
        _ if is_custom => ElementKind::Native,
        tag if tag.as_bytes()[0].is_ascii_uppercase() || !tags::is_native(tag) => {
            ElementKind::Component
        }
        _ if element.value("is").is_some_and(|name| name.starts_with("vue:")) => {
            ElementKind::Component
        }
        _ => ElementKind::Native,
    }
}
