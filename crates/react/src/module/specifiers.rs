//! Which modules are the project's own, and what they are called after the conversion.

use super::Module;

const USUAL_ALIASES: [&str; 4] = ["@/", "~/", "~~/", "#"];

impl<'a> Module<'a> {
    /// What to write for a specifier of the author's: `./Kid.vue` becomes `./Kid`.
    pub fn specifier(&self, written: &'a str) -> &'a str {
        match self.input.options.specifiers.get(written) {
            Some(replacement) => replacement,
            None if self.package(written).is_some() => written,
            None => written.strip_suffix(".vue").unwrap_or(written),
        }
    }

    /// The package that a specifier leads into, unless it is the project's own.
    pub fn package(&self, specifier: &'a str) -> Option<&'a str> {
        let options = self.input.options;
        let is_alias = match &options.aliases {
            Some(aliases) => aliases.iter().any(|alias| specifier.starts_with(alias.as_str())),
            None => USUAL_ALIASES.iter().any(|alias| specifier.starts_with(alias)),
        };
        if is_alias
            || specifier.starts_with(['.', '/'])
            || options.specifiers.contains_key(specifier)
        {
            return None;
        }
        let end = specifier.match_indices('/').nth(usize::from(specifier.starts_with('@')));
        Some(end.map_or(specifier, |(end, _)| &specifier[..end]))
    }
}
