//! Which attributes of a tag must keep their order for it to do the same.

use rustc_hash::FxHashMap;
use vivace_syntax::tree::{Argument, Attribute, DirectiveKind, Element, ElementKind};

use crate::browser::{LOADING_SETTINGS, is_applied_in_order};

/// What stays on its side of a barrier.
#[derive(Clone, Copy)]
pub enum Barriers {
    HoldAll,
    /// Only what the barrier could override or be merged with. `v-if` may pass `v-bind="rest"`, and
    /// `id` may pass `v-on="listeners"`.
    HoldRivals,
}

/// Any name may come out of an object or a dynamic argument.
fn is_barrier(attribute: &Attribute<'_>) -> bool {
    attribute.directive.is_some_and(|directive| match directive.argument {
        None => matches!(directive.kind, DirectiveKind::Bind | DirectiveKind::On),
        Some(argument) => matches!(argument, Argument::Dynamic(_)),
    })
}

/// Something that attributes write to in turn, so that the last one wins or they are merged in
/// order.
#[derive(PartialEq, Eq, Hash)]
enum WriteTarget {
    /// In lower case and without hyphens, as neither tells two props or two listeners apart for
    /// certain.
    Name(String),
    /// The hooks of custom directives run in order with each other and with those of this
    /// directive.
    Hooks(Builtin),
    /// What the browser keeps for the element, such as the value of a control.
    State,
}

#[derive(PartialEq, Eq, Hash)]
enum Builtin {
    Show,
    Model,
}

/// Sorted pairs of indexes into the element's attributes: the first must stay before the second.
pub fn orderings(element: &Element<'_>, barriers: Barriers) -> Vec<(usize, usize)> {
    let attributes = element.attributes;
    let is_native = element.kind == ElementKind::Native;
    let mut last_writer = FxHashMap::default();
    let mut pairs = Vec::new();
    // Of two sources of one name the first wins, unless an object `v-on` stands between them.
    let mut meets_listeners = vec![false; attributes.len()];
    for (index, attribute) in attributes.iter().enumerate() {
        for target in targets(attribute, is_native) {
            if let WriteTarget::Name(name) = &target {
                if is_native && (name == "src" || name == "srcset") {
                    let settings = LOADING_SETTINGS
                        .iter()
                        .filter_map(|&name| last_writer.get(&WriteTarget::Name(name.to_owned())));
                    pairs.extend(settings.map(|&earlier| (earlier, index)));
                }
                if is_applied_in_order(element, name)
                    && attribute.kind() != Some(DirectiveKind::Model)
                {
                    pairs.extend(
                        last_writer
                            .insert(WriteTarget::State, index)
                            .map(|earlier| (earlier, index)),
                    );
                }
                meets_listeners[index] |= name.starts_with("on");
                if let Some(&earlier) =
                    last_writer.get(&target).filter(|_| name != "class" && name != "style")
                {
                    (meets_listeners[earlier], meets_listeners[index]) = (true, true);
                }
            }
            pairs.extend(last_writer.insert(target, index).map(|earlier| (earlier, index)));
        }
    }
    match barriers {
        Barriers::HoldAll => hold_apart(attributes, is_barrier, |_| true, &mut pairs),
        Barriers::HoldRivals => {
            let is_listener =
                |attribute: &Attribute<'_>| attribute.kind() == Some(DirectiveKind::On);
            let gives_any_prop =
                |it: &Attribute<'_>| is_barrier(it) && gives_props(it) && !is_listener(it);
            let gives_any_listener = |it: &Attribute<'_>| is_barrier(it) && is_listener(it);
            let is_prop = |index: usize| {
                gives_props(&attributes[index]) && !names_component(element, &attributes[index])
            };
            hold_apart(attributes, gives_any_prop, is_prop, &mut pairs);
            hold_apart(attributes, gives_any_listener, |index| meets_listeners[index], &mut pairs);
        }
    }
    pairs.retain(|(earlier, later)| earlier != later);
    pairs.sort_unstable();
    pairs
}

