//! The variables for what a template looks up or imports: `_component_x`, `_directive_x`,
//! `_imports_0`, and the `_hoisted_1` of a URL.

use std::fmt::Write;

use oxc_allocator::Vec as ArenaVec;
use vivace_syntax::{Backend, Code};
use vivace_template::{
    NameIndex,
    ir::{Lookup, LookupKind, Template, Url, UrlPart},
};

use super::Context;

pub struct GeneratedNames<'a> {
    /// By [`Lookup::id`].
    lookups: &'a [&'a str],
    /// By [`Url::id`].
    urls: &'a [UrlCode<'a>],
    /// The code of the first hoisted values.
    pub hoisted_urls: &'a [&'a str],
}

#[derive(Clone, Copy)]
pub struct UrlCode<'a> {
    /// `_imports_0`, `_imports_0 + "#add"` or `_hoisted_1`.
    pub code: &'a str,
    /// Vue leaves the first use of a hoisted URL out of static HTML. Of two `src="./a.svg#add"` in
    /// a long run of constant elements, only the second becomes part of the string.
    pub fits_static_html: bool,
}

impl<'a> GeneratedNames<'a> {
    pub const NONE: &'static GeneratedNames<'static> =
        &GeneratedNames { lookups: &[], urls: &[], hoisted_urls: &[] };

    pub fn new(context: Context<'a>, template: &Template<'a>) -> Self {
        let allocator = context.allocator;
        let hoists = context.options.hoist_static && context.target.backend() == Backend::Client;
        let (mut hoisted, mut numbers) = (ArenaVec::new_in(&allocator), NameIndex::default());
        let urls = template.urls.iter().map(|url| {
            let code = allocator.alloc_str(url_code(url).as_str());
            if !hoists || (url.parts.len() == 1 && !url.is_set) {
                return UrlCode { code, fits_static_html: true };
            }
            let known = numbers.find_or_add(code);
            hoisted.extend(known.is_none().then_some(code));
            let number = known.map_or(hoisted.len(), |index| index + 1);
            let code = allocator.alloc_str(&format!("_hoisted_{number}"));
            UrlCode { code, fits_static_html: url.is_set || known.is_some() }
        });
        Self {
            urls: ArenaVec::from_iter_in(urls, &allocator).into_arena_slice(),
            hoisted_urls: hoisted.into_arena_slice(),
            lookups: lookup_variables(context, template.lookups),
        }
    }

    pub fn variable(&self, lookup: &Lookup<'_>) -> &'a str {
        self.lookups[lookup.id]
    }

    pub fn url(&self, url: &Url<'_>) -> UrlCode<'a> {
        self.urls[url.id]
    }
}

fn url_code(url: &Url<'_>) -> Code {
    let mut code = Code::default();
    for (index, part) in url.parts.iter().enumerate() {
        code.push(if index > 0 { " + " } else { "" });
        match *part {
            UrlPart::Asset(number) => code.push("_imports_").push_number(number),
            UrlPart::Text(text) => code.push_string(text),
        };
    }
    code
}

fn lookup_variables<'a>(context: Context<'a>, lookups: &[&Lookup<'a>]) -> &'a [&'a str] {
    let (mut taken, mut variable) = (NameIndex::default(), String::new());
    let variables = lookups.iter().map(|lookup| {
        spell(lookup, &mut variable);
        // `a-b` and `a_b` would share a variable.
        while taken.contains(&variable) {
            _ = write!(variable, "_{}", lookup.id);
        }
        let variable = context.allocator.alloc_str(&variable);
        taken.insert(variable);
        variable
    });
    ArenaVec::from_iter_in(variables, &context.allocator).into_arena_slice()
}

/// `_component_my_button` for `<my-button>`, and `_component_a46b` for `<a.b>`.
fn spell(lookup: &Lookup<'_>, variable: &mut String) {
    variable.clear();
    variable.reserve(48);
    let is_directive = lookup.kind == LookupKind::Directive;
    variable.push_str(if is_directive { "_directive_" } else { "_component_" });
    for unit in lookup.name.encode_utf16() {
        match u8::try_from(unit) {
            Ok(b'-' | b'_') => variable.push('_'),
            Ok(byte) if byte.is_ascii_alphanumeric() => variable.push(byte.into()),
            _ => _ = write!(variable, "{unit}"),
        }
    }
}
