//! A JavaScript value, and the conversions that the language and Vue's runtime apply to it.

use oxc_allocator::Allocator;
use oxc_syntax::number::ToJsString;
use rustc_hash::FxHashMap;
use vivace_syntax::Code;
use vivace_syntax::VueVersion;

use crate::html::style;

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Undefined,
    Null,
    Boolean(bool),
    Number(f64),
    String(String),
    Array(Vec<Constant>),
    /// In the order that `for...in` gives.
    Object(Vec<(String, Constant)>),
}

impl Constant {
    /// A repeated key keeps its first place and its last value, and array indices come first.
    pub fn object(written: Vec<(String, Self)>) -> Self {
        let mut entries: Vec<(String, Self)> = Vec::with_capacity(written.len());
        let mut places = FxHashMap::default();
        for (key, value) in written {
            match *places.entry(key.clone()).or_insert(entries.len()) {
                place if place < entries.len() => entries[place].1 = value,
                _ => entries.push((key, value)),
            }
        }
        entries.sort_by_cached_key(|(key, _)| {
            key.parse().ok().filter(|index: &u32| index.to_string() == *key).unwrap_or(u32::MAX)
        });
        Self::Object(entries)
    }

    pub fn is_nullish(&self) -> bool {
        matches!(self, Self::Undefined | Self::Null)
    }

    pub fn is_object(&self) -> bool {
        matches!(self, Self::Array(_) | Self::Object(_))
    }

    pub fn is_truthy(&self) -> bool {
        match self {
            Self::Undefined | Self::Null => false,
            Self::Boolean(value) => *value,
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::String(text) => !text.is_empty(),
            Self::Array(_) | Self::Object(_) => true,
        }
    }

    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Undefined => "undefined",
            Self::Boolean(_) => "boolean",
            Self::Number(_) => "number",
            Self::String(_) => "string",
            Self::Null | Self::Array(_) | Self::Object(_) => "object",
        }
    }

    /// Strings convert only when they are plain decimals.
    pub fn to_number(&self) -> Option<f64> {
        match self {
            Self::Undefined => Some(f64::NAN),
            Self::Null => Some(0.0),
            Self::Boolean(value) => Some(u8::from(*value).into()),
            Self::Number(number) => Some(*number),
            Self::String(text) if text.is_empty() => Some(0.0),
            Self::String(text)
                if text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-')) =>
            {
                text.parse().ok()
            }
            _ => None,
        }
    }

    /// `String(value)`.
    pub fn to_text(&self) -> String {
        match self {
            Self::Undefined => "undefined".to_owned(),
            Self::Null => "null".to_owned(),
            Self::Boolean(value) => value.to_string(),
            Self::Number(number) => number.to_js_string(),
            Self::String(text) => text.clone(),
            Self::Array(items) => {
                items.iter().map(Self::to_text_or_nothing).collect::<Vec<_>>().join(",")
            }
            Self::Object(_) => "[object Object]".to_owned(),
        }
    }

    pub fn to_text_or_nothing(&self) -> String {
        if self.is_nullish() { String::new() } else { self.to_text() }
    }

    /// Vue's `toDisplayString`.
    pub fn display(&self) -> Option<String> {
        if !self.is_object() {
            return Some(self.to_text_or_nothing());
        }
        let mut json = Code::default();
        self.write_json(&mut json, "\n")?;
        Some(json.into_string())
    }

    /// `JSON.stringify` with an indent of two. Declines strings whose escapes it would spell
    /// differently.
    fn write_json(&self, json: &mut Code, newline: &str) -> Option<()> {
        let string = |json: &mut Code, text: &str| {
            (!text.contains(['\u{8}', '\u{c}', '\u{2028}', '\u{2029}']))
                .then(|| _ = json.push_string(text))
        };
        let (brackets, entries): (_, Vec<_>) = match self {
            Self::String(text) => return string(json, text),
            Self::Array(items) => (["[", "]"], items.iter().map(|item| (None, item)).collect()),
            Self::Object(entries) => {
                let defined = entries.iter().filter(|(_, value)| *value != Self::Undefined);
                (["{", "}"], defined.map(|(key, value)| (Some(key), value)).collect())
            }
            other => {
                let is_null = other.is_nullish()
                    || matches!(other, Self::Number(number) if !number.is_finite());
                json.push(&if is_null { Self::Null.to_text() } else { other.to_text() });
                return Some(());
            }
        };
        let inner = format!("{newline}  ");
        json.push(brackets[0]);
        for (index, (key, value)) in entries.iter().enumerate() {
            json.push(if index > 0 { "," } else { "" }).push(&inner);
            if let Some(key) = key {
                string(json, key)?;
                json.push(": ");
            }
            value.write_json(json, &inner)?;
        }
        json.push(if entries.is_empty() { "" } else { newline }).push(brackets[1]);
        Some(())
    }

    /// Vue's `normalizeClass`.
    pub fn to_class(&self) -> String {
        let names: Vec<_> = match self {
            Self::String(text) => return text.trim().to_owned(),
            Self::Array(items) => {
                items.iter().map(Self::to_class).filter(|names| !names.is_empty()).collect()
            }
            Self::Object(entries) => entries
                .iter()
                .filter(|(_, on)| on.is_truthy())
                .map(|(name, _)| name.clone())
                .collect(),
            _ => Vec::new(),
        };
        names.join(" ").trim().to_owned()
    }

    /// Vue's `normalizeStyle`, as the text of an attribute.
    pub fn to_style(&self, allocator: &Allocator, vue: VueVersion) -> String {
        if let Self::String(text) = self {
            return text.clone();
        }
        let mut declarations = Vec::new();
        self.collect_declarations(allocator, &mut declarations);
        let Self::Object(merged) = Self::object(declarations) else { return String::new() };
        let printable =
            merged.iter().filter(|(_, value)| matches!(value, Self::String(_) | Self::Number(_)));
        style::stringify(printable.map(|(name, value)| (name.as_str(), value.to_text())), vue)
    }

    fn collect_declarations(&self, allocator: &Allocator, all: &mut Vec<(String, Self)>) {
        match self {
            Self::String(text) => {
                let parsed = style::parse(allocator, allocator.alloc_str(text));
                all.extend(
                    parsed
                        .iter()
                        .map(|&(name, value)| (name.to_owned(), Self::String(value.to_owned()))),
                );
            }
            Self::Array(items) => {
                items.iter().for_each(|item| item.collect_declarations(allocator, all))
            }
            Self::Object(entries) => all.extend(entries.iter().cloned()),
            _ => {}
        }
    }
}
