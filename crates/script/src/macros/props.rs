//! `defineProps()` and `withDefaults()`

use oxc_ast::ast::{BindingPattern, Expression, ObjectProperty, ObjectPropertyKind};
use oxc_span::GetSpan;
use rustc_hash::FxHashMap;
use vivace_syntax::catalogue::script as errors;
use vivace_types::Prop;

use super::{Call, Expander, Macro, Outcome, Pattern};
use crate::PropsDestructure;
use crate::ast::{as_object, is_literal, key_name, properties};

#[derive(Default)]
pub(crate) struct Props<'a> {
    /// The argument of `defineProps()`.
    pub runtime: Option<&'a Expression<'a>>,
    /// What its type argument declares.
    pub typed: Vec<Prop<'a>>,
    pub defaults: Option<Defaults<'a>>,
    pub pattern: Option<Pattern<'a>>,
}

impl Props<'_> {
    /// Whether `local` is a name from the pattern.
    pub fn is_destructured(&self, local: &str) -> bool {
        self.pattern.as_ref().is_some_and(|pattern| pattern.locals.contains_key(local))
    }
}

/// The second argument of `withDefaults()`.
pub(crate) enum Defaults<'a> {
    /// An object whose keys are all known: the default of each typed prop, in their order.
    Known(Vec<Option<&'a ObjectProperty<'a>>>),
    /// Anything else is merged at run time.
    Merged(&'a Expression<'a>),
}

impl<'a> Expander<'_, 'a> {
    pub(super) fn define_props(&mut self, call: Call<'a>) -> Outcome {
        self.declare_props(call);
        match (call.receiver, self.destructure) {
            (None, _) => return Outcome::Goes,
            (Some(BindingPattern::ObjectPattern(pattern)), PropsDestructure::On) => {
                return self.destructure(pattern, call);
            }
            (Some(BindingPattern::ObjectPattern(pattern)), PropsDestructure::Error) => {
                self.diagnostics
                    .push(errors::destructure_forbidden(self.source.locate(pattern.span)));
            }
            _ => {}
        }
        self.substitute(call, "__props");
        Outcome::Stays
    }

    fn declare_props(&mut self, call: Call<'a>) {
        if let Some(runtime) = call.argument(0) {
            self.macros.props.runtime = Some(runtime);
            self.hoist(Macro::Props, runtime.span());
        }
        if let Some(ty) = call.type_argument() {
            self.macros.props.typed = self.resolver.props(ty, self.diagnostics);
        }
    }

    pub(super) fn with_defaults(&mut self, call: Call<'a>) {
        let place = self.source.locate(call.node.span);
        let first = call.argument(0);
        let Some(inner) = first
            .and_then(|first| Call::find(first, None))
            .filter(|inner| inner.kind == Macro::Props)
        else {
            let place = first.map_or(place, |first| self.source.locate(first.span()));
            return self.diagnostics.push(errors::defaults_without_props(place));
        };
        if !self.admit(inner) {
            return;
        }
        self.declare_props(inner);
        self.substitute(call, "__props");
        if inner.argument(0).is_some() {
            self.diagnostics.push(errors::defaults_for_runtime_props(place));
        }
        if matches!(call.receiver, Some(BindingPattern::ObjectPattern(_))) {
            self.diagnostics
                .push(errors::defaults_destructured(self.source.locate(call.node.callee.span())));
        }
        let Some(defaults) = call.argument(1) else {
            return self.diagnostics.push(errors::defaults_missing(place));
        };
        self.hoist(Macro::WithDefaults, defaults.span());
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
            self.macros.dropped.extend(props.is_empty().then(|| defaults.span()));
            return Defaults::Merged(defaults);
        };
        let index: FxHashMap<_, _> =
            props.iter().enumerate().map(|(index, prop)| (prop.name, index)).collect();
        let mut matched = vec![None; props.len()];
        for property in properties(object) {
            match key_name(self.allocator, &property.key).and_then(|key| index.get(key)) {
                Some(&index) if matched[index].is_none() => matched[index] = Some(property),
                _ => self.macros.dropped.push(property.span),
            }
        }
        Defaults::Known(matched)
    }
}
