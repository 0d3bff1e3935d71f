//! `v-if`, `v-else-if` and `v-else`.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Change, Severity,
    catalogue::template as problem,
    tree::{self, DirectiveKind, ElementKind},
};

use crate::{
    Input,
    analysis::{Analyzer, Structure},
    expression::Role,
    ir::{Branch, Condition, If, Node},
};

impl<'a> Analyzer<'a, '_> {
    /// The chain that starts at `first`. Takes its later branches off the front of `siblings`.
    pub(in crate::analysis) fn chain(
        &mut self,
        first: &'a tree::Element<'a>,
        structure: Structure<'a>,
        siblings: &mut &'a [tree::Node<'a>],
    ) -> Node<'a> {
        if structure.condition_kind() != Some(DirectiveKind::If) {
            self.diagnostics.push(problem::else_without_if(first.opening_tag));
        }
        let first = self.branch(first, structure, &[]);
        let mut branches = ArenaVec::from_array_in([first], &self.input.allocator);
        while let Some((between, element, structure)) = take_else(self.input, siblings) {
            if branches.last().is_some_and(|last| last.condition.is_none()) {
                let mut diagnostic = problem::else_without_if(element.opening_tag);
                if structure.condition_kind() == Some(DirectiveKind::Else)
                    && !self.input.has(Change::RepeatedElseRefused)
                {
                    diagnostic.severity = Severity::Warning;
                }
                self.diagnostics.push(diagnostic);
            }
            branches.push(self.branch(element, structure, between));
        }
        Node::If(self.alloc(If { branches: branches.into_arena_slice(), once: structure.once }))
    }

    fn branch(
        &mut self,
        syntax: &'a tree::Element<'a>,
        structure: Structure<'a>,
        before: &'a [tree::Node<'a>],
    ) -> Branch<'a> {
        let id = self.next_id();
        let condition = structure.condition.and_then(|directive| self.condition(directive).test);
        let children = if syntax.kind == ElementKind::Template && structure.repeat.is_none() {
            self.wrapper_props(syntax);
            self.children(syntax.children, None)
        } else {
            let node = self.unconditional(syntax, structure);
            self.one(node)
        };
        Branch { id, condition, children, before, syntax }
    }

    pub(super) fn condition(&mut self, attribute: &tree::Attribute<'a>) -> Condition<'a> {
        let span = attribute.span;
        let test = (attribute.kind() != Some(DirectiveKind::Else))
            .then(|| self.expression(attribute.value.unwrap_or_default(), Role::Value));
        if test.is_some_and(|test| test.is_empty()) {
            self.diagnostics.push(problem::if_without_expression(span, attribute.name));
        }
        Condition { test, is_first: attribute.kind() == Some(DirectiveKind::If), span }
    }
}

impl Structure<'_> {
    fn condition_kind(self) -> Option<DirectiveKind> {
        self.condition?.kind()
    }
}

/// The next `v-else-if` or `v-else`, with the comments and white space before it.
fn take_else<'a>(
    input: &Input<'_>,
    siblings: &mut &'a [tree::Node<'a>],
) -> Option<(&'a [tree::Node<'a>], &'a tree::Element<'a>, Structure<'a>)> {
    let is_filler = |node: &tree::Node<'_>| match node {
        tree::Node::Text(text) => input.is_blank(text.text),
        other => matches!(other, tree::Node::Comment(_)),
    };
    let (between, rest) = siblings.split_at(siblings.iter().position(|node| !is_filler(node))?);
    let [tree::Node::Element(element), later @ ..] = rest else { return None };
    let structure = Structure::of(element);
    if structure.condition_kind()? == DirectiveKind::If || structure.is_slot_template(element) {
        return None;
    }
    *siblings = later;
    Some((between, element, structure))
}
