//! Whether evaluating content could throw.

use oxc_ast::ast::{Expression as Js, ObjectPropertyKind};
use vivace_template::expression::{Expression, Origin, Reference};
use vivace_template::ir::{Node, Prop, Tag};

use super::{ValueType, Writer};

impl<'a> Writer<'a, '_> {
    /// JSX evaluates children at once, and Vue only when they are shown. That differs for
    /// `<Modal :open="item">{{ item.name }}</Modal>`. The content of another component sees to
    /// itself, so no node is asked about twice.
    pub(super) fn may_throw(&self, nodes: &[Node<'a>]) -> bool {
        nodes.iter().any(|node| match *node {
            Node::Text(_) | Node::Comment(_) => false,
            Node::Interpolation(value) => self.is_risky(value),
            Node::If(chain) => chain.branches.iter().any(|branch| {
                branch.condition.is_some_and(|it| self.is_risky(it)) || self.may_throw(branch.children)
            }),
            Node::For(_) => true,
            Node::Element(element) => {
                let evaluated = |prop: &Prop<'a>| {
                    let is_run_later = matches!(prop, Prop::Listener(it) if it.handler.is_none_or(|it| !it.is_path()));
                    [prop.argument(), prop.value().filter(|_| !is_run_later)]
                };
                let mut values = element.props.iter().flat_map(evaluated).flatten().filter_map(|it| it.expression());
                values.any(|value| self.is_risky(value))
                    || element.memo.is_some()
                    || element.once
                    || match element.tag {
                        Tag::Outlet if !self.is_plain => true,
                        Tag::Component(_) if element.built_in().is_none() => element.slots.is_dynamic(),
                        _ => self.may_throw(element.children),
                    }
            }
        })
    }

    fn is_risky(&self, value: &Expression<'a>) -> bool {
        let is_computed = |it: &Reference<'_>| {
            it.is_bound() && it.origin != Origin::Scope && self.scope.is_computed(it.name)
        };
        value.references.iter().any(is_computed)
            || value.ast().is_some_and(|tree| self.can_throw(value, tree))
    }

    fn can_throw(&self, whole: &Expression<'a>, part: &Js<'a>) -> bool {
        let can = |part| self.can_throw(whole, part);
        match part.get_inner_expression() {
            Js::Identifier(_) | Js::ArrowFunctionExpression(_) => false,
            Js::TemplateLiteral(template) => template.expressions.iter().any(can),
            Js::UnaryExpression(it) => can(&it.argument),
            Js::BinaryExpression(it) => it.operator.is_relational() || can(&it.left) || can(&it.right),
            Js::LogicalExpression(it) => can(&it.left) || can(&it.right),
            Js::ConditionalExpression(it) => can(&it.test) || can(&it.consequent) || can(&it.alternate),
            Js::ArrayExpression(array) => array.elements.iter().any(|it| it.as_expression().is_none_or(can)),
            Js::ObjectExpression(object) => object.properties.iter().any(|property| {
                !matches!(property, ObjectPropertyKind::ObjectProperty(it) if !it.computed && !can(&it.value))
            }),
            // In the reactive form, a member may be a getter.
            Js::StaticMemberExpression(member) if self.is_plain => {
                matches!(self.type_of_part(whole, &member.object), ValueType::Unknown | ValueType::Optional(_))
                    || can(&member.object)
            }
            other => !other.is_literal(),
        }
    }
}
