//! Reads the commonest expressions without building a tree: names, members, calls, literals and the
//! plainest operators.
//!
//! It only ever accepts. Whatever it does not know, errors included, it leaves to the parser with
//! `None`.

use oxc_syntax::keyword::is_reserved_keyword;
use vivace_syntax::{Span, byte_table};

use super::{
    Shape, Usage,
    collect::{Identifiers, Occurrence},
};

/// Longer texts go to the parser, which is behind the limits on depth.
const LONGEST: usize = 512;

/// Collects the identifiers of `text`, and returns its shape.
pub fn collect<'a>(text: &'a str, identifiers: &mut Identifiers<'a>) -> Option<Shape> {
    if text.len() > LONGEST {
        return None;
    }
    identifiers.clear();
    let mut recognizer = Recognizer { text, at: 0, identifiers, coalesces: None };
    recognizer.advance(0);
    match recognizer.value().filter(|_| recognizer.at == text.len())? {
        Recognized::Name => Some(Shape::Name),
        Recognized::Member => Some(Shape::Member),
        // `v-model` tells this from other members by its tree.
        Recognized::OptionalMember => None,
        Recognized::Other => Some(Shape::Other),
    }
}

#[derive(Clone, Copy)]
enum Recognized {
    Name,
    Member,
    OptionalMember,
    Other,
}

/// It always stands at the start of a token.
struct Recognizer<'a, 's> {
    text: &'a str,
    at: usize,
    identifiers: &'s mut Identifiers<'a>,
    /// Whether the logical operators so far were `??`, which does not mix with the other two.
    coalesces: Option<bool>,
}

impl<'a> Recognizer<'a, '_> {
    fn value(&mut self) -> Option<Recognized> {
        let mut form = self.operand()?;
        loop {
            let length = match self.rest() {
                [b'=' | b'!', b'=', b'=', ..] => 3,
                [b'=' | b'!' | b'>', b'=', ..] => 2,
                [b'+' | b'-' | b'*' | b'>', ..] => 1,
                [first @ (b'?' | b'&' | b'|'), second, ..] if first == second => {
                    let coalesces = *first == b'?';
                    (*self.coalesces.get_or_insert(coalesces) == coalesces).then_some(2)?
                }
                [b'?', ..] => {
                    self.advance(1);
                    self.value()?;
                    self.expect(b':')?;
                    return self.value().and(Some(Recognized::Other));
                }
                _ => return Some(form),
            };
            self.advance(length);
            self.operand()?;
            form = Recognized::Other;
        }
    }

    fn operand(&mut self) -> Option<Recognized> {
        if self.eat(b'!') {
            return self.operand().and(Some(Recognized::Other));
        }
        let mut form = self.primary()?;
        let mut member = Recognized::Member;
        loop {
            form = match self.rest() {
                [b'.', ..] => self.property(1).and(Some(member))?,
                [b'?', b'.', ..] => {
                    member = Recognized::OptionalMember;
                    self.property(2).and(Some(member))?
                }
                [b'[', ..] => self.enclosed(b']').and(Some(member))?,
                [b'(', ..] => self.list(b')', Self::value)?,
                _ => return Some(form),
            };
        }
    }

    fn primary(&mut self) -> Option<Recognized> {
        match self.rest().first()? {
            b'(' => self.enclosed(b')'),
            b'[' => self.list(b']', Self::value),
            b'{' => self.list(b'}', Self::entry),
            b'\'' | b'"' => self.string(),
            b'0'..=b'9' => self.integer(),
            _ => match self.name()? {
                ("true" | "false" | "null", _) => Some(Recognized::Other),
                (name, span) => self.variable(name, span, false),
            },
        }
    }

    fn enclosed(&mut self, closer: u8) -> Option<Recognized> {
        self.advance(1);
        self.value().filter(|_| self.eat(closer))
    }

    fn list(
        &mut self,
        closer: u8,
        item: fn(&mut Self) -> Option<Recognized>,
    ) -> Option<Recognized> {
        self.advance(1);
        while !self.eat(closer) {
            if self.rest().starts_with(b"...") {
                self.advance(3);
                self.value()?;
            } else {
                item(self)?;
            }
            if self.rest().first() != Some(&closer) {
                self.expect(b',')?;
            }
        }
        Some(Recognized::Other)
    }

    /// `key: value`, or a name that stands for both.
    fn entry(&mut self) -> Option<Recognized> {
        // The key may be `__proto__`, with or without quotes, which an object must not have twice.
        if self.rest().starts_with(b"__") || self.rest().get(1..3) == Some(b"__") {
            return None;
        }
        if let [b'\'' | b'"', ..] = self.rest() {
            self.string()?;
        } else if let (name, span) = self.name()?
            && self.rest().first() != Some(&b':')
        {
            return self.variable(name, span, true);
        }
        self.expect(b':')?;
        self.value()
    }

    fn property(&mut self, dot_length: usize) -> Option<()> {
        self.advance(dot_length);
        self.name().map(|(name, _)| self.identifiers.others.push(name))
    }

    fn variable(&mut self, name: &'a str, span: Span, is_shorthand: bool) -> Option<Recognized> {
        self.identifiers.variables.push(Occurrence {
            name,
            span,
            usage: Usage::Read,
            is_shorthand,
        });
        (!is_reserved_keyword(name)).then_some(if name == "undefined" {
            Recognized::Other
        } else {
            Recognized::Name
        })
    }

    fn name(&mut self) -> Option<(&'a str, Span)> {
        let (start, rest) = (self.at, self.rest());
        rest.first().filter(|&&first| is_word_byte(first) && !first.is_ascii_digit())?;
        let length = rest.iter().take_while(|&&byte| is_word_byte(byte)).count();
        self.advance(length);
        Some((&self.text[start..start + length], Span::sized(start as u32, length as u32)))
    }

    /// Without escapes. A semicolon would make Vue read a handler as statements.
    fn string(&mut self) -> Option<Recognized> {
        let (&quote, content) = self.rest().split_first()?;
        let end = content
            .iter()
            .position(|&byte| byte == quote || matches!(byte, b'\\' | b'\n' | b'\r' | b';'))?;
        self.advance(end + 2);
        (content[end] == quote).then_some(Recognized::Other)
    }

    fn integer(&mut self) -> Option<Recognized> {
        let rest = self.rest();
        let length = if rest[0] == b'0' {
            1
        } else {
            rest.iter().take_while(|byte| byte.is_ascii_digit()).count()
        };
        self.advance(length);
        (rest.get(length) != Some(&b'.')).then_some(Recognized::Other)
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn advance(&mut self, length: usize) {
        self.at += length;
        self.at += self.rest().iter().take_while(|byte| byte.is_ascii_whitespace()).count();
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.rest().first() == Some(&byte);
        if is_next {
            self.advance(1);
        }
        is_next
    }

    fn expect(&mut self, byte: u8) -> Option<()> {
        self.eat(byte).then_some(())
    }
}

