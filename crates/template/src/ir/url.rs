//! URLs that only the bundler knows.

/// The value of an attribute that names assets. `src="./icons.svg#add"` is the asset `./icons.svg`
/// and the text `#add`.
pub struct Url<'a> {
    pub id: usize,
    /// To be joined. Never empty.
    pub parts: &'a [UrlPart<'a>],
    /// Whether it is the list of a `srcset`.
    pub is_set: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlPart<'a> {
    /// The default export of this one of [`Template::assets`](super::Template::assets).
    Asset(usize),
    Text(&'a str),
}
