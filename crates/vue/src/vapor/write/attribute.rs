//! Setting attributes and properties, with the most direct helper that their names allow.

use oxc_ast::ast::Expression as Js;
use oxc_span::GetSpan;
use vivace_syntax::{Helper, tags, tree::Snippet};
use vivace_template::{expression::Expression, html::attributes as facts, ir::Operand};

use super::{Optional, Printer};
use crate::vapor::{
    literal,
    program::{Forced, NodeNumber, PropSource, Subexpression},
};

/// The runtime keeps the classes that are on as the bits of one small integer.
const MAX_TOGGLES: usize = 31;

fn setter(tag: &str, name: &str, forced: Option<Forced>, is_svg: bool) -> Helper {
    let is_aria_property = || {
        name.split("aria").skip(1).any(|rest| rest.starts_with(|it: char| it.is_ascii_uppercase()))
    };
    match name {
        _ if forced == Some(Forced::Attribute) => Helper::SetAttr,
        "value" if tag != "progress" && !tag.contains('-') => Helper::SetValue,
        "class" => Helper::SetClass,
        "style" => Helper::SetStyle,
        "innerHTML" => Helper::SetHtml,
        "textContent" => Helper::SetElementText,
        _ if forced.is_some() || (name.len() > 4 && is_aria_property()) => Helper::SetDomProp,
        _ if is_svg || name.contains('-') || facts::has_unfit_property(tag, name) => {
            Helper::SetAttr
        }
        _ => Helper::SetProp,
    }
}

/// Classes whose names are all known, so that only their conditions are left to compute.
#[derive(Default)]
struct Classes<'a> {
    before: String,
    toggles: Vec<(&'a str, Toggle<'a>)>,
    after: String,
}

#[derive(Clone, Copy)]
enum Toggle<'a> {
    Always(bool),
    If(Subexpression<'a>),
    Unless(Subexpression<'a>),
}

impl<'a> Printer<'a, '_> {
    pub(super) fn attribute(
        &mut self,
        node: NodeNumber,
        tag: &str,
        name: Snippet<'a>,
        values: &[Operand<'a>],
        forced: Option<Forced>,
    ) {
        let is_svg = tags::is_svg(tag);
        let helper = setter(tag, name.text, forced, is_svg);
        if let Some(classes) =
            (helper == Helper::SetClass && !is_svg).then(|| self.classes(values)).flatten()
        {
            return self.toggle_classes(node, &classes);
        }
        self.call_on(helper, node).push(", ");
        if matches!(helper, Helper::SetAttr | Helper::SetProp | Helper::SetDomProp) {
            self.out.string(name).push(", ");
        }
        self.values(values);
        self.out.push(if is_svg && matches!(helper, Helper::SetAttr | Helper::SetClass) {
            ", true)"
        } else {
            ")"
        });
    }

    pub(super) fn attributes(&mut self, node: NodeNumber, tag: &str, sources: &[PropSource<'a>]) {
        self.call_on(Helper::SetDynamicProps, node);
        self.list([", [", "]"], sources, |this, source| this.source_value(source));
        self.out.push(if tags::is_svg(tag) { ", true)" } else { ")" });
    }

    /// The one value, or an array of several.
    pub(super) fn values(&mut self, values: &[Operand<'a>]) {
        if let [only] = values {
            return self.operand(*only);
        }
        for (index, value) in values.iter().enumerate() {
            self.enclosed(if index == 0 { "[" } else { ", " }, *value, "");
        }
        self.out.push("]");
    }

    fn classes(&self, values: &[Operand<'a>]) -> Option<Classes<'a>> {
        let (mut classes, mut has_bound) = (Classes::default(), false);
        for &value in values {
            if let Some(names) = literal::string(self.context, value).map(str::trim) {
                let side = if has_bound { &mut classes.after } else { &mut classes.before };
                side.extend([if side.is_empty() || names.is_empty() { "" } else { " " }, names]);
            } else {
                has_bound = true;
                self.add_toggles(
                    value.expression().filter(|_| classes.after.is_empty())?,
                    &mut classes.toggles,
                )?;
            }
        }
        (1..=MAX_TOGGLES).contains(&classes.toggles.len()).then_some(classes)
    }

    fn add_toggles(
        &self,
        expression: &'a Expression<'a>,
        toggles: &mut Vec<(&'a str, Toggle<'a>)>,
    ) -> Option<()> {
        let tree = literal::tree(expression)?;
        let part =
            |node: &Js<'a>| Subexpression { expression, span: node.without_parentheses().span() };
        if self
            .substitutions_in(Subexpression::whole(expression))
            .iter()
            .any(|it| it.span.contains_inclusive(tree.span()))
        {
            return None;
        }
        let names = |node: &Js<'a>| match node.without_parentheses() {
            Js::NullLiteral(_) => Some(""),
            Js::BooleanLiteral(it) if !it.value => Some(""),
            it @ Js::StringLiteral(_) => literal::text_of(self.context, it).map(str::trim),
            it if it.is_no_substitution_template() => {
                literal::text_of(self.context, it).map(str::trim)
            }
            _ => None,
        };
        match tree {
            Js::ObjectExpression(object) => {
                let entries = literal::entries(self.context, object)?.into_iter();
                toggles.extend(entries.filter(|(key, _)| !key.text.trim().is_empty()).map(
                    |(key, value)| match value {
                        Js::BooleanLiteral(it) => (key.text.trim(), Toggle::Always(it.value)),
                        condition => (key.text.trim(), Toggle::If(part(condition))),
                    },
                ));
            }
            Js::ConditionalExpression(it) => {
                toggles.push(match (names(&it.consequent)?, names(&it.alternate)?) {
                    ("", "") => return None,
                    (name, "") => (name, Toggle::If(part(&it.test))),
                    ("", name) => (name, Toggle::Unless(part(&it.test))),
                    _ => return None,
                })
            }
            _ => return None,
        }
        Some(())
    }

    fn toggle_classes(
        &mut self,
        node: NodeNumber,
        Classes { before, toggles, after }: &Classes<'a>,
    ) {
        self.call_on(Helper::SetClassName, node);
        for (index, &(_, toggle)) in toggles.iter().enumerate() {
            self.out.push(if index == 0 { ", " } else { " | " });
            let bit = 1_u32 << index;
            let (condition, yes, no) = match toggle {
                Toggle::Always(is_on) => {
                    self.out.push_number(if is_on { bit } else { 0 });
                    continue;
                }
                Toggle::If(condition) => (condition, bit, 0),
                Toggle::Unless(condition) => (condition, 0, bit),
            };
            self.out.push("((");
            self.part(condition);
            self.out.push(") ? ").push_number(yes).push(" : ").push_number(no).push(")");
        }
        let is_list = toggles.len() > 1;
        let quote = if is_list || !before.is_empty() { "\" " } else { "\"" };
        self.out.push(if is_list { ", [" } else { ", " });
        self.out.separated(toggles, |out, (name, _)| {
            _ = out.push(quote).push_string_content(name).push("\"")
        });
        self.out.push(if is_list { "]" } else { "" });
        let mut optional = Optional::or("\"\"");
        for names in [before, after] {
            if let Some(names) =
                optional.next(&mut self.out, Some(names).filter(|names| !names.is_empty()))
            {
                self.out.push_string(names);
            }
        }
        self.out.push(")");
    }
}
