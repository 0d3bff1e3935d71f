//! How each attribute of a tag is written.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use vivace_syntax::output::camelize;
use vivace_syntax::tree::{Argument, Attribute, DirectiveKind};

use crate::classes;
use crate::options::{Notation, Options};
use crate::selectors::ClassSelector;

pub struct Spelled<'a> {
    pub name: Cow<'a, str>,
    /// From the end of the name: the equals sign, the quotes and the value.
    pub value: Cow<'a, str>,
}

impl Spelled<'_> {
    /// Such a value would take the slash of `/>` for its own.
    pub fn has_unquoted_value(&self) -> bool {
        !self.value.is_empty() && !self.value.ends_with(['"', '\''])
    }
}

pub fn spell<'a>(
    source: &'a str,
    attributes: &[Attribute<'a>],
    options: &Options,
    selectors: &[ClassSelector],
) -> Vec<Spelled<'a>> {
    let names: Vec<_> =
        attributes.iter().map(|attribute| name(attribute, options.directive_form)).collect();
    let mut uses = FxHashMap::<&str, usize>::default();
    names.iter().for_each(|name| *uses.entry(name).or_default() += 1);
    let spelled = attributes.iter().zip(&names).map(|(attribute, name)| Spelled {
        // `@click` and `v-on:click` may stand side by side, but not two of either.
        name: if uses[&**name] == 1 { name.clone() } else { attribute.name.into() },
        value: value(source, attribute, options, selectors),
    });
    spelled.collect()
}

fn name<'a>(attribute: &Attribute<'a>, form: Notation) -> Cow<'a, str> {
    let written = attribute.name;
    let (long, short) =
        match attribute.directive.filter(|it| it.argument.is_some()).map(|it| it.kind) {
            Some(DirectiveKind::Bind) => ("v-bind:", ":"),
            Some(DirectiveKind::On) => ("v-on:", "@"),
            Some(DirectiveKind::Slot) => ("v-slot:", "#"),
            _ => return written.into(),
        };
    match form {
        Notation::Short if let Some(rest) = written.strip_prefix(long) => {
            [short, rest].concat().into()
        }
        Notation::Long if let Some(rest) = written.strip_prefix(short) => {
            [long, rest].concat().into()
        }
        Notation::Long if let Some(rest) = written.strip_prefix('.') => {
            [long, rest, ".prop"].concat().into()
        }
        _ => written.into(),
    }
}

fn value<'a>(
    source: &'a str,
    attribute: &Attribute<'a>,
    options: &Options,
    selectors: &[ClassSelector],
) -> Cow<'a, str> {
    let (start, end) =
        (attribute.span.start as usize + attribute.name.len(), attribute.span.end as usize);
    match (options.same_name_bindings, same_name(attribute), attribute.value) {
        (Notation::Short, Some(name), Some(value)) if value.text.trim_ascii() == name => "".into(),
        (Notation::Long, Some(name), None) => format!("=\"{name}\"").into(),
        (_, _, Some(value))
            if attribute.name == "class"
                && let Some(tidied) = classes::tidy(
                    value.span.source_text(source),
                    value.text,
                    options,
                    selectors,
                ) =>
        {
            [
                &source[start..value.span.start as usize],
                &tidied,
                &source[value.span.end as usize..end],
            ]
            .concat()
            .into()
        }
        _ => source[start..end].into(),
    }
}

/// The variable that a binding reads when it is given no value.
fn same_name<'a>(attribute: &Attribute<'a>) -> Option<Cow<'a, str>> {
    let Argument::Static(argument) =
        attribute.directive.filter(|it| it.kind == DirectiveKind::Bind)?.argument?
    else {
        return None;
    };
    let name = camelize(argument.text);
    let is_part = |char: char| char.is_alphanumeric() || matches!(char, '_' | '$');
    (name.chars().all(is_part) && !name.starts_with(char::is_numeric)).then_some(name)
}
