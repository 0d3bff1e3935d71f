//! The variables of the plain form's function, and how its JSX reaches them.

use oxc_ast::ast::{IdentifierReference, StaticMemberExpression};
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_syntax::keyword::is_reserved_keyword_or_global_object;
use rustc_hash::FxHashSet;
use vivace_script::OrderedMap;
use vivace_syntax::output::{capitalize, is_identifier};

use super::plan::{Body, Meaning, Plan, Routine};
use super::proof::Proof;
use super::props::PlainProp;
use crate::jsx::{Access, EventUse, Scope, ValueType, is_plain_event_member, names};
use crate::module::Module;
use crate::script::free_names::is_browser_global;
use crate::script::interface::Interface;
use crate::{Component, Form};

/// What a name in the template stands for.
pub fn meaning<'a>(
    component: &Component<'a>,
    plan: &Plan<'a>,
    props: &OrderedMap<'a, PlainProp<'a>>,
    name: &str,
) -> Meaning<'a> {
    // The template sees the script's names only if there is a `<script setup>`.
    let has_setup = component.input.script.is_some_and(|script| script.setup.is_some());
    match (plan.names.get(name).filter(|_| has_setup), name) {
        (Some(meaning), _) => *meaning,
        (None, "$emit") => Meaning::Emit,
        (None, "$props") => Meaning::Props,
        (None, _) => props.get_index_of(name).map_or(Meaning::Instance, Meaning::Prop),
    }
}

/// The event that `emit(name)` means, if a callback can stand for it. The listener for an
/// undeclared `click` would also fall through to the root.
pub fn callback_event<'a>(interface: &Interface<'a>, name: &str) -> Option<&'a str> {
    let same_listener = || {
        let listener = names::listener(name);
        interface.events.iter().find(|(known, _)| names::listener(known) == listener)
    };
    let (&known, event) = interface.events.get_key_value(name).or_else(same_listener)?;
    (event.is_declared || !is_browser_global(&format!("on{}", name.to_ascii_lowercase())))
        .then_some(known)
}

/// A member of the props that has a variable.
#[derive(Clone, Copy)]
pub struct Parameter<'a> {
    pub key: &'a str,
    pub variable: &'a str,
    pub is_used: bool,
}

pub struct PlainScope<'s, 'a> {
    component: &'s Component<'a>,
    interface: &'s Interface<'a>,
    plan: &'s Plan<'a>,
    declared: &'s OrderedMap<'a, PlainProp<'a>>,
    proof: &'s Proof<'a>,
    props_type: ValueType<'a>,
    pub props: Vec<Parameter<'a>>,
    pub callbacks: OrderedMap<'a, Parameter<'a>>,
    pub slots: OrderedMap<'a, Parameter<'a>>,
    pub setters: Vec<&'a str>,
    pub attrs: &'a str,
    pub takes_attrs: bool,
}

impl<'s, 'a> PlainScope<'s, 'a> {
    pub fn new(
        component: &'s Component<'a>,
        interface: &'s Interface<'a>,
        plan: &'s Plan<'a>,
        declared: &'s OrderedMap<'a, PlainProp<'a>>,
        proof: &'s Proof<'a>,
        module: &mut Module<'a>,
    ) -> Self {
        let allocator = module.allocator;
        let props = prop_parameters(component, plan, declared, proof, module);
        let mut parameter = |key: &str| Parameter {
            key: allocator.alloc_str(key),
            variable: variable_for(key, module),
            is_used: false,
        };
        let events = interface
            .events
            .keys()
            .filter(|&&event| callback_event(interface, event) == Some(event));
        let mut keys = FxHashSet::default();
        let events = events.filter(|event| keys.insert(names::listener(event)));
        let mut callbacks: OrderedMap<'a, _> =
            events.map(|&event| (event, parameter(&names::listener(event)))).collect();
        let mut keys = FxHashSet::default();
        let slots =
            interface.slots.keys().filter_map(|&slot| Some((slot, names::slot_prop(slot)?)));
        let slots = slots
            .filter(|(_, key)| keys.insert(key.clone()))
            .map(|(slot, key)| (slot, parameter(&key)))
            .collect();
        for (_, event) in &proof.emits {
            callbacks.entry(event).and_modify(|callback| callback.is_used = true);
        }
        let types: Vec<_> = declared.iter().map(|(name, prop)| (*name, prop.ty)).collect();
        let setters =
            plan.states.iter().map(|it| module.fresh(&format!("set{}", capitalize(&it.id.name))));
        Self {
            component,
            interface,
            plan,
            declared,
            proof,
            props_type: ValueType::Object(allocator.alloc_slice_copy(&types)),
            props,
            callbacks,
            slots,
            setters: setters.collect(),
            attrs: module.fresh("attrs"),
            takes_attrs: false,
        }
    }

