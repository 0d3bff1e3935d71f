//! Constant props. Vue never passes `:options="{ a: 1 }"` a second time, so a watcher of the prop
//! never fires. In JSX the object would be new at every render, so it moves to the module.

use oxc_ast::ast::Expression as Js;
use vivace_syntax::output::is_identifier;
use vivace_template::expression::Expression;

use super::Writer;
use super::uses::Uses;
use crate::module::identifier;

fn is_constant_object(value: &Expression<'_>) -> bool {
    let has_identity = value.ast().map(Js::get_inner_expression).is_some_and(|tree| {
        tree.is_function()
            || matches!(
                tree,
                Js::ObjectExpression(_) | Js::ArrayExpression(_) | Js::RegExpLiteral(_)
            )
    });
    has_identity
        && value.references.iter().all(|it| !it.is_bound() && it.name == "undefined")
        && Uses::of(value).this.is_empty()
}

impl<'a> Writer<'a, '_> {
    /// Writes the value of a component's prop. `tag` is the component, if its props have types.
    pub(super) fn prop_value(&mut self, tag: Option<&str>, prop: &str, value: &Expression<'a>) {
        if matches!(prop, "class" | "style") || !is_constant_object(value) {
            self.expression(value);
            return;
        }
        let name = self.module.fresh(&identifier(&format!("{prop}-prop"), false));
        let jsx = std::mem::replace(&mut self.out, self.module.code(64));
        self.push("const ").push(name);
        // Without the type, `{ size: 'small' }` would hold any string.
        if let Some(tag) = tag.filter(|_| self.module.typescript && is_identifier(prop)) {
            let props = self.module.react_type("ComponentProps");
            self.push(&format!(": NonNullable<{props}<typeof {tag}>[")).string(prop).push("]>");
        }
        self.push(" = ").expression(value);
        let declaration = std::mem::replace(&mut self.out, jsx);
        let mut laid_out = self.module.code(64);
        self.module.lay_out(&declaration, 0, &mut laid_out);
        self.module.declare(laid_out.as_str());
        self.push_at(name, value.snippet.span);
    }
}
