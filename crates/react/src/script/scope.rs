//! How the JSX of the reactive form reaches each name, and so what `setup()` must return.

use rustc_hash::{FxHashMap, FxHashSet};
use vivace_script::ast::named_call;
use vivace_script::model::Prop;
use vivace_script::{OrderedMap, Script};
use vivace_syntax::output::camelize;
use vivace_syntax::{BindingKind, Span};
use vivace_template::expression::Origin;

use super::blocks::Blocks;
use super::free_names;
use super::value_types::ValueTypes;
use crate::jsx::{Access, Scope, ValueType};
use crate::module::Module;
use crate::{Component, Form};

/// How `setup()` hands a name to the template.
#[derive(Clone, Copy)]
pub enum Returned<'a> {
    Constant,
    /// Through a getter and a setter, since either side may assign to it.
    Variable,
    /// A destructured prop, with its key.
    RenamedProp(&'a str),
}

/// What the template does with a name.
#[derive(Clone, Copy)]
struct Use {
    first: Span,
    is_only_called: bool,
}

pub struct ReactiveScope<'s, 'a> {
    blocks: &'s Blocks<'a>,
    props: Option<&'s [Prop<'a>]>,
    uses: FxHashMap<&'a str, Use>,
    types: FxHashMap<&'a str, ValueType<'a>>,
    /// The names whose value is at hand, so that reading them runs nothing.
    stored: FxHashSet<&'a str>,
    pub instance: &'a str,
    pub uses_instance: bool,
    pub returned: OrderedMap<'a, Returned<'a>>,
    /// The names that the template reads from the instance itself.
    pub from_instance: FxHashSet<&'a str>,
}

impl<'s, 'a> ReactiveScope<'s, 'a> {
    pub fn new(
        component: &Component<'a>,
        blocks: &'s Blocks<'a>,
        props: Option<&'s [Prop<'a>]>,
        module: &mut Module<'a>,
    ) -> Self {
        let mut scope = Self {
            blocks,
            props,
            uses: uses(component),
            types: FxHashMap::default(),
            stored: FxHashSet::default(),
            instance: module.fresh("vm"),
            uses_instance: false,
            returned: OrderedMap::default(),
            from_instance: FxHashSet::default(),
        };
        if let Some(script) = blocks.script {
            scope.learn_types(script, module);
            // `ref="input"` sets the variable of that name.
            for name in &component.summary.refs {
                if let Some((name, how)) = scope.setup_variable(name) {
                    scope.returned.insert(name, how);
                }
            }
        }
        scope
    }

    fn learn_types(&mut self, script: &'a Script<'a>, module: &Module<'a>) {
        let types = ValueTypes { script, allocator: module.allocator };
        let props = types.of_props(self.props.unwrap_or_default());
        self.stored.extend(props.iter().map(|(name, _)| *name));
        self.types.extend(props.iter().copied());
        let Some(setup) = &script.setup else { return };
        self.types.retain(|name, _| !script.declares(name));
        self.stored.retain(|name| !script.declares(name));
        self.types.extend(types.of_variables(|name| self.uses.contains_key(name)));
        if let Some(name) = super::setup::props_variable(setup) {
            self.types.insert(name, ValueType::Object(module.allocator.alloc_slice_copy(&props)));
        }
        for (&name, variable) in &setup.declarations {
            if !matches!(
                variable.kind,
                BindingKind::SetupRef | BindingKind::SetupMaybeRef | BindingKind::SetupLet
            ) {
                self.stored.insert(name);
            }
        }
        let declarators = setup.block.statements().iter().flat_map(|statement| match statement {
            oxc_ast::ast::Statement::VariableDeclaration(it) => it.declarations.as_slice(),
            _ => &[],
        });
        for declarator in declarators {
            let callee = declarator.init.as_ref().and_then(named_call).map(|(callee, _)| callee);
            if let Some("ref" | "shallowRef") = callee.and_then(|it| script.imports.vue_export(it))
            {
                self.stored.extend(declarator.id.get_identifier_name().map(|name| name.as_str()));
            }
        }
    }

    /// A variable that lives inside `setup()`.
    fn setup_variable(&self, name: &str) -> Option<(&'a str, Returned<'a>)> {
        let setup = self.blocks.script?.setup.as_ref()?;
        if let Some(pattern) = &setup.macros.props.pattern
            && let Some((&local, &key)) = pattern.locals.get_key_value(name)
        {
            return (local != key).then_some((local, Returned::RenamedProp(key)));
        }
        let (&name, variable) = setup.declarations.get_key_value(name)?;
        (!self.blocks.hoisted.values.contains(name)).then_some((name, returned_as(variable.kind)))
    }

    /// The kind of a name in the module's scope that the template can see.
    fn module_variable(&self, name: &'a str, module: &mut Module<'a>) -> Option<BindingKind> {
        let Some(script) = self.blocks.script else { return self.undeclared(name, module) };
        let setup = script.setup.as_ref()?;
        if self.blocks.hoisted.values.contains(name) {
            return Some(BindingKind::LiteralConst);
        }
        let declared = script.plain.as_ref().and_then(|plain| plain.declarations.get(name));
        let imported = script.imports.get(name).filter(|import| !import.is_type);
        let kind = declared.map(|it| it.kind).or(imported.map(|it| it.binding_kind()));
        let is_prop = || {
            setup.macros.models.iter().any(|model| camelize(model.name) == name)
                || self.props.is_none_or(|props| props.iter().any(|it| camelize(it.name) == name))
        };
        // The options beside `<script setup>` may give the instance any name.
        let is_member = || {
            let gives_members = |name| matches!(name, "data" | "computed" | "methods" | "inject");
            script.has_unknown_options() || script.options().any(|it| gives_members(it.name))
        };
        kind.or_else(|| if is_prop() || is_member() { None } else { self.undeclared(name, module) })
    }

    /// A name that only an auto-import or a global property can supply.
    fn undeclared(&self, name: &'a str, module: &mut Module<'a>) -> Option<BindingKind> {
        if name.starts_with('$') || self.from_instance.contains(name) {
            return None;
        }
        if module.auto_import(name) {
            return Some(BindingKind::SetupMaybeRef);
        }
        free_names::note(name, self.uses.get(name)?.first, module);
        None
    }
}

