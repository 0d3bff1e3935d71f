//! `<slot>`.

use vivace_template::ir::{Element, Operand, Prop};

use super::Writer;
use super::children::JsxPosition;

/// Whether the props fit into one object as they are.
fn is_one_object(props: &[Prop<'_>]) -> bool {
    let mut names: Vec<_> = (props.iter())
        .map(|prop| match *prop {
            Prop::Attribute(attribute) => Some((false, attribute.name)),
            // Vue turns a bound class into a string on the way.
            Prop::Binding(binding) => {
                Some((false, binding.name.text().filter(|it| !matches!(*it, "class" | "style"))?))
            }
            Prop::Listener(listener) => Some((true, listener.event.text()?)),
            _ => None,
        })
        .map(|name| name.map(|(is_event, name)| (is_event, vivace_syntax::output::camelize(name))))
        .collect();
    names.sort_unstable();
    names.iter().all(Option::is_some) && names.windows(2).all(|pair| pair[0] != pair[1])
}

impl<'a> Writer<'a, '_> {
    pub(super) fn outlet(&mut self, outlet: &'a Element<'a>) {
        let span = outlet.syntax.opening_tag;
        let is_passed = |prop: &&Prop<'a>| {
            !outlet.is_named_by(prop)
                && !matches!(prop, Prop::Inert(_) | Prop::Show(_) | Prop::Custom(_))
        };
        let props: Vec<_> = outlet.props.iter().filter(is_passed).copied().collect();
        let name = outlet.slot_name();
        let variable =
            name.map_or(Some("default"), |name| name.text()).and_then(|name| self.scope.slot(name));
        self.cached(outlet.once, outlet.memo, span, |writer| match variable {
            Some(variable) => writer.plain_outlet(outlet, variable, &props),
            None => writer.rendered_outlet(outlet, name, &props),
        });
    }

    fn rendered_outlet(
        &mut self,
        outlet: &'a Element<'a>,
        name: Option<Operand<'a>>,
        props: &[Prop<'a>],
    ) {
        let span = outlet.syntax.opening_tag;
        self.call("renderSlot", span);
        if self.is_plain {
            return;
        }
        let slots = self.access("$slots", span);
        self.read(slots, span).push(", ");
        match name {
            Some(name) => self.either(name),
            None => self.string("default"),
        };
        if !props.is_empty() || !outlet.children.is_empty() {
            self.push(", ").slot_props(outlet, props);
        }
        if !outlet.children.is_empty() {
            self.push(", () => ").in_function(|writer| {
                writer.value(outlet.children, outlet.syntax.span, None, JsxPosition::Slot)
            });
        }
        self.push(")");
    }

    fn plain_outlet(&mut self, outlet: &'a Element<'a>, variable: &str, props: &[Prop<'a>]) {
        let span = outlet.syntax.opening_tag;
        if props.is_empty() {
            self.push_at(variable, span);
        } else {
            self.push("(typeof ")
                .push_at(variable, span)
                .push(" === 'function' ? ")
                .push(variable)
                .push("(");
            self.slot_props(outlet, props);
            self.push(") : ").push(variable).push(")");
        }
        if !outlet.children.is_empty() {
            self.push(" ?? (").value(
                outlet.children,
                outlet.syntax.span,
                None,
                JsxPosition::Content,
            );
            self.push(")");
        }
    }

    fn slot_props(&mut self, outlet: &'a Element<'a>, props: &[Prop<'a>]) {
        match props {
            [] => _ = self.push("{}"),
            [Prop::Spread(only)] if !self.is_plain => _ = self.expression(only.value),
            _ if is_one_object(props) => self.vue_props(outlet, props),
            _ => {
                self.call("mergeProps", outlet.syntax.opening_tag).vue_props(outlet, props);
                self.push(")");
            }
        }
    }
}
