//! The template compiler's options, and templates that stand alone.

use vivace_script::vue::VueScript;
use vivace_syntax::{Code, Diagnostics, ScriptLang, Sfc, Target};
use vivace_template::AssetUrls;
use vivace_vue::{CssVariable, Options};

use super::{Unit, blocks, component, module, script, styles};

pub fn asset_urls(unit: &Unit<'_>) -> Option<AssetUrls> {
    let given = &unit.job.options.asset_urls;
    (!given.disabled).then(|| AssetUrls {
        base: given.base.clone(),
        include_absolute: given.include_absolute,
        tags: given.tags.clone().map(|tags| tags.into_iter().collect()),
    })
}

pub fn options<'a>(
    unit: &Unit<'_>,
    sfc: &Sfc<'_>,
    asset_urls: Option<&'a AssetUrls>,
    css_vars: &'a [CssVariable<'a>],
) -> Options<'a> {
    let given = &unit.job.options;
    Options {
        typescript: sfc.script_lang().is_some_and(ScriptLang::is_typescript),
        scoped: given.scoped || sfc.is_scoped(),
        // Without the styles to look at, they may use it.
        slotted: given.scoped || styles::uses_slotted(sfc),
        hoist_static: given.hoist_template.unwrap_or(true),
        cache_handlers: given.cache_handlers.unwrap_or(true),
        asset_urls,
        css_vars,
    }
}

/// A module that exports the render function of `unit.source`.
pub fn standalone(unit: &Unit<'_>, diagnostics: &mut Diagnostics) -> Code {
    let Unit { allocator, source, job, .. } = *unit;
    let tree = unit.with_parse_options(|options| {
        vivace_syntax::parse_template(allocator, source, &options, diagnostics)
    });

    // The component's own faults are reported when it is compiled.
    let ignored = &mut Diagnostics::new();
    let owner = job.options.component.as_ref();
    let sfc = owner.map_or_else(Sfc::default, |owner| blocks::parse(unit, &owner.source, ignored));
    let filename = owner.and_then(|owner| owner.filename.as_deref()).unwrap_or(&job.filename);
    let target = Target { filename, inline: false, ..component::target(unit, &sfc, ignored) };
    let script = script::analyze(unit, &sfc, &target, ignored);
    let (variables, asset_urls) = (styles::variables(unit, &sfc), asset_urls(unit));
    let options = options(unit, &sfc, asset_urls.as_ref(), &variables);

    let bindings = script.as_ref().map(VueScript::bindings);
    let (render, _) =
        vivace_vue::compile(allocator, source, tree, bindings, &target, &options, diagnostics);
    let key = module::render_key(&target);
    let mut code = render.preamble;
    code.push("\n")
        .append(&render.function)
        .push("\nexport { _sfc_")
        .push(key)
        .push(" as ")
        .push(key)
        .push(" }\n");
    module::with_imports(code)
}
