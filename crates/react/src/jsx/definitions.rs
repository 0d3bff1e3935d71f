//! Where a component or a directive comes from, and the notes on those that the project lacks.

use oxc_ast::ast::Expression as Js;
use vivace_script::ast::{as_object, key_name, properties};
use vivace_script::model::Import;
use vivace_syntax::Span;
use vivace_syntax::catalogue::react as problem;
use vivace_syntax::output::{camelize, capitalize};
use vivace_template::ir::{CustomDirective, Definition, Lookup, LookupKind};

use super::{Writer, string};
use crate::{Export, NoteKind, Usage};

/// The packages that are tested on the adapter.
fn is_supported(package: &str) -> bool {
    matches!(package, "vue" | "vue-router" | "vue-i18n" | "pinia")
        || package.starts_with("@vueuse/")
}

/// The components and directives that their plugins register.
fn comes_with_plugin(name: &str) -> bool {
    matches!(name, "RouterLink" | "RouterView" | "I18nT" | "I18nN" | "I18nD" | "t")
}

fn pascal_case(name: &str) -> String {
    capitalize(&camelize(name)).into_owned()
}

impl<'a> Writer<'a, '_> {
    fn import_named(&self, name: &str) -> Option<&'a Import<'a>> {
        self.module.input.script?.imports.get(name).filter(|import| !import.is_type)
    }

    /// Whether the `components` or `directives` option may have the name, and with which import.
    fn registered(&self, option: &str, name: &str) -> Option<Option<&'a Import<'a>>> {
        let value = &self.module.input.script?.option(option)?.property.value;
        let Some(object) = as_object(value.get_inner_expression()) else { return Some(None) };
        let wanted = pascal_case(name);
        let is_wanted =
            |key| key_name(self.module.allocator, key).is_some_and(|it| pascal_case(it) == wanted);
        match properties(object).find(|property| is_wanted(&property.key)).map(|it| &it.value) {
            Some(Js::Identifier(variable)) => Some(self.import_named(&variable.name)),
            Some(_) => Some(None),
            None => object.properties.iter().any(|it| it.is_spread()).then_some(None),
        }
    }

    /// Lists it in the result, with a note if it is a library's.
    fn record(&mut self, kind: LookupKind, name: &str, from: Option<&'a str>, span: Span) {
        let usage = Usage { name: name.to_owned(), from: from.map(str::to_owned) };
        let is_directive = kind == LookupKind::Directive;
        if is_directive { &mut self.module.directives } else { &mut self.module.components }
            .push(usage);
        if let Some(package) =
            from.and_then(|from| self.module.package(from)).filter(|it| !is_supported(it))
        {
            let note = if is_directive {
                problem::library_directive(span, name, package)
            } else {
                problem::library_component(span, name, package)
            };
            self.module.note(NoteKind::Library, Some(package), note);
        }
    }

    /// The name to write as the tag. `None` for a value that is only known as the template renders.
    pub(super) fn component_tag(
        &mut self,
        definition: Definition<'a>,
        span: Span,
    ) -> Option<&'a str> {
        let name = match definition {
            Definition::Setup { name, members, .. } => {
                self.import_named(name)?;
                if members.is_empty() { name } else { self.keep(&[name, members].concat()) }
            }
            Definition::SlotProp { .. } => return None,
            Definition::Lookup(lookup) => self.keep(&pascal_case(lookup.name)),
        };
        if let Some(tag) = self.tags.get(name) {
            return Some(tag);
        }
        let tag = match definition {
            Definition::Lookup(lookup) => self.looked_up_tag(lookup, name, span),
            _ => {
                let from = self.import_named(name.split('.').next()?)?.module;
                self.record(LookupKind::Component, name, Some(from), span);
                self.imported_tag(name, from, span)
            }
        };
        self.tags.insert(name, tag);
        Some(tag)
    }

    fn imported_tag(&mut self, name: &'a str, from: &'a str, span: Span) -> &'a str {
        let is_package = self.module.package(from).is_some();
        if is_package || !from.ends_with(".vue") {
            let message = "A component does not come from one of the project's `.vue` files.";
            self.not_plain("foreign-component", span, message);
        } else {
            self.typed_tags.insert(name);
        }
        // JSX takes `<menu>` for an element, whatever is imported.
        let is_tag =
            name.starts_with(|first: char| first.is_ascii_uppercase()) || name.contains('.');
        let needs_type = is_package && self.module.typescript && !self.is_plain;
        let is_spelled = name.split('.').all(vivace_syntax::output::is_identifier);
        if is_tag && is_spelled && !needs_type {
            return name;
        }
        let mut path = name.split('.');
        let mut value = path.next().unwrap_or(name).to_owned();
        path.for_each(|key| value.push_str(&self.member_text(key)));
        if needs_type {
            value = format!("{}({value})", self.runtime("asComponent", span));
        }
        let tag =
            self.module.fresh_tag(&if is_tag { format!("{name}Tag") } else { name.to_owned() });
        // In the function, because with circular imports the value may not exist when the module
        // runs.
        let declaration = format!("const {tag} = {value};");
        self.lookups.push_str(&declaration);
        tag
    }

    pub(super) fn member_text(&self, key: &str) -> String {
        if vivace_syntax::output::is_identifier(key) {
            format!(".{key}")
        } else {
            format!("[{}]", string::literal(key, '\''))
        }
    }

    fn looked_up_tag(&mut self, lookup: &Lookup<'a>, name: &'a str, span: Span) -> &'a str {
        let registered = self.registered("components", name);
        let own_name = self.module.input.script.and_then(|script| script.option("name"));
        let is_own = lookup.kind == LookupKind::OwnComponent
            || own_name.is_some_and(|it| matches!(&it.property.value, Js::StringLiteral(own) if pascal_case(&own.value) == name));
        match (registered, self.module.input.options.components.get(name)) {
            (Some(import), _) => self.record(lookup.kind, name, import.map(|it| it.module), span),
            _ if is_own && self.is_plain => return self.module.name,
            _ if is_own => {}
            (_, Some(Some(Export { from, name: export }))) => {
                self.record(lookup.kind, name, Some(from), span);
                let export = export.as_deref().unwrap_or("default");
                let local = self.module.import(from, export, |module| module.fresh_tag(name));
                return self.imported_tag(local, from, span);
            }
            (_, global) => {
                self.record(lookup.kind, name, None, span);
                if global.is_none() && !comes_with_plugin(name) {
                    let note = problem::unknown_component(span, lookup.name);
                    self.module.note(NoteKind::AutoImport, Some(name), note);
                }
            }
        }
        let (tag, resolve) = (self.module.fresh_tag(name), self.runtime("resolveComponent", span));
        let name = string::literal(lookup.name, '\'');
        self.lookups.push_str(&format!("const {tag} = {resolve}({name});"));
        tag
    }

    /// Writes the value of a variable that is used as a tag or a directive.
    pub(super) fn definition_value(&mut self, definition: Definition<'a>, span: Span) -> &mut Self {
        let members = match definition {
            Definition::Setup { name, members, .. } if self.import_named(name).is_none() => {
                let access = self.access(name, span);
                self.read(access, span);
                members
            }
            Definition::Setup { name, members, .. } | Definition::SlotProp { name, members } => {
                self.push_at(name, span);
                members
            }
            Definition::Lookup(lookup) => return self.string(lookup.name),
        };
        for key in members.split('.').skip(1) {
            self.push(&self.member_text(key));
        }
        self
    }

    /// Writes the first argument of the adapter's `directive`.
    pub(super) fn directive_value(&mut self, directive: &CustomDirective<'a>) -> &mut Self {
        let CustomDirective { name, definition, span, .. } = *directive;
        let camel = camelize(name);
        let (import, given) = match definition {
            Definition::Lookup(_) => (
                self.registered("directives", name),
                self.module.input.options.directives.get(&*camel),
            ),
            Definition::Setup { name, .. } | Definition::SlotProp { name, .. } => {
                (Some(self.import_named(name)), None)
            }
        };
        let export = given.and_then(Option::as_ref).filter(|_| import.is_none());
        if self.known_directives.insert(name) {
            let from = import.flatten().map(|it| it.module).or(export.map(|it| it.from.as_str()));
            self.record(LookupKind::Directive, name, from, span);
            if import.is_none() && given.is_none() && !comes_with_plugin(name) {
                self.module.note(
                    NoteKind::AutoImport,
                    Some(name),
                    problem::unknown_directive(span, name),
                );
            }
        }
        let Some(Export { from, name: export }) = export else {
            return self.definition_value(definition, span);
        };
        let local = self.module.import(from, export.as_deref().unwrap_or("default"), |module| {
            module.fresh(&crate::module::identifier(&format!("v-{name}"), false))
        });
        self.push(local)
    }
}
