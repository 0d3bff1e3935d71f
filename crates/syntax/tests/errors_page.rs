//! `docs/errors.md` is written from the catalogue.

mod support;

use std::fmt::Write;

use vivace_syntax::Severity;
use vivace_syntax::catalogue::{self, Entry};

const COMMAND: &str = "UPDATE_DOCS=1 cargo test --test errors_page";

const SECTIONS: [(&str, &[Entry]); 10] = [
    ("Files and targets", catalogue::file::ENTRIES),
    ("Blocks and markup", catalogue::markup::ENTRIES),
    ("Templates", catalogue::template::ENTRIES),
    ("Vapor templates", catalogue::vapor::ENTRIES),
    ("Scripts", catalogue::script::ENTRIES),
    ("Types", catalogue::types::ENTRIES),
    ("Styles", catalogue::style::ENTRIES),
    ("Page metadata", catalogue::page::ENTRIES),
    ("Declaration order", catalogue::lint::ENTRIES),
    ("Converting to React", catalogue::react::ENTRIES),
];

/// A format string as the cell of a table.
fn cell(text: &str) -> String {
    text.replace("{{", "{").replace("}}", "}").replace('|', "\\|").replace('\n', " ")
}

fn page() -> String {
    let mut page = format!(
        "# Errors and warnings\n\n\
         Every diagnostic that Vivace can report. The code is Vue's number for the same fault, where Vue has one; \
         `ErrorCodes` names them. A word in braces stands for text from the file. [The API](api.md#diagnostics) \
         describes the objects that carry them.\n\n\
         This page is written from `crates/syntax/src/catalogue` by `{COMMAND}`.\n"
    );
    for (title, entries) in SECTIONS {
        write!(
            page,
            "\n## {title}\n\n| Kind | Code | Message | Help |\n| --- | --- | --- | --- |\n"
        )
        .unwrap();
        for Entry { severity, code, message, help, .. } in entries {
            let kind = if *severity == Severity::Error { "error" } else { "warning" };
            let code = code.map(|code| code.to_string()).unwrap_or_default();
            writeln!(page, "| {kind} | {code} | {} | {} |", cell(message), cell(help)).unwrap();
        }
    }
    page
}

#[test]
fn the_manual_lists_the_catalogue() {
    support::assert_page("errors.md", &page(), COMMAND);
}
