//! Turning the URLs in `src`, `srcset` and their like into imports, so that a bundler handles the
//! files.

use vivace_syntax::{
    Backend, Change, Code, Span, VueVersion,
    tree::{DirectiveKind, Snippet},
};

use super::{
    Analyzer,
    url::{self, Url},
};
use crate::{
    AssetUrls,
    expression::{Constancy, Expression},
    ir::{Attribute, Directive, Operand, Prop},
    name_index::NameIndex,
};

#[derive(Default)]
pub struct Assets<'a> {
    pub imports: Vec<&'a str>,
    pub hoisted_urls: Vec<&'a str>,
    import_numbers: NameIndex<'a>,
    hoisted_numbers: NameIndex<'a>,
}

/// What becomes of an attribute's value.
enum Rewrite<'a> {
    Text(String),
    Code(&'a str, Constancy),
}

/// Whether the attribute loads a file, so that `#name` in it is a package's import rather than a
/// place in the page.
fn loads_file(tag: &str, attribute: &str) -> bool {
    matches!((attribute, tag), ("src", "img" | "source" | "video") | ("poster", "video"))
}

impl AssetUrls {
    /// The default tags follow those of `transformAssetUrls` in `@vue/compiler-sfc`.
    fn covers(&self, tag: &str, attribute: &str) -> bool {
        let Some(tags) = &self.tags else {
            return loads_file(tag, attribute)
                || matches!((attribute, tag), ("href" | "xlink:href", "image" | "use"));
        };
        tags.iter().any(|(name, attributes)| {
            (name == tag || name == "*") && attributes.iter().any(|name| name == attribute)
        })
    }

    fn is_local(&self, url: &str, vue: VueVersion) -> bool {
        (self.include_absolute || url::is_relative(url))
            && !url::is_external(url)
            && (!url.starts_with('#') || vue.has(Change::SubpathAssetImports))
    }

    fn base_for(&self, url: &str) -> Option<&str> {
        self.base.as_deref().filter(|base| !base.is_empty() && url.starts_with('.'))
    }
}

