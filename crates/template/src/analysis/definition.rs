//! Finding the component behind a tag, and the directive behind a name.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use vivace_syntax::{
    BindingKind,
    output::{camelize, capitalize},
    tree::{self, BuiltIn},
};

use super::Analyzer;
use crate::{
    expression::ScopeLevel,
    ir::{Attribute, Component, Definition, Lookup, LookupKind, Prop},
};

#[derive(Default)]
pub struct Lookups<'a> {
    pub list: Vec<&'a Lookup<'a>>,
    by_name: FxHashMap<(bool, &'a str), &'a Lookup<'a>>,
    variables: FxHashSet<&'a str>,
}

/// When several spellings of a name are variables, the kind decides between them.
fn precedence(kind: BindingKind) -> Option<u8> {
    match kind {
        BindingKind::SetupConst => Some(0),
        BindingKind::SetupReactiveConst => Some(1),
        BindingKind::LiteralConst => Some(2),
        BindingKind::SetupLet => Some(3),
        BindingKind::SetupRef => Some(4),
        BindingKind::SetupMaybeRef => Some(5),
        BindingKind::Props => Some(6),
        BindingKind::PropsAliased | BindingKind::Data | BindingKind::Options => None,
    }
}

impl<'a> Analyzer<'a, '_> {
    pub(super) fn component(
        &mut self,
        element: &tree::Element<'a>,
        props: &[Prop<'a>],
    ) -> Component<'a> {
        let mut tag = element.tag;
        match props.iter().find(|prop| prop.sets("is")) {
            Some(is) if matches!(tag, "component" | "Component") => {
                if let Some(target) = is.value() {
                    self.mention(tag);
                    return Component::Dynamic(target);
                }
            }
            Some(Prop::Attribute(Attribute { value: Some(is), .. })) => {
                tag = is.text.strip_prefix("vue:").unwrap_or(tag)
            }
            _ => {}
        }
        let (root, members) =
            tag.split_at(tag.find('.').filter(|dot| *dot > 0).unwrap_or(tag.len()));
        match if self.context.is_vapor() {
            BuiltIn::from_vapor_tag(tag)
        } else {
            BuiltIn::from_tag(tag)
        } {
            Some(built_in @ (BuiltIn::Transition | BuiltIn::TransitionGroup)) => {
                return Component::BuiltIn(built_in);
            }
            Some(built_in) => {
                self.mention(tag);
                return Component::BuiltIn(built_in);
            }
            None => self.mention(root),
        }
        let variable = self.slot_prop(root, members).or_else(|| self.setup_variable(root, members));
        Component::Named(variable.unwrap_or_else(|| self.lookup(tag, false)))
    }

    fn slot_prop(&self, written: &'a str, members: &'a str) -> Option<Definition<'a>> {
        if self.scoped_slot_depth == 0
            || !self.context.target.vue.is_3_6()
            || self.context.is_vapor()
        {
            return None;
        }
        let name = self
            .spellings(written)
            .into_iter()
            .find(|name| self.slot_props.find(name) != ScopeLevel::NONE)?;
        Some(Definition::SlotProp { name, members })
    }

    pub(super) fn custom_directive(&mut self, name: &'a str) -> Definition<'a> {
        let variable = self.context.allocator.alloc_concat_strs_array(["v-", name]);
        if self.reader.uses.is_recording() {
            self.reader.uses.insert(self.context.keep(camelize(variable)));
        }
        self.setup_variable(variable, "").unwrap_or_else(|| self.lookup(name, true))
    }

    pub(super) fn mention(&mut self, tag: &'a str) {
        if self.reader.uses.is_recording() {
            let [_, camel, pascal] = self.spellings(tag);
            self.reader.uses.insert(camel);
            self.reader.uses.insert(pascal);
        }
    }

    fn spellings(&self, name: &'a str) -> [&'a str; 3] {
        let camel = self.context.keep(camelize(name));
        [name, camel, self.context.keep(capitalize(camel))]
    }

    fn setup_variable(&self, written: &'a str, members: &'a str) -> Option<Definition<'a>> {
        let bindings = self.context.bindings.filter(|bindings| !bindings.from_options)?;
        let spellings = self.spellings(written);
        let distinct = spellings.chunk_by(|a, b| std::ptr::eq(*a, *b)).map(|same| same[0]);
        let variables = distinct.filter_map(|name| {
            let kind = bindings.get(name)?;
            // Vapor takes the first spelling that is declared.
            Some((
                precedence(kind).map(|rank| if self.context.is_vapor() { 0 } else { rank })?,
                Definition::Setup { name, kind, members },
            ))
        });
        variables.min_by_key(|(precedence, _)| *precedence).map(|(_, definition)| definition)
    }

    fn lookup(&mut self, name: &'a str, is_directive: bool) -> Definition<'a> {
        if let Some(known) = self.lookups.by_name.get(&(is_directive, name)) {
            return Definition::Lookup(known);
        }
        let (kind, prefix) = match is_directive {
            true => (LookupKind::Directive, "_directive_"),
            false if self.is_own_name(name) => (LookupKind::OwnComponent, "_component_"),
            false => (LookupKind::Component, "_component_"),
        };
        let mut variable = variable_name(prefix, name);
        // `a-b` and `a_b` would share a variable.
        while self.lookups.variables.contains(variable.as_str()) {
            _ = write!(variable, "_{}", self.lookups.list.len());
        }
        let lookup = self.alloc(Lookup {
            name,
            kind,
            variable: self.context.allocator.alloc_str(&variable),
        });
        self.lookups.variables.insert(lookup.variable);
        self.lookups.by_name.insert((is_directive, name), lookup);
        self.lookups.list.push(lookup);
        Definition::Lookup(lookup)
    }

    fn is_own_name(&self, tag: &'a str) -> bool {
        let path = self.context.target.filename.split('?').next().unwrap_or_default();
        let file = path.rsplit(['/', '\\']).next().unwrap_or_default();
        file.rsplit_once('.')
            .is_some_and(|(stem, _)| self.spellings(stem)[2] == self.spellings(tag)[2])
    }
}

fn variable_name(prefix: &str, name: &str) -> String {
    let mut variable = String::with_capacity(prefix.len() + name.len());
    variable.push_str(prefix);
    for unit in name.encode_utf16() {
        match u8::try_from(unit) {
            Ok(b'-' | b'_') => variable.push('_'),
            Ok(byte) if byte.is_ascii_alphanumeric() => variable.push(byte.into()),
            _ => _ = write!(variable, "{unit}"),
        }
    }
    variable
}
