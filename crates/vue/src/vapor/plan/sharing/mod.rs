//! Computing once what several updates in one effect need: variables, then their properties, then
//! whole expressions.

mod reads;
mod repeats;

use std::ops::Range;

use oxc_allocator::Vec as ArenaVec;
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_syntax::{Diagnostics, catalogue::vapor as problem};
use vivace_template::{NameIndex, expression::Expression};

use self::reads::Read;
use super::{Effect, names};
use crate::{
    shared::Context,
    vapor::program::{Action, Shared, Sharing, Subexpression, Substitution, address},
};

/// Expressions with more reads are not compared read by read, which would take quadratic time.
const MAX_COMPARED_READS: usize = 64;

/// One of the effect's expressions.
struct Consumer<'a> {
    expression: &'a Expression<'a>,
    /// Its part of [`SharingTable::reads`].
    reads: Range<usize>,
    /// In the order of the text. Until [`SharingTable::finish`], their values are indices into
    /// [`SharingTable::candidates`].
    substitutions: &'a [Substitution],
}

/// Something that may be worth sharing.
struct Candidate<'a> {
    shared: Shared<'a>,
    count: usize,
    /// Indices into [`SharingTable::consumers`], without repeats.
    consumers: ArenaVec<'a, usize>,
    is_pinned: bool,
    is_chosen: bool,
}

struct SharingTable<'a> {
    context: Context<'a>,
    consumers: Vec<Consumer<'a>>,
    /// Each with the index of its candidate.
    reads: Vec<(Read<'a>, usize)>,
    candidates: Vec<Candidate<'a>>,
    /// The stems in use, each with the next number to try after it.
    stems: FxHashMap<&'a str, u32>,
}

pub fn find<'a: 'e, 'e>(
    context: Context<'a>,
    effects: impl Iterator<Item = &'e Effect<'a>> + Clone,
    diagnostics: &mut Diagnostics,
) -> Sharing<'a> {
    let expressions = effects.clone().flat_map(|effect| effect.reads.iter().copied());
    if !may_repeat(expressions.clone()) {
        return Sharing::default();
    }
    let handlers = effects.filter_map(|effect| match effect.operation.action {
        Action::Listen(listener) => listener.handler,
        _ => None,
    });
    let references = expressions.clone().chain(handlers).flat_map(Expression::bound_references);
    let assigned = references.filter(|it| it.is_written());
    let mut table = SharingTable::new(context, expressions, &assigned.map(|it| it.name).collect());
    table.choose_reads();
    table.choose_repeats();
    table.warn_of_early_reads(diagnostics);
    table.finish()
}

/// Spares most effects the walk over their trees. A name counts twice in `a.b[c]` and in `a!`.
fn may_repeat<'a>(mut expressions: impl Iterator<Item = &'a Expression<'a>>) -> bool {
    let mut names = NameIndex::default();
    expressions.any(|expression| {
        let mut references = expression.bound_references();
        !expression.erasures.is_empty()
            || references.clone().any(|reference| !names.insert(reference.name))
            || (references.nth(1).is_some() && expression.snippet.text.contains('['))
    })
}

impl<'a> SharingTable<'a> {
    fn new(
        context: Context<'a>,
        expressions: impl Iterator<Item = &'a Expression<'a>>,
        assigned: &FxHashSet<&str>,
    ) -> Self {
        let (consumers, reads, candidates, stems) = Default::default();
        let mut table = Self { context, consumers, reads, candidates, stems };
        let (mut numbers, mut found) = (NameIndex::default(), Vec::new());
        for (index, expression) in expressions.enumerate() {
            let first = table.reads.len();
            reads::collect(context, expression, &mut found);
            for read in found.drain(..) {
                let number = numbers.find_or_add(read.text).unwrap_or_else(|| {
                    table.add(
                        read.text,
                        Subexpression { expression, span: read.span },
                        read.is_name,
                    )
                });
                let candidate = &mut table.candidates[number];
                candidate.count += 1;
                candidate.is_pinned |= read.is_pinned || assigned.contains(read.text);
                if candidate.consumers.last() != Some(&index) {
                    candidate.consumers.push(index);
                }
                table.reads.push((read, number));
            }
            table.consumers.push(Consumer {
                expression,
                reads: first..table.reads.len(),
                substitutions: &[],
            });
        }
        table
    }

    fn add(&mut self, stem: &'a str, value: Subexpression<'a>, is_name: bool) -> usize {
        if is_name {
            self.stems.insert(stem, 1);
        }
        let (shared, consumers) = (
            Shared { stem, value, is_name, substitutions: &[] },
            ArenaVec::new_in(&self.context.allocator),
        );
        self.candidates.push(Candidate {
            shared,
            count: 0,
            consumers,
            is_pinned: false,
            is_chosen: false,
        });
        self.candidates.len() - 1
    }

