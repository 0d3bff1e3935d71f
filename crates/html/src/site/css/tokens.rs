//! A style sheet as a tree of tokens.

use cssparser::{ParseError, Parser, Token};
use oxc_span::Span;

pub struct Node<'a> {
    pub token: Token<'a>,
    /// With the content and the closing bracket of a block or a function.
    pub span: Span,
    pub children: Vec<Node<'a>>,
}

/// `Err` has the offset of a block that is nested too deeply.
pub fn parse(css: &str) -> Result<Vec<Node<'_>>, usize> {
    nodes(&mut Parser::new(css))
}

/// Without white space and comments.
fn nodes<'a>(parser: &mut Parser<'a>) -> Result<Vec<Node<'a>>, usize> {
    let mut list = Vec::new();
    loop {
        let start = parser.position().byte_index();
        let children = |parser: &mut Parser<'a>| {
            parser
                .parse_nested_block(|inner| Ok::<_, ParseError<()>>(nodes(inner)))
                .unwrap_or(Err(start))
        };
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
            return Ok(list);
        };
        let children = match token {
            Token::WhiteSpace(_) | Token::Comment(_) => continue,
            Token::Function(_)
            | Token::ParenthesisBlock
            | Token::SquareBracketBlock
            | Token::CurlyBracketBlock => children(parser)?,
            _ => Vec::new(),
        };
        let span = Span::new(start as u32, parser.position().byte_index() as u32);
        list.push(Node { token, span, children });
    }
}

/// The rules and declarations of a sheet or a block, each with the block or `;` that ends it.
pub fn statements<'n, 'a>(nodes: &'n [Node<'a>]) -> impl Iterator<Item = &'n [Node<'a>]> {
    nodes.split_inclusive(|node| matches!(node.token, Token::Semicolon | Token::CurlyBracketBlock))
}

pub fn span_of(nodes: &[Node<'_>]) -> Span {
    let ends = nodes.first().zip(nodes.last());
    ends.map_or(Span::default(), |(first, last)| Span::new(first.span.start, last.span.end))
}

impl Node<'_> {
    pub fn ident(&self) -> Option<&str> {
        if let Token::Ident(name) = &self.token { Some(name) } else { None }
    }

    pub fn string(&self) -> Option<&str> {
        if let Token::QuotedString(text) = &self.token { Some(text) } else { None }
    }

    pub fn is_at_rule(&self, name: &str) -> bool {
        matches!(&self.token, Token::AtKeyword(it) if it.eq_ignore_ascii_case(name))
    }

    pub fn is_function(&self, name: &str) -> bool {
        matches!(&self.token, Token::Function(it) if it.eq_ignore_ascii_case(name))
    }

    /// What `url(...)` names.
    pub fn url(&self) -> Option<&str> {
        match &self.token {
            Token::UnquotedUrl(url) => Some(url),
            _ if self.is_function("url") => self.children.first()?.string(),
            _ => None,
        }
    }
}
