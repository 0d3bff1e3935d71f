//! The names that the template can use.

use oxc_span::Span;
use vivace_syntax::{BindingKind, Bindings};

use super::{DefaultExport, Script, options_api};
use crate::OrderedMap;
use crate::ast::listed_names;

/// A top-level variable, function, class or enum.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub kind: BindingKind,
    /// Of its name.
    pub span: Span,
}

/// By name, in source order.
pub type Declarations<'a> = OrderedMap<'a, Variable>;

impl<'a> Script<'a> {
    pub fn bindings(&self) -> Bindings<'a> {
        let mut bindings = self.bindings_without_typed_props();
        for prop in self.macros().into_iter().flat_map(|macros| &macros.props.typed) {
            if bindings.get(prop.name).is_none() {
                bindings.insert(prop.name, BindingKind::Props);
            }
        }
        bindings
    }

    /// Where two sources have one name, the later here wins.
    pub(crate) fn bindings_without_typed_props(&self) -> Bindings<'a> {
        let mut bindings = Bindings::default();
        // Vue reads the names of `export default { props: ['a'] }`, so that `{{ a }}` gives
        // `$props.a`, but not those of `export default defineComponent({ ... })`: `_ctx.a`.
        let options = self.default_export().and_then(DefaultExport::object_literal);
        let Some(setup) = &self.setup else {
            if let Some(options) = options {
                bindings.from_options = true;
                options_api::declare(self.allocator, options, &mut bindings);
            }
            return bindings;
        };

        let props = &setup.macros.props;
        bindings.reserve(self.imports.0.len() + setup.declarations.len() + props.typed.len());
        if let Some(list) = props.runtime {
            listed_names(self.allocator, list, |name| bindings.insert(name, BindingKind::Props));
        }
        let locals = props.pattern.iter().flat_map(|pattern| &pattern.locals);
        for (local, key) in locals.filter(|(local, key)| local != key) {
            bindings.alias_prop(local, key);
        }
        for model in &setup.macros.models {
            bindings.insert(model.name, BindingKind::Props);
        }
        if let Some(options) = options {
            options_api::declare(self.allocator, options, &mut bindings);
        }
        for import in self.imports.values() {
            bindings.insert(import.local, import.binding_kind());
        }
        let in_plain = self.plain.iter().flat_map(|plain| &plain.declarations);
        for (name, variable) in in_plain.chain(&setup.declarations) {
            bindings.insert(name, variable.kind);
        }
        bindings
    }

    /// Whether either block declares or imports a value called `name` at its top level.
    pub fn declares(&self, name: &str) -> bool {
        self.imports.get(name).is_some_and(|import| !import.is_type)
            || self.plain.as_ref().is_some_and(|plain| plain.declarations.contains_key(name))
            || self.setup.as_ref().is_some_and(|setup| setup.declarations.contains_key(name))
    }
}
