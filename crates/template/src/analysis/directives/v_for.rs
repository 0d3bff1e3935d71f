//! `v-for`.

use vivace_syntax::{
    catalogue::template as problem,
    tree::{self, ElementKind},
};

use super::memo;
use crate::{
    NameIndex,
    analysis::{Analyzer, Structure},
    expression::{Expression, Role},
    ir::{For, LoopHead, Node, Prop},
    leniency::Fault,
};

impl<'a> Analyzer<'a, '_> {
    pub(in crate::analysis) fn repeat(
        &mut self,
        syntax: &'a tree::Element<'a>,
        directive: &tree::Attribute<'a>,
        structure: Structure<'a>,
    ) -> Option<Node<'a>> {
        let (id, outer) = (self.next_id(), self.parser.scope.level());
        let head = self.enter_loop(directive);
        self.loop_depth += 1;
        let (props, children) = if syntax.kind == ElementKind::Template {
            let (props, children) =
                (self.wrapper_props(syntax), self.children(syntax.children, None));
            self.check_key_placement(syntax, children);
            (props, children)
        } else {
            let element = self.element(syntax, structure);
            (element.map_or(&[][..], |element| element.props), self.one(element.map(Node::Element)))
        };
        self.loop_depth -= 1;
        self.parser.scope.leave_to(outer);
        Some(Node::For(self.alloc(For {
            id,
            head: head?,
            children,
            key: props.iter().filter(|prop| prop.sets("key")).find_map(Prop::value),
            memo: memo(props),
            once: structure.once && structure.condition.is_none(),
            syntax,
        })))
    }

    fn check_key_placement(&mut self, template: &'a tree::Element<'a>, children: &[Node<'a>]) {
        let key = children.iter().find_map(|node| match node {
            Node::Element(child) => child.prop("key").filter(|key| key.value().is_some()),
            _ => None,
        });
        if let Some(key) = key {
            let diagnostic = problem::key_inside_template_loop(key.span());
            self.report(Fault::KeyInsideTemplateLoop, self.site(template), diagnostic);
        }
    }

    /// Reads `aliases in source`, and brings the aliases into scope.
    pub(in crate::analysis) fn enter_loop(
        &mut self,
        directive: &tree::Attribute<'a>,
    ) -> Option<LoopHead<'a>> {
        let Some(whole) = directive.value else {
            self.diagnostics.push(problem::for_without_expression(directive.span));
            return None;
        };
        let Some((aliases, source)) = split_at_keyword(whole.text) else {
            self.diagnostics.push(problem::malformed_for(directive.span));
            return None;
        };
        let aliases = split_aliases(aliases);
        let mut parse = |part: &'a str, role| {
            let snippet = self.parser.part_of(whole, part);
            self.expression(snippet, role)
        };
        let source = parse(source, Role::Value);
        let aliases = aliases.map(|alias| {
            (!alias.is_empty()).then(|| parse(alias, Role::Params)).filter(|it| !it.is_empty())
        });
        if !form_one_list(aliases) {
            self.diagnostics.push(problem::malformed_aliases(directive.span));
        }
        let head = LoopHead { source, aliases };
        self.parser.scope.enter(head.declares());
        Some(head)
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
