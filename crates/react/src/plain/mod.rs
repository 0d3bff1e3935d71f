//! The plain form: `useState`, derived values and callbacks, with no adapter.
//!
//! [`plan`] sorts the script's names, [`proof`] shows that they behave the same as variables of a
//! function that runs at every render, and [`write`] writes that function. Whatever stands in the
//! way is one of the [`rules`].

mod builtins;
mod calls;
mod effects;
mod options;
mod plan;
mod proof;
mod props;
mod resolve;
mod rewrite;
mod rules;
mod scope;
mod template;
mod values;
mod walk;
mod write;
mod writes;

use crate::module::{Module, Written};
use crate::script::blocks::Blocks;
use crate::script::interface::Interface;
use crate::{Component, jsx};
use plan::{Meaning, Plan};
use rules::Rule;
use scope::PlainScope;

/// `None` once `module` has an obstacle.
pub fn write<'a>(component: &Component<'a>, module: &mut Module<'a>) -> Option<Written> {
    let script = component.input.script;
    let interface = Interface::new(component);
    let mut plan = script.map(|script| Plan::new(script, module)).unwrap_or_default();
    let props = script.map(|script| props::collect(script, &interface, module)).unwrap_or_default();
    if module.has_obstacles() {
        return None;
    }
    for (index, prop) in props.values().enumerate() {
        plan.names.extend(prop.local.map(|local| (local, Meaning::Prop(index))));
    }
    let proof = proof::prove(component, &interface, &mut plan, &props, module)?;

    let mut blocks = Blocks::new(component, module);
    check_types(&blocks, &plan, module);
    let mut scope = PlainScope::new(component, &interface, &plan, &props, &proof, module);
    let render = jsx::write(component, &mut scope, module).body;
    if module.has_obstacles() {
        return None;
    }
    if let Some(text) = &mut blocks.setup {
        rewrite::apply(&plan, &proof, &scope, text, module);
    }
    let (blocks, plan, props, scope) = (&blocks, &plan, &props, &scope);
    Some(
        write::Parts {
            component,
            interface: &interface,
            blocks,
            plan,
            props,
            scope,
            render: &render,
        }
        .write(module),
    )
}

/// `typeof count` would mean another type, and a constant that moves out loses the type parameters.
fn check_types<'a>(blocks: &Blocks<'a>, plan: &Plan<'a>, module: &mut Module<'a>) {
    let Some(text) = &blocks.setup else { return };
    for mention in &blocks.setup_types {
        if let Some(Meaning::Props | Meaning::Emit | Meaning::State(_) | Meaning::Computed(_)) =
            plan.names.get(mention.name)
        {
            Rule::Instance.raise(text.block.locate(mention.span), module);
        }
    }
    for mention in plan.constants.iter().flat_map(|it| blocks.hoisted.generic_mentions(it.span)) {
        Rule::SetupCode.raise(text.block.locate(mention), module);
    }
}
