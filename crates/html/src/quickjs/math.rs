//! `Math` with the same last digits on every system, which are nearly always Node's.
//!
//! QuickJS calls the system's library, whose `sin` may round the other way, and the digits show in
//! the points of an SVG. V8 and the `libm` crate both descend from fdlibm, though their `sin`,
//! `cos`, `log` and `cbrt` have since grown apart for a few arguments.

use std::ffi::CStr;

use rquickjs_sys as q;

macro_rules! functions {
    ($($name:literal $function:ident),* $(,)?) => {
        [$({
            extern "C" fn call(x: f64) -> f64 {
                libm::$function(x)
            }
            ($name, call as extern "C" fn(f64) -> f64)
        }),*]
    };
}

extern "C" fn atan2(y: f64, x: f64) -> f64 {
    libm::atan2(y, x)
}

/// # Safety
/// The context must be new.
pub unsafe fn install(context: *mut q::JSContext) {
    let unary = functions![
        c"sin" sin, c"cos" cos, c"tan" tan, c"asin" asin, c"acos" acos, c"atan" atan,
        c"exp" exp, c"expm1" expm1, c"log" log, c"log1p" log1p, c"log2" log2, c"cbrt" cbrt,
    ];
    // SAFETY: Each function is registered with the kind that says which member of the union it is.
    unsafe {
        let math = q::JS_GetPropertyStr(context, q::JS_GetGlobalObject(context), c"Math".as_ptr());
        let set = |name: &CStr, function: q::JSCFunctionType, length, kind| {
            let value =
                q::JS_NewCFunction2(context, function.generic, name.as_ptr(), length, kind, 0);
            q::JS_SetPropertyStr(context, math, name.as_ptr(), value);
        };
        for (name, function) in unary {
            set(
                name,
                q::JSCFunctionType { f_f: Some(function) },
                1,
                q::JSCFunctionEnum_JS_CFUNC_f_f,
            );
        }
        set(
            c"atan2",
            q::JSCFunctionType { f_f_f: Some(atan2) },
            2,
            q::JSCFunctionEnum_JS_CFUNC_f_f_f,
        );
    }
}