    fn meaning(&self, name: &str) -> Meaning<'a> {
        meaning(self.component, self.plan, self.declared, name)
    }

    fn prop(&mut self, index: usize) -> Access<'a> {
        Access::Variable(take(&mut self.props[index]))
    }
}

fn take<'a>(parameter: &mut Parameter<'a>) -> &'a str {
    parameter.is_used = true;
    parameter.variable
}

fn variable_for<'a>(key: &str, module: &mut Module<'a>) -> &'a str {
    let name: String =
        key.chars().filter(|it| oxc_syntax::identifier::is_identifier_part(*it)).collect();
    module.fresh(&if is_identifier(&name) { name } else { format!("_{name}") })
}

/// The JSX keeps these clear of the names in the template's text, which has only `props`.
fn is_generated_parameter(name: &str) -> bool {
    matches!(name.trim_start_matches('_').trim_end_matches(char::is_numeric), "event" | "index")
}

/// Each prop keeps its name, unless that would hide something or be hidden.
fn prop_parameters<'a>(
    component: &Component<'a>,
    plan: &Plan<'a>,
    props: &OrderedMap<'a, PlainProp<'a>>,
    proof: &Proof<'a>,
    module: &mut Module<'a>,
) -> Vec<Parameter<'a>> {
    let blocks = || component.input.script.into_iter().flat_map(|script| script.blocks());
    let free: FxHashSet<_> =
        blocks().flat_map(|it| it.references().free()).map(|it| it.name.as_str()).collect();
    // Only `props.title` can stand where another `title` is in scope.
    let in_script: FxHashSet<_> = blocks().flat_map(|block| block.references().names()).collect();
    let read_in_script: FxHashSet<_> = proof.prop_reads.iter().map(|(_, index)| *index).collect();
    let expressions = || component.summary.sites.iter().map(|site| site.expression);
    let has_props_object = expressions()
        .flat_map(|it| it.references)
        .any(|it| meaning(component, plan, props, it.name) == Meaning::Props);
    let in_template: FxHashSet<_> =
        expressions().flat_map(|it| it.declares).chain(&proof.template_locals).collect();

    let mut parameters = Vec::new();
    let mut clashing = Vec::new();
    for (index, (&name, prop)) in props.iter().enumerate() {
        let clashes = !is_identifier(name)
            || is_reserved_keyword_or_global_object(name)
            || matches!(name, "arguments" | "eval")
            || vivace_template::expression::is_always_global(name)
            || name == module.name
            || plan.names.contains_key(name)
            || free.contains(name)
            || read_in_script.contains(&index) && in_script.contains(name)
            || has_props_object && (in_template.contains(&name) || is_generated_parameter(name));
        let variable = prop.local.unwrap_or(name);
        module.reserve(variable);
        clashing.extend((clashes && prop.local.is_none()).then_some(index));
        let key = module.allocator.alloc_str(&names::component_prop(prop.declared.name));
        parameters.push(Parameter { key, variable, is_used: proof.used_props.contains(&index) });
    }
    for index in clashing {
        parameters[index].variable =
            variable_for(&format!("{}Prop", parameters[index].variable), module);
    }
    parameters
}

