//! What the scripts must know of the template before it is compiled.

use vivace_syntax::Sfc;
use vivace_syntax::tree::{DirectiveKind, ElementKind, Node, Template};

#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub exists: bool,
    /// Whether we go by the names that it uses. Beside `<template><A /></template>`, Vue returns
    /// only `{ A }` of `import { A, B }` in TypeScript, but `{ A, B }` if the template has a
    /// `lang`, even `html`.
    pub has_known_uses: bool,
    pub is_multi_root: bool,
}

impl Summary {
    pub fn new(sfc: &Sfc<'_>, is_vapor: bool) -> Self {
        Self {
            exists: sfc.template.is_some(),
            has_known_uses: sfc.tree.is_some()
                && sfc.template.is_some_and(|block| block.lang() != Some("html")),
            is_multi_root: is_vapor && sfc.tree.as_ref().is_some_and(is_multi_root),
        }
    }
}

/// Whether the template renders several nodes side by side. Vapor needs to know that to hydrate it.
fn is_multi_root(template: &Template<'_>) -> bool {
    count_roots(template.children) > 1
}

fn count_roots(nodes: &[Node<'_>]) -> usize {
    // Comments count unless they stand between the branches of a `v-if`.
    let (mut roots, mut comments) = (0, 0);
    for node in nodes {
        let found = match node {
            Node::Text(text) if text.text.trim().is_empty() => continue,
            Node::Comment(_) => {
                comments += 1;
                continue;
            }
            Node::Element(element) => {
                let has = |kind| element.directive(kind).is_some();
                if has(DirectiveKind::Else) || has(DirectiveKind::ElseIf) {
                    comments = 0;
                    continue;
                }
                let is_wrapper = element.kind == ElementKind::Template
                    && !has(DirectiveKind::If)
                    && !has(DirectiveKind::For);
                if is_wrapper { count_roots(element.children) } else { 1 }
            }
            Node::Text(_) | Node::Interpolation(_) => 1,
        };
        roots += found + std::mem::take(&mut comments);
    }
    roots + comments
}
