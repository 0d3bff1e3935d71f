//! What QuickJS calls: the module loader, the interrupt handler, and the functions of
//! `runtime/native.ts`.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::hash::{BuildHasher, RandomState};
use std::{ptr, slice};

use rquickjs_sys as q;

use super::Running;
use super::context::Context;
use super::preempt::with_preemption;

type Function =
    unsafe extern "C" fn(*mut q::JSContext, q::JSValue, c_int, *mut q::JSValue) -> q::JSValue;

/// Each with its number of parameters, up to which QuickJS pads the arguments.
const FUNCTIONS: [(&CStr, Function, c_int); 5] = [
    (c"host", call_host, 1),
    (c"escapeHtml", escape_html, 1),
    (c"evaluate", evaluate, 2),
    (c"importModule", import_module, 1),
    (c"random", random, 0),
];

/// Gives the `native` object, which the runtime takes from a global.
///
/// # Safety
/// The context must be new, and belong to the runtime.
pub unsafe fn install(runtime: *mut q::JSRuntime, Context(context): Context) -> q::JSValue {
    // SAFETY: Each callback has the signature that QuickJS expects.
    unsafe {
        q::JS_SetInterruptHandler(runtime, Some(should_stop), ptr::null_mut());
        q::JS_SetModuleLoaderFunc(runtime, Some(resolve), Some(load), ptr::null_mut());
        let native = q::JS_NewObject(context);
        for (name, function, length) in FUNCTIONS {
            let kind = q::JSCFunctionEnum_JS_CFUNC_generic;
            let value =
                q::JS_NewCFunction2(context, Some(function), name.as_ptr(), length, kind, 0);
            q::JS_SetPropertyStr(context, native, name.as_ptr(), value);
        }
        let global = q::JS_GetGlobalObject(context);
        q::JS_SetPropertyStr(
            context,
            global,
            c"__native".as_ptr(),
            q::JS_DupValue(context, native),
        );
        native
    }
}

