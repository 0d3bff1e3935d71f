//! A component as a list of blocks.

use oxc_span::Span;

use crate::tree::Template;

#[derive(Debug, Default)]
pub struct Sfc<'a> {
    pub source: &'a str,
    pub template: Option<Block<'a>>,
    /// `None` when the template is in another file or another language.
    pub tree: Option<Template<'a>>,
    pub script: Option<Block<'a>>,
    pub script_setup: Option<Block<'a>>,
    pub styles: Vec<Block<'a>>,
    pub custom_blocks: Vec<Block<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub tag: &'a str,
    pub attributes: &'a [BlockAttribute<'a>],
    /// From the opening tag to the closing tag.
    pub span: Span,
    pub content: &'a str,
    pub content_span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct BlockAttribute<'a> {
    pub name: &'a str,
    /// `None` for a bare attribute and for an empty value.
    pub value: Option<&'a str>,
    pub span: Span,
}

impl<'a> Block<'a> {
    pub fn attribute(&self, name: &str) -> Option<&'a BlockAttribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.attribute(name).is_some()
    }

    pub fn value(&self, name: &str) -> Option<&'a str> {
        self.attribute(name)?.value
    }

    pub fn lang(&self) -> Option<&'a str> {
        self.value("lang")
    }

    pub fn src(&self) -> Option<&'a str> {
        self.value("src")
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ScriptLang {
    #[default]
    Js,
    Jsx,
    Ts,
    Tsx,
}

impl ScriptLang {
    /// `None` for a language that needs a preprocessor.
    pub fn from_attribute(lang: Option<&str>) -> Option<Self> {
        match lang {
            None | Some("js" | "mjs") => Some(Self::Js),
            Some("jsx") => Some(Self::Jsx),
            Some("ts" | "mts") => Some(Self::Ts),
            Some("tsx") => Some(Self::Tsx),
            Some(_) => None,
        }
    }

    pub fn is_typescript(self) -> bool {
        matches!(self, Self::Ts | Self::Tsx)
    }
}

impl Sfc<'_> {
    /// The language of the scripts, and so of the template's expressions.
    pub fn script_lang(&self) -> Option<ScriptLang> {
        let lang = |block: &Option<Block<'_>>| {
            block.as_ref().and_then(Block::lang).map(Some).map(ScriptLang::from_attribute)
        };
        lang(&self.script_setup).or(lang(&self.script)).unwrap_or(Some(ScriptLang::Js))
    }

    /// The first `vapor` attribute on the template or a script.
    pub fn vapor_marker(&self) -> Option<&BlockAttribute<'_>> {
        [&self.template, &self.script, &self.script_setup]
            .into_iter()
            .flatten()
            .find_map(|block| block.attribute("vapor"))
    }

    pub fn is_scoped(&self) -> bool {
        self.styles.iter().any(|style| style.has("scoped"))
    }
}
