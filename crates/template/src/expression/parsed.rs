//! Reading an expression that needs the parser.

use oxc_allocator::Vec as ArenaVec;
use oxc_ast_visit::VisitJs;
use vivace_js::{ScopeAnalysis, Source};
use vivace_syntax::{Code, Diagnostic, ScriptLang, Span, tree::Snippet};

use super::{
    Constancy, Edit, EditKind, Expression, Reader, Role, entities, read::is_left_alone,
    survey::Survey, tree::Tree,
};
use crate::Context;

impl<'a> Reader<'a> {
    pub(super) fn parsed(
        &mut self,
        snippet: Snippet<'a>,
        role: Role,
    ) -> Result<Expression<'a>, Diagnostic> {
        let Context { allocator, options, .. } = self.context;
        let source = Source::new(snippet.text, 0);
        // Vue accepts types in the expressions of a JavaScript component too.
        let tree = match options.typescript {
            true => Tree::parse(allocator, source, role, ScriptLang::Ts)?,
            false => Tree::parse(allocator, source, role, ScriptLang::Js).or_else(|error| {
                Tree::parse(allocator, source, role, ScriptLang::Ts).or(Err(error))
            })?,
        };
        let shape = tree.shape();

        let mut occurrences = std::mem::take(&mut self.occurrences);
        let mut survey = Survey::new(&self.scope, &mut occurrences);
        match tree {
            Tree::Expression(expression) => survey.visit_expression(expression),
            Tree::Statements(program) => survey.visit_statements(&program.body),
            Tree::Params(params) => survey.visit_formal_parameters(params.list),
        }
        let Survey { outermost_scope, has_names, reaches_out, needs_scan, .. } = survey;

        let mut edits = ArenaVec::with_capacity_in(occurrences.len(), &allocator);
        let is_dynamic =
            reaches_out || occurrences.iter().any(|occurrence| !is_left_alone(occurrence.name));
        if needs_scan {
            let scan = tree.scan(source)?;
            occurrences
                .retain(|occurrence| scan.references.free_within(occurrence.span).next().is_some());
            self.push_erasures(
                &scan,
                Span::sized(role.skew(), snippet.text.len() as u32),
                &mut edits,
            );
        }
        self.occurrences = occurrences;
        self.push_references(role, shape, &mut edits);
        if let Some(end) = tree.function_end().filter(|end| (*end as usize) < snippet.text.len()) {
            edits.push(Edit {
                span: Span::new(end, snippet.text.len() as u32),
                kind: EditKind::Replace(""),
            });
        }
        if !edits.is_sorted_by_key(|edit| edit.span) {
            edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        }

        Ok(Expression {
            snippet,
            shape,
            constancy: if is_dynamic { Constancy::Dynamic } else { Constancy::Literal },
            is_simple: !has_names,
            outermost_scope,
            edits: edits.into_arena_slice(),
            declares: tree.declares(allocator)?,
            ast: if let Tree::Expression(expression) = tree { Some(expression) } else { None },
            params: if let Tree::Params(params) = tree { Some(params.list) } else { None },
            shifts: entities::shifts(allocator, self.context.source, snippet),
        })
    }

    /// Adds an edit for each place where the text within `range` differs once its types are gone.
    fn push_erasures(
        &self,
        scan: &ScopeAnalysis<'a>,
        range: Span,
        edits: &mut ArenaVec<'a, Edit<'a>>,
    ) {
        if scan.edits.is_empty() {
            return;
        }
        let mut erased = Code::new(range.size() as usize, true);
        scan.edits.write(range, &mut erased);
        let runs = erased
            .mappings()
            .unwrap_or_default()
            .iter()
            .map(|run| (run.generated, run.original - range.start));
        let (mut written, mut read) = (0, 0);
        for (generated, start) in runs.chain([(Span::empty(erased.len()), range.size())]) {
            let replacement = &erased.as_str()[written as usize..generated.start as usize];
            if read < start || !replacement.is_empty() {
                let kind = EditKind::Replace(self.context.allocator.alloc_str(replacement));
                edits.push(Edit { span: Span::new(read, start), kind });
            }
            (written, read) = (generated.end, start + generated.size());
        }
    }
}
