//! Reading an expression and resolving its names. The commonest kinds need no parser.

use oxc_allocator::Vec as ArenaVec;
use oxc_syntax::keyword::is_reserved_keyword;
use vivace_syntax::{
    BindingKind, Diagnostics, Span, catalogue::template as problem, tree::Snippet,
};

use super::{
    Constancy, Edit, EditKind, Expression, Origin, Reference, ScopeLevel, Shape, Usage, entities,
    scope::Scope,
    skim::{is_word, skim},
    survey::Occurrence,
};
use crate::{Context, Uses};

/// What an expression is for, which decides its grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Value,
    /// A value that Vue reads as part of a larger expression, where a lone name gets no special
    /// treatment.
    Embedded,
    /// The value of `v-on:event`: a method, a function or statements.
    Handler,
    /// The aliases of `v-for` or the parameters of `v-slot`.
    Params,
}

impl Role {
    /// How far the parser's spans run ahead of the text: it sees parameters with a parenthesis
    /// before them.
    pub fn skew(self) -> u32 {
        u32::from(self == Self::Params)
    }

    fn takes_lone_name(self, text: &str) -> bool {
        self != Self::Embedded
            && is_name(text)
            && !(self == Self::Params && is_reserved_keyword(text))
    }
}

pub struct Reader<'a> {
    pub(super) context: Context<'a>,
    pub scope: Scope<'a>,
    pub uses: Uses<'a>,
    pub(super) occurrences: Vec<Occurrence<'a>>,
}

/// Whether the text is one word. Even a keyword such as `class` then names a property of the
/// component.
pub fn is_name(text: &str) -> bool {
    match text.bytes().position(|byte| !is_word(byte)) {
        None => text.bytes().next().is_some_and(|first| !first.is_ascii_digit()),
        Some(at) => !text.as_bytes()[at].is_ascii() && vivace_syntax::output::is_identifier(text),
    }
}

/// The globals that a template may use without the component exposing them: `GLOBALS_ALLOWED` of
/// `@vue/shared`.
#[rustfmt::skip]
fn is_global(name: &str) -> bool {
    matches!(
        name,
        "Array" | "BigInt" | "Boolean" | "Date" | "Error" | "Infinity" | "Intl" | "JSON" | "Map" | "Math" | "NaN"
        | "Number" | "Object" | "RegExp" | "Set" | "String" | "Symbol" | "console" | "decodeURI" | "decodeURIComponent"
        | "encodeURI" | "encodeURIComponent" | "isFinite" | "isNaN" | "parseFloat" | "parseInt" | "undefined"
    )
}

impl<'a> Reader<'a> {
    pub fn new(context: Context<'a>, uses: Uses<'a>) -> Self {
        Self {
            context,
            scope: Scope::new(context.target.ssr),
            uses,
            occurrences: Vec::with_capacity(16),
        }
    }

