//! Stops a script that QuickJS cannot stop.
//!
//! QuickJS asks whether to go on between the steps of a script, but not inside most built-ins, and
//! `[].reverse.call({ length: 2 ** 53 - 1 })` takes years. So scripts run on a stack of their own.
//! When one overstays, a watchdog sends its thread a signal, whose handler leaves that stack for
//! good. The heap is then in pieces, which does not matter: the next request restores a snapshot.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Once};
use std::thread;
use std::time::{Duration, Instant};

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult, Yielder};
use vivace_driver::fs::memo::lock;

/// How often the watchdog looks, and how long QuickJS has to stop by itself, which gives the error
/// a place.
const TICK: Duration = Duration::from_millis(250);

thread_local! {
    static EXIT: Cell<*const Yielder<(), ()>> = const { Cell::new(std::ptr::null()) };
    /// Whether the thread is in QuickJS's own code, which takes no locks. Rust's may hold one.
    static IS_PREEMPTIBLE: AtomicBool = const { AtomicBool::new(false) };
}

pub struct Preemptor {
    stack: DefaultStack,
    /// While a script runs: its thread, and when to stop it.
    watched: Arc<Mutex<Option<(usize, Instant)>>>,
}

impl Preemptor {
    pub fn new(stack_size: usize) -> Option<Self> {
        static HANDLER: Once = Once::new();
        HANDLER.call_once(install_handler);
        let watched = Arc::new(Mutex::new(None));
        let shared = Arc::downgrade(&watched);
        let watchdog = move || {
            while let Some(watched) = shared.upgrade() {
                if let Some((thread, deadline)) = *lock(&watched)
                    && Instant::now() > deadline
                {
                    // SAFETY: The thread is in `run`, which it cannot leave without the lock.
                    unsafe { libc::pthread_kill(thread as libc::pthread_t, libc::SIGURG) };
                }
                thread::sleep(TICK);
            }
        };
        thread::Builder::new().spawn(watchdog).ok()?;
        Some(Self { stack: DefaultStack::new(stack_size).ok()?, watched })
    }

    /// Gives `None` if `work` had to be abandoned. What its frames own is then leaked.
    pub fn run<T>(&mut self, deadline: Instant, work: impl FnOnce() -> T) -> Option<T> {
        let (mut work, mut result) = (Some(work), None);
        let mut call = || result = work.take().map(|work| work());
        // SAFETY: The coroutine has ended or been reset before this function returns.
        let call =
            unsafe { std::mem::transmute::<&mut dyn FnMut(), &'static mut dyn FnMut()>(&mut call) };
        // SAFETY: The same holds for its stack.
        let stack = unsafe {
            std::mem::transmute::<&mut DefaultStack, &'static mut DefaultStack>(&mut self.stack)
        };
        let mut coroutine = Coroutine::with_stack(stack, move |exit: &Yielder<(), ()>, ()| {
            EXIT.set(exit);
            call();
        });
        // SAFETY: It has no preconditions.
        *lock(&self.watched) = Some((unsafe { libc::pthread_self() } as usize, deadline + TICK));
        if let CoroutineResult::Yield(()) = coroutine.resume(()) {
            // SAFETY: Nothing outside the abandoned frames points into them.
            unsafe { coroutine.force_reset() };
        }
        *lock(&self.watched) = None;
        drop(coroutine);
        result
    }
}

impl Drop for Preemptor {
    fn drop(&mut self) {
        // A panic leaves `run` early, and the thread may end before the watchdog does.
        *lock(&self.watched) = None;
    }
}

/// Runs `work`, during which the thread may or may not be taken off its stack.
pub fn with_preemption<T>(is_allowed: bool, work: impl FnOnce() -> T) -> T {
    let before = IS_PREEMPTIBLE.with(|flag| flag.swap(is_allowed, Ordering::SeqCst));
    let result = work();
    IS_PREEMPTIBLE.with(|flag| flag.store(before, Ordering::SeqCst));
    result
}

/// `SIGURG` is otherwise ignored, and only sent to a process that asks for it.
fn install_handler() {
    // SAFETY: Zeros are a valid `sigaction`, and the handler has the type that these flags imply.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = leave_stack as *const () as usize;
        // The handler does not return, so nothing would unblock the signal again.
        action.sa_flags = libc::SA_NODEFER | libc::SA_RESTART;
        libc::sigaction(libc::SIGURG, &action, std::ptr::null_mut());
    }
}

extern "C" fn leave_stack(_: libc::c_int) {
    if IS_PREEMPTIBLE.with(|flag| flag.swap(false, Ordering::SeqCst)) {
        // SAFETY: The flag is only set on the coroutine's stack, where this handler runs too.
        unsafe { (*EXIT.get()).suspend(()) };
    }
}
