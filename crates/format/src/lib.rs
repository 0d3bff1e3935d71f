//! Tidies the opening tags of a template, and leaves every other byte alone.

mod browser;
mod classes;
mod conflicts;
mod options;
mod order;
mod selectors;
mod spelling;
mod style_guide;
mod tag;

pub use options::Options;
use vivace_syntax::tree::{DirectiveKind, Node, Template};

use selectors::ClassSelector;

/// `template` must have been parsed from `source` without errors.
pub fn format(source: &str, template: Template<'_>, options: &Options) -> String {
    let texts = options.stylesheets.iter().map(String::as_str).chain([source]);
    let selectors: Vec<_> = texts.flat_map(ClassSelector::find_all).collect();
    let mut output = String::with_capacity(source.len());
    let mut copied = 0;
    let mut pending: Vec<&Node<'_>> = template.children.iter().rev().collect();
    while let Some(node) = pending.pop() {
        // Under `v-pre`, what looks like a directive is text that the page shows.
        if let Node::Element(element) = node
            && element.directive(DirectiveKind::Pre).is_none()
        {
            output.push_str(&source[copied..element.opening_tag.start as usize]);
            tag::write(&mut output, source, element, options, &selectors);
            copied = element.opening_tag.end as usize;
            pending.extend(element.children.iter().rev());
        }
    }
    output + &source[copied..]
}
