//! QuickJS behind a safe interface in which only strings cross.
//!
//! This uses the C API and not the `rquickjs` wrapper, whose JavaScript objects own Rust memory. A
//! [snapshot](heap) of those could not be restored twice.

mod callbacks;
mod context;
mod heap;
mod math;
#[cfg_attr(not(unix), path = "no_preempt.rs")]
mod preempt;

use std::ffi::c_void;
use std::ptr;
use std::time::Instant;

use rquickjs_sys as q;

use self::context::Context;
pub use self::context::Exception;
pub use self::heap::Snapshot;
use self::heap::{Heap, MALLOC_FUNCTIONS};
use self::preempt::{Preemptor, with_preemption};
use crate::limits::Limits;

/// The compiler recurses as deep as its input is nested, and an import calls it from inside a
/// script. This is address space only: the system commits a page when it is first touched.
pub const COMPILER_STACK: usize = 512 << 20;

/// What scripts can ask of the outside. An `Err` is the message of an error to throw.
pub trait Host {
    /// `native.host(operation, ...arguments)`.
    fn call(&self, operation: &str, arguments: Vec<String>) -> Result<String, String>;
    fn resolve(&self, specifier: &str, importer: &str) -> Result<String, String>;
    /// The code of an ES module, or `None` for one that `native.facade()` has to stand in for.
    fn load(&self, path: &str) -> Result<Option<String>, String>;
    /// The module and all that it imports are compiled.
    fn loaded(&self, path: &str);
    fn should_stop(&self) -> bool;
}

pub struct Vm {
    runtime: *mut q::JSRuntime,
    context: Context,
    /// The object that holds the functions of both sides. See `runtime/native.ts`.
    native: q::JSValue,
    limits: Limits,
    preemptor: Preemptor,
    heap: Heap,
}

/// A [`Vm`] while it runs. Callbacks find it through the context's opaque pointer.
pub struct Running<'a> {
    runtime: *mut q::JSRuntime,
    context: Context,
    native: q::JSValue,
    heap: &'a Heap,
    host: &'a dyn Host,
}

impl Vm {
    /// `None` if the system has no memory for it.
    pub fn new(limits: Limits) -> Option<Self> {
        let heap = Heap::new(limits.memory)?;
        let preemptor = Preemptor::new(COMPILER_STACK.saturating_add(limits.stack))?;
        // SAFETY: The heap outlives the runtime, and the smallest limit has room for all of this.
        unsafe {
            let runtime = q::JS_NewRuntime2(&MALLOC_FUNCTIONS, heap.opaque());
            let context = Context(q::JS_NewContext(runtime));
            math::install(context.0);
            let native = callbacks::install(runtime, context);
            Some(Self { runtime, context, native, limits, preemptor, heap })
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        self.heap.snapshot()
    }

    pub fn memory_used(&self) -> usize {
        self.heap.used()
    }

    pub fn is_out_of_memory(&self) -> bool {
        self.heap.is_over_limit()
    }

    /// Runs `work` from a snapshot, which only the first run may go without. Gives `None` if it had
    /// to be abandoned after the deadline.
    pub fn run<T>(
        &mut self,
        from: Option<&Snapshot>,
        host: &dyn Host,
        deadline: Instant,
        work: impl FnOnce(&Running<'_>) -> T,
    ) -> Option<T> {
        let Self { runtime, context, native, limits, ref heap, ref mut preemptor } = *self;
        if let Some(snapshot) = from {
            // SAFETY: The only values that are kept between runs are older than any snapshot.
            unsafe { heap.restore(snapshot) };
        }
        let running = Running { runtime, context, native, heap, host };
        preemptor.run(deadline, || {
            // SAFETY: QuickJS only runs within `work`, while `running` is alive.
            unsafe {
                q::JS_SetContextOpaque(context.0, ptr::from_ref(&running) as *mut c_void);
                q::JS_UpdateStackTop(runtime);
                q::JS_SetMaxStackSize(runtime, limits.stack as _);
                // Most requests end before they would have to look for cycles.
                q::JS_SetGCThreshold(runtime, (heap.used() + limits.memory / 8) as _);
            }
            work(&running)
        })
    }
}

impl Running<'_> {
    /// Runs the bytecode that `build.rs` wrote. QuickJS does not check it, so no other will do.
    pub fn start_runtime(&self) -> Result<(), Exception> {
        const BYTECODE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.bytecode"));
        let (context, flags) = (self.context, q::JS_READ_OBJ_BYTECODE as _);
        // SAFETY: The same release of QuickJS wrote it.
        unsafe {
            let function =
                q::JS_ReadObject(context.0, BYTECODE.as_ptr(), BYTECODE.len() as _, flags);
            context.check(q::JS_EvalFunction(context.0, context.check(function)?)).map(drop)
        }
    }

    /// Calls a function that the runtime has put on `native`, and tells whether it gave `true`.
    pub fn call(&self, name: &std::ffi::CStr, arguments: &[&str]) -> Result<bool, Exception> {
        let arguments: Vec<_> = arguments.iter().map(|text| self.context.string(text)).collect();
        // SAFETY: The values are of this context.
        unsafe {
            let result = self.context.check(self.context.invoke(self.native, name, arguments))?;
            Ok(q::JS_IsBool(result) && q::JS_VALUE_GET_BOOL(result))
        }
    }

    /// Runs one promise job, and tells whether there was one.
    pub fn run_job(&self) -> Result<bool, Exception> {
        let mut context = ptr::null_mut();
        // SAFETY: The runtime is alive.
        let run = || unsafe { q::JS_ExecutePendingJob(self.runtime, &mut context) };
        match with_preemption(true, run) {
            ..0 => Err(self.context.take_exception()),
            count => Ok(count > 0),
        }
    }

    pub fn should_stop(&self) -> bool {
        self.heap.is_over_limit() || self.host.should_stop()
    }
}
