//! `.van` files, as Vue components. In their `<script setup>`, a top-level `let` that changes is
//! reactive, Vue's functions need no import, and any other undeclared name comes from the data.
//!
//! The rewrite adds no line, so that errors keep their places.

use std::collections::BTreeSet;

use oxc_ast::ast::{BindingPattern, Statement, VariableDeclarator};
use oxc_span::{GetSpan, Span};
use vivace_js::Usage;
use vivace_script::Script;
use vivace_script::model::{Macro, SetupScript};
use vivace_template::ir::Template;

use super::islands::Facts;
use super::splice;

/// The variable that holds the component's public instance.
pub const INSTANCE: &str = "__vanInstance";
pub const GET_INSTANCE: &str = "__vanGetInstance";
const REF: &str = "__vanRef";

#[rustfmt::skip]
const FROM_VUE: &[&str] = &[
    "computed", "inject", "nextTick", "onBeforeMount", "onBeforeUnmount", "onBeforeUpdate",
    "onMounted", "onUnmounted", "onUpdated", "provide", "reactive", "readonly", "ref",
    "shallowReactive", "shallowRef", "toRef", "toRefs", "toValue", "unref", "useAttrs", "useId",
    "useSlots", "useTemplateRef", "watch", "watchEffect",
];

/// Globals that are never looked for in the data, beside those that begin with a capital.
#[rustfmt::skip]
const GLOBALS: &[&str] = &[
    "arguments", "clearInterval", "clearTimeout", "console", "decodeURI", "decodeURIComponent",
    "document", "encodeURI", "encodeURIComponent", "eval", "fetch", "globalThis", "isFinite",
    "isNaN", "parseFloat", "parseInt", "process", "setInterval", "setTimeout", "undefined", "window",
];

/// The Vue component that a `.van` file stands for.
pub fn rewrite(
    source: &str,
    script: Option<&Script<'_>>,
    template: Option<&Template<'_>>,
) -> String {
    let Some((script, setup)) = script.and_then(|it| Some((it, it.setup.as_ref()?))) else {
        return source.to_owned();
    };
    let may_change = runs_later(setup, template);
    let mut edits = Vec::new();
    let mut reactive = BTreeSet::new();
    for (name, variable) in lets(setup).filter(|_| may_change) {
        reactive.insert(name);
        let id = setup.block.locate(variable.id.span());
        let whole = setup.block.locate(variable.span);
        // The type is that of the value, and no longer of the variable.
        let value = variable.init.as_ref().map(|it| setup.block.locate(it.span()));
        let between = Span::new(id.end, value.map_or(whole.end, |it| it.start));
        let breaks = "\n".repeat(between.source_text(source).matches('\n').count());
        edits.push((between, format!(" = {REF}({breaks}")));
        edits.push((Span::empty(whole.end), ")".to_owned()));
    }

    let bindings = script.bindings();
    let mut undeclared = BTreeSet::new();
    for reference in setup.block.references().free() {
        let name = reference.name.as_str();
        if reactive.contains(name) {
            let text = match reference.usage {
                Usage::Shorthand | Usage::AssignedShorthand => format!("{name}: {name}.value"),
                _ => format!("{name}.value"),
            };
            edits.push((setup.block.locate(reference.span), text));
        } else if bindings.get(name).is_none() && !script.declares(name) {
            undeclared.insert(name);
        }
    }
    let start = Span::empty(setup.block.source.base);
    edits.insert(0, (start, prelude(!reactive.is_empty(), &undeclared)));
    splice(source, Span::new(0, source.len() as u32), edits)
}

/// The top-level variables of `let` and `var` that are plain names and hold no ref already.
fn lets<'a>(
    setup: &SetupScript<'a>,
) -> impl Iterator<Item = (&'a str, &'a VariableDeclarator<'a>)> {
    let declarations = setup.block.statements().iter().filter_map(|statement| match statement {
        Statement::VariableDeclaration(it) if !it.kind.is_const() => Some(&it.declarations),
        _ => None,
    });
    declarations.flatten().filter_map(|variable| match &variable.id {
        BindingPattern::BindingIdentifier(id) if !makes_ref(variable) => {
            Some((id.name.as_str(), variable))
        }
        _ => None,
    })
}

fn makes_ref(variable: &VariableDeclarator<'_>) -> bool {
    use oxc_ast::ast::Expression::CallExpression;
    let Some(CallExpression(call)) = &variable.init else { return false };
    call.callee_name().is_some_and(|name| {
        matches!(name, "ref" | "shallowRef" | "computed" | "toRef")
            || Macro::from_name(name).is_some()
    })
}

/// Whether any code runs once the page is shown. If so every `let` may change, since a handler can
/// reach it through a function, a method or an alias of `v-for`. If not, the page needs no script.
fn runs_later(setup: &SetupScript<'_>, template: Option<&Template<'_>>) -> bool {
    let is_hook = |name: &str| matches!(name, "onMounted" | "onBeforeMount");
    setup.block.references().free().any(|it| is_hook(&it.name))
        || Facts::new(None, template).is_interactive
}

fn prelude(has_refs: bool, undeclared: &BTreeSet<&str>) -> String {
    let (from_vue, others): (Vec<&str>, Vec<&str>) =
        undeclared.iter().partition(|name| FROM_VUE.contains(name));
    let is_data = |name: &&str| {
        !name.starts_with(char::is_uppercase)
            && !GLOBALS.contains(name)
            && Macro::from_name(name).is_none()
    };
    let from_data: Vec<_> = others.into_iter().filter(is_data).collect();
    let mut imports: Vec<String> = from_vue.into_iter().map(str::to_owned).collect();
    imports.extend(has_refs.then(|| format!("ref as {REF}")));
    imports
        .extend((!from_data.is_empty()).then(|| format!("getCurrentInstance as {GET_INSTANCE}")));
    if imports.is_empty() {
        return String::new();
    }
    let mut code = format!("import {{ {} }} from 'vue';", imports.join(", "));
    if !from_data.is_empty() {
        code += &format!("const {INSTANCE} = {GET_INSTANCE}().proxy;");
    }
    for name in from_data {
        code += &format!(
            "const {name} = '{name}' in {INSTANCE} ? {INSTANCE}.{name} : globalThis.{name};"
        );
    }
    code
}
