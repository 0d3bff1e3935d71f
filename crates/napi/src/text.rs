//! Strings across the boundary, in one pass each way.

use napi::bindgen_prelude::{FromNapiValue, ToNapiValue};
use napi::{Result, check_status, sys};

/// A string that is long enough for its conversion to matter. Lone surrogates arrive as U+FFFD.
pub struct Text(pub String);

impl FromNapiValue for Text {
    /// V8 copies UTF-16 out as it is, but encodes UTF-8 slowly.
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        let mut length = 0;
        // SAFETY: the caller passes a live value, and without a buffer only the length is written.
        check_status!(unsafe { sys::napi_get_value_string_utf16(env, value, std::ptr::null_mut(), 0, &mut length) })?;
        let mut units = Vec::<u16>::with_capacity(length + 1);
        // SAFETY: V8 writes no more than the capacity that it is told.
        check_status!(unsafe {
            sys::napi_get_value_string_utf16(env, value, units.as_mut_ptr(), units.capacity(), &mut length)
        })?;
        // SAFETY: V8 has written that many units.
        unsafe { units.set_len(length) };
        Ok(Self(from_utf16(&units)))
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

/// Code is nearly all ASCII, which narrows and widens a block at a time.
const BLOCK: usize = 64;

fn from_utf16(mut units: &[u16]) -> String {
    let mut bytes = Vec::with_capacity(units.len() + BLOCK);
    while !units.is_empty() {
        let (blocks, _) = units.as_chunks::<BLOCK>();
        let is_ascii = |block: &&[u16; BLOCK]| block.iter().fold(0, |all, unit| all | unit) < 0x80;
        let mut ascii = BLOCK * blocks.iter().take_while(is_ascii).count();
        ascii += units[ascii..].iter().take_while(|unit| **unit < 0x80).count();
        bytes.extend(units[..ascii].iter().map(|unit| *unit as u8));

        let wide = units[ascii..].iter().take_while(|unit| **unit >= 0x80).count();
        for char in char::decode_utf16(units[ascii..ascii + wide].iter().copied()) {
            bytes.extend(char.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]).as_bytes());
        }
        units = &units[ascii + wide..];
    }
    // SAFETY: only ASCII and whole encoded characters were added.
    unsafe { String::from_utf8_unchecked(bytes) }
}

fn to_utf16(mut text: &str) -> Vec<u16> {
    let mut units = Vec::with_capacity(text.len());
    while !text.is_empty() {
        let (block, rest) = text.split_at(text.ceil_char_boundary(BLOCK));
        if block.is_ascii() {
            units.extend(block.bytes().map(u16::from));
        } else {
            units.extend(block.encode_utf16());
        }
        text = rest;
    }
    units
}
