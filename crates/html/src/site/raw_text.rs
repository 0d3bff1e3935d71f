//! `<script>` and `<style>` inside a template, as in a layout's `<head>`. Vue renders them on the
//! server but leaves them out for the browser, so an island would not match its HTML.

use oxc_span::Span;
use serde_json::json;
use vivace_driver::Allocator;
use vivace_syntax::parse_blocks;
use vivace_syntax::tree::Node;

use super::assets::attribute;
use super::splice;

/// The component with each of them as `<component is="script">`, which Vue keeps.
pub fn keep_in_browser(source: &str) -> String {
    let allocator = Allocator::default();
    let mut pending = Vec::from_iter(parse_blocks(&allocator, source).tree.map(|it| it.children));
    let mut edits = Vec::new();
    while let Some(nodes) = pending.pop() {
        for node in nodes {
            let Node::Element(element) = node else { continue };
            let tag = element.tag;
            if !matches!(tag, "script" | "style") {
                pending.push(element.children);
                continue;
            }
            let mut opening = format!("<component is=\"{tag}\"");
            if let [Node::Text(content)] = element.children {
                opening +=
                    &format!(" :textContent=\"{}\"", attribute(&json!(content.text).to_string()));
            }
            edits.push((Span::sized(element.span.start, 1 + tag.len() as u32), opening));
            let rest = Span::new(element.opening_tag.end, element.span.end);
            if !rest.is_empty() {
                let breaks = "\n".repeat(rest.source_text(source).matches('\n').count());
                edits.push((rest, format!("</component{breaks}>")));
            }
        }
    }
    splice(source, Span::new(0, source.len() as u32), edits)
}
