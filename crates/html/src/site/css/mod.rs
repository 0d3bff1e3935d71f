//! What a bundler does to a style sheet: `@import`, `url()` and CSS modules.

mod modules;
mod tokens;

use cssparser::Token;
use oxc_span::Span;
use percent_encoding::percent_decode_str;
use vivace_driver::{Job, Mode, Options, Task};

pub use self::modules::Classes;
use self::modules::Localizer;
use self::tokens::{Node, span_of, statements};
use super::assets::{self, Assets};
use super::splice;
use crate::error::Error;
use crate::project::{Conditions, Project};

/// The longest chain of files that import one another.
const MAX_IMPORT_DEPTH: usize = 32;
/// The most imports that one sheet may lead to. Each file can import the next twice.
const MAX_IMPORTS: usize = 2000;

/// The styles of one module.
#[derive(Default)]
pub struct Styles {
    /// The `@import` rules of other servers' sheets, which must come first in a page's CSS.
    pub remote_imports: String,
    pub css: String,
    pub assets: Assets,
}

/// A style block, or a file of CSS.
pub struct Sheet<'a> {
    pub path: &'a str,
    /// The whole file, and where in it the sheet lies.
    pub source: &'a str,
    pub span: Span,
    /// After scoping.
    pub css: &'a str,
    pub is_module: bool,
}

pub struct Linker<'a> {
    project: &'a Project,
    styles: &'a mut Styles,
    /// The id of the component whose styles these are, and whether they are scoped.
    pub owner: Option<(String, bool)>,
    importers: Vec<String>,
    import_count: usize,
}

pub fn is_preprocessed(language: &str) -> bool {
    matches!(language, "scss" | "sass" | "less" | "styl" | "stylus")
}

pub fn needs_preprocessor(language: &str) -> String {
    format!(
        "vivace-html has no preprocessor for `{language}`. Compile it to a .css file and import \
         that, or write plain CSS, which can be nested"
    )
}

/// Whether it names something that the browser fetches by itself.
fn is_remote(url: &str) -> bool {
    let scheme = url.split_once(':').map(|(scheme, _)| scheme);
    url.is_empty()
        || url.starts_with(['/', '#'])
        || scheme.is_some_and(|it| it.chars().all(|char| char.is_ascii_alphanumeric()))
}

impl<'a> Linker<'a> {
    pub fn new(project: &'a Project, styles: &'a mut Styles) -> Self {
        Self { project, styles, owner: None, importers: Vec::new(), import_count: 0 }
    }

    /// Adds a sheet to the styles, and gives its classes if it is a module.
    pub fn add(&mut self, sheet: &Sheet<'_>) -> Result<Classes, Error> {
        let (css, classes) = self.link(sheet)?;
        self.styles.css.extend([css.trim(), "\n"]);
        Ok(classes)
    }

    pub fn add_file(&mut self, path: &str, is_module: bool) -> Result<Classes, Error> {
        let (css, classes) = self.link_file(path, is_module)?;
        self.styles.css.extend([css.trim(), "\n"]);
        Ok(classes)
    }

    fn link_file(&mut self, path: &str, is_module: bool) -> Result<(String, Classes), Error> {
        let name = self.project.relative(path);
        if let Some((_, language)) = path.rsplit_once('.').filter(|it| is_preprocessed(it.1)) {
            return Err(Error::new(format!("{name}: {}", needs_preprocessor(language))));
        }
        self.import_count += 1;
        if self.importers.len() > MAX_IMPORT_DEPTH || self.import_count > MAX_IMPORTS {
            return Err(Error::new(format!("{name}: too many style sheets import one another")));
        }
        // Browsers ignore a cycle too.
        if self.importers.iter().any(|importer| importer == path) {
            return Ok(Default::default());
        }
        let source = self.project.text(path)?;
        // Compiling also reports a block that is never closed, which would swallow later sheets.
        let output = self.project.compile(&Job {
            task: Task::Style,
            filename: path.to_owned(),
            source: Some(source.clone()),
            id: self.owner.as_ref().map(|(id, _)| id.clone()),
            mode: Mode { production: true, ..Mode::default() },
            options: Options {
                scoped: self.owner.as_ref().is_some_and(|it| it.1),
                ..Options::default()
            },
        })?;
        let span = Span::new(0, source.len() as u32);
        self.importers.push(path.to_owned());
        let linked =
            self.link(&Sheet { path, source: &source, span, css: &output.code, is_module });
        self.importers.pop();
        linked
    }

