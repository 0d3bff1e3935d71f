//! Stands in for `vivace_template` until that crate has its compiler.
#![allow(dead_code)]

use oxc_allocator::Allocator;
use vivace_syntax::{Bindings, Code, Diagnostics, Target, tree};

pub struct AssetUrls {
    pub base: Option<String>,
    pub include_absolute: bool,
    pub tags: Option<Vec<(String, Vec<String>)>>,
}
pub struct CssVariable<'a> {
    pub name: &'a str,
    pub expression: tree::Snippet<'a>,
}
pub struct Options<'a> {
    pub typescript: bool,
    pub scoped: bool,
    pub slotted: bool,
    pub hoist_static: bool,
    pub cache_handlers: bool,
    pub asset_urls: Option<&'a AssetUrls>,
    pub css_vars: &'a [CssVariable<'a>],
}
pub struct Uses;
impl Uses {
    pub fn contains(&self, _: &str) -> bool {
        true
    }
}
pub struct Render {
    pub preamble: Code,
    pub function: Code,
    pub uses: Uses,
}

pub fn compile(
    _: &Allocator,
    _: &str,
    _: tree::Template,
    _: Option<&Bindings>,
    _: &Target,
    _: &Options,
    _: &mut Diagnostics,
) -> Render {
    let mut function = Code::default();
    function.push("function _sfc_render() {}");
    Render { preamble: Code::default(), function, uses: Uses }
}

pub fn css_vars(
    _: &Allocator,
    _: &str,
    _: Option<&Bindings>,
    _: &Target,
    _: &Options,
    _: &mut Diagnostics,
) -> (Code, Uses) {
    (Code::default(), Uses)
}
