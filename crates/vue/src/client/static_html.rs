//! Long runs of constant nodes as one string of HTML, which a browser parses faster than the
//! runtime builds them.

use vivace_syntax::{
    Code, Helper, tags,
    tree::{DirectiveKind, Namespace},
};
use vivace_template::{
    expression::{Expression, constant::Constant},
    html::{self, attributes, style},
    ir::{Attribute, Binding, Element, Node, Prop},
};

use super::{
    Client,
    children::{Child, split},
};
use crate::shared::{Classify, Constancy, Context, props};

/// A run is worth it from this many nodes, or this many elements with props.
const ENOUGH_NODES: usize = 20;
const ENOUGH_ELEMENTS: usize = 5;

#[derive(Clone, Copy, Default)]
struct RunSize {
    nodes: usize,
    elements_with_props: usize,
}

/// The longest run at the start of some children that could be HTML.
pub struct StaticRun {
    pub count: usize,
    /// `None` if it is too short to be worth it.
    pub html: Option<Code>,
}

impl<'a> Client<'a, '_> {
    pub(super) fn static_run(
        &mut self,
        children: impl Iterator<Item = Child<'a>> + Clone,
    ) -> StaticRun {
        let context = self.context;
        let mut size = RunSize::default();
        let fits = |child: &Child<'a>| {
            let grown =
                self.is_cacheable(*child).then(|| measure_root(context, *child, size)).flatten();
            size = grown.unwrap_or(size);
            grown.is_some()
        };
        let count = children.clone().take_while(fits).count();
        let is_enough = size.nodes >= ENOUGH_NODES || size.elements_with_props >= ENOUGH_ELEMENTS;
        let mut html = HtmlWriter { context, code: self.out.sibling(0) };
        let is_written =
            is_enough && children.take(count).try_for_each(|child| html.child(child)).is_some();
        StaticRun { count, html: is_written.then_some(html.code) }
    }

    pub(super) fn static_vnode(&mut self, html: &Code, count: usize) {
        self.out
            .call(Helper::CreateStaticVNode)
            .push("\"")
            .append(html)
            .push("\", ")
            .push_number(count)
            .push(")");
    }
}

fn measure_root<'a>(context: Context<'a>, child: Child<'a>, mut size: RunSize) -> Option<RunSize> {
    if let Child::Element(element) = child {
        // Outside a table, an HTML parser drops these tags.
        let needs_table = matches!(
            element.syntax.tag,
            "caption" | "col" | "colgroup" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr"
        );
        if needs_table || element.syntax.directive(DirectiveKind::Once).is_some() {
            return None;
        }
    }
    measure(context, child, &mut size).then_some(size)
}

/// Adds `child` to `size`, and returns whether all of it can be HTML.
fn measure<'a>(context: Context<'a>, child: Child<'a>, size: &mut RunSize) -> bool {
    size.nodes += 1;
    let Child::Element(element) = child else { return true };
    size.elements_with_props += usize::from(!element.props.is_empty());
    element.props.iter().all(|prop| can_be_attribute(context, element, prop))
        && split(element.children).all(|child| measure(context, child, size))
}

fn is_toggled(context: Context<'_>, name: &str) -> bool {
    attributes::is_boolean(name, context.target.vue) || name == "hidden"
}

fn can_be_attribute<'a>(context: Context<'a>, element: &Element<'a>, prop: &Prop<'a>) -> bool {
    let syntax = element.syntax;
    match *prop {
        Prop::Attribute(Attribute { name: "style", value: Some(_), .. }) => {
            attributes::is_known("style", syntax.namespace)
        }
        Prop::Attribute(attribute) => attributes::is_known(attribute.name, syntax.namespace),
        Prop::Binding(binding @ Binding { value, .. }) => {
            let name =
                props::static_name(context, binding, binding.name.text().unwrap_or_default());
            // An option keeps a bound value as it is, where HTML would make it a string.
            let is_option_value =
                (syntax.tag, syntax.namespace, name) == ("option", Namespace::Html, "value");
            attributes::is_known(name, syntax.namespace)
                && value.simple_constancy() == Constancy::Literal
                && value.url().is_none_or(|url| context.names.url(url).fits_static_html)
                && !is_option_value
                && !(syntax.is_custom && is_toggled(context, name))
        }
        _ => true,
    }
}

