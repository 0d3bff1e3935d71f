//! Where a selector gets the component's attribute.
//!
//! The attribute follows the *anchor*: the last part that names an element, before any `:deep()` or
//! `:slotted()`. A rule with nested rules is the exception. Its selectors are also the ancestors in
//! those rules, so they stay bare and its own declarations move into a nested `&` rule, which gets
//! the attribute instead.

use vivace_syntax::catalogue::style as report;
use vivace_syntax::limits::MAX_DEPTH;
use vivace_syntax::{Change, Diagnostics, Span, VueVersion};

use super::parse::{Kind, Part, Selector, Selectors};
use crate::edit::{self, Edit, Piece};

/// How many copies of one selector its alternatives may ask for, so that the output stays linear in
/// the input.
const MAX_COPIES: usize = 256;

#[derive(Clone, Copy)]
pub struct Rule {
    pub selector: Span,
    pub has_nested_rules: bool,
    /// Whether a rule around it uses `:deep()`, which puts this one inside a child component too.
    pub inside_deep: bool,
    pub vue: VueVersion,
}

#[derive(Clone, Copy, Default)]
pub struct Outcome {
    pub uses_deep: bool,
    /// Whether the declarations must move into a nested `&` rule.
    pub delegates: bool,
}

/// Adds the edits that scope a rule's selectors.
pub fn scope(
    css: &str,
    rule: Rule,
    tree: &mut Selectors,
    edits: &mut Vec<Edit>,
    diagnostics: &mut Diagnostics,
) -> Outcome {
    let Some(list) = tree.parse(css, rule.selector) else {
        diagnostics.push(report::too_deep(rule.selector, MAX_DEPTH));
        return Outcome::default();
    };
    if let Some(part) = tree.parts.iter().find(|part| part.kind == Kind::Invalid) {
        diagnostics.push(report::invalid_selector(part.span, &css[part.span]));
    }
    let (outcome, reported) = (Outcome::default(), diagnostics.len());
    let mut scoper =
        Scoper { css, tree, rule, edits, diagnostics, outcome, copies: 0, cuts: Vec::new() };
    let members = &tree.selectors[list];
    let mut delegating = 0;
    for member in members {
        scoper.copies = 0;
        scoper.selector(
            member,
            Place { reaches_out: rule.inside_deep, slotted: false, top_level: true },
        );
        if scoper.copies > MAX_COPIES {
            scoper
                .diagnostics
                .push(report::too_many_alternatives(trim(css, member.span), MAX_COPIES));
        }
        delegating += usize::from(!scoper.outcome.uses_deep);
    }
    let outcome = scoper.outcome;

    // These left their scoping to the `&` rule, which a later `:deep()` then exempts.
    if rule.has_nested_rules && outcome.uses_deep && !rule.inside_deep {
        let is_global = |member: &Selector| {
            tree.parts[member.parts.clone()].iter().any(|part| part.kind == Kind::Global)
        };
        let unscoped = members[..delegating].iter().filter(|member| !is_global(member));
        diagnostics
            .extend(unscoped.map(|member| report::unscoped_beside_deep(trim(css, member.span))));
    }
    dedupe(diagnostics, reported);
    outcome
}

/// The copies of a selector repeat its faults.
fn dedupe(diagnostics: &mut Diagnostics, from: usize) {
    let mut found = diagnostics.split_off(from);
    found.sort_by_key(|diagnostic| diagnostic.span);
    found.dedup_by(|a, b| a.span == b.span && a.message == b.message);
    diagnostics.append(&mut found);
}

fn trim(css: &str, span: Span) -> Span {
    let rest = css[span].trim_ascii_start();
    Span::sized(span.end - rest.len() as u32, rest.trim_ascii_end().len() as u32)
}

#[derive(Clone, Copy)]
struct Place {
    /// Whether what is selected here may belong to another component, and so gets no attribute.
    reaches_out: bool,
    slotted: bool,
    top_level: bool,
}

impl Place {
    fn inner(self) -> Self {
        Self { top_level: false, ..self }
    }
}

struct Scoper<'a> {
    css: &'a str,
    tree: &'a Selectors,
    rule: Rule,
    edits: &'a mut Vec<Edit>,
    diagnostics: &'a mut Diagnostics,
    outcome: Outcome,
    copies: usize,
    /// What removes the other alternatives from the copies that are being made.
    cuts: Vec<Edit>,
}

