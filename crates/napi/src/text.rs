//! Strings across the boundary, in one pass each way.

use napi::bindgen_prelude::{FromNapiValue, ToNapiValue};
use napi::{Result, check_status, sys};

/// A string that is long enough for its conversion to matter. Lone surrogates arrive as U+FFFD.
pub struct Text(pub String);

impl FromNapiValue for Text {
    /// Asking V8 for the length in UTF-8 would scan the string. It knows the length in UTF-16, which bounds it.
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        let mut units = 0;
        // SAFETY: the caller passes a live value, and without a buffer only the length is written.
        check_status!(unsafe { sys::napi_get_value_string_utf16(env, value, std::ptr::null_mut(), 0, &mut units) })?;
        let mut bytes = Vec::<u8>::with_capacity(units * 3 + 1);
        let mut written = 0;
        // SAFETY: V8 writes no more than the capacity that it is told.
        check_status!(unsafe {
            sys::napi_get_value_string_utf8(env, value, bytes.as_mut_ptr().cast(), bytes.capacity(), &mut written)
        })?;
        // SAFETY: V8 has written that many bytes of valid UTF-8.
        unsafe {
            bytes.set_len(written);
            Ok(Self(String::from_utf8_unchecked(bytes)))
        }
    }
}

impl ToNapiValue for Text {
    /// V8 copies Latin-1 and UTF-16 as they are, but decodes UTF-8 twice over, a byte at a time.
    unsafe fn to_napi_value(env: sys::napi_env, Self(text): Self) -> Result<sys::napi_value> {
        let mut value = std::ptr::null_mut();
        let status = if text.is_ascii() {
            // SAFETY: the pointer and the length describe `text`, which V8 copies.
            unsafe { sys::napi_create_string_latin1(env, text.as_ptr().cast(), text.len() as isize, &mut value) }
        } else {
            let units = to_utf16(&text);
            // SAFETY: the pointer and the length describe `units`, which V8 copies.
            unsafe { sys::napi_create_string_utf16(env, units.as_ptr(), units.len() as isize, &mut value) }
        };
        check_status!(status)?;
        Ok(value)
    }
}

/// Code is nearly all ASCII, which widens a block at a time.
fn to_utf16(mut text: &str) -> Vec<u16> {
    let mut units = Vec::with_capacity(text.len());
    while !text.is_empty() {
        let (block, rest) = text.split_at(text.ceil_char_boundary(64));
        if block.is_ascii() {
            units.extend(block.bytes().map(u16::from));
        } else {
            units.extend(block.encode_utf16());
        }
        text = rest;
    }
    units
}
