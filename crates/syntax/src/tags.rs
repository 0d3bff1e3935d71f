//! The tags that Vue knows.
//!
//! The lists follow `HTML_TAGS`, `SVG_TAGS`, `MATH_TAGS` and `VOID_TAGS` of `@vue/shared`.

/// Whether the tag belongs to the platform, so that it cannot name a component.
pub fn is_native(tag: &str) -> bool {
    is_html(tag) || is_svg(tag) || is_math(tag)
}

/// Whether the element has no content and no closing tag.
#[rustfmt::skip]
pub fn is_void(tag: &str) -> bool {
    matches!(
        tag,
        "area" | "base" | "br" | "col" | "embed" | "hr" | "img" | "input" | "link" | "meta"
        | "param" | "source" | "track" | "wbr"
    )
}

#[rustfmt::skip]
pub fn is_html(tag: &str) -> bool {
    matches!(
        tag,
        "a" | "abbr" | "address" | "area" | "article" | "aside" | "audio" | "b" | "base" | "bdi"
        | "bdo" | "blockquote" | "body" | "br" | "button" | "canvas" | "caption" | "cite" | "code"
        | "col" | "colgroup" | "data" | "datalist" | "dd" | "del" | "details" | "dfn" | "dialog"
        | "div" | "dl" | "dt" | "em" | "embed" | "fieldset" | "figcaption" | "figure" | "footer"
        | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "header" | "hgroup" | "hr"
        | "html" | "i" | "iframe" | "img" | "input" | "ins" | "kbd" | "label" | "legend" | "li"
        | "link" | "main" | "map" | "mark" | "menu" | "meta" | "meter" | "nav" | "noscript"
        | "object" | "ol" | "optgroup" | "option" | "output" | "p" | "param" | "picture" | "pre"
        | "progress" | "q" | "rp" | "rt" | "ruby" | "s" | "samp" | "script" | "section" | "select"
        | "small" | "source" | "span" | "strong" | "style" | "sub" | "summary" | "sup" | "table"
        | "tbody" | "td" | "template" | "textarea" | "tfoot" | "th" | "thead" | "time" | "title"
        | "tr" | "track" | "u" | "ul" | "var" | "video" | "wbr"
    )
}

#[rustfmt::skip]
pub fn is_svg(tag: &str) -> bool {
    matches!(
        tag,
        "animate" | "animateMotion" | "animateTransform" | "circle" | "clipPath" | "color-profile"
        | "defs" | "desc" | "discard" | "ellipse" | "feBlend" | "feColorMatrix"
        | "feComponentTransfer" | "feComposite" | "feConvolveMatrix" | "feDiffuseLighting"
        | "feDisplacementMap" | "feDistantLight" | "feDropShadow" | "feFlood" | "feFuncA"
        | "feFuncB" | "feFuncG" | "feFuncR" | "feGaussianBlur" | "feImage" | "feMerge"
        | "feMergeNode" | "feMorphology" | "feOffset" | "fePointLight" | "feSpecularLighting"
        | "feSpotLight" | "feTile" | "feTurbulence" | "filter" | "foreignObject" | "g" | "hatch"
        | "hatchpath" | "image" | "line" | "linearGradient" | "marker" | "mask" | "mesh"
        | "meshgradient" | "meshpatch" | "meshrow" | "metadata" | "mpath" | "path" | "pattern"
        | "polygon" | "polyline" | "radialGradient" | "rect" | "set" | "solidcolor" | "stop" | "svg"
        | "switch" | "symbol" | "text" | "textPath" | "title" | "tspan" | "unknown" | "use" | "view"
    )
}

#[rustfmt::skip]
pub fn is_math(tag: &str) -> bool {
    matches!(
        tag,
        "annotation" | "annotation-xml" | "maction" | "maligngroup" | "malignmark" | "math"
        | "menclose" | "merror" | "mfenced" | "mfrac" | "mfraction" | "mglyph" | "mi" | "mlabeledtr"
        | "mlongdiv" | "mmultiscripts" | "mn" | "mo" | "mover" | "mpadded" | "mphantom"
        | "mprescripts" | "mroot" | "mrow" | "ms" | "mscarries" | "mscarry" | "msgroup" | "msline"
        | "mspace" | "msqrt" | "msrow" | "mstack" | "mstyle" | "msub" | "msubsup" | "msup"
        | "mtable" | "mtd" | "mtext" | "mtr" | "munder" | "munderover" | "none" | "semantics"
    )
}
