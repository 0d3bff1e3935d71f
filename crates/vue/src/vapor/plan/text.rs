//! Text, interpolations and comments.

use vivace_syntax::tree::{Namespace, Snippet};
use vivace_template::ir::{Node, Operand};

use super::{
    Planner,
    children::{Parent, Piece, PieceSource, Siblings, Surroundings},
};
use crate::vapor::{
    literal,
    program::{Action, HtmlFlags, NodeNumber},
};

/// Whether `nodes` make one text that has interpolations.
pub fn is_one_text(nodes: &[Node<'_>]) -> bool {
    nodes.iter().all(Node::is_text)
        && nodes.iter().any(|node| matches!(node, Node::Interpolation(_)))
}

/// The runtime parses a template as HTML if it starts with `<`. Whether that would change this
/// text.
fn looks_like_html(text: &str) -> bool {
    let opens_tag = |rest: &str| {
        rest.starts_with(|next: char| next.is_ascii_alphabetic() || "/!?".contains(next))
    };
    text.starts_with('<') && (text.contains('&') || text.split('<').any(opens_tag))
}

impl<'a> Planner<'a, '_> {
    pub(super) fn text_values(&self, run: &[Node<'a>]) -> &'a [Operand<'a>] {
        self.slice(run.iter().filter_map(|node| match *node {
            Node::Text(text) if !text.text.is_empty() => Some(Operand::Static(text)),
            Node::Interpolation(expression) if !expression.is_empty() => {
                Some(Operand::Dynamic(expression))
            }
            _ => None,
        }))
    }

    fn known_text(&self, values: &[Operand<'a>]) -> Option<&'a str> {
        if let [only] = values {
            return literal::text(self.context, *only);
        }
        let texts = values.iter().map(|value| literal::text(self.context, *value));
        texts
            .clone()
            .all(|text| text.is_some())
            .then(|| self.context.keep(texts.flatten().collect()))
    }

    /// A run of texts and interpolations that stands among other nodes.
    pub(super) fn text(
        &mut self,
        run: &[Node<'a>],
        around: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        let values = self.text_values(run);
        let known = self.known_text(values);
        if let Parent::Element(_) = around.parent {
            return self.text_in_markup(run, values, known, around, siblings);
        }
        let is_written_out = matches!(run, [Node::Text(_)]);
        let is_created = matches!(around.parent, Parent::Created(_));
        let known = known.filter(|_| is_written_out || !matches!(around.parent, Parent::Root));
        match known {
            Some("") if is_created || values.is_empty() => {}
            Some(text) if looks_like_html(text) || (is_created && text.starts_with('<')) => {
                let values = self.slice([Operand::Static(Snippet { text, span: run[0].span() })]);
                let node = self.text_node("", HtmlFlags::empty(), Namespace::Html, true, siblings);
                self.run(&mut Some(node), Action::Text { values, of_child: false });
            }
            Some(text) if !text.is_empty() => {
                let flags = if is_written_out && !around.in_loop {
                    HtmlFlags::STATIC
                } else {
                    HtmlFlags::empty()
                };
                self.text_node(text, flags, Namespace::Html, true, siblings);
            }
            _ => {
                let node = self.text_node(" ", HtmlFlags::empty(), Namespace::Html, true, siblings);
                if !values.is_empty() {
                    self.update(
                        &mut Some(node),
                        Action::Text { values, of_child: false },
                        values,
                        around.once,
                    );
                }
            }
        }
    }

    fn text_in_markup(
        &mut self,
        run: &[Node<'a>],
        values: &'a [Operand<'a>],
        known: Option<&str>,
        around: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        siblings.has_merged_text |= run.len() > 1;
        if (known == Some("") || matches!(run, [Node::Text(_), _, ..]))
            && let Some(before) =
                siblings.pieces.last_mut().filter(|before| before.index + 1 == siblings.count)
        {
            before.route.precedes_merged_text = true;
        }
        if known == Some("") {
            return;
        }
        self.enter_markup(siblings, true);
        self.markup.text(known.unwrap_or(" "));
        if known.is_none() {
            let mut node = None;
            self.update(&mut node, Action::Text { values, of_child: false }, values, around.once);
            siblings.keep(Piece::new(node, PieceSource::Parent { is_text: true }));
        }
    }

    /// The text that is all of an element's content.
    pub(super) fn text_content(
        &mut self,
        element: &mut Option<NodeNumber>,
        values: &'a [Operand<'a>],
        once: bool,
    ) {
        let known = self.known_text(values);
        self.markup.text(known.unwrap_or(" "));
        if known.is_none() {
            self.run(element, Action::FindText);
            self.update(element, Action::Text { values, of_child: true }, values, once);
        }
    }

    pub(super) fn text_node(
        &mut self,
        text: &str,
        flags: HtmlFlags,
        namespace: Namespace,
        inserts_itself: bool,
        siblings: &mut Siblings<'a>,
    ) -> NodeNumber {
        let (node, start) = (self.names.node(), self.markup.len());
        self.markup.raw(text);
        let number = self.finish_template(start, flags, namespace);
        siblings.insert(Piece::new(
            Some(node),
            PieceSource::Template { number, is_content: true, inserts_itself },
        ));
        node
    }

    pub(super) fn comment(
        &mut self,
        text: &str,
        around: Surroundings<'a>,
        siblings: &mut Siblings<'a>,
    ) {
        let joins_parent = matches!(around.parent, Parent::Element(_));
        if joins_parent {
            self.enter_markup(siblings, false);
        }
        let start = self.markup.len();
        self.markup.raw("<!--").text(text).raw("-->");
        if !joins_parent {
            let flags = if around.in_loop { HtmlFlags::empty() } else { HtmlFlags::STATIC };
            let number = self.finish_template(start, flags, Namespace::Html);
            let source = PieceSource::Template { number, is_content: false, inserts_itself: true };
            siblings.insert(Piece::new(Some(self.names.node()), source));
        }
    }
}
