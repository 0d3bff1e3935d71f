//! Template literal types, and the types that change the case of strings.

use super::ternary::Ternary;
use super::ty::{OpaqueId, Primitive, Ty};
use super::{ErrorSite, TypeEvaluator};

/// The pieces of `text` that lie between `texts`. Each is as short as it can be, but one before
/// another hole is not empty.
pub fn split<'q>(text: &'q str, texts: &[&str]) -> Option<Vec<&'q str>> {
    let [first, middle @ .., last] = texts else { return None };
    let mut rest = text.strip_prefix(first)?.strip_suffix(last)?;
    let mut pieces = Vec::new();
    for separator in middle {
        let end = if separator.is_empty() {
            rest.chars().next()?.len_utf8()
        } else {
            rest.find(separator)?
        };
        pieces.push(&rest[..end]);
        rest = &rest[end + separator.len()..];
    }
    pieces.push(rest);
    Some(pieces)
}

/// A template that has been put together up to some hole.
#[derive(Clone)]
struct PartialTemplate<'q> {
    texts: Vec<&'q str>,
    holes: Vec<Ty<'q>>,
    tail: String,
}

impl<'q> TypeEvaluator<'q> {
    pub(super) fn template(
        &mut self,
        texts: &[&'q str],
        holes: &[Ty<'q>],
        site: ErrorSite<'q>,
    ) -> Ty<'q> {
        let arena = self.query.arena;
        let mut drafts = vec![PartialTemplate {
            texts: Vec::new(),
            holes: Vec::new(),
            tail: texts[0].to_owned(),
        }];
        for (hole, text) in holes.iter().zip(&texts[1..]) {
            let mut next = Vec::new();
            for (draft, &filling) in drafts
                .iter()
                .flat_map(|draft| hole.alternatives().iter().map(move |it| (draft, it)))
            {
                let mut draft = draft.clone();
                match filling {
                    Ty::Literal(_, value, _) => draft.tail.push_str(value),
                    Ty::Null => draft.tail.push_str("null"),
                    Ty::Undefined => draft.tail.push_str("undefined"),
                    Ty::Opaque(cause) => return self.some_string(cause),
                    _ => {
                        draft.texts.push(arena.alloc_str(&std::mem::take(&mut draft.tail)));
                        draft.holes.push(filling);
                    }
                }
                draft.tail.push_str(text);
                if let Err(refusal) =
                    self.spend(1 + draft.holes.len() + draft.tail.len() / 64, site)
                {
                    return Ty::Opaque(refusal);
                }
                next.push(draft);
            }
            drafts = next;
        }
        self.union(drafts.into_iter().map(|PartialTemplate { mut texts, holes, tail }| {
            texts.push(arena.alloc_str(&tail));
            match (&texts[..], &holes[..]) {
                ([text], _) => Ty::text(text),
                (["", ""], [Ty::STRING]) => Ty::STRING,
                _ => Ty::Pattern(self.slice(&texts), self.slice(&holes)),
            }
        }))
    }

    pub(super) fn change_case(
        &mut self,
        texts: Ty<'q>,
        change: fn(&str) -> String,
        site: ErrorSite<'q>,
    ) -> Ty<'q> {
        self.distribute(texts, |evaluator, text| match text {
            Ty::Literal(_, text, _) => Ty::text(evaluator.query.arena.alloc_str(&change(text))),
            other => {
                let cause = evaluator.reason_for(other, site);
                evaluator.some_string(cause)
            }
        })
    }

    fn some_string(&mut self, cause: OpaqueId) -> Ty<'q> {
        let bound = self.ready(Ty::STRING);
        self.derived(cause, Some(bound))
    }

    /// The value that `text` spells, in the first reading that fits: `${infer N extends number}`
    /// reads a number.
    pub(super) fn read_hole(
        &mut self,
        text: &'q str,
        constraint: Ty<'q>,
        site: ErrorSite<'q>,
    ) -> Ty<'q> {
        let keyword = match text {
            "true" | "false" => Some(Ty::flag(text == "true")),
            "null" => Some(Ty::Null),
            "undefined" => Some(Ty::Undefined),
            _ => None,
        };
        let number = text
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
            .map(|number| self.number(number));
        let big =
            text.parse::<i128>().is_ok().then_some(Ty::Literal(Primitive::BigInt, text, None));
        let mut readings = [Some(Ty::text(text)), number, big, keyword].into_iter().flatten();
        readings
            .find(|&reading| self.relate(reading, constraint, site) != Ternary::No)
            .unwrap_or(Ty::text(text))
    }

    pub(super) fn matches(
        &mut self,
        text: &'q str,
        texts: &[&str],
        holes: &[Ty<'q>],
        site: ErrorSite<'q>,
    ) -> Ternary {
        let Some(pieces) = split(text, texts) else { return Ternary::No };
        Ternary::all(pieces.into_iter().zip(holes), |(piece, &hole)| match hole {
            Ty::Primitive(Primitive::Number) => {
                piece.parse::<f64>().is_ok_and(f64::is_finite).into()
            }
            Ty::Primitive(Primitive::BigInt) => piece.parse::<i128>().is_ok().into(),
            _ => self.relate(Ty::text(piece), hole, site),
        })
    }
}
