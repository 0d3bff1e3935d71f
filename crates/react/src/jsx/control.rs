//! `v-if`, `v-for`, `v-once` and `v-memo`.

use rustc_hash::FxHashMap;
use vivace_syntax::Span;
use vivace_syntax::catalogue::react as problem;
use vivace_template::expression::{Expression, Origin};
use vivace_template::ir::{Branch, Component, For, If, LoopHead, Node, Operand, Tag};

use super::children::{JsxPosition, lone_element};
use super::helpers::Helper;
use super::{ValueType, Writer, string};
use crate::NoteKind;

/// A cache's id repeats the key of each loop around it, so without a limit the output would grow
/// with the square of the depth.
const MAX_LOOPS_AROUND_CACHE: usize = 8;

#[derive(Clone, Copy)]
pub enum Key<'a> {
    Given(Operand<'a>),
    /// The variable that counts a loop's rounds.
    Index(&'a str),
    Branch(u32),
}

/// React keeps the state of an element whose type stays the same, and Vue never keeps that of a
/// branch. This is what React sees of one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum BranchType<'a> {
    /// Text, or nothing.
    Stateless,
    Tag(&'a str),
    /// A fragment, a list or a slot, any of which may turn out to be like another branch.
    Unknown,
}

fn branch_type<'a>(branch: &Branch<'a>) -> BranchType<'a> {
    use vivace_template::ir::Definition::{Lookup, Setup};
    match lone_element(branch.children).map(|element| element.tag) {
        Some(Tag::Native(tag)) => BranchType::Tag(tag),
        Some(Tag::Component(Component::Named(Setup { name, .. }))) => BranchType::Tag(name),
        Some(Tag::Component(Component::Named(Lookup(lookup)))) => BranchType::Tag(lookup.name),
        None if branch.children.iter().all(Node::is_text) => BranchType::Stateless,
        _ => BranchType::Unknown,
    }
}

/// The name, if the pattern is no more than one.
fn lone_name<'a>(alias: &Expression<'a>) -> Option<&'a str> {
    alias.declares.first().copied().filter(|name| *name == alias.snippet.text.trim())
}

