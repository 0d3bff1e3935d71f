//! A package.json as TypeScript reads it. `oxc_resolver` knows neither Node 10's rules, nor ranges of versions,
//! nor fallbacks.

use serde_json::{Map, Value};

/// The release that the official compiler resolves imports with.
const TYPESCRIPT: [u32; 2] = [5, 9];

#[derive(Default)]
pub struct Reading {
    pub hides_exports: bool,
    /// Which of a list of targets to take. TypeScript tries each until a file is found, and Node only the first.
    pub choice: usize,
    /// Whether some list was long enough for that.
    pub had_choice: bool,
}

impl Reading {
    pub fn rewrite(&mut self, text: &str) -> serde_json::Result<String> {
        let has_versions = text.contains("typesVersions") || text.contains("\"types@");
        if !(has_versions || self.choice > 0 || (self.hides_exports && text.contains("exports"))) {
            return Ok(text.to_owned());
        }
        let mut manifest: Map<_, _> = serde_json::from_str(text)?;
        if self.hides_exports {
            manifest.remove("exports");
        }
        for (field, value) in &mut manifest {
            match (field.as_str(), value) {
                ("typesVersions", Value::Object(versions)) => versions.retain(|range, _| allows(range)),
                ("exports" | "imports", targets) => self.settle(targets),
                _ => {}
            }
        }
        serde_json::to_string(&manifest)
    }

    /// Chooses from lists, and turns a condition such as `types@>=5` into `types` if it holds.
    fn settle(&mut self, target: &mut Value) {
        match target {
            Value::Array(targets) if self.choice < targets.len() => {
                self.had_choice = true;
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

/// Reads ranges such as `*`, `<=4.9` and `>=3.1 <4 || 5.x`, down to the minor version.
fn allows(range: &str) -> bool {
    let holds = |comparison: &str| {
        let version = comparison.trim_start_matches(['<', '>', '=', '^', '~']);
        let wanted: Vec<u32> = version.split('.').take(2).map_while(|number| number.parse().ok()).collect();
        let order = TYPESCRIPT[..wanted.len()].cmp(&wanted);
        match &comparison[..comparison.len() - version.len()] {
            "<" => order.is_lt(),
            "<=" => order.is_le(),
            ">" => order.is_gt(),
            ">=" => order.is_ge(),
            "^" => order.is_ge() && wanted.first() == TYPESCRIPT.first(),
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
