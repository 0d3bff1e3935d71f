//! Slots, as the nodes or the functions that callers pass.

use oxc_ast::ast::{FormalParameters, TSSignature, TSType};
use oxc_span::GetSpan;
use rustc_hash::FxHashMap;
use vivace_script::ast::key_name;
use vivace_script::model::{BlockKind, Macro};
use vivace_script::{OrderedMap, Script};
use vivace_syntax::output::camelize;

use super::Field;
use crate::Component;
use crate::jsx::names;
use crate::module::Module;
use crate::script::blocks::Blocks;
use crate::script::spell;

/// What the outlets of one name pass.
#[derive(Default)]
pub struct Slot<'a> {
    props: OrderedMap<'a, ()>,
    /// Whether they pass others too.
    is_open: bool,
}

/// The slots by name, and whether the component may show others.
pub(super) fn collect<'a>(component: &Component<'a>) -> (OrderedMap<'a, Slot<'a>>, bool) {
    let declared = component.input.script.map_or(Some(Vec::new()), Script::slots);
    let mut slots: OrderedMap<'a, Slot<'a>> =
        declared.iter().flatten().map(|slot| (slot.name, Slot::default())).collect();
    let mut has_others = declared.is_none();
    for outlet in &component.summary.outlets {
        let Some(name) = outlet.name else {
            has_others = true;
            continue;
        };
        let slot = slots.entry(name).or_default();
        slot.props.extend(outlet.props.iter().map(|name| (*name, ())));
        slot.is_open |= outlet.is_open;
    }
    (slots, has_others)
}

pub(super) fn fields<'a>(
    slots: &OrderedMap<'a, Slot<'a>>,
    blocks: &Blocks<'a>,
    module: &mut Module<'a>,
) -> Vec<Field> {
    let mut signatures = signatures(blocks, module).unwrap_or_default();
    let mut fields = Vec::new();
    for (&name, slot) in slots {
        let Some(prop) = names::slot_prop(name) else { continue };
        let (comments, declared) = signatures.remove(name).unwrap_or_default();
        let passed = declared.or_else(|| match slot {
            Slot { is_open: true, .. } => Some("any".to_owned()),
            Slot { props, .. } if props.is_empty() => None,
            Slot { props, .. } => {
                let field =
                    |name: &&str| format!("{}: any", spell::key(&camelize(name), module.style));
                Some(format!("{{ {} }}", props.keys().map(field).collect::<Vec<_>>().join("; ")))
            }
        });
        let node = module.react_type("ReactNode");
        let ty = passed.map_or(node.to_owned(), |ty| format!("{node} | ((props: {ty}) => {node})"));
        fields.push(Field { comments, name: prop.into(), is_required: false, ty });
    }
    fields
}

/// The comments of each slot in the type argument of `defineSlots()`, and the type of its props.
fn signatures<'a>(
    blocks: &Blocks<'a>,
    module: &Module<'a>,
) -> Option<FxHashMap<&'a str, (String, Option<String>)>> {
    let script = blocks.script?;
    let ty = script.macros()?.call(Macro::Slots)?.type_argument()?;
    let (block, members) = script.signatures(BlockKind::Setup, ty)?;
    let text = blocks.text(block)?;
    let first_type = |parameters: &FormalParameters<'a>| {
        let ty = &parameters.items.first()?.type_annotation.as_ref()?.type_annotation;
        let is_empty = matches!(ty, TSType::TSTypeLiteral(it) if it.members.is_empty());
        (!is_empty).then(|| text.to_string(ty.span(), 1))
    };
    let signature = |member: &'a TSSignature<'a>| {
        let (key, props) = match member {
            TSSignature::TSMethodSignature(it) => (&it.key, first_type(&it.params)),
            TSSignature::TSPropertySignature(it) => {
                match &it.type_annotation.as_ref()?.type_annotation {
                    TSType::TSFunctionType(function) => (&it.key, first_type(&function.params)),
                    _ => (&it.key, None),
                }
            }
            _ => return None,
        };
        Some((
            key_name(module.allocator, key)?,
            (text.comments_above(member.span().start, 1), props),
        ))
    };
    Some(members.iter().filter_map(signature).collect())
}