    fn link(&mut self, sheet: &Sheet<'_>) -> Result<(String, Classes), Error> {
        let nodes = tokens::parse(sheet.css).map_err(|offset| {
            self.error(sheet, "The CSS is nested too deeply", Span::empty(offset as u32))
        })?;
        let mut edits = Vec::new();
        for statement in statements(&nodes) {
            if statement[0].is_at_rule("import") {
                edits.push((span_of(statement), self.import(sheet, statement)?));
            } else if statement[0].is_at_rule("charset") {
                edits.push((span_of(statement), String::new()));
            } else if !statement[0].is_at_rule("namespace") {
                self.rewrite_urls(sheet, statement, false, &mut edits)?;
            }
        }
        let mut classes = Classes::new();
        if sheet.is_module {
            let mut import = |specifier: &str| {
                let path = self.resolve(specifier, sheet.path);
                path.and_then(|path| self.add_file(&path, true)).map_err(|error| error.message)
            };
            let original = sheet.span.source_text(sheet.source);
            let mut localizer = Localizer::new(original, &nodes, &mut import);
            let result = localizer.block(&nodes, None);
            edits.append(&mut localizer.edits);
            classes = localizer.classes;
            result.map_err(|(message, span)| self.error(sheet, &message, span))?;
        }
        Ok((splice(sheet.css, Span::new(0, sheet.css.len() as u32), edits), classes))
    }

    /// Scoping moves text about, so the place is found by the text that is there.
    fn error(&self, sheet: &Sheet<'_>, message: &str, span: Span) -> Error {
        let found = sheet.span.source_text(sheet.source).find(span.source_text(sheet.css));
        let offset = sheet.span.start as usize + found.unwrap_or(0);
        Error::at(message, self.project.relative(sheet.path), sheet.source, offset)
    }

    /// In CSS, `a.png` is a file beside the sheet before it is an alias or a package.
    fn resolve(&self, url: &str, importer: &str) -> Result<String, Error> {
        let url = percent_decode_str(url).decode_utf8_lossy();
        let resolve = |it: &str| self.project.resolve(it, importer, Conditions::Browser);
        if url.starts_with('.') {
            return resolve(&url);
        }
        resolve(&format!("./{url}")).or_else(|_| resolve(url.trim_start_matches('~')))
    }

    /// What takes the place of `@import url layer() supports() media;`.
    fn import(&mut self, sheet: &Sheet<'_>, statement: &[Node<'_>]) -> Result<String, Error> {
        let words = statement.split(|it| it.token == Token::Semicolon).next().unwrap_or_default();
        let url = words.get(1).and_then(|it| it.string().or(it.url())).unwrap_or_default();
        if is_remote(url) {
            self.styles.remote_imports.extend([span_of(words).source_text(sheet.css), ";\n"]);
            return Ok(String::new());
        }
        let path = self.resolve(url, sheet.path);
        let path = path.map_err(|error| self.error(sheet, &error.message, words[1].span))?;
        if !path.rsplit_once('.').is_some_and(|(_, it)| it == "css" || is_preprocessed(it)) {
            return Err(self.error(sheet, &format!("`{url}` is not a style sheet"), words[1].span));
        }
        let (mut css, _) = self.link_file(&path, false)?;

        let text = |nodes| span_of(nodes).source_text(sheet.css);
        let mut wrappers = Vec::new();
        let mut conditions = &words[2..];
        while let [first, rest @ ..] = conditions {
            if first.ident() == Some("layer") || first.is_function("layer") {
                wrappers.push(format!("@layer {}", text(&first.children)));
            } else if first.is_function("supports") {
                wrappers.push(format!("@supports ({})", text(&first.children)));
            } else {
                wrappers.push(format!("@media {}", text(conditions)));
                break;
            }
            conditions = rest;
        }
        for wrapper in wrappers {
            css = format!("{wrapper} {{\n{css}\n}}");
        }
        Ok(css)
    }

    fn rewrite_urls(
        &mut self,
        sheet: &Sheet<'_>,
        nodes: &[Node<'_>],
        in_image_set: bool,
        edits: &mut Vec<(Span, String)>,
    ) -> Result<(), Error> {
        for node in nodes {
            let Some(url) = node.url().or(node.string().filter(|_| in_image_set)) else {
                self.rewrite_urls(sheet, &node.children, node.is_function("image-set"), edits)?;
                continue;
            };
            if is_remote(url) {
                continue;
            }
            let file = url.split(['?', '#']).next().unwrap_or_default();
            let mut address = self
                .resolve(file, sheet.path)
                .and_then(|path| assets::url_of(self.project, &path, &mut self.styles.assets))
                .map_err(|error| self.error(sheet, &error.message, node.span))?;
            address += url.find('#').map_or("", |at| &url[at..]);
            let mut quoted = String::new();
            _ = cssparser::serialize_string(&address, &mut quoted);
            edits.push((node.span, format!("url({quoted})")));
        }
        Ok(())
    }
}
