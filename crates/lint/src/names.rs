//! What the top-level names of the block stand for.

use oxc_ast::ast::{CallExpression, Expression, Statement};
use oxc_span::GetSpan;
use rustc_hash::FxHashMap;
use vivace_script::model::ScriptBlock;

/// The modules whose functions do what their names promise. Nuxt re-exports Vue through `#imports`.
const TRUSTED_MODULES: [&str; 3] = ["vue", "vue-router", "#imports"];

#[derive(Default)]
pub(crate) struct Names<'a> {
    /// The statements that declare each name.
    declared: FxHashMap<&'a str, Vec<usize>>,
    /// Whether each declared name can be assigned.
    is_variable: FxHashMap<&'a str, bool>,
    imported: FxHashMap<&'a str, Callee<'a>>,
}

/// A function, by the name under which it is exported.
#[derive(Clone, Copy)]
pub(crate) struct Callee<'a> {
    pub name: &'a str,
    /// Whether it is Vue's own or a global: imported from Vue, or not at all.
    pub is_trusted: bool,
}

impl<'a> Names<'a> {
    /// `statements` are those of `block` that are to be ordered.
    pub fn new(block: &ScriptBlock<'a>, statements: &[&'a Statement<'a>]) -> Self {
        let mut names = Self::default();
        let declared = block.declared_values();
        for (name, statement) in declared.filter(|(_, it)| !it.is_module_declaration()) {
            let index = statements.partition_point(|it| it.span().start < statement.span().start);
            names.declared.entry(name).or_default().push(index);
            let is_variable =
                matches!(statement, Statement::VariableDeclaration(it) if !it.kind.is_const());
            names.is_variable.insert(name, is_variable);
        }
        for import in block.imports().filter(|import| !import.is_type) {
            let is_trusted = TRUSTED_MODULES.contains(&import.module);
            let is_named = !matches!(import.imported, "default" | "*");
            let name = if is_trusted && is_named { import.imported } else { import.local };
            names.imported.insert(import.local, Callee { name, is_trusted });
        }
        names
    }

    pub fn declarations(&self, name: &str) -> &[usize] {
        self.declared.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn is_global(&self, name: &str) -> bool {
        !self.declared.contains_key(name) && !self.imported.contains_key(name)
    }

    /// Whether reading it gives the same value at any time.
    pub fn is_constant(&self, name: &str) -> bool {
        match self.is_variable.get(name) {
            Some(is_variable) => !is_variable,
            None => {
                self.imported.contains_key(name) || matches!(name, "undefined" | "NaN" | "Infinity")
            }
        }
    }

    pub fn callee(&self, call: &CallExpression<'a>) -> Option<Callee<'a>> {
        let Expression::Identifier(id) = call.callee.get_inner_expression() else { return None };
        let name = id.name.as_str();
        Some(
            self.imported
                .get(name)
                .copied()
                .unwrap_or(Callee { name, is_trusted: self.is_global(name) }),
        )
    }
}
