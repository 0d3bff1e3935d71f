//! The statements of inline handlers, and those that the converter writes.

use oxc_ast::ast::{Expression, IfStatement, Statement, VariableDeclaration};
use oxc_span::{GetSpan, Span};

use super::Layout;
use super::doc::{CLOSE_IF_BROKEN, Doc, HARD_LINE, LINE, NIL, OPEN_IF_BROKEN, token};
use super::expression::Parent;
use super::operator::Operation;

impl<'a> Layout<'a> {
    /// The statements and comments in `span`, a line each. Blank lines between them are kept.
    pub(super) fn statements(&mut self, statements: &'a [Statement<'a>], span: Span) -> Doc<'a> {
        let mut items = Vec::with_capacity(statements.len());
        for statement in statements {
            if !matches!(statement, Statement::EmptyStatement(_)) {
                let doc = self.statement(statement);
                items.push((statement.span(), self.guarded(doc)));
            }
        }
        let comments = self.comments.take(span);
        items.extend(comments.iter().map(|span| (*span, self.comment(*span))));
        items.sort_by_key(|(span, _)| span.start);

        let mut parts = self.docs.list(items.len() * 2);
        let mut previous_end = None;
        for (span, doc) in items {
            if let Some(end) = previous_end.replace(span.end) {
                let line_breaks = self.slice(&Span::new(end, span.start)).matches('\n').count();
                parts.extend(std::iter::repeat_n(HARD_LINE, line_breaks.clamp(1, 2)));
            }
            parts.push(doc);
        }
        self.docs.concat(&parts)
    }

    /// Without semicolons, a line that starts with `(` would continue the one before it.
    fn guarded(&self, statement: Doc<'a>) -> Doc<'a> {
        match statement.first_byte() {
            Some(b'(' | b'[' | b'`' | b'+' | b'-' | b'/' | b'<') if !self.style.semicolons => {
                self.docs.concat(&[token(";"), statement])
            }
            _ => statement,
        }
    }

    pub(super) fn block(&mut self, statements: &'a [Statement<'a>], span: Span) -> Doc<'a> {
        let content = self.statements(statements, span);
        if content.width == 0 {
            return token("{}");
        }
        let content = self.docs.indent(&[HARD_LINE, content]);
        self.docs.group(&[token("{"), content, HARD_LINE, token("}")])
    }

    fn statement(&mut self, statement: &'a Statement<'a>) -> Doc<'a> {
        let docs = self.docs;
        let end = token(self.style.semicolon());
        let doc = match statement {
            Statement::ExpressionStatement(it) => {
                let doc = self.expression(&it.expression, Parent::Statement);
                // These would be read as a block, a declaration or a directive.
                let word =
                    doc.first_text().and_then(|text| text.split([' ', '*', '{', '(']).next());
                let is_ambiguous = doc.first_byte() == Some(b'{')
                    || matches!(word, Some("function" | "class" | "async"))
                    || matches!(it.expression.without_parentheses(), Expression::StringLiteral(_));
                docs.concat(&[if is_ambiguous { docs.parenthesize(doc) } else { doc }, end])
            }
            Statement::ReturnStatement(it) => match &it.argument {
                None => docs.concat(&[token("return"), end]),
                Some(value) => {
                    let mut doc = self.expression(value, Parent::Return);
                    if Operation::of(value).is_some() {
                        doc = docs.enclose(OPEN_IF_BROKEN, doc, CLOSE_IF_BROKEN);
                    }
                    docs.concat(&[token("return "), doc, end])
                }
            },
            Statement::BlockStatement(block) => self.block(&block.body, block.span),
            Statement::IfStatement(it) => self.if_statement(it),
            Statement::VariableDeclaration(it) => self.variable(it),
            Statement::FunctionDeclaration(function) => self.function(function),
            _ => self.verbatim(statement),
        };
        self.or_verbatim(doc, statement)
    }

    fn if_statement(&mut self, statement: &'a IfStatement<'a>) -> Doc<'a> {
        let docs = self.docs;
        let test = self.expression(&statement.test, Parent::Condition);
        let head = docs.enclose(token("if ("), test, token(")"));
        let then = docs.group(&[head, self.clause(&statement.consequent, false)]);
        let Some(alternate) = &statement.alternate else { return then };
        let follows_block = matches!(statement.consequent, Statement::BlockStatement(_));
        let gap = if follows_block { token(" ") } else { HARD_LINE };
        docs.concat(&[then, gap, token("else"), docs.group(&[self.clause(alternate, true)])])
    }

    fn clause(&mut self, body: &'a Statement<'a>, is_else: bool) -> Doc<'a> {
        let doc = self.statement(body);
        match body {
            Statement::BlockStatement(_) => self.docs.concat(&[token(" "), doc]),
            Statement::IfStatement(_) if is_else => self.docs.concat(&[token(" "), doc]),
            _ => self.docs.indent(&[LINE, doc]),
        }
    }

    fn variable(&mut self, declaration: &'a VariableDeclaration<'a>) -> Doc<'a> {
        let docs = self.docs;
        let ([declarator], false) = (&declaration.declarations[..], declaration.declare) else {
            return self.verbatim(declaration);
        };
        let left = docs.concat(&[
            self.pattern(&declarator.id),
            if declarator.definite { token("!") } else { NIL },
            self.verbatim_if_any(declarator.type_annotation.as_deref()),
        ]);
        let rest = match &declarator.init {
            Some(value) => self.assigned(left, token(" ="), value, false),
            None => left,
        };
        docs.group(&[
            token(declaration.kind.as_str()),
            token(" "),
            rest,
            token(self.style.semicolon()),
        ])
    }
}
