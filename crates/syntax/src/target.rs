//! What a component is compiled for.

use crate::VueVersion;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Render functions that return virtual DOM.
    #[default]
    Client,
    /// Render functions that push strings.
    Ssr,
    /// Direct DOM operations.
    Vapor,
}

/// The settings that the script and the template must agree on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Target<'a> {
    pub filename: &'a str,
    /// The component's id, without `data-v-`.
    pub id: &'a str,
    pub production: bool,
    pub ssr: bool,
    /// Whether this is a Vapor component. On the server it still renders through the SSR back end.
    pub vapor: bool,
    /// Whether the render function goes inside `setup()`. Only ever set with a `<script setup>`.
    pub inline: bool,
    pub vue: VueVersion,
    pub source_map: bool,
}

impl Target<'_> {
    pub fn backend(&self) -> Backend {
        match (self.ssr, self.vapor) {
            (true, _) => Backend::Ssr,
            (false, true) => Backend::Vapor,
            (false, false) => Backend::Client,
        }
    }
}
