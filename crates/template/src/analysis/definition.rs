//! Finding the component behind a tag, and the directive behind a name.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use rustc_hash::FxHashMap;
use vivace_syntax::{
    BindingKind,
    output::{camelize, capitalize},
    tree::{self, BuiltIn},
};

use super::Analyzer;
use crate::{
    Dialect,
    ir::{Component, Definition, Lookup, LookupKind, Prop},
    leniency::Site,
};

pub struct Lookups<'a> {
    pub list: ArenaVec<'a, &'a Lookup<'a>>,
    /// By whether it is a directive, and its name.
    by_name: FxHashMap<(bool, &'a str), &'a Lookup<'a>>,
}

impl<'a> Lookups<'a> {
    pub fn new(allocator: &'a Allocator) -> Self {
        Self { list: ArenaVec::new_in(&allocator), by_name: FxHashMap::default() }
    }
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
    pub(super) fn built_in(&self, component: &tree::Element<'a>) -> Option<BuiltIn> {
        match self.input.dialect {
            Dialect::Classic => BuiltIn::from_tag(component.component_name()),
            Dialect::Vapor => BuiltIn::from_vapor_tag(component.component_name()),
        }
    }

    pub(super) fn component(&mut self, site: Site<'a>, props: &[Prop<'a>]) -> Component<'a> {
        if let Some(built_in) = site.built_in {
            return Component::BuiltIn(built_in);
        }
        if site.element.is_dynamic_component()
            && let Some(target) = props.iter().find(|prop| prop.sets("is")).and_then(Prop::value)
        {
            return Component::Dynamic(target);
        }
        let name = site.element.component_name();
        let (root, members) =
            name.split_at(name.find('.').filter(|dot| *dot > 0).unwrap_or(name.len()));
        let variable = self.slot_prop(root, members).or_else(|| self.setup_variable(root, members));
        Component::Named(variable.unwrap_or_else(|| self.lookup(name, false)))
    }

    fn slot_prop(&self, written: &'a str, members: &'a str) -> Option<Definition<'a>> {
        if self.slot_props.is_empty() || !self.input.vue.is_3_6() || self.input.is_vapor() {
            return None;
        }
        let name =
            self.spellings(written).into_iter().find(|name| self.slot_props.contains(name))?;
        Some(Definition::SlotProp { name, members })
    }

    pub(super) fn directive_definition(&mut self, name: &'a str) -> Definition<'a> {
        let variable = self.input.allocator.alloc_concat_strs_array(["v-", name]);
        self.setup_variable(variable, "").unwrap_or_else(|| self.lookup(name, true))
    }

    /// `my-button`, `myButton` and `MyButton`.
    fn spellings(&self, name: &'a str) -> [&'a str; 3] {
        let camel = self.input.keep(camelize(name));
        [name, camel, self.input.keep(capitalize(camel))]
    }

    fn setup_variable(&self, written: &'a str, members: &'a str) -> Option<Definition<'a>> {
        let bindings = self.input.bindings.filter(|bindings| !bindings.from_options)?;
        let spellings = self.spellings(written);
        let distinct = spellings.chunk_by(|a, b| std::ptr::eq(*a, *b)).map(|same| same[0]);
        let variables = distinct.filter_map(|name| {
            let kind = bindings.get(name)?;
            // Vapor takes the first spelling that is declared.
            Some((
                precedence(kind).map(|rank| if self.input.is_vapor() { 0 } else { rank })?,
                Definition::Setup { name, kind, members },
            ))
        });
        variables.min_by_key(|(precedence, _)| *precedence).map(|(_, definition)| definition)
    }

    fn lookup(&mut self, name: &'a str, is_directive: bool) -> Definition<'a> {
        if let Some(known) = self.lookups.by_name.get(&(is_directive, name)) {
            return Definition::Lookup(known);
        }
        let kind = match is_directive {
            true => LookupKind::Directive,
            false if self.is_own_name(name) => LookupKind::OwnComponent,
            false => LookupKind::Component,
        };
        let lookup = self.alloc(Lookup { id: self.lookups.list.len(), name, kind });
        self.lookups.by_name.insert((is_directive, name), lookup);
        self.lookups.list.push(lookup);
        Definition::Lookup(lookup)
    }

    fn is_own_name(&self, tag: &'a str) -> bool {
        let path = self.input.filename.split('?').next().unwrap_or_default();
        let file = path.rsplit(['/', '\\']).next().unwrap_or_default();
        file.rsplit_once('.')
            .is_some_and(|(stem, _)| self.spellings(stem)[2] == self.spellings(tag)[2])
    }
}
