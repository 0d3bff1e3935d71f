//! How a browser's parser treats the end and the content of each element.
//!
//! The first four lists follow `isFormattingTag`, `isAlwaysCloseTag`, `isInlineTag` and
//! `isBlockTag` of `@vue/shared` 3.6.

/// Whether the parser opens it again if it is closed by anything but its own end tag.
#[rustfmt::skip]
pub fn is_formatting(tag: &str) -> bool {
    matches!(
        tag,
        "a" | "b" | "big" | "code" | "em" | "font" | "i" | "nobr" | "s" | "small" | "strike"
        | "strong" | "tt" | "u"
    )
}

/// Whether an ancestor's end tag does not close it.
#[rustfmt::skip]
pub fn needs_own_end_tag(tag: &str) -> bool {
    matches!(
        tag,
        "button" | "fieldset" | "iframe" | "noscript" | "object" | "script" | "select" | "style"
        | "table" | "template" | "textarea" | "title"
    )
}

/// Whether its end tag is ignored while a block is open inside it.
#[rustfmt::skip]
pub fn is_inline(tag: &str) -> bool {
    matches!(
        tag,
        "a" | "abbr" | "acronym" | "b" | "bdi" | "bdo" | "big" | "br" | "button" | "canvas" | "cite"
        | "code" | "data" | "datalist" | "del" | "dfn" | "em" | "embed" | "i" | "iframe" | "img"
        | "input" | "ins" | "kbd" | "label" | "map" | "mark" | "meter" | "noscript" | "object"
        | "output" | "picture" | "progress" | "q" | "ruby" | "s" | "samp" | "script" | "select"
        | "small" | "span" | "strong" | "sub" | "sup" | "svg" | "textarea" | "time" | "tt" | "u"
        | "var" | "video"
    )
}

/// The counterpart of [`is_inline`].
#[rustfmt::skip]
pub fn is_block(tag: &str) -> bool {
    matches!(
        tag,
        "address" | "article" | "aside" | "blockquote" | "dd" | "details" | "dialog" | "div" | "dl"
        | "dt" | "fieldset" | "figcaption" | "figure" | "footer" | "form" | "h1" | "h2" | "h3"
        | "h4" | "h5" | "h6" | "header" | "hgroup" | "hr" | "li" | "main" | "menu" | "nav" | "ol"
        | "p" | "pre" | "section" | "table" | "ul"
    )
}

/// Whether its content is taken as it stands, without tags or entities.
#[rustfmt::skip]
pub fn has_raw_text(tag: &str) -> bool {
    matches!(
        tag,
        "iframe" | "noembed" | "noframes" | "noscript" | "script" | "style" | "xmp"
    )
}