impl<'a> Scoper<'a> {
    fn selector(&mut self, selector: &Selector, place: Place) {
        self.parts(&self.tree.parts[selector.parts.clone()], selector.span, place);
    }

    fn arguments(&self, part: &Part) -> &'a [Selector] {
        &self.tree.selectors[part.arguments.clone()]
    }

    fn parts(&mut self, all: &[Part], span: Span, place: Place) {
        let Some(start) = all.first().map(|first| first.span.start) else { return };
        let first_edit = self.edits.len();
        let parts = without_leading_universal(all);
        if parts.len() < all.len() {
            self.edits.push(Edit::remove(start, all[all.len() - parts.len() - 1].span.end));
        }

        let vue = self.rule.vue;
        let mut anchor: Option<&Part> = None;
        // In one release a `*` after the anchor gives way to a second attribute.
        let replaces_universal =
            vue.has(Change::UniversalSelectorScoped) && !vue.has(Change::UniversalSelectorUnscoped);
        let mut universal: Option<&Part> = None;
        // Set once a `:deep()` inside parentheses has left the component: nothing after it can be
        // the anchor.
        let mut settled = false;
        let mut wanted = !place.reaches_out;
        for (index, part) in parts.iter().enumerate() {
            let arguments = self.arguments(part);
            match part.kind {
                Kind::Is | Kind::Has | Kind::Not
                    if vue.has(Change::DeepInsidePseudoClasses)
                        && arguments.iter().any(|argument| argument.has_deep) =>
                {
                    // Only some alternatives leave the component, so what follows is scoped for the
                    // others alone.
                    let diverges = anchor.is_none()
                        && !place.reaches_out
                        && index + 1 < parts.len()
                        && arguments.iter().any(|argument| !argument.has_deep);
                    if !diverges {
                        let inner = Place {
                            reaches_out: place.reaches_out || anchor.is_some(),
                            ..place.inner()
                        };
                        arguments.iter().for_each(|argument| self.selector(argument, inner));
                        wanted &= anchor.is_some();
                        anchor = anchor.or(Some(part));
                        settled = true;
                    } else if part.kind != Kind::Not {
                        self.edits.truncate(first_edit);
                        return self.copy_per_alternative(
                            all,
                            all.len() - parts.len() + index,
                            span,
                            place,
                        );
                    }
                }
                Kind::Simple if !settled => (anchor, universal) = (Some(part), None),
                Kind::Universal if replaces_universal => universal = Some(part),
                Kind::Universal | Kind::Is if anchor.is_none() => anchor = Some(part),
                Kind::Deep | Kind::DeepCombinator => {
                    self.deep(part, parts[..index].last());
                    break;
                }
                Kind::Slotted => {
                    if let Some(inner) = self.unwrap(part, "") {
                        self.selector(inner, Place { slotted: true, ..place.inner() });
                    }
                    wanted = false;
                    break;
                }
                Kind::Global => {
                    self.edits.truncate(first_edit);
                    return self.global(part, all);
                }
                _ => {}
            }
        }

        if self.rule.has_nested_rules {
            wanted = self.outcome.uses_deep;
            self.outcome.delegates |= !wanted;
        }
        match anchor {
            Some(part) if part.kind == Kind::Is && !settled => {
                self.arguments(part)
                    .iter()
                    .for_each(|argument| self.selector(argument, place.inner()));
                wanted = false;
            }
            _ if wanted => {
                let attribute = if place.slotted { Piece::SlottedScope } else { Piece::Scope };
                self.edits
                    .push(Edit::insert(anchor.map_or(start, |part| part.span.end), attribute));
                self.edits.extend(universal.map(|part| Edit { span: part.span, with: attribute }));
            }
            _ => {}
        }

        // `:slotted( a ).b` is one compound selector, whatever pads the argument.
        let end = all[all.len() - 1].span.end;
        if place.slotted && anchor.is_none_or(|part| part.span.end == end) {
            self.edits.push(Edit::remove(end, span.end));
        }
        if place.slotted && (anchor.is_none() || parts.len() < all.len()) {
            self.edits.push(Edit::remove(span.start, start));
        }
        let attribute_leads = wanted && anchor.is_none();
        if place.top_level
            && parts.len() < all.len()
            && !attribute_leads
            && parts.first().is_none_or(|first| first.kind == Kind::Combinator)
        {
            self.diagnostics.push(report::dropped_universal(all[0].span));
        }
    }

    fn deep(&mut self, part: &Part, previous: Option<&Part>) {
        let space = previous.filter(|previous| previous.kind == Kind::Descendant);
        self.outcome.uses_deep |= part.kind == Kind::Deep;
        if !part.arguments.is_empty() {
            self.unwrap(part, if space.is_some() { "" } else { " " });
            return;
        }
        let spelling = trim(self.css, part.span);
        self.diagnostics.push(report::old_deep_syntax(spelling, &self.css[spelling]));
        self.edits.push(match part.kind {
            Kind::Deep => Edit::remove(space.unwrap_or(part).span.start, part.span.end),
            _ => Edit { span: part.span, with: Piece::Text(" ") },
        });
    }

    fn global(&mut self, part: &Part, all: &[Part]) {
        self.outcome.delegates |= self.rule.has_nested_rules && !self.outcome.uses_deep;
        if self.unwrap(part, "").is_some() && all.len() > 1 {
            let whole = all[0].span.merge(all[all.len() - 1].span);
            self.edits.push(Edit::remove(whole.start, part.span.start));
            self.edits.push(Edit::remove(part.span.end, whole.end));
            self.diagnostics.push(report::dropped_around_global(whole));
        }
    }

    /// Replaces one of Vue's pseudo-classes by `lead` and its first argument.
    fn unwrap(&mut self, part: &Part, lead: &'static str) -> Option<&'a Selector> {
        let [inner, others @ ..] = self.arguments(part) else {
            self.diagnostics.push(report::missing_selector(part.span, &self.css[part.span]));
            return None;
        };
        let opening = Span::new(part.span.start, inner.span.start);
        self.edits.push(Edit { span: opening, with: Piece::Text(lead) });
        self.edits.push(Edit::remove(inner.span.end, part.span.end));
        if let Some(last) = others.iter().rfind(|other| !other.parts.is_empty()) {
            let dropped = trim(self.css, others[0].span.merge(last.span));
            self.diagnostics
                .push(report::dropped_alternatives(dropped, &self.css[opening.shrink_right(1)]));
        }
        Some(inner)
    }

    /// Turns `:is(a, b) c` into `:is(a) c, :is(b) c`, and scopes each copy by itself.
    fn copy_per_alternative(&mut self, parts: &[Part], index: usize, span: Span, place: Place) {
        let alternatives = parts[index].arguments.clone();
        self.copies += alternatives.len();
        if self.copies > MAX_COPIES {
            return;
        }
        let inside = self.tree.selectors[alternatives.start]
            .span
            .merge(self.tree.selectors[alternatives.end - 1].span);
        let (mut copy, mut pieces) = (parts.to_vec(), Vec::new());
        let (first_edit, first_cut) = (self.edits.len(), self.cuts.len());
        for alternative in alternatives {
            copy[index].arguments = alternative..alternative + 1;
            let kept = self.tree.selectors[alternative].span;
            self.cuts.push(Edit::remove(inside.start, trim(self.css, kept).start));
            self.cuts.push(Edit::remove(kept.end, inside.end));
            self.parts(&copy, span, place);
            self.edits.extend(self.cuts.iter().filter(|cut| span.contains_inclusive(cut.span)));
            self.cuts.truncate(first_cut);
            if !pieces.is_empty() {
                pieces.push(Piece::Text(", "));
            }
            edit::apply(span, &mut self.edits[first_edit..], |piece| pieces.push(piece));
            self.edits.truncate(first_edit);
        }
        self.edits.extend(pieces.into_iter().map(|piece| Edit::insert(span.start, piece)));
        self.edits.push(Edit::remove(span.start, span.end));
    }
}

/// Vue reads a leading `*` as "anything in this component", and lets the attribute stand for it.
fn without_leading_universal(mut parts: &[Part]) -> &[Part] {
    loop {
        parts = match parts {
            [
                Part { kind: Kind::Universal, .. },
                Part { kind: Kind::Descendant, .. },
                rest @ ..,
            ]
            | [Part { kind: Kind::Universal, .. }, rest @ ..] => rest,
            _ => return parts,
        };
    }
}
