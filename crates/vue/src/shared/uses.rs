//! The names of the script that a template needs.

use rustc_hash::FxHashSet;
use vivace_syntax::{
    output::{camelize, capitalize},
    tags,
    tree::{self, BuiltIn, DirectiveKind},
};
use vivace_template::{
    expression::Origin,
    ir::{Node, Tag, Template},
};

use super::Context;

/// From Vue 3.6 on, `setup()` declares these for an inlined template that mentions them.
pub(crate) fn is_instance_name(name: &str) -> bool {
    name.starts_with('$') && matches!(name, "$attrs" | "$emit" | "$props" | "$slots")
}

/// Names of the script's top level that a template needs. They decide which TypeScript imports
/// survive.
#[derive(Debug, Default)]
pub struct Uses<'a> {
    names: FxHashSet<&'a str>,
    /// In JavaScript every import survives, so only the names of the instance are worth noting.
    is_recording: bool,
}

impl<'a> Uses<'a> {
    pub(crate) fn new(is_recording: bool) -> Self {
        Self { names: FxHashSet::default(), is_recording }
    }

    /// Inlined code adds the names as it is written. A separate function gets all that the
    /// template's text mentions, because `setup()` must return them whether they are rendered or
    /// not.
    pub(crate) fn of(context: Context<'a>, template: &Template<'a>) -> Self {
        let mut uses = Self::new(context.typescript && !context.target.inline);
        for expression in template.expressions {
            for reference in expression.references {
                match reference.origin {
                    Origin::Instance => {}
                    Origin::Scope if context.binding(reference.name).is_none() => {}
                    _ => uses.insert(reference.name),
                }
            }
            // Vue takes the `item` of `v-for="item in list"` for a use too.
            if let ([alias], None) = (expression.declares, expression.params()) {
                uses.insert(alias);
            }
        }
        if uses.is_recording {
            uses.insert_markup(context, template.children);
        }
        Self { is_recording: context.typescript, ..uses }
    }

    fn insert_markup(&mut self, context: Context<'a>, nodes: &[Node<'a>]) {
        for node in nodes {
            match *node {
                Node::Element(element) => {
                    match (element.tag, element.built_in()) {
                        (_, Some(BuiltIn::Transition | BuiltIn::TransitionGroup)) => {}
                        (Tag::Component(_), _) => {
                            let name = element.syntax.component_name();
                            self.insert_tag(context, name.split('.').next().unwrap_or(name));
                        }
                        // Under `v-pre` or `isCustomElement`, Vue still keeps the import that the
                        // tag might have named.
                        (Tag::Native(tag), _) if !tags::is_native(tag) => {
                            self.insert_tag(context, tag);
                        }
                        _ => {}
                    }
                    self.insert_attributes(context, element.syntax);
                    self.insert_markup(context, element.children);
                }
                Node::If(chain) => {
                    for branch in chain.branches {
                        self.insert_wrapper(context, branch.syntax, branch.children);
                    }
                }
                Node::For(repeat) => self.insert_wrapper(context, repeat.syntax, repeat.children),
                Node::Text(_) | Node::Comment(_) | Node::Interpolation(_) => {}
            }
        }
    }

    fn insert_wrapper(
        &mut self,
        context: Context<'a>,
        syntax: &tree::Element<'a>,
        children: &[Node<'a>],
    ) {
        if syntax.kind == tree::ElementKind::Template {
            self.insert_attributes(context, syntax);
        }
        self.insert_markup(context, children);
    }

    fn insert_tag(&mut self, context: Context<'a>, tag: &'a str) {
        let camel = context.keep(camelize(tag));
        self.insert(camel);
        self.insert(context.keep(capitalize(camel)));
    }

    /// `input` for `ref="input"`, and `vFocus` for `v-focus`.
    fn insert_attributes(&mut self, context: Context<'a>, element: &tree::Element<'a>) {
        for attribute in element.attributes {
            match (attribute.directive, attribute.value) {
                (None, Some(value)) if attribute.name == "ref" => self.insert(value.text),
                (Some(directive), _) if directive.kind == DirectiveKind::Custom => {
                    let name = context.allocator.alloc_concat_strs_array(["v-", directive.name]);
                    self.insert(context.keep(camelize(name)));
                }
                _ => {}
            }
        }
    }

    #[inline]
    pub(crate) fn insert(&mut self, name: &'a str) {
        if self.is_recording || is_instance_name(name) {
            // Growing from nothing would hash the first names three times over.
            self.names.reserve(if self.names.is_empty() { 28 } else { 0 });
            self.names.insert(name);
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        !(self.is_recording || is_instance_name(name)) || self.names.contains(name)
    }
}
