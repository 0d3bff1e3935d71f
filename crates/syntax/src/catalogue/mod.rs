//! Every error and warning, one file for each part of the compiler.
//!
//! The numbers follow `ErrorCodes` of `@vue/compiler-core`, `DOMErrorCodes` of `@vue/compiler-dom`,
//! and the errors of `@vue/compiler-ssr`. The wording is Vivace's own.

use crate::Severity;

/// A diagnostic as the manual lists it, with its placeholders unfilled.
#[derive(Debug)]
pub struct Entry {
    pub name: &'static str,
    pub severity: Severity,
    pub code: Option<u16>,
    pub message: &'static str,
    pub help: &'static str,
}

/// Defines a constructor `name(span, arguments...)` for each line, and the table `ENTRIES`.
macro_rules! catalogue {
    ($($severity:ident $($code:literal)? $name:ident($($argument:ident),*) $message:literal $help:literal;)*) => {
        $(
            #[cold]
            pub fn $name(span: $crate::Span, $($argument: impl std::fmt::Display),*) -> $crate::Diagnostic {
                $crate::Diagnostic {
                    severity: $crate::Severity::$severity,
                    code: catalogue!(@code $($code)?),
                    message: std::fmt::format(format_args!($message)),
                    help: std::fmt::format(format_args!($help)),
                    span,
                    file: None,
                }
            }
        )*

        pub const ENTRIES: &[$crate::catalogue::Entry] = &[$($crate::catalogue::Entry {
            name: stringify!($name),
            severity: $crate::Severity::$severity,
            code: catalogue!(@code $($code)?),
            message: $message,
            help: $help,
        }),*];
    };
    (@code) => { None };
    (@code $code:literal) => { Some($code) };
}

pub mod file;
pub mod lint;
pub mod markup;
pub mod page;
pub mod react;
pub mod script;
pub mod style;
pub mod template;
pub mod types;
pub mod vapor;
