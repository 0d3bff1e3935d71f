//! What the plain form can take of a component's options and its plain `<script>`.

use oxc_ast::ast::{Expression, ObjectExpression};
use oxc_span::GetSpan;
use vivace_script::Script;
use vivace_script::ast::named_call;
use vivace_script::model::DefaultExport;

use super::rules::Rule;
use crate::module::Module;
use crate::script::free_names::is_vue_function;

/// Options may name the component and declare its props and events, and nothing else.
pub fn check<'a>(script: &Script<'a>, module: &mut Module<'a>) {
    for option in script.options() {
        let is_harmless = match (option.name, &option.property.value) {
            ("name", value) => value.is_string_literal(),
            ("inheritAttrs", value) => matches!(value, Expression::BooleanLiteral(it) if it.value),
            ("props" | "emits", _) => script.setup.is_none(),
            _ => false,
        };
        if !is_harmless {
            Rule::OptionsApi.raise(option.span, module);
        }
    }
    let is_listed = |object: &ObjectExpression<'_>| {
        object.properties.iter().all(|it| it.as_property().is_some_and(|it| !it.computed))
    };
    if let (Some(setup), Some(options)) = (&script.setup, script.macros().and_then(|it| it.options))
        && !matches!(options.get_inner_expression(), Expression::ObjectExpression(it) if is_listed(it))
    {
        Rule::OptionsApi.raise(setup.block.locate(options.span()), module);
    }
    let Some(plain) = &script.plain else { return };
    let export = plain.default_export.as_ref();
    let is_plain_export = |export: &DefaultExport<'a>| {
        let callee = export.expression().and_then(named_call).map(|(callee, _)| callee);
        export.options().is_some_and(is_listed)
            && (export.object_literal().is_some() || callee == Some("defineComponent"))
    };
    if let Some(export) = export.filter(|export| !is_plain_export(export)) {
        Rule::OptionsApi.raise(plain.block.locate(export.statement.span()), module);
    }
    for reference in plain.block.references().free() {
        let name = reference.name.as_str();
        let is_vues = script.imports.vue_export(name).is_some()
            || is_vue_function(name) && !script.declares(name);
        if is_vues
            && !export.is_some_and(|it| it.statement.span().contains_inclusive(reference.span))
        {
            Rule::Instance.raise(plain.block.locate(reference.span), module);
        }
    }
}
