//! The JavaScript in a template: its text, and what each variable in it refers to.
//!
//! A back end copies the text, and spells each [`Reference`] in the way that reaches it from its
//! own code: `_ctx.count`, `count.value` or `count`.

mod collect;
pub mod constant;
mod entities;
mod fast_path;
mod full_parse;
mod parser;
mod reference;
mod scope;
mod tree;

use oxc_ast::ast;
use vivace_syntax::{Span, tree::Snippet};

pub use self::{
    parser::{ExpressionParser, Role},
    reference::{Origin, Reference, Usage, is_always_global},
    scope::{Scope, ScopeLevel},
};
use crate::ir::Url;

/// Spans in its fields are offsets in `snippet.text`. [`Self::original`] finds them in the file.
pub struct Expression<'a> {
    /// With its types, and with entities decoded.
    pub snippet: Snippet<'a>,
    pub shape: Shape,
    /// The variables that it uses and does not declare, in the order of the text.
    pub references: &'a [Reference<'a>],
    /// The other identifiers, except the keys of objects: what follows a dot, and its own
    /// variables.
    pub other_names: &'a [&'a str],
    /// What turns the text into JavaScript, in its order.
    pub erasures: &'a [Erasure<'a>],
    /// For parameters, the names that they bind.
    pub declares: &'a [&'a str],
    pub syntax: Syntax<'a>,
    /// Where the text and the source fall out of step, because an entity was decoded.
    shifts: &'a [entities::Shift],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A variable, which can be assigned to.
    Name,
    /// `a.b` or `a[b]`.
    Member,
    Function,
    /// `a, b`, which needs parentheses wherever a comma means something else.
    Sequence,
    Statements,
    Params,
    /// Parameters that end in `...rest` or a comma.
    ClosedParams,
    /// The [URL](Expression::url) of an asset. It has no text.
    Url,
    Empty,
    /// Its syntax error has been reported.
    Invalid,
    Other,
}

#[derive(Clone, Copy)]
pub enum Syntax<'a> {
    /// It is one word, has no valid text, or was read without
    /// [building a tree](crate::Input::builds_trees).
    None,
    Expression(&'a ast::Expression<'a>),
    /// A handler with a semicolon.
    Statements(&'a ast::Program<'a>),
    /// Its spans count a parenthesis before the text.
    Params(&'a ast::FormalParameters<'a>),
    Url(&'a Url<'a>),
}

/// A type in the text, and what it leaves behind: usually nothing, and sometimes a parenthesis.
#[derive(Clone, Copy)]
pub struct Erasure<'a> {
    pub span: Span,
    pub replacement: &'a str,
}

impl<'a> Expression<'a> {
    fn new(snippet: Snippet<'a>, shape: Shape) -> Self {
        Self {
            snippet,
            shape,
            references: &[],
            other_names: &[],
            erasures: &[],
            declares: &[],
            syntax: Syntax::None,
            shifts: &[],
        }
    }

    pub(crate) fn of_url(url: &'a Url<'a>, span: Span) -> Self {
        Self { syntax: Syntax::Url(url), ..Self::new(Snippet { text: "", span }, Shape::Url) }
    }

    pub fn ast(&self) -> Option<&'a ast::Expression<'a>> {
        if let Syntax::Expression(expression) = self.syntax { Some(expression) } else { None }
    }

    pub fn params(&self) -> Option<&'a ast::FormalParameters<'a>> {
        if let Syntax::Params(params) = self.syntax { Some(params) } else { None }
    }

    pub fn url(&self) -> Option<&'a Url<'a>> {
        if let Syntax::Url(url) = self.syntax { Some(url) } else { None }
    }

    pub fn is_empty(&self) -> bool {
        self.shape == Shape::Empty
    }

    /// Whether it is `a`, `a.b` or `a[b]`: something that `v-model` can assign to, or a method that
    /// `v-on` can call.
    pub fn is_path(&self) -> bool {
        matches!(self.shape, Shape::Name | Shape::Member)
    }

    /// For parameters, whether more can follow after a comma.
    pub fn can_precede_params(&self) -> bool {
        self.shape != Shape::ClosedParams
    }

    /// The variable, if the expression is nothing more.
    pub fn variable(&self) -> Option<&'a Reference<'a>> {
        match self.references {
            [only] if only.name == self.snippet.text.trim() => Some(only),
            _ => None,
        }
    }

    /// The references that [a back end has to reach](Reference::is_bound).
    pub fn bound_references(&self) -> impl Iterator<Item = &'a Reference<'a>> + Clone + use<'a> {
        self.references.iter().filter(|reference| reference.is_bound())
    }

    /// The variable at the byte `offset` of the text.
    pub fn reference_at(&self, offset: u32) -> Option<&'a Reference<'a>> {
        let index = self.references.partition_point(|reference| reference.span.end <= offset);
        self.references.get(index).filter(|reference| reference.span.start <= offset)
    }

    /// The byte of the file that the byte `offset` of the text came from.
    #[inline]
    pub fn original(&self, offset: u32) -> u32 {
        entities::original(self.snippet, self.shifts, offset)
    }

    /// A part of the text, to be parsed on its own.
    pub fn excerpt(&self, span: Span) -> Snippet<'a> {
        Snippet {
            text: span.source_text(self.snippet.text),
            span: Span::new(self.original(span.start), self.original(span.end)),
        }
    }

    /// Passes a part of the text to `copy` in runs that are in step with the file, each with the
    /// byte where it starts there.
    #[inline]
    pub fn for_each_run(&self, span: Span, mut copy: impl FnMut(&'a str, u32)) {
        let mut start = span.start;
        let later = &self.shifts[self.shifts.partition_point(|shift| shift.text <= span.start)..];
        let ends = later.iter().map(|shift| shift.text).take_while(|&end| end < span.end);
        for end in ends.chain([span.end]) {
            copy(&self.snippet.text[start as usize..end as usize], self.original(start));
            start = end;
        }
    }
}
