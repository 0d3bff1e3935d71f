//! CSS modules: local names for classes, ids and keyframes.

use std::collections::BTreeMap;

use cssparser::Token;
use oxc_span::Span;

use super::tokens::{Node, span_of, statements};

/// For each name, the classes that it stands for.
pub type Classes = BTreeMap<String, String>;

/// The classes of the module that a `composes` names.
pub type Import<'i> = &'i mut dyn FnMut(&str) -> Result<Classes, String>;

pub struct Localizer<'a> {
    /// The sheet as its author wrote it, which the names are made from.
    original: &'a str,
    hash: String,
    keyframes: Vec<String>,
    import: Import<'a>,
    pub classes: Classes,
    pub edits: Vec<(Span, String)>,
}

/// Five digits in base 36 of the hash that Vite's names have.
fn hash(css: &str) -> String {
    let units: Vec<u16> = css.encode_utf16().collect();
    let mut rest =
        units.iter().rev().fold(5381u32, |it, &unit| it.wrapping_mul(33) ^ u32::from(unit));
    let mut digits = Vec::new();
    while rest > 0 || digits.is_empty() {
        digits.extend(char::from_digit(rest % 36, 36));
        rest /= 36;
    }
    digits.iter().rev().take(5).collect()
}

impl<'a> Localizer<'a> {
    pub fn new(original: &'a str, nodes: &[Node<'_>], import: Import<'a>) -> Self {
        Self {
            original,
            hash: hash(original),
            keyframes: keyframes(nodes),
            import,
            classes: Classes::new(),
            edits: Vec::new(),
        }
    }

    /// Gives the name at `span` its local form.
    fn rename(&mut self, name: &str, span: Span) {
        if !self.classes.contains_key(name) {
            // Vite looks for a class even if it names an id, and then takes the last line.
            let last = self.original.char_indices().last().map_or(0, |(at, _)| at);
            let before = &self.original[..self.original.find(&format!(".{name}")).unwrap_or(last)];
            let line = before.matches(['\r', '\n']).count() + 1;
            self.classes.insert(name.to_owned(), format!("_{name}_{}_{line}", self.hash));
        }
        let local = self.classes[name].split(' ').next().unwrap_or_default();
        let mut escaped = String::new();
        _ = cssparser::serialize_identifier(local, &mut escaped);
        self.edits.push((span, escaped));
    }

    /// `Err` has a message and its place.
    pub fn block(&mut self, nodes: &[Node<'_>], owner: Option<&str>) -> Result<(), (String, Span)> {
        for statement in statements(nodes) {
            let Some((last, prelude)) = statement.split_last() else { continue };
            if statement[0].is_at_rule("value") {
                let message = "`@value` is not supported. Use a custom property".to_owned();
                return Err((message, statement[0].span));
            }
            if last.token != Token::CurlyBracketBlock {
                self.declaration(statement, owner).map_err(|it| (it, span_of(statement)))?;
                continue;
            }
            match prelude.first().map(|first| &first.token) {
                Some(Token::AtKeyword(name)) if name.ends_with("keyframes") => {
                    match &prelude[1..] {
                        [only] if only.ident().is_some() => {
                            self.rename(only.ident().unwrap_or_default(), only.span);
                        }
                        other => self.selector(other, false),
                    }
                }
                Some(Token::AtKeyword(name)) => {
                    self.selector(if &**name == "scope" { prelude } else { &[] }, true);
                    self.block(&last.children, owner)?;
                }
                _ => {
                    self.selector(prelude, true);
                    let class = match prelude {
                        // A scoped block has put an attribute after it.
                        [Node { token: Token::Delim('.'), .. }, name]
                        | [
                            Node { token: Token::Delim('.'), .. },
                            name,
                            Node { token: Token::SquareBracketBlock, .. },
                        ] => name.ident(),
                        _ => None,
                    };
                    self.block(&last.children, class)?;
                }
            }
        }
        Ok(())
    }

    fn selector(&mut self, nodes: &[Node<'_>], starts_local: bool) {
        let mut is_local = starts_local;
        for (index, node) in nodes.iter().enumerate() {
            let previous = index.checked_sub(1).map(|it| &nodes[it]);
            match (previous.map(|it| (&it.token, it.span.start)), &node.token) {
                (_, Token::Comma) => is_local = starts_local,
                (Some((Token::Delim('.'), _)), Token::Ident(name)) if is_local => {
                    self.rename(name, node.span);
                }
                (_, Token::IDHash(name)) if is_local => self.rename(name, node.span.shrink_left(1)),
                (Some((Token::Colon, colon)), Token::Ident(name)) if is_switch(name) => {
                    is_local = &**name == "local";
                    self.edits.push((Span::new(colon, node.span.end), String::new()));
                }
                (Some((Token::Colon, colon)), Token::Function(name)) if is_switch(name) => {
                    let inner = span_of(&node.children);
                    if !inner.is_empty() {
                        self.edits.push((Span::new(colon, inner.start), String::new()));
                        self.selector(&node.children, &**name == "local");
                        self.edits.push((Span::new(inner.end, node.span.end), String::new()));
                    }
                }
                (_, Token::Function(_) | Token::ParenthesisBlock) => {
                    self.selector(&node.children, is_local);
                }
                _ => {}
            }
        }
    }

    fn declaration(&mut self, statement: &[Node<'_>], owner: Option<&str>) -> Result<(), String> {
        let [property, _colon, value @ ..] = statement else { return Ok(()) };
        let property = property.ident().unwrap_or_default().trim_start_matches("-webkit-");
        match property {
            "composes" => {
                let owner = owner.ok_or("`composes` needs a rule whose selector is one class")?;
                for list in value.split(|it| matches!(it.token, Token::Comma | Token::Semicolon)) {
                    self.compose(owner, list)?;
                }
                self.edits.push((span_of(statement), String::new()));
            }
            "animation" | "animation-name" => {
                for node in value {
                    if let Some(name) = node.ident().filter(|name| self.has_keyframes(name)) {
                        self.rename(name, node.span);
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn has_keyframes(&self, name: &str) -> bool {
        self.keyframes.iter().any(|it| it == name)
    }

    /// `a b`, `a b from global` or `a b from "./file.css"`.
    fn compose(&mut self, owner: &str, list: &[Node<'_>]) -> Result<(), String> {
        let (names, known) = match list {
            [names @ .., from, source] if from.ident() == Some("from") => {
                (names, source.string().map(&mut self.import).transpose()?)
            }
            names => (names, Some(self.classes.clone())),
        };
        for name in names.iter().filter_map(Node::ident) {
            let classes = match &known {
                Some(known) => {
                    known.get(name).ok_or(format!("There is no class `{name}` to compose"))?
                }
                None => name,
            };
            if let Some(own) = self.classes.get_mut(owner) {
                own.extend([" ", classes]);
            }
        }
        Ok(())
    }
}

fn is_switch(name: &str) -> bool {
    matches!(name, "global" | "local")
}

/// The names of the keyframes that a sheet defines.
fn keyframes(nodes: &[Node<'_>]) -> Vec<String> {
    let here = nodes.windows(2).filter_map(|pair| match &pair[0].token {
        Token::AtKeyword(rule) if rule.ends_with("keyframes") => pair[1].ident().map(str::to_owned),
        _ => None,
    });
    here.chain(nodes.iter().flat_map(|node| keyframes(&node.children))).collect()
}
