//! The official toolchain prints TypeScript anew after stripping it, which respells a few things
//! without changing their meaning. Following it lets a comparison of the two outputs come out
//! equal.

use oxc_ast::AstKind;
use oxc_ast::ast::{BigIntLiteral, RegExpLiteral, Statement};
use oxc_span::{GetSpan, Span};

use super::Eraser;

/// In the order in which they are printed.
const FLAGS: &str = "dgimsuvy";

impl<'a> Eraser<'a> {
    #[inline(always)]
    pub fn respell(&mut self, node: AstKind<'a>) {
        match node {
            AstKind::BigIntLiteral(it) if self.is_typescript => self.big_int(it),
            AstKind::RegExpLiteral(it) if self.is_typescript => self.regex_flags(it),
            AstKind::IfStatement(it) if self.is_typescript => self.consequent(&it.consequent),
            AstKind::BinaryExpression(it) => self.binary(it),
            _ => {}
        }
    }

    /// `0xFFn` becomes `255n`.
    fn big_int(&mut self, literal: &BigIntLiteral<'a>) {
        if !literal.base.is_base_10() {
            self.edits.replace(
                Span::new(literal.span.start, literal.span.end - 1),
                literal.value.as_str(),
            );
        }
    }

    /// `/a/ig` becomes `/a/gi`.
    fn regex_flags(&mut self, regex: &RegExpLiteral<'_>) {
        let Some((_, flags)) = self.source.slice(regex.span).rsplit_once('/') else { return };
        if !flags.as_bytes().is_sorted() {
            let span = Span::new(regex.span.end - flags.len() as u32, regex.span.end);
            for (_, flag) in FLAGS.match_indices(|flag| flags.contains(flag)) {
                self.edits.replace(span, flag);
            }
        }
    }

    /// `if (a) if (b) c` becomes `if (a) { if (b) c }`.
    fn consequent(&mut self, statement: &Statement<'_>) {
        if could_take_else(statement) {
            self.edits.wrap(statement.span(), "{ ", " }");
        }
    }
}

fn could_take_else(mut statement: &Statement<'_>) -> bool {
    loop {
        statement = match statement {
            Statement::IfStatement(it) => match &it.alternate {
                Some(alternate) => alternate,
                None => return true,
            },
            Statement::ForStatement(it) => &it.body,
            Statement::ForInStatement(it) => &it.body,
            Statement::ForOfStatement(it) => &it.body,
            Statement::WhileStatement(it) => &it.body,
            Statement::LabeledStatement(it) => &it.body,
            _ => return false,
        };
    }
}
