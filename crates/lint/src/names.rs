//! What the top-level names of the block stand for.

use oxc_ast::ast::{CallExpression, Expression, ImportDeclarationSpecifier, Statement};
use rustc_hash::FxHashMap;
use vivace_js::{declared_names, is_erased};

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
    pub fn new(statements: &[&'a Statement<'a>]) -> Self {
        let mut names = Self::default();
        for (index, statement) in
            statements.iter().enumerate().filter(|(_, statement)| !is_erased(statement))
        {
            let is_variable =
                matches!(statement, Statement::VariableDeclaration(it) if !it.kind.is_const());
            for name in statement.as_declaration().into_iter().flat_map(declared_names) {
                names.declared.entry(name).or_default().push(index);
                names.is_variable.insert(name, is_variable);
            }
            let Statement::ImportDeclaration(import) = statement else { continue };
            let is_trusted = TRUSTED_MODULES.contains(&import.source.value.as_str());
            for specifier in import.specifiers.iter().flatten() {
                let local = specifier.local().name.as_str();
                let name = match specifier {
                    ImportDeclarationSpecifier::ImportSpecifier(named) if is_trusted => {
                        named.imported.name().as_str()
                    }
                    _ => local,
                };
                names.imported.insert(local, Callee { name, is_trusted });
            }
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
