//! What the targets share. docs/development.md says how to run them.

#[path = "../crates/checks/tests/support/oracle.rs"]
mod oracle;

/// Compiles `text` between `before` and `after`. Its length picks the mode, so that any file can be
/// a seed.
pub fn fuzz(before: &str, text: &str, after: &str) {
    let source = [before, text, after].concat();
    let mode = oracle::MODES[text.len() % oracle::MODES.len()];
    if let Err(fault) = oracle::check(oracle::job(&source, mode)) {
        panic!("{fault}\nin {mode} for:\n{source}");
    }
}
