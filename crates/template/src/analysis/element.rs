//! An element, its props and its `v-slot`.

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{
    Backend,
    catalogue::template as problem,
    output::camelize,
    tags,
    tree::{self, Argument, DirectiveKind, ElementKind, Snippet},
};

use super::{Analyzer, Structure};
use crate::{
    expression::{Role, ScopeLevel},
    ir::{Attribute, Directive, Element, LoopHead, Node, Operand, Prop, Slot, Tag},
};

/// Each `v-model` on a control looks at all the other attributes.
const MAX_MODELS: u32 = 64;

impl<'a> Analyzer<'a, '_> {
    /// `None` for an element that the client never renders.
    pub(super) fn element(
        &mut self,
        syntax: &'a tree::Element<'a>,
        structure: Structure<'a>,
        once: bool,
    ) -> Option<&'a Element<'a>> {
        let has_side_effect =
            syntax.kind == ElementKind::Native && matches!(syntax.tag, "script" | "style");
        if has_side_effect && self.context.target.backend() == Backend::Client {
            let problem = problem::side_effect_tag(syntax.opening_tag, syntax.tag);
            self.diagnostics.push(self.context.development_error(problem));
            return None;
        }
        let props = self.props(syntax);
        let tag = match syntax.kind {
            ElementKind::Native | ElementKind::Template => {
                // Under `v-pre` or `isCustomElement`, Vue still keeps the import that the tag might
                // have named.
                if self.reader.uses.is_recording() && !tags::is_native(syntax.tag) {
                    self.mention(syntax.tag);
                }
                Tag::Native(syntax.tag)
            }
            ElementKind::Component => Tag::Component(self.component(syntax, props)),
            ElementKind::Outlet => Tag::Outlet,
        };
        if let Some(slot) = structure.slot.filter(|_| syntax.kind != ElementKind::Component) {
            self.diagnostics.push(problem::misplaced_slot(slot.span));
        }
        let mut element = self.with_content(syntax, tag, structure, None);
        element.props = props;
        element.once = once;
        element.memo = element
            .directive(DirectiveKind::Memo)
            .filter(|_| structure.repeat.is_none())
            .and_then(|memo| memo.value);
        Some(self.alloc(element))
    }

    pub(super) fn slot_template(
        &mut self,
        syntax: &'a tree::Element<'a>,
        structure: Structure<'a>,
    ) -> Node<'a> {
        let outer = self.reader.scope.level();
        let repeat = structure.repeat.and_then(|directive| self.enter_loop(directive));
        // They are never rendered, but what they mention makes the slots around them dynamic.
        let props = self.props(syntax);
        let element = self.with_once(structure, |this, _| {
            this.with_content(syntax, Tag::SlotTemplate, structure, repeat)
        });
        self.reader.scope.leave_to(outer);
        Node::Element(self.alloc(Element { props, ..element }))
    }

    /// The element with its `v-slot` and children, but no props yet.
    fn with_content(
        &mut self,
        syntax: &'a tree::Element<'a>,
        tag: Tag<'a>,
        structure: Structure<'a>,
        repeat: Option<LoopHead<'a>>,
    ) -> Element<'a> {
        let id = self.element_count;
        self.element_count += 1;
        self.outlet_count += usize::from(matches!(tag, Tag::Outlet));
        let (level, outlets, was_in_once) =
            (self.reader.scope.level(), self.outlet_count, self.in_once);
        let mentioned_before = std::mem::replace(&mut self.outermost_scope, ScopeLevel::NONE);

        let condition = structure.condition.filter(|_| matches!(tag, Tag::SlotTemplate));
        let slot = structure.slot.map(|directive| {
            let condition = condition.map(|condition| self.condition(condition));
            let name =
                directive.directive.and_then(|slot| slot.argument).map(|name| self.argument(name));
            let params = directive.value.map(|params| self.expression(params, Role::Params));
            self.alloc(Slot { name, params, condition, repeat, span: directive.span })
        });
        let params = slot.and_then(|slot| slot.params);
        let outer_props = self.slot_props.level();
        if let Some(params) = params {
            self.reader.scope.enter(params.declares);
            self.slot_props.enter(params.declares);
        }
        self.scoped_slot_depth += u32::from(params.is_some());
        let children = self.children(syntax.children, Some(syntax));
        self.scoped_slot_depth -= u32::from(params.is_some());
        self.reader.scope.leave_to(level);
        self.slot_props.leave_to(outer_props);

        let closes_over_scope = self.outermost_scope < level;
        self.outermost_scope = self.outermost_scope.min(mentioned_before);
        Element {
            id,
            syntax,
            tag,
            props: &[],
            children,
            slot,
            memo: None,
            once: false,
            in_once: if matches!(tag, Tag::Outlet) { was_in_once } else { self.in_once },
            in_loop: self.loop_depth > 0,
            in_scoped_slot: self.scoped_slot_depth > 0,
            closes_over_scope,
            forwards_slots: self.outlet_count > outlets,
        }
    }

    /// The props of a `<template>` that only wraps its children. The components around it do not
    /// depend on them.
    pub(super) fn wrapper_props(&mut self, template: &'a tree::Element<'a>) -> &'a [Prop<'a>] {
        let mentioned = self.outermost_scope;
        let props = self.props(template);
        self.outermost_scope = mentioned;
        props
    }

    fn props(&mut self, element: &'a tree::Element<'a>) -> &'a [Prop<'a>] {
        use DirectiveKind::{Else, ElseIf, For, If, Model, Pre, Slot};
        let mut props =
            ArenaVec::with_capacity_in(element.attributes.len(), &self.context.allocator);
        let mut models = 0;
        for attribute in element.attributes {
            models += u32::from(
                attribute.kind() == Some(Model) && element.kind != ElementKind::Component,
            );
            match attribute.directive {
                Some(tree::Directive { kind: Model, .. }) if models > MAX_MODELS => {
                    self.diagnostics.push(problem::too_many_models(attribute.span, MAX_MODELS));
                }
                Some(tree::Directive { kind: If | ElseIf | Else | For | Slot | Pre, .. }) => {}
                Some(directive) => {
                    props.push(Prop::Directive(self.directive(attribute, directive)))
                }
                None => {
                    let tree::Attribute { name, value, span, .. } = *attribute;
                    if let ("ref", Some(value)) = (name, value) {
                        self.reader.uses.insert(value.text);
                    }
                    props.push(self.with_asset_urls(element.tag, Attribute { name, value, span }));
                }
            }
        }
        props.into_arena_slice()
    }

    fn directive(
        &mut self,
        attribute: &tree::Attribute<'a>,
        directive: &tree::Directive<'a>,
    ) -> &'a Directive<'a> {
        let tree::Directive { kind, name, argument, modifiers } = *directive;
        let argument = argument.map(|argument| match argument {
            // Vue overlooks the lone variable of `:[name]` when it decides whether slots are
            // dynamic.
            Argument::Dynamic(name)
                if kind == DirectiveKind::Bind && crate::expression::is_name(name.text) =>
            {
                Operand::Dynamic(self.reader.read(name, Role::Value, self.diagnostics))
            }
            other => self.argument(other),
        });
        let role = if kind == DirectiveKind::On && argument.is_some() {
            Role::Handler
        } else {
            Role::Value
        };
        let value = attribute
            .value
            .or_else(|| self.same_name(directive))
            .map(|value| self.expression(value, role));
        let definition = (kind == DirectiveKind::Custom
            && (name != "is" || self.context.is_vapor()))
        .then(|| self.custom_directive(name));
        self.alloc(Directive {
            kind,
            name,
            argument,
            modifiers,
            value,
            definition,
            span: attribute.span,
        })
    }

    fn argument(&mut self, argument: Argument<'a>) -> Operand<'a> {
        match argument {
            Argument::Static(name) => Operand::Static(name),
            Argument::Dynamic(name) => Operand::Dynamic(self.expression(name, Role::Value)),
        }
    }

    /// The variable that `:first-name` stands for.
    fn same_name(&mut self, directive: &tree::Directive<'a>) -> Option<Snippet<'a>> {
        match directive.argument.filter(|_| directive.kind == DirectiveKind::Bind)? {
            Argument::Static(name) => {
                Some(Snippet { text: self.context.keep(camelize(name.text)), ..name })
            }
            Argument::Dynamic(name) => {
                self.diagnostics.push(problem::dynamic_same_name(name.span));
                Some(Snippet { text: "undefined", ..name })
            }
        }
    }
}
