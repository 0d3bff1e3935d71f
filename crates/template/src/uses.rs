use rustc_hash::FxHashSet;

/// From Vue 3.6 on, `setup()` declares these for an inlined template that mentions them.
pub(crate) fn is_instance_name(name: &str) -> bool {
    name.starts_with('$') && matches!(name, "$attrs" | "$emit" | "$props" | "$slots")
}

/// Names of the script's top level that a template needs. They decide which TypeScript imports
/// survive.
#[derive(Debug, Default)]
pub struct Uses<'a> {
    names: FxHashSet<&'a str>,
    /// In JavaScript every import survives, so only the names of the instance are worth noting.
    is_recording: bool,
}

impl<'a> Uses<'a> {
    pub(crate) fn new(is_recording: bool) -> Self {
        Self { names: FxHashSet::default(), is_recording }
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.is_recording
    }

    /// Keeps what has been noted so far.
    pub(crate) fn recording(self, is_recording: bool) -> Self {
        Self { is_recording, ..self }
    }

    #[inline]
    pub(crate) fn insert(&mut self, name: &'a str) {
        if self.is_recording || is_instance_name(name) {
            // Growing from nothing would hash the first names three times over.
            self.names.reserve(if self.names.is_empty() { 28 } else { 0 });
            self.names.insert(name);
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        !(self.is_recording || is_instance_name(name)) || self.names.contains(name)
    }
}
