//! What is done to a single node.

use vivace_syntax::{BindingKind, Helper, tree::Snippet};
use vivace_template::{
    expression::Origin,
    ir::{Element, Operand, Prop},
};

use super::{Optional, Printer, REF_SETTER};
use crate::{
    shared::Classify,
    vapor::{
        literal,
        program::{Action, NodeNumber, Operation},
    },
};

impl<'a> Printer<'a, '_> {
    pub(super) fn statement(&mut self, operation: Operation<'a>) {
        self.out.newline();
        self.operation(operation);
    }

    pub(super) fn operation(&mut self, Operation { node, action }: Operation<'a>) {
        match action {
            Action::Insert { parent, anchor } => {
                self.call_on(Helper::Insert, node);
                [parent]
                    .into_iter()
                    .chain(anchor)
                    .for_each(|node| _ = self.out.push(", n").push_number(node));
                self.out.push(")");
            }
            Action::Key(key) => self.set(Helper::SetBlockKey, node, key),
            Action::Attribute { tag, name, values, forced } => {
                self.attribute(node, tag, name, values, forced)
            }
            Action::Attributes { tag, sources } => self.attributes(node, tag, sources),
            Action::FindText => {
                self.out.push("const x").push_number(node).push(" = ");
                self.call_on(Helper::Txt, node).push(")");
            }
            Action::Text { values, of_child } => self.text(node, values, of_child),
            Action::Html(html) => self.set(Helper::SetHtml, node, Operand::Dynamic(html)),
            Action::Listen(listener) => self.listener(node, listener),
            Action::ListenAll(object) => {
                self.set(Helper::SetDynamicEvents, node, Operand::Dynamic(object))
            }
            Action::Ref { value, in_loop } => {
                match value {
                    Operand::Static(_) if !in_loop => {
                        self.call_on(Helper::SetStaticTemplateRef, node).push(", ")
                    }
                    _ => self.out.push(REF_SETTER).push("(n").push_number(node).push(", "),
                };
                self.template_ref(value, in_loop, "null");
            }
            Action::BoundRef(value) => {
                self.call_on(Helper::SetTemplateRefBinding, node).push(", () => ");
                self.template_ref(value, false, "undefined");
            }
            Action::Show { value, once } => {
                self.apply(Helper::ApplyVShow, node, once, |this| this.getter(value));
            }
            Action::Model { helper, model, once } => {
                self.apply(helper, node, once, |this| this.model_arguments(model));
            }
            Action::Directives { element, once } => {
                self.apply(Helper::WithVaporDirectives, node, once, |this| {
                    this.directives(element)
                });
            }
        }
    }

    fn set(&mut self, helper: Helper, node: NodeNumber, value: Operand<'a>) {
        self.call_on(helper, node);
        self.enclosed(", ", value, ")");
    }

    fn text(&mut self, node: NodeNumber, values: &[Operand<'a>], of_child: bool) {
        self.call(Helper::SetText).push(if of_child { "x" } else { "n" }).push_number(node);
        for (index, &value) in values.iter().enumerate() {
            self.out.push(if index == 0 { ", " } else { " + " });
            if literal::string(self.context, value).is_some() {
                self.operand(value);
            } else {
                self.call(Helper::ToDisplayString);
                self.enclosed("", value, ")");
            }
        }
        self.out.push(")");
    }

    /// Inside `setup()`, the runtime is handed the variable itself, with its name as the key for
    /// `$refs`.
    fn template_ref(&mut self, value: Operand<'a>, in_loop: bool, filler: &'static str) {
        use BindingKind::{SetupLet, SetupMaybeRef, SetupRef};
        let (name @ Snippet { text, span }, origin) = match value {
            Operand::Static(name) => (name, self.context.binding(name.text).map(Origin::Script)),
            Operand::Dynamic(it) => (it.snippet, it.lone_name().map(|it| it.origin)),
        };
        let is_variable = self.out.inline
            && matches!(origin, Some(Origin::Script(SetupLet | SetupMaybeRef | SetupRef)));
        if is_variable {
            self.out.name(text, span.start);
        } else {
            self.enclosed("(", value, ")");
        }
        let mut optional = Optional::or(filler);
        optional.flag(&mut self.out, in_loop);
        if let Some(name) = optional.next(&mut self.out, is_variable.then_some(name)) {
            self.out.string(name);
        }
        self.out.push(")");
    }

    /// Calls a helper that makes its own effects. Under `v-once` they run one time.
    fn apply(
        &mut self,
        helper: Helper,
        node: NodeNumber,
        once: bool,
        arguments: impl FnOnce(&mut Self),
    ) {
        if once {
            self.call(Helper::WithOnce).push("() => ");
        }
        self.call_on(helper, node).push(", ");
        arguments(self);
        self.out.push(if once { "))" } else { ")" });
    }

    fn directives(&mut self, element: &Element<'a>) {
        let mut separator = "[[";
        for prop in element.props {
            let Prop::Custom(directive) = prop else { continue };
            self.out.push(std::mem::replace(&mut separator, "], ["));
            self.out.definition(directive.definition, directive.span.start);
            let mut optional = Optional::or("void 0");
            for operand in [directive.value.map(Operand::Dynamic), directive.argument] {
                if let Some(operand) = optional.next(&mut self.out, operand) {
                    self.enclosed("() => (", operand, ")");
                }
            }
            if optional.next(&mut self.out, directive.modifiers.first()).is_some() {
                self.out.modifiers(directive.modifiers);
            }
        }
        self.out.push("]]");
    }
}
