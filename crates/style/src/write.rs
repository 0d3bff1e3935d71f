//! Writes a sheet: the source, with the edits that each statement asks for.

use vivace_syntax::{Change, Code, Diagnostics, Span};

use crate::Options;
use crate::animation::Animations;
use crate::edit::{self, CssEdit, Replacement};
use crate::outline::{CssStatement, StatementKind, children};
use crate::selector::{self, Rule, Selectors};
use crate::variables::{self, CommentSyntax};

pub fn sheet(
    css: &str,
    base: u32,
    outline: &[CssStatement],
    options: &Options,
    code: &mut Code,
    diagnostics: &mut Diagnostics,
) {
    let mut writer = SheetWriter {
        output: CssOutput { css, base, options, code, pending: Span::empty(0) },
        animations: if options.scoped {
            Animations::gather(css, outline, options.id)
        } else {
            Animations::default()
        },
        selectors: Selectors::default(),
        edits: Vec::new(),
        diagnostics,
    };
    writer.block(outline, Span::new(0, css.len() as u32), BlockContext::default());
    writer.output.flush();
}

/// What a statement needs to know of the block that holds it.
#[derive(Clone, Copy, Default)]
struct BlockContext {
    inside_deep: bool,
    /// `from` and `50%` are not selectors.
    in_keyframes: bool,
    nesting: DeclarationNesting,
}

/// Whether a block's declarations move into a nested `&` rule.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum DeclarationNesting {
    #[default]
    None,
    /// They do, and so do those of the at-rules directly inside.
    Rule,
    AtRule,
}

struct SheetWriter<'a> {
    output: CssOutput<'a>,
    animations: Animations<'a>,
    selectors: Selectors,
    edits: Vec<CssEdit>,
    diagnostics: &'a mut Diagnostics,
}

impl SheetWriter<'_> {
    fn block(&mut self, outline: &[CssStatement], span: Span, context: BlockContext) {
        let moves_comments = self.output.options.vue.has(Change::NestedCssAtRules);
        let moves = |statement: &CssStatement| match statement.kind {
            _ if context.nesting == DeclarationNesting::None => false,
            StatementKind::Comment => moves_comments,
            kind => matches!(kind, StatementKind::Declaration { .. }),
        };
        if children(outline).any(|(statement, _)| moves(statement)) {
            self.output.write(Replacement::Text(" &"));
            if !context.inside_deep && !context.in_keyframes {
                self.output.write(Replacement::Scope);
            }
            self.output.write(Replacement::Text(" {"));
            for (statement, inside) in children(outline).filter(|(statement, _)| moves(statement)) {
                self.statement(statement, inside, context);
            }
            self.output.write(Replacement::Text(" }"));
        }
        let mut end = span.start;
        for (statement, inside) in children(outline) {
            if !moves(statement) {
                self.statement(statement, inside, context);
            }
            end = statement.span.end;
        }
        self.output.write(Replacement::Source(Span::new(end, span.end)));
    }

    fn statement(
        &mut self,
        statement: &CssStatement,
        inside: &[CssStatement],
        context: BlockContext,
    ) {
        let (css, vue) = (self.output.css, self.output.options.vue);
        let mut inner =
            BlockContext { inside_deep: context.inside_deep, ..BlockContext::default() };
        match statement.kind {
            StatementKind::Rule { selector }
                if self.output.options.scoped && !context.in_keyframes =>
            {
                let knows_nesting = vue.has(Change::NestedCssRules);
                let has_nested_rules = knows_nesting
                    && children(inside)
                        .any(|(child, _)| matches!(child.kind, StatementKind::Rule { .. }));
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
                if outcome.nests_declarations {
                    inner.nesting = DeclarationNesting::Rule;
                }
            }
            StatementKind::Keyframes { .. } | StatementKind::AtRule => {
                if let StatementKind::Keyframes { name } = statement.kind {
                    inner.in_keyframes = true;
                    if self.animations.renames(&css[name]) {
                        self.edits.push(CssEdit::insert(name.end, Replacement::Suffix));
                    }
                }
                if context.nesting == DeclarationNesting::Rule && vue.has(Change::NestedCssAtRules)
                {
                    inner.nesting = DeclarationNesting::AtRule;
                }
            }
            StatementKind::Declaration { property, value } => {
                variables::replace_calls(css, value, &mut self.edits);
                self.animations.rename_uses(css, property, value, &mut self.edits);
            }
            StatementKind::Rule { .. } | StatementKind::Comment => {}
        }

        let head = Span::new(statement.span.start, statement.body.unwrap_or(statement.span.end));
        edit::apply(head, &mut self.edits, |piece| self.output.write(piece));
        self.edits.clear();
        if statement.body.is_some() {
            self.block(inside, Span::new(head.end, statement.span.end), inner);
        }
    }
}

struct CssOutput<'a> {
    css: &'a str,
    base: u32,
    options: &'a Options<'a>,
    code: &'a mut Code,
    /// Source that is yet to be written, held back so that an unedited stretch is copied and mapped
    /// in one piece.
    pending: Span,
}

impl CssOutput<'_> {
    fn write(&mut self, piece: Replacement) {
        let id = self.options.id;
        match piece {
            Replacement::Source(span) if span.start == self.pending.end => {
                self.pending.end = span.end
            }
            Replacement::Source(span) => {
                self.flush();
                self.pending = span;
            }
            Replacement::Text(text) => _ = self.flush().push(text),
            Replacement::Scope => _ = self.flush().push("[data-v-").push(id).push("]"),
            Replacement::SlottedScope => _ = self.flush().push("[data-v-").push(id).push("-s]"),
            Replacement::Suffix => _ = self.flush().push("-").push(id),
            Replacement::Variable(argument) => {
                let expression = variables::expression(self.css, argument, CommentSyntax::Css);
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