/// # Safety
/// Only for a callback, since those all happen within [`Vm::run`](super::Vm::run).
unsafe fn enter<T>(context: *mut q::JSContext, work: impl FnOnce(&Running<'_>) -> T) -> T {
    // SAFETY: `Vm::run` has set the pointer.
    let running = unsafe { &*q::JS_GetContextOpaque(context).cast::<Running<'_>>() };
    with_preemption(false, || work(running))
}

unsafe extern "C" fn should_stop(context: *mut q::JSContext, _: *mut c_void) -> c_int {
    // SAFETY: This is a callback.
    unsafe { enter(context, |running| running.should_stop().into()) }
}

unsafe extern "C" fn resolve(
    context: *mut q::JSContext,
    importer: *const c_char,
    specifier: *const c_char,
    _: *mut c_void,
) -> *mut c_char {
    // SAFETY: This is a callback, and QuickJS passes two C strings.
    unsafe {
        enter(context, |running| {
            let [specifier, importer] =
                [specifier, importer].map(|text| CStr::from_ptr(text).to_string_lossy());
            match running.host.resolve(&specifier, &importer) {
                Ok(path) => q::js_strndup(context, path.as_ptr().cast(), path.len() as _),
                Err(message) => {
                    running.context.throw(&message);
                    ptr::null_mut()
                }
            }
        })
    }
}

unsafe extern "C" fn load(
    context: *mut q::JSContext,
    path: *const c_char,
    _: *mut c_void,
) -> *mut q::JSModuleDef {
    // SAFETY: This is a callback, and QuickJS passes a C string.
    unsafe {
        enter(context, |running| {
            compile_module(running, &CStr::from_ptr(path).to_string_lossy())
                .unwrap_or(ptr::null_mut())
        })
    }
}

/// `None` leaves an exception in the context.
fn compile_module(running: &Running<'_>, path: &str) -> Option<*mut q::JSModuleDef> {
    let Running { context, native, host, .. } = *running;
    // SAFETY: All values are made here. A module stays alive in the context's list of them.
    unsafe {
        let succeeded = |value| (!q::JS_IsException(value)).then_some(value);
        let code = match host.load(path).map_err(|message| context.throw(&message)).ok()? {
            Some(code) => code,
            None => context.text(context.invoke(native, c"facade", vec![context.string(path)]))?,
        };
        let flags = q::JS_EVAL_TYPE_MODULE | q::JS_EVAL_FLAG_COMPILE_ONLY;
        let module = q::JS_VALUE_GET_PTR(succeeded(context.eval(&code, path, flags))?).cast();
        let meta = q::JS_GetImportMeta(context.0, module);
        succeeded(context.invoke(native, c"fillImportMeta", vec![meta, context.string(path)]))?;
        host.loaded(path);
        Some(module)
    }
}

unsafe extern "C" fn call_host(
    context: *mut q::JSContext,
    _: q::JSValue,
    count: c_int,
    arguments: *mut q::JSValue,
) -> q::JSValue {
    // SAFETY: This is a callback, with `count` arguments.
    unsafe {
        enter(context, |&Running { context, host, .. }| {
            let values = slice::from_raw_parts(arguments, count as usize);
            let mut texts = values.iter().map(|&value| context.text(value));
            let (Some(Some(operation)), Some(rest)) = (texts.next(), texts.collect()) else {
                return context.throw("The host takes only strings.");
            };
            match host.call(&operation, rest) {
                Ok(result) => context.string(result),
                Err(message) => context.throw(&message),
            }
        })
    }
}

/// Vue's own function loops over each character, which is a large part of a page's time in an
/// interpreter.
unsafe extern "C" fn escape_html(
    context: *mut q::JSContext,
    _: q::JSValue,
    _: c_int,
    arguments: *mut q::JSValue,
) -> q::JSValue {
    let entity = |byte: u8| match byte {
        b'"' => Some("&quot;"),
        b'&' => Some("&amp;"),
        b'\'' => Some("&#39;"),
        b'<' => Some("&lt;"),
        b'>' => Some("&gt;"),
        _ => None,
    };
    let escape = |text: &[u8]| {
        if text.iter().all(|&byte| entity(byte).is_none()) {
            // SAFETY: There is one argument.
            return unsafe { q::JS_DupValue(context, *arguments) };
        }
        with_preemption(false, || {
            let mut escaped = Vec::with_capacity(text.len() + 64);
            for &byte in text {
                match entity(byte) {
                    Some(entity) => escaped.extend_from_slice(entity.as_bytes()),
                    None => escaped.push(byte),
                }
            }
            Context(context).string(escaped)
        })
    };
    // SAFETY: There is one argument.
    let escaped = unsafe { Context(context).with_bytes(*arguments, escape) };
    escaped.unwrap_or_else(|| Context(context).throw("Only a string can be escaped."))
}

unsafe extern "C" fn evaluate(
    context: *mut q::JSContext,
    _: q::JSValue,
    _: c_int,
    arguments: *mut q::JSValue,
) -> q::JSValue {
    // SAFETY: This is a callback, with two arguments.
    unsafe {
        enter(context, |&Running { context, .. }| {
            match (context.text(*arguments), context.text(*arguments.add(1))) {
                (Some(code), Some(path)) => context.eval(&code, &path, q::JS_EVAL_TYPE_GLOBAL),
                _ => context.throw("Only a string can be evaluated."),
            }
        })
    }
}

unsafe extern "C" fn import_module(
    context: *mut q::JSContext,
    _: q::JSValue,
    _: c_int,
    arguments: *mut q::JSValue,
) -> q::JSValue {
    // SAFETY: This is a callback, with one argument.
    unsafe {
        enter(context, |&Running { context, .. }| {
            let path = context.text(*arguments).and_then(|path| CString::new(path).ok());
            let path = path.unwrap_or_default();
            with_preemption(true, || {
                q::JS_LoadModule(context.0, c"".as_ptr(), path.as_ptr(), q::JS_UNDEFINED)
            })
        })
    }
}

/// QuickJS keeps the state of `Math.random()` in the heap, so every request would draw the same
/// numbers.
unsafe extern "C" fn random(
    _: *mut q::JSContext,
    _: q::JSValue,
    _: c_int,
    _: *mut q::JSValue,
) -> q::JSValue {
    let bits = RandomState::new().hash_one(()) >> (u64::BITS - f64::MANTISSA_DIGITS);
    q::JS_NewFloat64(bits as f64 / (1u64 << f64::MANTISSA_DIGITS) as f64)
}
