use rustc_hash::FxHashMap;

const INLINE: usize = 12;

/// Numbers names in the order they first appear. A few cost no allocation, and many cost no
/// quadratic search.
#[derive(Default)]
pub struct NameIndex<'a> {
    first: [&'a str; INLINE],
    rest: FxHashMap<&'a str, usize>,
    len: usize,
}

impl<'a> NameIndex<'a> {
    /// The number that `name` already has; if it has none, it gets the next.
    #[inline]
    pub fn find_or_add(&mut self, name: &'a str) -> Option<usize> {
        let found = self.first[..self.len.min(INLINE)].iter().position(|known| *known == name);
        if let Some(number) = found.or_else(|| self.rest.get(name).copied()) {
            return Some(number);
        }
        match self.first.get_mut(self.len) {
            Some(free) => *free = name,
            None => _ = self.rest.insert(name, self.len),
        }
        self.len += 1;
        None
    }

    pub fn contains(&self, name: &str) -> bool {
        self.first[..self.len.min(INLINE)].contains(&name) || self.rest.contains_key(name)
    }

    pub fn clear(&mut self) {
        self.len = 0;
        if !self.rest.is_empty() {
            self.rest = FxHashMap::default();
        }
    }

    /// Whether `name` is new.
    pub fn insert(&mut self, name: &'a str) -> bool {
        self.find_or_add(name).is_none()
    }
}
