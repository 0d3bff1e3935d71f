//! Gathers the names that the template can use. Where two sources have one name, the later here
//! wins.

use oxc_allocator::Allocator;
use vivace_syntax::{BindingKind, Change};

use super::options_api;
use crate::Script;
use crate::ast::listed_names;

/// From Vue 3.6 on, an inlined template takes these from the arguments of `setup()`.
pub(crate) const INSTANCE_NAMES: [(&str, BindingKind); 4] = [
    ("$props", BindingKind::SetupReactiveConst),
    ("$emit", BindingKind::SetupConst),
    ("$attrs", BindingKind::SetupReactiveConst),
    ("$slots", BindingKind::SetupReactiveConst),
];

impl<'a> Script<'a> {
    pub(super) fn collect_bindings(&mut self, allocator: &'a Allocator) {
        let bindings = &mut self.bindings;
        let options = self.plain.as_ref().and_then(|plain| plain.export.options);
        let Some(setup) = &self.setup else {
            if let Some(options) = options {
                bindings.from_options = true;
                options_api::declare(allocator, options, bindings);
            }
            return;
        };

        let props = &setup.macros.props;
        bindings
            .reserve(self.imports.values().count() + setup.declarations.len() + props.typed.len());
        if let Some(list) = props.runtime {
            listed_names(allocator, list, |name| bindings.insert(name, BindingKind::Props));
        }
        for (local, key) in props
            .pattern
            .iter()
            .flat_map(|pattern| &pattern.locals)
            .filter(|(local, key)| local != key)
        {
            bindings.alias_prop(local, key);
        }
        for name in setup.macros.models.keys() {
            bindings.insert(name, BindingKind::Props);
        }
        if let Some(options) = options {
            options_api::declare(allocator, options, bindings);
        }
        for (name, import) in self.imports.values() {
            bindings.insert(name, import.binding_kind());
        }
        for (name, &kind) in
            self.plain.iter().flat_map(|plain| &plain.declarations).chain(&setup.declarations)
        {
            bindings.insert(name, kind);
        }

        let is_3_6 = self.target.vue.is_3_6();
        let instance_names = INSTANCE_NAMES.into_iter().filter(|_| is_3_6 && self.target.inline);
        let knows_typed =
            !self.target.inline || self.target.vue.has(Change::TypedPropsInInlineTemplate);
        let typed = if knows_typed { &props.typed[..] } else { &[] };
        for (name, kind) in
            typed.iter().map(|prop| (prop.name, BindingKind::Props)).chain(instance_names)
        {
            if bindings.get(name).is_none() {
                bindings.insert(name, kind);
                if !is_3_6 || kind != BindingKind::Props {
                    self.template_only.push(name);
                }
            }
        }
    }
}
