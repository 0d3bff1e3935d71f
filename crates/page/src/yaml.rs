//! YAML 1.2 with its core schema and merge keys, written as a JavaScript literal.

use std::fmt::{Display, Write};

use rustc_hash::FxHashSet;
use saphyr_parser::{Event, Parser, ScalarStyle, StrInput, Tag};
use vivace_js::Source;
use vivace_syntax::catalogue::page as errors;
use vivace_syntax::limits::MAX_DEPTH;
use vivace_syntax::{Code, Diagnostic, Span};

pub(crate) fn write(source: Source<'_>, code: &mut Code) -> Result<(), Diagnostic> {
    let mut converter = Converter {
        source,
        parser: Parser::new_from_str(source.text),
        at: 0,
        text: String::new(),
        anchors: FxHashSet::default(),
        code,
    };
    loop {
        match converter.next()? {
            Event::StreamEnd => break,
            Event::DocumentStart(_) if !converter.text.is_empty() => {
                return Err(converter.error("it holds more than one document"));
            }
            Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd => {}
            event => converter.value(event, 0)?,
        }
    }
    let value = if converter.text.is_empty() { "null" } else { &converter.text };
    converter.code.push("export default ").push(value).push("\n");
    Ok(())
}

struct Converter<'r> {
    source: Source<'r>,
    parser: Parser<'r, StrInput<'r>>,
    /// Where the latest event began, in characters.
    at: usize,
    /// The value so far.
    text: String,
    /// Each anchored value becomes a constant in `code`, so that aliases of aliases stay small.
    anchors: FxHashSet<usize>,
    code: &'r mut Code,
}

impl<'r> Converter<'r> {
    fn next(&mut self) -> Result<Event<'r>, Diagnostic> {
        match self.parser.next_event() {
            Some(Ok((event, span))) => {
                self.at = span.start.index();
                Ok(event)
            }
            Some(Err(error)) => {
                self.at = error.marker().index();
                Err(self.error(error.info()))
            }
            None => Ok(Event::StreamEnd),
        }
    }

    fn error(&self, reason: impl Display) -> Diagnostic {
        let text = self.source.text;
        let offset = text.char_indices().nth(self.at).map_or(text.len(), |(offset, _)| offset);
        errors::route_syntax(self.source.locate(Span::empty(offset as u32)), "YAML", reason)
    }

    fn value(&mut self, event: Event<'r>, depth: u32) -> Result<(), Diagnostic> {
        if depth > MAX_DEPTH {
            return Err(self.error(format_args!("it is nested more than {MAX_DEPTH} levels deep")));
        }
        let (anchor, tag) = match &event {
            Event::Scalar(_, _, anchor, tag)
            | Event::SequenceStart(anchor, tag)
            | Event::MappingStart(anchor, tag) => (*anchor, tag.as_deref()),
            _ => (0, None),
        };
        if let Some(tag) = tag.filter(|tag| !is_core(tag)) {
            return Err(self.error(format_args!("the tag `{tag}` is unknown")));
        }
        let start = self.text.len();
        match &event {
            Event::Scalar(text, style, ..) => {
                let is_typed = tag.map_or(*style == ScalarStyle::Plain, |tag| tag.suffix != "str");
                self.text +=
                    &is_typed.then(|| typed_scalar(text)).flatten().unwrap_or_else(|| quoted(text));
            }
            Event::SequenceStart(..) => self.sequence(depth)?,
            Event::MappingStart(..) => self.mapping(depth)?,
            Event::Alias(anchor) if self.anchors.contains(anchor) => {
                _ = write!(self.text, "anchor{anchor}")
            }
            _ => return Err(self.error("a value holds itself")),
        }
        if anchor > 0 {
            self.anchors.insert(anchor);
            self.code
                .push("const anchor")
                .push_number(anchor)
                .push(" = ")
                .push(&self.text.split_off(start))
                .push("\n");
            _ = write!(self.text, "anchor{anchor}");
        }
        Ok(())
    }

    fn sequence(&mut self, depth: u32) -> Result<(), Diagnostic> {
        self.text += "[";
        loop {
            match self.next()? {
                Event::SequenceEnd => break,
                item => self.value(item, depth + 1)?,
            }
            self.text += ", ";
        }
        self.text += "]";
        Ok(())
    }

    fn mapping(&mut self, depth: u32) -> Result<(), Diagnostic> {
        self.text += "{ ";
        let (first, mut keys) = (self.text.len(), FxHashSet::default());
        loop {
            let (key, style) = match self.next()? {
                Event::MappingEnd => break,
                Event::Scalar(key, style, 0, _) => (key, style),
                _ => return Err(self.error("a key must be plain text")),
            };
            if !keys.insert(key.clone()) {
                return Err(self.error(format_args!("the key `{key}` is repeated")));
            }
            let start = self.text.len();
            let value = self.next()?;
            self.value(value, depth + 1)?;
            if key == "<<" && style == ScalarStyle::Plain {
                // The mapping's own keys win, then those of the earliest source.
                let sources = self.text.split_off(start);
                self.text.insert_str(
                    first,
                    &format!("...Object.assign({{}}, ...[{sources}].flat().reverse()), "),
                );
            } else {
                // Without brackets, `__proto__` would set the prototype.
                let key = if key == "__proto__" {
                    format!("[{}]: ", quoted(&key))
                } else {
                    quoted(&key) + ": "
                };
                self.text.insert_str(start, &key);
                self.text += ", ";
            }
        }
        self.text += "}";
        Ok(())
    }
}

fn is_core(tag: &Tag) -> bool {
    tag.is_yaml_core_schema()
        && matches!(&*tag.suffix, "str" | "int" | "float" | "bool" | "null" | "seq" | "map")
}

fn quoted(text: &str) -> String {
    let mut code = Code::default();
    code.push_string(text);
    code.into_string()
}

/// The JavaScript for a scalar that is not a string.
fn typed_scalar(text: &str) -> Option<String> {
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with(['+', '-'])));
    let has_digits = |prefix, radix| {
        text.strip_prefix(prefix).is_some_and(|digits: &str| {
            !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix))
        })
    };
    Some(match text {
        "" | "~" | "null" | "Null" | "NULL" => "null".to_owned(),
        "true" | "True" | "TRUE" | "false" | "False" | "FALSE" => text.to_ascii_lowercase(),
        ".nan" | ".NaN" | ".NAN" => "NaN".to_owned(),
        _ if matches!(unsigned, ".inf" | ".Inf" | ".INF") => format!("{sign}Infinity"),
        _ if has_digits("0x", 16) || has_digits("0o", 8) => text.to_owned(),
        // Rust would also read `inf` and `nan`.
        _ if unsigned.starts_with(|first: char| first.is_ascii_digit() || first == '.') => {
            format!("{:?}", text.parse::<f64>().ok()?)
                .replace("inf", "Infinity")
                .trim_end_matches(".0")
                .to_owned()
        }
        _ => return None,
    })
}
