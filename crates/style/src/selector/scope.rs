//! Where a selector gets the component's attribute.
//!
//! The attribute follows the *anchor*: the last part that names an element, before any `:deep()` or
//! `:slotted()`. A rule with nested rules is the exception. Its selectors are also the ancestors in
//! those rules, so they stay bare and its own declarations move into a nested `&` rule, which gets
//! the attribute instead.
//!
//! | Input | Output |
//! | --- | --- |
//! | `a b:hover` | `a b[data-v-x]:hover` |
//! | `a :deep(b)` | `a[data-v-x] b` |
//! | `a { top: 0; b {} }` | `a { &[data-v-x] { top: 0; } b[data-v-x] {} }` |

use vivace_syntax::catalogue::style as report;
use vivace_syntax::limits::MAX_DEPTH;
use vivace_syntax::{Change, Diagnostics, Span, VueVersion};

use super::parse::{PartKind, Selector, SelectorPart, Selectors};
use crate::edit::{self, CssEdit, Replacement};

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
pub struct ScopedRule {
    pub uses_deep: bool,
    /// Whether the declarations must move into a nested `&` rule.
    pub nests_declarations: bool,
}

/// Adds the edits that scope a rule's selectors.
pub fn scope(
    css: &str,
    rule: Rule,
    tree: &mut Selectors,
    edits: &mut Vec<CssEdit>,
    diagnostics: &mut Diagnostics,
) -> ScopedRule {
    let Some(list) = tree.parse(css, rule.selector) else {
        diagnostics.push(report::too_deep(rule.selector, MAX_DEPTH));
        return ScopedRule::default();
    };
    if let Some(part) = tree.parts.iter().find(|part| part.kind == PartKind::Invalid) {
        diagnostics.push(report::invalid_selector(part.span, &css[part.span]));
    }
    let (outcome, reported) = (ScopedRule::default(), diagnostics.len());
    let mut scoper =
        Scoper { css, tree, rule, edits, diagnostics, outcome, copies: 0, cuts: Vec::new() };
    let members = &tree.selectors[list];
    let mut nesting_members = 0;
    for member in members {
        scoper.copies = 0;
        scoper.selector(
            member,
            SelectorContext { reaches_out: rule.inside_deep, slotted: false, top_level: true },
        );
        if scoper.copies > MAX_COPIES {
            scoper
                .diagnostics
                .push(report::too_many_alternatives(trim(css, member.span), MAX_COPIES));
        }
        nesting_members += usize::from(!scoper.outcome.uses_deep);
    }
    let outcome = scoper.outcome;

    // These left their scoping to the `&` rule, which a later `:deep()` then exempts: in
    // `a, b :deep(c) { d {} }`, `a` gets no attribute.
    if rule.has_nested_rules && outcome.uses_deep && !rule.inside_deep {
        let is_global = |member: &Selector| {
            tree.parts[member.parts.clone()].iter().any(|part| part.kind == PartKind::Global)
        };
        let unscoped = members[..nesting_members].iter().filter(|member| !is_global(member));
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
struct SelectorContext {
    /// Whether what is selected here may belong to another component, and so gets no attribute.
    reaches_out: bool,
    slotted: bool,
    top_level: bool,
}

impl SelectorContext {
    fn inner(self) -> Self {
        Self { top_level: false, ..self }
    }
}

struct Scoper<'a> {
    css: &'a str,
    tree: &'a Selectors,
    rule: Rule,
    edits: &'a mut Vec<CssEdit>,
    diagnostics: &'a mut Diagnostics,
    outcome: ScopedRule,
    copies: usize,
    /// What removes the other alternatives from the copies that are being made.
    cuts: Vec<CssEdit>,
}

impl<'a> Scoper<'a> {
    fn selector(&mut self, selector: &Selector, context: SelectorContext) {
        self.parts(&self.tree.parts[selector.parts.clone()], selector.span, context);
    }

    fn arguments(&self, part: &SelectorPart) -> &'a [Selector] {
        &self.tree.selectors[part.arguments.clone()]
    }

    fn parts(&mut self, all: &[SelectorPart], span: Span, context: SelectorContext) {
        let Some(start) = all.first().map(|first| first.span.start) else { return };
        let first_edit = self.edits.len();
        let parts = without_leading_universal(all);
        if parts.len() < all.len() {
            self.edits.push(CssEdit::remove(start, all[all.len() - parts.len() - 1].span.end));
        }

        let vue = self.rule.vue;
        let mut anchor: Option<&SelectorPart> = None;
        // In one release a `*` after the anchor gives way to a second attribute: `a *` becomes
        // `a[data-v-x] [data-v-x]`.
        let replaces_universal =
            vue.has(Change::UniversalSelectorScoped) && !vue.has(Change::UniversalSelectorUnscoped);
        let mut universal: Option<&SelectorPart> = None;
        // Set once a `:deep()` inside parentheses has left the component: nothing after it can be
        // the anchor.
        let mut settled = false;
        let mut wanted = !context.reaches_out;
        for (index, part) in parts.iter().enumerate() {
            let arguments = self.arguments(part);
            match part.kind {
                PartKind::Is | PartKind::Has | PartKind::Not
                    if vue.has(Change::DeepInsidePseudoClasses)
                        && arguments.iter().any(|argument| argument.has_deep) =>
                {
                    // Only some alternatives leave the component, so what follows is scoped for the
                    // others alone.
                    let diverges = anchor.is_none()
                        && !context.reaches_out
                        && index + 1 < parts.len()
                        && arguments.iter().any(|argument| !argument.has_deep);
                    if !diverges {
                        let inner = SelectorContext {
                            reaches_out: context.reaches_out || anchor.is_some(),
                            ..context.inner()
                        };
                        arguments.iter().for_each(|argument| self.selector(argument, inner));
                        wanted &= anchor.is_some();
                        anchor = anchor.or(Some(part));
                        settled = true;
                    } else if part.kind != PartKind::Not {
                        self.edits.truncate(first_edit);
                        return self.copy_per_alternative(
                            all,
                            all.len() - parts.len() + index,
                            span,
                            context,
                        );
                    }
                }
                PartKind::Simple if !settled => (anchor, universal) = (Some(part), None),
                PartKind::Universal if replaces_universal => universal = Some(part),
                PartKind::Universal | PartKind::Is if anchor.is_none() => anchor = Some(part),
                PartKind::Deep | PartKind::DeepCombinator => {
                    self.deep(part, parts[..index].last());
                    break;
                }
                PartKind::Slotted => {
                    if let Some(inner) = self.unwrap(part, "") {
                        self.selector(inner, SelectorContext { slotted: true, ..context.inner() });
                    }
                    wanted = false;
                    break;
                }
                PartKind::Global => {
                    self.edits.truncate(first_edit);
                    return self.global(part, all);
                }
                _ => {}
            }
        }

        if self.rule.has_nested_rules {
            wanted = self.outcome.uses_deep;
            self.outcome.nests_declarations |= !wanted;
        }
        match anchor {
            Some(part) if part.kind == PartKind::Is && !settled => {
                self.arguments(part)
                    .iter()
                    .for_each(|argument| self.selector(argument, context.inner()));
                wanted = false;
            }
            _ if wanted => {
                let attribute =
                    if context.slotted { Replacement::SlottedScope } else { Replacement::Scope };
                self.edits
                    .push(CssEdit::insert(anchor.map_or(start, |part| part.span.end), attribute));
                self.edits
                    .extend(universal.map(|part| CssEdit { span: part.span, with: attribute }));
            }
            _ => {}
        }

        // `:slotted( a ).b` is one compound selector, whatever pads the argument.
        let end = all[all.len() - 1].span.end;
        if context.slotted && anchor.is_none_or(|part| part.span.end == end) {
            self.edits.push(CssEdit::remove(end, span.end));
        }
        if context.slotted && (anchor.is_none() || parts.len() < all.len()) {
            self.edits.push(CssEdit::remove(span.start, start));
        }
        let attribute_leads = wanted && anchor.is_none();
        if context.top_level
            && parts.len() < all.len()
            && !attribute_leads
            && parts.first().is_none_or(|first| first.kind == PartKind::Combinator)
        {
            self.diagnostics.push(report::dropped_universal(all[0].span));
        }
    }

    fn deep(&mut self, part: &SelectorPart, previous: Option<&SelectorPart>) {
        let space = previous.filter(|previous| previous.kind == PartKind::Descendant);
        self.outcome.uses_deep |= part.kind == PartKind::Deep;
        if !part.arguments.is_empty() {
            self.unwrap(part, if space.is_some() { "" } else { " " });
            return;
        }
        let spelling = trim(self.css, part.span);
        self.diagnostics.push(report::old_deep_syntax(spelling, &self.css[spelling]));
        self.edits.push(match part.kind {
            PartKind::Deep => CssEdit::remove(space.unwrap_or(part).span.start, part.span.end),
            _ => CssEdit { span: part.span, with: Replacement::Text(" ") },
        });
    }

    /// Vue drops all that stands around it: `a :global(b) c` becomes `b`.
    fn global(&mut self, part: &SelectorPart, all: &[SelectorPart]) {
        self.outcome.nests_declarations |= self.rule.has_nested_rules && !self.outcome.uses_deep;
        if self.unwrap(part, "").is_some() && all.len() > 1 {
            let whole = all[0].span.merge(all[all.len() - 1].span);
            self.edits.push(CssEdit::remove(whole.start, part.span.start));
            self.edits.push(CssEdit::remove(part.span.end, whole.end));
            self.diagnostics.push(report::dropped_around_global(whole));
        }
    }

    /// Replaces one of Vue's pseudo-classes by `lead` and its first argument: `:slotted(a, b)`
    /// becomes `a[data-v-x-s]`.
    fn unwrap(&mut self, part: &SelectorPart, lead: &'static str) -> Option<&'a Selector> {
        let [inner, others @ ..] = self.arguments(part) else {
            self.diagnostics.push(report::missing_selector(part.span, &self.css[part.span]));
            return None;
        };
        let opening = Span::new(part.span.start, inner.span.start);
        self.edits.push(CssEdit { span: opening, with: Replacement::Text(lead) });
        self.edits.push(CssEdit::remove(inner.span.end, part.span.end));
        if let Some(last) = others.iter().rfind(|other| !other.parts.is_empty()) {
            let dropped = trim(self.css, others[0].span.merge(last.span));
            self.diagnostics
                .push(report::dropped_alternatives(dropped, &self.css[opening.shrink_right(1)]));
        }
        Some(inner)
    }

    /// Turns `:is(a, b) c` into `:is(a) c, :is(b) c`, and scopes each copy by itself.
    fn copy_per_alternative(
        &mut self,
        parts: &[SelectorPart],
        index: usize,
        span: Span,
        context: SelectorContext,
    ) {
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
            self.cuts.push(CssEdit::remove(inside.start, trim(self.css, kept).start));
            self.cuts.push(CssEdit::remove(kept.end, inside.end));
            self.parts(&copy, span, context);
            self.edits.extend(self.cuts.iter().filter(|cut| span.contains_inclusive(cut.span)));
            self.cuts.truncate(first_cut);
            if !pieces.is_empty() {
                pieces.push(Replacement::Text(", "));
            }
            edit::apply(span, &mut self.edits[first_edit..], |piece| pieces.push(piece));
            self.edits.truncate(first_edit);
        }
        self.edits.extend(pieces.into_iter().map(|piece| CssEdit::insert(span.start, piece)));
        self.edits.push(CssEdit::remove(span.start, span.end));
    }
}

/// Vue reads a leading `*` as "anything in this component", and lets the attribute stand for it:
/// `*` becomes `[data-v-x]`, and `* a` becomes `a[data-v-x]`.
fn without_leading_universal(mut parts: &[SelectorPart]) -> &[SelectorPart] {
    loop {
        parts = match parts {
            [
                SelectorPart { kind: PartKind::Universal, .. },
                SelectorPart { kind: PartKind::Descendant, .. },
                rest @ ..,
            ]
            | [SelectorPart { kind: PartKind::Universal, .. }, rest @ ..] => rest,
            _ => return parts,
        };
    }
}
