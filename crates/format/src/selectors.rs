//! The attribute selectors that can see the order of a class list, such as `[class^="two"]`.
//!
//! They are looked for in any text, not in parsed CSS: one may stand in Sass, in `querySelector()`
//! or in a Tailwind variant, and finding one too many only leaves a list as its author wrote it.

/// Any run of characters: an interpolation, an open end of a selector's value, or a byte that could
/// not be decoded.
const WILDCARD: char = char::REPLACEMENT_CHARACTER;

/// In bytes. Without a limit, each `[/*` that is never closed would be read to the end of the text.
const LONGEST_SELECTOR: usize = 1000;

pub struct ClassSelector {
    /// One pattern for each class that the value names.
    patterns: Vec<String>,
    /// `[class="a b"]`, which no list with another class can match.
    is_exact: bool,
    ignores_case: bool,
}

impl ClassSelector {
    pub fn find_all(text: &str) -> impl Iterator<Item = Self> {
        text.match_indices('[').filter_map(|(at, _)| {
            Self::parse(&text[at + 1..text.floor_char_boundary(at + LONGEST_SELECTOR)])
        })
    }

    /// `text` follows a `[`. `None` also for a selector that is blind to order: `[class~="a"]` and
    /// `[class*="a"]`.
    fn parse(text: &str) -> Option<Self> {
        let text = skip_trivia(text);
        let (name, rest) = text.trim_start_matches(['*', '|']).split_at_checked("class".len())?;
        if !name.eq_ignore_ascii_case("class") {
            return None;
        }
        let rest = skip_trivia(rest);
        let operator = ["=", "^=", "|=", "$=", "*="]
            .into_iter()
            .find(|operator| rest.starts_with(operator))?;
        let (mut value, rest) = read_value(skip_trivia(&rest[operator.len()..]));
        if operator == "*="
            && !value.contains(|char: char| char.is_ascii_whitespace() || char == WILDCARD)
        {
            return None;
        }

        let is_word = |char: char| !char.is_ascii_whitespace();
        if matches!(operator, "$=" | "*=") && value.starts_with(is_word) {
            value.insert(0, WILDCARD);
        }
        if matches!(operator, "^=" | "|=" | "*=") && value.ends_with(is_word) {
            value.push(WILDCARD);
        }
        let ignores_case = skip_trivia(rest).starts_with(['i', 'I']);
        if ignores_case {
            value.make_ascii_lowercase();
        }
        Some(Self {
            patterns: value.split_ascii_whitespace().map(str::to_owned).collect(),
            is_exact: operator == "=" && !value.contains(WILDCARD),
            ignores_case,
        })
    }

    /// One class that it names is enough, since a binding or a parent may add the others on either
    /// side.
    pub fn sees_order_of(&self, classes: &[&str]) -> bool {
        let is_named = |class: &&str| match self.ignores_case {
            true => self.names(&class.to_ascii_lowercase()),
            false => self.names(class),
        };
        if self.is_exact { classes.iter().all(is_named) } else { classes.iter().any(is_named) }
    }

    fn names(&self, class: &str) -> bool {
        self.patterns.iter().any(|pattern| fits(pattern, class).is_some())
    }
}

fn fits(pattern: &str, class: &str) -> Option<()> {
    let mut parts = pattern.split(WILDCARD);
    let mut rest = class.strip_prefix(parts.next()?)?;
    let Some(last) = parts.next_back() else { return rest.is_empty().then_some(()) };
    for part in parts {
        rest = rest.split_once(part)?.1;
    }
    rest.ends_with(last).then_some(())
}

fn skip_trivia(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        let Some(comment) = text.strip_prefix("/*") else { return text };
        text = comment.split_once("*/").map_or("", |(_, rest)| rest);
    }
}

/// The value at the start of `text`, with a wildcard for what a preprocessor fills in, and the text
/// after it.
fn read_value(text: &str) -> (String, &str) {
    // In a script's string the quotes may be escaped themselves.
    let quote = ["\"", "'", "\\\"", "\\'"].into_iter().find(|quote| text.starts_with(quote));
    let mut rest = &text[quote.map_or(0, str::len)..];
    // A variable of Sass or Less, or Less's `~"text"`.
    if quote.is_none() && rest.starts_with(['$', '@', '~']) {
        return (WILDCARD.into(), "");
    }
    let mut value = String::new();
    while let Some(char) = rest.chars().next() {
        if let Some(after) = quote.and_then(|quote| rest.strip_prefix(quote)) {
            return (value, after);
        }
        if char == '\n'
            || quote.is_none() && (matches!(char, '[' | ']' | '/') || char.is_ascii_whitespace())
        {
            break;
        }
        let (read, after) = match ["#{", "@{", "${", "{"]
            .into_iter()
            .find_map(|open| rest.strip_prefix(open))
        {
            Some(inside) => (Some(WILDCARD), inside.split_once('}').map_or("", |(_, after)| after)),
            None if char == '\\' => read_escape(&rest[1..]),
            None => (Some(char), &rest[char.len_utf8()..]),
        };
        value.extend(read);
        rest = after;
    }
    (value, rest)
}

/// `text` follows a backslash. Before a line break, that only continues the string.
fn read_escape(text: &str) -> (Option<char>, &str) {
    fn after_line_break(text: &str) -> Option<&str> {
        text.strip_prefix("\r\n").or_else(|| text.strip_prefix(['\r', '\n']))
    }
    let (digits, rest) =
        text.split_at(text.bytes().take(6).take_while(u8::is_ascii_hexdigit).count());
    if let Ok(code) = u32::from_str_radix(digits, 16) {
        let rest =
            after_line_break(rest).or_else(|| rest.strip_prefix([' ', '\t'])).unwrap_or(rest);
        return (Some(char::from_u32(code).unwrap_or(WILDCARD)), rest);
    }
    let mut chars = text.chars();
    after_line_break(text).map_or_else(|| (chars.next(), chars.as_str()), |rest| (None, rest))
}
