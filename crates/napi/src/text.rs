//! Strings across the boundary, in one pass each way.

use std::mem::MaybeUninit;

use napi::bindgen_prelude::{FromNapiValue, ToNapiValue};
use napi::{Result, check_status, sys};

/// A string from JavaScript. Lone surrogates arrive as U+FFFD.
pub struct Text(pub String);

/// Most strings fit in a buffer on the stack, which the cache still holds.
const SHORT: usize = 8 << 10;

impl FromNapiValue for Text {
    /// V8 copies UTF-16 out as it is, but encodes UTF-8 slowly.
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        let mut length = 0;
        // SAFETY: the caller passes a live value, and without a buffer only the length is written.
        check_status!(unsafe {
            sys::napi_get_value_string_utf16(env, value, std::ptr::null_mut(), 0, &mut length)
        })?;
        let (mut short, mut long) = ([MaybeUninit::<u16>::uninit(); SHORT], Vec::new());
        let units = if length < SHORT {
            &mut short
        } else {
            long.reserve(length + 1);
            long.spare_capacity_mut()
        };
        // SAFETY: V8 writes no more than the size that it is told.
        check_status!(unsafe {
            sys::napi_get_value_string_utf16(
                env,
                value,
                units.as_mut_ptr().cast(),
                units.len(),
                &mut length,
            )
        })?;
        // SAFETY: V8 has written that many units.
        Ok(Self(from_utf16(unsafe { units[..length].assume_init_ref() })))
    }
}

/// A string for JavaScript, which any thread can prepare. V8 copies these two forms as they are,
/// but decodes UTF-8 twice over, a byte at a time.
pub enum Encoded {
    Ascii(String),
    Utf16(Vec<u16>),
}

impl From<String> for Encoded {
    fn from(text: String) -> Self {
        if text.is_ascii() { Self::Ascii(text) } else { Self::Utf16(to_utf16(&text)) }
    }
}

impl ToNapiValue for Encoded {
    unsafe fn to_napi_value(env: sys::napi_env, text: Self) -> Result<sys::napi_value> {
        let mut value = std::ptr::null_mut();
        check_status!(match text {
            // SAFETY: the pointer and the length describe `text`, which V8 copies.
            Self::Ascii(text) => unsafe {
                sys::napi_create_string_latin1(
                    env,
                    text.as_ptr().cast(),
                    text.len() as isize,
                    &mut value,
                )
            },
            // SAFETY: the pointer and the length describe `units`, which V8 copies.
            Self::Utf16(units) => unsafe {
                sys::napi_create_string_utf16(env, units.as_ptr(), units.len() as isize, &mut value)
            },
        })?;
        Ok(value)
    }
}

/// Code is nearly all ASCII, which narrows and widens a block at a time.
const BLOCK: usize = 64;

fn from_utf16(mut units: &[u16]) -> String {
    let mut bytes = Vec::with_capacity(units.len() + units.len() / 8);
    while !units.is_empty() {
        while let Some((block, rest)) = units.split_first_chunk::<BLOCK>()
            && block.iter().fold(0, |all, unit| all | unit) < 0x80
        {
            bytes.extend(block.iter().map(|unit| *unit as u8));
            units = rest;
        }
        let ascii = units.iter().take_while(|unit| **unit < 0x80).count();
        bytes.extend(units[..ascii].iter().map(|unit| *unit as u8));

        let wide = units[ascii..].iter().take_while(|unit| **unit >= 0x80).count();
        for char in char::decode_utf16(units[ascii..ascii + wide].iter().copied()) {
            bytes.extend(
                char.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]).as_bytes(),
            );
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
