//! Turning the URLs in `src`, `srcset` and their like into imports, so that a bundler handles the
//! files.

use oxc_allocator::{Allocator, Vec as ArenaVec};
use vivace_syntax::{Change, Span, VueVersion, tree::Snippet};

use super::{
    Analyzer,
    url::{self, ParsedUrl},
};
use crate::{
    AssetUrls, NameIndex,
    expression::Expression,
    ir::{Attribute, Binding, Operand, Prop, Url, UrlPart},
};

pub struct Assets<'a> {
    pub requests: ArenaVec<'a, &'a str>,
    pub urls: ArenaVec<'a, &'a Url<'a>>,
    numbers: NameIndex<'a>,
}

impl<'a> Assets<'a> {
    pub fn new(allocator: &'a Allocator) -> Self {
        Self {
            requests: ArenaVec::new_in(&allocator),
            urls: ArenaVec::new_in(&allocator),
            numbers: NameIndex::default(),
        }
    }
}

/// What becomes of an attribute's value.
enum Rewrite<'a> {
    Text(String),
    Parts(Parts<'a>),
}

type Parts<'a> = ArenaVec<'a, UrlPart<'a>>;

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
        let is_set = name == "srcset" && matches!(tag, "img" | "source");
        let rewrite = self.input.asset_urls.and_then(|options| match is_set {
            true => self.source_set(value.text, options),
            false if options.covers(tag, name) => {
                self.single_url(value.text, loads_file(tag, name), options)
            }
            false => None,
        });
        match rewrite {
            None => Prop::Attribute(attribute),
            Some(Rewrite::Text(text)) => {
                let value = Snippet { text: self.input.allocator.alloc_str(&text), ..value };
                Prop::Attribute(Attribute { value: Some(value), ..attribute })
            }
            Some(Rewrite::Parts(parts)) => {
                let id = self.assets.urls.len();
                let url = self.alloc(Url { id, parts: parts.into_arena_slice(), is_set });
                self.assets.urls.push(url);
                let name = Snippet { text: name, span: Span::sized(span.start, name.len() as u32) };
                Prop::Binding(self.alloc(Binding {
                    name: Operand::Static(name),
                    value: self.alloc(Expression::of_url(url, value.span)),
                    camel: false,
                    as_property: false,
                    as_attribute: false,
                    span,
                }))
            }
        }
    }

    fn single_url(
        &mut self,
        written: &str,
        loads_file: bool,
        options: &AssetUrls,
    ) -> Option<Rewrite<'a>> {
        if !options.is_local(written, self.input.vue)
            || written == "#"
            || (written.starts_with('#') && !loads_file)
        {
            return None;
        }
        let url = ParsedUrl::parse(written);
        if let Some(base) = options.base_for(written) {
            return Some(Rewrite::Text(url::join(base, &(url.path + &url.hash))));
        }
        let mut parts = ArenaVec::new_in(&self.input.allocator);
        self.import(&url, &mut parts);
        Some(Rewrite::Parts(parts))
    }

    fn source_set(&mut self, written: &str, options: &AssetUrls) -> Option<Rewrite<'a>> {
        let mut candidates = candidates(written);
        let vue = self.input.vue;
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

        let mut parts = ArenaVec::new_in(&self.input.allocator);
        for (index, (url, descriptor)) in candidates.iter().enumerate() {
            if is_local(url) && vue.has(Change::SrcsetFragments) {
                self.import(&ParsedUrl::parse(url), &mut parts);
            } else if is_local(url) {
                parts.push(self.asset(&ParsedUrl::parse(url).path));
            } else {
                parts.push(self.url_text(url));
            }
            if index + 1 < candidates.len() {
                parts.push(self.url_text(&format!("{descriptor}, ")));
            } else if !descriptor.is_empty() {
                parts.push(self.url_text(descriptor));
            }
        }
        Some(Rewrite::Parts(parts))
    }

    /// Adds the parts of the file's final URL.
    fn import(&mut self, url: &ParsedUrl, parts: &mut Parts<'a>) {
        let request = if url.path.is_empty() { &url.hash } else { &url.path };
        parts.push(self.asset(&url::decode(request)));
        if !url.path.is_empty() && !url.hash.is_empty() {
            parts.push(self.url_text(&url.hash));
        }
    }

    fn asset(&mut self, request: &str) -> UrlPart<'a> {
        if request.is_empty() {
            return UrlPart::Text("");
        }
        let request = self.input.allocator.alloc_str(request);
        UrlPart::Asset(self.assets.numbers.find_or_add(request).unwrap_or_else(|| {
            self.assets.requests.push(request);
            self.assets.requests.len() - 1
        }))
    }

    fn url_text(&self, text: &str) -> UrlPart<'a> {
        UrlPart::Text(self.input.allocator.alloc_str(text))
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
