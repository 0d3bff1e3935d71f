//! The URLs of assets, taken apart as Node's `url.parse` does.

use std::fmt::Write;

pub struct ParsedUrl {
    /// With its query.
    pub path: String,
    /// With its `#`, or empty.
    pub hash: String,
}

impl ParsedUrl {
    /// A leading `~` marks a module request, and is not part of the path.
    pub fn parse(written: &str) -> Self {
        let url = written
            .strip_prefix("~/")
            .or_else(|| written.strip_prefix('~'))
            .unwrap_or(written)
            .trim();
        let mut path = String::with_capacity(url.len());
        let mut in_path = true;
        for char in url.chars() {
            in_path &= !matches!(char, '?' | '#');
            match char {
                '\\' if in_path => path.push('/'),
                '\t' | '\n' | '\r' | ' ' | '"' | '\'' | '<' | '>' | '\\' | '^' | '`' | '{'
                | '|' | '}' => {
                    _ = write!(path, "%{:02X}", char as u8);
                }
                _ => path.push(char),
            }
        }
        let hash = path.split_off(path.find('#').unwrap_or(path.len()));
        Self { path, hash }
    }
}

pub fn is_relative(url: &str) -> bool {
    url.starts_with(['.', '~', '@', '#'])
}

pub fn is_data(url: &str) -> bool {
    url.trim_start().get(..5).is_some_and(|scheme| scheme.eq_ignore_ascii_case("data:"))
}

/// Whether it names a scheme or a host, and so no file of the project.
pub fn is_external(url: &str) -> bool {
    let is_scheme =
        |scheme: &str| scheme.len() > 1 && scheme.bytes().all(|byte| byte.is_ascii_alphabetic());
    url.starts_with("//")
        || is_data(url)
        || url.split_once("://").is_some_and(|(scheme, _)| is_scheme(scheme))
}

/// `decodeURIComponent`, or the text as it is if that would throw.
pub fn decode(text: &str) -> String {
    let decoded = || {
        let mut parts = text.split('%');
        let mut bytes = parts.next()?.as_bytes().to_vec();
        for part in parts {
            let (digits, rest) =
                part.split_at_checked(2).filter(|(digits, _)| !digits.starts_with('+'))?;
            bytes.push(u8::from_str_radix(digits, 16).ok()?);
            bytes.extend(rest.as_bytes());
        }
        String::from_utf8(bytes).ok()
    };
    decoded().unwrap_or_else(|| text.to_owned())
}

/// Resolves `url`, which starts with a dot, against the folder `base`.
pub fn join(base: &str, url: &str) -> String {
    let base = base.split(['?', '#']).next().unwrap_or_default();
    let host_start =
        base.find("//").filter(|&at| at == 0 || base[..at].ends_with(':')).map(|at| at + 2);
    let host_end =
        host_start.map_or(0, |start| base[start..].find('/').map_or(base.len(), |end| start + end));
    let (origin, folder) = base.split_at(host_end);
    let (path, suffix) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));

    let is_absolute = folder.is_empty() || folder.starts_with('/');
    let mut segments = Vec::new();
    for segment in folder.split('/').chain(path.split('/')) {
        match segment {
            "" | "." => {}
            ".." if is_absolute || segments.last().is_some_and(|last| *last != "..") => {
                _ = segments.pop()
            }
            _ => segments.push(segment),
        }
    }
    let slash = |wanted| if wanted { "/" } else { "" };
    [
        origin,
        slash(is_absolute),
        &segments.join("/"),
        slash(path.ends_with('/') && !segments.is_empty()),
        suffix,
    ]
    .concat()
}
