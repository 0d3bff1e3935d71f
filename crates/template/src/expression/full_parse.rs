//! An expression that needs a syntax tree.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use vivace_js::{ScopeAnalysis, Source};
use vivace_syntax::{Code, Diagnostic, ScriptLang, Span, tree::Snippet};

use super::{Erasure, Expression, ExpressionParser, Role, collect, tree::Tree};
use crate::Input;

impl<'a> ExpressionParser<'a> {
    pub(super) fn with_tree(
        &mut self,
        snippet: Snippet<'a>,
        role: Role,
    ) -> Result<Expression<'a>, Diagnostic> {
        let Input { allocator, typescript, .. } = *self.input;
        let source = Source::new(snippet.text, 0);
        // Vue accepts types in the expressions of a JavaScript component too.
        let tree = match typescript {
            true => Tree::parse(allocator, source, role, ScriptLang::Ts)?,
            false => Tree::parse(allocator, source, role, ScriptLang::Js).or_else(|error| {
                Tree::parse(allocator, source, role, ScriptLang::Ts).or(Err(error))
            })?,
        };

        let mut erased: &[Erasure<'a>] = &[];
        if collect::from_tree(tree, &mut self.identifiers).needs_scope_analysis {
            let analysis = tree.analyze_scopes(source)?;
            self.identifiers
                .retain_free(|span| analysis.references.free_within(span).next().is_some());
            let range = Span::sized(role.prefix_length(), snippet.text.len() as u32);
            erased = erasures(allocator, &analysis, range);
        }
        let mut expression = Expression {
            erasures: erased,
            declares: tree.declares(allocator)?,
            syntax: tree.syntax(),
            ..self.resolve(snippet, role, tree.shape())
        };
        // The function in `@click="() => save();"` is a value, which has no semicolon.
        if let Some(end) = tree.function_end() {
            expression.snippet.text = &snippet.text[..end as usize];
        }
        Ok(expression)
    }
}

/// Each place where the text within `range` differs once its types are gone.
fn erasures<'a>(
    allocator: &'a Allocator,
    analysis: &ScopeAnalysis<'a>,
    range: Span,
) -> &'a [Erasure<'a>] {
    if analysis.edits.is_empty() {
        return &[];
    }
    let mut erased = Code::new(range.size() as usize, true);
    analysis.edits.write(range, &mut erased);
    let runs = erased
        .mappings()
        .unwrap_or_default()
        .iter()
        .map(|run| (run.generated, run.original - range.start));
    let mut erasures = ArenaVec::new_in(&allocator);
    let (mut written, mut read) = (0, 0);
    for (generated, start) in runs.chain([(Span::empty(erased.len()), range.size())]) {
        let replacement = &erased.as_str()[written as usize..generated.start as usize];
        if read < start || !replacement.is_empty() {
            let replacement = allocator.alloc_str(replacement);
            erasures.push(Erasure { span: Span::new(read, start), replacement });
        }
        (written, read) = (generated.end, start + generated.size());
    }
    erasures.into_arena_slice()
}
