//! Compiles `<script>` and `<script setup>` into the statements that define `_sfc_main`.
//!
//! [`analyze`] parses and walks each block once, and records what must change as edits by span. The
//! template is then compiled against the bindings, and [`Script::write`] copies the blocks around
//! it.

mod analyze;
mod ast;
mod block;
mod macros;
mod page;
mod template;
mod typescript;
mod write;

use vivace_syntax::{BindingKind, Bindings, Code, ScriptLang, Target};
use vivace_types::TypeCache;

pub use analyze::analyze;
pub use template::is_multi_root;
pub use typescript::Transpiler;

use analyze::{Imports, Plain, Setup};

/// A map that keeps its keys in the order in which they came.
type OrderedMap<'a, V> = indexmap::IndexMap<&'a str, V, rustc_hash::FxBuildHasher>;

#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    pub props_destructure: PropsDestructure,
    /// Whether constants with literal values move out of `setup()`.
    pub hoist_static: bool,
    /// A custom element keeps the types of its props in production, to convert attributes.
    pub custom_element: bool,
    pub global_type_files: &'a [String],
    /// Whether `definePage()` is a macro.
    pub page_meta: bool,
    /// Takes the scripts that need more than their types cut out.
    pub transpiler: Option<Transpiler>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            props_destructure: PropsDestructure::On,
            hoist_static: true,
            custom_element: false,
            global_type_files: &[],
            page_meta: false,
            transpiler: None,
        }
    }
}

/// What `const { a } = defineProps()` means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PropsDestructure {
    /// Each use of `a` reads the prop.
    #[default]
    On,
    /// `a` is an ordinary constant.
    Off,
    Error,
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

/// A component's scripts, analysed and ready to be written.
pub struct Script<'a> {
    target: Target<'a>,
    lang: ScriptLang,
    custom_element: bool,
    transpiler: Option<Transpiler>,
    cache: &'a TypeCache,
    template: template::Summary,
    imports: Imports<'a>,
    plain: Option<Plain<'a>>,
    setup: Option<Setup<'a>>,
    bindings: Bindings<'a>,
    /// The bindings that CSS `v-bind()` does not see.
    template_only: Vec<&'a str>,
    dependencies: Vec<String>,
    page: Option<page::PageCall>,
}

impl<'a> Script<'a> {
    pub fn bindings(&self) -> &Bindings<'a> {
        &self.bindings
    }

    /// The bindings for CSS `v-bind()`, which in Vue 3.5 reads a prop that a type declares through
    /// the instance.
    pub fn style_bindings(&self) -> Bindings<'a> {
        let hidden: rustc_hash::FxHashSet<_> = self.template_only.iter().collect();
        let mut bindings = Bindings::default();
        bindings.from_options = self.bindings.from_options;
        for (name, kind) in self.bindings.iter().filter(|(name, _)| !hidden.contains(name)) {
            match self.bindings.prop_key(name).filter(|_| kind == BindingKind::PropsAliased) {
                Some(key) => bindings.alias_prop(name, key),
                None => bindings.insert(name, kind),
            }
        }
        bindings
    }

    /// The files that were read to resolve types.
    pub fn dependencies(&self) -> &[String] {
        &self.dependencies
    }

    /// Whether `_sfc_main` is surely an object of options, and not a class that holds them.
    pub fn is_options_object(&self) -> bool {
        self.setup.is_some()
            || self.plain.as_ref().is_none_or(|plain| plain.export.is_options_object)
    }

    /// The imports that `setup()` hands to a separate render function. A hot update that changes
    /// them must reload.
    pub fn exposed_imports(&self, uses: &dyn Fn(&str) -> bool) -> impl Iterator<Item = &'a str> {
        self.imports
            .values()
            .map(|(name, _)| name)
            .filter(move |name| self.exposes_import(name, uses))
    }

    /// In TypeScript only the template can show that an import is a value, and not a type that
    /// would fail to load.
    fn exposes_import(&self, name: &str, uses: &dyn Fn(&str) -> bool) -> bool {
        let is_selective = self.lang.is_typescript() && self.template.has_known_uses;
        self.setup.is_some() && !self.target.inline && (!is_selective || uses(name))
    }
}
