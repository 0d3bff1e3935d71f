//! `<slot>`.

use vivace_syntax::{Change, Helper};
use vivace_template::ir::Element;

use super::Client;
use crate::shared::{
    props::{PropsFormat, Value},
    writer::Writer,
};

/// Writes the first two arguments of a call that renders the slot.
pub fn write_slot_name<'a>(out: &mut Writer<'a>, outlet: &Element<'a>) {
    out.push("_ctx.$slots, ");
    out.operand_or(outlet.slot_name(), "\"default\"");
}

impl<'a> Client<'a, '_> {
    pub(super) fn outlet(&mut self, outlet: &'a Element<'a>, key: Option<Value<'a>>) {
        let props = &self.plan(outlet).props;
        let key = key.filter(|_| props.parts.len() > 1 || !props.starts_with_key());
        let (key, key_in_props) =
            if self.context.has(Change::SlotKeyArgument) { (key, None) } else { (None, key) };
        // Without `:slotted()`, the slot's content needs no id of this component.
        let skips_id = self.context.options.scoped && !self.context.options.slotted;
        let has_fallback = !outlet.children.is_empty();
        let has_last = skips_id || key.is_some();

        write_slot_name(self.out.call(Helper::RenderSlot), outlet);
        if !props.parts.is_empty() || key_in_props.is_some() {
            self.out.push(", ");
            props.write(
                &mut self.out,
                PropsFormat { key: key_in_props, normalizes: !self.context.target.ssr },
            );
        } else if has_fallback || has_last {
            self.out.push(", {}");
        }
        if has_fallback {
            self.out.push(", () => ");
            self.list(outlet.children, false);
        } else if has_last {
            self.out.push(", undefined");
        }
        if has_last {
            self.out.push(if skips_id { ", true" } else { ", undefined" });
        }
        if let Some(key) = key {
            self.out.push(", ");
            self.out.prop_value(key);
        }
        self.out.push(")");
    }
}
