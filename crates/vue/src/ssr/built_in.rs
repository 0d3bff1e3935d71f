//! Teleport, Suspense, the transitions and KeepAlive, which the server renders without their
//! components.

use vivace_syntax::{Helper, catalogue::template as problem, tree::BuiltIn};
use vivace_template::ir::{Element, Operand, Prop};

use super::{ParentRules, Server, outlet, props::write_merged};

/// Whether the built-in only renders its children.
pub fn is_wrapper(built_in: BuiltIn) -> bool {
    matches!(built_in, BuiltIn::Transition | BuiltIn::BaseTransition | BuiltIn::KeepAlive)
}

impl<'a> Server<'a, '_> {
    pub(super) fn built_in(&mut self, element: &'a Element<'a>, built_in: BuiltIn) {
        match built_in {
            BuiltIn::Teleport => self.teleport(element),
            BuiltIn::Suspense => self.suspense(element),
            BuiltIn::Transition => self.transition(element),
            BuiltIn::TransitionGroup => self.transition_group(element),
            BuiltIn::KeepAlive | BuiltIn::BaseTransition => {
                self.nodes(element.children, ParentRules::default())
            }
        }
    }

    fn teleport(&mut self, element: &'a Element<'a>) {
        let Some(target) = element.value_of("to") else {
            return self
                .client
                .diagnostics
                .push(problem::teleport_without_target(element.syntax.opening_tag));
        };
        self.statement().call(Helper::SsrRenderTeleport).push("_push, (_push) => ");
        self.block(|this| this.nodes(element.children, ParentRules::default()));
        self.out().push(", ");
        self.out().operand(target).push(", ");
        match element.prop("disabled") {
            Some(Prop::Attribute(_)) => self.out().push("true"),
            bound => self.out().operand_or(bound.and_then(Prop::value), "false"),
        }
        .push(", _parent)");
    }

    fn suspense(&mut self, element: &'a Element<'a>) {
        if element.children.is_empty() {
            return;
        }
        self.statement().call(Helper::SsrRenderSuspense).push("_push, ");
        self.slots(element, |this, content| {
            this.out().push("() => ");
            this.block(|this| {
                content.nodes().for_each(|node| this.node(node, ParentRules::default(), false))
            });
        });
        self.out().push(")");
    }

    fn transition(&mut self, element: &'a Element<'a>) {
        // What will appear with an animation stays inert until it is hydrated.
        let appears = element.prop("appear").is_some();
        if appears {
            self.raw("<template>");
        }
        let rules = ParentRules { flattens: true, is_transition: true, ..ParentRules::default() };
        let sole_outlet = outlet::alone_in(element.children);
        for (index, node) in
            element.children.iter().enumerate().filter(|(_, node)| !node.is_comment())
        {
            self.node(node, rules, sole_outlet == Some(index));
        }
        if appears {
            self.raw("</template>");
        }
    }

    fn transition_group(&mut self, element: &'a Element<'a>) {
        let rules = ParentRules {
            flattens: true,
            drops_comments: true,
            is_transition: true,
            selection: None,
        };
        let Some((prop, tag)) = element.prop("tag").and_then(|prop| Some((prop, prop.value()?)))
        else {
            return self.fragment_if(true, |this| this.nodes(element.children, rules));
        };
        let write_tag = |this: &mut Self, opening| {
            this.raw(opening);
            match tag {
                Operand::Static(tag) => this.raw(tag.text),
                Operand::Dynamic(tag) => this.computed(|out| _ = out.value(tag)),
            }
        };
        write_tag(self, "<");
        let props = self.props(element, Some(prop));
        if !props.parts.is_empty() || !props.directives.is_empty() {
            self.computed(|out| {
                write_merged(out.call(Helper::SsrRenderAttrs), &props);
                out.push(")");
            });
        }
        self.scope_id();
        self.raw(">");
        self.nodes(element.children, rules);
        write_tag(self, "</");
        self.raw(">");
    }
}
