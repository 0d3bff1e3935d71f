//! A package.json, rewritten so that `oxc_resolver` finds in it what TypeScript does. Left as it
//! is:
//!
//! - `"typesVersions": { "<4": … }` is applied, whatever the range.
//! - The condition `"types@>=5"` never holds.
//! - `"exports": ["./gone.d.ts", "./t.d.ts"]` gives the file that does not exist.
//! - `exports` hides `types` even under `"moduleResolution": "node10"`.

use serde_json::{Map, Value};

/// The release that the official compiler resolves imports with.
const TYPESCRIPT: [u32; 2] = [5, 9];

/// All that finding a file can depend on.
const FIELDS: [&str; 9] =
    ["name", "type", "main", "types", "typings", "tsconfig", "typesVersions", "exports", "imports"];

#[derive(Clone, Copy, Debug, Default)]
pub struct ManifestView {
    pub hides_exports: bool,
    /// Which of a list of targets to take. TypeScript tries each until a file is found, and Node
    /// only the first.
    pub choice: usize,
}

pub struct Manifest {
    pub text: String,
    /// Whether some list has a target after the chosen one.
    pub has_more_choices: bool,
}

impl ManifestView {
    /// `None` if `text` is not a JSON object.
    pub fn rewrite(self, text: &str) -> Option<Manifest> {
        let mut manifest: Map<_, _> = serde_json::from_str(text).ok()?;
        manifest.retain(|field, _| {
            FIELDS.contains(&field.as_str()) && !(self.hides_exports && field == "exports")
        });
        let mut has_more_choices = false;
        for (field, value) in &mut manifest {
            match (field.as_str(), value) {
                ("typesVersions", Value::Object(versions)) => {
                    versions.retain(|range, _| allows(range))
                }
                ("exports" | "imports", targets) => {
                    has_more_choices |= longest_list(targets) > self.choice + 1;
                    self.settle(targets);
                }
                _ => {}
            }
        }
        Some(Manifest { text: serde_json::to_string(&manifest).ok()?, has_more_choices })
    }

    /// Chooses from lists, and turns a condition such as `types@>=5` into `types` if it holds.
    fn settle(self, target: &mut Value) {
        match target {
            // At first the resolver gets the whole list, and passes over the targets whose
            // conditions do not hold.
            Value::Array(targets) if self.choice == 0 => {
                targets.iter_mut().for_each(|target| self.settle(target))
            }
            Value::Array(targets) if self.choice < targets.len() => {
                *target = targets.swap_remove(self.choice);
                self.settle(target);
            }
            Value::Object(conditions) => {
                for (name, mut target) in std::mem::take(conditions) {
                    self.settle(&mut target);
                    let holds = name.strip_prefix("types@").is_some_and(allows);
                    conditions.entry(if holds { "types" } else { &name }).or_insert(target);
                }
            }
            _ => {}
        }
    }
}

fn longest_list(target: &Value) -> usize {
    match target {
        Value::Array(targets) => targets.iter().map(longest_list).fold(targets.len(), usize::max),
        Value::Object(conditions) => conditions.values().map(longest_list).fold(0, usize::max),
        _ => 0,
    }
}

/// Reads ranges such as `*`, `<=4.9` and `>=3.1 <4 || 5.x`, down to the minor version.
fn allows(range: &str) -> bool {
    let holds = |comparison: &str| {
        let version = comparison.trim_start_matches(['<', '>', '=', '^', '~']);
        let given: Vec<u32> =
            version.split('.').take(2).map_while(|number| number.parse().ok()).collect();
        let order = TYPESCRIPT[..given.len()].cmp(&given);
        match &comparison[..comparison.len() - version.len()] {
            "<" => order.is_lt(),
            "<=" => order.is_le(),
            ">" => order.is_gt(),
            ">=" => order.is_ge(),
            "^" => order.is_ge() && given.first() == TYPESCRIPT.first(),
            _ => order.is_eq(),
        }
    };
    let range = range.replace("= ", "=").replace("< ", "<").replace("> ", ">");
    range.split("||").any(|alternative| alternative.split_whitespace().all(holds))
}

#[cfg(test)]
mod tests {
    use super::allows;

    #[test]
    fn ranges_are_matched_against_typescript_5_9() {
        for range in ["*", ">=4.2", ">= 5", "5.x", "^5.1", "<=5", "<4 || >5.8", ">=3.1 <6.0"] {
            assert!(allows(range), "{range}");
        }
        for range in ["<4.0", "<=5.8", "< 5", ">5", "~5.1", "^4.1", ">=3.1 <4"] {
            assert!(!allows(range), "{range}");
        }
    }
}
