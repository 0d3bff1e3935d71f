//! Writes a sheet: the source, with the edits that each statement asks for.

use vivace_syntax::{Change, Code, Diagnostics, Span};

use crate::Options;
use crate::animation::Animations;
use crate::edit::{self, Edit, Piece};
use crate::outline::{Kind, Statement, children};
use crate::selector::{self, Rule, Selectors};
use crate::variables::{self, Dialect};

pub fn sheet(
    css: &str,
    base: u32,
    outline: &[Statement],
    options: &Options,
    code: &mut Code,
    diagnostics: &mut Diagnostics,
) {
    let mut writer = Writer {
        output: Output { css, base, options, code, pending: Span::empty(0) },
        animations: if options.scoped {
            Animations::gather(css, outline, options.id)
        } else {
            Animations::default()
        },
        selectors: Selectors::default(),
        edits: Vec::new(),
        diagnostics,
    };
    writer.block(outline, Span::new(0, css.len() as u32), Context::default());
    writer.output.flush();
}

/// What a statement needs to know of the block that holds it.
#[derive(Clone, Copy, Default)]
struct Context {
    inside_deep: bool,
    /// `from` and `50%` are not selectors.
    in_keyframes: bool,
    delegation: Delegation,
}

/// Whether a block's declarations move into a nested `&` rule.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Delegation {
    #[default]
    None,
    /// They do, and so do those of the at-rules directly inside.
    Rule,
    AtRule,
}

struct Writer<'a> {
    output: Output<'a>,
    animations: Animations<'a>,
    selectors: Selectors,
    edits: Vec<Edit>,
    diagnostics: &'a mut Diagnostics,
}

impl Writer<'_> {
    fn block(&mut self, outline: &[Statement], span: Span, context: Context) {
        let moves_comments = self.output.options.vue.has(Change::NestedCssAtRules);
        let moves = |statement: &Statement| match statement.kind {
            _ if context.delegation == Delegation::None => false,
            Kind::Comment => moves_comments,
            kind => matches!(kind, Kind::Declaration { .. }),
        };
        if children(outline).any(|(statement, _)| moves(statement)) {
            self.output.write(Piece::Text(" &"));
            if !context.inside_deep && !context.in_keyframes {
                self.output.write(Piece::Scope);
            }
            self.output.write(Piece::Text(" {"));
            for (statement, inside) in children(outline).filter(|(statement, _)| moves(statement)) {
                self.statement(statement, inside, context);
            }
            self.output.write(Piece::Text(" }"));
        }
        let mut end = span.start;
        for (statement, inside) in children(outline) {
            if !moves(statement) {
                self.statement(statement, inside, context);
            }
            end = statement.span.end;
        }
        self.output.write(Piece::Source(Span::new(end, span.end)));
    }

    fn statement(&mut self, statement: &Statement, inside: &[Statement], context: Context) {
        let (css, vue) = (self.output.css, self.output.options.vue);
        let mut inner = Context { inside_deep: context.inside_deep, ..Context::default() };
        match statement.kind {
            Kind::Rule { selector } if self.output.options.scoped && !context.in_keyframes => {
                let knows_nesting = vue.has(Change::NestedCssRules);
                let has_nested_rules = knows_nesting
                    && children(inside).any(|(child, _)| matches!(child.kind, Kind::Rule { .. }));
                let rule =
                    Rule { selector, has_nested_rules, inside_deep: context.inside_deep, vue };
                let outcome = selector::scope(
                    css,
                    rule,
                    &mut self.selectors,
                    &mut self.edits,
                    self.diagnostics,
                );
                inner.inside_deep |= knows_nesting && outcome.uses_deep;
                if outcome.delegates {
                    inner.delegation = Delegation::Rule;
                }
            }
            Kind::Keyframes { .. } | Kind::AtRule => {
                if let Kind::Keyframes { name } = statement.kind {
                    inner.in_keyframes = true;
                    if self.animations.renames(&css[name]) {
                        self.edits.push(Edit::insert(name.end, Piece::Suffix));
                    }
                }
                if context.delegation == Delegation::Rule && vue.has(Change::NestedCssAtRules) {
                    inner.delegation = Delegation::AtRule;
                }
            }
            Kind::Declaration { property, value } => {
                variables::replace_calls(css, value, &mut self.edits);
                self.animations.rename_uses(css, property, value, &mut self.edits);
            }
            Kind::Rule { .. } | Kind::Comment => {}
        }

        let head = Span::new(statement.span.start, statement.body.unwrap_or(statement.span.end));
        edit::apply(head, &mut self.edits, |piece| self.output.write(piece));
        self.edits.clear();
        if statement.body.is_some() {
            self.block(inside, Span::new(head.end, statement.span.end), inner);
        }
    }
}

struct Output<'a> {
    css: &'a str,
    base: u32,
    options: &'a Options<'a>,
    code: &'a mut Code,
    /// Source that is yet to be written, held back so that an unedited stretch is copied and mapped
    /// in one piece.
    pending: Span,
}

impl Output<'_> {
    fn write(&mut self, piece: Piece) {
        let id = self.options.id;
        match piece {
            Piece::Source(span) if span.start == self.pending.end => self.pending.end = span.end,
            Piece::Source(span) => {
                self.flush();
                self.pending = span;
            }
            Piece::Text(text) => _ = self.flush().push(text),
            Piece::Scope => _ = self.flush().push("[data-v-").push(id).push("]"),
            Piece::SlottedScope => _ = self.flush().push("[data-v-").push(id).push("-s]"),
            Piece::Suffix => _ = self.flush().push("-").push(id),
            Piece::Variable(argument) => {
                let expression = variables::expression(self.css, argument, Dialect::Css);
                let name = variables::variable_name(&expression.text, self.options, true);
                let original = self.base + expression.span.start;
                self.flush().mapped(original, |code| _ = code.push("var(--").push(&name).push(")"));
            }
        }
    }

    fn flush(&mut self) -> &mut Code {
        let span = self.pending;
        self.pending.start = span.end;
        self.code.push_source(&self.css[span], self.base + span.start)
    }
}
