//! Writing the object that holds a component's slots, for the client and the server.

use vivace_syntax::Helper;
use vivace_template::ir::{Operand, Slot, SlotContent, Slots};

use super::writer::Writer;

/// Tells the runtime when the slots need to be rendered again.
#[derive(Clone, Copy)]
pub enum Stability {
    Stable = 1,
    Dynamic = 2,
    Forwarded = 3,
}

impl Stability {
    pub fn new(is_dynamic: bool, forwards_slots: bool) -> Self {
        match (is_dynamic, forwards_slots) {
            (true, _) => Self::Dynamic,
            (false, true) => Self::Forwarded,
            (false, false) => Self::Stable,
        }
    }
}

/// `function` writes each slot's function.
pub fn write<'a, B: AsMut<Writer<'a>>>(
    backend: &mut B,
    slots: Slots<'a>,
    stability: Stability,
    function: impl Fn(&mut B, &SlotContent<'a>),
) {
    if !slots.varying.is_empty() {
        backend.as_mut().call(Helper::CreateSlots);
    }
    backend.as_mut().open("{");
    for content in slots.fixed {
        let out = backend.as_mut().newline();
        match content.name() {
            None => out.push("default"),
            Some(Operand::Static(name)) => {
                out.mapped(name.span.start, |code| _ = code.push_key(name.text))
            }
            Some(Operand::Dynamic(name)) => {
                out.push("[");
                out.value(name).push("]")
            }
        };
        out.push(": ");
        function(backend, content);
        backend.as_mut().push(",");
    }
    backend.as_mut().newline().push("_: ").push_number(stability as u8);
    backend.as_mut().close("}");
    if !slots.varying.is_empty() {
        write_varying(backend, slots, function);
    }
}

fn write_varying<'a, B: AsMut<Writer<'a>>>(
    backend: &mut B,
    slots: Slots<'a>,
    function: impl Fn(&mut B, &SlotContent<'a>),
) {
    let entry = |backend: &mut B, content: &SlotContent<'a>, key: Option<usize>| {
        let out = backend.as_mut();
        out.push("{ name: ");
        out.operand_or(content.name(), "\"default\"").push(", fn: ");
        function(backend, content);
        if let Some(key) = key {
            backend.as_mut().push(", key: \"").push_number(key).push("\"");
        }
        backend.as_mut().push(" }");
    };

    backend.as_mut().open(", [");
    let mut key = 0;
    for group in slots.varying_groups() {
        backend.as_mut().newline();
        if let Some(Slot { condition: None, repeat: Some(head), .. }) = group[0].slot {
            backend.as_mut().open_loop(Helper::RenderList, head, false).push("{ return ");
            entry(backend, &group[0], None);
            backend.as_mut().push(" }),");
            continue;
        }
        let mut test = None;
        for content in group {
            test = content.condition().and_then(|condition| condition.test);
            if let Some(test) = test {
                backend.as_mut().parenthesized(test).push(" ? ");
            }
            entry(backend, content, Some(key));
            key += 1;
            backend.as_mut().push(if test.is_some() { " : " } else { "" });
        }
        backend.as_mut().push(if test.is_some() { "undefined," } else { "," });
    }
    backend.as_mut().close("])");
}
