//! `definePage()`, whose argument leaves the component for a module of its own.

use std::collections::BTreeSet;

use oxc_ast::ast::Statement;
use oxc_span::{GetSpan, Span};
use oxc_str::Ident;
use rustc_hash::FxHashSet;
use vivace_js::{Reference, declaration_of, declared_names, is_erased};
use vivace_syntax::catalogue::page as errors;
use vivace_syntax::{BindingKind, Diagnostics};

use crate::Script;
use crate::analyze::Owner;
use crate::ast::{argument, named_call};
use crate::block::Parsed;

const MACRO: &str = "definePage";

#[derive(Clone, Copy)]
pub(crate) struct PageCall {
    pub owner: Owner,
    /// The statement, in the file.
    pub place: Span,
    /// The argument, in its block.
    pub argument: Span,
}

/// Finds the call and removes it from its block.
pub(crate) fn extract<'a>(
    plain: Option<&mut Parsed<'a>>,
    setup: Option<&mut Parsed<'a>>,
    diagnostics: &mut Diagnostics,
) -> Option<PageCall> {
    let mut calls = Vec::new();
    for (block, owner) in [(plain, Owner::Plain), (setup, Owner::Setup)] {
        let Some(block) = block else { continue };
        if top_level_names(block).any(|name| name == MACRO) {
            // It is the author's own function, from here on.
            break;
        }
        remove_calls(block, owner, &mut calls, diagnostics);
    }
    calls.sort_by_key(|call| call.place);
    diagnostics.extend(calls.iter().skip(1).map(|call| errors::repeated(call.place)));
    calls.first().copied()
}

fn remove_calls(
    block: &mut Parsed<'_>,
    owner: Owner,
    calls: &mut Vec<PageCall>,
    diagnostics: &mut Diagnostics,
) {
    let Parsed { source, program, analysis, .. } = block;
    let mut misplaced: BTreeSet<_> =
        analysis.references.free_named(Ident::from(MACRO)).map(|it| it.span).collect();
    for statement in &program.body {
        let Statement::ExpressionStatement(statement) = statement else { continue };
        let Some((MACRO, call)) = named_call(statement.expression.get_inner_expression()) else {
            continue;
        };
        misplaced.remove(&call.callee.without_parentheses().span());
        analysis.edits.remove_statement(statement.span);
        match argument(call, 0).filter(|_| call.arguments.len() == 1) {
            Some(argument) => calls.push(PageCall {
                owner,
                place: source.locate(statement.span),
                argument: argument.span(),
            }),
            None => diagnostics.push(errors::arguments(source.locate(call.span))),
        }
    }
    diagnostics.extend(misplaced.into_iter().map(|span| errors::misplaced(source.locate(span))));
}

fn top_level_names<'a>(block: &Parsed<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
    let statements = block.program.body.iter().filter(|statement| !is_erased(statement));
    statements.filter_map(declaration_of).flat_map(declared_names)
}

impl<'a> Script<'a> {
    /// Where `definePage()` is called, if it is a macro and there is a call.
    pub fn page_place(&self) -> Option<Span> {
        self.page.map(|page| page.place)
    }

    pub(crate) fn block(&self, owner: Owner) -> Option<&Parsed<'a>> {
        match owner {
            Owner::Plain => self.plain.as_ref().map(|plain| &plain.block),
            Owner::Setup => self.setup.as_ref().map(|setup| &setup.block),
        }
    }

    pub(crate) fn page_references(&self, page: PageCall) -> impl Iterator<Item = &Reference<'a>> {
        self.block(page.owner)
            .into_iter()
            .flat_map(move |block| block.analysis.references.free_within(page.argument))
    }

    /// Imports and the plain script's literal constants can be repeated in another module. Nothing
    /// else can.
    pub(crate) fn check_page(&self, diagnostics: &mut Diagnostics) {
        let Some((page, block)) = self.page.and_then(|page| Some((page, self.block(page.owner)?)))
        else {
            return;
        };
        let is_literal = |name: &&str| {
            self.plain.as_ref().is_some_and(|plain| {
                plain.declarations.get(name) == Some(&BindingKind::LiteralConst)
            })
        };
        let in_plain = self
            .block(Owner::Plain)
            .into_iter()
            .flat_map(top_level_names)
            .filter(|name| !is_literal(name));
        let locals: FxHashSet<_> = in_plain
            .chain(self.block(Owner::Setup).into_iter().flat_map(top_level_names))
            .collect();
        for reference in
            self.page_references(page).filter(|reference| locals.contains(reference.name.as_str()))
        {
            diagnostics
                .push(errors::local_variable(block.source.locate(reference.span), reference.name));
        }
        let awaits = block
            .analysis
            .awaits
            .iter()
            .filter(|found| page.argument.contains_inclusive(found.span));
        diagnostics
            .extend(awaits.map(|found| errors::top_level_await(block.source.locate(found.span))));
    }
}
