//! The order of a tag's attributes: as near to the wanted one as their conflicts allow.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use vivace_syntax::tree::{Attribute, Element};

use crate::conflicts::{self, Barriers};
use crate::options::{Options, Preset};
use crate::style_guide;

/// Attributes of equal rank keep their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SortKey<'a> {
    Directive { priority: usize, name: &'a str },
    Attribute { is_boolean: bool, name: String },
}

fn sort_key<'a>(attribute: &Attribute<'a>, options: &Options) -> SortKey<'a> {
    match attribute.directive {
        _ if !options.sorts_by_kind() => {
            SortKey::Attribute { is_boolean: false, name: String::new() }
        }
        Some(directive) if options.sort_directives => {
            let listed = options.directive_order.iter().position(|name| name == directive.name);
            SortKey::Directive { priority: listed.unwrap_or(usize::MAX), name: directive.name }
        }
        Some(_) => SortKey::Directive { priority: 0, name: "" },
        None if options.sort_attributes => SortKey::Attribute {
            is_boolean: attribute.value.is_none(),
            name: attribute.name.to_lowercase(),
        },
        None => SortKey::Attribute { is_boolean: false, name: String::new() },
    }
}

/// The indexes of the attributes, in their new order.
pub fn arrange(element: &Element<'_>, options: &Options) -> Vec<usize> {
    let attributes = element.attributes;
    match options.preset {
        None if options.sorts_by_kind() => {
            let orderings = conflicts::orderings(element, Barriers::HoldAll);
            sort(attributes.len(), &orderings, |index| sort_key(&attributes[index], options))
        }
        Some(Preset::VueStyleGuide)
            if options.sorts_by_kind() || !style_guide::is_in_order(attributes) =>
        {
            let orderings = conflicts::orderings(element, Barriers::HoldRivals);
            let groups = style_guide::groups(attributes, &orderings);
            sort(attributes.len(), &orderings, |index| {
                (groups[index], sort_key(&attributes[index], options))
            })
        }
        _ => (0..attributes.len()).collect(),
    }
}

/// Takes, again and again, the best of the attributes that need not wait for another. A second run
/// changes nothing.
fn sort<Key: Ord>(
    count: usize,
    orderings: &[(usize, usize)],
    key: impl Fn(usize) -> Key,
) -> Vec<usize> {
    let mut followers = vec![Vec::new(); count];
    let mut waits_for = vec![0_usize; count];
    for &(earlier, later) in orderings {
        followers[earlier].push(later);
        waits_for[later] += 1;
    }
    let entry = |index: usize| Reverse((key(index), index));
    let mut ready: BinaryHeap<_> =
        (0..count).filter(|&index| waits_for[index] == 0).map(entry).collect();
    let mut order = Vec::with_capacity(count);
    while let Some(Reverse((_, index))) = ready.pop() {
        order.push(index);
        for &follower in &followers[index] {
            waits_for[follower] -= 1;
            if waits_for[follower] == 0 {
                ready.push(entry(follower));
            }
        }
    }
    order
}
