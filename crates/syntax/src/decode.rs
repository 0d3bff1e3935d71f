//! The one place where the bytes of a file become text.

use std::io;
use std::path::Path;
use std::sync::Arc;

use crate::catalogue::file;
use crate::limits::MAX_FILE_SIZE;
use crate::{Diagnostic, SourceFile, Span};

/// Decodes UTF-8, or UTF-16 with a byte-order mark, and drops the mark.
///
/// The diagnostic points into the file that was read. Its text is empty when the fault has no
/// place.
pub fn decode_source(path: &Path, bytes: io::Result<Vec<u8>>) -> Result<String, Diagnostic> {
    let fault = match bytes {
        Ok(bytes) if bytes.len() > MAX_FILE_SIZE => {
            DecodeFault::whole(file::too_large(Span::default(), MAX_FILE_SIZE >> 20))
        }
        Ok(bytes) => match decode(bytes) {
            Ok(text) => return Ok(text),
            Err(fault) => fault,
        },
        Err(error) => {
            DecodeFault::whole(file::unreadable(Span::default(), path.display(), reason(&error)))
        }
    };
    let path = path.to_string_lossy().into_owned();
    Err(fault.diagnostic.in_file(Arc::new(SourceFile { path, text: fault.text })))
}

fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::Unsupported => "it is not a regular file".to_owned(),
        _ => error.to_string(),
    }
}

#[derive(Debug)]
struct DecodeFault {
    diagnostic: Diagnostic,
    /// As much of the file as could be made out, for the code frame.
    text: String,
}

impl DecodeFault {
    fn whole(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, text: String::new() }
    }

    /// `text` has a replacement character at `offset`.
    fn at(text: String, offset: usize, encoding: &str) -> Self {
        let line = memchr::memchr_iter(b'\n', &text.as_bytes()[..offset]).count() + 1;
        let span = Span::sized(offset as u32, char::REPLACEMENT_CHARACTER.len_utf8() as u32);
        Self { diagnostic: file::bad_encoding(span, line, encoding), text }
    }
}

fn decode(mut bytes: Vec<u8>) -> Result<String, DecodeFault> {
    let unsupported =
        |encoding| Err(DecodeFault::whole(file::unsupported_encoding(Span::default(), encoding)));
    match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return unsupported("UTF-32"),
        [0xFF, 0xFE, rest @ ..] => return decode_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => return decode_utf16(rest, u16::from_be_bytes),
        // ASCII in UTF-16 is valid UTF-8, and would be misread as a file with no blocks.
        [_, 0, _, 0, ..] | [0, _, 0, _, ..] => {
            return unsupported("UTF-16 without a byte-order mark");
        }
        [0xEF, 0xBB, 0xBF, ..] => drop(bytes.drain(..3)),
        _ => {}
    }
    String::from_utf8(bytes).map_err(|error| {
        DecodeFault::at(
            String::from_utf8_lossy(error.as_bytes()).into_owned(),
            error.utf8_error().valid_up_to(),
            "UTF-8",
        )
    })
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeFault> {
    const LONE_SURROGATE: u16 = 0xDC00;
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let units = pairs.iter().copied().map(unit).chain(odd_byte.first().map(|_| LONE_SURROGATE));
    let mut text = String::with_capacity(pairs.len());
    let mut first_fault = None;
    for decoded in char::decode_utf16(units) {
        if decoded.is_err() {
            first_fault.get_or_insert(text.len());
        }
        text.push(decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    match first_fault {
        None => Ok(text),
        Some(offset) => Err(DecodeFault::at(text, offset, "UTF-16")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "<p>\né 😀</p>";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    fn message(bytes: Vec<u8>) -> String {
        decode(bytes).unwrap_err().diagnostic.message
    }

    #[test]
    fn marked_encodings_give_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        for bytes in [
            TEXT.into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into(),
        ] {
            assert_eq!(decode(bytes).unwrap(), TEXT);
        }
    }

    #[test]
    fn bad_bytes_name_the_encoding_and_the_line() {
        assert_eq!(
            message(b"a\nb\ncaf\xE9".into()),
            "Line 3 holds bytes that are not valid UTF-8."
        );
        assert_eq!(
            message(b"\xFF\xFEa\0\n\0b".into()),
            "Line 2 holds bytes that are not valid UTF-16."
        );
    }

    #[test]
    fn unmarked_utf16_is_refused() {
        assert!(
            message(utf16(TEXT, u16::to_le_bytes)).contains("UTF-16 without a byte-order mark")
        );
        assert!(
            message(utf16(TEXT, u16::to_be_bytes)).contains("UTF-16 without a byte-order mark")
        );
    }

    #[test]
    fn a_missing_file_is_named() {
        let diagnostic =
            decode_source(Path::new("Missing.vue"), Err(io::ErrorKind::NotFound.into()))
                .unwrap_err();
        assert_eq!(diagnostic.message, "Cannot read Missing.vue: there is no such file.");
    }
}
