//! The proof that state and derived values can be plain variables of a function that runs at every
//! render.
//!
//! In Vue a name always gives the latest value. In React it gives that of the last render. They are
//! the same if no code reads a state between a write and the next render, if nothing outlives its
//! render, and if all that rendering runs is pure.

use std::rc::Rc;

use oxc_ast::ast::{BindingPattern, Expression, Statement};
use oxc_ast_visit::VisitJs;
use oxc_span::{GetSpan, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_script::OrderedMap;
use vivace_script::ast::argument;
use vivace_script::model::{BlockKind, ScriptBlock};
use vivace_template::expression;

use super::effects::{Effects, States};
use super::plan::{Body, Plan};
use super::props::PlainProp;
use super::resolve::Local;
use super::rules::Rule;
use super::values::Value;
use crate::Component;
use crate::module::Module;
use crate::script::interface::Interface;

/// What the writer needs of a proof that holds. Spans are in `<script setup>`.
#[derive(Default)]
pub struct Proof<'a> {
    /// The states that something sets.
    pub written: States,
    /// Those whose updates must be queued, because another write may be pending.
    pub queued: States,
    /// Each `count.value` that is read, with the name.
    pub ref_reads: Vec<(Span, &'a str)>,
    /// Each `props.title`, with the prop's index.
    pub prop_reads: Vec<(Span, usize)>,
    /// The props that the script reads in any way.
    pub used_props: FxHashSet<usize>,
    pub writes: Vec<super::writes::Write>,
    /// Each call of `emit` up to its second argument, with the event.
    pub emits: Vec<(Span, &'a str)>,
    /// What each routine returns.
    pub results: Vec<Value<'a>>,
    /// The variables that functions in the template declare.
    pub template_locals: FxHashSet<&'a str>,
}

/// Where the code that is being walked stands.
#[derive(Clone, Copy)]
pub enum Location<'a> {
    Script(&'a ScriptBlock<'a>),
    Template(&'a expression::Expression<'a>),
}

/// One run of a routine, or of an expression.
pub struct Frame<'a> {
    pub location: Location<'a>,
    pub effects: Effects,
    /// What may have been written before the place that the walk has reached.
    pub written: States,
    /// By name alone: one that is declared twice is `Unknown`.
    pub locals: FxHashMap<&'a str, Local<'a>>,
    /// How many callbacks are open, and how many of those and loops.
    pub callbacks: u32,
    pub repetitions: u32,
    pub result: Option<Value<'a>>,
    /// Each parameter that is stored in a state, with that state.
    pub stored: Vec<(usize, usize)>,
}

/// What calling a routine does.
pub struct Summary<'a> {
    pub effects: Effects,
    pub result: Value<'a>,
    pub stored: Vec<(usize, usize)>,
}

#[derive(Clone)]
enum Progress<'a> {
    Waiting,
    Running,
    Done(Rc<Summary<'a>>),
}

pub struct Prover<'p, 'a> {
    pub component: &'p Component<'a>,
    pub interface: &'p Interface<'a>,
    pub plan: &'p mut Plan<'a>,
    pub props: &'p OrderedMap<'a, PlainProp<'a>>,
    pub module: &'p mut Module<'a>,
    pub proof: Proof<'a>,
    pub frames: Vec<Frame<'a>>,
    /// The variables of the loops around the template's current element.
    pub loop_variables: Vec<(&'a str, Value<'a>)>,
    /// The states with a write that reads them and cannot be queued, and the first such write.
    pub unqueueable: Vec<(States, Span)>,
    /// Whether a state has turned out to take more types than it was thought to.
    pub has_widened: bool,
    summaries: Vec<Progress<'a>>,
}

/// `None` if an obstacle has been raised.
pub fn prove<'a>(
    component: &Component<'a>,
    interface: &Interface<'a>,
    plan: &mut Plan<'a>,
    props: &OrderedMap<'a, PlainProp<'a>>,
    module: &mut Module<'a>,
) -> Option<Proof<'a>> {
    // Each further round has one state fewer of a known type.
    loop {
        let mut prover = Prover {
            summaries: vec![Progress::Waiting; plan.routines.len()],
            component,
            interface,
            plan,
            props,
            module,
            proof: Proof::default(),
            frames: Vec::new(),
            loop_variables: Vec::new(),
            unqueueable: Vec::new(),
            has_widened: false,
        };
        let always_read = prover.template();
        prover.script(&always_read);
        for &(states, span) in &prover.unqueueable {
            if states & prover.proof.queued != 0 {
                Rule::StaleRead.raise(span, prover.module);
            }
        }
        if prover.module.has_obstacles() {
            return None;
        }
        if !prover.has_widened {
            return Some(prover.proof);
        }
    }
}

