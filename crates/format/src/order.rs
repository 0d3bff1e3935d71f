//! The order of a tag's attributes: as near to the wanted one as their conflicts allow.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use vivace_syntax::tree::{Attribute, Element};

use crate::conflicts::{is_barrier, orderings};
use crate::options::Options;

/// Attributes of equal rank keep their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank<'a> {
    Directive { priority: usize, name: &'a str },
    Attribute { is_boolean: bool, name: String },
}

fn rank<'a>(attribute: &Attribute<'a>, options: &Options) -> Rank<'a> {
    match attribute.directive {
        Some(directive) if options.sort_directives => {
            let listed = options.directive_order.iter().position(|name| name == directive.name);
            Rank::Directive { priority: listed.unwrap_or(usize::MAX), name: directive.name }
        }
        Some(_) => Rank::Directive { priority: 0, name: "" },
        None if options.sort_attributes => {
            Rank::Attribute { is_boolean: attribute.value.is_none(), name: attribute.name.to_lowercase() }
        }
        None => Rank::Attribute { is_boolean: false, name: String::new() },
    }
}

/// The indexes of the attributes, in their new order.
pub fn arrange(element: &Element<'_>, options: &Options) -> Vec<usize> {
    if !options.sort_directives && !options.sort_attributes {
        return (0..element.attributes.len()).collect();
    }
    let mut order = Vec::with_capacity(element.attributes.len());
    for run in element.attributes.chunk_by(|left, right| !is_barrier(left) && !is_barrier(right)) {
        arrange_run(element, run, options, &mut order);
    }
    order
}

/// Takes, again and again, the best of the attributes that need not wait for another. A second run changes nothing.
fn arrange_run(element: &Element<'_>, run: &[Attribute<'_>], options: &Options, order: &mut Vec<usize>) {
    let offset = order.len();
    let mut followers = vec![Vec::new(); run.len()];
    let mut waits_for = vec![0_usize; run.len()];
    for (earlier, later) in orderings(element, run) {
        followers[earlier].push(later);
        waits_for[later] += 1;
    }
    let entry = |index: usize| Reverse((rank(&run[index], options), index));
    let mut ready: BinaryHeap<_> = (0..run.len()).filter(|&index| waits_for[index] == 0).map(entry).collect();
    while let Some(Reverse((_, index))) = ready.pop() {
        order.push(offset + index);
        for &follower in &followers[index] {
            waits_for[follower] -= 1;
            if waits_for[follower] == 0 {
                ready.push(entry(follower));
            }
        }
    }
}