    fn reads_of(&self, consumer: usize) -> &[(Read<'a>, usize)] {
        &self.reads[self.consumers[consumer].reads.clone()]
    }

    fn slice<T>(&self, items: impl IntoIterator<Item = T>) -> &'a [T] {
        ArenaVec::from_iter_in(items, &self.context.allocator).into_arena_slice()
    }

    fn choose(&mut self, number: usize) {
        let Candidate { shared, is_chosen, .. } = &mut self.candidates[number];
        *is_chosen = true;
        if shared.is_name {
            return;
        }
        let base = self.context.allocator.alloc_str(&names::stem(shared.stem));
        let base = if base.is_empty() { "exp" } else { base };
        let mut suffix = self.stems.get(base).copied().unwrap_or(1);
        shared.stem = base;
        while self.stems.contains_key(shared.stem) {
            shared.stem = self.context.allocator.alloc_str(&format!("{base}_{suffix}"));
            suffix += 1;
        }
        self.stems.insert(shared.stem, 1);
        self.stems.insert(base, suffix);
    }

    fn choose_reads(&mut self) {
        for number in 0..self.candidates.len() {
            let candidate = &self.candidates[number];
            if candidate.count > 1
                && !candidate.is_pinned
                && !(candidate.shared.is_name && self.is_covered(candidate))
            {
                self.choose(number);
            }
        }
        let mut found = Vec::new();
        for index in 0..self.consumers.len() {
            let expression = address(self.consumers[index].expression);
            let chosen = self.reads_of(index).iter().filter(|(_, number)| {
                self.candidates[*number].is_chosen && !self.candidates[*number].shared.is_name
            });
            found.extend(chosen.map(|&(read, value)| Substitution {
                expression,
                span: read.span,
                value,
            }));
            self.consumers[index].substitutions = self.outermost(&mut found);
        }
    }

    /// Takes the substitutions that no other one contains.
    fn outermost(&self, substitutions: &mut Vec<Substitution>) -> &'a [Substitution] {
        substitutions.sort_by_key(|it| (it.span.start, std::cmp::Reverse(it.span.end)));
        substitutions.dedup_by(|later, kept| later.span.start < kept.span.end);
        self.slice(substitutions.drain(..))
    }

    /// Whether the expressions that read the name are so alike that something larger is shared
    /// instead.
    fn is_covered(&self, name: &Candidate<'a>) -> bool {
        let mut lists = name.consumers.iter().map(|consumer| self.reads_of(*consumer));
        if name.count > name.consumers.len()
            || lists.clone().all(|reads| reads.len() == 1)
            || lists.clone().any(|reads| reads.len() > MAX_COMPARED_READS)
        {
            return false;
        }
        let first = self.reads_of(name.consumers[0]);
        if lists.clone().all(|reads| reads.len() == first.len()) {
            return lists.all(|reads| reads.iter().zip(first).all(|(a, b)| a.1 == b.1));
        }
        lists.filter(|reads| reads.len() != first.len()).any(|reads| {
            let (shorter, longer) =
                if reads.len() < first.len() { (reads, first) } else { (first, reads) };
            longer.iter().all(|a| shorter.iter().any(|b| a.1 == b.1))
        })
    }

    /// Vue moves a shared property out of the conditions that protect it. Two bindings of
    /// `user ? user.name : ""` start with `const _user_name = _user.name`, which throws without a user.
    fn warn_of_early_reads(&self, diagnostics: &mut Diagnostics) {
        let mut checked_reads = FxHashMap::<usize, usize>::default();
        for (index, Consumer { expression, .. }) in self.consumers.iter().enumerate() {
            for &(read, number) in self.reads_of(index) {
                let Some(name) = read.checked.filter(|_| self.candidates[number].is_chosen) else {
                    continue;
                };
                if *checked_reads.entry(number).and_modify(|count| *count += 1).or_insert(1)
                    == self.candidates[number].count
                {
                    diagnostics.push(problem::read_before_check(
                        expression.excerpt(read.span).span,
                        read.text,
                        name,
                    ));
                }
            }
        }
    }

    fn finish(self) -> Sharing<'a> {
        let mut chosen: Vec<_> =
            (0..self.candidates.len()).filter(|it| self.candidates[*it].is_chosen).collect();
        chosen.sort_by_key(|number| !self.candidates[*number].shared.is_name);
        let mut indices = vec![0; self.candidates.len()];
        chosen.iter().enumerate().for_each(|(index, number)| indices[*number] = index);
        let renumber = |it: &Substitution| Substitution { value: indices[it.value], ..*it };

        let values = chosen.iter().map(|number| self.candidates[*number].shared);
        let values = values.map(|it| Shared {
            substitutions: self.slice(it.substitutions.iter().map(renumber)),
            ..it
        });
        let mut all: Vec<_> = self
            .consumers
            .iter()
            .flat_map(|consumer| consumer.substitutions)
            .map(renumber)
            .collect();
        all.sort_by_key(|it| it.expression);
        Sharing { values: self.slice(values), substitutions: self.slice(all) }
    }
}
