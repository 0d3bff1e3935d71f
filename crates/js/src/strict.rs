//! The errors of a module that the parser leaves to a semantic pass: reserved words, a stray
//! `break`, and so on.
//!
//! That pass costs half as much again as parsing. So the walk only looks out for the few things
//! that can be such an error, and the pass runs when it has seen one.

use oxc_allocator::Allocator;
use oxc_ast::AstKind;
use oxc_parser::Parser;
use oxc_semantic::SemanticBuilder;
use oxc_span::SourceType;
use vivace_syntax::Diagnostics;

use crate::Source;
use crate::parse::syntax_error;

/// Whether a module cannot use the name, or cannot declare and assign it.
pub(crate) fn is_restricted(name: &str) -> bool {
    matches!(name, "arguments" | "eval") || is_reserved_only_in_modules(name)
}

/// The words that are ordinary names in a script that is not strict.
#[inline]
pub fn is_reserved_only_in_modules(name: &str) -> bool {
    matches!(
        name,
        "await"
            | "implements"
            | "interface"
            | "let"
            | "package"
            | "private"
            | "protected"
            | "public"
            | "static"
            | "yield"
    )
}

#[derive(Default)]
pub(crate) struct EarlyErrorFilter {
    pub needs_check: bool,
    /// The loops and the `switch` statements around this place, within its function.
    pub loops: u32,
    pub switches: u32,
}

impl EarlyErrorFilter {
    /// Inlined where the kind is known, so that it costs nothing for the other kinds.
    #[inline(always)]
    pub fn enter(&mut self, node: AstKind<'_>) {
        self.needs_check |= match node {
            AstKind::WithStatement(_)
            | AstKind::LabelIdentifier(_)
            | AstKind::ClassBody(_)
            | AstKind::PrivateIdentifier(_)
            | AstKind::Super(_)
            | AstKind::NewTarget(_)
            | AstKind::ExportNamedDeclaration(_) => true,
            AstKind::BreakStatement(_) => self.loops + self.switches == 0,
            AstKind::ContinueStatement(_) => self.loops == 0,
            AstKind::UnaryExpression(it) => {
                it.operator.is_delete() && !it.argument.is_member_expression()
            }
            AstKind::NumericLiteral(it) => {
                it.raw.is_some_and(|raw| matches!(raw.as_bytes(), [b'0', b'0'..=b'9', ..]))
            }
            AstKind::StringLiteral(it) => {
                let has_escapes = it.span.size() as usize != it.value.len() + 2;
                has_escapes
                    && it.raw.is_some_and(|raw| {
                        raw.as_bytes().windows(2).any(|pair| matches!(pair, [b'\\', b'0'..=b'9']))
                    })
            }
            _ => false,
        };
        if let Some(count) = self.count_of(node) {
            *count += 1;
        }
    }

    #[inline(always)]
    pub fn leave(&mut self, node: AstKind<'_>) {
        if let Some(count) = self.count_of(node) {
            *count -= 1;
        }
    }

    #[inline(always)]
    fn count_of(&mut self, node: AstKind<'_>) -> Option<&mut u32> {
        match node {
            AstKind::SwitchStatement(_) => Some(&mut self.switches),
            AstKind::ForStatement(_)
            | AstKind::ForInStatement(_)
            | AstKind::ForOfStatement(_)
            | AstKind::WhileStatement(_)
            | AstKind::DoWhileStatement(_) => Some(&mut self.loops),
            _ => None,
        }
    }
}

/// It parses the text again, because the pass writes into the tree and needs a whole program.
#[cold]
pub(crate) fn check(source: Source<'_>, language: SourceType) -> Diagnostics {
    let allocator = Allocator::default();
    let parsed = Parser::new(&allocator, source.text, language).parse();
    let checked = SemanticBuilder::new().with_check_syntax_error(true).build(&parsed.program);
    checked
        .diagnostics
        .errors()
        .map(|error| syntax_error(source, &error.message, &error.help, &error.labels))
        .collect()
}
