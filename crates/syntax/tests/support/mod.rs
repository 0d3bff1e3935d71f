#![expect(clippy::disallowed_methods, reason = "the tests read and write pages of the docs")]

/// Fails unless `docs/{name}` is `page`. With `UPDATE_DOCS` set, it writes the page first.
pub fn assert_page(name: &str, page: &str, command: &str) {
    let path = format!("{}/../../docs/{name}", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, page).unwrap();
    }
    let written = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(written == page, "docs/{name} is out of date. Run: {command}");
}
