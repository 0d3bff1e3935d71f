//! Finds values for the variables in a pattern by laying it over a type.

use oxc_ast::ast::TSTypeParameter;
use rustc_hash::FxHashSet;

use super::relate::MAX_COMPARISON_DEPTH;
use super::template::split;
use super::ternary::Ternary;
use super::ty::{Arity, List, ObjectId, ObjectOrigin, OpaqueId, Primitive, Signature, Ty};
use super::{Env, ErrorSite, TypeEvaluator};

struct Inference<'q> {
    /// The number of the first variable.
    first: u32,
    /// For each variable, what it met as a value and what it met as a parameter.
    candidates: Vec<[Vec<Ty<'q>>; 2]>,
    /// Why a variable may have been missed.
    gap: Option<OpaqueId>,
    seen: FxHashSet<(Ty<'q>, Ty<'q>)>,
    site: ErrorSite<'q>,
}

#[derive(Clone, Copy)]
struct InferencePosition {
    is_parameter: bool,
    depth: u32,
}

impl<'q> TypeEvaluator<'q> {
    /// `pattern` evaluates the pattern in an environment that has the variables.
    pub(super) fn infer_variables(
        &mut self,
        variables: &[&'q TSTypeParameter<'q>],
        source: Ty<'q>,
        mut env: Env<'q>,
        site: ErrorSite<'q>,
        pattern: impl FnOnce(&mut Self, Env<'q>) -> Ty<'q>,
    ) -> Vec<Option<Ty<'q>>> {
        if variables.is_empty() {
            return Vec::new();
        }
        let first = self.variables;
        for variable in variables {
            env = self.bind_type(env, variable.name.name.as_str(), Ty::Variable(self.variables));
            self.variables += 1;
        }
        let candidates = vec![Default::default(); variables.len()];
        let mut inference =
            Inference { first, candidates, gap: None, seen: FxHashSet::default(), site };
        let pattern = pattern(self, env);
        self.infer(
            &mut inference,
            source,
            pattern,
            InferencePosition { is_parameter: false, depth: 0 },
        );

        let choose = |[values, parameters]: [Vec<Ty<'q>>; 2]| match (
            values.is_empty(),
            parameters.is_empty(),
        ) {
            (false, _) => Some(self.union(values)),
            (true, false) => Some(self.intersection(&parameters, site)),
            (true, true) => inference.gap.map(|gap| self.derived(gap, None)),
        };
        inference.candidates.into_iter().map(choose).collect()
    }

    fn infer(
        &mut self,
        inference: &mut Inference<'q>,
        source: Ty<'q>,
        pattern: Ty<'q>,
        position: InferencePosition,
    ) {
        let site = inference.site;
        if let Ty::Variable(number) = pattern {
            let slot = number
                .checked_sub(inference.first)
                .and_then(|index| inference.candidates.get_mut(index as usize));
            return slot
                .into_iter()
                .for_each(|slot| slot[usize::from(position.is_parameter)].push(source));
        }
        if source == pattern
            || !inference.seen.insert((source, pattern))
            || self.spend(1, site).is_err()
        {
            return;
        }
        if position.depth > MAX_COMPARISON_DEPTH {
            inference.gap = Some(self.needs_checker(site));
            return;
        }
        let inner = InferencePosition { depth: position.depth + 1, ..position };
        match (source, pattern) {
            (_, Ty::Opaque(gap)) => inference.gap = Some(gap),
            (_, Ty::Union(members)) => self.infer_union(inference, source, members, inner),
            (_, Ty::Intersection(parts)) => {
                parts.iter().for_each(|&part| self.infer(inference, source, part, inner))
            }
            (Ty::Opaque(gap), _) => inference.gap = Some(gap),
            (Ty::Union(members), _) => {
                members.iter().for_each(|&member| self.infer(inference, member, pattern, inner))
            }
            (Ty::Intersection(parts), Ty::List(_) | Ty::Instance(..) | Ty::Pattern(..)) => {
                parts.iter().for_each(|&part| self.infer(inference, part, pattern, inner));
            }
            (Ty::List(source), Ty::List(pattern)) => {
                self.infer_list(inference, source, pattern, inner)
            }
            (Ty::Instance(class, sources), Ty::Instance(wanted, patterns))
                if class.extends(wanted) =>
            {
                sources
                    .iter()
                    .zip(patterns)
                    .for_each(|(&source, &pattern)| self.infer(inference, source, pattern, inner));
            }
            (Ty::Literal(Primitive::String, text, _), Ty::Pattern(texts, holes)) => {
                for (piece, &hole) in split(text, texts).into_iter().flatten().zip(holes) {
                    self.infer(inference, Ty::text(piece), hole, inner);
                }
            }
            (_, Ty::Object(pattern)) => self.infer_object(inference, source, pattern, inner),
            _ => {}
        }
    }

