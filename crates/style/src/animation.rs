//! A scoped block's keyframes get the component's id, and so does each use of their names.

use rustc_hash::FxHashSet;
use vivace_syntax::Span;

use crate::edit::{CssEdit, Replacement};
use crate::outline::{CssStatement, StatementKind};
use crate::scan;

#[derive(Default)]
pub struct Animations<'a> {
    names: FxHashSet<&'a str>,
}

impl<'a> Animations<'a> {
    /// A name may be used before it is defined, so all are gathered first.
    pub fn gather(css: &'a str, outline: &[CssStatement], id: &str) -> Self {
        let names = outline.iter().filter_map(|statement| match statement.kind {
            StatementKind::Keyframes { name } => Some(&css[name]),
            _ => None,
        });
        let has_id = |name: &str| name.strip_suffix(id).is_some_and(|rest| rest.ends_with('-'));
        Self { names: names.filter(|name| !has_id(name)).collect() }
    }

    pub fn renames(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Renames the first known name in each comma-separated animation of a declaration.
    pub fn rename_uses(&self, css: &str, property: Span, value: Span, edits: &mut Vec<CssEdit>) {
        if self.names.is_empty()
            || !matches!(scan::unprefixed(&css[property]), "animation" | "animation-name")
        {
            return;
        }
        let bytes = &css.as_bytes()[..value.end as usize];
        let mut at = value.start as usize;
        let mut renamed = false;
        while at < bytes.len() {
            let word = bytes[at..]
                .iter()
                .position(|&byte| byte.is_ascii_whitespace() || matches!(byte, b',' | b'!'));
            let end = word.map_or(bytes.len(), |length| at + length);
            if !renamed && at < end && self.renames(&css[at..end]) {
                edits.push(CssEdit::insert(end as u32, Replacement::Suffix));
                renamed = true;
            }
            renamed &= bytes.get(end) != Some(&b',');
            at = scan::trivia_end(bytes, end + 1);
        }
    }
}