/// Keeps the barriers in order, and each attribute that `is_held` between the same two of them.
fn hold_apart(
    attributes: &[Attribute<'_>],
    is_barrier: impl Fn(&Attribute<'_>) -> bool,
    is_held: impl Fn(usize) -> bool,
    pairs: &mut Vec<(usize, usize)>,
) {
    let mut last_barrier = None;
    for (index, attribute) in attributes.iter().enumerate() {
        if is_barrier(attribute) || is_held(index) {
            pairs.extend(last_barrier.map(|barrier| (barrier, index)));
        }
        if is_barrier(attribute) {
            let since = last_barrier.replace(index).unwrap_or(0);
            pairs.extend(
                (since..index).filter(|&earlier| is_held(earlier)).map(|earlier| (earlier, index)),
            );
        }
    }
}

/// The `is` of `<component>` is taken out before the props are merged.
fn names_component(element: &Element<'_>, attribute: &Attribute<'_>) -> bool {
    matches!(element.tag, "component" | "Component")
        && matches!(attribute.name, "is" | ":is" | "v-bind:is")
}

/// On the server, `v-show` is a style.
fn gives_props(attribute: &Attribute<'_>) -> bool {
    use DirectiveKind::{Bind, Html, Model, On, Show, Text};
    matches!(attribute.kind(), None | Some(Bind | On | Model | Show | Html | Text))
}

fn targets(attribute: &Attribute<'_>, is_native: bool) -> Vec<WriteTarget> {
    let Some(directive) = attribute.directive else { return vec![named(&[attribute.name])] };
    let argument = match directive.argument {
        Some(Argument::Static(argument)) => argument.text,
        _ => "",
    };
    match directive.kind {
        DirectiveKind::Bind => vec![named(&[argument])],
        DirectiveKind::On => {
            let event = argument
                .strip_prefix("vue:")
                .map_or(["on", "", argument], |hook| ["on", "vnode", hook]);
            // These modifiers turn a click into another event.
            let others = [("right", "oncontextmenu"), ("middle", "onmouseup")].into_iter();
            let others = others.filter(|(modifier, _)| directive.modifiers.contains(modifier));
            others.map(|(_, other)| named(&[other])).chain([named(&event)]).collect()
        }
        DirectiveKind::Model => {
            let (prop, prefix) =
                if argument.is_empty() { ("modelValue", "model") } else { (argument, argument) };
            let events = ["oninput", "onchange", "oncompositionstart", "oncompositionend"]
                .map(|event| named(&[event]));
            let props =
                [named(&[prop]), named(&["onUpdate:", prop]), named(&[prefix, "Modifiers"])];
            props
                .into_iter()
                .chain(events)
                .chain(is_native.then_some(WriteTarget::Hooks(Builtin::Model)))
                .collect()
        }
        DirectiveKind::Show => vec![named(&["style"]), WriteTarget::Hooks(Builtin::Show)],
        DirectiveKind::Custom => {
            vec![WriteTarget::Hooks(Builtin::Show), WriteTarget::Hooks(Builtin::Model)]
        }
        DirectiveKind::Html | DirectiveKind::Text => vec![named(&["innerHTML"])],
        // Of two on one element, the first counts.
        DirectiveKind::If | DirectiveKind::ElseIf | DirectiveKind::Else => vec![named(&["v-if"])],
        _ => Vec::new(),
    }
}

fn named(parts: &[&str]) -> WriteTarget {
    let mut name = parts.concat().replace('-', "").to_lowercase();
    // `onClickOnce` listens to the same event as `onClick`.
    while let Some(event) = ["once", "capture", "passive"]
        .iter()
        .find_map(|it| name.strip_suffix(it))
        .filter(|it| it.starts_with("on"))
    {
        name.truncate(event.len());
    }
    WriteTarget::Name(match name.as_str() {
        "textcontent" | "innertext" => "innerhtml".to_owned(),
        "classname" => "class".to_owned(),
        _ => name,
    })
}
