//! `definePage()`, whose argument leaves the component for a module of its own.

use std::collections::BTreeSet;

use oxc_ast::ast::Statement;
use oxc_span::GetSpan;
use oxc_str::Ident;
use rustc_hash::FxHashSet;
use vivace_syntax::catalogue::page as errors;
use vivace_syntax::{BindingKind, Diagnostics};

use crate::ast::{argument, named_call};
use crate::model::{PageCall, Script, ScriptBlock};

const MACRO: &str = "definePage";

pub(super) fn find<'b, 'a: 'b>(
    blocks: impl Iterator<Item = &'b ScriptBlock<'a>>,
    diagnostics: &mut Diagnostics,
) -> Option<PageCall<'a>> {
    let mut calls = Vec::new();
    // From a block that declares the name on, it is the author's own function.
    for block in blocks.take_while(|block| block.declared_values().all(|(name, _)| name != MACRO)) {
        collect_calls(block, &mut calls, diagnostics);
    }
    calls.sort_by_key(|call| call.span);
    diagnostics.extend(calls.iter().skip(1).map(|call| errors::repeated(call.span)));
    calls.first().copied()
}

fn collect_calls<'a>(
    block: &ScriptBlock<'a>,
    calls: &mut Vec<PageCall<'a>>,
    diagnostics: &mut Diagnostics,
) {
    let mut misplaced: BTreeSet<_> =
        block.references().free_named(Ident::from(MACRO)).map(|it| it.span).collect();
    for statement in block.statements() {
        let Statement::ExpressionStatement(it) = statement else { continue };
        let Some((MACRO, call)) = named_call(it.expression.get_inner_expression()) else {
            continue;
        };
        misplaced.remove(&call.callee.without_parentheses().span());
        let span = block.locate(it.span);
        match argument(call, 0).filter(|_| call.arguments.len() == 1) {
            Some(argument) => calls.push(PageCall { block: block.kind, statement, argument, span }),
            None => diagnostics.push(errors::arguments(block.locate(call.span))),
        }
    }
    diagnostics.extend(misplaced.into_iter().map(|span| errors::misplaced(block.locate(span))));
}

/// Imports and the plain script's literal constants can be repeated in another module. Nothing else
/// can.
pub(super) fn check(script: &Script<'_>, diagnostics: &mut Diagnostics) {
    let Some(page) = script.page else { return };
    let Some(block) = script.block(page.block) else { return };
    let in_plain = script.plain.iter().flat_map(|plain| {
        plain.block.declared_values().filter(|(name, _)| {
            plain.declarations.get(name).is_none_or(|it| it.kind != BindingKind::LiteralConst)
        })
    });
    let in_setup = script.setup.iter().flat_map(|setup| setup.block.declared_values());
    let locals: FxHashSet<_> = in_plain.chain(in_setup).map(|(name, _)| name).collect();

    let argument = page.argument.span();
    for reference in block.references().free_within(argument) {
        if locals.contains(reference.name.as_str()) {
            diagnostics.push(errors::local_variable(block.locate(reference.span), reference.name));
        }
    }
    let awaits = block.awaits().iter().filter(|found| argument.contains_inclusive(found.span));
    diagnostics.extend(awaits.map(|found| errors::top_level_await(block.locate(found.span))));
}
