//! Names for generated code that hide none of the author's.

use oxc_syntax::identifier::{is_identifier_part, is_identifier_start};
use oxc_syntax::keyword::is_reserved_keyword;
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_js::declaration_of;
use vivace_script::model::BlockKind;
use vivace_syntax::BindingKind;
use vivace_template::expression::Origin;

use super::Module;
use crate::{Component, Form};

pub struct Names<'a> {
    /// Those of the module's scope, the globals that it uses, and the variables of the template.
    outer: FxHashSet<&'a str>,
    /// Those that the reactive form keeps inside functions of the script, out of the JSX's sight.
    inner: FxHashSet<&'a str>,
    /// The last number that was put after each wanted name.
    numbers: FxHashMap<String, u32>,
}

impl<'a> Names<'a> {
    pub fn new(component: &Component<'a>) -> Self {
        let (mut outer, mut inner) = (FxHashSet::default(), FxHashSet::default());
        for site in &component.summary.sites {
            outer.extend(site.expression.declares);
            for reference in site.expression.references {
                let names =
                    if reference.origin == Origin::Global { &mut outer } else { &mut inner };
                names.insert(reference.name);
            }
            if site.expression.snippet.text.contains(['>', '{']) {
                // It may have functions, and so variables, of its own.
                inner.extend(site.expression.other_names);
            }
        }
        if let Some(script) = component.input.script {
            outer.extend(script.imports.iter().map(|import| import.local));
            let in_setup = |name: &str| {
                let variable = script.setup.as_ref().and_then(|setup| setup.declarations.get(name));
                variable.is_some_and(|variable| variable.kind != BindingKind::LiteralConst)
            };
            for block in script.blocks() {
                inner.extend(block.references().names());
                let free = block.references().free().map(|reference| reference.name.as_str());
                let declared = block.statements().iter().filter_map(declaration_of);
                let declared = declared.filter_map(|it| it.id()).map(|id| id.name.as_str());
                let values = block.declared_values().map(|(name, _)| name);
                let names = free.chain(declared).chain(values);
                outer
                    .extend(names.filter(|name| block.kind == BlockKind::Plain || !in_setup(name)));
            }
        }
        Self { outer, inner, numbers: FxHashMap::default() }
    }

    pub fn is_inner(&self, name: &str) -> bool {
        self.inner.contains(name)
    }
}

/// `Button` for `src/Button.vue`.
pub fn stem(filename: &str) -> &str {
    let file = filename.rsplit(['/', '\\']).next().unwrap_or(filename);
    file.rsplit_once('.').map_or(file, |(stem, _)| stem)
}

/// `my-logo.dark` as `myLogoDark`, or `MyLogoDark`. It may be empty.
pub fn identifier(text: &str, is_capital: bool) -> String {
    let mut name = String::with_capacity(text.len());
    let mut starts_word = is_capital;
    for char in text.chars() {
        if !is_identifier_part(char) {
            starts_word = is_capital || !name.is_empty();
        } else if !name.is_empty() || is_identifier_start(char) {
            name.push(if std::mem::take(&mut starts_word) {
                char.to_ascii_uppercase()
            } else {
                char
            });
        }
    }
    name
}

impl<'a> Module<'a> {
    /// Keeps generated names away from `name`.
    pub fn reserve(&mut self, name: &'a str) {
        self.names.outer.insert(name);
    }

    /// `wanted`, or else `wanted2` and so on. It can be used anywhere in the module.
    pub fn fresh(&mut self, wanted: &str) -> &'a str {
        self.claim(wanted, true)
    }

    /// The same for a name that only the module's top level and the JSX use. So the adapter's
    /// `show` keeps its name beside a `const show` of `<script setup>`.
    pub fn fresh_outside_setup(&mut self, wanted: &str) -> &'a str {
        self.claim(wanted, self.form == Form::Plain)
    }

    /// A name for a tag, made from any text.
    pub fn fresh_tag(&mut self, text: &str) -> &'a str {
        let name = identifier(text, true);
        let is_tag = name.starts_with(|first: char| first.is_ascii_uppercase());
        self.fresh_outside_setup(&if is_tag { name } else { format!("Component{name}") })
    }

    /// A name for the default export of a file.
    pub fn fresh_for_file(&mut self, path: &str) -> &'a str {
        let path = path.split(['?', '#']).next().unwrap_or(path);
        self.fresh(&format!("{}Url", identifier(stem(path), false)))
    }

    /// The template reaches `$style` through the variable, so it may have the same name.
    pub(super) fn name_css_module(&mut self, name: &str) -> &'a str {
        let is_declared = self.input.script.is_some_and(|script| script.declares(name));
        self.claim(&identifier(name, false), is_declared)
    }

    fn claim(&mut self, wanted: &str, avoids_inner: bool) -> &'a str {
        let Names { outer, inner, numbers } = &mut self.names;
        let is_free = |name: &str| {
            let is_taken = outer.contains(name) || avoids_inner && inner.contains(name);
            !(is_taken || name.is_empty() || is_reserved_keyword(name))
        };
        let name = if is_free(wanted) {
            self.allocator.alloc_str(wanted)
        } else {
            let wanted = if wanted.is_empty() { "value" } else { wanted };
            let number = numbers.entry(wanted.to_owned()).or_insert(1);
            loop {
                *number += 1;
                let numbered = format!("{wanted}{number}");
                if is_free(&numbered) {
                    break self.allocator.alloc_str(&numbered);
                }
            }
        };
        outer.insert(name);
        name
    }

    /// That of the file, or for `index.vue` that of its folder.
    pub(super) fn component_name(&mut self) -> &'a str {
        let folder = self.input.template.filename.rsplit(['/', '\\']).nth(1);
        let name = identifier(folder.filter(|_| self.stem == "index").unwrap_or(self.stem), true);
        let is_usable = name.starts_with(|first: char| first.is_ascii_uppercase())
            && !self.names.outer.contains(&*name)
            && !self.names.inner.contains(&*name)
            // `Error.vue` must not hide the global, which generated code may name too.
            && !vivace_template::expression::is_always_global(&name);
        match name.chars().next() {
            _ if is_usable => self.fresh(&name),
            Some('A'..='Z') => self.fresh(&format!("{name}Component")),
            _ => self.fresh(&format!("Component{name}")),
        }
    }
}
