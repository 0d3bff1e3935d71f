//! `v-show`.

use vivace_syntax::{catalogue::template as problem, tree::ElementKind};

use super::Unchecked;
use crate::{
    analysis::Analyzer,
    ir::{Prop, Show},
    leniency::Fault,
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn v_show(&mut self, directive: &Unchecked<'a>) -> Prop<'a> {
        let Unchecked { site, syntax, argument, value, span } = *directive;
        let Some(condition) = value else {
            self.reject(directive, Fault::MissingValue, problem::show_without_expression(span));
            return directive.inert();
        };
        if site.element.kind == ElementKind::Outlet {
            self.reject(directive, Fault::ShowOnOutlet, problem::directive_on_outlet(span, "show"));
        }
        Prop::Show(self.alloc(Show { condition, argument, modifiers: syntax.modifiers, span }))
    }
}
