//! What a component is compiled for.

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VueVersion {
    pub minor: u16,
    pub patch: u16,
}

impl VueVersion {
    /// The release whose output is tracked for client and server rendering.
    pub const V3_5: Self = Self { minor: 5, patch: 47 };
    /// The first release with the Vapor runtime.
    pub const V3_6: Self = Self { minor: 6, patch: 0 };

    /// Whether the server resets a custom property that is named `:--name` and has no value.
    pub fn resets_css_vars(self) -> bool {
        self >= Self { minor: 5, patch: 18 }
    }

    /// Whether `renderSlot` takes the key of a branch apart from the slot's props.
    pub fn takes_slot_key(self) -> bool {
        self >= Self { minor: 5, patch: 40 }
    }

    /// Whether `ssrRenderDynamicModel` takes the `true-value` of a checkbox.
    pub fn takes_true_value(self) -> bool {
        (Self { minor: 5, patch: 47 }..Self::V3_6).contains(&self)
    }
}

impl Default for VueVersion {
    fn default() -> Self {
        Self::V3_5
    }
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
