//! `v-for`.

use vivace_syntax::{
    catalogue::template as problem,
    tree::{self, DirectiveKind, ElementKind},
};

use super::{Analyzer, Structure};
use crate::{
    expression::{Expression, Role},
    ir::{Directive, For, LoopHead, Node, Prop},
    name_index::NameIndex,
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn repeat(
        &mut self,
        syntax: &'a tree::Element<'a>,
        directive: &tree::Attribute<'a>,
        structure: Structure<'a>,
        once: bool,
    ) -> Option<Node<'a>> {
        let outer = self.reader.scope.level();
        let head = self.enter_loop(directive);
        if let Some(head) = &head {
            self.outermost_scope = self.outermost_scope.min(head.source.outermost_scope);
        }
        self.loop_depth += 1;
        let (props, children) = if syntax.kind == ElementKind::Template {
            (self.wrapper_props(syntax), self.children(syntax.children, None))
        } else {
            let element = self.element(syntax, structure, false);
            (element.map_or(&[][..], |element| element.props), self.one(element.map(Node::Element)))
        };
        let key = props.iter().filter(|prop| prop.sets("key")).find_map(Prop::value);
        let memo = props.iter().find_map(|prop| match prop {
            Prop::Directive(Directive { kind: DirectiveKind::Memo, value, .. }) => *value,
            _ => None,
        });
        self.loop_depth -= 1;
        self.reader.scope.leave_to(outer);
        self.has_memoized_loop |= memo.is_some();
        Some(Node::For(self.alloc(For { head: head?, children, key, memo, once, syntax })))
    }

    /// Reads `aliases in source`, and brings the aliases into scope.
    pub(super) fn enter_loop(&mut self, directive: &tree::Attribute<'a>) -> Option<LoopHead<'a>> {
        let Some(whole) = directive.value else {
            self.diagnostics.push(problem::for_without_expression(directive.span));
            return None;
        };
        let Some((aliases, source)) = split_at_keyword(whole.text) else {
            self.diagnostics.push(problem::malformed_for(directive.span));
            return None;
        };
        let aliases = split_aliases(aliases);
        let mut read = |part: &'a str, role| {
            let snippet = self.reader.part_of(whole, part);
            self.reader.read(snippet, role, self.diagnostics)
        };
        let source = read(source, Role::Value);
        let aliases = aliases.map(|alias| {
            (!alias.is_empty()).then(|| read(alias, Role::Params)).filter(|it| !it.is_empty())
        });
        if !form_one_list(aliases) {
            self.diagnostics.push(problem::malformed_aliases(directive.span));
        }
        self.reader.scope.enter(aliases.iter().flatten().flat_map(|alias| alias.declares));
        Some(LoopHead { source, aliases })
    }
}

/// Splits at the first `in` or `of` that has white space on both sides.
fn split_at_keyword(text: &str) -> Option<(&str, &str)> {
    text.match_indices(char::is_whitespace).find_map(|(at, space)| {
        let rest = &text[at + space.len()..];
        let after = rest.strip_prefix("in").or_else(|| rest.strip_prefix("of"))?;
        let source = after.strip_prefix(char::is_whitespace)?.trim();
        (!source.is_empty()).then(|| (text[..at].trim(), source))
    })
}

/// The value, the key and the index. Any may be empty, as in `(, key)`, so they are not one list of
/// parameters.
fn split_aliases(text: &str) -> [&str; 3] {
    let text = text.strip_prefix('(').unwrap_or(text);
    let text = text.strip_suffix(')').unwrap_or(text);
    // Commas up to the last closing bracket belong to the value's pattern.
    let tail = text.rfind(['}', ']']).map_or(0, |bracket| bracket + 1);
    let mut commas = text[tail..].rmatch_indices(',').map(|(at, _)| tail + at);
    match (commas.next(), commas.next()) {
        (Some(second), Some(first)) => {
            [&text[..first], &text[first + 1..second], &text[second + 1..]]
        }
        (Some(first), None) => [&text[..first], &text[first + 1..], ""],
        _ => [text, "", ""],
    }
    .map(str::trim)
}

/// Whether the aliases, which were parsed one by one, are also valid as the parameters of one
/// function.
fn form_one_list(aliases: [Option<&Expression<'_>>; 3]) -> bool {
    let mut names = NameIndex::default();
    let present = aliases.into_iter().flatten();
    present.clone().flat_map(|alias| alias.declares).all(|name| names.insert(name))
        && present.rev().skip(1).all(Expression::can_precede_params)
}
