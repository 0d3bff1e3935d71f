//! `vivace-html dev`.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::Ipv4Addr;

use percent_encoding::percent_decode_str;
use tiny_http::{Header, Request, Response, Server};
use vivace_html::Error;

use super::site::{Site, io_error, is_hidden};
use crate::print;

pub const HELP: &str = "\
Serves the pages of src/pages and the files of public, on localhost only. A page reloads when a file
of the site changes, and shows any error.

Usage: vivace-html dev [folder] [options]

Options:
  --port <n>             The port, or 0 for any free one (3000)";

const RELOAD: &str = include_str!(concat!(env!("OUT_DIR"), "/browser-reload.js"));
/// `browser/reload.ts` asks for it.
const VERSION_PATH: &str = "__vivace/version";
const HTML: &str = "text/html; charset=utf-8";

struct Reply {
    status: u16,
    media_type: &'static str,
    body: Vec<u8>,
}

pub fn run(site: &mut Site, port: u16) -> Result<(), Error> {
    let server = Server::http((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
        Error::new(format!("Cannot listen on port {port}: {error}. --port chooses another."))
    })?;
    let port = server.server_addr().to_ip().map_or(port, |address| address.port());
    print(&format!("Serving {} at http://localhost:{port}/", site.folder.display()));
    for request in server.incoming_requests() {
        let Reply { status, media_type, body } = reply(site, &request);
        let mut response = Response::from_data(body).with_status_code(status);
        let headers = [("Content-Type", media_type), ("Cache-Control", "no-store")];
        headers.iter().flat_map(|&(name, value)| Header::from_bytes(name, value)).for_each(|it| {
            response.add_header(it);
        });
        // A browser may have left the page meanwhile.
        _ = request.respond(response);
    }
    Ok(())
}

/// Another site can point a name of its own at 127.0.0.1, and then read the pages by that name.
fn is_for_localhost(request: &Request) -> bool {
    let host = request.headers().iter().find(|header| header.field.equiv("Host"));
    let name = host.and_then(|host| host.value.as_str().split(':').next());
    matches!(name, Some("localhost" | "127.0.0.1"))
}

fn reply(site: &mut Site, request: &Request) -> Reply {
    let text = |status, body: String| Reply { status, media_type: "text/plain", body: body.into() };
    if !is_for_localhost(request) {
        return text(403, "This server answers only to localhost.".to_owned());
    }
    let path = percent_decode_str(request.url().split('?').next().unwrap_or_default());
    let path = path.decode_utf8_lossy();
    let path = path.trim_matches('/');
    // Taken first, so that a change during rendering leads to a reload.
    let version = version(site);
    if path == VERSION_PATH {
        return text(200, version);
    }
    let mut reply = find(site, path).unwrap_or_else(|error| {
        eprintln!("{error}");
        message(500, "Error", &error.to_string())
    });
    if reply.media_type == HTML {
        reply.body.extend(format!("<script data-version=\"{version}\">{RELOAD}</script>").bytes());
    }
    reply
}

/// A path is only ever looked up in the lists of pages and public files, so it cannot lead outside.
fn find(site: &mut Site, path: &str) -> Result<Reply, Error> {
    let routes = site.routes()?;
    let url =
        if path == "index.html" { "" } else { path.strip_suffix("/index.html").unwrap_or(path) };
    if let Some(route) = routes.iter().find(|route| route.url == url) {
        let page = site.render(route, &site.data()?, None)?;
        return Ok(Reply { status: 200, media_type: HTML, body: page.html.into() });
    }
    if let Some(file) = site.public_files()?.get(path) {
        let body = fs::read(file).map_err(io_error(file))?;
        return Ok(Reply { status: 200, media_type: media_type(path), body });
    }
    let pages: String = routes.iter().map(|route| format!("\n/{}", route.url)).collect();
    Ok(message(404, "Not found", &format!("There is no page /{path}. These exist:{pages}")))
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit_once('.').map_or("", |(_, extension)| extension) {
        "html" => HTML,
        "css" => "text/css; charset=utf-8",
        "js" | "mjs" => "text/javascript; charset=utf-8",
        "json" => "application/json",
        "wasm" => "application/wasm",
        "xml" => "application/xml",
        _ => vivace_html::site::media_type(path).unwrap_or("application/octet-stream"),
    }
}

fn message(status: u16, title: &str, text: &str) -> Reply {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    let body = format!(
        "<!DOCTYPE html>\n<title>{title}</title>\n<h1>{title}</h1>\n\
         <pre style=\"white-space: pre-wrap\">{text}</pre>\n"
    );
    Reply { status, media_type: HTML, body: body.into() }
}

/// Changes when any file of the site does. One that cannot be read counts as absent.
fn version(site: &Site) -> String {
    let mut hasher = DefaultHasher::new();
    let walk =
        walkdir::WalkDir::new(&site.folder).min_depth(1).follow_links(true).sort_by_file_name();
    let is_watched = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        !(is_hidden(&name) || name == "node_modules" || entry.depth() == 1 && name == "dist")
    };
    for entry in walk.into_iter().filter_entry(is_watched).flatten() {
        // The server's own log may be in the folder.
        let is_log = entry.path().extension().is_some_and(|it| it == "log" || it == "out");
        if let Some(file) = entry.metadata().ok().filter(|it| it.is_file() && !is_log) {
            (entry.path(), file.len(), file.modified().ok()).hash(&mut hasher);
        }
    }
    format!("{:x}", hasher.finish())
}
