//! Versions of Vue and the table of their changes, for `bindings/releases.ts`.

use napi_derive::napi;
use serde_json::json;
use vivace_driver::VueVersion;
use vivace_driver::release::{CHANGES, ChangeEntry, Prerelease, TRACKED_PATCH, TRACKED_PRERELEASE};

/// Above the switches, a job's mode has 7 bits of minor version, 2 of stage and 14 of patch or
/// prerelease number.
pub fn unpack_version(mode: u32) -> Option<VueVersion> {
    let (minor, stage, number) = ((mode >> 8 & 0x7f) as u16, mode >> 15 & 3, (mode >> 17) as u16);
    (minor > 0).then(|| match stage {
        0 => VueVersion::release(minor, number),
        1 => VueVersion::prerelease(minor, Prerelease::Alpha(number)),
        2 => VueVersion::prerelease(minor, Prerelease::Beta(number)),
        _ => VueVersion::prerelease(minor, Prerelease::Rc(number)),
    })
}

#[napi]
pub fn releases(mode: u32) -> String {
    let vue = unpack_version(mode).unwrap_or_default();
    let row = |entry: &ChangeEntry| {
        json!({
            "id": entry.id(),
            "release": format!("3.5.{}", entry.patch),
            "kind": entry.kind.as_str(),
            "summary": entry.summary,
        })
    };
    let included = CHANGES.iter().filter(|entry| vue.has(entry.change));
    let table = json!({
        "tracked": {
            "3.5": format!("3.5.{TRACKED_PATCH}"),
            "3.6": format!("3.6.0-{TRACKED_PRERELEASE}"),
        },
        "changes": CHANGES.iter().map(row).collect::<Vec<_>>(),
        "included": included.map(ChangeEntry::id).collect::<Vec<_>>(),
    });
    table.to_string()
}
