//! Which attributes of a tag must keep their order for it to do the same.

use rustc_hash::FxHashMap;
use vivace_syntax::tree::{Argument, Attribute, DirectiveKind, Element, ElementKind};

/// Any name may come out of an object or a dynamic argument, so nothing moves across one.
pub fn is_barrier(attribute: &Attribute<'_>) -> bool {
    attribute.directive.is_some_and(|directive| match directive.argument {
        None => matches!(directive.kind, DirectiveKind::Bind | DirectiveKind::On),
        Some(argument) => matches!(argument, Argument::Dynamic(_)),
    })
}

/// Something that attributes write to in turn, so that the last one wins or they are merged in order.
#[derive(PartialEq, Eq, Hash)]
enum Target {
    /// In lower case and without hyphens, as neither tells two props or two listeners apart for certain.
    Name(String),
    /// The hooks of custom directives run in order with each other and with those of this directive.
    Hooks(Builtin),
}

#[derive(PartialEq, Eq, Hash)]
enum Builtin {
    Show,
    Model,
}

/// A browser starts to load as soon as it gets `src`, with the settings that it has by then.
const LOADING_SETTINGS: [&str; 7] = ["allow", "crossorigin", "loading", "referrerpolicy", "sandbox", "sizes", "srcset"];

/// Pairs of indexes into `attributes`: the first must stay before the second.
pub fn orderings(element: &Element<'_>, attributes: &[Attribute<'_>]) -> Vec<(usize, usize)> {
    let is_native = element.kind == ElementKind::Native;
    let mut last_writer = FxHashMap::default();
    let mut pairs = Vec::new();
    for (index, attribute) in attributes.iter().enumerate() {
        for target in targets(attribute, is_native) {
            if is_native && matches!(&target, Target::Name(name) if name == "src" || name == "srcset") {
                let settings =
                    LOADING_SETTINGS.iter().filter_map(|&name| last_writer.get(&Target::Name(name.to_owned())));
                pairs.extend(settings.map(|&earlier| (earlier, index)));
            }
            pairs.extend(last_writer.insert(target, index).map(|earlier| (earlier, index)));
        }
    }
    pairs.retain(|(earlier, later)| earlier != later);
    pairs
}

fn targets(attribute: &Attribute<'_>, is_native: bool) -> Vec<Target> {
    let Some(directive) = attribute.directive else { return vec![named(&[attribute.name])] };
    let argument = match directive.argument {
        Some(Argument::Static(argument)) => argument.text,
        _ => "",
    };
    match directive.kind {
        DirectiveKind::Bind => vec![named(&[argument])],
        DirectiveKind::On => {
            let event = argument.strip_prefix("vue:").map_or(["on", "", argument], |hook| ["on", "vnode", hook]);
            // These modifiers turn a click into another event.
            let others = [("right", "oncontextmenu"), ("middle", "onmouseup")].into_iter();
            let others = others.filter(|(modifier, _)| directive.modifiers.contains(modifier));
            others.map(|(_, other)| named(&[other])).chain([named(&event)]).collect()
        }
        DirectiveKind::Model => {
            let (prop, prefix) = if argument.is_empty() { ("modelValue", "model") } else { (argument, argument) };
            let events = ["oninput", "onchange", "oncompositionstart", "oncompositionend"].map(|event| named(&[event]));
            let props = [named(&[prop]), named(&["onUpdate:", prop]), named(&[prefix, "Modifiers"])];
            props.into_iter().chain(events).chain(is_native.then_some(Target::Hooks(Builtin::Model))).collect()
        }
        DirectiveKind::Show => vec![named(&["style"]), Target::Hooks(Builtin::Show)],
        DirectiveKind::Custom => vec![Target::Hooks(Builtin::Show), Target::Hooks(Builtin::Model)],
        DirectiveKind::Html | DirectiveKind::Text => vec![named(&["innerHTML"])],
        // Of two on one element, the first counts.
        DirectiveKind::If | DirectiveKind::ElseIf | DirectiveKind::Else => vec![named(&["v-if"])],
        _ => Vec::new(),
    }
}

fn named(parts: &[&str]) -> Target {
    let mut name = parts.concat().replace('-', "").to_lowercase();
    // `onClickOnce` listens to the same event as `onClick`.
    while let Some(event) =
        ["once", "capture", "passive"].iter().find_map(|it| name.strip_suffix(it)).filter(|it| it.starts_with("on"))
    {
        name.truncate(event.len());
    }
    Target::Name(match name.as_str() {
        "textcontent" | "innertext" => "innerhtml".to_owned(),
        "classname" => "class".to_owned(),
        _ => name,
    })
}
