//! A whole component: its script, then its render function, then its export.

use vivace_script::vue::{TemplateParts, VueScript};
use vivace_syntax::catalogue::file;
use vivace_syntax::{Block, Code, Diagnostics, ScriptLang, Sfc, Target, VueVersion};
use vivace_vue::Render;

use super::module::{self, ModuleExport};
use super::{Unit, blocks, page, preprocessed, render, script, styles};
use crate::output::BodyInfo;
use crate::{Details, Task};

pub fn compile(unit: &Unit<'_>, details: &mut Details, diagnostics: &mut Diagnostics) -> Code {
    let Unit { allocator, source, .. } = *unit;
    let mut sfc = blocks::parse(unit, unit.file, diagnostics);
    sfc.tree = sfc.tree.or_else(|| {
        unit.with_parse_options(|options| preprocessed::parse(unit, &options, diagnostics))
    });
    let routes = unit.job.options.page_meta.then(|| vivace_page::take_routes(&mut sfc));
    let target = target(unit, &sfc, diagnostics);
    let script = script::analyze(unit, &sfc, &target, diagnostics);
    details.page =
        routes.and_then(|routes| page::module(unit, &routes, script.as_ref(), diagnostics));
    let variables = styles::variables(unit, &sfc);
    let asset_urls = render::asset_urls(unit);
    let options = render::options(unit, &sfc, asset_urls.as_ref(), &variables);

    let bindings = script.as_ref().map(VueScript::bindings);
    let compiled = sfc.tree.map(|tree| {
        vivace_vue::compile(allocator, source, tree, bindings, &target, &options, diagnostics)
    });
    let (render, template) = compiled.unzip();
    (unit.inspect)(script.as_ref().map(VueScript::model), template.as_ref());
    let (inline, separate) =
        if target.inline { (render.as_ref(), None) } else { (None, render.as_ref()) };

    let uses = |name: &str| render.as_ref().is_some_and(|render| render.uses.contains(name));

    let mut code = Code::new(source.len() * 2 + 256, target.source_map);
    let mut is_typescript = false;
    if let Some(script) = &script {
        let sets_variables = !variables.is_empty() && !styles::are_variables_rendered(unit, &sfc);
        let style_bindings = sets_variables.then(|| script.style_bindings());
        let css_vars = style_bindings.as_ref().map(|bindings| {
            vivace_vue::css_vars(allocator, source, Some(bindings), &target, &options, diagnostics)
        });
        let parts = TemplateParts {
            preamble: inline.map(|render| &render.preamble),
            render: inline.map(|render| &render.function),
            css_vars: css_vars.as_ref().map(|(call, _)| call),
            uses: &uses,
            styles_use: &|name| css_vars.as_ref().is_some_and(|(_, uses)| uses.contains(name)),
        };
        is_typescript = script.write(&parts, &mut code, diagnostics);
        details.dependencies = script.model().dependencies.clone();
    } else {
        script::write_stand_in(unit, &sfc, &target, &mut code, diagnostics);
    }
    if let Some(Render { preamble, function, .. }) = separate {
        code.push("\n").append(preamble).push("\n").append(function);
    }

    let avoids_assign = script.as_ref().map_or(sfc.script.is_some(), |script| {
        !script.is_options_object() || script.model().declares("Object")
    });
    if unit.job.task == Task::Body {
        details.blocks = Some(blocks::list(unit, &sfc));
        details.body = Some(BodyInfo {
            has_main: script.is_some() || sfc.script.is_none(),
            has_render: separate.is_some(),
            has_inline_render: inline.is_some(),
            needs_transform: is_typescript
                || matches!(sfc.script_lang(), Some(ScriptLang::Jsx | ScriptLang::Tsx)),
            avoids_assign,
            vapor: target.vapor,
            css_vars: variables
                .iter()
                .map(|variable| variable.expression.text.to_owned())
                .collect(),
            template_imports: match &script {
                Some(script) if !target.inline => {
                    script.exposed_imports(&uses).map(str::to_owned).collect()
                }
                _ => Vec::new(),
            },
        });
    } else {
        diagnostics.extend(
            foreign_template(&sfc)
                .map(|template| file::foreign_template(blocks::opening_tag(template))),
        );
        let render_key = separate.map(|_| module::render_key(&target));
        let scope_id = options.scoped.then_some(unit.id);
        let export = ModuleExport { avoids_assign, render_key, scope_id, ..Default::default() };
        export.write(code.push("\n"));
        code.push("\n");
        details.styles =
            sfc.styles.iter().map(|style| styles::block(unit, style, diagnostics)).collect();
        details.custom_blocks = sfc.custom_blocks.iter().map(blocks::custom).collect();
    }
    module::with_imports(code)
}

/// A template in another file or another language.
fn foreign_template<'s, 'a>(sfc: &'s Sfc<'a>) -> Option<&'s Block<'a>> {
    sfc.template.as_ref().filter(|_| sfc.tree.is_none())
}

pub fn target<'a>(unit: &'a Unit<'_>, sfc: &Sfc<'_>, diagnostics: &mut Diagnostics) -> Target<'a> {
    let mode = unit.job.mode;
    let marker = sfc.vapor_marker();
    // Options such as `data` and `methods` do not exist in Vapor, so the option leaves a plain
    // script alone.
    let forced = mode.vapor && (sfc.script_setup.is_some() || sfc.script.is_none());
    let wants_vapor = marker.is_some() || forced;
    let vue = mode.vue.unwrap_or(if wants_vapor || mode.vapor {
        VueVersion::V3_6
    } else {
        VueVersion::V3_5
    });
    let has_vapor = vue.is_3_6();
    if let (Some(marker), false) = (marker, has_vapor) {
        diagnostics.push(file::vapor_needs_newer_vue(marker.span));
    }
    Target {
        filename: &unit.job.filename,
        id: unit.id,
        production: mode.production,
        ssr: mode.ssr,
        vapor: wants_vapor && has_vapor,
        inline: mode.inline_template
            && sfc.script_setup.is_some()
            && foreign_template(sfc).is_none(),
        vue,
        source_map: mode.source_map,
    }
}
