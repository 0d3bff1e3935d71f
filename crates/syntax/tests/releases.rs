//! Which changes a version has, and `docs/releases.md`, which is written from their table.

mod support;

use std::fmt::Write;

use vivace_syntax::release::{CHANGES, ChangeKind, Prerelease, TRACKED_PATCH, TRACKED_PRERELEASE};
use vivace_syntax::{Change, VueVersion};

const COMMAND: &str = "UPDATE_DOCS=1 cargo test --test releases";

const SECTIONS: [(ChangeKind, &str, &str); 3] = [
    (ChangeKind::Behaviour, "Changes of behaviour", "Vivace does as the installed release does."),
    (
        ChangeKind::Repair,
        "Repairs",
        "The earlier output was broken. Vivace gives every release the repair.",
    ),
    (
        ChangeKind::Form,
        "Changes of form",
        "The code does the same either way. A release before 3.5.47 may get the form of 3.5.47.",
    ),
];

fn page() -> String {
    let mut page = format!(
        "# Releases of Vue\n\n\
         What the official compiler changed in its output from 3.5.0 to 3.5.{TRACKED_PATCH}, and \
         [what Vivace does](compatibility.md#versions-of-vue) about it. Each row says what holds from that release \
         on. The column 3.6 names the first prerelease that has the change, and is empty where \
         3.6.0-{TRACKED_PRERELEASE} lacks it.\n\n\
         This page is written from `crates/syntax/src/release` by `{COMMAND}`.\n"
    );
    for (kind, title, rule) in SECTIONS {
        write!(
            page,
            "\n## {title}\n\n{rule}\n\n| 3.5 | 3.6 | Name | Change |\n| --- | --- | --- | --- |\n"
        )
        .unwrap();
        for entry in CHANGES.iter().filter(|entry| entry.kind == kind) {
            let prerelease =
                entry.prerelease().map(|prerelease| prerelease.to_string()).unwrap_or_default();
            let summary = entry.summary.replace('|', "\\|");
            writeln!(page, "| 3.5.{} | {prerelease} | `{}` | {summary} |", entry.patch, entry.id())
                .unwrap();
        }
    }
    page
}

#[test]
fn the_manual_lists_the_changes() {
    support::assert_page("releases.md", &page(), COMMAND);
}

#[test]
fn the_table_is_in_order_and_ends_at_a_tracked_release() {
    assert!(CHANGES.is_sorted_by_key(|entry| entry.patch));
    assert!(CHANGES.iter().all(|entry| VueVersion::V3_5.has(entry.change)));
}

#[test]
fn a_prerelease_has_what_its_branch_had_taken_in() {
    let has_slot_key =
        |minor, prerelease| VueVersion::prerelease(minor, prerelease).has(Change::SlotKeyArgument);
    assert!(!has_slot_key(6, Prerelease::Beta(17)));
    assert!(has_slot_key(6, Prerelease::Rc(1)));
    assert!(!has_slot_key(5, Prerelease::Rc(1)));
    assert_eq!(VueVersion::prerelease(6, TRACKED_PRERELEASE), VueVersion::V3_6);
}

#[test]
fn an_unknown_release_counts_as_the_newest_of_its_line() {
    assert_eq!(VueVersion::release(5, TRACKED_PATCH + 1), VueVersion::V3_5);
    assert_eq!(VueVersion::release(6, 0), VueVersion::V3_6);
    assert_eq!(VueVersion::prerelease(7, Prerelease::Alpha(1)), VueVersion::V3_6);
}
