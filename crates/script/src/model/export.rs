//! The default export of a plain `<script>`.

use oxc_ast::ast::{
    ExportDefaultDeclaration, ExportSpecifier, Expression, ObjectExpression, Statement,
};

use crate::ast::{argument, as_object};

#[derive(Clone, Copy)]
pub struct DefaultExport<'a> {
    pub statement: &'a Statement<'a>,
    pub value: ExportedValue<'a>,
}

#[derive(Clone, Copy)]
pub enum ExportedValue<'a> {
    /// `export default ...`
    Declared(&'a ExportDefaultDeclaration<'a>),
    /// `export { name as default }`, from this module or another.
    Listed(&'a ExportSpecifier<'a>),
    /// `export * as default from 'module'`
    Namespace,
}

impl<'a> DefaultExport<'a> {
    /// What follows `export default`, unless it is a class or a function declaration.
    pub fn expression(&self) -> Option<&'a Expression<'a>> {
        match self.value {
            ExportedValue::Declared(export) => export.declaration.as_expression(),
            ExportedValue::Listed(_) | ExportedValue::Namespace => None,
        }
    }

    /// `export default { ... }`
    pub fn object_literal(&self) -> Option<&'a ObjectExpression<'a>> {
        as_object(self.expression()?)
    }

    /// The options as the author wrote them: the object literal or the one in
    /// `defineComponent({ ... })`, through parentheses and types.
    pub fn written_options(&self) -> Option<&'a ObjectExpression<'a>> {
        match self.expression()?.get_inner_expression() {
            Expression::CallExpression(call) => {
                as_object(argument(call, 0)?.get_inner_expression())
            }
            value => as_object(value),
        }
    }

    /// The same as Vue finds them, which is not through types: `{ name: 'A' } as Options` has no name.
    pub fn options(&self) -> Option<&'a ObjectExpression<'a>> {
        match self.expression()?.without_parentheses() {
            Expression::CallExpression(call) => as_object(argument(call, 0)?),
            value => as_object(value),
        }
    }
}
