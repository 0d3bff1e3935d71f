//! The template's part of the proof: rendering is pure, and no handler runs between another's write
//! and the render that follows it.

use oxc_ast_visit::VisitJs;
use oxc_span::Span;
use rustc_hash::FxHashSet;
use vivace_template::expression::{Expression, Shape, Syntax};
use vivace_template::ir::{Control, Element, LoopHead, Model, Node, Prop, Tag};

use super::builtins::is_continuous;
use super::effects::{ALL_STATES, Effects};
use super::plan::Meaning;
use super::proof::{Location, Prover};
use super::resolve::Name;
use super::rules::Rule;
use super::values::Value;
use crate::jsx::{Role, ValueType};

#[derive(Clone, Copy)]
struct Handler<'a> {
    /// `None` on a component, which may emit at any time, and any number of times.
    event: Option<&'a str>,
    effects: Effects,
    span: Span,
}

#[derive(Default)]
struct Handlers<'a> {
    /// Those of the current element and the elements around it, which one event may all reach.
    open: Vec<Handler<'a>>,
    /// Those that may run several times, in any order, before React renders.
    batched: Vec<Handler<'a>>,
    always_read: FxHashSet<&'a str>,
}

impl<'a> Prover<'_, 'a> {
    /// Gives the names that every render reads.
    pub(super) fn template(&mut self) -> FxHashSet<&'a str> {
        let component = self.component;
        for site in component.summary.sites.iter().filter(|site| site.role == Role::Render) {
            let frame =
                self.run(Location::Template(site.expression), |it| it.rendered(site.expression));
            self.require_purity(&frame.effects);
        }
        let mut handlers = Handlers::default();
        self.nodes(component.template.as_ref().map_or(&[], |it| it.children), true, &mut handlers);
        let writes = handlers.batched.iter().fold(0, |writes, it| writes | it.effects.writes);
        for handler in &handlers.batched {
            self.may_follow(handler, writes);
        }
        handlers.always_read
    }

    fn rendered(&mut self, expression: &'a Expression<'a>) {
        if let Syntax::Expression(tree) = expression.syntax {
            return self.visit_expression(tree);
        }
        for reference in expression.references {
            let name = self.resolve_in_template(reference);
            self.read(name, reference.span);
        }
    }

    fn value_in_template(&mut self, expression: &'a Expression<'a>) -> Value<'a> {
        let mut value = Value::UNKNOWN;
        self.run(Location::Template(expression), |prover| {
            match (expression.ast(), expression.variable()) {
                (Some(tree), _) => value = prover.value(tree),
                (_, Some(variable)) => {
                    value = prover.value_of_name(prover.resolve_in_template(variable))
                }
                _ => {}
            }
        });
        value
    }

    /// `is_certain` says that every render reaches the nodes.
    fn nodes(&mut self, nodes: &'a [Node<'a>], is_certain: bool, handlers: &mut Handlers<'a>) {
        for node in nodes {
            let first = match *node {
                Node::Text(_) | Node::Comment(_) => None,
                Node::Interpolation(expression) => Some(expression),
                Node::Element(element) => {
                    self.element(element, is_certain, handlers);
                    None
                }
                Node::If(chain) => {
                    chain
                        .branches
                        .iter()
                        .for_each(|branch| self.nodes(branch.children, false, handlers));
                    chain.branches[0].condition
                }
                Node::For(repeat) => {
                    let outer = self.loop_variables.len();
                    self.enter_loop(repeat.head);
                    self.nodes(repeat.children, false, handlers);
                    self.loop_variables.truncate(outer);
                    Some(repeat.head.source)
                }
            };
            handlers
                .always_read
                .extend(first.filter(|_| is_certain).into_iter().flat_map(certain_reads));
        }
    }

    fn enter_loop(&mut self, head: LoopHead<'a>) {
        let source = self.value_in_template(head.source);
        let is_array = matches!(source.ty.present(), ValueType::Array(_));
        let key = if is_array { ValueType::Number.into() } else { Value::PRIMITIVE };
        for (alias, value) in head.aliases.into_iter().zip([source.item(), key, Value::PRIMITIVE]) {
            for &name in alias.iter().flat_map(|alias| alias.declares) {
                let is_whole = alias.is_some_and(|alias| alias.snippet.text.trim() == name);
                self.loop_variables.push((name, if is_whole { value } else { Value::UNKNOWN }));
            }
        }
    }

    fn element(&mut self, element: &'a Element<'a>, is_certain: bool, handlers: &mut Handlers<'a>) {
        let (open, variables) = (handlers.open.len(), self.loop_variables.len());
        let is_native = matches!(element.tag, Tag::Native(_));
        for prop in element.props {
            let (event, effects) = match *prop {
                Prop::Listener(listener) => {
                    let Some(code) = listener.handler else { continue };
                    (
                        listener.event.text(),
                        self.run(Location::Template(code), |it| it.handler(code)).effects,
                    )
                }
                Prop::Model(model) => {
                    let event =
                        if model.control == Some(Control::Text) { "input" } else { "change" };
                    (
                        Some(event),
                        self.run(Location::Template(model.target), |it| it.model(model)).effects,
                    )
                }
                _ => {
                    let Some(value) = prop.value().and_then(|value| value.expression()) else {
                        continue;
                    };
                    handlers.always_read.extend(certain_reads(value).filter(|_| is_certain));
                    if !is_native && !prop.sets("class") && !prop.sets("style") {
                        self.check_identity(value);
                    }
                    continue;
                }
            };
            self.add_handler(
                Handler { event: event.filter(|_| is_native), effects, span: prop.span() },
                handlers,
            );
        }
        let slot_variables =
            element.slot.and_then(|slot| slot.params).into_iter().flat_map(|it| it.declares);
        self.loop_variables.extend(slot_variables.map(|name| (*name, Value::UNKNOWN)));
        if let Some(head) = element.slot.and_then(|slot| slot.repeat) {
            self.enter_loop(head);
        }
        self.nodes(element.children, is_certain && is_native, handlers);
        self.loop_variables.truncate(variables);
        handlers.open.truncate(open);
    }

    fn add_handler(&mut self, handler: Handler<'a>, handlers: &mut Handlers<'a>) {
        // React fires a checkbox's `onChange` in the same batch as its `onClick`.
        let batch = |event: &'a str| if event == "change" { "click" } else { event };
        for other in &handlers.open {
            if handler.event.zip(other.event).is_none_or(|(one, other)| batch(one) == batch(other))
            {
                self.may_follow(&handler, other.effects.writes);
                self.may_follow(other, handler.effects.writes);
            }
        }
        handlers.open.push(handler);
        if handler.event.is_none_or(is_continuous) {
            handlers.batched.push(handler);
        }
    }

    /// The handler may run while writes to `pending` wait for a render.
    fn may_follow(&mut self, handler: &Handler<'a>, pending: u64) {
        self.proof.queued |= handler.effects.updates & pending;
        if handler.effects.reads & pending & ALL_STATES != 0 {
            Rule::StaleRead.raise(handler.span, self.module);
        }
    }

    fn handler(&mut self, code: &'a Expression<'a>) {
        let whole = Span::sized(0, code.snippet.text.len() as u32);
        // While rendering, a slot can only be tested for. Here it could be called.
        if code.references.iter().any(|reference| reference.name == "$slots") {
            self.raise(Rule::Instance, whole);
        }
        let name = match code.syntax {
            Syntax::Statements(program) => return self.visit_statements(&program.body),
            Syntax::Expression(tree) if code.shape == Shape::Function => {
                return self.function_body(tree);
            }
            Syntax::Expression(tree) if !code.is_path() => return self.discarded(tree),
            _ => code.variable().map(|variable| self.resolve_in_template(variable)),
        };
        if let Some(Name::Component(Meaning::Function(index))) = name {
            return self.invoke(index, None, true, whole);
        }
        self.rendered(code);
        self.unknown_call(whole);
    }

    fn model(&mut self, model: &'a Model<'a>) {
        let span = Span::sized(0, model.target.snippet.text.len() as u32);
        let name = model.target.variable().map(|variable| self.resolve_in_template(variable));
        let Some(Name::Component(Meaning::State(state))) = name else {
            return self.raise(Rule::Mutation, span);
        };
        // The JSX has plain controls only for these, and raises its own obstacle for the others.
        let value = match model.control {
            Some(Control::Checkbox) => ValueType::Boolean.into(),
            Some(_) => ValueType::String.into(),
            None => Value::UNKNOWN,
        };
        self.store_value(state, value, span);
        self.proof.written |= 1 << state;
        self.frame().effects.writes |= 1 << state;
    }

    /// A child's watchers would fire for each new object, where Vue passes the same one again.
    fn check_identity(&mut self, value: &'a Expression<'a>) {
        if self.value_in_template(value).is_primitive {
            return;
        }
        let props = self.props;
        let is_remade = |index: usize| {
            props[index].default.is_some_and(|it| !it.is_literal() && !it.is_undefined())
        };
        for reference in value.references {
            let is_unstable = match self.resolve_in_template(reference) {
                Name::Component(Meaning::Computed(index)) => {
                    !self.summary(index).result.is_primitive
                }
                Name::Component(Meaning::Prop(index)) => is_remade(index),
                Name::Component(Meaning::Props) => (0..props.len()).any(is_remade),
                _ => false,
            };
            if is_unstable {
                Rule::Identity.raise(value.snippet.span, self.module);
            }
        }
    }
}

/// The names that evaluating the expression is sure to read: those before its first branch.
fn certain_reads<'a>(expression: &'a Expression<'a>) -> impl Iterator<Item = &'a str> {
    let text = expression.snippet.text;
    let branches =
        ["&&", "||", "?", "=>", "function"].into_iter().filter_map(|token| text.find(token));
    let end = branches.min().unwrap_or(text.len()) as u32;
    expression.bound_references().filter(move |it| it.span.end <= end).map(|it| it.name)
}