impl<'a> Analyzer<'a, '_> {
    pub(super) fn with_asset_urls(&mut self, tag: &str, attribute: Attribute<'a>) -> Prop<'a> {
        let Attribute { name, value: Some(value), span } = attribute else {
            return Prop::Attribute(attribute);
        };
        let rewrite = self.context.options.asset_urls.and_then(|options| match name {
            "srcset" if matches!(tag, "img" | "source") => self.source_set(value.text, options),
            _ if options.covers(tag, name) => {
                self.single_url(value.text, loads_file(tag, name), options)
            }
            _ => None,
        });
        match rewrite {
            None => Prop::Attribute(attribute),
            Some(Rewrite::Text(text)) => {
                let value = Snippet { text: self.context.allocator.alloc_str(&text), ..value };
                Prop::Attribute(Attribute { value: Some(value), ..attribute })
            }
            Some(Rewrite::Code(text, constancy)) => Prop::Directive(self.alloc(Directive {
                kind: DirectiveKind::Bind,
                name: "bind",
                argument: Some(Operand::Static(Snippet {
                    text: name,
                    span: Span::sized(span.start, name.len() as u32),
                })),
                modifiers: &[],
                value: Some(
                    self.alloc(Expression::generated(Snippet { text, ..value }, constancy)),
                ),
                definition: None,
                span,
            })),
        }
    }

    fn single_url(
        &mut self,
        written: &str,
        loads_file: bool,
        options: &AssetUrls,
    ) -> Option<Rewrite<'a>> {
        if !options.is_local(written, self.context.target.vue)
            || written == "#"
            || (written.starts_with('#') && !loads_file)
        {
            return None;
        }
        let url = Url::parse(written);
        if let Some(base) = options.base_for(written) {
            return Some(Rewrite::Text(url::join(base, &(url.path + &url.hash))));
        }
        let mut code = Code::default();
        self.import(&url, &mut code);
        let code = self.context.allocator.alloc_str(code.as_str());
        if url.path.is_empty() || url.hash.is_empty() {
            return Some(Rewrite::Code(code, Constancy::Literal));
        }
        // Vue leaves the first use of a hoisted URL out of static HTML.
        let (code, is_first_use) = self.hoist_url(code);
        Some(Rewrite::Code(
            code,
            if is_first_use { Constancy::Cacheable } else { Constancy::Literal },
        ))
    }

    fn source_set(&mut self, written: &str, options: &AssetUrls) -> Option<Rewrite<'a>> {
        let mut candidates = candidates(written);
        let vue = self.context.target.vue;
        let is_local = |url: &str| !url.is_empty() && options.is_local(url, vue);
        if !candidates.iter().any(|(url, _)| is_local(url)) {
            return None;
        }
        let needs_imports =
            candidates.iter().any(|(url, _)| is_local(url) && options.base_for(url).is_none());
        for (url, _) in &mut candidates {
            if let Some(base) = options.base_for(url) {
                *url = url::join(base, url);
            }
        }
        if !needs_imports {
            let parts: Vec<_> =
                candidates.into_iter().map(|(url, descriptor)| url + &descriptor).collect();
            return Some(Rewrite::Text(parts.join(", ")));
        }

        let mut code = Code::default();
        for (index, (url, descriptor)) in candidates.iter().enumerate() {
            if is_local(url) && vue.has(Change::SrcsetFragments) {
                self.import(&Url::parse(url), &mut code);
            } else if is_local(url) {
                self.request(&Url::parse(url).path, &mut code);
            } else {
                code.push_string(url);
            }
            if index + 1 < candidates.len() {
                code.push(" + \"").push_string_content(descriptor).push(", \" + ");
            } else if !descriptor.is_empty() {
                code.push(" + ").push_string(descriptor);
            }
        }
        let code = self.context.allocator.alloc_str(code.as_str());
        Some(Rewrite::Code(self.hoist_url(code).0, Constancy::Literal))
    }

    /// Writes the expression for the file's final URL.
    fn import(&mut self, url: &Url, code: &mut Code) {
        let request = if url.path.is_empty() { &url.hash } else { &url.path };
        self.request(&url::decode(request), code);
        if !url.path.is_empty() && !url.hash.is_empty() {
            code.push(" + ").push_string(&url.hash);
        }
    }

    /// Writes the variable that the module `request` is imported as.
    fn request(&mut self, request: &str, code: &mut Code) {
        if request.is_empty() {
            code.push("\"\"");
            return;
        }
        let request = self.context.allocator.alloc_str(request);
        let number = self.assets.import_numbers.find_or_add(request).unwrap_or_else(|| {
            self.assets.imports.push(request);
            self.assets.imports.len() - 1
        });
        code.push("_imports_").push_number(number);
    }

    /// What to write for `code`, and whether this hoisted it.
    fn hoist_url(&mut self, code: &'a str) -> (&'a str, bool) {
        if !self.context.options.hoist_static || self.context.target.backend() != Backend::Client {
            return (code, false);
        }
        let known = self.assets.hoisted_numbers.find_or_add(code);
        if known.is_none() {
            self.assets.hoisted_urls.push(code);
        }
        let number = known.map_or(self.assets.hoisted_urls.len(), |index| index + 1);
        (self.context.allocator.alloc_str(&format!("_hoisted_{number}")), known.is_none())
    }
}

/// Each URL with its descriptor, which is empty or starts with a space.
fn candidates(source_set: &str) -> Vec<(String, String)> {
    let mut candidates = Vec::new();
    let mut parts = source_set.split(',');
    while let Some(part) = parts.next() {
        // A data URL has a comma of its own.
        let data = url::is_data(part).then(|| parts.next()).flatten();
        let whole =
            data.map_or_else(|| part.to_owned(), |data| format!("{},{}", part.trim(), data.trim()));
        let mut words = whole.split_whitespace();
        let url = words.next().unwrap_or_default().to_owned();
        candidates.push((
            url,
            words.next().map_or_else(String::new, |descriptor| format!(" {descriptor}")),
        ));
    }
    candidates
}
