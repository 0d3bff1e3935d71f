//! A whole component: its script, then its render function, then its export.

use vivace_syntax::catalogue::file;
use vivace_syntax::{Block, Code, Diagnostics, Sfc, Target, VueVersion};

use super::module::{self, Attachments};
use super::{Unit, blocks, styles};
use crate::output::Body;
use crate::{Details, Task};

pub fn compile(unit: &Unit<'_>, details: &mut Details, diagnostics: &mut Diagnostics) -> Code {
    let sfc = blocks::parse(unit, unit.source, diagnostics);
    let target = target(unit, &sfc, diagnostics);
    let css_vars = styles::bound_expressions(&sfc);
    let _slotted = styles::uses_slotted(&sfc);
    let mut code = Code::new(unit.source.len() * 2 + 256, target.source_map);
    code.push(if target.vapor { "const _sfc_main = { __vapor: true }\n" } else { "const _sfc_main = {}\n" });
    let (has_render, may_be_class) = (false, false);

    if unit.job.task == Task::Body {
        details.blocks = Some(blocks::list(unit, &sfc));
        let css_vars = css_vars.into_iter().map(|expression| expression.text.into_owned()).collect();
        details.body = Some(Body { has_main: true, vapor: target.vapor, css_vars, ..Body::default() });
    } else {
        let render_key = has_render.then(|| module::render_key(&target));
        let scope_id = sfc.is_scoped().then_some(unit.id);
        module::write_export(&mut code, &Attachments { render_key, scope_id, may_be_class });
        details.styles = sfc.styles.iter().map(|style| styles::block(unit, style, diagnostics)).collect();
        details.custom_blocks = sfc.custom_blocks.iter().map(blocks::custom).collect();
    }
    module::with_imports(&code)
}

pub fn target<'a>(unit: &Unit<'a>, sfc: &Sfc<'_>, diagnostics: &mut Diagnostics) -> Target<'a> {
    let mode = unit.job.mode;
    let marker = [&sfc.template, &sfc.script, &sfc.script_setup]
        .into_iter()
        .flatten()
        .find_map(|block| block.attribute("vapor"));
    // Options such as `data` and `methods` do not exist in Vapor, so the option leaves a plain script alone.
    let forced = mode.vapor && (sfc.script_setup.is_some() || sfc.script.is_none());
    let wants_vapor = marker.is_some() || forced;
    let vue = mode.vue.unwrap_or(if wants_vapor || mode.vapor { VueVersion::V3_6 } else { VueVersion::V3_5 });
    let has_vapor = vue >= VueVersion::V3_6;
    if let (Some(marker), false) = (marker, has_vapor) {
        diagnostics.push(file::vapor_needs_newer_vue(marker.span));
    }
    let is_foreign = |_: Block<'_>| sfc.tree.is_none();
    Target {
        filename: &unit.job.filename,
        id: unit.id,
        production: mode.production,
        ssr: mode.ssr,
        vapor: wants_vapor && has_vapor,
        inline: mode.inline_template && sfc.script_setup.is_some() && !sfc.template.is_some_and(is_foreign),
        vue,
        source_map: mode.source_map,
    }
}
