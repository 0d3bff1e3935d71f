//! The files that a component's style blocks become.

use vivace_syntax::Block;

pub struct StyleFile<'a> {
    pub block: &'a Block<'a>,
    /// Beside the component.
    pub name: String,
    pub treatment: Treatment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// CSS, to be scoped and have its `v-bind()` rewritten.
    Compile,
    /// Another language, which needs neither.
    Keep,
    /// The caller must preprocess or fetch it first: `&-title` has no selector to scope until then.
    Pending,
}

/// `None` for a block that only names a file, which can be imported as it is.
pub fn plan<'a>(block: &'a Block<'a>, stem: &str, number: usize) -> Option<StyleFile<'a>> {
    let (is_scoped, is_module) = (block.has("scoped"), block.has("module"));
    let (treatment, extension) = match block.lang() {
        _ if block.src().is_some() => {
            (is_scoped || is_module).then_some((Treatment::Pending, "css"))?
        }
        None | Some("css" | "postcss" | "pcss") => (Treatment::Compile, "css"),
        Some(lang @ ("scss" | "sass" | "less" | "styl" | "stylus"))
            if !is_scoped
                && vivace_style::bound_expressions(block.content, 0)
                    .into_iter()
                    .next()
                    .is_none() =>
        {
            (Treatment::Keep, lang)
        }
        Some(_) => (Treatment::Pending, "css"),
    };
    let number = if number > 1 { format!(".{number}") } else { String::new() };
    let module = if is_module { ".module" } else { "" };
    Some(StyleFile { block, name: format!("{stem}{number}{module}.{extension}"), treatment })
}
