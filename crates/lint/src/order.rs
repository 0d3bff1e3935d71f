//! The order nearest to the wanted one in which the script still does the same.
//!
//! A statement that another must follow takes that one's rank if it is earlier, and a stable sort
//! does the rest. So one statement that cannot move down does not drag along all that follows it,
//! and sorting again changes nothing.

use oxc_ast::ast::Statement;
use oxc_span::GetSpan;
use vivace_js::{References, is_erased};

use crate::effects::Effects;
use crate::layout::Layout;
use crate::names::Names;
use crate::section::Category;

/// Comparing every pair of statements takes quadratic time, so a longer script is checked but not
/// sorted.
const MAX_STATEMENTS: usize = 4000;

pub(crate) struct Order {
    /// The statements' indices, in their new order.
    pub indices: Vec<usize>,
    /// For each statement, the one whose rank it is sorted by: itself, or a later one that must
    /// follow it.
    pub leaders: Vec<usize>,
}

pub(crate) fn nearest_safe<'a>(
    statements: &[&'a Statement<'a>],
    categories: &[Category<'a>],
    names: &Names<'a>,
    references: &References<'a>,
    layout: &Layout<'a>,
) -> Order {
    let mut indices: Vec<_> = (0..statements.len()).collect();
    let mut leaders = indices.clone();
    if statements.len() > MAX_STATEMENTS || categories.is_sorted_by_key(|category| category.rank) {
        return Order { indices, leaders };
    }
    let effects: Vec<_> =
        statements.iter().map(|statement| Effects::of(statement, names)).collect();
    let needs = needs(statements, &effects, names, references);
    let must_precede = |earlier: usize, later: usize| {
        let has_position = !is_hoisted(statements[earlier]) && !is_hoisted(statements[later]);
        has_position && (needs[later][earlier] || effects[earlier].interferes(effects[later]))
            || adds_to_function(statements[later], statements[earlier])
    };

    let may_mix = |&left: &usize, &right: &usize| {
        !effects[left].awaits && !effects[right].awaits && !layout.has_marker_after(left)
    };
    for run in indices.chunk_by_mut(may_mix) {
        for (count, &later) in run.iter().enumerate().rev() {
            for &earlier in run[..count].iter().filter(|&&earlier| must_precede(earlier, later)) {
                if categories[leaders[later]].rank < categories[leaders[earlier]].rank {
                    leaders[earlier] = leaders[later];
                }
            }
        }
        run.sort_by_key(|&index| categories[leaders[index]].rank);
    }
    Order { indices, leaders }
}

/// Whether it works the same wherever it stands.
fn is_hoisted(statement: &Statement<'_>) -> bool {
    matches!(statement, Statement::FunctionDeclaration(_) | Statement::ImportDeclaration(_))
        || is_erased(statement)
}

/// TypeScript wants a namespace below the function that it adds members to.
fn adds_to_function(later: &Statement<'_>, earlier: &Statement<'_>) -> bool {
    matches!((later, earlier), (Statement::TSNamespaceDeclaration(namespace), Statement::FunctionDeclaration(function))
        if function.id.as_ref().is_some_and(|id| id.name == namespace.id.name))
}

/// For each statement, whether it may use what each other declares, directly or through any chain
/// of functions.
fn needs<'a>(
    statements: &[&'a Statement<'a>],
    effects: &[Effects],
    names: &Names<'a>,
    references: &References<'a>,
) -> Vec<Vec<bool>> {
    let mentions: Vec<Vec<usize>> = statements
        .iter()
        .map(|statement| {
            let used =
                references.free_within(statement.span()).map(|reference| reference.name.as_str());
            // A second declaration of a name, as of an enum, builds on the first.
            let own = statement
                .as_declaration()
                .and_then(|declaration| declaration.id())
                .map(|id| id.name.as_str());
            let mut mentioned: Vec<_> = used.chain(own).collect();
            mentioned.sort_unstable();
            mentioned.dedup();
            mentioned.into_iter().flat_map(|name| names.declarations(name)).copied().collect()
        })
        .collect();

    // What earlier statements may have handed out, for a later one to call.
    let mut handed_out = vec![false; statements.len()];
    let reach = |(index, effects): (usize, &Effects)| {
        let hands_out = effects.writes || effects.watches();
        let mut needed = if hands_out { handed_out.clone() } else { vec![false; statements.len()] };
        let mut pending = mentions[index].clone();
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut needed[next], true) {
                pending.extend(&mentions[next]);
            }
        }
        if hands_out {
            handed_out.clone_from(&needed);
        }
        needed
    };
    effects.iter().enumerate().map(reach).collect()
}
