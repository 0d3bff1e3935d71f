//! One tag, with its attributes and its content.

use vivace_syntax::catalogue::react as problem;
use vivace_syntax::tree::{BuiltIn, Namespace};
use vivace_template::ir::{Component, Element, Node, Operand, Prop, Tag};

use super::children::JsxPosition;
use super::control::Key;
use super::helpers::Helper;
use super::{Writer, names, string};
use crate::NoteKind;

impl<'a> Writer<'a, '_> {
    /// `key` applies unless the element has its own.
    pub(super) fn element(
        &mut self,
        element: &'a Element<'a>,
        key: Option<Key<'a>>,
        is_root: bool,
    ) {
        let span = element.syntax.opening_tag;
        let fixed = self.fixed_tag(element);
        let tag = fixed.unwrap_or_else(|| self.runtime("Dynamic", span));
        self.push("<").push_at(tag, span);
        if let Some(key) = element.value_of("key").map(Key::Given).or(key) {
            self.key_attribute(key);
        }
        if fixed.is_none() {
            self.dynamic_target(element);
        }
        if element.built_in() == Some(BuiltIn::BaseTransition) {
            self.push(" css={false}");
        }
        self.is_untyped = self.module.typescript
            && element.is_component()
            && !self.is_plain
            && !self.typed_tags.contains(tag);
        let taken = self.attributes(element, is_root);
        self.is_untyped = false;
        let has_text_value = self.textarea_value(element);
        if let (Some(id), None) = (self.module.scope_id, element.built_in()) {
            self.push(" ").push(id).push("=\"\"");
        }
        let default_slot = element.is_component().then(|| self.named_slots(element, &taken));

        let end = self.out.len();
        self.push(">");
        let text = element.props.iter().find_map(|prop| match prop {
            Prop::Text(text) if !element.is_component() => Some(text.value),
            _ => None,
        });
        match (default_slot, text) {
            _ if has_text_value => {}
            (Some(content), _) => self.default_slot(element, content),
            (_, Some(text)) => {
                self.push("{").display(text);
                self.push("}");
            }
            _ => self.children(element.children, element.syntax.span, JsxPosition::Content),
        }
        self.child_comments(span.start, element.syntax.span.end);
        if self.out.len() == end + 1 {
            self.out.truncate(end);
            self.push(" />");
        } else {
            self.push("</").push(tag).push(">");
        }
    }

    fn fixed_tag(&mut self, element: &'a Element<'a>) -> Option<&'a str> {
        let span = element.syntax.opening_tag;
        match element.tag {
            Tag::Native(tag) => {
                self.check_native(element, tag);
                names::is_element_name(tag).then_some(tag)
            }
            Tag::Component(Component::Named(definition)) => self.component_tag(definition, span),
            Tag::Component(Component::BuiltIn(built_in)) => {
                let export = match built_in {
                    BuiltIn::Teleport => "Teleport",
                    BuiltIn::Suspense => "Suspense",
                    BuiltIn::KeepAlive => "KeepAlive",
                    BuiltIn::BaseTransition | BuiltIn::Transition => "Transition",
                    BuiltIn::TransitionGroup => "TransitionGroup",
                };
                Some(self.runtime(export, span))
            }
            Tag::Component(Component::Dynamic(_)) => None,
            Tag::Outlet | Tag::SlotTemplate => Some("template"),
        }
    }

    fn check_native(&mut self, element: &'a Element<'a>, tag: &str) {
        let span = element.syntax.opening_tag;
        if tag.contains('-') || element.prop("is").is_some() {
            self.not_plain(
                "custom-element",
                span,
                "React 18 sets no properties of a custom element.",
            );
        }
        if matches!(tag, "title" | "meta" | "link")
            && element.syntax.namespace == Namespace::Html
            && element.prop("itemprop").is_none()
        {
            self.module.note(NoteKind::Unsupported, Some(tag), problem::hoisted_element(span, tag));
        }
    }

    fn dynamic_target(&mut self, element: &'a Element<'a>) {
        self.push(" is=");
        match element.tag {
            Tag::Component(Component::Dynamic(Operand::Dynamic(target))) => {
                self.push("{").expression(target).push("}")
            }
            Tag::Component(Component::Dynamic(Operand::Static(name))) => {
                self.push(&string::jsx_attribute(name.text))
            }
            Tag::Component(Component::Named(definition)) => {
                self.push("{").definition_value(definition, element.syntax.opening_tag).push("}")
            }
            _ => self.push(&string::jsx_attribute(element.syntax.tag)),
        };
    }

    /// React takes the text of a `<textarea>` as an attribute. Says whether there is one.
    fn textarea_value(&mut self, element: &'a Element<'a>) -> bool {
        if !matches!(element.tag, Tag::Native("textarea")) || element.children.is_empty() {
            return false;
        }
        if let [Node::Text(only)] = element.children {
            self.push(" defaultValue=").push(&string::jsx_attribute(only.text));
            return true;
        }
        self.push(" defaultValue={`");
        for node in element.children {
            match *node {
                Node::Interpolation(value) => {
                    self.push("${")
                        .call_helper(Helper::Display, node.span())
                        .expression(value)
                        .push(")}");
                }
                Node::Text(text) => {
                    let mut escaped = String::new();
                    string::escape(text.text, '`', &mut escaped);
                    self.push(&escaped);
                }
                _ => {}
            }
        }
        self.push("`}");
        true
    }
}
