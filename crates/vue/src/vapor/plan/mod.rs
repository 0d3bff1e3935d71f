//! Deciding what goes into HTML templates, what runs once, what runs in effects, and in which
//! order.

mod attributes;
mod children;
mod component;

mod directives;
mod element;

mod layout;
mod markup;
mod names;
mod object_literal;
mod paths;
mod props;

mod selection;
mod sharing;
mod slots;
mod text;
mod v_for;
mod v_if;
mod v_model;
mod v_on;

use oxc_allocator::Vec as ArenaVec;
use rustc_hash::FxHashMap;
use vivace_syntax::Diagnostics;
use vivace_template::{
    expression::{Expression, ExpressionParser},
    ir::{Operand, Template},
};

use self::{children::Surroundings, markup::Markup, names::NameAllocator};
use super::{
    literal,
    program::{Action, NodeNumber, Operation, Program},
};
use crate::shared::Context;

pub fn program<'a>(
    context: Context<'a>,
    template: &Template<'a>,
    diagnostics: &mut Diagnostics,
) -> Program<'a> {
    let mut planner = Planner {
        context,
        diagnostics,
        parser: ExpressionParser::new(context.input),
        names: NameAllocator::new(context),
        markup: Markup::default(),
        work: Work::new(context),
        depth: 0,
        element_count: 0,
        first_extra_cursor: u32::MAX,
        ref_setter_calls: 0,
        delegated_events: Vec::new(),
        lookups: FxHashMap::default(),
    };
    let shared_cursor = planner.names.cursor();
    let root = planner.block(template.children, Surroundings::ROOT);
    Program {
        root,
        templates: planner.markup.templates,
        delegated_events: planner.delegated_events,
        inlined_lookups: planner
            .lookups
            .into_iter()
            .filter_map(|(id, is_once)| is_once.then_some(id))
            .collect(),
        needs_ref_setter: planner.ref_setter_calls > 0,
        first_extra_cursor: planner.first_extra_cursor,
        shared_cursor,
    }
}

struct Planner<'a, 'd> {
    context: Context<'a>,
    diagnostics: &'d mut Diagnostics,
    /// Knows the variables in scope, and parses the values of an object that is taken apart.
    parser: ExpressionParser<'a>,
    names: NameAllocator<'a>,
    markup: Markup<'a>,
    /// Of the innermost block.
    work: Work<'a>,
    /// How many blocks are open. The render function itself is the first.
    depth: u32,
    element_count: u32,
    first_extra_cursor: u32,
    ref_setter_calls: u32,
    delegated_events: Vec<&'a str>,
    /// For the id of each component that is looked up, whether it is made exactly once per
    /// render.
    lookups: FxHashMap<usize, bool>,
}

/// What a block does to its nodes.
struct Work<'a> {
    operations: ArenaVec<'a, Operation<'a>>,
    effects: ArenaVec<'a, Effect<'a>>,
    /// `v-model` and custom directives, which wait until the element's attributes and children are
    /// in place.
    last: ArenaVec<'a, Operation<'a>>,
}

#[derive(Clone, Copy)]
struct Effect<'a> {
    operation: Operation<'a>,
    reads: &'a [&'a Expression<'a>],
}

/// How far a block's [`Work`] has come.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Progress {
    operations: usize,
    effects: usize,
    last: usize,
}

impl<'a> Work<'a> {
    fn new(context: Context<'a>) -> Self {
        let arena = &context.allocator;
        Self {
            operations: ArenaVec::new_in(arena),
            effects: ArenaVec::new_in(arena),
            last: ArenaVec::new_in(arena),
        }
    }

    fn progress(&self) -> Progress {
        Progress {
            operations: self.operations.len(),
            effects: self.effects.len(),
            last: self.last.len(),
        }
    }
}

impl<'a> Planner<'a, '_> {
    fn alloc<T>(&self, value: T) -> &'a T {
        self.context.allocator.alloc(value)
    }

    fn list<T>(&self) -> ArenaVec<'a, T> {
        ArenaVec::new_in(&self.context.allocator)
    }

    fn slice<T>(&self, items: impl IntoIterator<Item = T>) -> &'a [T] {
        ArenaVec::from_iter_in(items, &self.context.allocator).into_arena_slice()
    }

    /// The node's variable. It only gets one when something needs it.
    fn variable(&mut self, node: &mut Option<NodeNumber>) -> NodeNumber {
        *node.get_or_insert_with(|| self.names.node())
    }

    fn run(&mut self, node: &mut Option<NodeNumber>, action: Action<'a>) {
        let node = self.variable(node);
        self.work.operations.push(Operation { node, action });
    }

    /// Does `action` in an effect if any of `values` can change, and otherwise once.
    fn update(
        &mut self,
        node: &mut Option<NodeNumber>,
        action: Action<'a>,
        values: &[Operand<'a>],
        once: bool,
    ) {
        if !self.watch(node, action, values, once) {
            self.run(node, action);
        }
    }

    /// Does `action` in an effect, or returns `false` if it needs none.
    fn watch(
        &mut self,
        node: &mut Option<NodeNumber>,
        action: Action<'a>,
        values: &[Operand<'a>],
        once: bool,
    ) -> bool {
        let can_change = self.can_change(values, once);
        if can_change {
            let reads = self.slice(variable_values(self.context, values));
            let node = self.variable(node);
            self.work.effects.push(Effect { operation: Operation { node, action }, reads });
        }
        can_change
    }

    fn can_change(&self, values: &[Operand<'a>], once: bool) -> bool {
        !once && !variable_values(self.context, values).all(literal::is_fixed)
    }
}

fn variable_values<'a>(
    context: Context<'a>,
    values: &[Operand<'a>],
) -> impl Iterator<Item = &'a Expression<'a>> {
    values
        .iter()
        .filter_map(move |value| value.expression().filter(|it| !literal::is_constant(context, it)))
}
