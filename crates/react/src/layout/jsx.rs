//! JSX elements, their attributes and their children.

use oxc_ast::ast::{
    Expression, JSXAttributeItem, JSXAttributeValue, JSXChild, JSXElement, JSXExpression,
    JSXExpressionContainer, JSXFragment, JSXOpeningElement,
};
use oxc_span::GetSpan;

use super::Layout;
use super::doc::{
    self, CLOSE_IF_BROKEN, Doc, HARD_LINE, LINE, NIL, OPEN_IF_BROKEN, SOFT_LINE, if_break, token,
};
use super::expression::{Parent, is_call};
use super::operator::Operation;

/// JSX drops white space next to a line break, so there a space must be spelled out.
const SPELLED_SPACE: [Doc<'static>; 2] = [token("{\" \"}"), token("{' '}")];

/// What a child is, as far as the breaks around it depend on that.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Word { is_one_character: bool },
    SelfClosing,
    Other,
}

/// What goes between two children with no space between them.
fn joint(before: Item, after: Item) -> Doc<'static> {
    match (before, after) {
        (Item::Word { is_one_character }, Item::SelfClosing)
        | (Item::SelfClosing, Item::Word { is_one_character }) => {
            if is_one_character {
                SOFT_LINE
            } else {
                HARD_LINE
            }
        }
        (Item::Word { .. }, _) | (_, Item::Word { .. }) => SOFT_LINE,
        _ => HARD_LINE,
    }
}

/// Children and the separators between them, in turn.
struct Children<'a> {
    parts: oxc_allocator::Vec<'a, Doc<'a>>,
    /// A space, or at a line break the spelled one.
    space: Doc<'a>,
    last: Option<Item>,
    starts_with_space: bool,
    ends_with_space: bool,
}

impl<'a> Children<'a> {
    fn push(&mut self, item: Item, doc: Doc<'a>) {
        let is_spaced = std::mem::take(&mut self.ends_with_space);
        match (self.last.replace(item), item) {
            (None, _) => self.starts_with_space = is_spaced,
            (Some(Item::Word { .. }), Item::Word { .. }) if is_spaced => self.parts.push(LINE),
            (Some(_), _) if is_spaced => self.parts.push(self.space),
            (Some(last), _) => self.parts.push(joint(last, item)),
        }
        self.parts.push(doc);
    }

    fn push_text(&mut self, text: &'a str) {
        for (index, word) in text.split(' ').enumerate() {
            self.ends_with_space |= index > 0;
            if !word.is_empty() {
                let is_one_character = word.chars().nth(1).is_none();
                self.push(Item::Word { is_one_character }, doc::text(word));
            }
        }
    }
}

/// The converter writes no such text, but an author's own JSX may have it.
fn has_irregular_space(child: &JSXChild<'_>) -> bool {
    matches!(child, JSXChild::Text(text)
        if text.value.contains(['\n', '\r', '\t']) || text.value.contains("  "))
}

