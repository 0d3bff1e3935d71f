//! How the JSX of the reactive form reaches each name, and so what `setup()` must return.

use rustc_hash::{FxHashMap, FxHashSet};
use vivace_script::ast::named_call;
use vivace_script::model::Prop;
use vivace_script::{OrderedMap, Script};
use vivace_syntax::output::camelize;
use vivace_syntax::{BindingKind, Span};
use vivace_template::expression::Origin;

use super::blocks::Blocks;
use super::value_types::ValueTypes;
use super::{free_names, members};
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
    is_written: bool,
}

pub struct ReactiveScope<'s, 'a> {
    blocks: &'s Blocks<'a>,
    props: Option<&'s [Prop<'a>]>,
    /// What the options give the instance, if that is known.
    members: Option<FxHashSet<&'a str>>,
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
            members: blocks
                .script
                .map_or(Some(FxHashSet::default()), |it| members::of_options(it, module)),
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
    fn module_variable(&self, name: &str) -> Option<BindingKind> {
        let script = self.blocks.script.filter(|script| script.setup.is_some())?;
        if self.blocks.hoisted.values.contains(name) {
            return Some(BindingKind::LiteralConst);
        }
        let declared = script.plain.as_ref().and_then(|plain| plain.declarations.get(name));
        let imported = script.imports.get(name).filter(|import| !import.is_type);
        declared.map(|it| it.kind).or(imported.map(|it| it.binding_kind()))
    }

    /// Imports a name that the instance lacks, if its origin is known. Otherwise only a plugin or a
    /// global property can supply it, which gets a note.
    fn auto_import(&self, name: &'a str, module: &mut Module<'a>) -> bool {
        let models =
            self.blocks.script.and_then(Script::macros).into_iter().flat_map(|it| &it.models);
        let props = self.props.into_iter().flatten().map(|prop| prop.name);
        if name.starts_with('$')
            || self.from_instance.contains(name)
            || self.members.as_ref().is_some_and(|members| members.contains(name))
            || props.chain(models.map(|model| model.name)).any(|prop| camelize(prop) == name)
        {
            return false;
        }
        let is_certain = self.members.is_some() && self.props.is_some();
        let is_declared = self.blocks.script.is_some_and(|script| script.declares(name));
        if is_certain && !is_declared && module.auto_import(name) {
            return true;
        }
        // `data()` and `setup()` may return anything, so beside them only a known name is noted.
        let is_open = self.blocks.plain.is_some() && self.blocks.setup.is_none() || !is_certain;
        if let Some(used) = self.uses.get(name)
            && (!is_open || module.input.options.auto_imports.contains_key(name))
        {
            free_names::note(name, used.first, module);
        }
        false
    }

    /// Reaches a name of the module, which may be a ref unless it is only called or only a tag.
    /// `None` if the way is through the instance.
    fn module_access(
        &mut self,
        name: &'a str,
        kind: BindingKind,
        module: &mut Module<'a>,
    ) -> Option<Access<'a>> {
        let used = self.uses.get(name).copied();
        let may_be_ref = match kind {
            BindingKind::SetupRef | BindingKind::SetupLet => true,
            BindingKind::SetupMaybeRef => used.is_some_and(|it| !it.is_only_called),
            _ => false,
        };
        if !may_be_ref {
            Some(Access::Variable(name))
        } else if self.blocks.setup.is_some() {
            // The instance unwraps what `setup()` returns.
            self.returned.insert(name, returned_as(kind));
            None
        } else if used.is_some_and(|it| it.is_written) {
            Some(Access::Member { object: name, key: "value" })
        } else {
            let unref = module.adapter("unref");
            Some(Access::Variable(
                module.allocator.alloc_concat_strs_array([unref, "(", name, ")"]),
            ))
        }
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
            let used = uses.entry(reference.name).or_insert(Use {
                first,
                is_only_called: true,
                is_written: false,
            });
            used.is_written |= reference.is_written();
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
        } else if let Some(kind) = (self.module_variable(name))
            .or_else(|| self.auto_import(name, module).then_some(BindingKind::SetupMaybeRef))
        {
            if let Some(access) = self.module_access(name, kind, module) {
                return Some(access);
            }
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
