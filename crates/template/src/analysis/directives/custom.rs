//! Directives that Vue does not define.

use vivace_syntax::{catalogue::template as problem, tree::ElementKind};

use super::Unchecked;
use crate::{
    analysis::Analyzer,
    ir::{CustomDirective, Prop},
    leniency::Fault,
};

impl<'a> Analyzer<'a, '_> {
    pub(super) fn custom_directive(&mut self, directive: &Unchecked<'a>) -> Prop<'a> {
        let Unchecked { site, syntax, argument, value, span } = *directive;
        let (name, modifiers) = (syntax.name, syntax.modifiers);
        // Vue has retired `v-is` but still reserves the name: `<tr v-is="row">` is a plain `<tr>`.
        if name == "is" && !self.input.is_vapor() {
            return directive.inert();
        }
        if site.element.kind == ElementKind::Outlet {
            let diagnostic = problem::directive_on_outlet(span, name);
            self.reject(directive, Fault::DirectiveOnOutlet, diagnostic);
        }
        let definition = self.directive_definition(name);
        let custom = CustomDirective { name, definition, argument, modifiers, value, span };
        Prop::Custom(self.alloc(custom))
    }
}
