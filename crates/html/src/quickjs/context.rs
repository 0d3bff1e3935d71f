//! Conversions between QuickJS's values and Rust's.

use std::ffi::{CStr, CString};
use std::slice;

use rquickjs_sys as q;

use super::preempt::with_preemption;

/// A context that is alive.
#[derive(Clone, Copy)]
pub struct Context(pub *mut q::JSContext);

/// What was thrown and not caught.
pub struct Exception {
    pub message: String,
    pub stack: String,
}

impl Context {
    /// From UTF-8. An exception if there is no memory for it.
    pub fn string(self, text: impl AsRef<[u8]>) -> q::JSValue {
        let bytes = text.as_ref();
        // SAFETY: The pointer and the length belong together.
        unsafe { q::JS_NewStringLen(self.0, bytes.as_ptr().cast(), bytes.len() as _) }
    }

    /// Lends a string as UTF-8, in which a lone surrogate has three bytes. Any other value gives
    /// `None`, since converting it could run a script.
    ///
    /// # Safety
    /// Here and below, a value must be alive in this context.
    pub unsafe fn with_bytes<T>(
        self,
        value: q::JSValue,
        read: impl FnOnce(&[u8]) -> T,
    ) -> Option<T> {
        // SAFETY: QuickJS keeps the bytes until they are freed.
        unsafe {
            if !matches!(q::JS_VALUE_GET_TAG(value), q::JS_TAG_STRING | q::JS_TAG_STRING_ROPE) {
                return None;
            }
            let mut length = 0;
            let bytes = q::JS_ToCStringLen2(self.0, &mut length, value, false);
            if bytes.is_null() {
                return None;
            }
            let result = read(slice::from_raw_parts(bytes.cast(), length as usize));
            q::JS_FreeCString(self.0, bytes);
            Some(result)
        }
    }

    pub unsafe fn text(self, value: q::JSValue) -> Option<String> {
        // SAFETY: The same contract.
        unsafe { self.with_bytes(value, |bytes| String::from_utf8_lossy(bytes).into_owned()) }
    }

    /// Calls a method, and frees the arguments.
    pub unsafe fn invoke(
        self,
        object: q::JSValue,
        name: &CStr,
        mut arguments: Vec<q::JSValue>,
    ) -> q::JSValue {
        // SAFETY: The same contract.
        unsafe {
            if arguments.iter().any(|&argument| q::JS_IsException(argument)) {
                return q::JS_EXCEPTION;
            }
            let function = q::JS_GetPropertyStr(self.0, object, name.as_ptr());
            let (count, values) = (arguments.len() as _, arguments.as_mut_ptr());
            let result =
                with_preemption(true, || q::JS_Call(self.0, function, object, count, values));
            for value in arguments.into_iter().chain([function]) {
                q::JS_FreeValue(self.0, value);
            }
            result
        }
    }

    pub fn eval(self, code: &str, path: &str, flags: u32) -> q::JSValue {
        // QuickJS wants a NUL after the code, which may have others inside.
        let terminated = [code.as_bytes(), b"\0"].concat();
        let path = CString::new(path).unwrap_or_default();
        let (text, length) = (terminated.as_ptr().cast(), code.len() as _);
        // SAFETY: Both strings end in a NUL.
        unsafe { q::JS_Eval(self.0, text, length, path.as_ptr(), flags as _) }
    }

    pub fn throw(self, message: &str) -> q::JSValue {
        // SAFETY: The error is new, and takes over the string.
        unsafe {
            let (error, message) = (q::JS_NewError(self.0), self.string(message));
            if q::JS_IsException(error) || q::JS_IsException(message) {
                return q::JS_EXCEPTION;
            }
            let flags = (q::JS_PROP_WRITABLE | q::JS_PROP_CONFIGURABLE) as _;
            q::JS_DefinePropertyValueStr(self.0, error, c"message".as_ptr(), message, flags);
            q::JS_Throw(self.0, error)
        }
    }

    pub unsafe fn check(self, value: q::JSValue) -> Result<q::JSValue, Exception> {
        // SAFETY: The same contract.
        if unsafe { q::JS_IsException(value) } { Err(self.take_exception()) } else { Ok(value) }
    }

    /// It ends the request, so nothing is freed.
    pub fn take_exception(self) -> Exception {
        // SAFETY: The values come straight from the context.
        unsafe {
            let error = q::JS_GetException(self.0);
            let field = |name: &CStr| {
                let read = || q::JS_GetPropertyStr(self.0, error, name.as_ptr());
                self.text(with_preemption(true, read)).unwrap_or_default()
            };
            Exception { message: field(c"message"), stack: field(c"stack") }
        }
    }
}
