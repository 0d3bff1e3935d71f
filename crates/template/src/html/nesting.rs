//! Which children a browser's parser leaves where they are.
//!
//! The table follows `isValidHTMLNesting` of `@vue/compiler-dom`, which has it from the package
//! `validate-html-nesting`.

#[rustfmt::skip]
pub fn can_hold(parent: &str, child: &str) -> bool {
    let is_heading = |tag| matches!(tag, "h1" | "h2" | "h3" | "h4" | "h5" | "h6");
    match (parent, child) {
        ("template", _) => true,

        // Parents that take only certain children.
        ("head", _) => matches!(
            child,
            "base" | "bgsound" | "link" | "meta" | "noframes" | "noscript" | "script" | "style"
            | "template" | "title"
        ),
        ("select", _) => matches!(child, "hr" | "optgroup" | "option"),
        ("optgroup", _) => child == "option",
        ("table", _) => matches!(child, "caption" | "colgroup" | "tbody" | "tfoot" | "thead"),
        ("tbody" | "tfoot" | "thead", _) => child == "tr",
        ("tr", _) => matches!(child, "td" | "th"),
        ("colgroup", _) => child == "col",
        ("iframe" | "option" | "script" | "style" | "textarea" | "title", _) => false,

        // Children that need a certain parent.
        (_, "caption" | "col" | "colgroup" | "html" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr") => false,
        (_, "body" | "head") => parent == "html",
        (_, "dd" | "dt") => matches!(parent, "div" | "dl"),
        (_, "figcaption") => parent == "figure",
        (_, "summary") => parent == "details",
        (_, "area") => parent == "map",

        // Children that close their parent.
        ("p" | "svg", "blockquote" | "div" | "dl" | "hr" | "li" | "menu" | "ol" | "p" | "pre" | "table" | "ul") => false,
        ("p", "address" | "article" | "aside" | "center" | "details" | "dialog" | "dir" | "fieldset" | "figure"
            | "footer" | "form" | "header" | "hgroup" | "main" | "nav" | "section") => false,
        ("svg", "b" | "br" | "code" | "em" | "embed" | "i" | "img" | "meta" | "ruby" | "s" | "small" | "span"
            | "strong" | "sub" | "sup" | "u" | "var") => false,
        ("a" | "button" | "form" | "li", _) => parent != child,
        _ => !(is_heading(child) && (is_heading(parent) || matches!(parent, "p" | "svg"))),
    }
}
