//! Making components and rendering slots.

use vivace_syntax::Helper;
use vivace_template::ir::{Definition, LookupKind, Operand};

use super::{Optional, Printer, SlotRoots, namespace_number};
use crate::vapor::program::{Factory, Instance, NodeNumber, Outlet, Props};

/// Packs flags into a number, the first as its lowest bit.
fn bits<const N: usize>(flags: [bool; N]) -> u32 {
    flags.into_iter().rev().fold(0, |bits, flag| bits << 1 | u32::from(flag))
}

impl<'a> Printer<'a, '_> {
    pub(super) fn instance(
        &mut self,
        node: NodeNumber,
        instance: &Instance<'a>,
        slot_roots: SlotRoots,
    ) {
        let Instance { factory, props, slots, is_root, once, .. } = *instance;
        for &(variable, handler) in props.handlers {
            self.out.newline().push("const ").push(variable).push(" = ");
            self.function_for(handler);
        }
        self.declare_slot_variables(slots);
        self.declare(node);
        self.factory(factory, instance.original);

        let mut optional = Optional::or("null");
        self.optional_props(props, &mut optional);
        if optional.next(&mut self.out, slots.first()).is_some() {
            self.slots(slots);
        }
        let namespace = namespace_number(instance.namespace);
        if let Factory::Dynamic { key, .. } = factory {
            let is_slot_root = slot_roots != SlotRoots::No && !once;
            optional.nonzero(&mut self.out, bits([is_root, once, is_slot_root]) | namespace << 3);
            if let Some(key) = optional.next(&mut self.out, key) {
                self.getter(key);
            }
        } else {
            optional.flag(&mut self.out, is_root);
            optional.flag(&mut self.out, once);
            if let Factory::Defined(Definition::Lookup(lookup)) = factory
                && self.program.inlines(lookup)
            {
                optional.flag(&mut self.out, lookup.kind == LookupKind::OwnComponent);
            }
            // Only what may turn out to be an element needs its namespace.
            if !matches!(factory, Factory::BuiltIn(_) | Factory::Defined(Definition::Setup { .. }))
            {
                optional.nonzero(&mut self.out, namespace);
            }
        }
        self.out.push(")");
    }

    /// Writes the call up to its first argument.
    fn factory(&mut self, factory: Factory<'a>, original: u32) {
        match factory {
            Factory::Element(tag) => {
                _ = self
                    .call(Helper::CreatePlainElement)
                    .mapped(original, |code| _ = code.push_string(tag))
            }
            Factory::BuiltIn(helper) => {
                self.call(Helper::CreateComponent);
                self.helper(helper);
            }
            Factory::Defined(Definition::Lookup(lookup)) if self.program.inlines(lookup) => {
                self.call(Helper::CreateAssetComponent)
                    .mapped(original, |code| _ = code.push_string(lookup.name));
            }
            Factory::Defined(definition) => {
                let is_lookup = matches!(definition, Definition::Lookup(_));
                self.call(if is_lookup {
                    Helper::CreateComponentWithFallback
                } else {
                    Helper::CreateComponent
                })
                .definition(definition, original);
            }
            Factory::Named(name) => {
                self.call(Helper::CreateComponentWithFallback);
                self.call(Helper::ResolveDynamicComponent).string(name).push(")");
            }
            Factory::Dynamic { is, .. } => {
                self.call(Helper::CreateDynamicComponent);
                self.getter(is);
            }
        }
    }

    fn optional_props(&mut self, props: Props<'a>, optional: &mut Optional) {
        if optional.next(&mut self.out, props.sources.first()).is_some() {
            self.props(props.sources);
        }
    }

    pub(super) fn outlet(&mut self, node: NodeNumber, outlet: &Outlet<'a>, slot_roots: SlotRoots) {
        let Outlet { name, props, fallback, once } = *outlet;
        // Without `:slotted()`, the slot's content needs no id of this component.
        let skips_id = self.context.options.scoped && !self.context.options.slotted;
        let flags =
            bits([skips_id, once, slot_roots != SlotRoots::No, slot_roots == SlotRoots::Together]);
        self.declare(node);
        self.call(Helper::CreateSlot);
        match name {
            Some(Operand::Dynamic(name)) => self.getter(name),
            Some(Operand::Static(name)) if name.text != "default" => _ = self.out.string(name),
            _ if props.sources.is_empty() && fallback.is_none() && flags == 0 => {}
            _ => _ = self.out.push("\"default\""),
        }
        let mut optional = Optional::or("null");
        self.optional_props(props, &mut optional);
        if let Some(fallback) = optional.next(&mut self.out, fallback) {
            self.out.push("()");
            self.block(&fallback, if self.in_slot { SlotRoots::Alone } else { SlotRoots::No });
        }
        optional.nonzero(&mut self.out, flags);
        self.out.push(")");
    }
}