impl<'a> Layout<'a> {
    /// An element among other JavaScript, where it gets parentheses if it breaks.
    pub(super) fn jsx(&mut self, expression: &'a Expression<'a>, parent: Parent) -> Doc<'a> {
        let docs = self.docs;
        let comments = self.comments.take_above(expression.span().start);
        let doc = match expression {
            Expression::JSXElement(element) => self.element(element),
            Expression::JSXFragment(fragment) => self.fragment(fragment),
            _ => self.verbatim(expression),
        };
        let doc = self.below_comments(&comments, doc);
        match parent {
            Parent::Statement
            | Parent::Argument
            | Parent::ArgumentInJsx
            | Parent::Item
            | Parent::JsxAttribute
            | Parent::JsxChild
            | Parent::Branch(_) => doc,
            _ => docs
                .enclose(OPEN_IF_BROKEN, doc, CLOSE_IF_BROKEN)
                .broken_if(parent == Parent::ArrowBodyInJsx),
        }
    }

    fn fragment(&mut self, fragment: &'a JSXFragment<'a>) -> Doc<'a> {
        if fragment.children.iter().any(has_irregular_space) {
            return self.verbatim(fragment);
        }
        self.with_children(token("<>"), &fragment.children, token("</>"), false)
    }

    fn element(&mut self, element: &'a JSXElement<'a>) -> Doc<'a> {
        if element.children.iter().any(has_irregular_space) {
            return self.verbatim(element);
        }
        let opening = self.opening_tag(&element.opening_element, element.closing_element.is_none());
        let Some(closing) = &element.closing_element else { return opening };
        let closing = self.verbatim(&**closing);
        let has_attributes = element.opening_element.attributes.len() > 1;
        self.with_children(opening, &element.children, closing, has_attributes)
    }

    fn opening_tag(&mut self, tag: &'a JSXOpeningElement<'a>, is_self_closing: bool) -> Doc<'a> {
        let docs = self.docs;
        let name = self.verbatim(&tag.name);
        let types = self.verbatim_if_any(tag.type_arguments.as_deref());
        let mut attributes = docs.list(tag.attributes.len() * 2);
        for attribute in &tag.attributes {
            attributes.extend([LINE, self.attribute(attribute)]);
        }
        let (gap, end) = if is_self_closing { (LINE, "/>") } else { (SOFT_LINE, ">") };
        let parts = [token("<"), name, types, docs.indent(&attributes), gap, token(end)];
        match &tag.attributes[..] {
            [] => docs.flat(&parts),
            [JSXAttributeItem::Attribute(only)]
                if matches!(only.value, Some(JSXAttributeValue::StringLiteral(_))) =>
            {
                docs.flat(&parts)
            }
            _ => docs.group(&parts),
        }
    }

    fn attribute(&mut self, attribute: &'a JSXAttributeItem<'a>) -> Doc<'a> {
        let doc = match attribute {
            JSXAttributeItem::SpreadAttribute(spread) => {
                self.docs.concat(&[token("{"), self.spread(&spread.argument), token("}")])
            }
            JSXAttributeItem::Attribute(attribute) => match &attribute.value {
                Some(JSXAttributeValue::ExpressionContainer(value)) => self.docs.concat(&[
                    self.verbatim(&attribute.name),
                    token("="),
                    self.container(value, Parent::JsxAttribute),
                ]),
                _ => self.verbatim(&**attribute),
            },
        };
        self.or_verbatim(doc, attribute)
    }

    fn container(&mut self, container: &'a JSXExpressionContainer<'a>, parent: Parent) -> Doc<'a> {
        let Some(expression) = container.expression.as_expression() else {
            let comments = self.comments.take(container.span);
            return match comments[..] {
                [only] if only == container.span.shrink(1) => {
                    self.docs.concat(&[token("{"), self.comment(only), token("}")])
                }
                _ => self.verbatim(container),
            };
        };
        let doc = self.expression(expression, parent);
        let hugs_braces = match expression.without_parentheses() {
            Expression::ArrayExpression(_)
            | Expression::ObjectExpression(_)
            | Expression::ArrowFunctionExpression(_)
            | Expression::FunctionExpression(_)
            | Expression::TemplateLiteral(_)
            | Expression::TaggedTemplateExpression(_) => true,
            Expression::ConditionalExpression(_) => parent == Parent::JsxChild,
            other => {
                is_call(other) || (parent == Parent::JsxChild && Operation::of(other).is_some())
            }
        };
        let doc = if hugs_braces {
            self.docs.group(&[token("{"), doc, token("}")])
        } else {
            self.docs.enclose(token("{"), doc, token("}"))
        };
        self.or_verbatim(doc, container)
    }

    fn with_children(
        &mut self,
        opening: Doc<'a>,
        nodes: &'a [JSXChild<'a>],
        closing: Doc<'a>,
        has_attributes: bool,
    ) -> Doc<'a> {
        let docs = self.docs;
        match nodes {
            [] => return docs.concat(&[opening, closing]),
            [JSXChild::ExpressionContainer(only)]
                if matches!(only.expression, JSXExpression::TemplateLiteral(_)) =>
            {
                return docs.concat(&[opening, self.container(only, Parent::JsxChild), closing]);
            }
            _ => {}
        }
        let spelled = SPELLED_SPACE[usize::from(self.style.single_quotes)];
        let mut children = self.children(nodes, spelled);
        let has_text = nodes.iter().any(|node| matches!(node, JSXChild::Text(_)));
        let compose =
            |parts: &[Doc<'a>]| if has_text { docs.fill(parts) } else { docs.concat(parts) };
        let content = compose(&children.parts);

        let (leads, trails) = (children.starts_with_space, children.ends_with_space);
        let lead = if leads { docs.concat(&[spelled, HARD_LINE]) } else { NIL };
        let spelled_out = match children.parts.last_mut() {
            _ if !trails => content,
            None => spelled,
            Some(last) => {
                *last = docs.concat(&[*last, spelled]);
                compose(&children.parts)
            }
        };
        let lines = docs.indent(&[HARD_LINE, lead, spelled_out]);
        let broken = docs.group(&[opening, lines, HARD_LINE, closing]);

        let mut others = nodes.iter().filter(|node| !matches!(node, JSXChild::Text(_)));
        let is_simple = matches!(
            (others.next(), others.next()),
            (None | Some(JSXChild::ExpressionContainer(_)), None)
        );
        if has_attributes || !is_simple || opening.breaks || content.breaks {
            return broken;
        }
        let space = |is_there: bool| if is_there { token(" ") } else { NIL };
        docs.choice(&[
            docs.group(&[opening, space(leads), content, space(trails), closing]),
            broken,
        ])
    }

    fn children(&mut self, nodes: &'a [JSXChild<'a>], spelled: Doc<'a>) -> Children<'a> {
        let docs = self.docs;
        let mut children = Children {
            parts: docs.list(nodes.len() * 2),
            space: if_break(docs.0.alloc([docs.concat(&[spelled, SOFT_LINE]), token(" ")])),
            last: None,
            starts_with_space: false,
            ends_with_space: false,
        };
        for node in nodes {
            match node {
                JSXChild::Text(text) => children.push_text(self.slice(&**text)),
                JSXChild::Element(element) if element.closing_element.is_none() => {
                    children.push(Item::SelfClosing, self.element(element));
                }
                JSXChild::Element(element) => children.push(Item::Other, self.element(element)),
                JSXChild::Fragment(fragment) => children.push(Item::Other, self.fragment(fragment)),
                JSXChild::ExpressionContainer(container) => {
                    children.push(Item::Other, self.container(container, Parent::JsxChild));
                }
                JSXChild::Spread(_) => children.push(Item::Other, self.verbatim(node)),
            }
        }
        children
    }
}
