//! An element's tags and content.

use vivace_syntax::{
    Change, Helper, tags,
    tree::{DirectiveKind, Namespace},
};
use vivace_template::{
    expression::Expression,
    ir::{Attribute, Element, Node, Prop, Valued},
};

use super::{
    ParentRules, Server,
    props::write_merged,
    v_model::{self, SelectModel},
};

/// What stands between an element's tags.
#[derive(Clone, Copy)]
enum InnerContent<'a> {
    Children,
    Interpolated(&'a Expression<'a>),
    Html(&'a Expression<'a>),
    Text(&'a str),
    /// The `value` among the props in a temporary, or else this text.
    MergedValue(u32, &'a str),
    /// The `textContent` or `innerHTML` that a directive put among the props in a temporary.
    FromDirective(u32),
}

impl<'a> Server<'a, '_> {
    pub(super) fn element(
        &mut self,
        element: &'a Element<'a>,
        tag: &'a str,
        selection: Option<&'a Expression<'a>>,
    ) {
        self.string().push("<");
        self.raw(tag);
        let merges = !self.inherited[element.id].is_empty()
            || element.binds_unknown_names()
            || element.syntax.directive(DirectiveKind::Custom).is_some();
        let merged_content = if merges {
            self.merged_attributes(element, tag)
        } else {
            self.attributes(element, tag);
            None
        };
        self.scope_id();
        let is_decided = || {
            element
                .props
                .iter()
                .any(|prop| matches!(prop, Prop::Attribute(Attribute { name: "selected", .. })))
        };
        if let Some(model) = selection.filter(|_| tag == "option" && !is_decided()) {
            self.computed(|out| v_model::write_selected(out, element, model));
        }
        let opening_end = if self.in_slot { "${_scopeId}>" } else { ">" };
        self.string().push(opening_end);

        match content(element, tag, merges, merged_content) {
            InnerContent::Children => {
                let passed =
                    |model, change| SelectModel { model, enters_blocks: self.context.has(change) };
                let selection =
                    match tag {
                        "select" => model_of(element)
                            .map(|model| passed(model, Change::SsrSelectedInBlocks)),
                        "optgroup" => selection
                            .map(|model| passed(model, Change::SsrSelectedInOptgroupBlocks)),
                        _ => None,
                    };
                self.nodes(element.children, ParentRules { selection, ..ParentRules::default() });
            }
            InnerContent::Interpolated(expression) => self.interpolation(expression),
            InnerContent::Html(html) => {
                self.computed(|out| _ = out.parenthesized(html).push(" ?? ''"))
            }
            InnerContent::Text(text) => self.escaped(text),
            InnerContent::MergedValue(number, otherwise) => self.computed(|out| {
                let code = format!("\"value\" in _temp{number} ? _temp{number}.value : ");
                out.call(Helper::SsrInterpolate).push(&code).push_string(otherwise).push(")");
            }),
            InnerContent::FromDirective(number) => self.computed(|out| {
                out.push(&format!("\"textContent\" in _temp{number} ? "));
                out.call(Helper::SsrInterpolate)
                    .push(&format!("_temp{number}.textContent) : _temp{number}.innerHTML ?? ''"));
            }),
        }
        if !tags::is_void(tag) {
            self.string().push("</");
            self.raw(tag);
            self.out().push(">");
        }
    }

    /// Leaves all attributes to the runtime. Returns the content, if that comes from them too.
    fn merged_attributes(
        &mut self,
        element: &'a Element<'a>,
        tag: &'a str,
    ) -> Option<InnerContent<'a>> {
        let props = self.props(element, None);
        if props.parts.is_empty() && props.directives.is_empty() {
            return None;
        }
        let has_own_content =
            element.props.iter().any(|prop| matches!(prop, Prop::Text(_) | Prop::Html(_)));
        let model = model_of(element);
        let content = match (tag, element.children.first()) {
            _ if has_own_content => None,
            ("textarea", Some(Node::Interpolation(_))) | ("input", _) => None,
            ("textarea", _) if model.is_some() => None,
            ("textarea", Some(Node::Text(text))) => {
                Some(InnerContent::MergedValue(self.temporaries, text.text))
            }
            ("textarea", _) => Some(InnerContent::MergedValue(self.temporaries, "")),
            (_, None) if !props.directives.is_empty() => {
                Some(InnerContent::FromDirective(self.temporaries))
            }
            _ => None,
        };
        let model = model.filter(|_| tag == "input" || element.syntax.is_custom);
        let temporary = (content.is_some() || model.is_some()).then(|| {
            self.temporaries += 1;
            format!("_temp{}", self.temporaries - 1)
        });

        // The runtime keeps the case of attributes on custom and SVG elements, and skips the value
        // of a text area.
        let is_svg = || {
            tags::is_svg(tag) && (element.syntax.namespace == Namespace::Svg || !tags::is_html(tag))
        };
        let needs_tag = tag == "textarea"
            || tag.contains('-')
            || (self.context.has(Change::SsrSvgAttributeCase) && is_svg());
        self.computed(|out| {
            out.call(Helper::SsrRenderAttrs);
            if let Some(temporary) = &temporary {
                out.push("(").push(temporary).push(" = ");
            }
            write_merged(out, &props);
            if let (Some(temporary), Some(model)) = (&temporary, model) {
                out.push(", ");
                out.call(Helper::MergeProps).push(temporary).push(", ");
                out.call(Helper::SsrGetDynamicModelProps).push(temporary).push(", ");
                out.value(model).push("))");
            }
            out.push(if temporary.is_some() { ")" } else { "" });
            if needs_tag {
                out.push(", ").push_string(tag);
            }
            out.push(")");
        });
        content
    }
}

fn model_of<'a>(element: &Element<'a>) -> Option<&'a Expression<'a>> {
    element.model().map(|model| model.target)
}

/// Markup set by a prop wins over text set by one, and among equals the last wins.
fn content<'a>(
    element: &Element<'a>,
    tag: &str,
    merges: bool,
    merged: Option<InnerContent<'a>>,
) -> InnerContent<'a> {
    let is_text_area = tag == "textarea";
    let mut text =
        model_of(element).filter(|_| is_text_area && merges).map(InnerContent::Interpolated);
    let mut markup = merged;
    for prop in element.props {
        match *prop {
            Prop::Attribute(Attribute { name: "value", value: Some(value), .. })
                if is_text_area =>
            {
                markup = Some(InnerContent::Text(value.text)).filter(|_| !value.text.is_empty());
            }
            Prop::Html(html) => markup = Some(InnerContent::Html(html.value)),
            Prop::Text(Valued { value, .. }) => text = Some(InnerContent::Interpolated(value)),
            _ if !is_text_area || merges => {}
            Prop::Model(model) => text = Some(InnerContent::Interpolated(model.target)),
            Prop::Binding(binding) if prop.sets("value") => {
                text = Some(InnerContent::Interpolated(binding.value));
            }
            _ => {}
        }
    }
    markup.or(text).unwrap_or(InnerContent::Children)
}
