//! Style sheets, scripts and images: inside the page, or as files under `asset_prefix`.

use std::collections::BTreeMap;

use vivace_driver::short_hash;

use crate::error::Error;
use crate::project::Project;

/// The contents of files, by URL.
pub type Assets = BTreeMap<String, String>;

pub fn media_type(path: &str) -> Option<&'static str> {
    Some(match path.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
        "apng" => "image/apng",
        "avif" => "image/avif",
        "bmp" => "image/bmp",
        "gif" => "image/gif",
        "ico" => "image/x-icon",
        "jpeg" | "jpg" => "image/jpeg",
        "png" => "image/png",
        "svg" => "image/svg+xml",
        "webp" => "image/webp",
        "otf" => "font/otf",
        "ttf" => "font/ttf",
        "woff" => "font/woff",
        "woff2" => "font/woff2",
        "eot" => "application/vnd.ms-fontobject",
        "mp3" => "audio/mpeg",
        "ogg" => "audio/ogg",
        "wav" => "audio/wav",
        "mp4" => "video/mp4",
        "webm" => "video/webm",
        "vtt" => "text/vtt",
        "pdf" => "application/pdf",
        "txt" => "text/plain",
        "webmanifest" => "application/manifest+json",
        _ => return None,
    })
}

/// Adds a file whose name changes with its content, and gives its URL.
fn publish(
    prefix: &str,
    kind: &str,
    extension: &str,
    content: &str,
    assets: &mut Assets,
) -> String {
    let url =
        format!("{}/{kind}/{}.{extension}", prefix.trim_end_matches('/'), short_hash(&[content]));
    assets.insert(url.clone(), content.to_owned());
    url
}

pub fn attribute(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;")
}

/// Replaces the `<` of each `</name`, in any case, which would end the element early.
fn escape_closing_tags(text: &str, name: &str, escape: &str) -> String {
    let mut pieces = text.split("</");
    let mut escaped = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_closing = piece.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name));
        escaped.extend([if is_closing { escape } else { "</" }, piece]);
    }
    escaped
}

pub fn style_element(css: &str, prefix: Option<&str>, assets: &mut Assets) -> String {
    match prefix {
        _ if css.trim().is_empty() => String::new(),
        Some(prefix) => {
            let url = publish(prefix, "css", "css", css, assets);
            format!("<link rel=\"stylesheet\" href=\"{}\">", attribute(&url))
        }
        None => format!("<style>{}</style>", escape_closing_tags(css, "style", "<\\/")),
    }
}

pub fn script_element(code: &str, prefix: Option<&str>, assets: &mut Assets) -> String {
    match prefix {
        Some(prefix) => {
            let url = publish(prefix, "js", "js", code, assets);
            format!("<script defer src=\"{}\"></script>", attribute(&url))
        }
        None => {
            // After `<!--`, a `<script` in a string would keep the real closing tag from closing.
            let code = escape_closing_tags(code, "script", "<\\/").replace("<!--", "<!\\x2d-");
            format!("<script>{code}</script>")
        }
    }
}

/// The URL of an image, a font or the like. `assets` holds only text, as Van's hosts expect, so any
/// other file is a data URL even under a prefix.
pub fn url_of(project: &Project, path: &str, assets: &mut Assets) -> Result<String, Error> {
    let content = project.read(path)?;
    let media_type = media_type(path).unwrap_or("application/octet-stream");
    Ok(match (str::from_utf8(&content), &project.settings.asset_prefix) {
        // The only way to give a binary file in `files`.
        (Ok(url), _) if url.starts_with("data:") && media_type != "text/plain" => {
            url.trim().to_owned()
        }
        (Ok(text), Some(prefix)) if media_type == "image/svg+xml" => {
            publish(prefix, "img", "svg", text, assets)
        }
        _ => {
            format!("data:{media_type};base64,{}", base64_simd::STANDARD.encode_to_string(&content))
        }
    })
}
