//! Branches of one `v-if` with the same key, which the virtual DOM would take for one node.

use rustc_hash::FxHashSet;
use vivace_syntax::{BindingKind, Diagnostics, catalogue::template as problem};
use vivace_template::{
    expression::{Expression, Origin},
    ir::{Branch, Node},
};

use super::Classify;

/// Vue only notices a repeated key whose text it has not had to rewrite. It refuses `key="a"`
/// twice, but compiles `:key="a"` twice, which it holds as `_ctx.a`. So must we.
pub fn check(branches: &[Branch<'_>], inline: bool, diagnostics: &mut Diagnostics) {
    let mut noticed = FxHashSet::default();
    for branch in branches {
        let Some(attribute) = branch.syntax.valued_prop("key") else { continue };
        let key = (attribute.directive.is_some(), attribute.value.map_or("key", |it| it.text));
        let value = match branch.children {
            [Node::Element(element)] if !branch.is_template() => element.value_of("key"),
            [Node::For(repeat)] if std::ptr::eq(repeat.syntax, branch.syntax) => repeat.key,
            _ => None,
        };
        if noticed.contains(&key) {
            diagnostics.push(problem::same_key_in_branches(attribute.span));
        } else if !value.and_then(|it| it.expression()).is_some_and(|it| is_rewritten(it, inline)) {
            noticed.insert(key);
        }
    }
}

fn is_rewritten(key: &Expression<'_>, inline: bool) -> bool {
    use BindingKind::{LiteralConst, SetupConst, SetupReactiveConst};
    match key.lone_name().map(|name| name.origin) {
        None => !key.is_simple(),
        Some(Origin::Scope | Origin::Global) => false,
        Some(Origin::Script(SetupConst | SetupReactiveConst | LiteralConst)) => !inline,
        Some(_) => true,
    }
}
