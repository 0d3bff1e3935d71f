//! What `v-if` has told TypeScript.
//!
//! `vm.task ? <p>{vm.task.title}</p> : null` type-checks, but inside a function TypeScript forgets
//! that `vm.task` exists. So a slot, a handler or a loop under that condition says
//! `vm.task!.title`.

use oxc_ast::ast::Expression as Js;
use oxc_span::GetSpan;
use oxc_syntax::identifier::is_identifier_part;
use oxc_syntax::operator::BinaryOperator::{
    Equality, Inequality, StrictEquality, StrictInequality,
};
use vivace_template::expression::{Expression, Origin, Reference};

use super::Writer;

/// Each variable is compared with all the paths, and a chain of branches may add thousands.
const MAX_PATHS: usize = 32;

#[derive(Default)]
pub struct Narrowing<'a> {
    /// The paths, such as `task.owner`, that are neither `null` nor `undefined` here.
    paths: Vec<&'a str>,
    /// How many of them were tested outside the innermost function.
    forgotten: usize,
}

impl<'a> Narrowing<'a> {
    pub fn depth(&self) -> usize {
        self.paths.len()
    }

    pub fn restore(&mut self, depth: usize) {
        self.paths.truncate(depth);
    }

    /// Notes what follows from `condition` being truthy, or falsy.
    pub fn assume(&mut self, condition: &Expression<'a>, holds: bool) {
        match (condition.ast(), condition.variable()) {
            (Some(tree), _) => self.assume_part(condition.snippet.text, tree, holds),
            (_, Some(variable)) if holds => self.add(variable.name),
            _ => {}
        }
    }

    fn assume_part(&mut self, text: &'a str, part: &Js<'a>, holds: bool) {
        match part.without_parentheses() {
            Js::UnaryExpression(it) if it.operator.is_not() => {
                self.assume_part(text, &it.argument, !holds)
            }
            Js::LogicalExpression(it)
                if if holds { it.operator.is_and() } else { it.operator.is_or() } =>
            {
                self.assume_part(text, &it.left, holds);
                self.assume_part(text, &it.right, holds);
            }
            Js::BinaryExpression(it) if it.right.is_null() || it.right.is_undefined() => {
                if let (Inequality | StrictInequality, true) | (Equality | StrictEquality, false) =
                    (it.operator, holds)
                {
                    self.assume_part(text, &it.left, true);
                }
            }
            Js::Identifier(name) if holds => self.add(name.name.as_str()),
            Js::StaticMemberExpression(member) if holds => self.add(member.span.source_text(text)),
            // `a?.b?.c` is only truthy if `a` and `a.b` exist too.
            Js::ChainExpression(chain) if holds => {
                let path = chain.span().source_text(text);
                for (end, _) in path.match_indices("?.").take(MAX_PATHS) {
                    self.add(&path[..end]);
                }
                self.add(path);
            }
            _ => {}
        }
    }

    fn add(&mut self, path: &'a str) {
        let is_dotted =
            path.chars().all(|char| matches!(char, '.' | '?') || is_identifier_part(char));
        if is_dotted && self.paths.len() < MAX_PATHS {
            self.paths.push(path);
        }
    }

    /// Where a `!` belongs in the path that starts with `reference`, last first.
    pub fn assertions(&self, text: &str, reference: &Reference<'_>) -> Vec<u32> {
        if self.forgotten == 0 || !reference.is_bound() || reference.is_written() {
            return Vec::new();
        }
        let rest = &text[reference.span.start as usize..];
        // A parameter stays narrowed, though its members do not.
        let is_kept = |path: &str| reference.origin == Origin::Scope && path == reference.name;
        let end_of = |path: &str| {
            let next = path.split("?.").enumerate().try_fold(rest, |rest, (index, part)| {
                rest.strip_prefix(if index == 0 { "" } else { "." })?.strip_prefix(part)
            })?;
            let is_end = !next.starts_with(is_identifier_part)
                && !next.starts_with("?.")
                && !next.starts_with("!.");
            is_end.then(|| (text.len() - next.len()) as u32)
        };
        let paths = self.paths[..self.forgotten].iter().filter(|path| !is_kept(path));
        let mut ends: Vec<_> = paths.filter_map(|path| end_of(path)).collect();
        ends.sort_unstable_by(|a, b| b.cmp(a));
        ends.dedup();
        ends
    }
}

impl Writer<'_, '_> {
    /// Writes the body of a function.
    pub(super) fn in_function(&mut self, write: impl FnOnce(&mut Self)) {
        // The plain form's variables are constants, which stay narrowed.
        let loses = self.module.typescript && !self.is_plain;
        let forgotten = if loses { self.narrowing.paths.len() } else { 0 };
        let outer = std::mem::replace(&mut self.narrowing.forgotten, forgotten);
        write(self);
        self.narrowing.forgotten = outer;
    }
}
