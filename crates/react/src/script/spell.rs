//! Small pieces of generated code, in the author's style.

use vivace_syntax::output::is_identifier;

use crate::layout::Style;

const LINE_WIDTH: usize = 80;

pub fn string(text: &str, style: Style) -> String {
    crate::jsx::string::literal(text, style.quote())
}

/// `['a', 'b']`
pub fn string_list<'t>(texts: impl Iterator<Item = &'t str>, style: Style) -> String {
    format!("[{}]", texts.map(|text| string(text, style)).collect::<Vec<_>>().join(", "))
}

/// The key of a property, in quotes if it needs them.
pub fn key(name: &str, style: Style) -> String {
    if is_identifier(name) { name.to_owned() } else { string(name, style) }
}

/// `key: variable`, or the shorthand.
pub fn property(name: &str, variable: &str, style: Style) -> String {
    if name == variable { name.to_owned() } else { format!("{}: {variable}", key(name, style)) }
}

/// `object.key`, or `object['key']`.
pub fn member(object: &str, key: &str, style: Style) -> String {
    match is_identifier(key) {
        true => format!("{object}.{key}"),
        false => format!("{object}[{}]", string(key, style)),
    }
}

/// A list on one line that is `level` levels deep, if it fits, and otherwise an item a line. Any
/// later lines of the items must already have their depth.
pub fn enclosed(open: &str, items: &[String], close: &str, level: usize) -> String {
    let indent = "  ".repeat(level);
    let line = format!("{indent}{open}{}{close}", items.join(", "));
    if items.is_empty() || line.len() <= LINE_WIDTH && !line.contains('\n') {
        return line;
    }
    let mut lines = format!("{indent}{}\n", open.trim_end());
    for item in items {
        // No comma may follow a rest element.
        let comma = if item.starts_with("...") { "" } else { "," };
        lines.extend([&indent, "  ", item, comma, "\n"]);
    }
    lines + &indent + close.trim_start()
}
