//! `v-if`, `v-else-if` and `v-else`.

use oxc_allocator::Vec as ArenaVec;
use rustc_hash::FxHashSet;
use vivace_syntax::{
    Backend, Change, Severity,
    catalogue::template as problem,
    tree::{self, DirectiveKind, ElementKind},
};

use super::{Analyzer, Structure, is_slot_template};
use crate::{
    Context,
    expression::Role,
    ir::{Branch, Condition, If, Node, Operand},
};

/// The start of a chain of conditions.
pub struct Chain<'a> {
    pub element: &'a tree::Element<'a>,
    pub structure: Structure<'a>,
    pub parent: Option<&'a tree::Element<'a>>,
    pub first_key: u32,
}

impl<'a> Analyzer<'a, '_> {
    /// Takes the later branches off the front of `siblings`.
    pub(super) fn chain(
        &mut self,
        start: Chain<'a>,
        siblings: &mut &'a [tree::Node<'a>],
    ) -> &'a If<'a> {
        let Chain { element, structure, parent, first_key } = start;
        if structure.condition.is_some_and(|directive| directive.kind() != Some(DirectiveKind::If))
        {
            self.diagnostics.push(problem::else_without_if(element.opening_tag));
        }
        let (first, once) = self
            .with_once(structure, |this, once| (this.branch(element, structure, &[], false), once));
        let mut branches = ArenaVec::from_array_in([first], &self.context.allocator);

        // A transition takes exactly one child, so comments cannot join its branches.
        let keeps_comments = !self.context.target.production
            && !parent.is_some_and(|parent| matches!(parent.tag, "Transition" | "transition"));
        while let Some((between, element, structure)) = take_else(self.context, siblings) {
            if branches.last().is_some_and(|last| last.condition.is_none()) {
                let mut fault = problem::else_without_if(element.opening_tag);
                let is_else = structure.condition.and_then(tree::Attribute::kind)
                    == Some(DirectiveKind::Else);
                if is_else && !self.context.has(Change::RepeatedElseRefused) {
                    fault.severity = Severity::Warning;
                }
                self.diagnostics.push(fault);
            }
            if let Some(once) = structure
                .once
                .filter(|_| !self.in_once && self.context.target.backend() == Backend::Client)
            {
                // Vue enters this `v-once` and never leaves it.
                self.in_once = true;
                self.diagnostics.push(problem::once_on_else(once.span));
            }
            branches.push(self.branch(element, structure, between, keeps_comments));
        }
        if branches.len() > 1 && !self.context.is_vapor() {
            self.check_keys(&branches);
        }
        self.alloc(If { branches: branches.into_arena_slice(), first_key, once })
    }

    fn branch(
        &mut self,
        syntax: &'a tree::Element<'a>,
        structure: Structure<'a>,
        before: &'a [tree::Node<'a>],
        keeps_comments: bool,
    ) -> Branch<'a> {
        let condition = structure.condition.and_then(|directive| self.condition(directive).test);
        // Vue numbers a `v-else-if` before the conditions inside it, and a `v-if` after them.
        let kind = structure.condition.and_then(tree::Attribute::kind);
        let number = (kind != Some(DirectiveKind::If)).then_some(self.condition_count);
        self.condition_count += u32::from(kind == Some(DirectiveKind::ElseIf));
        let mut children = if syntax.kind == ElementKind::Template && structure.repeat.is_none() {
            self.wrapper_props(syntax);
            self.children(syntax.children, None)
        } else {
            let node = self.unconditional(syntax, structure, false);
            self.one(node)
        };
        let comments = before.iter().filter_map(|node| match node {
            tree::Node::Comment(comment) if keeps_comments => Some(Node::Comment(*comment)),
            _ => None,
        });
        let leading_comments = comments.clone().count();
        if leading_comments > 0 {
            let all = comments.chain(children.iter().copied());
            children = ArenaVec::from_iter_in(all, &self.context.allocator).into_arena_slice();
        }
        let number = number.unwrap_or(self.condition_count);
        self.condition_count += u32::from(kind == Some(DirectiveKind::If));
        Branch { condition, children, leading_comments, before, number, syntax }
    }

    pub(super) fn condition(&mut self, attribute: &tree::Attribute<'a>) -> Condition<'a> {
        let test = (attribute.kind() != Some(DirectiveKind::Else)).then(|| {
            let test = self.expression(attribute.value.unwrap_or_default(), Role::Value);
            if test.is_empty() {
                self.diagnostics
                    .push(problem::if_without_expression(attribute.span, attribute.name));
            }
            test
        });
        Condition {
            test,
            is_first: attribute.kind() == Some(DirectiveKind::If),
            span: attribute.span,
        }
    }

    /// Vue only notices a repeated key whose text it has not had to rewrite. It compiles the
    /// others, and so must we.
    fn check_keys(&mut self, branches: &[Branch<'a>]) {
        let mut noticed = FxHashSet::default();
        for branch in branches {
            let Some(attribute) = key_attribute(branch.syntax) else { continue };
            let key =
                (attribute.directive.is_some(), attribute.value.map_or("key", |value| value.text));
            let is_rewritten = match &branch.children[branch.leading_comments..] {
                [Node::Element(element)] if !branch.is_template() => {
                    matches!(element.value_of("key"), Some(Operand::Dynamic(key)) if key.is_rewritten(self.context.target.inline))
                }
                [Node::For(repeat)] if std::ptr::eq(repeat.syntax, branch.syntax) => {
                    matches!(repeat.key, Some(Operand::Dynamic(key)) if key.is_rewritten(self.context.target.inline))
                }
                _ => false,
            };
            if noticed.contains(&key) {
                self.diagnostics.push(problem::same_key_in_branches(attribute.span));
            } else if !is_rewritten {
                noticed.insert(key);
            }
        }
    }
}

/// The next `v-else-if` or `v-else`, with the comments and white space before it.
fn take_else<'a>(
    context: Context<'_>,
    siblings: &mut &'a [tree::Node<'a>],
) -> Option<(&'a [tree::Node<'a>], &'a tree::Element<'a>, Structure<'a>)> {
    let is_filler = |node: &tree::Node<'_>| match node {
        tree::Node::Text(text) => context.is_blank(text.text),
        other => matches!(other, tree::Node::Comment(_)),
    };
    let (between, rest) = siblings.split_at(siblings.iter().position(|node| !is_filler(node))?);
    let [tree::Node::Element(element), later @ ..] = rest else { return None };
    let structure = Structure::of(element);
    if structure.condition?.kind() == Some(DirectiveKind::If)
        || is_slot_template(element, structure)
    {
        return None;
    }
    *siblings = later;
    Some((between, element, structure))
}

/// The first `key="..."` or `:key`.
fn key_attribute<'a>(element: &tree::Element<'a>) -> Option<&'a tree::Attribute<'a>> {
    element.attributes.iter().find(|attribute| match attribute.directive {
        None => attribute.name == "key" && attribute.value.is_some(),
        Some(directive) => {
            directive.kind == DirectiveKind::Bind
                && matches!(
                    directive.argument,
                    Some(tree::Argument::Static(tree::Snippet { text: "key", .. }))
                )
        }
    })
}
