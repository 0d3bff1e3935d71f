//! The directives that act on a node once it exists.

use vivace_syntax::{Helper, catalogue::template as problem, tags, tree::DirectiveKind};

use super::{Planner, children::Siblings, props::Host};
use crate::{
    directives::{self, Control},
    expression::Expression,
    html::elements,
    ir::{Directive, Element, Operand},
    vapor::{
        literal,
        program::{Action, HtmlFlags, NodeId, Operation},
    },
};

impl<'a> Planner<'a, '_> {
    pub(super) fn directives(
        &mut self,
        element: &'a Element<'a>,
        host: Host,
        node: &mut Option<NodeId>,
        once: bool,
        children: &mut Siblings<'a>,
    ) {
        let (mut delegations, mut model_helper, mut has_custom) = (None, None, false);
        for directive in element.directives() {
            match (directive.kind, host) {
                (DirectiveKind::Show | DirectiveKind::Custom, Host::Outlet) => {
                    self.diagnostics
                        .push(problem::directive_on_outlet(directive.span, directive.name));
                }
                (DirectiveKind::Show, _) => match directive.value {
                    Some(value) => self.run(node, Action::Show { value, once }),
                    None => self.diagnostics.push(problem::show_without_expression(directive.span)),
                },
                (DirectiveKind::Custom, _) => has_custom = true,
                // The others have become props.
                (_, Host::Component) | (DirectiveKind::On, Host::Outlet) => {}
                (DirectiveKind::On, _) if directive.argument.is_some() => {
                    self.listen(element, directive, node, once, &mut delegations);
                }
                (DirectiveKind::On, Host::Element) => {
                    let fixed = directive
                        .value
                        .filter(|object| !self.can_change(&[Operand::Dynamic(object)], once));
                    fixed.into_iter().for_each(|object| self.run(node, Action::ListenAll(object)));
                }
                (DirectiveKind::Model, _) => {
                    if let Some(target) =
                        directives::model_target(self.context, directive, self.diagnostics)
                        && let Some(helper) = *model_helper
                            .get_or_insert_with(|| self.model_helper(element, directive))
                    {
                        self.run_last(
                            node,
                            Action::Model { helper, target, modifiers: directive.modifiers, once },
                        );
                    }
                }
                (DirectiveKind::Html | DirectiveKind::Text, _) => {
                    match (
                        directives::content(element, directive, self.diagnostics),
                        directive.kind,
                    ) {
                        (None, _) => {}
                        (Some(html), DirectiveKind::Html) => {
                            self.update(node, Action::Html(html), &[Operand::Dynamic(html)], once);
                        }
                        (Some(text), _) => {
                            self.text_directive(element, host, text, (node, children), once)
                        }
                    }
                }
                _ => {}
            }
        }
        if has_custom {
            self.run_last(node, Action::Directives { element, once });
        }
    }

    fn run_last(&mut self, node: &mut Option<NodeId>, action: Action<'a>) {
        let node = self.variable(node);
        self.work.last.push(Operation { node, action });
    }

    fn model_helper(&mut self, element: &Element<'a>, directive: &Directive<'a>) -> Option<Helper> {
        Some(match directives::model_control(self.context, element, directive, self.diagnostics)? {
            Control::Text => Helper::ApplyTextModel,
            Control::Radio => Helper::ApplyRadioModel,
            Control::Checkbox => Helper::ApplyCheckboxModel,
            Control::Select => Helper::ApplySelectModel,
            Control::Unknown => Helper::ApplyDynamicModel,
        })
    }

    fn text_directive(
        &mut self,
        element: &Element<'a>,
        host: Host,
        text: &'a Expression<'a>,
        (node, children): (&mut Option<NodeId>, &mut Siblings<'a>),
        once: bool,
    ) {
        let (tag, values) = (element.syntax.tag, self.slice([Operand::Dynamic(text)]));
        let is_known = literal::text(self.context, values[0]).is_some();
        if tags::is_void(tag) || host == Host::Outlet {
            return;
        }
        // The parser decodes no entities in raw text, so it cannot be escaped.
        if host == Host::Element && !(is_known && elements::has_raw_text(tag)) {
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
