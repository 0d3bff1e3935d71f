//! What is known of TypeScript's standard library, which is not on disk to be read.

use std::sync::Arc;

use vivace_syntax::SourceFile;

use super::ty::Primitive;
use crate::files::ParsedFile;
use crate::runtime::RuntimeType;
use crate::scope::Module;

#[expect(clippy::disallowed_types, reason = "a constant, which no file or job has a say in")]
pub fn prelude() -> &'static Module<'static> {
    static PRELUDE: std::sync::LazyLock<ParsedFile> = std::sync::LazyLock::new(|| {
        let text = include_str!("prelude.d.ts").to_owned();
        ParsedFile::parse(Arc::new(SourceFile { path: "prelude.d.ts".to_owned(), text }))
    });
    PRELUDE.module()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Class {
    Wrapper(Primitive),
    Object,
    Array,
    Function,
    Date,
    Error,
    RegExp,
    Promise,
    Map,
    ReadonlyMap,
    WeakMap,
    Set,
    ReadonlySet,
    WeakSet,
    /// Any of the DOM's events. This and the next two are families, whose only type argument is the
    /// name.
    Event,
    Node,
    Blob,
}

#[rustfmt::skip]
const EVENTS: &[&str] = &[
    "", "Animation", "Clipboard", "Composition", "Custom", "Drag", "Error", "Focus", "FormData",
    "Input", "Keyboard", "MediaEncrypted", "Message", "Mouse", "Pointer", "Progress",
    "SecurityPolicyViolation", "Submit", "Toggle", "Touch", "Transition", "UI", "Wheel",
];

/// Types of JavaScript and of the DOM that props often have. All that is known of them is that they
/// are objects.
#[rustfmt::skip]
const OBJECTS: &[&str] = &[
    "AbortController", "AbortSignal", "AddEventListenerOptions", "ArrayBuffer", "AudioBuffer",
    "AudioContext", "CSSStyleDeclaration", "CanvasRenderingContext2D", "DOMRect", "DOMRectReadOnly",
    "DataTransfer", "DataView", "EventTarget", "FileList", "Float32Array", "Float64Array",
    "FocusOptions", "FormData", "Headers", "ImageBitmap", "ImageData", "Int16Array", "Int32Array",
    "Int8Array", "IntersectionObserver", "IntersectionObserverInit", "MediaStream",
    "MediaStreamConstraints", "MutationObserver", "MutationObserverInit", "NodeList",
    "ReadableStream", "Request", "RequestInit", "ResizeObserver", "Response",
    "ScrollIntoViewOptions", "ScrollToOptions", "Storage", "URL", "URLSearchParams", "Uint16Array",
    "Uint32Array", "Uint8Array", "WebSocket", "Window", "Worker",
];

/// Takes a global name, and those after its dots.
pub fn is_standard_object(first: &str, rest: &[&str]) -> bool {
    match (first, rest) {
        ("Intl", [name]) => {
            ["Options", "Format", "Locale", "Collator"].iter().any(|end| name.ends_with(end))
        }
        _ => rest.is_empty() && OBJECTS.contains(&first),
    }
}

impl Class {
    /// Arrays are not among these, because they are evaluated as lists.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "String" => Self::Wrapper(Primitive::String),
            "Number" => Self::Wrapper(Primitive::Number),
            "Boolean" => Self::Wrapper(Primitive::Boolean),
            "BigInt" => Self::Wrapper(Primitive::BigInt),
            "Symbol" => Self::Wrapper(Primitive::Symbol),
            "Object" => Self::Object,
            "Function" => Self::Function,
            "Date" => Self::Date,
            "Error" => Self::Error,
            "RegExp" => Self::RegExp,
            "Promise" => Self::Promise,
            "Map" => Self::Map,
            "ReadonlyMap" => Self::ReadonlyMap,
            "WeakMap" => Self::WeakMap,
            "Set" => Self::Set,
            "ReadonlySet" => Self::ReadonlySet,
            "WeakSet" => Self::WeakSet,
            "Blob" | "File" => Self::Blob,
            "Node" | "Element" | "Document" | "DocumentFragment" | "ShadowRoot" => Self::Node,
            _ if name.ends_with("Element")
                && (name.starts_with("HTML") || name.starts_with("SVG")) =>
            {
                Self::Node
            }
            _ if name.strip_suffix("Event").is_some_and(|kind| EVENTS.contains(&kind)) => {
                Self::Event
            }
            _ => return None,
        })
    }

    pub fn runtime_type(self) -> RuntimeType {
        match self {
            Self::Wrapper(Primitive::String) => RuntimeType::String,
            Self::Wrapper(Primitive::Number) => RuntimeType::Number,
            Self::Wrapper(Primitive::Boolean) => RuntimeType::Boolean,
            Self::Wrapper(Primitive::BigInt) => RuntimeType::BigInt,
            Self::Wrapper(Primitive::Symbol) => RuntimeType::Symbol,
            Self::Object | Self::RegExp | Self::Event | Self::Node | Self::Blob => {
                RuntimeType::Object
            }
            Self::Array => RuntimeType::Array,
            Self::Function => RuntimeType::Function,
            Self::Date => RuntimeType::Date,
            Self::Error => RuntimeType::Error,
            Self::Promise => RuntimeType::Promise,
            Self::Map | Self::ReadonlyMap => RuntimeType::Map,
            Self::WeakMap => RuntimeType::WeakMap,
            Self::Set | Self::ReadonlySet => RuntimeType::Set,
            Self::WeakSet => RuntimeType::WeakSet,
        }
    }

    /// Whether it stands for many classes, whose members and relations are not known.
    pub fn is_family(self) -> bool {
        matches!(self, Self::Event | Self::Node | Self::Blob)
    }

    pub fn extends(self, other: Self) -> bool {
        self == other
            || matches!(
                (self, other),
                (Self::Map, Self::ReadonlyMap) | (Self::Set, Self::ReadonlySet)
            )
    }

    /// A member that every instance has. An object without it is certainly not one.
    pub fn hallmark(self) -> &'static str {
        self.members().split(' ').next().unwrap_or_default()
    }

    pub fn has_member(self, name: &str) -> bool {
        self.is_family()
            || [self, Self::Object]
                .iter()
                .any(|class| class.members().split_ascii_whitespace().any(|member| member == name))
            || (self == Self::Date
                && (name.starts_with("get") || name.starts_with("set") || name.starts_with("to")))
    }

    fn members(self) -> &'static str {
        match self {
            Self::Object => {
                "hasOwnProperty constructor isPrototypeOf propertyIsEnumerable toLocaleString \
                 toString valueOf"
            }
            Self::Wrapper(Primitive::String) => {
                "charCodeAt anchor at big blink bold charAt codePointAt concat endsWith fixed \
                 fontcolor fontsize includes indexOf isWellFormed italics lastIndexOf length link \
                 localeCompare match matchAll normalize padEnd padStart repeat replace replaceAll \
                 search slice small split startsWith strike sub substr substring sup \
                 toLocaleLowerCase toLocaleUpperCase toLowerCase toUpperCase toWellFormed trim \
                 trimEnd trimLeft trimRight trimStart"
            }
            Self::Wrapper(Primitive::Number) => "toFixed toExponential toPrecision",
            Self::Wrapper(Primitive::Symbol) => "description",
            Self::Wrapper(_) => "valueOf",
            Self::Array => {
                "reduceRight at concat copyWithin entries every fill filter find findIndex \
                 findLast findLastIndex flat flatMap forEach includes indexOf join keys \
                 lastIndexOf length map pop push reduce reverse shift slice some sort splice \
                 toReversed toSorted toSpliced unshift values with"
            }
            Self::Function => "apply arguments bind call caller length name prototype",
            Self::Date => "getTime",
            Self::Event => "preventDefault",
            Self::Node => "nodeType",
            Self::Blob => "arrayBuffer",
            Self::Error => "message cause name stack",
            Self::RegExp => {
                "exec compile dotAll flags global hasIndices ignoreCase lastIndex multiline source \
                 sticky test unicode unicodeSets"
            }
            Self::Promise => "then catch finally",
            Self::Map | Self::ReadonlyMap | Self::WeakMap => {
                "get clear delete entries forEach has keys set size values"
            }
            Self::Set | Self::ReadonlySet | Self::WeakSet => {
                "has add clear delete difference entries forEach intersection isDisjointFrom \
                 isSubsetOf isSupersetOf keys size symmetricDifference union values"
            }
        }
    }
}
