//! Puts a rendered page, its teleports, styles and scripts together as one document.
//!
//! Vue escapes `<` in text and in attributes, so in its HTML a tag can be found by its name.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::error::Error;

const CHARSET: &str = "<meta charset=\"utf-8\">";
const VIEWPORT: &str = "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">";

/// Tells `withAdditions` in `browser/features.ts` where an element's own children end.
const ADDED: &str = "<!--added-->";

/// HTML by target.
type Teleports = BTreeMap<String, String>;

pub struct Parts {
    pub html: String,
    /// What static components have teleported.
    pub teleports: Teleports,
    /// The same for islands, which must find it as they left it.
    pub live_teleports: Teleports,
    pub styles: String,
    pub scripts: String,
}

/// The comments before the first element or text, and the rest.
fn split_comments(html: &str) -> (&str, &str) {
    let mut rest = html.trim_start();
    while let Some((_, after)) = rest.strip_prefix("<!--").and_then(|it| it.split_once("-->")) {
        rest = after.trim_start();
    }
    html.split_at(html.len() - rest.len())
}

/// Whether the page renders `<html>` itself.
pub fn is_whole(html: &str) -> bool {
    is_tag(split_comments(html).1, "<html")
}

fn is_tag(text: &str, opening: &str) -> bool {
    text.strip_prefix(opening).is_some_and(|rest| rest.starts_with([' ', '>']))
}

/// Each opening tag with this name.
fn tags<'h>(html: &'h str, name: &str) -> impl Iterator<Item = Range<usize>> + use<'h> {
    let opening = format!("<{name}");
    memchr::memchr_iter(b'<', html.as_bytes())
        .filter(move |&at| is_tag(&html[at..], &opening))
        .filter_map(|at| Some(at..at + html[at..].find('>')? + 1))
}

/// Where the element with this id has its closing tag.
fn end_of_element(html: &str, id: &str) -> Option<usize> {
    let attribute = html.find(&format!(" id=\"{id}\""))?;
    let start = html[..attribute].rfind('<')?;
    let name = html[start + 1..].split(' ').next()?;
    let (opening, closing) = (format!("<{name}"), format!("</{name}>"));
    let mut depth = 0;
    html[start..].match_indices('<').map(|(at, _)| start + at).find(|&at| {
        depth +=
            i32::from(is_tag(&html[at..], &opening)) - i32::from(html[at..].starts_with(&closing));
        depth == 0
    })
}

/// For each target the static content, and then that of islands.
pub fn merge_teleports(fixed: Teleports, live: Teleports) -> Teleports {
    let mut all: Teleports = fixed.into_iter().map(|(to, it)| (to, without_anchors(&it))).collect();
    for (target, content) in live {
        *all.entry(target).or_default() += &content;
    }
    all
}

fn without_anchors(teleported: &str) -> String {
    teleported.replace("<!--teleport start anchor-->", "").replace("<!--teleport anchor-->", "")
}

/// The elements of which a head has only one, each with what it is the only one of.
fn unique_tags(head: &str) -> Vec<(&str, Range<usize>)> {
    let titles = tags(head, "title").filter_map(|tag| {
        Some(("<title>", tag.start..tag.end + head[tag.end..].find("</title>")? + "</title>".len()))
    });
    let metas = tags(head, "meta").filter_map(|tag| {
        let text = &head[tag.clone()];
        let name = text.split_once(" name=\"").and_then(|(_, rest)| rest.split('"').next());
        let charset = text.contains(" charset=").then_some("<charset>");
        Some((name.filter(|_| !text.contains(" media=")).or(charset)?, tag))
    });
    let mut found: Vec<_> = titles.chain(metas).collect();
    found.sort_by_key(|(_, range)| range.start);
    found
}

/// Keeps the last title and the last `<meta>` of each name, so that a page overrides its layout.
/// Those in `live`, which cannot be removed, override all.
fn tidy_head(head: &str, live: &str) -> String {
    let found = unique_tags(head);
    let mut last: BTreeMap<_, _> = found.iter().map(|(key, at)| (*key, Some(at.start))).collect();
    last.extend(unique_tags(live).into_iter().map(|(key, _)| (key, None)));
    let (mut tidy, mut copied) = (String::new(), 0);
    for (key, range) in found {
        if range.start < copied {
            continue;
        }
        tidy += &head[copied..range.start];
        copied = range.end;
        if last[key] == Some(range.start) {
            tidy += &head[range];
        }
    }
    tidy + &head[copied..]
}

pub fn assemble(parts: Parts) -> Result<String, Error> {
    let Parts { mut html, mut teleports, mut live_teleports, styles, scripts } = parts;
    let added = if scripts.is_empty() { "" } else { ADDED };
    let mut take = |target: &str| {
        let fixed = teleports.remove(target).map(|it| without_anchors(&it)).unwrap_or_default();
        (fixed, live_teleports.remove(target).unwrap_or_default())
    };
    let ((head, live_head), (body, live_body)) = (take("head"), take("body"));
    let mut body = body + &live_body;

    for (target, content) in merge_teleports(teleports, live_teleports) {
        let id = id_of(&target)?;
        let place =
            [&mut html, &mut body].into_iter().find_map(|it| Some((end_of_element(it, id)?, it)));
        match place {
            Some(_) if content.is_empty() => {}
            Some((end, text)) => text.insert_str(end, &format!("{added}{content}")),
            None => body += &format!("<div id=\"{id}\">{content}</div>"),
        }
    }

    if !is_whole(&html) {
        let head = tidy_head(&format!("{CHARSET}{VIEWPORT}{head}"), &live_head);
        return Ok(format!(
            "<!DOCTYPE html>\n<html>\n<head>{head}{live_head}{styles}</head>\n\
             <body>{html}{body}{scripts}</body>\n</html>\n"
        ));
    }
    let own_head = tags(&html, "head").next().map(|tag| tag.end).zip(html.find("</head>"));
    let (Some((start, end)), Some(body_end)) = (own_head, html.rfind("</body>")) else {
        return Err(incomplete());
    };
    if end < start || body_end < end {
        return Err(incomplete());
    }
    let own = &html[start..end];
    let charset = if own.contains(" charset=") { "" } else { CHARSET };
    let head = if html[..end].contains("<!--island ") {
        // An island must find what it rendered.
        format!("{own}{added}{charset}{}", tidy_head(&head, &live_head))
    } else {
        tidy_head(&format!("{charset}{own}{head}"), &live_head)
    };
    let (before, between, after) = (&html[..start], &html[end..body_end], &html[body_end..]);
    Ok(format!(
        "<!DOCTYPE html>\n{before}{head}{live_head}{styles}{between}{added}{body}{scripts}{after}"
    ))
}

fn incomplete() -> Error {
    Error::new("A page that renders <html> must put a <head> and then a <body> in it")
}

fn id_of(target: &str) -> Result<&str, Error> {
    let is_name = |id: &&str| {
        !id.is_empty() && id.chars().all(|char| char.is_alphanumeric() || matches!(char, '-' | '_'))
    };
    target.strip_prefix('#').filter(is_name).ok_or_else(|| {
        Error::new(format!("A Teleport's target must be `head`, `body` or `#id`, not `{target}`"))
    })
}
