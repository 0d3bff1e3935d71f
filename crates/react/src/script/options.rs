//! The options of a reactive component: what the adapter must know of it at run time.

use oxc_ast::ast::{Expression, ObjectProperty, PropertyKind};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashSet;
use vivace_script::ast::{as_object, is_literal, is_method};
use vivace_script::model::{Defaults, Macros, Model, ModelOptions, Prop, PropDefault};
use vivace_syntax::Code;
use vivace_types::{RuntimeType, RuntimeTypes};

use super::interface::{Interface, modifiers_prop};
use super::spell;
use super::text::BlockText;
use crate::layout::Style;
use crate::module::Module;

/// Writes the lines of the object literal, one level deep.
pub struct OptionsWriter<'w, 'a> {
    pub module: &'w mut Module<'a>,
    pub code: Code,
}

impl<'a> OptionsWriter<'_, 'a> {
    fn style(&self) -> Style {
        self.module.style
    }

    pub fn line(&mut self, option: &str) {
        self.code.push("  ").push(option).push(",\n");
    }

    pub fn string(&mut self, name: &str, value: &str) {
        self.line(&format!("{name}: {}", spell::string(value, self.style())));
    }

    pub fn list<'t>(&mut self, name: &str, values: impl Iterator<Item = &'t str>) {
        let values: Vec<_> = values.map(|value| spell::string(value, self.style())).collect();
        if !values.is_empty() {
            self.code.push(&spell::enclosed(&format!("{name}: ["), &values, "],", 1)).push("\n");
        }
    }

    pub fn styles(&mut self) {
        let style = self.style();
        let modules = self.module.css_modules.iter();
        let modules: Vec<_> =
            modules.map(|(name, local)| spell::property(name, local, style)).collect();
        if !modules.is_empty() {
            self.line(&format!("cssModules: {{ {} }}", modules.join(", ")));
        }
        if let Some(id) = self.module.scope_id {
            self.string("scopeId", id);
        }
        if self.module.is_slotted {
            self.line("slotted: true");
        }
    }

    /// What the macros declare. `constant` may hold the argument of `defineProps()`.
    pub fn macros(
        &mut self,
        macros: &Macros<'a>,
        interface: &Interface<'a>,
        constant: Option<&str>,
        text: &BlockText<'a>,
    ) {
        if let Some(options) = macros.options {
            self.own_options(options, text);
        }
        self.props(macros, interface, constant, text);
        let updates: Vec<_> =
            macros.models.iter().map(|it| format!("update:{}", it.name)).collect();
        let updates = updates.iter().map(String::as_str);
        let Some(runtime) = macros.emits.runtime else {
            return self.list("emits", macros.emits.typed.iter().copied().chain(updates));
        };
        let merge = (!macros.models.is_empty()).then(|| self.module.adapter("mergeModels"));
        self.code.push("  emits: ");
        if let Some(merge) = merge {
            text.write(runtime.span(), 1, self.code.push(merge).push("("));
            let updates = spell::string_list(updates, self.style());
            self.code.push(", ").push(&updates).push(")");
        } else {
            text.write(runtime.span(), 1, &mut self.code);
        }
        self.code.push(",\n");
    }

    /// The argument of `defineOptions()`.
    fn own_options(&mut self, options: &'a Expression<'a>, text: &BlockText<'a>) {
        let Some(object) = as_object(options) else {
            text.write(options.span(), 1, self.code.push("  ..."));
            self.code.push(",\n");
            return;
        };
        for option in &object.properties {
            self.code.push(&text.comments_above(option.span().start, 1)).push("  ");
            text.write(option.span(), 1, &mut self.code);
            self.code.push(",\n");
        }
    }

    fn props(
        &mut self,
        macros: &Macros<'a>,
        interface: &Interface<'a>,
        constant: Option<&str>,
        text: &BlockText<'a>,
    ) {
        let typed = interface.props.as_deref().filter(|_| macros.props.type_argument.is_some());
        let (typed, models) = (typed.unwrap_or_default(), &macros.models[..]);
        if macros.props.runtime.is_none() && typed.is_empty() && models.is_empty() {
            return;
        }
        let pattern = macros.props.pattern.iter().flat_map(|pattern| &pattern.props);
        let destructured: Vec<_> =
            pattern.filter_map(|(key, value)| Some((*key, (*value)?))).collect();
        self.code.push("  props: ");
        match (macros.props.runtime, &macros.props.defaults) {
            (Some(runtime), _) => {
                self.open_call("mergeModels", !models.is_empty());
                self.open_call("mergeDefaults", !destructured.is_empty());
                match constant {
                    Some(name) => _ = self.code.push(name),
                    None => text.write(runtime.span(), 1, &mut self.code),
                }
                if !destructured.is_empty() {
                    self.destructured_defaults(&destructured, text);
                }
                if !models.is_empty() {
                    self.code.push(", ");
                    self.declarations(&[], models, text);
                    self.code.push(")");
                }
            }
            (None, Some(Defaults::Dynamic(defaults))) => {
                self.open_call("mergeDefaults", true);
                self.declarations(typed, models, text);
                text.write(defaults.span(), 1, self.code.push(", "));
                self.code.push(")");
            }
            (None, _) => self.declarations(typed, models, text),
        }
        self.code.push(",\n");
    }

    fn open_call(&mut self, helper: &'static str, is_needed: bool) {
        if is_needed {
            self.code.push(self.module.adapter(helper)).push("(");
        }
    }

    /// The last argument of `mergeDefaults()`. A default that is a function would be called, unless
    /// a `__skip_` entry says not to.
    fn destructured_defaults(
        &mut self,
        defaults: &[(&str, &'a Expression<'a>)],
        text: &BlockText<'a>,
    ) {
        self.code.push(", {\n");
        for &(name, value) in defaults {
            let inner = value.get_inner_expression();
            let may_be_function = inner.is_function() || inner.is_identifier_reference();
            let key = spell::key(name, self.style());
            self.code.push("    ").push(&key).push(": ");
            self.default_value(value, may_be_function, text);
            self.code.push(",\n");
            if may_be_function {
                self.line(&format!(
                    "  {}: true",
                    spell::key(&format!("__skip_{name}"), self.style())
                ));
            }
        }
        self.code.push("  })");
    }

    /// In a factory, so that each instance gets its own, unless there is no need or no way.
    fn default_value(
        &mut self,
        value: &Expression<'a>,
        is_never_called: bool,
        text: &BlockText<'a>,
    ) {
        let inner = value.get_inner_expression();
        let (before, after) = match text.block.source.byte(value.span().start) {
            _ if is_never_called || is_literal(inner) || inner.is_undefined() => ("", ""),
            b'{' => ("() => (", ")"),
            _ => ("() => ", ""),
        };
        text.write(value.span(), 2, self.code.push(before));
        self.code.push(after);
    }

    fn declarations(&mut self, props: &[Prop<'a>], models: &[Model<'a>], text: &BlockText<'a>) {
        self.code.push("{\n");
        // A model takes the place of a prop of its name.
        let of_models: FxHashSet<_> =
            models.iter().flat_map(|it| [it.name.to_owned(), modifiers_prop(it.name)]).collect();
        for prop in props.iter().filter(|prop| !of_models.contains(prop.name)) {
            self.typed_prop(prop, text);
        }
        for model in models {
            self.model_prop(model, text);
        }
        self.code.push("  }");
    }

    fn typed_prop(&mut self, prop: &Prop<'a>, text: &BlockText<'a>) {
        let key = spell::key(prop.name, self.style());
        let types = constructors(prop.types);
        self.code.push("    ").push(&key).push(": ");
        if !prop.is_required && prop.default.is_none() {
            self.code.push(&types).push(",\n");
            return;
        }
        self.code.push("{ type: ").push(&types);
        self.code.push(if prop.is_required { ", required: true" } else { "" });
        match prop.default {
            Some(PropDefault::Destructured(value)) => {
                self.code.push(", default: ");
                self.default_value(value, prop.types.iter().eq([RuntimeType::Function]), text);
            }
            Some(PropDefault::Property(property)) => self.default_property(property, text),
            None => {}
        }
        self.code.push(" },\n");
    }

    fn default_property(&mut self, property: &ObjectProperty<'a>, text: &BlockText<'a>) {
        self.code.push(", ");
        match &property.value {
            Expression::FunctionExpression(method) if is_method(property) => {
                self.code.push(match (property.kind, method.r#async, method.generator) {
                    (PropertyKind::Get, ..) => "get default",
                    (PropertyKind::Set, ..) => "set default",
                    (_, true, true) => "async *default",
                    (_, true, false) => "async default",
                    (_, false, true) => "*default",
                    (_, false, false) => "default",
                });
            }
            _ => _ = self.code.push("default: "),
        }
        text.write(property.value.span(), 2, &mut self.code);
    }

    fn model_prop(&mut self, model: &Model<'a>, text: &BlockText<'a>) {
        let key = spell::key(model.name, self.style());
        let (spread, options): (_, Vec<Span>) = match &model.options {
            Some(ModelOptions::Listed { prop, .. }) => {
                ("", prop.iter().map(|it| it.span).collect())
            }
            Some(ModelOptions::Shared(options)) => ("...", vec![options.span()]),
            None => ("", Vec::new()),
        };
        let has_own_type = super::interface::model_option(model, "type").is_some();
        let types = model.types.filter(|_| !has_own_type).map(constructors);
        self.code.push("    ").push(&key).push(": ");
        if options.is_empty() {
            self.code.push(types.as_deref().unwrap_or("null"));
        } else {
            self.code.push("{ ");
            if let Some(types) = types {
                self.code.push("type: ").push(&types).push(", ");
            }
            for (index, option) in options.into_iter().enumerate() {
                text.write(
                    option,
                    2,
                    self.code.push(if index > 0 { ", " } else { "" }).push(spread),
                );
            }
            self.code.push(" }");
        }
        let modifiers = spell::key(&modifiers_prop(model.name), self.style());
        self.code.push(",\n    ").push(&modifiers).push(": Object,\n");
    }
}

/// `String`, `[String, Number]`, or `null` for any type.
fn constructors(types: RuntimeTypes) -> String {
    if types.is_empty() { "null".to_owned() } else { types.to_string() }
}
