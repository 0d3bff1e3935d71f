//! What stays the same throughout one template.

use std::ops::Deref;

use oxc_allocator::Allocator;
use vivace_syntax::{Backend, Bindings, Diagnostics, Target};
use vivace_template::{Dialect, Input, ir::Template};

use super::{annotations::Annotations, leniency::OfficialLeniency, names::GeneratedNames};
use crate::Options;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub input: &'a Input<'a>,
    pub target: &'a Target<'a>,
    pub options: &'a Options<'a>,
    pub annotations: &'a Annotations<'a>,
    pub names: &'a GeneratedNames<'a>,
}

impl<'a> Deref for Context<'a> {
    type Target = Input<'a>;

    fn deref(&self) -> &Input<'a> {
        self.input
    }
}

impl<'a> Context<'a> {
    /// It knows no template until it is [annotated](Self::annotated).
    pub fn new(
        allocator: &'a Allocator,
        source: &'a str,
        bindings: Option<&'a Bindings<'a>>,
        target: &'a Target<'a>,
        options: &'a Options<'a>,
    ) -> Self {
        let is_vapor = target.backend() == Backend::Vapor;
        let input = allocator.alloc(Input {
            allocator,
            source,
            filename: target.filename,
            bindings,
            typescript: options.typescript,
            vue: target.vue,
            dialect: if is_vapor { Dialect::Vapor } else { Dialect::Classic },
            asset_urls: options.asset_urls,
            builds_trees: is_vapor,
            leniency: allocator.alloc(OfficialLeniency(target)),
        });
        Self { input, target, options, annotations: Annotations::NONE, names: GeneratedNames::NONE }
    }

    pub fn annotated(self, template: &Template<'a>, diagnostics: &mut Diagnostics) -> Self {
        Self {
            annotations: self.allocator.alloc(Annotations::new(self, template, diagnostics)),
            names: self.allocator.alloc(GeneratedNames::new(self, template)),
            ..self
        }
    }
}
