//! The order of attributes in Vue's style guide, as eslint-plugin-vue's `attributes-order` checks
//! it by default.

use vivace_syntax::tree::{Argument, Attribute, DirectiveKind};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Definition,
    Loop,
    Condition,
    RenderModifier,
    Id,
    Unique,
    Model,
    OtherDirective,
    OtherAttribute,
    Event,
    Content,
}

impl Group {
    fn of(attribute: &Attribute<'_>) -> Self {
        let Some(directive) = attribute.directive else { return Self::of_name(attribute.name) };
        match (directive.kind, directive.argument) {
            (DirectiveKind::Bind, Some(Argument::Static(argument))) => Self::of_name(argument.text),
            (DirectiveKind::Bind, _) => Self::OtherAttribute,
            (DirectiveKind::Custom, _) if directive.name == "is" => Self::Definition,
            (DirectiveKind::For, _) => Self::Loop,
            (DirectiveKind::If | DirectiveKind::ElseIf | DirectiveKind::Else, _) => Self::Condition,
            (DirectiveKind::Show | DirectiveKind::Cloak, _) => Self::Condition,
            (DirectiveKind::Pre | DirectiveKind::Once, _) => Self::RenderModifier,
            (DirectiveKind::Slot, _) => Self::Unique,
            (DirectiveKind::Model, _) => Self::Model,
            (DirectiveKind::Memo | DirectiveKind::Custom, _) => Self::OtherDirective,
            (DirectiveKind::On, _) => Self::Event,
            (DirectiveKind::Html | DirectiveKind::Text, _) => Self::Content,
        }
    }

    fn of_name(name: &str) -> Self {
        match name {
            "is" => Self::Definition,
            "id" => Self::Id,
            "ref" | "key" | "slot" | "slot-scope" => Self::Unique,
            _ => Self::OtherAttribute,
        }
    }
}

/// The group that each attribute is sorted with. An object `v-bind` has none of its own, and goes
/// with the earliest of those that must follow it, as in `v-bind="rest" id="a" v-focus`.
/// `orderings` is sorted.
pub fn groups(attributes: &[Attribute<'_>], orderings: &[(usize, usize)]) -> Vec<Group> {
    let mut groups: Vec<_> = attributes.iter().map(Group::of).collect();
    for &(earlier, later) in
        orderings.iter().rev().filter(|(earlier, _)| binds_object(&attributes[*earlier]))
    {
        groups[earlier] = groups[earlier].min(groups[later]);
    }
    groups
}

fn binds_object(attribute: &Attribute<'_>) -> bool {
    attribute.directive.is_some_and(|it| it.kind == DirectiveKind::Bind && it.argument.is_none())
}

/// An object `v-bind` beside a prop is in order wherever that prop is, since its place says which
/// of them wins.
pub fn is_in_order(attributes: &[Attribute<'_>]) -> bool {
    let is_prop = |index: usize| {
        attributes.get(index).is_some_and(|it| {
            matches!(it.kind(), None | Some(DirectiveKind::Bind | DirectiveKind::Model))
        })
    };
    let is_free = |index: usize| {
        binds_object(&attributes[index]) && (is_prop(index.wrapping_sub(1)) || is_prop(index + 1))
    };
    (0..attributes.len())
        .filter(|&index| !is_free(index))
        .is_sorted_by_key(|index| Group::of(&attributes[index]))
}
