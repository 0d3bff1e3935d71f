//! The blocks of a component and the syntax of its template.

catalogue! {
    Error 1 cdata_in_html()
        "A CDATA section only works inside SVG or MathML."
        "Write the text directly, with `&lt;` for `<` and `&amp;` for `&`.";
    Error 2 duplicate_attribute(name)
        "The attribute `{name}` is written twice."
        "Remove one of them.";
    Error 5 end_before_tag_name()
        "The file ends where a tag's name should be."
        "Finish the tag, or write `&lt;` for a literal `<`.";
    Error 6 end_in_cdata()
        "The file ends inside a CDATA section."
        "Close the section with `]]>`.";
    Error 7 end_in_comment()
        "The file ends inside a comment."
        "Close the comment with `-->`.";
    Error 9 end_in_tag()
        "The file ends inside a tag."
        "Look for a missing `>`, or an attribute value whose quote is never closed.";
    Error 13 missing_attribute_value()
        "No value follows this `=`."
        "Write a value in quotes, or remove the `=`.";
    Error 14 closing_tag_without_name()
        "This closing tag has no name."
        "Name the element that it closes, as in `</div>`.";
    Error 17 bad_attribute_name()
        "An attribute's name cannot hold a quote or `<`."
        "Look for a missing `=` or `>` before this character.";
    Error 18 bad_unquoted_value()
        "A value without quotes cannot hold a quote, a backtick, `<` or `=`."
        "Put the value in quotes.";
    Error 19 equals_before_attribute_name()
        "This `=` belongs to no attribute."
        "Write a name before it, or remove it.";
    Error 21 processing_instruction()
        "`<?` only works inside SVG or MathML."
        "Remove the instruction, or write `&lt;?` to show it as text.";
    Error 22 slash_in_tag()
        "A `/` in a tag must be followed by `>`."
        "Remove it, or put the value that it belongs to in quotes.";
    Error 23 stray_closing_tag(tag)
        "`</{tag}>` closes nothing."
        "Remove it, or add the opening `<{tag}>`.";
    Error 24 unclosed_element(tag)
        "`<{tag}>` is never closed."
        "Add `</{tag}>`, or end the tag with `/>`.";
    Error 25 unclosed_interpolation(closer)
        "This interpolation is never closed."
        "End it with `{closer}`.";
    Error 26 missing_directive_name()
        "No directive's name follows `v-`."
        "Write one, as in `v-if` or `v-bind:title`.";
    Error 27 unclosed_dynamic_argument()
        "The `[` of this dynamic argument is never closed."
        "Add `]`. The expression cannot hold spaces, `=`, `/` or `>`: move such code to a \
         computed value.";
    Warning stray_character_in_tag()
        "This character becomes the start of an attribute's name."
        "Remove it, or look for a missing `=` or `>` before it.";
    Error nested_too_deeply(limit)
        "Elements are nested more than {limit} levels deep."
        "Look for missing closing tags, or move part of the markup to another component.";
    Error empty_component()
        "The component has no `<template>` and no `<script>`."
        "Add at least one of them.";
    Error duplicate_block(block)
        "The component already has a `{block}`."
        "Merge the two blocks.";
    Error functional_template()
        "Vue 3 has no `<template functional>`."
        "Remove `functional`: an ordinary component is as fast.";
    Error style_vars()
        "Vue has no `<style vars>`."
        "Remove `vars`, and write `v-bind(name)` in the CSS.";
    Error src_beside_script_setup()
        "A component with `<script setup>` cannot load a script through `src`."
        "Move the code into the block, or import it from there.";
}
