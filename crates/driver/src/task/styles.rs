//! A component's style blocks, and CSS that stands alone.

use rustc_hash::FxHashSet;
use vivace_style::BoundExpression;
use vivace_syntax::tree::Snippet;
use vivace_syntax::{Block, Code, Diagnostics, Sfc};
use vivace_vue::CssVariable;

use super::{Unit, blocks};
use crate::output::Style;

pub fn standalone(unit: &Unit<'_>, diagnostics: &mut Diagnostics) -> Code {
    compile(unit, unit.source, 0, unit.job.options.scoped, diagnostics)
}

/// A block in another language stays as it was written.
pub fn block(unit: &Unit<'_>, block: &Block<'_>, diagnostics: &mut Diagnostics) -> Style {
    let is_css = block.src().is_none() && matches!(block.lang(), None | Some("css"));
    block_as(unit, block, is_css, diagnostics)
}

pub fn block_as(
    unit: &Unit<'_>,
    block: &Block<'_>,
    is_css: bool,
    diagnostics: &mut Diagnostics,
) -> Style {
    let scoped = block.has("scoped");
    let (mappings, code) = if is_css {
        let css = compile(unit, block.content, block.content_span.start, scoped, diagnostics);
        (unit.mappings(&css), css.into_string())
    } else {
        (None, block.content.to_owned())
    };
    Style {
        code,
        mappings,
        lang: block.lang().map(str::to_owned),
        scoped,
        module: block.attribute("module").map(blocks::attribute_value),
        src: block.src().map(str::to_owned),
    }
}

fn compile(
    unit: &Unit<'_>,
    css: &str,
    base: u32,
    scoped: bool,
    diagnostics: &mut Diagnostics,
) -> Code {
    let mut code = Code::new(css.len() + css.len() / 2, unit.job.mode.source_map);
    vivace_style::compile(css, base, &options(unit, scoped), &mut code, diagnostics);
    code
}

fn options<'a>(unit: &'a Unit<'_>, scoped: bool) -> vivace_style::Options<'a> {
    let mode = unit.job.mode;
    vivace_style::Options {
        id: unit.id,
        scoped,
        production: mode.production,
        vue: mode.vue_or_default(),
    }
}

/// On the server the template writes them as an inline style. Otherwise `setup()` sets them.
pub fn are_variables_rendered(unit: &Unit<'_>, sfc: &Sfc<'_>) -> bool {
    unit.job.mode.ssr && sfc.template.is_some()
}

/// The `v-bind()` expressions of all blocks, each once.
pub fn variables<'a>(unit: &'a Unit<'_>, sfc: &Sfc<'a>) -> Vec<CssVariable<'a>> {
    let (options, as_css) = (options(unit, false), are_variables_rendered(unit, sfc));
    let mut seen = FxHashSet::default();
    sfc.styles
        .iter()
        .flat_map(|style| vivace_style::bound_expressions(style.content, style.content_span.start))
        .filter(|expression| seen.insert(expression.text.clone()))
        .map(|BoundExpression { text, span }| CssVariable {
            name: unit.allocator.alloc_str(&vivace_style::variable_name(&text, &options, as_css)),
            expression: Snippet { text: unit.allocator.alloc_str(&text), span },
        })
        .collect()
}

pub fn uses_slotted(sfc: &Sfc<'_>) -> bool {
    sfc.styles.iter().any(|style| style.has("scoped") && vivace_style::uses_slotted(style.content))
}