    /// The snippet for `part`, which is a slice of `whole`'s text.
    pub fn part_of(&self, whole: Snippet<'a>, part: &'a str) -> Snippet<'a> {
        let shifts = entities::shifts(self.context.allocator, self.context.source, whole);
        let start = (part.as_ptr().addr() - whole.text.as_ptr().addr()) as u32;
        let [start, end] = [start, start + part.len() as u32]
            .map(|offset| entities::original(whole, shifts, offset));
        Snippet { text: part, span: Span::new(start, end) }
    }

    pub fn read(
        &mut self,
        snippet: Snippet<'a>,
        role: Role,
        diagnostics: &mut Diagnostics,
    ) -> &'a Expression<'a> {
        let expression = if role.takes_lone_name(snippet.text) {
            self.name(snippet, role)
        } else if let Some(skimmed) = self.skimmed(snippet, role) {
            skimmed
        } else if snippet.text.trim_start().is_empty() {
            Expression::plain(snippet, Shape::Empty, Constancy::Dynamic)
        } else {
            self.parsed(snippet, role).unwrap_or_else(|cause| {
                diagnostics.push(problem::invalid_expression(
                    snippet.span,
                    cause.message.trim_end_matches('.'),
                ));
                Expression::plain(snippet, Shape::Invalid, Constancy::Dynamic)
            })
        };
        self.context.allocator.alloc(expression)
    }

    fn origin(&mut self, name: &'a str) -> Origin<'a> {
        let binding = self.context.binding(name);
        if binding.is_some() {
            self.uses.insert(name);
        }
        match binding {
            _ if self.scope.find(name) != ScopeLevel::NONE => Origin::Scope,
            Some(BindingKind::PropsAliased) => Origin::RenamedProp(
                self.context.bindings.and_then(|bindings| bindings.prop_key(name)).unwrap_or(name),
            ),
            Some(kind) => Origin::Script(kind),
            None => Origin::Instance,
        }
    }

    fn name(&mut self, snippet: Snippet<'a>, role: Role) -> Expression<'a> {
        let name = snippet.text;
        let outermost_scope = self.scope.find(name);
        if role == Role::Params {
            self.uses.insert(name);
            let declares = std::slice::from_ref(self.context.allocator.alloc(name));
            return Expression {
                declares,
                outermost_scope,
                ..Expression::plain(snippet, Shape::Params, Constancy::Dynamic)
            };
        }
        if matches!(name, "true" | "false" | "null" | "this") {
            return Expression::plain(snippet, Shape::Other, Constancy::Literal);
        }
        let is_variable = name != "undefined" && (role != Role::Handler || !is_keyword(name));
        let shape = if is_variable { Shape::Name } else { Shape::Other };
        let origin = self.origin(name);
        let constancy = match origin {
            Origin::Instance if is_global(name) => {
                return Expression::plain(snippet, shape, Constancy::Cacheable);
            }
            Origin::Script(BindingKind::SetupConst | BindingKind::LiteralConst) => {
                Constancy::Stable
            }
            _ => Constancy::Dynamic,
        };
        let kind = EditKind::Reference(Reference {
            name,
            origin,
            usage: Usage::Read,
            is_shorthand: false,
        });
        let edits = std::slice::from_ref(
            self.context.allocator.alloc(Edit { span: Span::sized(0, name.len() as u32), kind }),
        );
        Expression { edits, outermost_scope, ..Expression::plain(snippet, shape, constancy) }
    }

    fn skimmed(&mut self, snippet: Snippet<'a>, role: Role) -> Option<Expression<'a>> {
        // Vapor looks into the tree of every expression that is more than a name.
        if role == Role::Params || self.context.is_vapor() {
            return None;
        }
        let (shape, outermost_scope) = skim(snippet.text, &self.scope, &mut self.occurrences)?;
        // Without a variable it may be a constant, which is evaluated from its tree.
        self.occurrences.iter().find(|occurrence| !is_left_alone(occurrence.name))?;
        let mut edits = ArenaVec::with_capacity_in(self.occurrences.len(), &self.context.allocator);
        self.push_references(role, shape, &mut edits);
        Some(Expression {
            edits: edits.into_arena_slice(),
            outermost_scope,
            is_simple: false,
            shifts: entities::shifts(self.context.allocator, self.context.source, snippet),
            ..Expression::plain(snippet, shape, Constancy::Dynamic)
        })
    }

    /// Adds an edit for each of the latest occurrences that must be rewritten.
    pub(super) fn push_references(
        &mut self,
        role: Role,
        shape: Shape,
        edits: &mut ArenaVec<'a, Edit<'a>>,
    ) {
        let takes_event = role == Role::Handler
            && !matches!(shape, Shape::Name | Shape::Member | Shape::Function);
        for index in 0..self.occurrences.len() {
            let Occurrence { name, replaces, usage, is_shorthand, .. } = self.occurrences[index];
            if is_left_alone(name) || (takes_event && name == "$event") {
                self.uses.insert(name);
                continue;
            }
            let usage = match usage {
                Usage::Assign { rest } => Usage::Assign { rest: rest.move_left(role.skew()) },
                other => other,
            };
            let reference = Reference { name, origin: self.origin(name), usage, is_shorthand };
            edits.push(Edit {
                span: replaces.move_left(role.skew()),
                kind: EditKind::Reference(reference),
            });
        }
    }
}

/// Inside a larger expression, these keep their meaning even if the script declares them.
pub fn is_left_alone(name: &str) -> bool {
    is_global(name) || name == "require" || name == "arguments"
}

/// The words that are reserved outside strict mode too.
fn is_keyword(name: &str) -> bool {
    is_reserved_keyword(name) && !vivace_js::is_reserved_only_in_modules(name)
}