/// The content of a string literal. Each method gives `None` for a value that cannot be computed
/// here.
struct HtmlWriter<'a> {
    context: Context<'a>,
    code: Code,
}

impl<'a> HtmlWriter<'a> {
    fn escaped(&mut self, text: &str) {
        html::escape(text, |part| _ = self.code.push_string_content(part));
    }

    fn displayed(&mut self, expression: &Expression<'a>) -> Option<()> {
        let text =
            if expression.is_empty() { String::new() } else { expression.evaluate()?.display()? };
        self.escaped(&text);
        Some(())
    }

    fn child(&mut self, child: Child<'a>) -> Option<()> {
        match child {
            Child::Element(element) => self.element(element),
            Child::Comment(comment) => {
                self.code.push("<!--");
                self.escaped(comment.text);
                self.code.push("-->");
                Some(())
            }
            Child::Text(parts) => parts.iter().try_for_each(|part| match part {
                Node::Interpolation(expression) => self.displayed(expression),
                Node::Text(text) => {
                    self.escaped(text.text);
                    Some(())
                }
                _ => None,
            }),
            Child::If(_) | Child::For(_) => None,
        }
    }

    fn element(&mut self, element: &'a Element<'a>) -> Option<()> {
        let tag = element.syntax.tag;
        self.code.push("<").push_string_content(tag);
        let mut content = None;
        for prop in element.props {
            match *prop {
                Prop::Attribute(Attribute { name, value: None, .. }) => {
                    _ = self.code.push(" ").push_string_content(name)
                }
                Prop::Attribute(Attribute { name: "style", value: Some(text), .. }) => {
                    let declarations = style::parse(self.context.allocator, text.text);
                    self.attribute(
                        "style",
                        &style::stringify(declarations.iter().copied(), self.context.target.vue),
                    );
                }
                Prop::Attribute(Attribute { name, value: Some(value), .. }) => {
                    self.attribute(name, value.text)
                }
                Prop::Binding(binding) => self.bound(binding)?,
                Prop::Html(_) | Prop::Text(_) => content = Some(*prop),
                _ => {}
            }
        }
        if self.context.options.scoped {
            self.code.push(" data-v-").push_string_content(self.context.target.id);
        }
        self.code.push(">");
        match content {
            Some(Prop::Html(html)) => {
                _ = self.code.push_string_content(&html.value.evaluate()?.to_text_or_nothing())
            }
            Some(Prop::Text(text)) => self.displayed(text.value)?,
            _ => split(element.children).try_for_each(|child| self.child(child))?,
        }
        if !tags::is_void(tag) {
            self.code.push("</").push_string_content(tag).push(">");
        }
        Some(())
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.code.push(" ").push_string_content(name).push("=\\\"");
        self.escaped(value);
        self.code.push("\\\"");
    }

    fn bound(&mut self, binding: &Binding<'a>) -> Option<()> {
        let (name, expression) =
            (props::static_name(self.context, binding, binding.name.text()?), binding.value);
        if let Some(url) = expression.url() {
            self.code
                .push(" ")
                .push_string_content(name)
                .push("=\\\"\" + ")
                .push(self.context.names.url(url).code)
                .push(" + \"\\\"");
            return Some(());
        }
        let value = expression.evaluate()?;
        let is_off = is_toggled(self.context, name)
            && !value.is_truthy()
            && !matches!(value, Constant::String(_));
        match name {
            _ if value.is_nullish() || is_off => {}
            "class" => self.attribute(name, &value.to_class()),
            "style" => self
                .attribute(name, &value.to_style(self.context.allocator, self.context.target.vue)),
            _ => self.attribute(name, &value.to_text()),
        }
        Some(())
    }
}
