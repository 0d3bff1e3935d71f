//! The directives that act on a node once it exists.

use vivace_syntax::tags;
use vivace_template::{
    expression::Expression,
    html::elements,
    ir::{Element, Operand, Prop, Valued},
};

use super::{Planner, children::Siblings, props::Receiver};
use crate::vapor::{
    literal,
    program::{Action, HtmlFlags, NodeNumber, Operation},
};

impl<'a> Planner<'a, '_> {
    pub(super) fn directives(
        &mut self,
        element: &'a Element<'a>,
        receiver: Receiver,
        node: &mut Option<NodeNumber>,
        once: bool,
        children: &mut Siblings<'a>,
    ) {
        let (mut delegations, mut has_custom) = (None, false);
        for prop in element.props {
            match (*prop, receiver) {
                (Prop::Show(show), _) => {
                    self.run(node, Action::Show { value: show.condition, once })
                }
                (Prop::Custom(_), _) => has_custom = true,
                // The others have become props.
                (_, Receiver::Component) | (Prop::Listener(_), Receiver::Outlet) => {}
                (Prop::Listener(listener), _) => {
                    self.listen(element, listener, node, once, &mut delegations);
                }
                (Prop::Listeners(Valued { value: object, .. }), Receiver::Element)
                    if !self.can_change(&[Operand::Dynamic(object)], once) =>
                {
                    self.run(node, Action::ListenAll(object));
                }
                (Prop::Model(model), _) => self.bind_control(model, node, once),
                (Prop::Html(Valued { value: html, .. }), _) => {
                    self.update(node, Action::Html(html), &[Operand::Dynamic(html)], once);
                }
                (Prop::Text(text), _) => {
                    self.text_directive(element, receiver, text.value, (node, children), once);
                }
                _ => {}
            }
        }
        if has_custom {
            self.run_last(node, Action::Directives { element, once });
        }
    }

    pub(super) fn run_last(&mut self, node: &mut Option<NodeNumber>, action: Action<'a>) {
        let node = self.variable(node);
        self.work.last.push(Operation { node, action });
    }

    fn text_directive(
        &mut self,
        element: &Element<'a>,
        receiver: Receiver,
        text: &'a Expression<'a>,
        (node, children): (&mut Option<NodeNumber>, &mut Siblings<'a>),
        once: bool,
    ) {
        let (tag, values) = (element.syntax.tag, self.slice([Operand::Dynamic(text)]));
        let is_known = literal::text(self.context, values[0]).is_some();
        if tags::is_void(tag) || receiver == Receiver::Outlet {
            return;
        }
        // The parser decodes no entities in raw text, so it cannot be escaped.
        if receiver == Receiver::Element && !(is_known && elements::has_raw_text(tag)) {
            return self.text_content(node, values, once);
        }
        let mut child =
            Some(self.text_node("", HtmlFlags::empty(), element.syntax.namespace, false, children));
        let (set, insert) = (
            Action::Text { values, of_child: false },
            Action::Insert { parent: self.variable(node), anchor: None },
        );
        if is_known {
            self.run(&mut child, set);
            self.run(&mut child, insert);
        } else {
            self.run(&mut child, insert);
            self.update(&mut child, set, values, once);
        }
    }
}