#[inline]
pub fn is_word_byte(byte: u8) -> bool {
    static WORD: [bool; 256] =
        byte_table!(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$'));
    WORD[byte as usize]
}

#[cfg(test)]
mod tests {

    use oxc_allocator::Allocator;
    use vivace_js::Source;
    use vivace_syntax::ScriptLang;

    use super::*;
    use crate::expression::{Role, collect::from_tree, tree::Tree};

    #[rustfmt::skip]
    const TOKENS: [&str; 33] = [
        "a", "item", "true", "class", "async", "undefined", "0", "1", "'é'", "'", "\\", ";", " ",
        "\n", ".", "...", "?", ":", ",", "(", ")", "[", "]", "{", "}", "!", "=", "==", ">", "-",
        "*", "||", "??",
    ];

    /// Whether the text took the fast path. If so, the parser must find the same in it.
    fn check(allocator: &Allocator, text: &str) -> bool {
        let (mut fast, mut parsed) = (Identifiers::new(allocator), Identifiers::new(allocator));
        let Some(shape) = collect(text, &mut fast) else { return false };
        for (lang, role) in [(ScriptLang::Js, Role::Value), (ScriptLang::Ts, Role::Handler)] {
            let tree = Tree::parse(allocator, Source::new(text, 0), role, lang);
            let Ok(tree @ Tree::Expression(_)) = tree else { panic!("{text:?} is no expression") };
            assert!(!from_tree(tree, &mut parsed).needs_scope_analysis, "{text:?}");
            assert_eq!((shape, &fast), (tree.shape(), &parsed), "{text:?}");
        }
        true
    }

    fn check_all(allocator: &mut Allocator, text: &mut String, tokens: u32, end: &str) -> usize {
        let length = text.len();
        text.push_str(end);
        allocator.reset();
        let mut accepted = usize::from(check(allocator, text));
        for token in TOKENS.iter().filter(|_| tokens > 0) {
            text.truncate(length);
            text.push_str(token);
            accepted += check_all(allocator, text, tokens - 1, end);
        }
        accepted
    }

    #[test]
    fn every_short_run_of_tokens_on_the_fast_path_reads_as_the_parser_reads_it() {
        assert!(check_all(&mut Allocator::default(), &mut String::new(), 4, "") > 1000);
        for (start, end) in [
            ("a(", ")"),
            ("{", "}"),
            ("{a:", "}"),
            ("a?", ":a"),
            ("a||", "a"),
            ("(a?.a", ""),
            ("'", "'"),
        ] {
            assert!(
                check_all(&mut Allocator::default(), &mut start.to_owned(), 3, end) > 10,
                "{start}{end}"
            );
        }
    }

    #[test]
    fn everyday_expressions_take_the_fast_path() {
        assert!(check(
            &Allocator::default(),
            "ui.root({ class: [props.ui?.root, item.class], ...rest, 'is-open': !!open, size, })"
        ));
        assert!(check(
            &Allocator::default(),
            "list[0].size !== 'lg' && count + 1 >= 10 ? (a || b).c : null"
        ));
    }

    #[test]
    fn errors_of_a_whole_object_are_left_to_the_parser() {
        assert!(!check(&Allocator::default(), "{ __proto__: a, __proto__: b }"));
        assert!(!check(&Allocator::default(), "{ '__proto__': a, '__proto__': b }"));
    }
}
