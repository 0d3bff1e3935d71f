//! Warning of elements that a browser would move or drop if it parsed them as HTML, which breaks
//! hydration.

use vivace_syntax::{
    Backend,
    catalogue::template as problem,
    tree::{DirectiveKind, Element, ElementKind},
};

use super::Analyzer;
use crate::html::nesting::can_hold;

impl Analyzer<'_, '_> {
    pub(super) fn check_nesting(&mut self, parent: Option<&Element<'_>>, child: &Element<'_>) {
        let target = self.context.target;
        if let Some(parent) =
            parent.filter(|_| !target.production && target.backend() != Backend::Ssr)
            && (parent.kind, child.kind) == (ElementKind::Native, ElementKind::Native)
            && !can_hold(parent.tag, child.tag)
            && child.directive(DirectiveKind::For).is_none()
        {
            self.diagnostics.push(problem::invalid_nesting(
                child.opening_tag,
                child.tag,
                parent.tag,
            ));
        }
    }
}
