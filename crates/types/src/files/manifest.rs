//! A package.json as TypeScript reads it. `oxc_resolver` knows neither Node 10's rules nor ranges of versions.

use serde_json::{Map, Value};

/// The release that the official compiler resolves imports with.
const TYPESCRIPT: [u32; 2] = [5, 9];

pub fn for_typescript(text: &str, hides_exports: bool) -> serde_json::Result<String> {
    let is_affected =
        text.contains("typesVersions") || text.contains("\"types@") || (hides_exports && text.contains("exports"));
    if !is_affected {
        return Ok(text.to_owned());
    }
    let mut manifest: Map<_, _> = serde_json::from_str(text)?;
    if hides_exports {
        manifest.remove("exports");
    }
    if let Some(Value::Object(versions)) = manifest.get_mut("typesVersions") {
        versions.retain(|range, _| allows(range));
    }
    manifest.get_mut("exports").into_iter().for_each(settle_conditions);
    serde_json::to_string(&manifest)
}

/// Turns a condition such as `types@>=5` into `types` if it holds.
fn settle_conditions(target: &mut Value) {
    let Value::Object(conditions) = target else { return };
    for (name, mut target) in std::mem::take(conditions) {
        settle_conditions(&mut target);
        let holds = name.strip_prefix("types@").is_some_and(allows);
        conditions.entry(if holds { "types" } else { &name }).or_insert(target);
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
