//! The back end that writes the scripts as the statements that define Vue's `_sfc_main`.
//!
//! [`VueScript::new`] records what must change in each block as edits by span. The template is then
//! compiled against the bindings, and [`VueScript::write`] copies the blocks around it.

mod bindings;
mod clashes;
mod edit;
mod template;
mod typescript;
mod write;

use oxc_ast::ast::Expression;
use vivace_syntax::{Bindings, Code, Diagnostics, Sfc, Target};
use vivace_types::TypeCache;

pub use typescript::Transpiler;

use crate::Script;
use crate::ast::named_call;
use edit::{ExportSource, PlainEdits, SetupEdits};

#[derive(Clone, Copy, Debug, Default)]
pub struct WriteOptions {
    /// A custom element keeps the types of its props in production, to convert attributes.
    pub custom_element: bool,
    /// Takes the scripts that need more than their types cut out.
    pub transpiler: Option<Transpiler>,
}

/// What the template and the styles contribute.
#[derive(Clone, Copy)]
pub struct TemplateParts<'t> {
    /// What the inlined render function needs at the top of the module.
    pub preamble: Option<&'t Code>,
    /// The inlined render function; for Vapor, the statements that end `setup()`.
    pub render: Option<&'t Code>,
    /// The call that sets the variables of CSS `v-bind()`.
    pub css_vars: Option<&'t Code>,
    /// Whether the template needs a top-level name.
    pub uses: &'t dyn Fn(&str) -> bool,
    /// Whether `css_vars` does.
    pub styles_use: &'t dyn Fn(&str) -> bool,
}

/// A component's scripts, ready to be written for Vue.
pub struct VueScript<'a> {
    model: Script<'a>,
    target: Target<'a>,
    options: WriteOptions,
    cache: &'a TypeCache,
    template: template::Summary,
    /// Whether the types stay in the output for now, because what reads it next needs them.
    keeps_types: bool,
    plain: Option<PlainEdits<'a>>,
    setup: Option<SetupEdits<'a>>,
    bindings: Bindings<'a>,
    /// The bindings that CSS `v-bind()` does not see.
    template_only: Vec<&'a str>,
}

impl<'a> VueScript<'a> {
    pub fn new(
        mut model: Script<'a>,
        sfc: &Sfc<'a>,
        target: &Target<'a>,
        options: WriteOptions,
        cache: &'a TypeCache,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let keeps_types = model.lang.is_typescript() && {
            typescript::check(&model, options.transpiler, diagnostics);
            typescript::needs_types(&model, options.transpiler, || {
                cache.compiler_settings(target.filename)
            })
        };
        clashes::check(&model, diagnostics);
        let (plain, setup) = edit::blocks(&mut model, keeps_types);
        let (bindings, template_only) = bindings::collect(&model, target);
        Self {
            model,
            target: *target,
            options,
            cache,
            template: template::Summary::new(sfc, target.vapor),
            keeps_types,
            plain,
            setup,
            bindings,
            template_only,
        }
    }

    pub fn model(&self) -> &Script<'a> {
        &self.model
    }

    /// Whether `_sfc_main` is surely an object of options, and not a class that holds them.
    pub fn is_options_object(&self) -> bool {
        let is_options = |value: &'a Expression<'a>| {
            let value = value.get_inner_expression();
            matches!(value, Expression::ObjectExpression(_))
                || matches!(named_call(value), Some(("defineComponent", _)))
        };
        self.setup.is_some()
            || self.plain.as_ref().is_none_or(|plain| plain.origin == ExportSource::Missing)
            || self.model.default_export().and_then(|it| it.expression()).is_some_and(is_options)
    }

    /// The imports that `setup()` hands to a separate render function. A hot update that changes
    /// them must reload.
    pub fn exposed_imports(&self, uses: &dyn Fn(&str) -> bool) -> impl Iterator<Item = &'a str> {
        let names = self.model.imports.values().map(|import| import.local);
        names.filter(move |name| self.exposes_import(name, uses))
    }

    /// In TypeScript only the template can show that an import is a value, and not a type that
    /// would fail to load.
    fn exposes_import(&self, name: &str, uses: &dyn Fn(&str) -> bool) -> bool {
        let is_selective = self.model.lang.is_typescript() && self.template.has_known_uses;
        self.setup.is_some() && !self.target.inline && (!is_selective || uses(name))
    }
}
