//! The `props` option.

use oxc_ast::ast::{Expression, PropertyKind};
use oxc_span::GetSpan;
use vivace_js::Edits;
use vivace_syntax::{Change, Code, Helper};
use vivace_types::{ResolvedProp, RuntimeType, RuntimeTypes};

use super::{Setup, Writer, join};
use crate::ast::{is_literal, is_method};
use crate::model::{Defaults, DefineProps, PropDefault, PropsPattern};

/// Vue calls a default that is a function, unless the prop takes only functions; a pattern's
/// default is the value itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Passing {
    AsItIs,
    /// As `() => value`, so that each instance gets its own.
    InFactory,
    /// As it is, with a flag that says not to call it.
    Flagged,
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn props_option(&self, setup: Setup<'_, 'a>, code: &mut Code) {
        let (props, edits) = (&setup.macros.props, setup.edits);
        let own =
            (props.runtime.is_some() || !props.typed.is_empty()).then_some(|code: &mut Code| {
                match props.runtime {
                    Some(runtime) => {
                        self.runtime_props(runtime, props.pattern.as_ref(), edits, code)
                    }
                    None => self.typed_props(props, edits, code),
                }
            });
        Self::option_with_models("props", setup, own, |code| self.model_props(setup, code), code);
    }

    fn runtime_props(
        &self,
        runtime: &Expression<'a>,
        pattern: Option<&PropsPattern<'a>>,
        edits: &Edits<'a>,
        code: &mut Code,
    ) {
        let named = pattern.into_iter().flat_map(|pattern| &pattern.props);
        let mut defaults = named.filter_map(|(key, default)| Some((*key, (*default)?))).peekable();
        if defaults.peek().is_none() {
            return edits.write(runtime.span(), code);
        }
        edits.write(
            runtime.span(),
            code.push("/*@__PURE__*/").push_helper(Helper::MergeDefaults).push("("),
        );
        join(defaults, ",\n    ", code.push(", {\n    "), |(key, default), code| {
            let passing = self.passing(default, None);
            write_value(default, passing, edits, code.push_key(key).push(": "));
            if passing == Passing::Flagged {
                code.push(", ").push_key(&format!("__skip_{key}")).push(": true");
            }
        });
        code.push("\n  })");
    }

    fn typed_props(&self, props: &DefineProps<'a>, edits: &Edits<'a>, code: &mut Code) {
        let (listed, merged) = match &props.defaults {
            Some(Defaults::Known(listed)) => (Some(listed), None),
            Some(Defaults::Dynamic(merged)) => (None, Some(merged)),
            None => (None, None),
        };
        if merged.is_some() {
            code.push("/*@__PURE__*/").push_helper(Helper::MergeDefaults).push("(");
        }
        join(
            props.typed.iter().enumerate(),
            ",\n    ",
            code.push("{\n    "),
            |(index, prop), code| {
                let in_pattern =
                    props.pattern.as_ref().and_then(|pattern| *pattern.props.get(prop.name)?);
                let default = in_pattern
                    .map(PropDefault::Destructured)
                    .or(listed.and_then(|all| all[index]).map(PropDefault::Property));
                self.typed_prop(prop, default, listed.is_some(), edits, code);
            },
        );
        code.push("\n  }");
        if let Some(merged) = merged {
            edits.write(merged.span(), code.push(", "));
            code.push(")");
        }
    }

    fn typed_prop(
        &self,
        prop: &ResolvedProp<'a>,
        default: Option<PropDefault<'a>>,
        knows_defaults: bool,
        edits: &Edits<'a>,
        code: &mut Code,
    ) {
        let is_checked = !self.script.target.production;
        // Production checks nothing. It keeps a type only where that changes the value: by casting,
        // or by not calling.
        let may_have_default = default.is_some() || !knows_defaults;
        let type_leads = is_checked
            || prop.types.contains(RuntimeType::Boolean)
            || may_have_default && prop.types.contains(RuntimeType::Function);
        let type_trails = !type_leads && self.script.options.custom_element;
        code.push_key(prop.name);
        if !type_leads && !type_trails && default.is_none() {
            code.push(": {}");
            return;
        }
        code.push(": { ");
        if type_leads {
            prop.types.write(code.push("type: "));
        }
        if is_checked {
            code.push(if prop.optional { ", required: false" } else { ", required: true" });
            code.push(if prop.types.skip_check() { ", skipCheck: true" } else { "" });
        }
        if let Some(default) = default {
            self.default_option(
                default,
                &prop.types,
                edits,
                code.push(if type_leads { ", " } else { "" }),
            );
        }
        if type_trails {
            prop.types.write(code.push(if default.is_some() { ", type: " } else { "type: " }));
        }
        code.push(" }");
    }

    fn default_option(
        &self,
        default: PropDefault<'a>,
        types: &RuntimeTypes,
        edits: &Edits<'a>,
        code: &mut Code,
    ) {
        match default {
            PropDefault::Destructured(value) => {
                let passing = self.passing(value, Some(types));
                write_value(value, passing, edits, code.push("default: "));
                code.push(if passing == Passing::Flagged { ", skipFactory: true" } else { "" });
            }
            PropDefault::Property(property) => match &property.value {
                Expression::FunctionExpression(method) if is_method(property) => {
                    code.push(if method.r#async { "async " } else { "" })
                        .push(if method.generator { "*" } else { "" });
                    code.push(match property.kind {
                        PropertyKind::Init => "default",
                        PropertyKind::Get => "get default",
                        PropertyKind::Set => "set default",
                    });
                    edits.write(method.span, code);
                }
                value => edits.write(value.span(), code.push("default: ")),
            },
        }
    }

    /// `types` is `None` for props that are declared at run time.
    fn passing(&self, default: &Expression<'a>, types: Option<&RuntimeTypes>) -> Passing {
        let value = default.get_inner_expression();
        let takes_function = types.is_none_or(|types| types.contains(RuntimeType::Function));
        // For `{ a = f }` of `a?: string | (() => void)`, older releases write `default: f`, as if
        // the prop took only functions. Newer ones add `skipFactory: true`.
        let tells_unions_apart = self.script.target.vue.has(Change::FunctionDefaultInUnion);
        let takes_only_functions = takes_function
            && types.is_some_and(|types| !tells_unions_apart || types.iter().count() == 1);
        if takes_only_functions || is_literal(value) {
            Passing::AsItIs
        } else if takes_function
            && (value.is_function() || matches!(value, Expression::Identifier(_)))
        {
            Passing::Flagged
        } else {
            Passing::InFactory
        }
    }
}

fn write_value(value: &Expression<'_>, passing: Passing, edits: &Edits<'_>, code: &mut Code) {
    let (before, after) = if passing == Passing::InFactory { ("() => (", ")") } else { ("", "") };
    edits.write(value.span(), code.push(before));
    code.push(after);
}
