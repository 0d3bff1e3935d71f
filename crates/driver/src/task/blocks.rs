//! A component's blocks and tags, as data for the caller.

use std::cell::RefCell;
use std::collections::BTreeSet;

use serde_json::{Map, Value};
use vivace_syntax::{Block, BlockAttribute, Code, Diagnostics, ParseOptions, Sfc, Span};

use super::{Unit, preprocessed};
use crate::{Task, output, source_map};

pub fn parse<'a>(unit: &'a Unit<'_>, source: &'a str, diagnostics: &mut Diagnostics) -> Sfc<'a> {
    unit.with_parse_options(|options| {
        let known = diagnostics.len();
        let sfc = vivace_syntax::parse(unit.allocator, source, &options, diagnostics);
        if options.infers_namespaces || !options.has_vapor || sfc.vapor_marker().is_none() {
            return sfc;
        }
        // With no version given, only the attribute tells that the target is Vue 3.6.
        diagnostics.truncate(known);
        let options = ParseOptions {
            infers_namespaces: true,
            vue: vivace_syntax::VueVersion::V3_6,
            ..options
        };
        vivace_syntax::parse(unit.allocator, source, &options, diagnostics)
    })
}

pub fn list(unit: &Unit<'_>, sfc: &Sfc<'_>) -> Box<output::Blocks> {
    let describe = |block: &Block<'_>| output::BlockDescriptor {
        r#type: block.tag.to_owned(),
        attrs: attributes(block),
        loc: unit.lines().location(block.content_span),
        lang: block.lang().map(str::to_owned),
        src: block.src().map(str::to_owned),
        mappings: (block.tag == "style" && unit.job.mode.source_map).then(|| {
            let mut content = Code::new(block.content.len(), true);
            source_map::encode(
                content.push_source(block.content, block.content_span.start),
                unit.lines(),
            )
        }),
    };
    Box::new(output::Blocks {
        template: sfc.template.as_ref().map(describe),
        script: sfc.script.as_ref().map(describe),
        script_setup: sfc.script_setup.as_ref().map(describe),
        styles: sfc.styles.iter().map(describe).collect(),
        custom_blocks: sfc.custom_blocks.iter().map(describe).collect(),
    })
}

pub fn custom(block: &Block<'_>) -> output::CustomBlock {
    output::CustomBlock {
        r#type: block.tag.to_owned(),
        content: block.content.to_owned(),
        attrs: attributes(block),
    }
}

fn attributes(block: &Block<'_>) -> Map<String, Value> {
    block
        .attributes
        .iter()
        .map(|attribute| (attribute.name.to_owned(), attribute_value(attribute)))
        .collect()
}

pub fn attribute_value(attribute: &BlockAttribute<'_>) -> Value {
    attribute.value.map_or(Value::Bool(true), Value::from)
}

/// Every tag that the parser would ask `isCustomElement` about.
pub fn tags(unit: &Unit<'_>) -> Vec<String> {
    let asked = RefCell::new(BTreeSet::new());
    let record = |tag: &str| {
        asked.borrow_mut().insert(tag.to_owned());
        false
    };
    unit.with_parse_options(|options| {
        let options = ParseOptions { is_custom_element: Some(&record), ..options };
        let ignored = &mut Diagnostics::new();
        match unit.job.task {
            Task::TemplateTags => {
                _ = vivace_syntax::parse_template(unit.allocator, unit.source, &options, ignored)
            }
            _ => _ = vivace_syntax::parse(unit.allocator, unit.file, &options, ignored),
        }
        preprocessed::parse(unit, &options, ignored);
    });
    asked.into_inner().into_iter().collect()
}

pub fn opening_tag(block: &Block<'_>) -> Span {
    Span::new(block.span.start, block.content_span.start)
}
