//! Warning of elements that a browser would move or drop if it parsed them as HTML, which breaks
//! hydration.

use vivace_syntax::{
    catalogue::template as problem,
    tree::{Element, ElementKind},
};

use super::{Analyzer, Structure};
use crate::{
    html::nesting::can_hold,
    leniency::{Fault, Site},
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn check_nesting(
        &mut self,
        parent: Option<Site<'a>>,
        child: &Element<'a>,
        structure: Structure<'a>,
    ) {
        if let Some(site @ Site { element: parent, .. }) = parent
            && (parent.kind, child.kind) == (ElementKind::Native, ElementKind::Native)
            && structure.repeat.is_none()
            && !self.allows(Fault::InvalidNesting, site)
            && !can_hold(parent.tag, child.tag)
        {
            let diagnostic = problem::invalid_nesting(child.opening_tag, child.tag, parent.tag);
            self.report(Fault::InvalidNesting, site, diagnostic);
        }
    }
}
