//! What must change in each block as it is copied.

mod awaits;
mod exports;
mod macros;

use oxc_ast::ast::Statement;
use oxc_span::{GetSpan, Span};
use vivace_js::{Edits, is_erased};

pub(super) use exports::ExportSource;

use crate::model::{Script, ScriptBlock, SetupScript};

pub(super) struct PlainEdits<'a> {
    pub edits: Edits<'a>,
    pub origin: ExportSource,
}

pub(super) struct SetupEdits<'a> {
    /// For all that moves out of `setup()`. They do little but erase types.
    pub edits: Edits<'a>,
    /// The edits that turn the block into the body of `setup()`.
    pub body: Edits<'a>,
    /// The statements that move to the module's scope, apart from imports.
    pub hoisted: Vec<&'a Statement<'a>>,
}

pub(super) fn blocks<'a>(
    script: &mut Script<'a>,
    keeps_types: bool,
) -> (Option<PlainEdits<'a>>, Option<SetupEdits<'a>>) {
    // The walk of each block has noted where its types are. Taking that saves a copy.
    let erasures = |block: &mut ScriptBlock<'a>| {
        let none = Edits::new(block.source);
        if keeps_types { none } else { std::mem::replace(&mut block.analysis.edits, none) }
    };
    let plain = script.plain.as_mut().map(|plain| erasures(&mut plain.block));
    let setup = script.setup.as_mut().map(|setup| erasures(&mut setup.block));

    let plain = script.plain.as_ref().zip(plain).map(|(plain, mut edits)| {
        remove_from_any_block(script, &plain.block, keeps_types, &mut edits);
        let origin = exports::rewrite(script, &plain.block, keeps_types, &mut edits);
        edits.sort();
        PlainEdits { edits, origin }
    });
    let setup = script.setup.as_ref().zip(setup).map(|(setup, mut edits)| {
        remove_from_any_block(script, &setup.block, keeps_types, &mut edits);
        edits.sort();
        setup_body(script, setup, keeps_types, edits)
    });
    (plain, setup)
}

fn remove_from_any_block<'a>(
    script: &Script<'a>,
    block: &ScriptBlock<'a>,
    keeps_types: bool,
    edits: &mut Edits<'a>,
) {
    // It is legal only at the very start of a module.
    if let Some(hashbang) = &block.program.hashbang {
        edits.remove(hashbang.span);
    }
    if let Some(page) = script.page.filter(|page| page.block == block.kind) {
        edits.remove_statement(page.statement.span());
    }
    if keeps_types || block.analysis.needs_lowering.is_none() {
        return;
    }
    // `import A = B.C` may name a type, so it goes unless something uses it as a value.
    for statement in block.statements() {
        let Statement::TSImportEqualsDeclaration(alias) = statement else { continue };
        if script.blocks().all(|it| it.references().free_named(alias.id.name).next().is_none()) {
            edits.replace(alias.span, ";");
        }
    }
}

fn setup_body<'a>(
    script: &Script<'a>,
    setup: &SetupScript<'a>,
    keeps_types: bool,
    edits: Edits<'a>,
) -> SetupEdits<'a> {
    let mut body = edits.clone();
    let mut hoisted = Vec::new();
    let mut values = setup.hoisted.iter().peekable();
    for statement in setup.block.statements() {
        let (moves, goes) = if is_erased(statement) {
            // `export` and `declare` are legal only at the top of a module.
            let goes = keeps_types && !is_overload(statement);
            (goes && !matches!(statement, Statement::ImportDeclaration(_)), goes)
        } else {
            let moves = values.next_if(|value| std::ptr::eq(**value, statement)).is_some();
            (moves, moves || statement.is_module_declaration())
        };
        if moves {
            hoisted.push(statement);
        }
        if goes {
            body.remove_statement(statement.span());
        }
    }
    macros::expand(script.allocator, &setup.macros, &mut body);
    awaits::rewrite(setup.block.awaits(), &mut body);
    macros::rewrite_destructured_props(script.allocator, setup, &mut body);
    for variables in &setup.reassigned {
        body.replace(Span::sized(variables.span.start, "const".len() as u32), "let");
    }
    body.sort();
    SetupEdits { edits, body, hoisted }
}

fn is_overload(statement: &Statement<'_>) -> bool {
    matches!(statement, Statement::FunctionDeclaration(function) if !function.declare)
}
