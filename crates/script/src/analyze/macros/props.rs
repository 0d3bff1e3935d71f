//! `defineProps()` and `withDefaults()`

use oxc_ast::ast::{BindingPattern, Expression, ObjectPropertyKind};
use oxc_span::GetSpan;
use rustc_hash::FxHashMap;
use vivace_syntax::catalogue::script as errors;

use super::{MacroCollector, macro_call};
use crate::PropsDestructure;
use crate::ast::{as_object, is_literal, key_name, properties};
use crate::model::{Defaults, Macro, MacroCall};

impl<'a> MacroCollector<'_, 'a> {
    pub(super) fn define_props(&mut self, call: MacroCall<'a>) {
        self.declare_props(call);
        let Some(BindingPattern::ObjectPattern(pattern)) = call.receiver else { return };
        match self.destructure {
            PropsDestructure::On => self.destructure(pattern),
            PropsDestructure::Off => {}
            PropsDestructure::Error => {
                self.diagnostics
                    .push(errors::destructure_forbidden(self.source.locate(pattern.span)));
            }
        }
    }

    fn declare_props(&mut self, call: MacroCall<'a>) {
        if let Some(runtime) = call.argument(0) {
            self.macros.props.runtime = Some(runtime);
            self.static_arguments.push((Macro::Props, runtime.span()));
        }
        if let Some(ty) = call.type_argument() {
            self.macros.props.type_argument = Some(ty);
            self.macros.props.typed = self.resolver.props(ty, self.diagnostics);
        }
    }

    pub(super) fn with_defaults(&mut self, call: MacroCall<'a>) {
        let span = self.source.locate(call.node.span);
        let first = call.argument(0);
        let Some(inner) = first
            .and_then(|first| macro_call(call.statement, first, None))
            .filter(|inner| inner.kind == Macro::Props)
        else {
            let span = first.map_or(span, |first| self.source.locate(first.span()));
            return self.diagnostics.push(errors::defaults_without_props(span));
        };
        if !self.admit(inner) {
            return;
        }
        self.declare_props(inner);
        if inner.argument(0).is_some() {
            self.diagnostics.push(errors::defaults_for_runtime_props(span));
        }
        if matches!(call.receiver, Some(BindingPattern::ObjectPattern(_))) {
            self.diagnostics
                .push(errors::defaults_destructured(self.source.locate(call.node.callee.span())));
        }
        let Some(defaults) = call.argument(1) else {
            return self.diagnostics.push(errors::defaults_missing(span));
        };
        self.static_arguments.push((Macro::WithDefaults, defaults.span()));
        self.macros.props.defaults = Some(self.match_defaults(defaults));
    }

    fn match_defaults(&mut self, defaults: &'a Expression<'a>) -> Defaults<'a> {
        let has_known_key = |property: &ObjectPropertyKind<'a>| {
            property
                .as_property()
                .is_some_and(|it| !it.computed || it.key.as_expression().is_some_and(is_literal))
        };
        let props = &self.macros.props.typed;
        let Some(object) =
            as_object(defaults).filter(|object| object.properties.iter().all(has_known_key))
        else {
            self.macros.inert.extend(props.is_empty().then(|| defaults.span()));
            return Defaults::Dynamic(defaults);
        };
        let index: FxHashMap<_, _> =
            props.iter().enumerate().map(|(index, prop)| (prop.name, index)).collect();
        let mut matched = vec![None; props.len()];
        for property in properties(object) {
            match key_name(self.allocator, &property.key).and_then(|key| index.get(key)) {
                Some(&index) if matched[index].is_none() => matched[index] = Some(property),
                _ => self.macros.inert.push(property.span),
            }
        }
        Defaults::Known(matched)
    }
}
