//! The plain `<script>`, which stays where it is, in the module's scope.

use oxc_ast::ast::Statement;
use vivace_js::declaration_of;

use super::declarations::Classifier;
use super::exports::{self, DefaultExport};
use super::imports::erase_unused_aliases;
use super::{Declarations, Imports};
use crate::block::Parsed;

pub(crate) struct Plain<'a> {
    pub block: Parsed<'a>,
    pub declarations: Declarations<'a>,
    pub export: DefaultExport<'a>,
}

impl<'a> Plain<'a> {
    pub(super) fn new(
        mut block: Parsed<'a>,
        setup: Option<&Parsed<'a>>,
        imports: &Imports<'a>,
    ) -> Self {
        erase_unused_aliases(&mut block, setup);
        let classifier =
            Classifier { imports, literals_are_static: true, destructures_props: false };
        let mut declarations = Declarations::default();
        for statement in &block.program.body {
            if let Some(declaration) = declaration_of(statement) {
                classifier.declare(declaration, &mut declarations);
            }
        }
        let statements = block
            .program
            .body
            .iter()
            .chain(setup.into_iter().flat_map(|setup| &setup.program.body));
        let has_list =
            block.program.body.iter().any(|it| matches!(it, Statement::ExportNamedDeclaration(_)));
        let types =
            if has_list { exports::type_names(statements, imports) } else { Default::default() };
        let export = exports::rewrite(&mut block, &types, setup.is_some());
        block.analysis.edits.sort();
        Self { block, declarations, export }
    }
}
