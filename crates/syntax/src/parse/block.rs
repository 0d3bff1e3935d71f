//! The top-level elements of a component, and the rules for combining them.

use oxc_allocator::Vec as ArenaVec;
use oxc_span::Span;

use super::{
    Parser,
    element::{Content, OpenElement},
};
use crate::{
    Block, BlockAttribute, Diagnostics, Sfc,
    catalogue::markup as problem,
    tree::{Node, Snippet, Template},
};

impl<'a> Parser<'a, '_> {
    pub(super) fn push_block(
        &mut self,
        open: &OpenElement<'a>,
        children: &'a [Node<'a>],
        content: Snippet<'a>,
        span: Span,
    ) {
        let attributes =
            open.attributes.iter().filter(|attribute| attribute.directive.is_none()).map(
                |attribute| {
                    let value =
                        attribute.value.map(|value| value.text).filter(|value| !value.is_empty());
                    BlockAttribute { name: attribute.name, value, span: attribute.span }
                },
            );
        let attributes = ArenaVec::from_iter_in(attributes, &self.allocator).into_arena_slice();
        let block = Block {
            tag: open.tag,
            attributes,
            span,
            content: content.text,
            content_span: content.span,
        };
        let Some(sfc) = &mut self.sfc else { return };

        let (place, name) = match block.tag {
            "template" => (&mut sfc.template, "<template>"),
            _ if block.content.trim_start().is_empty() && !block.has("src") => return,
            "script" if block.has("setup") || (self.options.has_vapor && block.has("vapor")) => {
                (&mut sfc.script_setup, "<script setup>")
            }
            "script" => (&mut sfc.script, "<script>"),
            "style" => return sfc.styles.push(block),
            _ => return sfc.custom_blocks.push(block),
        };
        if place.is_some() {
            return self.diagnostics.push(problem::duplicate_block(open.opening_tag, name));
        }
        *place = Some(block);
        if open.content == Content::Markup && !block.has("src") {
            sfc.tree = Some(Template { children });
        }
    }
}

pub fn validate<'a>(mut sfc: Sfc<'a>, diagnostics: &mut Diagnostics) -> Sfc<'a> {
    if sfc.template.is_none()
        && sfc.script.is_none()
        && sfc.script_setup.is_none()
        && diagnostics.is_empty()
    {
        diagnostics.push(problem::empty_component(Span::default()));
    }
    if let Some(functional) = sfc.template.and_then(|template| template.attribute("functional")) {
        diagnostics.push(problem::functional_template(functional.span));
    }
    for vars in sfc.styles.iter().filter_map(|style| style.attribute("vars")) {
        diagnostics.push(problem::style_vars(vars.span));
    }
    if sfc.script_setup.is_some() {
        for script in [&mut sfc.script_setup, &mut sfc.script] {
            if let Some(src) = script.and_then(|script| script.attribute("src")) {
                diagnostics.push(problem::src_beside_script_setup(src.span));
                *script = None;
            }
        }
    }
    sfc
}