impl<'a> Scope<'a> for PlainScope<'_, 'a> {
    fn form(&self) -> Form {
        Form::Plain
    }

    fn access(&mut self, name: &'a str, _: &mut Module<'a>) -> Option<Access<'a>> {
        match self.meaning(name) {
            Meaning::Instance | Meaning::Props | Meaning::Emit => None,
            Meaning::Prop(index) => Some(self.prop(index)),
            Meaning::State(index) => {
                let is_queued = self.proof.queued & 1 << index != 0;
                Some(Access::State { value: name, setter: self.setters[index], is_queued })
            }
            _ => Some(Access::Variable(name)),
        }
    }

    fn value_type(&self, name: &str) -> ValueType<'a> {
        match self.meaning(name) {
            Meaning::Constant(ty) => ty,
            Meaning::Props => self.props_type,
            Meaning::Prop(index) => self.declared[index].ty,
            Meaning::State(index) => self.plan.states[index].ty,
            Meaning::Computed(index) => self.proof.results[index].ty,
            Meaning::Function(index) => {
                ValueType::Function(self.event_use(self.plan.routines[index]))
            }
            Meaning::Foreign | Meaning::Instance | Meaning::Emit => ValueType::Unknown,
        }
    }

    fn is_computed(&self, _: &str) -> bool {
        false
    }

    fn member(&mut self, name: &str, key: &'a str) -> Option<Access<'a>> {
        match self.meaning(name) {
            Meaning::Props => Some(self.prop(self.declared.get_index_of(key)?)),
            // Content that renders nothing is `null`, and is still a slot.
            _ if name == "$slots" && key == "default" => {
                let test = format!("({} !== undefined)", self.slot(key)?);
                Some(Access::Variable(self.component.input.template.allocator.alloc_str(&test)))
            }
            _ if name == "$slots" => self.slot(key).map(Access::Variable),
            _ => None,
        }
    }

    fn is_emit(&self, name: &str) -> bool {
        self.meaning(name) == Meaning::Emit
    }

    fn slot(&mut self, name: &str) -> Option<&'a str> {
        self.slots.get_mut(name).map(take)
    }

    fn callback(&mut self, event: &str) -> Option<&'a str> {
        self.callbacks.get_mut(callback_event(self.interface, event)?).map(take)
    }

    fn emits(&self, event: &str) -> bool {
        callback_event(self.interface, event).is_some()
    }

    fn attrs(&mut self) -> Option<&'a str> {
        self.takes_attrs = true;
        Some(self.attrs)
    }
}

impl<'a> PlainScope<'_, 'a> {
    fn event_use(&self, routine: Routine<'a>) -> EventUse {
        let name = match (routine.parameters.items.as_slice(), &routine.parameters.rest) {
            ([], None) => None,
            ([only], None) if let Some(name) = only.pattern.get_identifier_name() => {
                Some(name.as_str())
            }
            _ => return EventUse::Unknown,
        };
        let mut finder = EventEscape { name, escapes: false };
        match routine.body {
            Body::Expression(value) => finder.visit_expression(value),
            Body::Block(body) => finder.visit_function_body(body),
        }
        match (finder.escapes, name) {
            (true, _) => EventUse::Unknown,
            (false, Some(_)) => EventUse::Reads,
            (false, None) => EventUse::Ignores,
        }
    }
}

/// Looks for a use of the event that could tell React's dispatch from the DOM's.
struct EventEscape<'a> {
    name: Option<&'a str>,
    escapes: bool,
}

impl<'a> VisitJs<'a> for EventEscape<'a> {
    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.escapes |= it.name == "arguments" || Some(it.name.as_str()) == self.name;
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        let is_event = self.name.is_some_and(|name| it.object.is_specific_id(name));
        if !is_event || !is_plain_event_member(&it.property.name) {
            walk_js::walk_static_member_expression(self, it);
        }
    }
}
