use vivace_template::AssetUrls;

use crate::CssVariable;

#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    /// Whether the component's scripts, and so its expressions, are TypeScript.
    pub typescript: bool,
    /// Whether any style block is scoped.
    pub scoped: bool,
    /// Whether a scoped block uses `:slotted()`.
    pub slotted: bool,
    pub hoist_static: bool,
    pub cache_handlers: bool,
    /// `None` leaves URLs as they are.
    pub asset_urls: Option<&'a AssetUrls>,
    /// The `v-bind()`s of the style blocks, without repeats. The server renders them as an inline
    /// style.
    pub css_vars: &'a [CssVariable<'a>],
}

impl Default for Options<'_> {
    fn default() -> Self {
        static RELATIVE_ONLY: AssetUrls =
            AssetUrls { base: None, include_absolute: false, tags: None };
        Self {
            typescript: false,
            scoped: false,
            slotted: false,
            hoist_static: true,
            cache_handlers: true,
            asset_urls: Some(&RELATIVE_ONLY),
            css_vars: &[],
        }
    }
}