impl<'a> Prover<'_, 'a> {
    fn block(&self, kind: BlockKind) -> Option<&'a ScriptBlock<'a>> {
        self.component.input.script?.block(kind)
    }

    /// `always_read` holds the names that every render reads.
    fn script(&mut self, always_read: &FxHashSet<&str>) {
        for index in 0..self.props.len() {
            let PlainProp { declared, default, .. } = self.props[index];
            if let Some((block, default)) = self.block(declared.block).zip(default) {
                self.constant(block, default, Rule::Props);
            }
        }
        let Some(block) = self.block(BlockKind::Setup) else { return };
        for variables in self.plan.constants.clone() {
            for value in variables.declarations.iter().filter_map(|it| it.init.as_ref()) {
                self.constant(block, value, Rule::SetupCode);
            }
        }
        for index in 0..self.plan.states.len() {
            let call = self.plan.states[index].call;
            let Some(first) = argument(call, 0) else { continue };
            let frame = self.run(Location::Script(block), |prover| {
                prover.visit_expression(first);
                prover.store(index, first);
            });
            let Effects { impurity, may_throw, ready_at, .. } = frame.effects;
            if impurity.is_some() || may_throw || ready_at > call.span.start {
                Rule::SetupCode.raise(block.locate(first.span()), self.module);
            }
        }
        for index in 0..self.plan.routines.len() {
            let (routine, summary) = (self.plan.routines[index], self.summary(index));
            self.proof.results.push(summary.result);
            let Some(call) = routine.computed else { continue };
            if summary.effects.impurity.is_some() {
                self.require_purity(&summary.effects);
                continue;
            }
            let is_needed = always_read.contains(routine.id.name.as_str());
            if summary.effects.may_throw && !is_needed || summary.effects.ready_at > call.span.start
            {
                Rule::EagerComputed.raise(block.locate(routine.id.span), self.module);
            }
        }
    }

    /// Checks that a value is the same whenever, and however often, it is evaluated.
    fn constant(&mut self, block: &'a ScriptBlock<'a>, value: &Expression<'a>, rule: Rule) {
        let effects =
            self.run(Location::Script(block), |prover| prover.visit_expression(value)).effects;
        if effects.impurity.is_some() || effects.uses_instance {
            rule.raise(block.locate(value.span()), self.module);
        }
    }

    pub(super) fn require_purity(&mut self, effects: &Effects) {
        if let Some((rule, span)) = effects.impurity {
            rule.raise(span, self.module);
        }
    }

    pub(super) fn run(
        &mut self,
        location: Location<'a>,
        walk: impl FnOnce(&mut Self),
    ) -> Frame<'a> {
        let new = || Frame {
            location,
            effects: Effects::default(),
            written: 0,
            locals: FxHashMap::default(),
            callbacks: 0,
            repetitions: 0,
            result: None,
            stored: Vec::new(),
        };
        self.frames.push(new());
        walk(self);
        self.frames.pop().unwrap_or_else(new)
    }

    /// The walk always runs inside [`run`](Self::run).
    pub(super) fn frame(&mut self) -> &mut Frame<'a> {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    pub(super) fn is_in_script(&mut self) -> bool {
        matches!(self.frame().location, Location::Script(_))
    }

    /// Where a node of the code that is being walked lies in the file.
    pub(super) fn locate(&mut self, span: Span) -> Span {
        match self.frame().location {
            Location::Script(block) => block.locate(span),
            Location::Template(expression) => expression.excerpt(span).span,
        }
    }

    pub(super) fn raise(&mut self, rule: Rule, span: Span) {
        let span = self.locate(span);
        rule.raise(span, self.module);
    }

    pub(super) fn summary(&mut self, index: usize) -> Rc<Summary<'a>> {
        let routine = self.plan.routines[index];
        let mut summary =
            Summary { effects: Effects::default(), result: Value::UNKNOWN, stored: Vec::new() };
        match (self.summaries[index].clone(), self.block(BlockKind::Setup)) {
            (Progress::Done(summary), _) => return summary,
            (Progress::Waiting, Some(block)) => {
                self.summaries[index] = Progress::Running;
                let frame = self.run(Location::Script(block), |prover| prover.routine(index));
                summary = Summary {
                    effects: frame.effects,
                    result: frame.result.unwrap_or(Value::PRIMITIVE),
                    stored: frame.stored,
                };
            }
            // What a function that calls itself reads and writes has no one order.
            (_, block) => Rule::StaleRead
                .raise(block.map(|it| it.locate(routine.id.span)).unwrap_or_default(), self.module),
        }
        let summary = Rc::new(summary);
        self.summaries[index] = Progress::Done(Rc::clone(&summary));
        summary
    }

    fn routine(&mut self, index: usize) {
        let routine = self.plan.routines[index];
        self.visit_formal_parameters(routine.parameters);
        for (position, parameter) in routine.parameters.items.iter().enumerate() {
            if let (BindingPattern::BindingIdentifier(id), None) =
                (&parameter.pattern, &parameter.initializer)
            {
                self.frame().locals.insert(id.name.as_str(), Local::Parameter(position));
            }
        }
        match routine.body {
            Body::Expression(value) => self.returned(value),
            Body::Block(body) => {
                self.visit_statements(&body.statements);
                if !matches!(body.statements.last(), Some(Statement::ReturnStatement(_))) {
                    self.add_result(Value::PRIMITIVE);
                }
            }
        }
    }
}
