//! The names that an object of options gives its instance.

use oxc_ast::ast::{Expression, ObjectProperty};
use oxc_ast_visit::{VisitJs, walk_js};
use rustc_hash::FxHashSet;
use vivace_script::Script;
use vivace_script::ast::{listed_names, word};

use crate::module::Module;

/// Apart from props. It may hold too many, since any object in `data()` or `setup()` could be the
/// one that is returned. `None` if a mixin or a spread could add others.
pub fn of_options<'a>(script: &Script<'a>, module: &Module<'a>) -> Option<FxHashSet<&'a str>> {
    let (mut keys, mut is_open) = (Keys::default(), false);
    for option in script.options() {
        match (option.name, option.property.value.get_inner_expression()) {
            ("computed" | "methods" | "inject", list) => {
                listed_names(module.allocator, list, |name| _ = keys.names.insert(name));
                is_open |= match list {
                    Expression::ObjectExpression(it) => {
                        it.properties.iter().any(|it| it.is_spread())
                    }
                    _ => !matches!(list, Expression::ArrayExpression(_)),
                };
            }
            ("data" | "setup", function) => keys.visit_expression(function),
            _ => {}
        }
    }
    (!is_open && !script.has_unknown_options()).then_some(keys.names)
}

/// The keys of the object literals in some code.
#[derive(Default)]
struct Keys<'a> {
    names: FxHashSet<&'a str>,
}

impl<'a> VisitJs<'a> for Keys<'a> {
    fn visit_object_property(&mut self, it: &ObjectProperty<'a>) {
        self.names.extend(word(&it.key));
        walk_js::walk_object_property(self, it);
    }
}
