use rustc_hash::FxHashSet;

/// Names of the script's top level that a template needs. They decide which TypeScript imports survive.
#[derive(Debug, Default)]
pub struct Uses<'a> {
    /// `None` where nothing depends on them, as in JavaScript, where every import survives.
    names: Option<FxHashSet<&'a str>>,
}

impl<'a> Uses<'a> {
    pub(crate) fn new(recording: bool) -> Self {
        Self { names: recording.then(FxHashSet::default) }
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.names.is_some()
    }

    #[inline]
    pub(crate) fn insert(&mut self, name: &'a str) {
        if let Some(names) = &mut self.names {
            names.insert(name);
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.names.as_ref().is_none_or(|names| names.contains(name))
    }
}
