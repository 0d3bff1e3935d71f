//! Parsing an expression and resolving its variables. The commonest kinds need no syntax tree.

use oxc_allocator::Vec as ArenaVec;
use oxc_syntax::keyword::is_reserved_keyword;
use vivace_syntax::{
    BindingKind, Diagnostics, Span, catalogue::template as problem, tree::Snippet,
};

use super::{
    Expression, Origin, Reference, Scope, Shape, Usage,
    collect::{Identifiers, Occurrence},
    entities,
    fast_path::{self, is_word_byte},
    reference::{is_allowed_global, is_always_global},
};
use crate::Input;

/// What an expression is for, which decides its grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Value,
    /// A value that Vue reads as part of a larger expression, as it does `v-bind()` in CSS.
    /// There a lone `class` is a syntax error, where `{{ class }}` is the prop of that name.
    Embedded,
    /// The value of `v-on:event`: a method, a function or statements.
    Handler,
    /// The aliases of `v-for` or the parameters of `v-slot`.
    Params,
}

impl Role {
    /// The bytes that oxc sees before the text: it parses parameters inside parentheses.
    pub fn prefix_length(self) -> u32 {
        u32::from(self == Self::Params)
    }

    fn takes_as_word(self, text: &str) -> bool {
        self != Self::Embedded
            && is_word(text)
            && !(self == Self::Params && is_reserved_keyword(text))
    }
}

pub struct ExpressionParser<'a> {
    pub(super) input: &'a Input<'a>,
    /// The variables of `v-for` and `v-slot` that the next expression can see.
    pub scope: Scope<'a>,
    /// Those of the current expression.
    pub(super) identifiers: Identifiers<'a>,
}

/// Whether the text is one word. Even a keyword such as `class` then names a property of the
/// component.
fn is_word(text: &str) -> bool {
    match text.bytes().position(|byte| !is_word_byte(byte)) {
        None => text.bytes().next().is_some_and(|first| !first.is_ascii_digit()),
        Some(at) => !text.as_bytes()[at].is_ascii() && vivace_syntax::output::is_identifier(text),
    }
}

impl<'a> ExpressionParser<'a> {
    pub fn new(input: &'a Input<'a>) -> Self {
        Self { input, scope: Scope::default(), identifiers: Identifiers::new(input.allocator) }
    }

    pub fn parse(
        &mut self,
        snippet: Snippet<'a>,
        role: Role,
        diagnostics: &mut Diagnostics,
    ) -> &'a Expression<'a> {
        let expression = if role.takes_as_word(snippet.text) {
            self.word(snippet, role)
        } else if let Some(expression) = self.without_tree(snippet, role) {
            expression
        } else if snippet.text.trim_start().is_empty() {
            Expression::new(snippet, Shape::Empty)
        } else {
            self.with_tree(snippet, role).unwrap_or_else(|cause| {
                let reason = cause.message.trim_end_matches('.');
                diagnostics.push(problem::invalid_expression(snippet.span, reason));
                Expression::new(snippet, Shape::Invalid)
            })
        };
        self.input.allocator.alloc(expression)
    }

    /// The snippet for `part`, which is a slice of `whole`'s text.
    pub(crate) fn part_of(&self, whole: Snippet<'a>, part: &'a str) -> Snippet<'a> {
        let shifts = entities::shifts(self.input.allocator, self.input.source, whole);
        let start = (part.as_ptr().addr() - whole.text.as_ptr().addr()) as u32;
        let [start, end] = [start, start + part.len() as u32]
            .map(|offset| entities::original(whole, shifts, offset));
        Snippet { text: part, span: Span::new(start, end) }
    }

    fn origin(&self, name: &'a str) -> Origin<'a> {
        if self.scope.contains(name) {
            return Origin::Scope;
        }
        match self.input.binding(name) {
            Some(BindingKind::PropsAliased) => Origin::RenamedProp(
                self.input.bindings.and_then(|bindings| bindings.prop_key(name)).unwrap_or(name),
            ),
            Some(kind) => Origin::Script(kind),
            None => Origin::Instance,
        }
    }

    fn word(&mut self, snippet: Snippet<'a>, role: Role) -> Expression<'a> {
        let name = snippet.text;
        if role == Role::Params {
            let declares = std::slice::from_ref(self.input.allocator.alloc(name));
            let params = Expression::new(snippet, Shape::Params);
            return Expression { declares, other_names: declares, ..params };
        }
        if matches!(name, "true" | "false" | "null" | "this") {
            return Expression::new(snippet, Shape::Other);
        }
        let is_variable = name != "undefined" && (role != Role::Handler || !is_keyword(name));
        let origin = match self.origin(name) {
            Origin::Instance if is_allowed_global(name) => Origin::Global,
            origin => origin,
        };
        let span = Span::sized(0, name.len() as u32);
        let reference = Reference { name, span, origin, usage: Usage::Read, is_shorthand: false };
        Expression {
            references: std::slice::from_ref(self.input.allocator.alloc(reference)),
            ..Expression::new(snippet, if is_variable { Shape::Name } else { Shape::Other })
        }
    }

    fn without_tree(&mut self, snippet: Snippet<'a>, role: Role) -> Option<Expression<'a>> {
        if role == Role::Params || self.input.builds_trees {
            return None;
        }
        let shape = fast_path::collect(snippet.text, &mut self.identifiers)?;
        // Without a variable it may be a constant, which is evaluated from its tree.
        self.identifiers.variables.iter().find(|variable| !is_always_global(variable.name))?;
        Some(self.resolve(snippet, role, shape))
    }

    /// The expression with the identifiers that have just been collected from it.
    #[inline]
    pub(super) fn resolve(&self, snippet: Snippet<'a>, role: Role, shape: Shape) -> Expression<'a> {
        let Input { allocator, source, .. } = *self.input;
        let has_event = role == Role::Handler
            && !matches!(shape, Shape::Name | Shape::Member | Shape::Function);
        let resolve =
            |&Occurrence { name, span, usage, is_shorthand }: &Occurrence<'a>| Reference {
                name,
                span: span.move_left(role.prefix_length()),
                origin: match name {
                    _ if is_always_global(name) => Origin::Global,
                    "$event" if has_event => Origin::Event,
                    _ => self.origin(name),
                },
                usage: usage.move_left(role.prefix_length()),
                is_shorthand,
            };
        let Identifiers { variables, others } = &self.identifiers;
        let references = ArenaVec::from_iter_in(variables.iter().map(resolve), &allocator);
        Expression {
            references: references.into_arena_slice(),
            other_names: allocator.alloc_slice_copy(others),
            shifts: entities::shifts(allocator, source, snippet),
            ..Expression::new(snippet, shape)
        }
    }
}

/// The words that are reserved outside strict mode too.
fn is_keyword(name: &str) -> bool {
    is_reserved_keyword(name) && !vivace_js::is_reserved_only_in_modules(name)
}