fn returned_as<'a>(kind: BindingKind) -> Returned<'a> {
    if kind == BindingKind::SetupLet { Returned::Variable } else { Returned::Constant }
}

fn uses<'a>(component: &Component<'a>) -> FxHashMap<&'a str, Use> {
    let mut uses = FxHashMap::default();
    for site in &component.summary.sites {
        let expression = site.expression;
        for reference in expression.bound_references().filter(|it| it.origin != Origin::Scope) {
            let start = expression.original(reference.span.start);
            let first = Span::new(start, expression.original(reference.span.end));
            let used = uses.entry(reference.name).or_insert(Use { first, is_only_called: true });
            used.is_only_called &=
                expression.snippet.text[reference.span.end as usize..].starts_with('(');
        }
    }
    uses
}

impl<'a> Scope<'a> for ReactiveScope<'_, 'a> {
    fn form(&self) -> Form {
        Form::Reactive
    }

    fn access(&mut self, name: &'a str, module: &mut Module<'a>) -> Option<Access<'a>> {
        if let Some((name, how)) = self.setup_variable(name) {
            self.returned.insert(name, how);
        } else if let Some(kind) = self.module_variable(name, module) {
            // Only the instance unwraps a ref. What is only called, or only a tag, is not one.
            let may_be_ref = match kind {
                BindingKind::SetupRef | BindingKind::SetupLet => true,
                BindingKind::SetupMaybeRef => {
                    self.uses.get(name).is_some_and(|it| !it.is_only_called)
                }
                _ => false,
            };
            if !may_be_ref {
                return Some(Access::Variable(name));
            }
            self.returned.insert(name, returned_as(kind));
        } else {
            self.from_instance.insert(name);
        }
        self.uses_instance = true;
        Some(Access::Member { object: self.instance, key: name })
    }

    fn value_type(&self, name: &str) -> ValueType<'a> {
        self.types.get(name).copied().unwrap_or(ValueType::Unknown)
    }

    fn is_computed(&self, name: &str) -> bool {
        !self.stored.contains(name)
    }

    fn instance(&mut self) -> Option<&'a str> {
        self.uses_instance = true;
        Some(self.instance)
    }
}
