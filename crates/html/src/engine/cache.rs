//! A short list that forgets what was used longest ago.

use std::collections::VecDeque;

pub struct Cache<T> {
    /// Each with its size in bytes. The first is the most recent.
    entries: VecDeque<(T, usize)>,
    most_entries: usize,
    most_bytes: usize,
}

impl<T> Cache<T> {
    pub fn new(most_entries: usize, most_bytes: usize) -> Self {
        Self { entries: VecDeque::new(), most_entries, most_bytes }
    }

    pub fn contains(&self, is_wanted: impl Fn(&T) -> bool) -> bool {
        self.entries.iter().any(|(value, _)| is_wanted(value))
    }

    pub fn take(&mut self, is_wanted: impl Fn(&T) -> bool) -> Option<T> {
        let index = self.entries.iter().position(|(value, _)| is_wanted(value))?;
        self.entries.remove(index).map(|(value, _)| value)
    }

    /// The new value is kept whatever its size.
    pub fn put(&mut self, value: T, size: usize) {
        let mut bytes = size;
        let older = self.entries.iter().take(self.most_entries - 1).take_while(|(_, size)| {
            bytes += size;
            bytes <= self.most_bytes
        });
        self.entries.truncate(older.count());
        self.entries.push_front((value, size));
    }

    pub fn retain(&mut self, is_kept: impl Fn(&T) -> bool) {
        self.entries.retain(|(value, _)| is_kept(value));
    }
}
