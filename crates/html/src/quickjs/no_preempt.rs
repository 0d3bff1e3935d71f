//! Without signals, a script can only be stopped between its steps.

use std::time::Instant;

pub struct Preemptor;

impl Preemptor {
    pub fn new(_stack_size: usize) -> Option<Self> {
        Some(Self)
    }

    pub fn run<T>(&mut self, _deadline: Instant, work: impl FnOnce() -> T) -> Option<T> {
        Some(work())
    }
}

pub fn with_preemption<T>(_is_allowed: bool, work: impl FnOnce() -> T) -> T {
    work()
}
