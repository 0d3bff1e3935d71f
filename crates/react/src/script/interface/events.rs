//! Events, as the callbacks that callers pass.

use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashMap;
use vivace_script::ast::key_name;
use vivace_script::model::BlockKind;
use vivace_script::{OrderedMap, Script};

use super::Field;
use crate::Component;
use crate::jsx::names;
use crate::module::Module;
use crate::script::blocks::Blocks;
use crate::script::spell;
use crate::script::text::BlockText;

#[derive(Clone, Copy)]
pub struct Event<'a> {
    pub is_declared: bool,
    /// The function that checks its arguments, in `emits: { pick(id) {} }`.
    validator: Option<&'a Expression<'a>>,
}

/// The events by name, and whether the declaration has others that cannot be listed.
pub(super) fn collect<'a>(component: &Component<'a>) -> (OrderedMap<'a, Event<'a>>, bool) {
    let declared = component.input.script.map_or(Some(Vec::new()), Script::events);
    let mut events: OrderedMap<'a, _> = (declared.iter().flatten())
        .map(|event| (event.name, Event { is_declared: true, validator: event.value }))
        .collect();
    for expression in component.summary.sites.iter().map(|site| site.expression) {
        for emit in expression.references.iter().filter(|it| it.name == "$emit") {
            if let Some(name) =
                first_string_argument(&expression.snippet.text[emit.span.end as usize..])
            {
                events.entry(name).or_insert(Event { is_declared: false, validator: None });
            }
        }
    }
    (events, declared.is_none())
}

/// `pick` for `('pick', id)`.
fn first_string_argument(arguments: &str) -> Option<&str> {
    let text = arguments.trim_start().strip_prefix('(')?.trim_start();
    let quote = text.chars().next().filter(|quote| matches!(quote, '\'' | '"'))?;
    let (name, rest) = text[1..].split_once(quote)?;
    (!name.contains('\\') && rest.trim_start().starts_with([',', ')'])).then_some(name)
}

const ANY_ARGUMENTS: &str = "...args: any[]";

/// `emits` names the type argument of `defineEmits()`, if the adapter can be asked about it.
pub(super) fn fields<'a>(
    events: &OrderedMap<'a, Event<'a>>,
    emits: Option<&str>,
    blocks: &Blocks<'a>,
    module: &mut Module<'a>,
) -> Vec<Field> {
    let mut signatures = signatures(blocks, module).unwrap_or_default();
    let is_in_setup =
        blocks.script.and_then(Script::macros).is_some_and(|it| it.emits.runtime.is_some());
    let text = blocks.text(if is_in_setup { BlockKind::Setup } else { BlockKind::Plain });
    let mut fields = Vec::new();
    for (&name, event) in events {
        let (comments, parameters) = signatures.remove(name).unwrap_or_else(|| {
            let parameters = match emits.filter(|_| event.is_declared) {
                Some(emits) => {
                    let name = spell::string(name, module.style);
                    format!("...args: {}<{emits}, {name}>", module.adapter_type("EventArguments"))
                }
                None => (event.validator.zip(text))
                    .and_then(|(validator, text)| validator_parameters(validator, text))
                    .unwrap_or(ANY_ARGUMENTS.into()),
            };
            (String::new(), parameters)
        });
        let ty = format!("({parameters}) => void");
        fields.push(Field { comments, name: names::listener(name).into(), is_required: false, ty });
    }
    fields
}

/// The comments and the parameters of each event that a type in the component spells out.
fn signatures<'a>(
    blocks: &Blocks<'a>,
    module: &Module<'a>,
) -> Option<FxHashMap<&'a str, (String, String)>> {
    let script = blocks.script?;
    let (block, members) =
        script.signatures(BlockKind::Setup, script.macros()?.emits.type_argument?)?;
    let text = blocks.text(block)?;
    let mut found = FxHashMap::default();
    for member in members {
        let (events, parameters) = match member {
            TSSignature::TSPropertySignature(it) => {
                let Some(ty) = &it.type_annotation else { continue };
                let name = key_name(module.allocator, &it.key);
                (Vec::from_iter(name), tuple_parameters(&ty.type_annotation, text))
            }
            TSSignature::TSCallSignatureDeclaration(it) if it.type_parameters.is_none() => {
                let first =
                    it.params.items.first().and_then(|first| first.type_annotation.as_ref());
                let events = first.map(|ty| event_names(&ty.type_annotation));
                (events.unwrap_or_default(), parameters_from(1, &it.params, text))
            }
            _ => continue,
        };
        for event in events {
            found
                .entry(event)
                // One callback has to take the arguments of every overload.
                .and_modify(|(_, known): &mut (String, String)| *known = ANY_ARGUMENTS.into())
                .or_insert_with(|| {
                    (text.comments_above(member.span().start, 1), parameters.clone())
                });
        }
    }
    Some(found)
}

fn event_names<'a>(ty: &TSType<'a>) -> Vec<&'a str> {
    match ty {
        TSType::TSLiteralType(it) => match &it.literal {
            TSLiteral::StringLiteral(name) => vec![name.value.as_str()],
            _ => Vec::new(),
        },
        TSType::TSUnionType(union) => union.types.iter().flat_map(event_names).collect(),
        _ => Vec::new(),
    }
}

/// The labels of `[id: number]` make it a list of parameters, unless one is a keyword.
fn tuple_parameters(ty: &TSType<'_>, text: &BlockText<'_>) -> String {
    let is_parameter = |element: &TSTupleElement<'_>| {
        matches!(element, TSTupleElement::TSNamedTupleMember(it)
            if !oxc_syntax::keyword::is_reserved_keyword(&it.label.name))
    };
    match ty {
        TSType::TSTupleType(tuple) if tuple.element_types.iter().all(is_parameter) => {
            join(tuple.element_types.iter().map(GetSpan::span), text)
        }
        TSType::TSFunctionType(function) if function.type_parameters.is_none() => {
            parameters_from(0, &function.params, text)
        }
        TSType::TSTupleType(_) | TSType::TSArrayType(_) => {
            format!("...args: {}", text.to_string(ty.span(), 1))
        }
        _ => ANY_ARGUMENTS.into(),
    }
}

fn validator_parameters(validator: &Expression<'_>, text: &BlockText<'_>) -> Option<String> {
    let (parameters, is_generic) = match validator {
        Expression::ArrowFunctionExpression(it) => (&it.params, it.type_parameters.is_some()),
        Expression::FunctionExpression(it) => (&it.params, it.type_parameters.is_some()),
        _ => return None,
    };
    let is_typed = |it: &FormalParameter<'_>| {
        it.type_annotation.is_some()
            && it.initializer.is_none()
            && it.pattern.is_binding_identifier()
    };
    (!is_generic && parameters.rest.is_none() && parameters.items.iter().all(is_typed))
        .then(|| parameters_from(0, parameters, text))
}

pub(super) fn parameters_from(
    first: usize,
    parameters: &FormalParameters<'_>,
    text: &BlockText<'_>,
) -> String {
    let items = parameters.items.iter().skip(first).map(GetSpan::span);
    join(items.chain(parameters.rest.as_ref().map(|rest| rest.span)), text)
}

fn join(spans: impl Iterator<Item = Span>, text: &BlockText<'_>) -> String {
    spans.map(|span| text.to_string(span, 1)).collect::<Vec<_>>().join(", ")
}
