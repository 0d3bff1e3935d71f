//! The names that Vue's template and styles see, which depend on the release and on inlining.

use rustc_hash::FxHashSet;
use vivace_syntax::{BindingKind, Bindings, Change, Target};

use super::VueScript;
use crate::Script;

/// From Vue 3.6 on, an inlined template takes these from the arguments of `setup()`.
pub(super) const INSTANCE_NAMES: [(&str, BindingKind); 4] = [
    ("$props", BindingKind::SetupReactiveConst),
    ("$emit", BindingKind::SetupConst),
    ("$attrs", BindingKind::SetupReactiveConst),
    ("$slots", BindingKind::SetupReactiveConst),
];

/// The template's bindings, and those of them that CSS `v-bind()` does not see.
pub(super) fn collect<'a>(
    script: &Script<'a>,
    target: &Target<'_>,
) -> (Bindings<'a>, Vec<&'a str>) {
    let (mut bindings, mut template_only) = (script.bindings_without_typed_props(), Vec::new());
    let Some(macros) = script.macros() else { return (bindings, template_only) };
    let is_3_6 = target.vue.is_3_6();
    let instance_names = INSTANCE_NAMES.into_iter().filter(|_| is_3_6 && target.inline);
    let knows_typed = !target.inline || target.vue.has(Change::TypedPropsInInlineTemplate);
    let typed = if knows_typed { &macros.props.typed[..] } else { &[] };
    for (name, kind) in
        typed.iter().map(|prop| (prop.name, BindingKind::Props)).chain(instance_names)
    {
        if bindings.get(name).is_none() {
            bindings.insert(name, kind);
            if !is_3_6 || kind != BindingKind::Props {
                template_only.push(name);
            }
        }
    }
    (bindings, template_only)
}

impl<'a> VueScript<'a> {
    pub fn bindings(&self) -> &Bindings<'a> {
        &self.bindings
    }

    /// The bindings for CSS `v-bind()`. After `defineProps<{ a: string }>()`, Vue 3.5 writes
    /// `v-bind(a)` as `_ctx.a`, though it writes `{{ a }}` as `__props.a`.
    pub fn style_bindings(&self) -> Bindings<'a> {
        let hidden: FxHashSet<_> = self.template_only.iter().collect();
        let mut bindings = Bindings::default();
        bindings.from_options = self.bindings.from_options;
        for (name, kind) in self.bindings.iter().filter(|(name, _)| !hidden.contains(name)) {
            match self.bindings.prop_key(name).filter(|_| kind == BindingKind::PropsAliased) {
                Some(key) => bindings.alias_prop(name, key),
                None => bindings.insert(name, kind),
            }
        }
        bindings
    }
}
