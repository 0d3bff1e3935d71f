//! Sharing the expressions that occur more than once as a whole.

use oxc_ast::ast::{ArrowFunctionExpression, CallExpression, Expression as Js, Function};
use oxc_ast_visit::{VisitJs, walk_js};
use oxc_span::{GetSpan, Span};
use oxc_syntax::scope::ScopeFlags;
use rustc_hash::{FxHashMap, FxHashSet};
use vivace_template::{NameIndex, expression::is_always_global};

use super::{Consumer, SharingTable};
use crate::vapor::{
    literal,
    program::{Subexpression, Substitution, address},
};

/// An expression's text with the stems of its shared properties put in. Repeats are found, and
/// named, by this.
struct Shortened<'a> {
    text: &'a str,
    /// The end of each substitution, in the written text and in this one.
    ends: Vec<(u32, u32)>,
}

impl<'a> Shortened<'a> {
    fn slice(&self, span: Span) -> Option<&'a str> {
        let [start, end] = [span.start, span.end].map(|offset| {
            let passed = &self.ends[..self.ends.partition_point(|(end, _)| *end <= offset)];
            passed.last().map_or(offset, |(written, shortened)| offset - written + shortened)
                as usize
        });
        self.text.get(start..end)
    }
}

impl<'a> SharingTable<'a> {
    fn shorten(&self, consumer: &Consumer<'a>) -> Shortened<'a> {
        let written = consumer.expression.snippet.text;
        if consumer.substitutions.is_empty() {
            return Shortened { text: written, ends: Vec::new() };
        }
        let (mut text, mut ends, mut copied) =
            (String::with_capacity(written.len()), Vec::new(), 0);
        for Substitution { span, value, .. } in consumer.substitutions {
            text.extend([
                &written[copied..span.start as usize],
                self.candidates[*value].shared.stem,
            ]);
            ends.push((span.end, text.len() as u32));
            copied = span.end as usize;
        }
        text.push_str(&written[copied..]);
        Shortened { text: self.context.allocator.alloc_str(&text), ends }
    }

    /// Whether it computes something from variables that stay as they are.
    fn is_sharable(&self, index: usize) -> bool {
        let (consumer, reads) = (&self.consumers[index], self.reads_of(index));
        let is_computed = |tree: &Js<'_>| {
            !tree.is_identifier_reference()
                && !matches!(consumer.substitutions, [only] if only.span == tree.span())
        };
        literal::tree(consumer.expression).is_some_and(is_computed)
            && !reads.is_empty()
            && reads.iter().all(|(read, number)| {
                !self.candidates[*number].is_pinned && !is_always_global(read.text)
            })
    }

    pub(super) fn choose_repeats(&mut self) {
        let sharable: Vec<_> =
            (0..self.consumers.len()).filter(|index| self.is_sharable(*index)).collect();
        if sharable.len() < 2 {
            return;
        }
        let (mut numbers, mut groups) = (NameIndex::default(), Vec::<(&str, Vec<usize>)>::new());
        for index in sharable {
            let text = self.shorten(&self.consumers[index]).text;
            match numbers.find_or_add(text) {
                Some(number) => groups[number].1.push(index),
                None => groups.push((text, vec![index])),
            }
        }
        groups.retain(|(_, consumers)| consumers.len() > 1);
        groups.sort_by_key(|(text, _)| std::cmp::Reverse(text.len()));

        let mut is_replaced = vec![false; self.consumers.len()];
        let mut repeats = FxHashMap::default();
        for (text, consumers) in groups {
            let value = self.share_whole(text, &consumers);
            consumers.into_iter().for_each(|index| is_replaced[index] = true);
            // Out of its chain, `a?.b` would no longer cut off what follows it.
            if !text.contains("?.") {
                repeats.insert(text, value);
            }
        }
        let lengths = repeats.keys().map(|text| text.len()).collect();
        for index in
            (0..self.consumers.len()).filter(|index| !repeats.is_empty() && !is_replaced[*index])
        {
            let consumer = &self.consumers[index];
            let Some(tree) = consumer.expression.ast() else { continue };
            let (text, found) = (self.shorten(consumer), consumer.substitutions.to_vec());
            let mut search = RepeatSearch {
                consumer,
                text,
                repeats: &repeats,
                lengths: &lengths,
                callee: Span::default(),
                found,
            };
            search.visit_expression(tree);
            self.consumers[index].substitutions = self.outermost(&mut search.found);
        }
    }

    fn share_whole(&mut self, text: &'a str, consumers: &[usize]) -> usize {
        let first = &self.consumers[consumers[0]];
        let (expression, substitutions) = (first.expression, first.substitutions);
        // What only these expressions read is now read once.
        for (_, number) in &self.reads[first.reads.clone()] {
            let candidate = &mut self.candidates[*number];
            if candidate.is_chosen
                && candidate.count == consumers.len()
                && candidate.consumers.as_slice() == consumers
            {
                candidate.is_chosen = false;
                self.stems.remove(candidate.shared.stem);
            }
        }
        let value = self.add(text, Subexpression::whole(expression), false);
        self.choose(value);
        let remaining = substitutions.iter().filter(|it| self.candidates[it.value].is_chosen);
        self.candidates[value].shared.substitutions = self.slice(remaining.copied());
        for &index in consumers {
            let Subexpression { expression, span } =
                Subexpression::whole(self.consumers[index].expression);
            self.consumers[index].substitutions =
                self.slice([Substitution { expression: address(expression), span, value }]);
        }
        value
    }
}

/// Looks for the shared expressions inside a larger one.
struct RepeatSearch<'a, 's> {
    consumer: &'s Consumer<'a>,
    text: Shortened<'a>,
    repeats: &'s FxHashMap<&'a str, usize>,
    /// Spares hashing the text of every node.
    lengths: &'s FxHashSet<usize>,
    /// The latest method that is called. It needs its object.
    callee: Span,
    found: Vec<Substitution>,
}

impl<'a> VisitJs<'a> for RepeatSearch<'a, '_> {
    fn visit_expression(&mut self, it: &Js<'a>) {
        let (node, known) = (it.without_parentheses(), self.consumer.substitutions);
        let span = node.span();
        if known
            .binary_search_by_key(&span.start, |it| it.span.start)
            .is_ok_and(|index| known[index].span == span)
        {
            return;
        }
        let text = self
            .text
            .slice(span)
            .filter(|text| span != self.callee && self.lengths.contains(&text.len()));
        match text.and_then(|text| self.repeats.get(text)) {
            Some(&value) => self.found.push(Substitution {
                expression: address(self.consumer.expression),
                span,
                value,
            }),
            None => walk_js::walk_expression(self, node),
        }
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.callee = it
            .callee
            .without_parentheses()
            .as_member_expression()
            .map_or(Span::default(), GetSpan::span);
        walk_js::walk_call_expression(self, it);
    }

    fn visit_function(&mut self, _: &Function<'a>, _: ScopeFlags) {}

    fn visit_arrow_function_expression(&mut self, _: &ArrowFunctionExpression<'a>) {}
}
