//! `v-html` and `v-text`, which take the place of an element's children.

use vivace_syntax::{catalogue::template as problem, tree::DirectiveKind};

use super::Unchecked;
use crate::{
    analysis::Analyzer,
    ir::{Prop, Valued},
    leniency::Fault,
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn v_html_or_text(&mut self, directive: &Unchecked<'a>) -> Prop<'a> {
        let Unchecked { site, syntax, value, span, .. } = *directive;
        let is_html = syntax.kind == DirectiveKind::Html;
        let Some(value) = value else {
            let missing = match is_html {
                true => problem::html_without_expression(span),
                false => problem::text_without_expression(span),
            };
            self.reject(directive, Fault::Content, missing);
            return directive.inert();
        };
        if !site.element.children.is_empty() {
            let replaced = match is_html {
                true => problem::html_with_children(span),
                false => problem::text_with_children(span),
            };
            self.reject(directive, Fault::Content, replaced);
        }
        let content = Valued { value, span };
        if is_html { Prop::Html(content) } else { Prop::Text(content) }
    }
}
