//! Run from the project's root, with a target's name in place of `component`:
//!
//!     mkdir -p fuzz/corpus/component
//!     cargo fuzz run -s none component fuzz/corpus/component crates/checks/components -- -dict=fuzz/vue.dict

#[path = "../crates/checks/tests/support/oracle.rs"]
mod oracle;

/// Compiles `text` between `before` and `after`. Its length picks the mode, so that any file can be a seed.
pub fn fuzz(before: &str, text: &str, after: &str) {
    let (source, mode) = ([before, text, after].concat(), oracle::MODES[text.len() % oracle::MODES.len()]);
    if let Err(fault) = oracle::check(oracle::job(&source, mode)) {
        panic!("{fault}\nin {mode} for:\n{source}");
    }
}
