//! Turns TypeScript into JavaScript by cutting the types out of its text.
//!
//! Most of the care goes to what is left behind: two tokens or two statements that a cut brings
//! together must not merge.

mod class;
mod spelling;
mod statement;

use oxc_allocator::ArenaBox;
use oxc_ast::ast::{
    ArrowFunctionExpression, BinaryExpression, BinaryOperator, Expression, TSThisParameter,
    TSTypeAnnotation, TSTypeAssertion,
};
use oxc_span::{GetSpan, Span};

pub(crate) use class::is_erased_member;
pub use statement::is_erased;

use crate::guard::is_word;
use crate::{Edits, Source};

pub(crate) struct Eraser<'a> {
    source: Source<'a>,
    edits: Edits<'a>,
    /// The end of the latest cut.
    cut_to: u32,
    is_typescript: bool,
}

impl<'a> Eraser<'a> {
    pub fn new(source: Source<'a>, is_typescript: bool) -> Self {
        Self { source, edits: Edits::new(source), cut_to: 0, is_typescript }
    }

    pub fn finish(mut self) -> Edits<'a> {
        self.edits.sort();
        self.edits
    }

    pub fn remove(&mut self, span: Span) {
        let before = self.source.byte(span.start.wrapping_sub(1));
        let would_merge = match self.source.byte(span.end) {
            b'/' | b'*' => before == b'/',
            after => is_word(after) && !before.is_ascii_whitespace() && before != b'(',
        };
        self.edits.replace(span, if would_merge { " " } else { "" });
        self.cut_to = span.end;
    }

    #[inline]
    pub fn node(&mut self, node: &Option<ArenaBox<'a, impl GetSpan>>) {
        if let Some(node) = node {
            self.remove(node.span());
        }
    }

    /// Cuts what follows a name or a parameter list that ends at `start`: a `?` or `!` if `marked`,
    /// and the type.
    #[inline]
    pub fn annotation(
        &mut self,
        start: u32,
        marked: bool,
        annotation: &Option<ArenaBox<'a, TSTypeAnnotation<'a>>>,
    ) {
        match annotation {
            Some(annotation) => self.remove(Span::new(start, annotation.span.end)),
            None if marked => self.remove(Span::new(start, self.source.skip_trivia(start) + 1)),
            None => {}
        }
    }

    pub fn this_parameter(&mut self, this: &Option<ArenaBox<'a, TSThisParameter<'a>>>) {
        if let Some(this) = this {
            self.remove(self.source.with_comma(this.span));
        }
    }

    /// Cuts up to the parenthesis, because a line break must not follow `return` or `async`.
    pub fn arrow_type_parameters(&mut self, arrow: &ArrowFunctionExpression<'a>) {
        if let Some(parameters) = &arrow.type_parameters {
            self.remove(Span::new(parameters.span.start, arrow.params.span.start));
        }
    }

    /// Cuts the `as T`, `satisfies T`, `!` or `<T>` between the ends of `inner` and `outer`.
    pub fn suffix(&mut self, inner: &Expression<'a>, outer: Span) {
        if inner.is_number_literal() && self.source.byte(outer.end) == b'.' {
            self.edits.wrap(outer, "(", ")");
        }
        self.remove(Span::new(inner.span().end, outer.end));
    }

    /// `<T>value` becomes `(value)`, which is safe where a statement or an arrow's body begins, and
    /// after `return`.
    pub fn assertion(&mut self, assertion: &TSTypeAssertion<'a>) {
        self.edits.replace(Span::new(assertion.span.start, assertion.expression.span().start), "(");
        self.edits.after(assertion.span, ")");
    }

    #[inline]
    fn binary(&mut self, binary: &BinaryExpression<'a>) {
        // In `-a as T ** b` the assertion alone groups the left side.
        if matches!(
            binary.left,
            Expression::TSAsExpression(_) | Expression::TSSatisfiesExpression(_)
        ) {
            self.edits.wrap(binary.left.span(), "(", ")");
        }
        // Engines take `a<!--b` for an HTML comment, which a module must not have.
        if matches!(binary.operator, BinaryOperator::LessThan | BinaryOperator::ShiftLeft)
            && self.source.slice(binary.right.span()).starts_with("!--")
        {
            self.edits.before(binary.right.span(), " ");
        }
    }
}
