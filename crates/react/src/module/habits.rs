//! How the author writes: with or without semicolons, and in which quotes.

use oxc_ast::ast::Statement;
use oxc_span::GetSpan;
use vivace_script::Script;

use crate::layout::Style;

/// The first import shows both. Without one, the first statement that may end in a semicolon shows
/// that.
pub fn of(script: &Script<'_>) -> Style {
    let statements =
        || script.blocks().flat_map(|block| block.statements().iter().map(|it| (it, block.source)));
    let semicolons = statements().find_map(|(statement, source)| {
        matches!(
            statement,
            Statement::ImportDeclaration(_)
                | Statement::VariableDeclaration(_)
                | Statement::ExpressionStatement(_)
                | Statement::ExportDefaultDeclaration(_)
        )
        // `a` and then `;[b] = c` on the next line is a script without semicolons.
        .then(|| {
            source
                .slice(statement.span())
                .strip_suffix(';')
                .is_some_and(|rest| rest == rest.trim_end())
        })
    });
    let single_quotes = statements().find_map(|(statement, source)| match statement {
        Statement::ImportDeclaration(import) => {
            Some(source.byte(import.source.span.start) == b'\'')
        }
        _ => None,
    });
    let usual = Style::default();
    Style {
        semicolons: semicolons.unwrap_or(usual.semicolons),
        single_quotes: single_quotes.unwrap_or(usual.single_quotes),
    }
}
