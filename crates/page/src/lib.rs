//! A page's metadata, from `definePage()` or a `<route>` block, as a module that a router can load
//! without the page.

mod json;
mod yaml;

use oxc_allocator::Allocator;
use vivace_script::vue::VueScript;
use vivace_syntax::catalogue::page as errors;
use vivace_syntax::{Block, Code, Diagnostic, Diagnostics, Sfc, Span};

/// Takes the `<route>` blocks away from the custom blocks, so that no other plugin is asked to load
/// them.
pub fn take_routes<'a>(sfc: &mut Sfc<'a>) -> Vec<Block<'a>> {
    sfc.custom_blocks.extract_if(.., |block| block.tag == "route").collect()
}

/// Writes the module, or nothing if the file has no metadata.
pub fn write(
    allocator: &Allocator,
    routes: &[Block<'_>],
    script: Option<&VueScript<'_>>,
    code: &mut Code,
    diagnostics: &mut Diagnostics,
) {
    let tags = routes.iter().map(|route| Span::new(route.span.start, route.content_span.start));
    let mut spans: Vec<_> =
        tags.chain(script.and_then(|script| Some(script.model().page?.span))).collect();
    spans.sort_unstable();
    diagnostics.extend(spans.into_iter().skip(1).map(errors::repeated));

    if let Some(route) = routes.first() {
        diagnostics.extend(write_route(allocator, route, code).err());
    } else if let Some(script) = script {
        script.write_page(code, diagnostics);
    }
}

fn write_route(
    allocator: &Allocator,
    route: &Block<'_>,
    code: &mut Code,
) -> Result<(), Diagnostic> {
    if let Some(src) = route.attribute("src") {
        return Err(errors::route_source(src.span));
    }
    let source = route.into();
    match route.attribute("lang").and_then(|lang| Some((lang.value?, lang.span))) {
        None | Some(("json5", _)) => json::write(allocator, source, code),
        Some(("json", _)) => {
            json::check_strict(source).and_then(|()| json::write(allocator, source, code))
        }
        Some(("yaml" | "yml", _)) => yaml::write(source, code),
        Some((other, span)) => Err(errors::route_language(span, other)),
    }
}
