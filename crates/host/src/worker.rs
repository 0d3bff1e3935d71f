//! What each thread keeps from one file to the next: an arena, and a stack deep enough for any file
//! within the limits.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use corosensei::stack::DefaultStack;
use vivace_driver::Allocator;
use vivace_syntax::catalogue::file;
use vivace_syntax::{Diagnostic, Span};

/// Address space only: the system commits a page when it is first touched.
const STACK_SIZE: usize = 512 << 20;
const SMALLEST_STACK: usize = 8 << 20;
/// An arena that has grown past this is freed, together with the stack pages that so large a file
/// may have touched.
const LARGEST_KEPT_ARENA: usize = 8 << 20;

thread_local! {
    static IDLE: Cell<Option<Worker>> = const { Cell::new(None) };
}

struct Worker {
    allocator: Allocator,
    /// `None` where address space is rationed so tightly that the thread's own stack has to do.
    stack: Option<DefaultStack>,
}

impl Worker {
    #[cold]
    fn new() -> Self {
        let sizes = std::iter::successors(Some(STACK_SIZE), |size| Some(size / 4));
        let stack = sizes
            .take_while(|&size| size >= SMALLEST_STACK)
            .find_map(|size| DefaultStack::new(size).ok());
        Self { allocator: Allocator::with_capacity(256 << 10), stack }
    }
}

/// Runs `work` on this thread's large stack, with an empty arena. A panic becomes a diagnostic.
pub fn on_large_stack<T>(work: impl FnOnce(&Allocator) -> T) -> Result<T, Diagnostic> {
    let Worker { mut allocator, mut stack } = IDLE.take().unwrap_or_else(Worker::new);
    let guarded = || catch_unwind(AssertUnwindSafe(|| work(&allocator)));
    let outcome = match &mut stack {
        Some(stack) => corosensei::on_stack(stack, guarded),
        None => guarded(),
    };
    if allocator.capacity() <= LARGEST_KEPT_ARENA {
        allocator.reset();
        IDLE.set(Some(Worker { allocator, stack }));
    }
    outcome.map_err(|panic| file::internal(Span::default(), panic_message(&*panic)))
}

/// Returns this thread's stack pages to the system. A file that was refused may have gone deep on
/// little arena.
pub fn release_stack() {
    IDLE.take();
}

fn panic_message(panic: &dyn Any) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_diagnostic_and_the_thread_goes_on() {
        let diagnostic = on_large_stack(|_| panic!("slot {} is empty", 3)).unwrap_err();
        assert_eq!(diagnostic.message, "Vivace failed on this file: slot 3 is empty.");
        assert_eq!(on_large_stack(|allocator| allocator.alloc_str("next").len()).unwrap(), 4);
    }

    #[test]
    fn recursion_may_go_far_beyond_the_threads_own_stack() {
        fn descend(levels: u32) -> u32 {
            let frame = std::hint::black_box([1u8; 1024]);
            if levels == 0 {
                0
            } else {
                descend(levels - 1) + u32::from(std::hint::black_box(&frame)[0])
            }
        }
        assert_eq!(on_large_stack(|_| descend(20_000)).unwrap(), 20_000);
    }
}