    /// A bare variable takes what the other members leave.
    fn infer_union(
        &mut self,
        inference: &mut Inference<'q>,
        source: Ty<'q>,
        members: &'q [Ty<'q>],
        position: InferencePosition,
    ) {
        let (variables, shaped): (Vec<Ty<'q>>, Vec<_>) =
            members.iter().partition(|ty| matches!(ty, Ty::Variable(_)));
        let count = |inference: &Inference<'q>| {
            inference.candidates.iter().flatten().map(Vec::len).sum::<usize>()
        };
        for &alternative in source.alternatives() {
            let before = count(inference);
            shaped.iter().for_each(|&member| self.infer(inference, alternative, member, position));
            let mut simple = shaped.iter().filter(|ty| ty.primitive().is_some() || ty.is_nullish());
            if count(inference) == before
                && !simple.any(|&ty| self.relate(alternative, ty, inference.site) == Ternary::Yes)
            {
                variables
                    .iter()
                    .for_each(|&variable| self.infer(inference, alternative, variable, position));
            }
        }
    }

    fn infer_list(
        &mut self,
        inference: &mut Inference<'q>,
        source: List<'q>,
        pattern: List<'q>,
        position: InferencePosition,
    ) {
        let len = source.elements.len();
        for (index, element) in source.elements.iter().enumerate() {
            if let Some(target) =
                pattern.element_for(index, len).filter(|target| target.arity != Arity::Spread)
            {
                let source = self.read(
                    element.value,
                    element.arity == Arity::Optional && target.arity != Arity::Optional,
                );
                let target = self.force(target.value);
                self.infer(inference, source, target, position);
            }
        }
        let Some(rest) = pattern.rest() else { return };
        let end = len.saturating_sub(pattern.elements.len() - rest - 1);
        let start = rest.min(source.rest().unwrap_or(end)).min(end);
        let target = self.force(pattern.elements[rest].value);
        if pattern.elements[rest].arity == Arity::Spread {
            self.infer(
                inference,
                Ty::List(List { elements: &source.elements[start..end], is_readonly: false }),
                target,
                position,
            );
        } else if start == end {
            self.infer(inference, Ty::Never, target, position);
        }
    }

    fn infer_object(
        &mut self,
        inference: &mut Inference<'q>,
        source: Ty<'q>,
        pattern: ObjectId,
        position: InferencePosition,
    ) {
        if let Ty::Object(source) = source
            && let ObjectOrigin::Declared(address, sources) = self.objects[source.0].0
            && let ObjectOrigin::Declared(wanted, patterns) = self.objects[pattern.0].0
            && address == wanted
        {
            return sources
                .iter()
                .zip(patterns)
                .for_each(|(&source, &it)| self.infer(inference, source, it, position));
        }
        let (source, pattern) = (self.shape(source, inference.site), self.object_shape(pattern));
        inference.gap = inference.gap.or(source.gap).or(pattern.gap);
        for (key, wanted) in &pattern.properties {
            if let Some(found) = source.properties.get(key) {
                let (found, wanted) =
                    (self.force(found.value), self.read(wanted.value, wanted.optional));
                self.infer(inference, found, wanted, position);
            }
        }
        for &(key, wanted) in &pattern.indexes {
            let (keys, mut values): (Vec<_>, Vec<_>) = source
                .named_keys()
                .map(|(key, it)| (key, it.value))
                .chain(source.indexes.iter().copied())
                .unzip();
            if let Some(only) = self.index_signature(&source, key, inference.site) {
                values = vec![only];
            }
            let values: Vec<_> = values.into_iter().map(|value| self.force(value)).collect();
            let wanted = self.force(wanted);
            self.infer(inference, self.union(keys), key, position);
            self.infer(inference, self.union(values), wanted, position);
        }
        // Overloads are paired from the last.
        for (found, wanted) in
            [(&source.calls, &pattern.calls), (&source.constructs, &pattern.constructs)]
        {
            for (&found, &wanted) in found.iter().rev().zip(wanted.iter().rev()) {
                self.infer_signature(inference, found, wanted, position);
            }
        }
    }

    fn infer_signature(
        &mut self,
        inference: &mut Inference<'q>,
        source: Signature<'q>,
        pattern: Signature<'q>,
        position: InferencePosition,
    ) {
        let (found, wanted) = (self.force(source.parameters), self.force(pattern.parameters));
        self.infer(
            inference,
            found,
            wanted,
            InferencePosition { is_parameter: !position.is_parameter, ..position },
        );
        let (found, wanted) = (self.force(source.result), self.force(pattern.result));
        self.infer(inference, found, wanted, position);
    }
}