impl<'a> Writer<'a, '_> {
    pub(super) fn condition(&mut self, chain: &'a If<'a>, range: Span, place: JsxPosition) {
        self.cached(chain.once, None, chain.branches[0].syntax.opening_tag, |writer| {
            writer.push("(").branches(chain, range, place);
            writer.push(")");
        });
    }

    fn branches(&mut self, chain: &'a If<'a>, range: Span, place: JsxPosition) {
        let mut counts = FxHashMap::<_, usize>::default();
        if chain.branches.len() > 1 {
            chain.branches.iter().for_each(|it| *counts.entry(branch_type(it)).or_default() += 1);
        }
        let count = |of| counts.get(&of).copied().unwrap_or(0);
        let stateful = chain.branches.len() - count(BranchType::Stateless);
        let mut branches = chain.live_branches().peekable();
        let (mut start, outside) = (range.start, self.narrowing.depth());
        while let Some(branch) = branches.next() {
            let is_last = branches.peek().is_none();
            let end = if is_last { range.end } else { branch.syntax.span.end };
            let needs_key = match branch_type(branch) {
                BranchType::Stateless => false,
                _ if place == JsxPosition::Keyed => true,
                BranchType::Unknown => stateful > 1,
                tag => count(tag) > 1,
            };
            let key = needs_key.then(|| {
                self.branch_count += 1;
                Key::Branch(self.branch_count - 1)
            });
            // `0 && <p />` would show the 0.
            let is_short = chain.branches.len() == 1
                && place == JsxPosition::Content
                && branch
                    .condition
                    .is_some_and(|it| self.type_of(it).present() == ValueType::Boolean);
            if let Some(condition) = branch.condition {
                self.operand(condition).push(if is_short { " && " } else { " ? " });
            }
            let before = self.narrowing.depth();
            branch.condition.iter().for_each(|condition| self.narrowing.assume(condition, true));
            self.push("(");
            self.value(
                branch.children,
                Span::new(std::mem::replace(&mut start, end), end),
                key,
                place,
            );
            self.push(")");
            self.narrowing.restore(before);
            branch.condition.iter().for_each(|condition| self.narrowing.assume(condition, false));
            if branch.condition.is_some() && !is_short {
                self.push(if is_last { " : null" } else { " : " });
            }
        }
        self.narrowing.restore(outside);
    }

    pub(super) fn list(&mut self, repeat: &'a For<'a>, range: Span) {
        let tag = repeat.syntax.opening_tag;
        self.cached(repeat.once, None, tag, |writer| {
            writer.repeat(repeat.head, repeat.key, |writer, key| {
                writer.cached(false, repeat.memo, tag, |writer| {
                    writer.value(repeat.children, range, Some(key), JsxPosition::Content);
                });
            });
        });
    }

    /// Maps the loop's source to what `write_item` writes, given the item's key.
    pub(super) fn repeat(
        &mut self,
        head: LoopHead<'a>,
        key: Option<Operand<'a>>,
        write_item: impl FnOnce(&mut Self, Key<'a>),
    ) {
        let [value, second, third] = head.aliases;
        let known = self.open_loop(head);
        let depth = self.locals.len();
        let types = match known {
            Some(item) => [item, ValueType::Number, ValueType::Unknown],
            None => [ValueType::Unknown, ValueType::Text, ValueType::Optional(&ValueType::Number)],
        };
        for (alias, value_type) in head.aliases.iter().zip(types) {
            let Some(alias) = alias else { continue };
            let value_type =
                if lone_name(alias).is_some() { value_type } else { ValueType::Unknown };
            self.locals.extend(alias.declares.iter().map(|name| (*name, value_type)));
        }

        let counter = second.and_then(lone_name);
        let has_room = value.is_none_or(Expression::can_precede_params);
        let needs_counter = has_room && second.is_none() && (key.is_none() || third.is_some());
        let added = needs_counter.then(|| self.unmentioned("index"));
        self.push("(");
        match value {
            Some(value) => self.whole(value),
            None => {
                let unused = self.unmentioned("_");
                self.push(unused)
            }
        };
        if let Some(added) = added {
            self.push(", ").push(added);
        }
        for alias in [second, third].into_iter().flatten() {
            self.push(", ").whole(alias);
        }
        self.push(") => ");
        let key = key.map_or(Key::Index(counter.or(added).unwrap_or("undefined")), Key::Given);
        self.loop_keys.push(key);
        self.in_function(|writer| write_item(writer, key));
        self.loop_keys.pop();
        self.locals.truncate(depth);
        self.push(")");
    }

    /// Writes the call up to its function, and gives the type of the items if they come with a
    /// count.
    fn open_loop(&mut self, head: LoopHead<'a>) -> Option<ValueType<'a>> {
        let source = self.type_of(head.source);
        // `map` passes the array as a third argument.
        let takes_two = head.aliases[2].is_none()
            && head.aliases.iter().flatten().all(|it| it.can_precede_params());
        if let (ValueType::Array(item), true) = (source.present(), takes_two) {
            let is_optional = matches!(source, ValueType::Optional(_));
            self.operand(head.source).push(if is_optional { "?.map(" } else { ".map(" });
            return Some(*item);
        }
        let is_count = source == ValueType::Number;
        if is_count && takes_two && self.is_plain {
            self.push("Array.from({ length: ")
                .expression(head.source)
                .push(" }, (_, i) => i + 1).map(");
        } else {
            self.call_helper(Helper::List, head.source.snippet.span)
                .expression(head.source)
                .push(", ");
        }
        is_count.then_some(ValueType::Number)
    }

    /// A name for a loop's variable that hides none of the template's, nor the counter of a loop
    /// around it if a cache needs that.
    fn unmentioned(&mut self, wanted: &str) -> &'a str {
        let sites = &self.summary.sites;
        let mentioned = self.mentioned.get_or_insert_with(|| {
            let names = |it: &'a Expression<'a>| {
                it.references.iter().map(|it| it.name).chain(it.declares.iter().copied())
            };
            sites.iter().flat_map(|site| names(site.expression)).collect()
        });
        let mut name = match self.loop_keys.len() {
            depth @ 1.. if self.summary.caches => format!("{wanted}{}", depth + 1),
            _ => wanted.to_owned(),
        };
        while mentioned.contains(&*name) {
            name.insert(0, '_');
        }
        self.keep(&name)
    }

    pub(super) fn key_attribute(&mut self, key: Key<'a>) {
        self.push(" key=");
        match key {
            Key::Branch(number) => _ = self.push(&format!("\"if-{number}\"")),
            Key::Given(Operand::Static(text)) => _ = self.push(&string::jsx_attribute(text.text)),
            _ => _ = self.push("{").key_value(key).push("}"),
        }
    }

    fn key_value(&mut self, key: Key<'a>) -> &mut Self {
        match key {
            Key::Branch(number) => self.push(&number.to_string()),
            Key::Index(name) => self.push(name),
            Key::Given(Operand::Dynamic(key)) if self.may_be_object(key) => {
                self.call("keyOf", key.snippet.span).expression(key).push(")")
            }
            Key::Given(key) => self.either(key),
        }
    }

    /// Vue compares keys by identity, so `:key="item"` works for any item.
    fn may_be_object(&self, key: &Expression<'a>) -> bool {
        key.variable().is_some_and(|variable| variable.origin != Origin::Global)
            && !self.type_of(key).is_text()
    }

    /// Writes the value, which is made again only if `memo` has changed, or with `once` never.
    pub(super) fn cached(
        &mut self,
        once: bool,
        memo: Option<&'a Expression<'a>>,
        span: Span,
        write: impl FnOnce(&mut Self),
    ) {
        if !once && memo.is_none() {
            return write(self);
        }
        if self.loop_keys.len() > MAX_LOOPS_AROUND_CACHE {
            let note = problem::deep_cache(span, MAX_LOOPS_AROUND_CACHE);
            self.module.note(NoteKind::Unsupported, None, note);
            return write(self);
        }
        let id = self.cache_count.to_string();
        self.cache_count += 1;
        self.call("cached", span);
        if self.loop_keys.is_empty() {
            self.push(&id);
        } else {
            self.push("`").push(&id);
            for key in self.loop_keys.clone() {
                self.push(":${").key_value(key).push("}");
            }
            self.push("`");
        }
        self.push(", ");
        match memo.filter(|_| !once) {
            Some(memo) => self.expression(memo),
            None => self.push("[]"),
        };
        self.push(", () => ").in_function(write);
        self.push(")");
    }
}
