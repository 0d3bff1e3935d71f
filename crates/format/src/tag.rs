//! Lays out one opening tag. The space between attributes stays where it is, and the attributes
//! move.

use vivace_syntax::tree::Element;

use crate::options::{Options, TagLayout};
use crate::selectors::ClassSelector;
use crate::{order, spelling};

pub fn write(
    output: &mut String,
    source: &str,
    element: &Element<'_>,
    options: &Options,
    selectors: &[ClassSelector],
) {
    let is_inline = options.layout == TagLayout::Inline;
    let spelled = spelling::spell(source, element.attributes, options, selectors);
    let order = order::arrange(element, options);

    let mut position = element.opening_tag.start as usize + "<".len() + element.tag.len();
    output.extend(["<", element.tag]);
    for (slot, &index) in element.attributes.iter().zip(&order) {
        let gap = &source[position..slot.span.start as usize];
        output.extend([
            if is_inline || gap.is_empty() { " " } else { gap },
            &spelled[index].name,
            &spelled[index].value,
        ]);
        position = slot.span.end as usize;
    }

    let ends_unquoted = order.last().is_some_and(|&index| spelled[index].has_unquoted_value());
    output.push_str(match &source[position..element.opening_tag.end as usize] {
        "/>" if ends_unquoted => " />",
        end @ "/>" => end,
        end if is_inline && end.ends_with("/>") => " />",
        end if is_inline => end.trim_ascii_start(),
        end => end,
    });
}
