//! The HTML of the templates, in as few bytes as a browser's parser allows.

use rustc_hash::FxHashMap;
use vivace_syntax::{Code, tags, tree::Namespace};
use vivace_template::html::{self, elements};

use super::{
    Planner,
    children::{Parent, Surroundings},
};
use crate::vapor::program::{Html, HtmlFlags};

#[derive(Default)]
pub struct Markup<'a> {
    /// The templates that are being written, each after the one around it, escaped for a JavaScript
    /// string.
    code: Code,
    /// The open elements that will get an end tag.
    pub closed_tags: Vec<&'a str>,
    /// Where the content of the current `<pre>` or `<textarea>` starts.
    preformatted_start: Option<u32>,
    pub templates: Vec<(u32, Html<'a>)>,
    numbers: FxHashMap<Html<'a>, u32>,
}

impl Markup<'_> {
    pub fn len(&self) -> u32 {
        self.code.len()
    }

    pub fn raw(&mut self, text: &str) -> &mut Self {
        self.code.push_string_content(text);
        self
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        // The parser drops one line break there.
        if self.preformatted_start == Some(self.len())
            && (text.starts_with('\n') || text.starts_with("\r\n"))
        {
            self.raw("\n");
        }
        html::escape(text, |piece| _ = self.raw(piece));
        self
    }

    pub fn attribute(&mut self, name: &str, value: &str, escapes_ampersands: bool) {
        self.raw(" ").raw(name);
        if value.is_empty() {
            return;
        }
        let needs_quotes =
            value.contains(|char: char| char.is_whitespace() || "\"'`=<>\u{feff}".contains(char));
        let quote = if needs_quotes { "\"" } else { "" };
        let escapes_ampersands = escapes_ampersands || html::has_entities(value);
        self.raw("=").raw(quote);
        let mut copied = 0;
        for (at, char) in
            value.match_indices(|char| char == '"' || (escapes_ampersands && char == '&'))
        {
            self.raw(&value[copied..at]).raw(if char == "&" { "&amp;" } else { "&quot;" });
            copied = at + 1;
        }
        self.raw(&value[copied..]).raw(quote);
    }

    /// An attribute whose value `code` computes when the module loads.
    pub fn computed_attribute(&mut self, name: &str, code: &str) {
        self.raw(" ").raw(name).raw("=\"");
        self.code.push("\" + ").push(code).push(" + \"");
        self.raw("\"");
    }

    pub fn start_content(&mut self, tag: &str, namespace: Namespace) {
        self.raw(">");
        if namespace == Namespace::Html && matches!(tag, "pre" | "textarea") {
            self.preformatted_start = Some(self.len());
        }
    }

    pub fn end_content(&mut self, end_tag: Option<&str>) {
        self.preformatted_start = None;
        if let Some(tag) = end_tag {
            self.raw("</").raw(tag).raw(">");
        }
    }

    /// An end tag can go where the template's end, or the end tag of an element around it, does its
    /// work.
    pub fn needs_end_tag(&self, tag: &str, around: Surroundings<'_>) -> bool {
        if tags::is_void(tag) || around.is_top_level {
            return false;
        }
        let closed_around = &self.closed_tags[around.first_closed_tag..];
        let outlives_parent = elements::needs_own_end_tag(tag) || elements::is_formatting(tag);
        let stops_end_tag = outlives_parent
            || closed_around.contains(&tag)
            || (around.in_inline && elements::is_block(tag));
        if !closed_around.is_empty() && stops_end_tag {
            return true;
        }
        let repeats_parent = matches!(around.parent, Parent::Element(parent) if parent == tag);
        !if outlives_parent || repeats_parent { around.is_rightmost } else { around.is_last }
    }
}

impl Planner<'_, '_> {
    /// Makes a template of the markup from `start` on, and returns its number.
    pub(super) fn finish_template(
        &mut self,
        start: u32,
        flags: HtmlFlags,
        namespace: Namespace,
    ) -> u32 {
        let Markup { code, templates, numbers, .. } = &mut self.markup;
        let html = Html {
            code: self.context.allocator.alloc_str(&code.as_str()[start as usize..]),
            flags,
            namespace,
        };
        code.truncate(start);
        numbers.get(&html).copied().filter(|known| !self.names.is_taken(*known)).unwrap_or_else(
            || {
                let number = self.names.template();
                numbers.insert(html, number);
                templates.push((number, html));
                number
            },
        )
    }
}
