//! What the macros mean for the names in the rest of the block. It runs once every declaration is
//! known.

use oxc_allocator::Allocator;
use oxc_str::Ident;
use vivace_js::{Piece, Usage};
use vivace_syntax::catalogue::script as errors;
use vivace_syntax::{BindingKind, Code, Diagnostics};

use super::Macro;
use crate::analyze::{Imports, Setup};

impl<'a> Setup<'a> {
    pub(crate) fn resolve_macro_references(
        &mut self,
        allocator: &'a Allocator,
        imports: &Imports<'a>,
        diagnostics: &mut Diagnostics,
    ) {
        self.macros.dropped.sort_unstable();
        let first = diagnostics.len();
        self.check_moved_code(diagnostics);
        self.check_misplaced_macros(imports, diagnostics);
        self.rewrite_destructured_props(allocator, imports, diagnostics);
        diagnostics[first..].sort_by_key(|diagnostic| diagnostic.span);
    }

    fn check_moved_code(&self, diagnostics: &mut Diagnostics) {
        let hoisted = std::cell::LazyCell::new(|| self.hoisted_names());
        for &(called, span) in &self.macros.moved {
            for reference in self.block.analysis.references.free_within(span) {
                let (name, place) =
                    (reference.name.as_str(), self.block.source.locate(reference.span));
                diagnostics.push(match self.declarations.get(name) {
                    None if !self.macros.props.is_destructured(name) => continue,
                    None if called == Macro::Model => errors::prop_in_model_options(place, name),
                    Some(BindingKind::LiteralConst) if hoisted.contains(name) => continue,
                    // Vue accepts these, and the component fails when it is loaded or the default
                    // is needed.
                    None | Some(BindingKind::LiteralConst) => {
                        errors::unreachable_in_macro(place, called.name(), name)
                    }
                    Some(_) => errors::local_in_macro(place, called.name(), name),
                });
            }
        }
    }

    fn check_misplaced_macros(&self, imports: &Imports<'a>, diagnostics: &mut Diagnostics) {
        for name in Macro::ALL.map(Macro::name) {
            for reference in self.block.analysis.references.free_named(Ident::from(name)) {
                let is_own = || self.declarations.contains_key(name) || imports.get(name).is_some();
                if !self.macros.is_dropped(reference.span) && !is_own() {
                    diagnostics.push(errors::macro_misplaced(
                        self.block.source.locate(reference.span),
                        name,
                    ));
                }
            }
        }
    }

    fn rewrite_destructured_props(
        &mut self,
        allocator: &'a Allocator,
        imports: &Imports<'a>,
        diagnostics: &mut Diagnostics,
    ) {
        let references = &self.block.analysis.references;
        for (&local, &key) in self.macros.props.pattern.iter().flat_map(|pattern| &pattern.locals) {
            let access =
                allocator.alloc_str(Code::default().push("__props").push_member(key).as_str());
            for reference in references.free_named(Ident::from(local)) {
                let place = self.block.source.locate(reference.span);
                if let Some(callee) =
                    references.callee(reference).map(|callee| callee.name.as_str())
                    && matches!(imports.vue_export(callee).unwrap_or(callee), "watch" | "toRef")
                {
                    diagnostics.push(errors::prop_passed_by_value(place, local, callee));
                }
                match reference.usage {
                    Usage::Assigned => diagnostics.push(errors::prop_assigned(place, local)),
                    Usage::Tag => diagnostics.push(errors::prop_as_tag(place, local)),
                    Usage::Shorthand | Usage::AssignedShorthand => {
                        self.body.after(reference.span, ": ");
                        self.body.after(reference.span, Piece::Mapped(access));
                    }
                    _ if local == key => self.body.before(reference.span, "__props."),
                    _ => self.body.replace(reference.span, Piece::Mapped(access)),
                }
            }
        }
    }
}
