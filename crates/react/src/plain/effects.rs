//! What running a piece of code may do.

use oxc_span::Span;

use super::plan::MAX_STATES;
use super::rules::Rule;

/// A bit for each state.
pub type States = u64;

/// The contents of the objects among the props, which any code from outside may change.
pub const OBJECTS: States = 1 << MAX_STATES;
pub const ALL_STATES: States = !OBJECTS;

#[derive(Clone, Copy, Default)]
pub struct Effects {
    /// What it reads as of the last render.
    pub reads: States,
    /// What it reads only to work out the next value, as `count++` does. React can queue that.
    pub updates: States,
    pub writes: States,
    /// What it reads from objects, as they are now.
    pub looks_into_objects: bool,
    /// The first thing that rendering must not do, with its span in the file.
    pub impurity: Option<(Rule, Span)>,
    pub may_throw: bool,
    /// Whether it needs the props, the state or a function of the component.
    pub uses_instance: bool,
    /// The offset in the script by which all that it names has been declared.
    pub ready_at: u32,
}

impl Effects {
    pub fn add(&mut self, other: &Self) {
        self.reads |= other.reads;
        self.updates |= other.updates;
        self.writes |= other.writes;
        self.looks_into_objects |= other.looks_into_objects;
        self.impurity = self.impurity.or(other.impurity);
        self.may_throw |= other.may_throw;
        self.uses_instance |= other.uses_instance;
        self.ready_at = self.ready_at.max(other.ready_at);
    }
}
