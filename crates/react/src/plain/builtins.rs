//! What is known of JavaScript's own functions.

use crate::jsx::ValueType;

/// Whether reading the global always gives the same.
#[rustfmt::skip]
pub fn is_constant_global(name: &str) -> bool {
    function_result(name).is_some() || matches!(
        name,
        "Array" | "Date" | "Infinity" | "Intl" | "JSON" | "Map" | "Math" | "NaN" | "Object"
        | "RegExp" | "Set" | "undefined"
    )
}

/// What a global function without effects returns.
pub fn function_result(name: &str) -> Option<ValueType<'static>> {
    Some(match name {
        "String" | "encodeURI" | "encodeURIComponent" => ValueType::String,
        "Number" | "parseFloat" | "parseInt" => ValueType::Number,
        "Boolean" | "isFinite" | "isNaN" => ValueType::Boolean,
        "Array" => ValueType::Unknown,
        _ => return None,
    })
}

/// The same for `Math.max` and its like.
pub fn static_result(object: &str, name: &str) -> Option<ValueType<'static>> {
    Some(match (object, name) {
        ("Math", "random") => return None,
        ("Math", _) | ("Number", "parseFloat" | "parseInt") => ValueType::Number,
        ("Number", _) | ("Array", "isArray") => ValueType::Boolean,
        ("String", _) => ValueType::String,
        ("JSON", "stringify") => ValueType::Optional(&ValueType::String),
        ("Object", "keys") => ValueType::Array(&ValueType::String),
        ("Object", "entries" | "values") | ("Array", "from" | "of") => {
            ValueType::Array(&ValueType::Unknown)
        }
        ("Object", "fromEntries") => ValueType::Unknown,
        _ => return None,
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// It only looks at its object and its arguments.
    Reads,
    /// It also calls its first argument, before it returns.
    Iterates,
    Mutates,
    /// It makes the DOM fire an event at once, and so may run another handler.
    Dispatches,
    Unknown,
}

#[rustfmt::skip]
pub fn method(name: &str) -> Method {
    match name {
        "at" | "charAt" | "charCodeAt" | "concat" | "endsWith" | "flat" | "getDate" | "getDay"
        | "getFullYear" | "getHours" | "getMinutes" | "getMonth" | "getSeconds" | "getTime"
        | "includes" | "indexOf" | "join" | "lastIndexOf" | "localeCompare" | "match" | "padEnd"
        | "padStart" | "repeat" | "replace" | "replaceAll" | "slice" | "split" | "startsWith"
        | "substr" | "substring" | "test" | "toFixed" | "toISOString" | "toLocaleDateString"
        | "toLocaleString" | "toLocaleTimeString" | "toLowerCase" | "toPrecision" | "toReversed"
        | "toString" | "toUpperCase" | "trim" | "trimEnd" | "trimStart" => Method::Reads,
        "every" | "filter" | "find" | "findIndex" | "findLast" | "flatMap" | "forEach" | "map"
        | "reduce" | "some" | "toSorted" => Method::Iterates,
        "add" | "assign" | "clear" | "copyWithin" | "delete" | "fill" | "pop" | "push" | "reverse"
        | "set" | "shift" | "sort" | "splice" | "unshift" => Method::Mutates,
        "blur" | "click" | "dispatchEvent" | "focus" | "requestSubmit" | "reset" | "select"
        | "showModal" => Method::Dispatches,
        _ => Method::Unknown,
    }
}

/// What a method returns for an object of a known type. `None` if it may throw.
pub fn method_result<'a>(object: ValueType<'a>, name: &str) -> Option<ValueType<'a>> {
    use ValueType::{Array, Boolean, Number, String, Unknown};
    Some(match (object, name) {
        (Number, "toFixed" | "toString" | "toLocaleString") | (Array(_), "join") => String,
        (
            String,
            "charAt" | "padEnd" | "padStart" | "replace" | "slice" | "substring" | "toLowerCase"
            | "toUpperCase" | "trim" | "trimEnd" | "trimStart",
        ) => String,
        (String, "split") => Array(&String),
        (String, "endsWith" | "startsWith") | (String | Array(_), "includes") => Boolean,
        (Array(_), "every" | "some") => Boolean,
        (String | Array(_), "indexOf") | (Array(_), "findIndex") => Number,
        (Array(_), "filter" | "slice" | "reverse" | "sort") => object,
        (Array(_), "map") => Array(&Unknown),
        (Array(_), "find") => Unknown,
        _ => return None,
    })
}

/// Whether the method returns an array that nothing else has.
pub fn returns_new_array(name: &str) -> bool {
    matches!(name, "concat" | "filter" | "flat" | "flatMap" | "map" | "slice" | "split")
}

/// Whether React may put off the render after the event, so that several can see the same state.
#[rustfmt::skip]
pub fn is_continuous(event: &str) -> bool {
    matches!(
        event,
        "drag" | "dragenter" | "dragleave" | "dragover" | "mouseenter" | "mouseleave" | "mousemove"
        | "mouseout" | "mouseover" | "pointermove" | "pointerout" | "pointerover"
    )
}
