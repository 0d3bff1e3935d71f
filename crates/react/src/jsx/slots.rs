//! The content that a component is given: named slots as props, and the default one as children.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use vivace_syntax::Span;
use vivace_syntax::tree::BuiltIn;
use vivace_template::ir::{Element, Operand, SlotContent, SlotSource};

use super::children::{JsxPosition, lone_element, whole_span};
use super::props::Taken;
use super::{ValueType, Writer, names};

/// For the `v-slot` that starts at a byte, the part of the file whose comments go with its content.
type Ranges = FxHashMap<u32, Span>;

fn ranges(component: &Element<'_>) -> Ranges {
    let mut start = component.syntax.opening_tag.end;
    let mut ranges = Ranges::default();
    for node in component.children.iter().filter(|node| !node.is_filler()) {
        let end = whole_span(node).end;
        if let Some((slot, _)) = node.slot_template() {
            ranges.insert(slot.span.start, Span::new(start, end));
        }
        start = end;
    }
    ranges
}

fn range(component: &Element<'_>, content: &SlotContent<'_>, ranges: &Ranges) -> Span {
    let template = content.slot.filter(|_| content.source == SlotSource::Template);
    template.and_then(|slot| ranges.get(&slot.span.start).copied()).unwrap_or(component.syntax.span)
}

impl<'a> Writer<'a, '_> {
    /// Writes the slots that are attributes, and gives the default slot if that is left.
    pub(super) fn named_slots(
        &mut self,
        component: &'a Element<'a>,
        taken: &Taken<'a>,
    ) -> Option<&'a SlotContent<'a>> {
        let slots = component.slots;
        if let [only] = slots.fixed
            && slots.varying.is_empty()
            && only.static_name() == Some("default")
        {
            return Some(only);
        }
        let ranges = ranges(component);
        let groups = || slots.fixed.chunks(1).chain(slots.varying_groups());
        let mut counts = FxHashMap::<_, usize>::default();
        for name in groups().filter_map(group_name) {
            *counts.entry(names::slot_prop(name)).or_default() += 1;
        }
        // A spread of attributes could hold a prop of the slot's name, and a computed slot its
        // name.
        let is_closed =
            !component.binds_unknown_names() && groups().all(|it| group_name(it).is_some());
        let mut default = None;
        let mut others = Vec::new();
        for group in groups() {
            let prop = group_name(group).and_then(names::slot_prop);
            let is_free = |prop: &Cow<'a, str>| {
                (is_closed || prop == "children")
                    && counts[&Some(prop.clone())] == 1
                    && !taken.contains_key(&**prop)
            };
            match (prop.filter(is_free), group) {
                (Some(prop), [only]) if prop == "children" && only.condition().is_none() => {
                    default = Some(only)
                }
                (Some(prop), _) => {
                    self.push(" ").push(&prop).push("={");
                    self.alternatives(group, "undefined", |writer, content| {
                        writer.slot(component, content, range(component, content, &ranges));
                    });
                    self.push("}");
                }
                (None, _) => others.push(group),
            }
        }
        if !others.is_empty() {
            self.push(" {...").call("namedSlots", component.syntax.opening_tag);
            self.separated(others, |writer, group| writer.slot_objects(component, group, &ranges));
            self.push(")}");
        }
        default
    }

    /// Writes what the first branch whose condition holds gives.
    fn alternatives(
        &mut self,
        group: &'a [SlotContent<'a>],
        nothing: &str,
        mut write: impl FnMut(&mut Self, &'a SlotContent<'a>),
    ) {
        let outside = self.narrowing.depth();
        for content in group {
            let Some(test) = content.condition().and_then(|condition| condition.test) else {
                return write(self, content);
            };
            self.operand(test).push(" ? ").narrowing.assume(test, true);
            write(self, content);
            self.narrowing.restore(outside);
            self.push(" : ");
        }
        self.push(nothing);
    }

    fn slot_objects(
        &mut self,
        component: &'a Element<'a>,
        group: &'a [SlotContent<'a>],
        ranges: &Ranges,
    ) {
        self.alternatives(group, "{}", |writer, content| {
            let object = |writer: &mut Self| {
                writer.push("({ ");
                match content.name() {
                    Some(Operand::Dynamic(name)) => writer.push("[").expression(name).push("]"),
                    _ => writer.property_key(content.static_name().unwrap_or_default()),
                };
                writer.push(": ").slot(component, content, range(component, content, ranges));
                writer.push(" })");
            };
            match content.slot.filter(|slot| slot.condition.is_none()).and_then(|slot| slot.repeat)
            {
                Some(head) => writer.repeat(head, None, |writer, _| object(writer)),
                None => object(writer),
            }
        });
    }

    /// One slot, as a value.
    fn slot(&mut self, component: &'a Element<'a>, content: &'a SlotContent<'a>, range: Span) {
        let nodes: Vec<_> = content.nodes().copied().collect();
        let span = content.slot.map_or(component.syntax.opening_tag, |slot| slot.span);
        let write = |writer: &mut Self| writer.value(&nodes, range, None, JsxPosition::Slot);
        if let Some(params) = content.params().filter(|params| !params.is_empty()) {
            let depth = self.locals.len();
            self.locals.extend(params.declares.iter().map(|name| (*name, ValueType::Unknown)));
            if self.is_plain {
                self.push("(")
            } else {
                self.call("scopedSlot", span)
            };
            self.push("(").whole(params).push(") => ").in_function(write);
            self.push(")");
            return self.locals.truncate(depth);
        }
        if component.built_in().is_some() {
            return self.value(&nodes, range, None, JsxPosition::Keyed);
        }
        if self.is_plain && !self.may_throw(&nodes) {
            // The adapter knows a slot among the props by its being an element.
            return match lone_element(&nodes) {
                Some(_) => self.value(&nodes, range, None, JsxPosition::Slot),
                None => self.fragment(&nodes, range, None, JsxPosition::Slot),
            };
        }
        self.call("slot", span).push("() => ").in_function(write);
        self.push(")");
    }

    pub(super) fn default_slot(
        &mut self,
        component: &'a Element<'a>,
        content: Option<&'a SlotContent<'a>>,
    ) {
        let range = component.syntax.span;
        let place = match component.built_in() {
            Some(BuiltIn::Teleport) => {
                return self.children(component.children, range, JsxPosition::Content);
            }
            Some(BuiltIn::KeepAlive) => {
                return self.children(component.children, range, JsxPosition::Keyed);
            }
            Some(_) => JsxPosition::Keyed,
            None => JsxPosition::Slot,
        };
        let Some(content) = content else { return };
        let nodes: Vec<_> = content.nodes().copied().collect();
        if content.params().is_some_and(|params| !params.is_empty())
            || (place == JsxPosition::Slot && self.may_throw(&nodes))
        {
            self.push("{").slot(component, content, range);
            self.push("}");
        } else {
            self.children(&nodes, range, place);
        }
    }
}

/// The one name that every branch has, unless they are repeated.
fn group_name<'a>(group: &[SlotContent<'a>]) -> Option<&'a str> {
    let name = group.first()?.static_name()?;
    let is_same = |it: &SlotContent<'a>| {
        it.static_name() == Some(name) && it.slot.is_none_or(|slot| slot.repeat.is_none())
    };
    group.iter().all(is_same).then_some(name)
}
